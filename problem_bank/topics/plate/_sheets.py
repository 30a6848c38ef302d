"""The sheet materials that plates are cut from."""

from typing import NamedTuple

from problem_bank.algebra import Quantity
from problem_bank.authoring import Problem
from problem_bank.solver.box_girders import MATBOARD, MATBOARD_THICKNESS
from problem_bank.solver.materials import STEEL_E, STEEL_YIELD
from problem_bank.units import GPa, MPa, mm


class Material(NamedTuple):
    name: str
    E: float
    nu: float
    strength: float  # in compression
    thicknesses: tuple[float, ...]


_MATERIALS = (
    Material("matboard", MATBOARD.E, MATBOARD.nu, MATBOARD.compression, (MATBOARD_THICKNESS,)),
    Material("aluminium alloy", 70 * GPa, 0.33, 240 * MPa, (2, 2.5, 3, 4, 5)),
    Material("steel", STEEL_E, 0.3, STEEL_YIELD, (4, 5, 6, 8)),
)


def draw_sheet(q: Problem) -> tuple[Material, Quantity, Quantity, Quantity]:
    """Draw a material. Returns it, and its thickness t, its E and its ν as givens."""
    material = q.pick("material", {each.name: each for each in _MATERIALS}, keep=True)
    t = q.given("t", material.thicknesses, mm)
    return material, t, q.given("E", material.E, MPa), q.given("nu", material.nu)
