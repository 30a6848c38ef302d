"""Each hand formula against the exact section, or against the equilibrium of the stresses."""

import pytest
from pytest import approx
from scipy.integrate import quad

from problem_bank.solver import stresses as rules
from problem_bank.solver.errors import StructureError
from problem_bank.solver.section_shapes import hollow_rectangle, tube
from problem_bank.solver.sections import Circle, Rectangle, Section
from problem_bank.solver.stresses import bending_stress, shear_stress

BAR = Section([Rectangle(40, 90)])
TEE = Section([Rectangle(12, 88, 0), Rectangle(100, 12, 88)])


def over_tee(stress):
    return quad(lambda y: stress(y) * TEE.width(y), 0, 100, points=[88])[0]


def test_rectangles():
    size = {"b": 40, "h": 90}
    assert rules.RECTANGLE_AREA(**size) == 3600
    assert rules.RECTANGLE_I(**size) == approx(quad(lambda y: 40 * y**2, -45, 45)[0])
    assert rules.RECTANGLE_S(**size) == approx(BAR.elastic_modulus)
    assert rules.RECTANGLE_Z(**size) == approx(BAR.plastic_modulus)
    assert rules.RECTANGLE_Q(**size, d=20) == approx(BAR.first_moment(70))
    assert rules.RECTANGLE_PEAK_SHEAR(**size, V=9e3) == approx(shear_stress(BAR, 9e3, 45))
    hollow = hollow_rectangle(height=90, width=40, thickness=5)
    assert rules.HOLLOW_RECTANGLE_I(**size, b_i=30, h_i=80) == approx(hollow.second_moment)


def test_circles():
    rod, pipe = Section([Circle(50)]), tube(diameter=50, thickness=4)
    assert (rules.CIRCLE_AREA(d=50), rules.CIRCLE_I(d=50)) == approx((rod.area, rod.second_moment))
    assert rules.CIRCLE_DIAMETER(A=rod.area) == approx(50)
    assert rules.TUBE_AREA(d_o=50, d_i=42) == approx(pipe.area)
    assert rules.TUBE_I(d_o=50, d_i=42) == approx(pipe.second_moment)
    assert shear_stress(rod, 1e3, 25) == approx(4 / 3 * 1e3 / rod.area)
    assert shear_stress(rod, 1e3, 50) == 0


def test_built_up_properties():
    I = TEE.second_moment
    assert rules.PARALLEL_AXES(I_0=I, A=TEE.area, d=TEE.centroid) == approx(over_tee(lambda y: y**2))
    assert rules.FIRST_MOMENT(A=1200, d=94 - TEE.centroid) == approx(TEE.first_moment(88))
    assert rules.SECTION_MODULUS(I=I, y=TEE.y_top) == approx(TEE.top_modulus)
    assert rules.RADIUS_OF_GYRATION(I=I, A=TEE.area) == approx(TEE.radius_of_gyration)


def test_stresses_add_up_to_the_forces_that_cause_them():
    assert over_tee(lambda y: bending_stress(TEE, 5e6, y)) == approx(0, abs=1e-6)
    assert over_tee(lambda y: -y * bending_stress(TEE, 5e6, y)) == approx(5e6)
    assert over_tee(lambda y: shear_stress(TEE, -8e3, y)) == approx(8e3)
    assert shear_stress(TEE, 8e3, 88) == approx(shear_stress(TEE, 8e3, 88, "above") * 100 / 12)


def test_bending_by_hand():
    """2 kN·m on 2 × 10⁶ mm⁴ of steel bends it to 200 m, which stretches a fibre 50 mm out by 1 in 4000."""
    assert rules.CURVATURE(M=2e6, E=200e3, I=2e6) == approx(5e-6)
    assert rules.RADIUS_OF_CURVATURE(phi=5e-6) == approx(200e3)
    assert rules.BENDING_STRAIN(phi=5e-6, y=50) == approx(200_050 / 200_000 - 1)
    assert rules.CURVATURE_FROM_STRAIN(epsilon=1 / 4000, y=50) == approx(5e-6)
    assert rules.MOMENT_FROM_CURVATURE(E=200e3, I=2e6, phi=5e-6) == approx(2e6)
    assert rules.EXTREME_FIBRE_STRESS(M=2e6, S=40e3) == approx(200e3 / 4000)
    assert rules.MOMENT_AT_STRESS(sigma=50, I=2e6, y=50) == approx(2e6)
    assert rules.REQUIRED_MODULUS(M=2e6, sigma_allow=50) == approx(40e3)
    loads = {"N": 30e3, "A": 1000, "M": 2e6, "y": 50, "I": 2e6}
    assert (rules.GREATEST_EDGE_STRESS(**loads), rules.LEAST_EDGE_STRESS(**loads)) == approx((20, -80))


def test_shear_flow_is_the_change_in_the_flange_force():
    shear, Q, I = 8e3, TEE.first_moment(88), TEE.second_moment
    gained_in_1_mm = -1200 * bending_stress(TEE, shear * 1, 94)
    assert rules.SHEAR_FLOW(V=shear, Q=Q, I=I) == approx(gained_in_1_mm)
    assert rules.SHEAR_AT_STRESS(tau=gained_in_1_mm / 12, I=I, b=12, Q=Q) == approx(shear)
    assert rules.FASTENER_SPACING(n=2, F=900, q=30) == 60


@pytest.mark.parametrize("depth", [0, 10, 30, 44])
def test_a_partly_yielded_rectangle(depth):
    core = 45 - depth
    moment = 2 * quad(lambda y: 40 * y * 350 * min(y / core, 1), 0, 45, points=[core])[0]
    M_y = rules.YIELD_MOMENT(sigma_y=350, S=BAR.elastic_modulus)
    assert rules.PARTLY_PLASTIC_MOMENT(M_y=M_y, d=depth, h=90) == approx(moment)
    assert rules.YIELD_DEPTH(h=90, M=moment, M_y=M_y) == approx(depth, abs=1e-6)
    M_p = rules.PLASTIC_MOMENT(sigma_y=350, Z=BAR.plastic_modulus)
    assert rules.SHAPE_FACTOR(M_p=M_p, M_y=M_y) == approx(1.5)


def test_stress_where_there_is_no_material_is_refused():
    with pytest.raises(StructureError, match="outside the section"):
        bending_stress(TEE, 1e6, 120)
    with pytest.raises(StructureError, match="no material"):
        shear_stress(Section([Rectangle(9, 9), Rectangle(9, 9, 20)]), 1e3, 15)
