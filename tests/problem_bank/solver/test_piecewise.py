from itertools import pairwise

import numpy as np
import pytest

from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import StructureError
from problem_bank.solver.loads import Couple, LineLoad, PointLoad
from tests.problem_bank.solver.random_beams import loaded_beams

SIMPLE = Beam(6000, 1e13, {0: "pin", 6000: "roller"})


def test_a_plain_call_reads_right_of_a_jump_and_inside_the_ends():
    shear = SIMPLE.solve([PointLoad(2000, -900)]).shear
    assert (shear.left(2000), shear(2000), shear.right(2000)) == pytest.approx((600, -300, -300))
    assert shear.left(0) == shear(0) == shear.right(0) == pytest.approx(600)
    assert shear.left(6000) == shear(6000) == shear.right(6000) == pytest.approx(-300)


@pytest.mark.parametrize("x", [-1, 6001, float("nan")])
def test_a_section_must_be_on_the_beam(x):
    moment = SIMPLE.solve([]).moment
    for read in (moment, moment.left, lambda x: moment.integral(0, x)):
        with pytest.raises(StructureError, match="a section"):
            read(x)


def test_extremes_see_both_sides_of_a_jump():
    moment = SIMPLE.solve([Couple(2000, 600)]).moment
    assert moment.maximum() == pytest.approx((2000, 200))
    assert moment.minimum() == moment.peak() == pytest.approx((2000, -400))
    assert moment.sign_changes() == (2000,)


def test_ties_and_stretches_of_zero_go_to_the_left():
    result = SIMPLE.solve([PointLoad(1700.1, -0.1 - 0.2), PointLoad(6000 - 1700.1, -0.3)])
    assert result.moment.peak().at == result.shear.sign_changes()[0] == 1700.1
    assert result.shear.peak().at == 0
    assert result.shear(3000) == 0


def test_touching_zero_is_no_change_of_sign():
    # Overhangs of half the span bring the midspan moment up to exactly zero.
    beam = Beam(4.4, supports={1.1: "pin", 3.3: "roller"})
    moment = beam.solve([LineLoad(0, 4.4, -0.7)]).moment
    assert moment(2.2) == 0
    assert moment.sign_changes() == ()


def test_a_load_that_dies_away_at_a_free_end_leaves_no_stray_root():
    result = Beam(3300.3, 1e12, {0: "fixed"}).solve([LineLoad(0, 3300.3, -7.7, 0)])
    assert result.moment.maximum() == result.shear.minimum() == (3300.3, 0)
    assert result.moment.sign_changes() == result.shear.sign_changes() == ()
    assert result.slope.peak().at == 3300.3


def test_areas_and_first_moments_of_a_parabola():
    moment = SIMPLE.solve([LineLoad(0, 6000, -2), PointLoad(1000, 0)]).moment
    half = 2 / 3 * 3000 * 9e6
    assert moment.integral(0, 3000) == -moment.integral(3000, 0) == pytest.approx(half)
    assert moment.first_moment(0, 3000, about=0) == pytest.approx(half * 5 / 8 * 3000)
    assert moment.first_moment(3000, 6000, about=6000) == pytest.approx(-half * 5 / 8 * 3000)
    assert moment.first_moment(0, 6000, about=3000) == moment.integral(500, 500) == 0


def test_extremes_and_sign_changes_against_dense_sampling():
    for beam, loads in loaded_beams(30, seed=2):
        result = beam.solve(loads)
        for diagram in (result.shear, result.moment, result.slope, result.deflection):
            samples = []
            for start, end in pairwise(diagram.breaks):
                samples += [(x, diagram(x)) for x in np.linspace(start, end, 80, endpoint=False)]
                samples.append((end, diagram.left(end)))
            values = [value for _, value in samples]
            size = max(map(abs, values))
            for extreme, sign in ((diagram.maximum(), 1), (diagram.minimum(), -1)):
                gain = sign * extreme.value - max(sign * value for value in values)
                assert -1e-9 * size <= gain <= 2e-3 * size
                sides = (diagram.left(extreme.at), diagram.right(extreme.at))
                assert pytest.approx(extreme.value, rel=1e-9) in sides
            assert abs(diagram.peak().value) == pytest.approx(size, rel=2e-3)

            signed = [(x, value) for x, value in samples if value]
            brackets = [(a, b) for (a, first), (b, second) in pairwise(signed) if first * second < 0]
            changes = diagram.sign_changes()
            assert all(any(a <= x <= b for x in changes) for a, b in brackets)
            for x in changes:
                if x not in diagram.breaks:
                    assert diagram(x - 1e-6 * beam.length) * diagram(x + 1e-6 * beam.length) < 0
