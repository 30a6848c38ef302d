import math
import random

import pytest

from problem_bank.figures.checks import label_faults
from problem_bank.figures.plots import Axis, Curve, Mark, plot_figure
from problem_bank.figures.primitives import Disc
from problem_bank.units import MPa, mm, percent, s
from tests.problem_bank.figures.read_back import labels, paths, texts

STRAIN, STRESS = Axis("Strain", percent), Axis("Stress", MPa)


def test_a_point_reads_true_against_the_ticks():
    figure = plot_figure(
        STRAIN, STRESS, [Curve([(0, 0), (0.002, 350), (0.22, 480)])], [Mark(0.15, 300, "B")]
    ).draw()
    assert texts(figure)[:12] == ["0", "5", "10", "15", "20", "25", "0", "100", "200", "300", "400", "500"]
    [(x, y)] = [shape.centre for shape in figure.shapes if isinstance(shape, Disc)]
    places = dict(labels(figure))
    assert (x, y) == pytest.approx((places["15"][0], places["300"][1] + 2.47), abs=0.02)
    assert "straight from (0 %, 0 MPa) to (0.200 %, 350 MPa) to (22.0 %, 480 MPa)" in figure.description
    assert "Point B is at (15 %, 300 MPa)." in figure.description


def test_tensile_tests_are_legible():
    rng = random.Random(17)
    for _ in range(60):
        fy, fu, eu = rng.randrange(250, 450, 10), rng.randrange(460, 700, 10), rng.randrange(8, 25) / 100
        hardening = Curve.of(
            lambda e, fy=fy, fu=fu, eu=eu: fu - (fu - fy) * ((e - eu) / (eu - 0.02)) ** 2, 0.02, 1.3 * eu
        )
        points = [(fy / 2e5, fy), (0.02, fy), (eu, fu), hardening.points[-1]]
        marks = [Mark(*point, letter, guides=True) for point, letter in zip(points, "ABCD", strict=True)]
        curve = Curve([(0, 0), points[0], *hardening.points])
        figure = plot_figure(STRAIN, STRESS, [curve], marks, compact=rng.random() < 0.3).draw()
        assert label_faults(figure) == []
        assert "a corner at" in figure.description


def test_a_vibration_is_described_by_its_turns():
    figure = plot_figure(
        Axis("Time", s), Axis("$x$", mm), [Curve.of(lambda t: 8 * math.sin(math.pi * t), 0, 2)]
    ).draw()
    assert (
        "peak near (0.500 s, 8.00 mm), a trough near (1.500 s, −8.00 mm), to (2.00 s, 0 mm)"
        in figure.description
    )


def test_a_curve_that_is_all_negative_hangs_from_a_zero_line():
    figure = plot_figure(STRAIN, STRESS, [Curve([(0, -200), (0.1, -100)])]).draw()
    (left, top), _, (right, _) = paths(figure, weight=0.8)[0].points
    assert ((left, top), (right, top)) in [line.points for line in paths(figure)]


def test_a_curve_may_be_zipped_together():
    figure = plot_figure(STRAIN, STRESS, [Curve(zip([0, 0.1], [0, 200], strict=True))]).draw()
    assert "straight from (0 %, 0 MPa) to (10.00 %, 200 MPa)" in figure.description


def test_curves_are_cut_off_at_the_axes_and_each_is_labelled():
    curves = [
        Curve.of(lambda r, beta=beta: 1 / math.hypot(1 - r * r, 2 * beta * r), 0, 2, rf"$\beta = {beta}$")
        for beta in (0.02, 0.1, 0.25)
    ]
    figure = plot_figure(Axis("$r$"), Axis("DAF", high=6), curves).draw()
    strokes = paths(figure, ink="result", weight=1.4)
    assert len(strokes) == 4  # the first peak, of 25, leaves the axes
    assert max(y for stroke in strokes for _, y in stroke.points) == paths(figure, weight=0.8)[0].points[0][1]
    assert {"β = 0.02", "β = 0.1", "β = 0.25"} <= set(texts(figure))
    assert label_faults(figure) == []


@pytest.mark.parametrize(
    ("drawing", "message"),
    [
        (plot_figure(STRAIN, STRESS), "no range"),
        (plot_figure(STRAIN, STRESS, marks=[Mark(0.1, math.nan)]), "not a finite number"),
        (plot_figure(STRAIN, Axis("Stress", MPa, high=100), marks=[Mark(0.1, 200)]), "outside the axes"),
        (plot_figure(STRAIN, STRESS, [Curve([(0.1, 200)])]), "two points"),
        (plot_figure(STRAIN, STRESS, [Curve([(0.1, 200)] * 2, "a")]), "two points"),
        (plot_figure(STRAIN, Axis("Stress", high=math.inf), marks=[Mark(0.1, 200)]), "not a finite number"),
    ],
)
def test_bad_arguments_are_named(drawing, message):
    with pytest.raises(ValueError, match=message):
        drawing.draw()
