"""Curved bars against MECH0013's results, Castigliano's integrals, and polygons of straight members."""

import math
from itertools import pairwise

import pytest
import sympy

from problem_bank.solver import curved_bars as bars
from problem_bank.solver.frames import Frame

P, Q, M_0, R, E, I, alpha, theta = sympy.symbols("P Q M_0 R E I alpha theta")
pi, sin, cos = sympy.pi, sympy.sin, sympy.cos
BAR = {"R": 300, "E": 200e3, "I": 5000}
EI, SCALE = 1e9, 80 * 300**3 / 1e9


def test_mech0013_quarter_circle_cantilever():
    assert bars.QUARTER_ARC_RADIAL(P=80, **BAR) == pytest.approx(math.pi / 4 * SCALE)
    assert bars.QUARTER_ARC_ACROSS(P=80, **BAR) == pytest.approx(SCALE / 2)


def test_mech0013_proving_ring():
    assert bars.RING_LOAD_MOMENT(P=80, R=300) == pytest.approx(80 * 300 / math.pi)
    assert bars.RING_ALONG(P=80, **BAR) == pytest.approx((math.pi / 4 - 2 / math.pi) * SCALE)


def castigliano(moment, load, end):
    return sympy.integrate(sympy.expand(moment * moment.diff(load)), (theta, 0, end)) * R / (E * I)


def assert_is(relation, derived):
    assert sympy.expand((relation.expression - derived).rewrite(sympy.exp)) == 0


@pytest.fixture(scope="module")
def arc():
    """The tip is at (R, 0) and the bar runs anticlockwise, so a clockwise moment tightens it."""
    arm, force = (R - R * cos(theta), -R * sin(theta)), (-P, -Q)
    moment = M_0 - (arm[0] * force[1] - arm[1] * force[0])
    return {"moment": moment} | {load: castigliano(moment, load, alpha) for load in (P, Q, M_0)}


def test_an_arc_of_any_angle_by_integration(arc):
    assert_is(bars.ARC_MOMENT, arc["moment"])
    assert_is(bars.ARC_RADIAL, arc[P])
    assert_is(bars.ARC_TANGENTIAL, arc[Q])
    assert_is(bars.ARC_ROTATION, arc[M_0])


@pytest.mark.parametrize(
    ("relation", "angle", "loaded", "moved"),
    [
        (bars.QUARTER_ARC_RADIAL, pi / 2, P, P),
        (bars.QUARTER_ARC_TANGENTIAL, pi / 2, Q, Q),
        (bars.QUARTER_ARC_ACROSS, pi / 2, P, Q),
        (bars.QUARTER_ARC_ACROSS, pi / 2, Q, P),
        (bars.HALF_ARC_RADIAL, pi, P, P),
        (bars.HALF_ARC_TANGENTIAL, pi, Q, Q),
        (bars.HALF_ARC_ACROSS, pi, P, Q),
        (bars.SPLIT_RING_GAP, 2 * pi, Q, Q),
    ],
)
def test_the_usual_arcs_by_integration(arc, relation, angle, loaded, moved):
    assert_is(relation, arc[moved].subs({P: 0, Q: 0, M_0: 0, alpha: angle, loaded: P}, simultaneous=True))


def test_a_split_ring_opened_away_from_its_cut_by_a_unit_load():
    def opening(moment, start):
        return 2 * sympy.integrate(moment * R * (1 - cos(theta)), (theta, start, pi)) * R / (E * I)

    pressed = sympy.integrate(sympy.Symbol("w") * R * R * sin(theta - alpha), (alpha, 0, theta))
    assert_is(bars.SPLIT_RING_PULLED_GAP, opening(P * R * sin(theta - pi / 2), pi / 2))
    assert_is(bars.SPLIT_RING_PRESSED_GAP, opening(pressed, 0))


def test_the_proving_ring_by_least_work():
    """A quarter, from the load to the side. Q is a dummy pair that squeezes the sides together."""
    moment = M_0 - P / 2 * R * sin(theta) - Q / 2 * R * (1 - cos(theta))
    (redundant,) = sympy.solve(castigliano(moment, M_0, pi / 2), M_0)
    moment = moment.subs(M_0, redundant)
    assert_is(bars.RING_LOAD_MOMENT, redundant.subs(Q, 0))
    assert_is(bars.RING_MOMENT, moment.subs(Q, 0))
    assert_is(bars.RING_SIDE_MOMENT, -moment.subs({Q: 0, theta: pi / 2}))
    assert_is(bars.RING_ALONG, 4 * castigliano(moment, P, pi / 2).subs(Q, 0))
    assert_is(bars.RING_ACROSS, 4 * castigliano(moment, Q, pi / 2).subs(Q, 0))


def polygon(angle, sides):
    return {
        str(i): (300 * math.cos(angle * i / sides), 300 * math.sin(angle * i / sides))
        for i in range(sides + 1)
    }


@pytest.mark.parametrize("angle", [0.4, math.pi / 2, 2.5, 4.5])
def test_an_arc_against_a_polygon(angle):
    joints = polygon(angle, 100)
    result = Frame(joints, dict.fromkeys(pairwise(joints), EI), {"100": "fixed"}).solve(
        {"0": (-80, -50, -9e3)}
    )
    given = {"P": 80, "Q": 50, "M_0": 9e3, "alpha": angle} | BAR
    expected = -bars.ARC_RADIAL(**given), -bars.ARC_TANGENTIAL(**given)
    assert result.displacement("0") == pytest.approx(expected, rel=1e-3)
    assert result.rotation("0") == pytest.approx(-bars.ARC_ROTATION(**given), rel=1e-3)
    # Walking anticlockwise, the outside of the curve is on the right.
    assert result.moment("60", "61", 0) == pytest.approx(
        bars.ARC_MOMENT(P=80, Q=50, M_0=9e3, R=300, theta=0.6 * angle)
    )


def test_the_proving_ring_against_a_polygon():
    joints = polygon(2 * math.pi, 120)
    del joints["120"]
    ring = Frame(joints, dict.fromkeys(pairwise([*joints, "0"]), EI), {"60": "fixed"}).solve({"0": (80, 0)})
    assert ring.displacement("0")[0] == pytest.approx(bars.RING_ALONG(P=80, **BAR), rel=1e-3)
    narrowing = ring.displacement("90")[1] - ring.displacement("30")[1]
    assert narrowing == pytest.approx(bars.RING_ACROSS(P=80, **BAR), rel=1e-3)
    assert ring.moment("0", "1", 0) == pytest.approx(bars.RING_LOAD_MOMENT(P=80, R=300), rel=1e-3)
    assert ring.moment("30", "31", 0) == pytest.approx(-bars.RING_SIDE_MOMENT(P=80, R=300), rel=1e-3)


def test_the_split_ring_against_a_polygon():
    joints = polygon(2 * math.pi, 120)
    frame = Frame(joints, dict.fromkeys(pairwise(joints), EI), {"60": "fixed"})
    ring = frame.solve({"0": (0, 80), "120": (0, -80)})
    gap = ring.displacement("0")[1] - ring.displacement("120")[1]
    assert gap == pytest.approx(bars.SPLIT_RING_GAP(P=80, **BAR), rel=1e-3)
    assert -ring.moment("60", "61", 0) == pytest.approx(bars.SPLIT_RING_PEAK_MOMENT(P=80, R=300))
