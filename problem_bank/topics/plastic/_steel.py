"""The steel and the rolled sections that the plastic templates share."""

from typing import NamedTuple

from problem_bank.algebra import Quantity
from problem_bank.authoring import MAGNITUDE, Problem, multiples
from problem_bank.solver.catalogues import WIDE_FLANGES, WideFlange
from problem_bank.solver.stresses import PLASTIC_MOMENT
from problem_bank.topics.shared.round_values import round_values
from problem_bank.units import MPa, Unit, kN, m, mm

_SECTIONS = {row.name: row for row in WIDE_FLANGES if 250 < row.height < 550}
#: A load is drawn from at least this many values, so that few students share one.
_MIN_LOAD_CHOICES = 15

SIMPLE_THEORY = "Ignore self-weight, buckling, and the effect of shear and axial force on yield."


def draw_yield_stress(q: Problem) -> Quantity:
    return q.given("sigma_y", [235, 250, 275, 300, 350, 355], MPa)


def steel_words(sigma_y: Quantity) -> str:
    return f"The steel is elastic, then perfectly plastic at {sigma_y:eq} in tension and in compression."


def draw_load(q: Problem, name: str, unit: Unit, low: float, high: float) -> Quantity:
    """Draw a round load from `low` to `high`."""
    return q.given(name, round_values(low / unit, high / unit, fewest=_MIN_LOAD_CHOICES), unit)


class Rolled(NamedTuple):
    """A wide-flange section, and its steel."""

    row: WideFlange
    Z: Quantity
    sigma_y: Quantity

    @property
    def words(self) -> str:
        return f"a {self.row.name} section, with a plastic section modulus of {self.Z:eq}"

    @property
    def yield_moment(self) -> float:
        return float(self.sigma_y) * self.row.elastic_modulus

    @property
    def plastic_moment(self) -> float:
        return PLASTIC_MOMENT(sigma_y=self.sigma_y, Z=self.Z)

    def length(self, q: Problem, name: str, low: float, high: float) -> Quantity:
        """Draw a length of `low` to `high` times the depth."""
        return q.given(name, multiples(0.1, low * self.row.height / m, high * self.row.height / m), m)

    def ask_plastic_moment(self, q: Problem) -> Quantity:
        return q.ask(
            "M_p", self.plastic_moment, kN * m, "Plastic moment of the section", sign=MAGNITUDE, weight=0.5,
            why="At a plastic hinge, the whole section is at the yield stress.",
        )


def draw_rolled(q: Problem) -> Rolled:
    row = q.pick("section", _SECTIONS)
    return Rolled(row, q.given("Z", row.plastic_modulus, mm**3), draw_yield_stress(q))
