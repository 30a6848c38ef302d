import pytest

from problem_bank.figures.checks import label_faults
from problem_bank.figures.free_bodies import cut_figure, free_body_figure, resultants_figure
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import LineLoad, PointLoad
from tests.problem_bank.figures.exam_beams import exam_beams
from tests.problem_bank.figures.read_back import arrowheads, shafts, texts

# By moments about B, the pin at A pulls down with 10 kN.
OVERHANG = Beam(6000, supports={0: "pin", 4000: "roller"}).solve([PointLoad(6000, -20e3, 5e3)])


def ways(figure):
    return [way for _, way in arrowheads(figure, "result")]


def test_labels_are_legible():
    for beam, loads in exam_beams(150, seed=12):
        result = beam.solve(loads)
        assert label_faults(free_body_figure(result, reactions="values").draw()) == []
        assert label_faults(cut_figure(result, 0.7 * beam.length).draw()) == []


def test_assumed_reactions_point_the_positive_way_and_give_nothing_away():
    figure = free_body_figure(OVERHANG, names={"H_A": "$A_x$"}).draw()
    assert ways(figure) == [90, 0, 90]
    assert (
        "at A applies R_A upwards and A_x to the right. The support at B applies R_B upwards."
        in figure.description
    )


def test_values_point_the_way_they_act():
    figure = free_body_figure(OVERHANG, reactions="values").draw()
    assert ways(figure) == [270, 180, 90]
    assert "at A applies 10.00 kN downwards and 5.00 kN to the left" in figure.description
    assert {"10.00 kN", "5.00 kN", "30.0 kN"} <= set(texts(figure))


@pytest.mark.parametrize(("root", "turn"), [(0, "anticlockwise"), (3000, "clockwise")])
def test_the_moment_at_the_root_of_a_cantilever_hogs(root, turn):
    result = Beam(3000, supports={root: "fixed"}).solve([LineLoad(0, 3000, -10)])
    figure = free_body_figure(result, reactions="values").draw()
    assert f"30.0 kN upwards and 45.0 kN·m {turn}." in figure.description
    # Outside either end, a hogging arrow runs from the top round to the bottom.
    (_, underside), (_, tip) = [point for point, _ in arrowheads(figure, "result")]
    assert tip < underside


def test_a_cut_keeps_only_what_lies_to_its_left():
    result = Beam(6000, supports={0: "pin", 6000: "roller"}).solve(
        [LineLoad(0, 6000, 0, -12), PointLoad(2000, -9e3)]
    )
    figure = cut_figure(result, 2000).draw()
    assert sorted(texts(figure)) == sorted(["A", "B", "2 m", "4 kN/m", "R_A", "N", "V", "M"])
    shear, moment, axial, _ = ways(figure)
    assert (shear, axial) == (270, 0)
    assert 90 < moment < 180


@pytest.mark.parametrize(
    ("drawing", "message"),
    [
        (free_body_figure(OVERHANG, names={"M_A": "$M$"}), "no reaction called 'M_A'"),
        (free_body_figure(OVERHANG, reactions="symbols"), "not 'symbols'"),
        (cut_figure(OVERHANG, 0), "nothing to the left"),
    ],
)
def test_bad_arguments_are_named(drawing, message):
    with pytest.raises(ValueError, match=message):
        drawing.draw()


def test_resultants_stand_at_the_centroids_of_their_loads():
    beam = Beam(9000, supports={0: "pin", 9000: "roller"})
    figure = resultants_figure(beam, [LineLoad(0, 3000, 0, -6), LineLoad(5000, 9000, -2)]).draw()
    left, right = figure.span
    places = [(tail[0] - left) / (right - left) for tail, _ in shafts(figure, "load")]
    assert places == pytest.approx([2 / 9, 7 / 9], abs=1e-3)
    assert {"A", "B", "C", "D", "3 m", "2 m", "4 m"} <= set(texts(figure))
