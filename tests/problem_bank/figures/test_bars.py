import random

import pytest

from problem_bank.figures._canvas.layout import bounds
from problem_bank.figures.bars import (
    drop_figure,
    gap_figure,
    hanger_figure,
    platform_figure,
    stepped_bar_figure,
)
from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Disc
from problem_bank.units import kg
from tests.problem_bank.figures.read_back import arrowheads, paths


def test_a_stepped_bar_is_to_scale_and_its_loads_point_the_right_way():
    figure = stepped_bar_figure([400, 800, 600], [60, 30, 45], [50e3, -120e3, -75e3]).draw()
    boxes = [bounds(segment) for segment in paths(figure, fill="light")]
    assert [x1 - x0 for x0, _, x1, _ in boxes] == pytest.approx([60, 120, 90])
    assert [y1 - y0 for _, y0, _, y1 in boxes] == pytest.approx([30, 15, 22.5])
    assert [angle for _, angle in arrowheads(figure, "load")] == [0, 180, 180]
    assert "B to C is 0.8 m." in figure.description
    assert "A force of 120 kN acts to the left at C." in figure.description


def test_a_platform_shows_every_rod_in_plan():
    figure = platform_figure(9000, 2400, 3).draw()
    assert sum(isinstance(shape, Disc) for shape in figure.shapes) == 6
    assert "9 m by 2.4 m in plan, hangs from 6 upright rods" in figure.description


def test_labels_are_legible():
    rng = random.Random(5)
    for _ in range(40):
        count, length = rng.randint(1, 3), rng.randrange(1500, 30_000, 250)
        loads = [rng.choice([-5e3, 5e3]) * rng.randint(0, 150) for _ in range(count)]
        lengths, sizes = rng.choices(range(400, 800, 50), k=count), rng.choices(range(30, 65, 5), k=count)
        for drawing in (
            stepped_bar_figure(lengths, sizes, loads),
            hanger_figure(length, "$P$"),
            hanger_figure(length, mass=rng.randrange(10, 12_000, 10) * kg),
            drop_figure(
                length, rng.randint(10, 80) * length / 100, 12.4 * kg, spring=rng.choice(["", "$k$"])
            ),
            gap_figure(length, rng.randint(1, 200) / 10),
            platform_figure(rng.randrange(4000, 14_000, 500), rng.randrange(1800, 3600, 200), count + 1),
        ):
            assert label_faults(drawing.draw()) == []


def test_a_collar_must_start_on_the_wire():
    with pytest.raises(ValueError, match="well below the top"):
        drop_figure(2000, 2500, 10 * kg).draw()
