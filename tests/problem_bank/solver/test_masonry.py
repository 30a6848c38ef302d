from pytest import approx

from problem_bank.solver import masonry
from problem_bank.units import kN, kPa, m


def test_a_thrust_on_the_middle_third_gives_a_triangle_of_stress():
    """The triangle's resultant is a third of the way in, and its peak is twice the mean of 0.5 MPa."""
    N = masonry.ARCH_THRUST(H=240 * kN, V=180 * kN)
    assert masonry.ECCENTRICITY(M=30 * kN * m, N=N) == approx(100)
    assert (masonry.MIDDLE_THIRD(t=600), masonry.KERN_DISTANCE(I=18e9, A=600e3, y=300)) == approx((100, 100))
    joint = {"N": N, "b": 1000, "t": 600, "e": 100}
    assert (masonry.NEAR_EDGE_STRESS(**joint), masonry.FAR_EDGE_STRESS(**joint)) == approx((-1, 0))


def test_a_solid_tower_by_hand():
    """3 m square and 20 m high: 3 kPa gives 180 kN at 10 m, which moves 3600 kN to the middle third."""
    face = {"b": 3 * m, "h": 20 * m}
    assert masonry.TOWER_WEIGHT(gamma=20 * (kN / m**3), A=9 * m**2, h=20 * m) == approx(3600 * kN)
    assert masonry.TOWER_WIND_MOMENT(**face, p=3 * kPa) == approx(1800 * kN * m)
    M_0 = masonry.DECOMPRESSION_MOMENT(N=3600 * kN, I=6.75 * m**4, A=9 * m**2, y=1.5 * m)
    assert masonry.TOWER_WIND_PRESSURE(**face, M=M_0) == approx(3 * kPa)
