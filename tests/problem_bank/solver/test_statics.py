import cmath

import numpy as np
from pytest import approx
from scipy.integrate import quad

from problem_bank.solver import statics
from problem_bank.solver.materials import CONCRETE_UNIT_WEIGHT, GRAVITY
from problem_bank.units import deg, kg, kN, kPa, m


def test_vectors():
    force = cmath.rect(50, 160 * deg)
    assert statics.X_COMPONENT(F=50, theta=160 * deg) == approx(force.real)
    assert statics.Y_COMPONENT(F=50, theta=160 * deg) == approx(force.imag)
    assert statics.RESULTANT(R_x=force.real, R_y=force.imag) == approx(50)
    assert statics.INCLINATION(R_x=force.real, R_y=force.imag) == approx(20 * deg)
    assert statics.SPACE_RESULTANT(R_x=2, R_y=-3, R_z=6) == 7
    assert statics.COMPONENT_ALONG(F=70, d_x=2, d=7) == 20
    assert statics.DIRECTION_ANGLE(R_x=-4, R=8) == approx(120 * deg)


def test_moments():
    assert statics.MOMENT_OF_FORCE(x=2, y=5, F_x=-3, F_y=7) == np.cross([2, 5, 0], [-3, 7, 0])[2]
    assert statics.COUPLE(F=4 * kN, d=3 * m) == 12 * kN * m


def test_distributed_loads_against_quadrature():
    def resultant(w_1, w_2):
        total = quad(lambda x: np.interp(x, [0, 6], [w_1, w_2]), 0, 6)[0]
        return approx((total, quad(lambda x: x * np.interp(x, [0, 6], [w_1, w_2]), 0, 6)[0] / total))

    trapezoid = {"w_1": 2, "w_2": 9, "L": 6}
    assert (statics.UNIFORM_RESULTANT(w=5, L=6), 3) == resultant(5, 5)
    assert (statics.TRIANGULAR_RESULTANT(w=5, L=6), statics.TRIANGULAR_POSITION(L=6)) == resultant(0, 5)
    assert statics.TRAPEZOIDAL_RESULTANT(**trapezoid) == 33
    assert (33, statics.TRAPEZOIDAL_POSITION(**trapezoid)) == resultant(2, 9)


def test_weights_come_out_in_newtons():
    assert statics.WEIGHT(m=100 * kg, g=GRAVITY) == approx(981)
    assert statics.SELF_WEIGHT(gamma=CONCRETE_UNIT_WEIGHT, A=300 * 500) == approx(3.6 * (kN / m))
    assert statics.TRIBUTARY_LINE_LOAD(p=5 * kPa, b=2 * m) == approx(10 * (kN / m))
    assert statics.TRIBUTARY_POINT_LOAD(p=5 * kPa, A=6 * m**2) == approx(30 * kN)


def test_a_fixed_portal_and_a_three_hinged_one():
    assert statics.DEGREE_OF_INDETERMINACY(r=6, c=0) == 3
    assert statics.DEGREE_OF_INDETERMINACY(r=4, c=1) == 0


def test_a_block_is_in_equilibrium_as_it_starts_to_move():
    pull = cmath.rect(statics.SLIDING_FORCE(mu=0.4, W=900, theta=25 * deg), 25 * deg)
    assert pull.real == approx(statics.FRICTION_LIMIT(mu=0.4, N=900 - pull.imag))
    assert statics.TIPPING_FORCE(W=900, b=600, h=1500) * 1500 == approx(900 * 300)


def test_a_pulled_block_balances_about_its_leading_edge():
    pull = statics.Force(statics.TIPPING_PULL(W=900, b=600, h=1500, theta=25 * deg), 25 * deg, (600, 1500))
    weight = statics.Force(900, -90 * deg, (300, 800))
    assert pull.moment_about((600, 0)) == approx(-weight.moment_about((600, 0)))


def test_a_block_on_a_slope():
    assert statics.SLIDING_SLOPE(mu=3**-0.5) == approx(30 * deg)
    centre = complex(-300, 800) * cmath.rect(1, -statics.TIPPING_SLOPE(b=600, h=1600))
    assert centre.real == approx(0, abs=1e-9)


def test_a_force_has_components_and_a_moment():
    force = statics.Force(10, np.arctan2(-4, 3), at=(2, 5))
    assert (force.x, force.y) == approx((6, -8))
    assert force.moment_about((1, 1)) == approx(np.cross([1, 4, 0], [6, -8, 0])[2])
