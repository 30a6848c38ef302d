import pytest

from problem_bank.figures.beam_diagrams import diagrams_figure
from problem_bank.figures.checks import label_faults
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import LineLoad, PointLoad
from problem_bank.units import engineering
from tests.problem_bank.figures.exam_beams import exam_beams
from tests.problem_bank.figures.read_back import labels, paths, share, texts

SIMPLE = Beam(8000, 2e13, {0: "pin", 8000: "roller"})
UNIFORM = SIMPLE.solve([LineLoad(0, 8000, -10)])


def outline(figure):
    """The only diagram, as shares of the length and heights above its axis."""
    [curve] = paths(figure, ink="result", weight=1.3)
    return [(share(figure, x), y - curve.points[0][1]) for x, y in curve.points]


def test_every_station_value_is_shown_legibly_and_described():
    for beam, loads in exam_beams(200, seed=13):
        result = beam.solve(loads)
        figure = diagrams_figure(result).draw()
        assert label_faults(figure) == [], (beam, loads)
        shown = set(texts(figure))
        for curve, unit in ((result.shear, 1e3), (result.moment, 1e6)):
            values = [
                curve.peak().value,
                *(side(x) for x in curve.breaks for side in (curve.left, curve.right)),
            ]
            for text in [engineering(value / unit) for value in values if value]:
                assert text in shown, (beam, loads)
                assert f" {text}" in figure.description


def test_three_diagrams_fit_the_page():
    for beam, loads in exam_beams(60, seed=14):
        figure = diagrams_figure(beam.solve(loads), ["shear", "moment", "curvature"], reactions=True).draw()
        assert label_faults(figure) == [], (beam, loads)


def test_a_uniform_load_gives_a_parabola_on_the_tension_side():
    figure = diagrams_figure(UNIFORM, ["moment"]).draw()
    for s, height in outline(figure):
        assert height == pytest.approx(-4 * 70 * s * (1 - s), abs=0.03)
    assert {"80.0", "4.00 m from A", "+", "Bending moment M (kN·m)"} <= set(texts(figure))
    assert "drawn below the axis" in figure.description


def test_shear_jumps_under_a_load_and_has_its_signs():
    figure = diagrams_figure(SIMPLE.solve([PointLoad(2000, -40e3)]), ["shear"]).draw()
    assert outline(figure)[1:-1] == [
        pytest.approx(point) for point in [(0, 52.5), (0.25, 52.5), (0.25, -17.5), (1, -17.5)]
    ]
    places = dict(labels(figure))
    assert share(figure, places["+"][0]) < 0.25 < share(figure, places["−"][0])
    assert "from A to B it stays level at 30.0; from B to C it stays level at −10.00." in figure.description


def test_a_propped_cantilever_has_its_textbook_points():
    result = Beam(8000, 2e13, {0: "fixed", 8000: "roller"}).solve([LineLoad(0, 8000, -10)])
    figure = diagrams_figure(result, ["moment", "curvature"]).draw()
    # wL²/8, 9wL²/128 at 5L/8, and the same moments over EI.
    assert {"−80.0", "45.0", "5.00 m from A", "−4.00", "2.25"} <= set(texts(figure))


def test_a_diagram_that_is_zero_throughout_is_a_bare_axis():
    figure = diagrams_figure(UNIFORM, ["axial"]).draw()
    assert {height for _, height in outline(figure)} == {0}


@pytest.mark.parametrize("options", [{"show": "shear"}, {"show": ["torque"]}])
def test_bad_arguments_are_named(options):
    with pytest.raises(ValueError, match="show"):
        diagrams_figure(UNIFORM, **options).draw()
