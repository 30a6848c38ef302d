"""Buckling and crushing of columns. Loads and stresses are magnitudes of compression."""

from dataclasses import dataclass

from problem_bank.solver.arguments import check_fields, finite, one_of, positive
from problem_bank.solver.errors import StructureError
from problem_bank.solver.legends import Family

#: K, by the restraint at the two ends. The 0.7 is the course's rounding of 0.699.
EFFECTIVE_LENGTH_FACTORS = {"pinned-pinned": 1.0, "fixed-free": 2.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}


_column = Family(
    "buckling",
    {
        "P_e": "Euler load",
        "P_crit": "critical load",
        "lambda_": "slenderness ratio",
        "Delta": "total bow",
        "Delta_0": "bow before loading",
        "P_1": "first load",
        "P_2": "second load",
    },
)

EULER_LOAD = _column(
    "P_e = pi**2 * E * I / L**2", "Euler buckling load", L="length between pins, or effective length"
)
EFFECTIVE_LENGTH = _column("L_e = K * L", "Effective length", K="factor for the end conditions")
HIGHER_MODE_LOAD = _column("P_n = n**2 * P_e", "Buckling load in a higher mode", n="number of half-waves")
SLENDERNESS = _column("lambda_ = L / r", "Slenderness ratio", r="radius of gyration")
EULER_STRESS = _column("sigma_e = pi**2 * E / lambda_**2", "Euler buckling stress")
SQUASH_LOAD = _column("P_y = sigma_y * A", "Squash load")
TRANSITION_SLENDERNESS = _column(
    "lambda_ = pi * sqrt(E / sigma_y)",
    "Slenderness at which buckling and squashing coincide",
    listed_as=[EULER_STRESS],
)

AMPLIFIED_BOW = _column("Delta = Delta_0 / (1 - P / P_crit)", "Total bow of a crooked strut under load")
INITIAL_BOW = _column(
    "Delta_0 = Delta * (1 - P / P_crit)", "Bow before loading, from the total bow", listed_as=[AMPLIFIED_BOW]
)
CRITICAL_LOAD_FROM_BOWS = _column(
    "P_crit = (P_2 * Delta_2 - P_1 * Delta_1) / (Delta_2 - Delta_1)",
    "Critical load from two readings of the total bow",
    Delta_1="total bow under the first",
    Delta_2="total bow under the second",
    listed_as=[AMPLIFIED_BOW],
)
SOUTHWELL_LOAD = _column(
    "P_crit = (delta_2 - delta_1) / (delta_2 / P_2 - delta_1 / P_1)",
    "Critical load from two readings of the bow added by the load",
    delta_1="bow added by the first load",
    delta_2="bow added by the second load",
    listed_as=[AMPLIFIED_BOW],
)
BOWED_STRUT_GREATEST_STRESS = _column(
    "sigma_max = P / A + P * Delta * y / I", "Compression on the concave side of a bowed strut"
)
BOWED_STRUT_LEAST_STRESS = _column(
    "sigma_min = P / A - P * Delta * y / I", "Compression on the convex side of a bowed strut"
)


@dataclass(frozen=True, kw_only=True)
class Column:
    """A straight column that crushes at the stress `strength`, or buckles about a principal axis.

    Braces are equally spaced, and each count is of those that stop buckling about that axis.

    >>> post = Column(length=3000, E=200e3, strength=350, area=2860,
    ...               second_moment=12e6, weak_second_moment=3.87e6)
    >>> post.mode, round(post.failure_load)
    ('weak-axis buckling', 848786)
    """

    length: float
    E: float
    strength: float
    area: float
    second_moment: float
    weak_second_moment: float
    ends: str = "pinned-pinned"
    strong_axis_braces: int = 0
    weak_axis_braces: int = 0

    def __post_init__(self) -> None:
        check_fields(self, positive, "length", "E", "strength", "area", "second_moment", "weak_second_moment")
        if self.weak_second_moment > self.second_moment * (1 + 1e-9):
            raise StructureError("weak_second_moment is greater than second_moment: exchange them")
        one_of("ends", self.ends, EFFECTIVE_LENGTH_FACTORS)
        for braces in (self.strong_axis_braces, self.weak_axis_braces):
            if finite("a count of braces", braces) < 0 or braces % 1:
                raise StructureError(f"a count of braces must be a whole number from 0, not {braces!r}")
            if braces and self.ends != "pinned-pinned":
                raise StructureError("a braced column can be analysed only with both ends pinned")

    @property
    def capacities(self) -> dict[str, float]:
        """The load at which each mode would occur."""
        return {
            "crushing": SQUASH_LOAD.value(sigma_y=self.strength, A=self.area),
            "weak-axis buckling": self._buckling_load(self.weak_second_moment, self.weak_axis_braces),
            "strong-axis buckling": self._buckling_load(self.second_moment, self.strong_axis_braces),
        }

    @property
    def mode(self) -> str:
        """The key of the least of `capacities`."""
        return min(self.capacities.items(), key=lambda item: item[1])[0]

    @property
    def failure_load(self) -> float:
        """The least of `capacities`."""
        return min(self.capacities.values())

    def _buckling_load(self, second_moment: float, braces: int) -> float:
        length = EFFECTIVE_LENGTH.value(K=EFFECTIVE_LENGTH_FACTORS[self.ends], L=self.length)
        return HIGHER_MODE_LOAD.value(n=braces + 1, P_e=EULER_LOAD.value(E=self.E, I=second_moment, L=length))
