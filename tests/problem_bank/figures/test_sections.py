import random

import pytest

from problem_bank.figures._canvas.layout import bounds
from problem_bank.figures._canvas.sketch import Sketch
from problem_bank.figures._section.outline import Outline
from problem_bank.figures.checks import label_faults
from problem_bank.figures.sections import section_figure
from problem_bank.solver.section_shapes import side_jointed_box, tee, tube
from problem_bank.solver.sections import Circle, Rectangle, Section
from tests.problem_bank.figures import random_figures
from tests.problem_bank.figures.read_back import numbers, paths, sweep_faults, texts

TEE = tee(height=100, flange_width=110, flange_thickness=12, web_thickness=15)


def test_labels_are_clear():
    assert sweep_faults(random_figures.section, 400) == {}


@pytest.mark.parametrize("seed", range(150))
def test_a_shape_is_to_scale_and_shows_just_what_its_builder_was_given(seed):
    build, sizes = random_figures.any_shape(random.Random(seed))
    section = build(**sizes)
    figure = section_figure(section).draw()
    given = {size for name, size in sizes.items() if name != "inverted"}
    assert numbers(figure) == given
    assert all(f"{size:g}" in figure.description for size in given)
    if build is not tube:
        left, bottom, right, top = bounds(paths(figure, fill="light")[0])
        assert (right - left) / (top - bottom) == pytest.approx(
            (section.right - section.left) / section.height, rel=1e-3
        )


@pytest.mark.parametrize("seed", range(20))
def test_a_girder_shows_what_it_was_given(seed):
    girder = random_figures.any_girder(random.Random(seed))
    given = {girder.deck_width, girder.width, girder.height, girder.tab_width, girder.deck_thickness, 1.27}
    assert numbers(section_figure(girder).draw()) == given
    assert label_faults(section_figure(girder.section).draw()) == []


def test_pieces_off_the_axis_are_placed():
    plate = Section([Rectangle(100, 200), Circle(30, 125, 15, hole=True)])
    assert numbers(section_figure(plate).draw()) == {100, 200, 30, 65, 140}
    angle = Section([Rectangle(100, 12, 0, 50), Rectangle(10, 138, 12, 5)])
    assert numbers(section_figure(angle).draw()) == {100, 150, 12, 10}


def test_the_centroid_is_printed_only_when_asked_for():
    # (1320 × 44 + 1320 × 94) / 2640
    assert "y = 69.0" in texts(section_figure(TEE, centroid=True).draw())
    question = section_figure(TEE, axes=True, levels={"a": TEE.centroid, "b": 60}).draw()
    assert numbers(question) == {100, 110, 12, 15, 40}
    assert "69" not in question.description
    assert "Level b is 40 mm below the top" in question.description


def test_shading_above_a_level_covers_that_area():
    sketch = Sketch()
    Outline(sketch, TEE, 165, 100).draw(dark_above=50)
    figure = sketch.finish("A tee.")
    _, bottom, _, top = bounds(paths(figure, fill="light")[0])
    area = sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in map(bounds, paths(figure, fill="medium")))
    assert area * (100 / (top - bottom)) ** 2 == pytest.approx(110 * 12 + 15 * 38, rel=1e-3)


def test_joints_are_found_where_a_piece_touches_the_rest():
    box = side_jointed_box(height=200, width=150, web_thickness=20, flange_thickness=30)
    assert section_figure(box, glued=box.pieces[-1:]).draw().description.count("vertical joint 30 mm") == 2
    assert "horizontal joint 15 mm" in section_figure(TEE, nailed=TEE.pieces[-1:]).draw().description
    with pytest.raises(ValueError, match="not a piece of the section"):
        section_figure(TEE, glued=[Rectangle(1, 1)]).draw()
