import pytest

from problem_bank.figures._canvas.layout import bounds
from problem_bank.figures.primitives import Path
from problem_bank.figures.stress_blocks import (
    Distribution,
    bending_stress_figure,
    plastic_stress_figure,
    prestress_figure,
    shear_stress_figure,
    stress_figure,
)
from problem_bank.solver.prestress import PrestressedSection
from problem_bank.solver.section_shapes import tee
from problem_bank.solver.sections import Rectangle, Section
from tests.problem_bank.figures import random_figures
from tests.problem_bank.figures.read_back import sweep_faults, texts

BEAM = Section([Rectangle(200, 600)])
TEE = tee(height=100, flange_width=110, flange_thickness=12, web_thickness=15)


def test_labels_are_clear():
    assert sweep_faults(random_figures.stress_blocks, 250) == {}


def test_sagging_compresses_the_top():
    figure = bending_stress_figure(BEAM, 120e6, E=20e3).draw()
    assert {"10.00", "−10.00", "0.500", "−0.500"} <= set(texts(figure))
    assert "10.00 at 0 mm and −10.00 at 600 mm" in figure.description


def test_shear_peaks_at_one_and_a_half_times_its_mean():
    assert {"1.500", "1.125"} <= set(texts(shear_stress_figure(BEAM, 120e3, levels=[450]).draw()))


def test_shear_jumps_with_the_width():
    # Q of the flange is 1320 × 25, so a shear of I/100 gives 330 N/mm over 110 or 15 mm.
    assert {"3.00", "22.0"} <= set(texts(shear_stress_figure(TEE, TEE.second_moment / 100).draw()))


def test_prestress_adds_up():
    figure = prestress_figure(PrestressedSection(BEAM, 600e3, 200), 84e6).draw()
    assert {"−5.00", "10.00", "−10.00", "7.00", "−7.00", "−2.00", "−8.00", "+", "="} <= set(texts(figure))


def test_blocks_share_a_scale_and_line_up_with_the_section():
    blocks = [Distribution(title, [(0, value), (600, value)]) for title, value in (("a", 2), ("b", 6))]
    shapes = stress_figure(BEAM, blocks).draw().shapes
    section, small, large = (
        bounds(each) for each in shapes if isinstance(each, Path) and each.fill == "light"
    )
    assert (large[2] - large[0]) / (small[2] - small[0]) == pytest.approx(3, rel=0.01)
    assert section[1::2] == small[1::2] == large[1::2]


def test_equal_yielding_needs_symmetry():
    assert "150 mm yielded" in texts(plastic_stress_figure(BEAM, 350, yielded=150).draw())
    with pytest.raises(ValueError, match="symmetric"):
        plastic_stress_figure(TEE, 350, yielded=10).draw()
