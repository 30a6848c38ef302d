"""The closed forms against the equation of motion, integrated numerically."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from problem_bank.solver import vibration as rules
from problem_bank.solver.materials import GRAVITY

MASS, K = 0.2, 30.0
OMEGA = math.sqrt(150)


def respond(start, duration, damping=0.0, force=lambda t: 0.0):
    """The motion, whose events are its peaks."""

    def motion(t, state):
        return state[1], (force(t) - damping * state[1] - K * state[0]) / MASS

    def peak(t, state):
        return state[1]

    peak.direction = -1
    return solve_ivp(
        motion, (0, duration), start, "DOP853", events=peak, dense_output=True, rtol=1e-9, atol=1e-9
    )


@pytest.mark.parametrize("x_0", [12, -12])
def test_free_vibration(x_0):
    motion = respond((x_0, 90), 1.2)
    period, amplitude = np.diff(motion.t_events[0])[0], motion.y_events[0][0][0]
    omega_n = rules.ANGULAR_FREQUENCY(k=K, m=MASS)
    assert rules.PERIOD(f=rules.FREQUENCY(omega_n=omega_n)) == approx(period)
    assert rules.FREE_AMPLITUDE(x_0=x_0, v_0=90, omega_n=omega_n) == approx(amplitude)
    phi = rules.FREE_PHASE(x_0=x_0, v_0=90, omega_n=omega_n)
    assert rules.FREE_DISPLACEMENT(A=amplitude, omega_n=omega_n, t=0.7, phi=phi) == approx(motion.sol(0.7)[0])
    fastest = -motion.sol(motion.t_events[0][0] + period / 4)[1]
    assert rules.PEAK_SPEED(A=amplitude, omega_n=omega_n) == approx(fastest)
    assert rules.PEAK_ACCELERATION(A=amplitude, omega_n=omega_n) == approx(K * amplitude / MASS)
    sag = rules.STATIC_DEFLECTION(m=MASS, g=GRAVITY, k=K)
    assert rules.POINT_LOAD_FREQUENCY(Delta_0=sag) == approx(1 / period, rel=3e-4)
    assert rules.PEAK_SPRING_FORCE(m=MASS, g=GRAVITY, k=K, A=amplitude) == approx(K * (65.4 + amplitude))


def test_damped_vibration():
    motion = respond((10, 50), 1.5, rules.DAMPING_COEFFICIENT(beta=0.15, m=MASS, k=K))
    period, (first, second) = np.diff(motion.t_events[0])[0], motion.y_events[0][:2, 0]
    system = {"beta": 0.15, "omega_n": OMEGA}
    assert rules.DAMPED_FREQUENCY(**system) == approx(2 * math.pi / period)
    assert rules.DECAYED_AMPLITUDE(**system, A_0=first, t=period) == approx(second)
    assert rules.DECAY_TIME(**system, A_0=first, A=second) == approx(period)
    assert rules.LOGARITHMIC_DECREMENT(beta=0.15) == approx(math.log(first / second))
    assert rules.DAMPING_RATIO(delta=math.log(first / second)) == approx(0.15)


@pytest.mark.parametrize("hertz", [1, 2, 3.5])
def test_steady_response_to_a_harmonic_force(hertz):
    damping = rules.DAMPING_COEFFICIENT(beta=0.2, m=MASS, k=K)
    motion = respond((0, 0), 8, damping, lambda t: 600 + 90 * math.sin(2 * math.pi * hertz * t))
    peak = motion.y_events[0][-1][0]
    DAF = rules.AMPLIFICATION(r=rules.FREQUENCY_RATIO(f=hertz, f_n=OMEGA / (2 * math.pi)), beta=0.2)
    assert rules.STEADY_AMPLITUDE(F_0=90, k=K, DAF=DAF) == approx(peak - 600 / K, rel=1e-5)
    assert rules.EQUIVALENT_LOAD(w_stationary=600, w_0=90, DAF=DAF) == approx(K * peak, rel=1e-5)


def test_the_rule_for_a_uniform_span_is_its_first_mode():
    """The exact constant is 17.753; the course prints 17.76."""
    w, span, EI = 8.0, 30e3, 4e15
    first_mode = math.pi / (2 * span**2) * math.sqrt(EI * GRAVITY / w)
    assert rules.UNIFORM_LOAD_FREQUENCY(Delta_0=5 * w * span**4 / (384 * EI)) == approx(first_mode, rel=5e-4)


def test_rotational_inertia():
    slices = [rules.POINT_MASS_INERTIA(m=6 / 1000, y=(index - 499.5) * 4 / 1000) for index in range(1000)]
    assert (sum(slices), rules.ROD_INERTIA(m=6, L=4)) == approx((8, 8), rel=1e-5)
    assert (rules.ACCELERATING_MOMENT(I_m=8, alpha=3), rules.ANGULAR_ACCELERATION(M=24, I_m=8)) == (24, 3)
