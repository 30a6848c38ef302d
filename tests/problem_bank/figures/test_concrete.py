import pytest

from problem_bank.figures._canvas.layout import bounds
from problem_bank.figures.concrete import Bars, concrete_figure
from problem_bank.figures.primitives import Disc
from problem_bank.figures.stress_blocks import cracked_figure
from problem_bank.solver.catalogues import BARS, look_up
from problem_bank.solver.concrete import CrackedSection
from problem_bank.solver.sections import Rectangle, Section
from tests.problem_bank.figures import random_figures
from tests.problem_bank.figures.read_back import numbers, sweep_faults, texts

BEAM = Section([Rectangle(300, 560)])
LAYER = Bars(3, look_up(BARS, "25M"), 500)


def test_labels_are_clear():
    assert sweep_faults(random_figures.concrete, 250) == {}


def test_bars_are_counted_named_and_at_their_depth():
    figure = concrete_figure(BEAM, [LAYER], stirrups="10M at 200 mm").draw()
    left, bottom, right, top = bounds(next(shape for shape in figure.shapes if shape.fill == "light"))
    bars = [shape.centre for shape in figure.shapes if isinstance(shape, Disc)]
    assert [(top - y) / (top - bottom) for _, y in bars] == pytest.approx([500 / 560] * 3, abs=1e-3)
    assert all(left < x < right for x, _ in bars)
    assert numbers(figure) == {300, 560, 500}
    assert "3–25M" in texts(figure)
    assert all(fact in figure.description for fact in ("300", "560", "500", "3–25M", "10M at 200 mm"))


def test_what_is_to_be_found_can_be_hidden():
    figure = concrete_figure(BEAM, eccentricity=170, eccentricity_text="$e$").draw()
    assert "170" not in figure.description + "".join(texts(figure))
    assert "e = 170" in texts(concrete_figure(BEAM, eccentricity=170).draw())


def test_a_cracked_section_shows_its_lever_arm_and_forces():
    cracked = CrackedSection(width=300, layers=[(1500, 500)], f_c_prime=30)
    shown = texts(cracked_figure(BEAM, [LAYER], cracked, 120e6).draw())
    assert {"kd = 161.6 mm", "jd = 446 mm", "C = 269 kN", "T = 269 kN"} <= set(shown)
