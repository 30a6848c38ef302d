import pytest

from problem_bank.figures.plans import bracing_plan_figure, tributary_plan_figure
from problem_bank.figures.primitives import Path
from problem_bank.figures.wind import mast_figure, windward_face_figure
from problem_bank.solver.truss_layouts import LETTERS, howe, lateral_bracing, pratt, warren
from tests.problem_bank.figures.read_back import centres, sweep_faults


def tributary(rng):
    panel = rng.randrange(1800, 6000, 50)
    stations = {joint: index * panel for index, joint in enumerate(LETTERS[: rng.randint(5, 7)])}
    shaded = rng.choice([[], ["A", "B"], ["A", "C"]])
    spacing = rng.randrange(2400, 6000, 100)
    return tributary_plan_figure(stations, spacing, repeated=rng.random() < 0.5, shaded=shaded)


def bracing(rng):
    sizes = rng.randrange(3000, 5000, 250), rng.randrange(2500, 4500, 100)
    truss = lateral_bracing(LETTERS[: rng.randint(5, 8)], *sizes, rng.choice(["/", "\\", "/\\"]))
    return bracing_plan_figure(truss, highlight=[("B", "B′")])


def mast(rng):
    width, ball = rng.randrange(2400, 10_000, 200), rng.random() < 0.5
    return mast_figure(
        width, width if ball else width // 2, width // rng.choice([4, 10]), 2 * width, ball=ball
    )


def face(rng):
    panel = rng.randrange(3500, 5500, 250)
    truss = rng.choice([warren, pratt, howe])(rng.randint(4, 6), panel, rng.choice([0.8, 1.1]) * panel)
    return windward_face_figure(truss, 1200, shaded=[rng.choice(truss.top), rng.choice(truss.bottom)])


@pytest.mark.parametrize("make", [tributary, bracing, mast, face])
def test_labels_are_clear(make):
    assert sweep_faults(make, 40) == {}


@pytest.mark.parametrize(("repeated", "width"), [(False, 1500), (True, 3000)])
def test_the_shading_reaches_halfway_to_each_neighbour(repeated, width):
    stations = {"A": 0, "B": 2000, "C": 6000, "D": 8000}
    figure = tributary_plan_figure(stations, 3000, repeated=repeated, shaded=["B"]).draw()
    (left, _), *_, (right, _) = centres(figure, 2.1)
    (patch,) = (shape for shape in figure.shapes if isinstance(shape, Path) and shape.fill == "light")
    (xs, ys), scale = zip(*patch.points, strict=True), 8000 / (right - left)
    drawn = [scale * length for length in (min(xs) - left, max(xs) - left, max(ys) - min(ys))]
    assert drawn == pytest.approx([1000, 4000, width], abs=1)
