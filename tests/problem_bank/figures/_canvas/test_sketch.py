import math
import random

import pytest

from problem_bank.figures._canvas.layout import bounds
from problem_bank.figures._canvas.sketch import Sketch
from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Label, drawer
from tests.problem_bank.figures.read_back import paths, texts


def with_a_dot():
    sketch = Sketch()
    sketch.disc((0, 0), 0.5)
    return sketch


def label_box(figure):
    """The bounds of the only label, measured from the dot."""
    x, y = figure.shapes[0].centre
    left, bottom, right, top = bounds(next(shape for shape in figure.shapes if isinstance(shape, Label)))
    return left - x, bottom - y, right - x, top - y


@pytest.mark.parametrize(("side", "edge", "distance"), [("n", 1, 5), ("s", 3, -5), ("e", 0, 5), ("w", 2, -5)])
def test_a_label_stands_its_gap_away_on_the_side_asked_for(side, edge, distance):
    sketch = with_a_dot()
    sketch.label("30 kN", (0, 0), sides=side, gap=5)
    assert label_box(sketch.finish(""))[edge] == pytest.approx(distance, abs=0.02)


def test_a_label_avoids_a_line_that_is_drawn_after_it():
    sketch = with_a_dot()
    sketch.label("A", (0, 0), sides="n s")
    sketch.line((0, 0), (0, 40))
    assert label_box(sketch.finish(""))[3] < 0


def hemmed_in(crowded):
    sketch = with_a_dot()
    sketch.line((0, 0), (0, 90))
    sketch.label("30 kN", (0, 0), sides="n", crowded=crowded)
    return sketch.finish("")


def test_a_label_with_no_room_takes_a_leader_from_its_anchor():
    figure = hemmed_in("leader")
    assert label_faults(figure) == []
    assert paths(figure)[-1].points[0] == figure.shapes[0].centre
    assert len(paths(figure)) == 2


def test_a_label_with_no_room_is_dropped_only_if_it_may_be():
    assert texts(hemmed_in("omit")) == []
    assert label_faults(hemmed_in("shift")) == ["a line runs through the label '30 kN'"]


def test_a_crowd_of_labels_all_find_room():
    rng = random.Random(3)
    for _ in range(40):
        sketch = Sketch()
        for number in range(5):
            sketch.label(f"{number}.25", (rng.uniform(0, 40), rng.uniform(0, 12)), crowded="leader")
        figure = sketch.finish("")
        assert (len(texts(figure)), label_faults(figure)) == (5, [])


@pytest.mark.parametrize("end", [(0, 50), (50, 0)])
def test_a_guide_breaks_for_a_label(end):
    sketch = Sketch()
    sketch.guide(end, (-end[0], -end[1]))
    sketch.label("A", (0, 0), sides="c")
    figure = sketch.finish("")
    assert label_faults(figure) == []
    assert [math.dist(*piece.points) for piece in paths(figure)] == pytest.approx([44, 44], abs=1)


def test_the_frame_fits_the_drawing_and_carries_the_span():
    sketch = Sketch()
    sketch.line((-100, -7), (100, 13))
    figure = sketch.finish("A load $P$.", span=(-50, 100))
    assert (figure.width, figure.height, figure.span, figure.description) == (208, 28, (54, 204), "A load P.")


def test_a_drawer_draws_nothing_until_asked():
    calls = []
    drawing = drawer(calls.append)("beam")
    assert calls == []
    drawing.draw()
    assert calls == ["beam"]


def test_a_chain_of_short_dimensions_stays_legible():
    sketch = Sketch()
    sketch.dimensions([(x, 0) for x in (0, 90, 105, 120, 135, 220)], ["4.5 m", *["0.75 m"] * 3, "4.25 m"])
    figure = sketch.finish("")
    assert (len(texts(figure)), label_faults(figure)) == (5, [])


def test_an_unknown_support_is_refused():
    with pytest.raises(ValueError, match="spring"):
        Sketch().support((0, 0), "spring")
