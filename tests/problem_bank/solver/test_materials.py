import numpy as np
from pytest import approx
from scipy.integrate import solve_ivp

from problem_bank.solver import materials as rules
from problem_bank.solver.materials import GRAVITY, STEEL_E, STEEL_EXPANSION
from problem_bank.units import J, kg, m, s


def test_a_steel_rod_by_hand():
    """30 kN on 200 mm² and 4 m: 150 MPa, a strain of 0.00075, 3 mm, 10 kN/mm and 45 J."""
    rod = {"E": STEEL_E, "A": 200, "L": 4000}
    assert (rules.STRESS(P=30e3, A=200), rules.AXIAL_FORCE(sigma=150, A=200)) == (150, 30e3)
    assert rules.STRAIN(Delta=3, L=4000) == approx(0.00075)
    assert rules.ELASTIC_STRAIN(sigma=150, E=STEEL_E) == approx(0.00075)
    assert rules.HOOKES_LAW(E=STEEL_E, epsilon=0.00075) == approx(150)
    assert rules.YOUNGS_MODULUS(sigma=150, epsilon=0.00075) == approx(200e3)
    assert rules.ELONGATION(P=30e3, **rod) == approx(3)
    assert rules.ELONGATION_FROM_STRAIN(epsilon=0.00075, L=4000) == approx(3)
    assert (rules.AXIAL_STIFFNESS(**rod), rules.SPRING_FORCE(k=10e3, Delta=3)) == approx((10e3, 30e3))
    assert rules.SERIES_STIFFNESS(k_1=15e3, k_2=30e3) == approx(30e3 / (2 + 1))
    assert rules.STRAIN_ENERGY(P=30e3, Delta=3) == approx(45 * J)
    assert rules.BAR_STRAIN_ENERGY(P=30e3, **rod) == approx(45 * J)
    assert rules.FORCE_FROM_ENERGY(k=10e3, U=45 * J) == approx(30e3)


def test_the_areas_under_an_elastic_plastic_curve():
    strains, stresses = [0, 0.002, 0.15], [0, 400, 400]
    areas = np.diff(strains) * np.convolve(stresses, [0.5, 0.5], "valid")
    assert rules.RESILIENCE(sigma_y=400, E=STEEL_E) == approx(areas[0])
    assert rules.TOUGHNESS(sigma_y=400, epsilon_y=0.002, epsilon_u=0.15) == approx(sum(areas))
    assert rules.PERMANENT_STRAIN(epsilon=0.01, sigma=400, E=STEEL_E) == approx(0.008)


def test_a_10_m_rail_warmed_by_50_kelvin():
    warming = {"alpha": STEEL_EXPANSION, "Delta_T": 50}
    assert rules.THERMAL_STRAIN(**warming) == approx(0.0006)
    assert rules.THERMAL_EXPANSION(**warming, L=10e3) == approx(6)
    assert rules.THERMAL_STRESS(**warming, E=STEEL_E) == approx(-120)
    assert rules.GAP_CLOSING_TEMPERATURE(gap=3, alpha=STEEL_EXPANSION, L=10e3) == approx(25)
    with_gap = [rules.THERMAL_STRESS_WITH_GAP(E=STEEL_E, Delta_th=6, gap=gap, L=10e3) for gap in (0, 3, 9)]
    assert with_gap == approx([-120, -60, 0])


def test_factors_of_safety():
    assert rules.FACTOR_OF_SAFETY(capacity=90, demand=30) == 3
    assert rules.ALLOWABLE_LOAD(capacity=90, fos=3) == 30
    assert rules.ALLOWABLE_STRESS(strength=350, fos=2) == 175
    assert rules.REQUIRED_AREA(P=35e3, sigma_allow=175) == 200


def test_a_falling_mass_against_its_equation_of_motion():
    mass, k, drop = 20 * kg, 50.0, 300.0

    def motion(t, state):
        return state[1], GRAVITY - k * max(state[0], 0) / mass

    events = [lambda t, state: state[0], lambda t, state: state[1] + 1e-9]
    fall = solve_ivp(motion, (0, 0.33), (-drop, 0), events=events, rtol=1e-10, atol=1e-10, max_step=0.01)
    time, speed, stretch = fall.t_events[0][0], fall.y_events[0][0][1], fall.y_events[1][0][0]
    weight = mass * GRAVITY
    assert rules.FALL_SPEED(g=GRAVITY, h=drop) == approx(speed)
    assert rules.MOMENTUM(m=mass, v=speed) == approx(weight * time)
    assert rules.KINETIC_ENERGY(m=mass, v=speed) == approx(weight * drop)
    assert rules.POTENTIAL_ENERGY(m=mass, g=GRAVITY, h=drop + stretch) == approx(k * stretch**2 / 2)
    assert rules.IMPACT_STRETCH(Delta_0=weight / k, h=drop) == approx(stretch)
    assert rules.IMPACT_FORCE(W=weight, k=k, h=drop) == approx(k * stretch)
    assert rules.KINETIC_ENERGY(m=2 * kg, v=3 * (m / s)) == approx(9 * J)
