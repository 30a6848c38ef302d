import numpy as np
import pytest
from pytest import approx

from problem_bank.solver import prestress
from problem_bank.solver.errors import StructureError
from problem_bank.solver.prestress import PrestressedSection
from problem_bank.solver.section_shapes import tee

TEE = tee(height=800, flange_width=900, flange_thickness=120, web_thickness=250)
PROPERTIES = {"A": TEE.area, "I": TEE.second_moment}


def test_the_edge_stresses_balance_the_tendon_and_the_moment():
    beam = PrestressedSection(TEE, force=1.5e6, eccentricity=300)
    y = np.arange(0.05, 800, 0.1)
    stress = np.interp(y, [0, 800], [beam.bottom_stress(7e8), beam.top_stress(7e8)])
    forces = stress * np.where(y < 680, 250, 900) * 0.1
    assert forces.sum() == approx(-1.5e6)
    assert forces @ (TEE.centroid - 300 - y) == approx(7e8)


def test_each_limit_leaves_the_stress_that_defines_it():
    beam = PrestressedSection(TEE, force=1.5e6, eccentricity=300)
    assert beam.bottom_stress(beam.cracking_moment(2.1)) == approx(2.1)
    force = prestress.REQUIRED_PRESTRESS(**PROPERTIES, M=4e8, e=300, y_bottom=TEE.y_bottom)
    assert PrestressedSection(TEE, force, 300).bottom_stress(4e8) == approx(0, abs=1e-12)
    least = prestress.REQUIRED_ECCENTRICITY(**PROPERTIES, M=4e8, P=2e6, y_bottom=TEE.y_bottom)
    assert PrestressedSection(TEE, 2e6, least).bottom_stress(4e8) == approx(0, abs=1e-12)
    largest = prestress.LARGEST_ECCENTRICITY(**PROPERTIES, M=4e8, P=2e6, y_top=TEE.y_top)
    assert PrestressedSection(TEE, 2e6, largest).top_stress(4e8) == approx(0, abs=1e-12)


def test_senseless_input_is_refused():
    with pytest.raises(StructureError, match="outside the section"):
        PrestressedSection(TEE, 1e6, 600)
    with pytest.raises(StructureError, match="force must be positive"):
        PrestressedSection(TEE, -1e6)
    with pytest.raises(StructureError, match="cannot be negative"):
        PrestressedSection(TEE, 1e6).cracking_moment(-1)
