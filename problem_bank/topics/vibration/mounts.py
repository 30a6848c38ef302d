"""A mass on a spring, as the templates of this topic draw it."""

import math
from collections.abc import Sequence

from problem_bank.algebra import Quantity
from problem_bank.authoring import Problem, multiples
from problem_bank.solver.vibration import ANGULAR_FREQUENCY
from problem_bank.units import N, kg, kN, m, mm, rad, s


def draw_stiffness(q: Problem, mass: float, low: float, high: float, name: str = "k") -> Quantity:
    """Draw a round stiffness on which `mass` has a natural frequency from `low` to `high` hertz."""
    softest, stiffest = (float(mass) * (2 * math.pi * f) ** 2 for f in (low, high))
    step = 10 ** math.floor(math.log10(softest / (N / mm)) - 0.7)
    return q.given(name, multiples(step, softest / (kN / m), stiffest / (kN / m)), kN / m)


def draw_mounted(q: Problem, masses: Sequence[float], low: float, high: float) -> tuple[Quantity, Quantity]:
    """Draw one of `masses`, in kg, and a stiffness that gives it a frequency from `low` to `high` hertz."""
    mass = q.given("m", masses, kg)
    return mass, draw_stiffness(q, mass, low, high)


def ask_angular_frequency(q: Problem, k: float, mass: float, routes: Sequence[float] = ()) -> Quantity:
    omega = ANGULAR_FREQUENCY(k=k, m=mass)
    return q.ask(
        "omega_n", omega, rad / s, "Undamped natural angular frequency",
        why="Work in newtons, metres and kilograms.", routes=routes,
        slips={
            "That is in hertz. An angular frequency is in radians a second.": omega / (2 * math.pi),
            "With the mass in kg, the stiffness must be in N/m.": omega / math.sqrt(1000),
        },
    )
