"""Straight beams, determinate or not, with overhangs, internal hinges and steps in stiffness.

x runs from the left end. Forces and deflections are positive upwards and rightwards, and couples and
slopes anticlockwise. Sagging and tension are positive, dM/dx = V and EI·y″ = M.

>>> from problem_bank.solver.loads import LineLoad
>>> beam = Beam(length=8000, EI=2e13, supports={0: "fixed", 8000: "roller"})
>>> result = beam.solve([LineLoad(start=0, end=8000, intensity=-10)])
>>> round(result.reaction(0).force), round(result.moment(0)), result.moment(8000)
(50000, -80000000, 0.0)
>>> [round(number, 2) for number in result.deflection.peak()]
[4627.72, -11.09]
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from problem_bank.solver.arguments import ReadOnly, listed, mapping, one_of, positive
from problem_bank.solver.beam_result import BeamResult
from problem_bank.solver.beam_spans import Node, Spans
from problem_bank.solver.errors import MechanismError, StructureError
from problem_bank.solver.loads import Load
from problem_bank.solver.piecewise import add_station
from problem_bank.solver.plane import HELD

_SUPPORT_KINDS = ("pin", "roller", "slider", "fixed")


@dataclass(frozen=True)
class Beam:
    """A beam on `supports`, {x: "pin" | "roller" | "slider" | "fixed"}, with internal `hinges`.

    A slider holds rotation and horizontal movement, but not deflection. `EI` is one number, or
    {x: EI from x onwards} starting at 0. Without it the beam counts as uniform, and gives its
    forces but no slopes or deflections. The attributes keep the very numbers that were given.
    """

    length: float
    EI: float | Mapping[float, float] | None = None
    supports: Mapping[float, str] = field(default_factory=dict)
    hinges: Sequence[float] = ()
    spans: Spans = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        length = positive("the length of a beam", self.length)
        supports = mapping("supports", self.supports, '{0: "pin", 4000: "roller"}')
        # Copies, so that the beam cannot change under its own analysis.
        object.__setattr__(self, "supports", ReadOnly(supports))
        object.__setattr__(self, "hinges", listed("hinges", self.hinges))
        stations = [0.0, length]
        nodes = self._nodes(stations)
        if isinstance(self.EI, Mapping):
            object.__setattr__(self, "EI", ReadOnly(self.EI))
            steps = _steps(self.EI, stations)
        else:
            steps = [(0.0, 1.0 if self.EI is None else positive("EI", self.EI))]
        object.__setattr__(self, "spans", Spans(nodes, steps))

    def solve(self, loads: Iterable[Load]) -> BeamResult:
        """The reactions and diagrams under `loads`."""
        return BeamResult(self, loads)

    def _nodes(self, stations: list[float]) -> list[Node]:
        if not self.supports:
            raise MechanismError("the beam is a mechanism: it has no supports")
        nodes: dict[float, Node] = {}
        for x, kind in self.supports.items():
            held = HELD[one_of("a support", kind, _SUPPORT_KINDS)]
            at = add_station(stations, x, "a support")
            if at in nodes:
                raise StructureError(f"there are two supports at {at:g}")
            nodes[at] = Node(
                at, holds_horizontal=0 in held, holds_deflection=1 in held, holds_rotation=2 in held
            )
        for x in self.hinges:
            at = add_station(stations, x, "a hinge")
            node = nodes.get(at, Node(at))
            if at in (stations[0], stations[-1]):
                raise StructureError(f"the hinge at {at:g} is at an end of the beam, where it joins nothing")
            if node.hinge:
                raise StructureError(f"there are two hinges at {at:g}")
            if node.holds_rotation:
                raise StructureError(f"the hinge at {at:g} is on a support that holds rotation")
            nodes[at] = node._replace(hinge=True)
        return [nodes.get(at) or Node(at) for at in stations]


def _steps(EI: Mapping[float, float], stations: list[float]) -> list[tuple[float, float]]:
    steps: dict[float, float] = {}
    for x, stiffness in EI.items():
        at = add_station(stations, x, "a step in EI")
        if at in steps:
            raise StructureError(f"there are two values of EI from {at:g}")
        if at == stations[-1]:
            raise StructureError(f"EI is given from {at:g} onwards, where the beam ends")
        steps[at] = positive("EI", stiffness)
    if 0 not in steps:
        raise StructureError("a stepped EI needs a value from 0 onwards")
    return sorted(steps.items())
