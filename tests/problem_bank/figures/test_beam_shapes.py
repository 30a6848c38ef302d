import pytest

from problem_bank.figures.beam_shapes import deflected_figure, mechanism_figure
from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Disc
from problem_bank.solver.beam_collapse import beam_collapse
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import LineLoad, PointLoad
from tests.problem_bank.figures.exam_beams import exam_beams
from tests.problem_bank.figures.read_back import paths, share

CANTILEVER = Beam(3000, 2e13, {0: "fixed"}).solve([PointLoad(3000, -5e3)])


def test_labels_are_legible():
    for beam, loads in exam_beams(120, seed=15):
        middle = beam.length / 2
        bent = deflected_figure(
            beam.solve(loads), tangent_at=min(beam.supports), slope=r"$\theta$",
            deviations={middle: r"$\delta_{BA}$"}, deflections={middle: r"$\Delta$"},
        )  # fmt: skip
        collapse = beam_collapse(beam, loads, 1e8)
        folded = mechanism_figure(beam, loads, collapse, hinges=["$M_p$"] * len(collapse.hinges))
        assert label_faults(bent.draw()) == label_faults(folded.draw()) == [], (beam, loads)


def test_a_cantilever_follows_its_cubic():
    figure = deflected_figure(CANTILEVER, deflections={3000: "2.25 mm"}).draw()
    points = paths(figure, ink="result")[0].points
    for x, y in points:
        s = share(figure, x)
        assert y - points[0][1] == pytest.approx(-36 * s**2 * (3 - s) / 2, abs=0.02)
    assert "At B it moves down by 2.25 mm." in figure.description


def test_the_tangent_is_to_the_scale_of_the_curve():
    result = Beam(6000, 2e13, {0: "pin", 6000: "roller"}).solve([PointLoad(3000, -5e3)])
    figure = deflected_figure(result, tangent_at=0, deviations={6000: "$d$"}).draw()
    [tangent] = paths(figure, weight=0.7, ink="black")
    (_, level), (_, far) = tangent.points
    lowest = min(y for _, y in paths(figure, ink="result")[0].points)
    assert (level - far) / (level - lowest) == pytest.approx(3, rel=2e-3)  # PL³/16EI over PL³/48EI
    assert "At C the beam lies above the tangent by d." in figure.description


def test_the_hinges_of_a_propped_cantilever():
    beam, loads = Beam(8000, supports={0: "fixed", 8000: "roller"}), [LineLoad(0, 8000, -1)]
    collapse = beam_collapse(beam, loads, 1e8)
    figure = mechanism_figure(beam, loads, collapse).draw()
    dots = [shape.centre for shape in figure.shapes if isinstance(shape, Disc) and shape.fill == "ink"]
    assert [share(figure, x) for x, _ in dots] == pytest.approx([0, 2 - 2**0.5], abs=1e-4)
    assert dots[1][1] < dots[0][1]
    assert "a hogging one at A and a sagging one at a point between A and B." in figure.description
    with pytest.raises(ValueError, match="list of 2 texts"):
        mechanism_figure(beam, loads, collapse, hinges=["$M_p$"]).draw()


def test_a_deviation_needs_a_tangent():
    with pytest.raises(ValueError, match="give tangent_at"):
        deflected_figure(CANTILEVER, deviations={3000: "$d$"}).draw()


def test_a_point_that_stays_put_is_not_said_to_move():
    figure = deflected_figure(CANTILEVER, tangent_at=0, deflections={0: "$a$"}, deviations={0: "$b$"}).draw()
    assert "At A it is marked a, and does not move." in figure.description
    assert "At A the beam is marked b, on the tangent." in figure.description
