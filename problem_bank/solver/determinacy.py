"""Classify a structure as a mechanism, determinate or indeterminate, by the rank of its equilibrium matrix.

Counting alone is fooled by a structure that has a restraint to spare in one place and lacks one in another:

>>> three_rollers = classify_beam(9000, {0: "roller", 4000: "roller", 9000: "roller"})
>>> three_rollers.reactions, three_rollers.by_counting, three_rollers.verdict
(3, 0, 'mechanism')
"""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank.solver.arguments import listed, mapping, positive
from problem_bank.solver.equilibrium import rank_of
from problem_bank.solver.errors import StructureError
from problem_bank.solver.frames import Frame
from problem_bank.solver.piecewise import add_station
from problem_bank.solver.plane import HELD
from problem_bank.solver.trusses import Truss


class Determinacy(NamedTuple):
    """`degree` counts the redundants, and `mechanisms` the independent ways to move without straining."""

    reactions: int
    degree: int
    mechanisms: int

    @property
    def verdict(self) -> Literal["mechanism", "determinate", "indeterminate"]:
        """A structure that can move is a mechanism, whatever redundants it has."""
        if self.mechanisms:
            return "mechanism"
        return "indeterminate" if self.degree else "determinate"

    @property
    def by_counting(self) -> int:
        """Unknowns less equations, such as m + r − 2j. It is the degree only if there is no mechanism."""
        return self.degree - self.mechanisms


def classify(structure: Truss | Frame) -> Determinacy:
    """The determinacy of a truss or a frame, under any load in its plane."""
    if not isinstance(structure, Truss | Frame):
        raise StructureError("classify takes a Truss or a Frame: for a beam, use classify_beam")
    matrix = structure.equilibrium_matrix()
    (equations, unknowns), rank = matrix.shape, rank_of(matrix)
    reactions = sum(len(HELD[kind]) for kind in structure.supports.values())
    return Determinacy(reactions, degree=unknowns - rank, mechanisms=equations - rank)


def classify_beam(length: float, supports: Mapping[float, str], hinges: Iterable[float] = ()) -> Determinacy:
    """The determinacy of a level beam, with supports as a `Frame` has them, placed from its left end.

    Horizontal reactions count, so a beam fixed at both ends has degree 3 and one on rollers alone can move.
    """
    stations = [0.0, positive("the length of a beam", length)]
    supports = mapping("supports", supports, '{0: "pin", 4000: "roller"}')
    kinds = {add_station(stations, x, "a support"): kind for x, kind in supports.items()}
    if len(kinds) < len(supports):
        raise StructureError("there are two supports at one place")
    hinged = [add_station(stations, x, "a hinge") for x in listed("hinges", hinges)]
    names = {x: f"x = {x!r}" for x in stations}
    return classify(
        Frame(
            joints={name: (x, 0) for x, name in names.items()},
            members=pairwise(names.values()),
            supports={names[x]: kind for x, kind in kinds.items()},
            hinges=[names[x] for x in hinged],
        )
    )
