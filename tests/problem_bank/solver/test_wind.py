from pytest import approx

from problem_bank.solver import wind
from problem_bank.units import Pa, kN, m, s


def test_drag_matches_the_same_sum_in_si_units():
    """½ × 1.2 × 40² × 1.5 is 1440 Pa."""
    air = {"rho": wind.AIR_DENSITY, "c_D": wind.DRAG_COEFFICIENTS["boxy"]}
    assert wind.WIND_PRESSURE(**air, v=40 * (m / s)) == approx(1440 * Pa)
    assert wind.WIND_SPEED(**air, p=1440 * Pa) == approx(40 * (m / s))
    assert wind.DRAG_FORCE(**air, v=40 * (m / s), A=5 * m**2) == approx(7200)
    assert wind.WIND_FORCE(p=wind.DESIGN_WIND_PRESSURE, A=5 * m**2) == approx(10 * kN)


def test_the_larger_of_wind_and_restraint_governs():
    restraint = wind.CHORD_RESTRAINT(P=400 * kN)
    assert [wind.BRACING_FORCE(F_wind=force * kN, R=restraint) for force in (3, 11)] == approx([8e3, 11e3])
