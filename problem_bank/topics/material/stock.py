"""The metals, and the shapes of bar, that this topic draws from."""

from collections.abc import Sequence
from typing import NamedTuple

from problem_bank.algebra import Traced
from problem_bank.authoring import Problem, steps
from problem_bank.solver.stresses import CIRCLE_AREA, RECTANGLE_AREA, TUBE_AREA
from problem_bank.units import mm


class Metal(NamedTuple):
    """Young's modulus, and a stress that is well inside the elastic range. Both are in MPa."""

    E: float
    working_stress: float


METALS = {"steel": Metal(200_000, 200), "aluminium": Metal(70_000, 120), "brass": Metal(100_000, 120)}


class Bar(NamedTuple):
    noun: str
    size: str  # such as "has a diameter of 12 mm"
    area: Traced


def draw_bar(q: Problem, shapes: Sequence[str] = ("rod", "strip", "tube")) -> Bar:
    """Draw a small bar of one of these `shapes`. Its area is a formula, to be made a step."""
    shape = q.pick("shape", shapes, keep=True)
    if shape == "rod":
        d = q.given("d", steps(8, 25), mm)
        return Bar(shape, f"has a diameter of {d}", CIRCLE_AREA(d=d))
    if shape == "strip":
        b, t = q.given("b", steps(20, 50, 5), mm), q.given("t", steps(4, 10), mm)
        return Bar(shape, f"has a section of {b} by {t}", RECTANGLE_AREA(b=b, h=t))
    d_o = q.given("d_o", steps(20, 42, 2), mm)
    d_i = q.given("d_i", [d_o - 4, d_o - 5, d_o - 6, d_o - 8], mm)
    return Bar(shape, f"has diameters of {d_o} outside and {d_i} inside", TUBE_AREA(d_o=d_o, d_i=d_i))
