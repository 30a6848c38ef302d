"""Uncracked prestressed concrete. Tension and sagging are positive; e is measured down from the centroid."""

from dataclasses import dataclass

from problem_bank.solver.arguments import check_fields, finite, positive
from problem_bank.solver.errors import StructureError
from problem_bank.solver.legends import Family
from problem_bank.solver.sections import Section

_prestress = Family(
    "prestress",
    {
        "P": "prestressing force",
        "e": "distance of the tendon below the centroid",
        "M": "sagging moment from the loads",
        "y_top": "distance from the centroid to the top",
        "y_bottom": "distance from the centroid to the bottom",
    },
)

TOP_STRESS = _prestress(
    "sigma_top = -P / A + (P * e - M) * y_top / I", "Stress at the top", note="Tension is positive."
)
BOTTOM_STRESS = _prestress(
    "sigma_bottom = -P / A - (P * e - M) * y_bottom / I", "Stress at the bottom", note="Tension is positive."
)
PRESTRESSED_CRACKING_MOMENT = _prestress(
    "M_cr = (f_t_prime + P / A) * I / y_bottom + P * e",
    "Moment that cracks the bottom",
    f_t_prime="tensile strength",
    listed_as=[TOP_STRESS, BOTTOM_STRESS],
)
REQUIRED_PRESTRESS = _prestress(
    "P = M / (e + I / (A * y_bottom))",
    "Least force that leaves no tension at the bottom",
    listed_as=[TOP_STRESS, BOTTOM_STRESS],
)
REQUIRED_ECCENTRICITY = _prestress(
    "e = M / P - I / (A * y_bottom)",
    "Least eccentricity that leaves no tension at the bottom",
    listed_as=[TOP_STRESS, BOTTOM_STRESS],
)
LARGEST_ECCENTRICITY = _prestress(
    "e_max = M / P + I / (A * y_top)",
    "Largest eccentricity that leaves no tension at the top",
    listed_as=[TOP_STRESS, BOTTOM_STRESS],
)


@dataclass(frozen=True)
class PrestressedSection:
    """A section compressed by a tendon that pulls with `force`, `eccentricity` below the centroid.

    >>> from problem_bank.solver.sections import Rectangle
    >>> beam = PrestressedSection(Section([Rectangle(200, 600)]), force=600e3, eccentricity=200)
    >>> beam.top_stress(0), beam.bottom_stress(0)
    (5.0, -15.0)
    """

    section: Section
    force: float
    eccentricity: float = 0.0

    def __post_init__(self) -> None:
        check_fields(self, positive, "force")
        check_fields(self, finite, "eccentricity")
        if not -self.section.y_top < self.eccentricity < self.section.y_bottom:
            raise StructureError(
                f"an eccentricity of {self.eccentricity:g} puts the tendon outside the section"
            )

    def top_stress(self, moment: float) -> float:
        """The stress at the top fibre under a sagging `moment`."""
        return TOP_STRESS.value(**self._terms, M=finite("moment", moment), y_top=self.section.y_top)

    def bottom_stress(self, moment: float) -> float:
        """The stress at the bottom fibre under a sagging `moment`."""
        return BOTTOM_STRESS.value(**self._terms, M=finite("moment", moment), y_bottom=self.section.y_bottom)

    def cracking_moment(self, tensile_strength: float) -> float:
        """The sagging moment that brings the bottom to `tensile_strength`, which may be zero."""
        if finite("tensile_strength", tensile_strength) < 0:
            raise StructureError("tensile_strength cannot be negative")
        y_bottom = self.section.y_bottom
        return PRESTRESSED_CRACKING_MOMENT.value(**self._terms, f_t_prime=tensile_strength, y_bottom=y_bottom)

    @property
    def _terms(self) -> dict[str, float]:
        return {
            "P": self.force,
            "e": self.eccentricity,
            "A": self.section.area,
            "I": self.section.second_moment,
        }
