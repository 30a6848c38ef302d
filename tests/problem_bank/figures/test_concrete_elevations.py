from problem_bank.figures.concrete_elevations import stirrups_figure, tendon_figure
from problem_bank.figures.primitives import Path
from tests.problem_bank.figures.read_back import sweep_faults


def web(random):
    d = random.randrange(380, 1400, 5)
    return stirrups_figure(d + 70, d, 0.9 * d, random.randrange(80, int(0.7 * d), 10))


def test_labels_are_clear():
    assert sweep_faults(web, 60) == {}
    assert sweep_faults(lambda _: tendon_figure(), 1) == {}


def test_the_stirrups_that_cross_the_crack_are_heavier():
    # The crack runs 700 cot 35° = 1000 mm, which holds five spacings.
    shapes = stirrups_figure(850, 780, 700, 200).draw().shapes
    assert sum(isinstance(shape, Path) and shape.weight == 1.3 for shape in shapes) == 5
