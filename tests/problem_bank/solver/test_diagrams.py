import random
from itertools import pairwise

import pytest

from problem_bank.solver import Beam, Couple, LineLoad, PointLoad, StructureError
from problem_bank.solver.diagrams import moment_by_hand, shear_by_hand


@pytest.mark.parametrize("seed", range(20))
def test_walking_along_the_beam_gives_the_solvers_diagrams(seed):
    draw = random.Random(seed)
    a, b, c = sorted(draw.sample(range(500, 6000, 500), 3))
    loads = [
        PointLoad(b, draw.uniform(-9e3, 9e3)),
        Couple(c, draw.uniform(-9e6, 9e6)),
        LineLoad(a, 6000, draw.uniform(-9, 9), draw.uniform(-9, 9)),
    ]
    solved = Beam(6000, supports={0: "fixed", c: "roller"}).solve(loads)
    loads += [PointLoad(x, solved.reaction(x).force) for x in (0, c)] + [Couple(0, solved.reaction(0).moment)]
    stations = (0, a, b, c, 6000)
    shear = shear_by_hand(stations, loads)
    for diagram, exact in ((shear, solved.shear), (moment_by_hand(shear, loads), solved.moment)):
        for (start, end), thirds in zip(pairwise(stations), diagram.segments, strict=True):
            inside = [exact(start + (end - start) * i / 3) for i in (1, 2)]
            assert thirds == pytest.approx((exact.right(start), *inside, exact.left(end)), abs=1e-4)


def test_a_wrong_reaction_gives_a_diagram_that_does_not_close():
    loads = [PointLoad(0, 6), PointLoad(2, -10)]
    moment = moment_by_hand(shear_by_hand((0, 2, 4), loads), loads)
    assert (moment.left(2), moment.right(2), moment.left(4), moment.right(4)) == pytest.approx((12, 12, 4, 0))


@pytest.mark.parametrize(
    ("stations", "load", "cause"),
    [
        ((0, 6), PointLoad(1, 5), "no station at 1"),
        ((0, 6), LineLoad(0, 2, -3), "no station at 2"),
        ((0, 6), LineLoad(2, 6, -3), "no station at 2"),
        ((0, 6), (0, 5), "a load is a PointLoad"),
        ((0, 6, 3), PointLoad(0, 5), "from left to right"),
        ((0, 3, 3, 6), PointLoad(0, 5), "none repeated"),
        ((0,), PointLoad(0, 5), "two or more"),
    ],
)
def test_what_would_give_a_wrong_diagram_is_refused(stations, load, cause):
    with pytest.raises(StructureError, match=cause):
        shear_by_hand(stations, [load])


def test_loads_may_come_from_a_generator():
    shear = shear_by_hand((0, 6), iter([PointLoad(0, 3), LineLoad(0, 6, -1)]))
    assert (shear.right(0), shear.left(6)) == pytest.approx((3, -3))


def test_moving_the_ends_of_a_parabola_keeps_it_level_where_it_was():
    shear = shear_by_hand((0, 3), [PointLoad(0, 5), LineLoad(0, 3, 0, -6)])  # 5 - x²
    assert shear.with_ends([(6, -12)]).segments[0] == pytest.approx([6 - 2 * x**2 for x in range(4)])


def test_moving_the_ends_of_a_hump_tilts_it():
    moment = moment_by_hand(shear_by_hand((0, 3), [PointLoad(0, 3), LineLoad(0, 3, -2)]), [])  # 3x - x²
    assert moment.with_ends([(0, 3)]).segments[0] == pytest.approx([4 * x - x**2 for x in range(4)])
