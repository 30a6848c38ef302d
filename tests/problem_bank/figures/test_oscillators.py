import random
from itertools import product

import pytest

from problem_bank.figures.checks import label_faults
from problem_bank.figures.oscillators import oscillator_figure, resonance_figure, rotor_figure
from problem_bank.units import kg
from tests.problem_bank.figures.read_back import labels

SPRINGS = ["$k_1$ = 1250 kN/m", "$k_2$ = 8.5 kN/m"]


def test_every_mounting_is_legible_and_described():
    mountings = {
        "a spring, labelled k": {"springs": ["$k$"]},
        "2 springs side by side": {"springs": SPRINGS},
        "2 springs end to end": {"springs": SPRINGS, "series": True},
        "A damper, labelled c": {"springs": SPRINGS[:1], "damper": "$c$"},
    }
    for (words, mounting), standing in product(mountings.items(), (True, False)):
        figure = oscillator_figure(
            1250 * kg, **mounting, standing=standing, shaken_by="$F$", x_axis=True
        ).draw()
        assert label_faults(figure) == []
        assert words in figure.description
        assert ("stands on" in figure.description) == standing


def test_a_rotor_is_to_scale():
    figure = rotor_figure({1500: 4 * kg, -500: 6.5 * kg, 500: 2 * kg}).draw()
    x = {text: at[0] for text, at in labels(figure)}
    assert [x[letter] - x["O"] for letter in "ABC"] == pytest.approx([-70, 70, 210], abs=0.02)
    assert "6.5 kg is at A, left of O" in figure.description
    assert "A to O is 0.5 m. O to B is 0.5 m. B to C is 1 m." in figure.description


def test_rotors_and_resonance_curves_are_legible():
    rng = random.Random(3)
    for _ in range(30):
        places = rng.sample([-1150, -450, 450, 1000, 1600], rng.randint(1, 4))
        assert label_faults(rotor_figure({at: rng.randint(4, 24) / 2 * kg for at in places}).draw()) == []
        assert label_faults(resonance_figure(rng.uniform(0.2, 3), rng.uniform(0.01, 0.4)).draw()) == []


def test_the_mark_at_resonance_stays_inside_the_axes():
    assert "A point is at (1, 25)." in resonance_figure(1, 0.02).draw().description


@pytest.mark.parametrize(
    ("drawing", "message"),
    [
        (oscillator_figure(kg.factor, []), "needs a spring"),
        (oscillator_figure(kg.factor, SPRINGS, damper="$c$"), "room for two"),
        (rotor_figure(dict.fromkeys(range(1, 10), kg.factor)), "1 to 8 masses"),
        (rotor_figure({0: kg.factor}), "none of them on its axis"),
    ],
)
def test_bad_arguments_are_named(drawing, message):
    with pytest.raises(ValueError, match=message):
        drawing.draw()
