import pytest

from problem_bank.figures.masonry import Tower, half_arch_figure, joint_figure, pier_figure, tower_figure
from problem_bank.solver.cables import ParabolicCable
from problem_bank.units import deg, kN, kPa
from tests.problem_bank.figures.read_back import sweep_faults, texts


def arch(random):
    return half_arch_figure(ParabolicCable(span=24e3, sag=random.uniform(4e3, 8e3), weight=100))


def pier(random):
    t = random.randrange(1200, 2700, 100)
    sizes = t, round(t * random.uniform(1.5, 2.4), -2), round(t * random.uniform(0.2, 0.5), -1)
    if random.random() < 0.5:
        return pier_figure(*sizes, thrust=(340 * kN, random.randrange(8, 36) * deg))
    return pier_figure(*sizes, parts=(85 * kN, 340 * kN))


def tower(random):
    along, is_round = random.randrange(1200, 5000, 100), random.random() < 0.3
    across = along if is_round else round(along * random.uniform(0.8, 1.4), -2)
    wall = random.choice([None, round(along * random.uniform(0.11, 0.18), -1)])
    return tower_figure(Tower(along * random.randrange(2, 11), along, across, wall, is_round), 1.25 * kPa)


def joint(random):
    share = random.uniform(0.05, 0.7)
    return joint_figure(2000, 2000 * share, 0.2 * (6 * share - 1), -0.2 * (6 * share + 1), middle_third=True)


@pytest.mark.parametrize("make", [arch, pier, tower, joint])
def test_labels_are_clear(make):
    assert sweep_faults(make, 40) == {}


def test_every_size_is_drawn_and_described():
    for drawing, sizes in (
        (pier_figure(2000, 4000, 600, thrust=(300 * kN, 20 * deg)), ["2 m", "4 m", "0.6 m", "300 kN", "20°"]),
        (
            tower_figure(Tower(20e3, 3000, 3600, 450), 1.5 * kPa),
            ["20 m", "3 m", "3.6 m", "0.45 m", "1.5 kPa"],
        ),
    ):
        figure = drawing.draw()
        assert set(sizes) <= set(texts(figure))
        assert all(size in figure.description.replace("\xa0", " ") for size in sizes)


def test_a_pier_needs_a_load():
    with pytest.raises(ValueError, match="needs a thrust"):
        pier_figure(2000, 4000, 600).draw()
