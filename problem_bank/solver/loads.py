"""Loads on a beam. Positions run from its left end; upwards, rightwards and anticlockwise are positive.

A load keeps the given values, not float copies, so that a figure can label it in their own units.

>>> load = LineLoad(start=0, end=3000, intensity=0, end_intensity=-10)
>>> load.resultant, load.centroid
(-15000.0, 2000.0)
"""

from collections.abc import Iterable
from dataclasses import dataclass

from problem_bank.solver.arguments import finite, listed
from problem_bank.solver.errors import StructureError
from problem_bank.solver.polynomials import NOISE


@dataclass(frozen=True)
class PointLoad:
    """A force at one point: `force` is upwards, and `horizontal` rightwards along the beam's axis."""

    at: float
    force: float
    horizontal: float = 0

    def __post_init__(self) -> None:
        finite("the position of a point load", self.at)
        finite("the force of a point load", self.force)
        finite("the horizontal force of a point load", self.horizontal)


@dataclass(frozen=True)
class Couple:
    """An applied moment, anticlockwise."""

    at: float
    moment: float

    def __post_init__(self) -> None:
        finite("the position of a couple", self.at)
        finite("the moment of a couple", self.moment)


@dataclass(frozen=True)
class LineLoad:
    """An upward force per length: uniform, or linear from `intensity` to `end_intensity`."""

    start: float
    end: float
    intensity: float
    end_intensity: float | None = None

    def __post_init__(self) -> None:
        start = finite("the start of a line load", self.start)
        end = finite("the end of a line load", self.end)
        if end <= start:
            raise StructureError(f"a line load must end after it starts, not run from {start:g} to {end:g}")
        finite("the intensity of a line load", self.intensity)
        if self.end_intensity is not None:
            finite("the end intensity of a line load", self.end_intensity)

    @property
    def intensities(self) -> tuple[float, float]:
        """The intensity at the start and at the end."""
        last = self.intensity if self.end_intensity is None else self.end_intensity
        return float(self.intensity), float(last)

    @property
    def resultant(self) -> float:
        """The total upward force."""
        first, last = self.intensities
        if abs(first + last) <= NOISE * abs(first):
            return 0.0
        return (first + last) / 2 * (float(self.end) - float(self.start))

    @property
    def centroid(self) -> float:
        """Where the resultant acts, from the left end of the beam."""
        if self.resultant == 0:
            raise StructureError("a line load with no resultant has no centroid")
        first, last = self.intensities
        start, end = float(self.start), float(self.end)
        return start + (end - start) * (first + 2 * last) / (3 * (first + last))


Load = PointLoad | Couple | LineLoad


def checked_loads(loads: Iterable[Load]) -> tuple[Load, ...]:
    loads = listed("loads", loads)
    for load in loads:
        if not isinstance(load, Load):
            raise StructureError(f"a load is a PointLoad, a Couple or a LineLoad, not {load!r}")
    return loads
