"""Plastic collapse of a rectangular portal, by the work equation of each mechanism.

    H → B───C───D      V acts downwards at C, and H rightwards at B. Moments and hinge rotations
        │       │      are positive when they open the inside face. Hinges form in bending alone,
        A       E      and displacements are small.

>>> collapse = Portal(span=8000, height=4000, beam_Mp=120e6, feet="fixed").collapse(V=50e3, H=40e3)
>>> {name: mechanism.load_factor for name, mechanism in collapse.mechanisms.items()}
{'beam': 2.4, 'sway': 3.0, 'combined': 2.0}
>>> collapse.governing.name, list(collapse.governing.hinges), collapse.moments["B"]
('combined', ['A', 'C', 'D', 'E'], -40000000.0)
"""

from __future__ import annotations

import math
from typing import NamedTuple

from problem_bank.solver.arguments import finite, one_of, positive
from problem_bank.solver.errors import StructureError
from problem_bank.solver.plane import Vector

FEET = {"pinned": "pin", "fixed": "fixed"}
#: Load factors or moments this close, relatively, are equal.
_TIE = 1e-10


class PortalMechanism(NamedTuple):
    """One way to collapse. Rotations, displacements and work are all per unit of a small angle θ.

    θ is the lean of the columns or, in the beam mechanism, the rotation of BC. `hinges` has the rotation
    of each plastic hinge; a pinned foot is not one. `load_factor` is infinite if the loads do no work.
    """

    name: str
    hinges: dict[str, float]
    displacements: dict[str, Vector]
    internal_work: float
    external_work: float

    @property
    def load_factor(self) -> float:
        """The multiple of the loads whose work the hinges just absorb."""
        return self.internal_work / self.external_work if self.external_work else math.inf


class PortalCollapse(NamedTuple):
    """`mechanisms` are "beam", "sway" and "combined"; of two that tie, the earlier governs.

    `moments` balance the factored loads and nowhere exceed the plastic moment. They are the only such
    set, unless the beam alone collapses above fixed feet: then the feet are given equal shares of H.
    """

    portal: Portal
    V: float
    H: float
    mechanisms: dict[str, PortalMechanism]
    governing: PortalMechanism
    moments: dict[str, float]

    @property
    def load_factor(self) -> float:
        """The multiple of V and H at which the portal collapses."""
        return self.governing.load_factor

    @property
    def moments_are_determinate(self) -> bool:
        """Are `moments` the only set that the collapse allows?"""
        tied = math.isclose(self.mechanisms["combined"].load_factor, self.load_factor, rel_tol=_TIE)
        return self.governing.name != "beam" or self.portal.feet == "pinned" or tied


class Portal:
    """`feet` are "pinned" or "fixed". C is `load_at` from B, or at midspan. Columns default to `beam_Mp`.

    `joints`, `members` and `supports` are as a `Frame` takes them. `plastic_moments` has what each joint
    can carry: a hinge at the eaves forms in the weaker of beam and column.
    """

    def __init__(
        self,
        span: float,
        height: float,
        beam_Mp: float,
        column_Mp: float | None = None,
        *,
        feet: str,
        load_at: float | None = None,
    ) -> None:
        self.span, self.height = positive("the span", span), positive("the height", height)
        self.beam_Mp = positive("the beam's plastic moment", beam_Mp)
        self.column_Mp = positive("the columns' plastic moment", beam_Mp if column_Mp is None else column_Mp)
        self.feet = one_of("feet", feet, FEET)
        self.load_at = self.span / 2 if load_at is None else finite("the position of V", load_at)
        if not 0 < self.load_at < self.span:
            raise StructureError(f"V must act between the columns, not at {self.load_at:g} of {self.span:g}")

        L, h = self.span, self.height
        self.joints = {"A": (0.0, 0.0), "B": (0.0, h), "C": (self.load_at, h), "D": (L, h), "E": (L, 0.0)}
        self.members = (("A", "B"), ("B", "C"), ("C", "D"), ("D", "E"))
        self.supports = dict.fromkeys("AE", FEET[feet])
        foot, eaves = self.column_Mp if feet == "fixed" else 0.0, min(self.beam_Mp, self.column_Mp)
        self.plastic_moments = {"A": foot, "B": eaves, "C": self.beam_Mp, "D": eaves, "E": foot}

    def collapse(self, V: float, H: float) -> PortalCollapse:
        """Collapse as V and H grow in proportion. V is downwards; a negative H acts leftwards."""
        V, H = finite("V", V), finite("H", H)
        if V < 0:
            raise StructureError(f"V is the size of the downward load, and cannot be {V:g}")
        if V == H == 0:
            raise StructureError("the portal carries no load, so it never collapses")
        a, b = self.load_at, self.span - self.load_at
        # Combined, the beam drops just so far that the windward eaves keep their right angle.
        lean, drop = (1.0, a) if H >= 0 else (-1.0, b)
        mechanisms = {
            "beam": self._mechanism("beam", V, H, lean=0.0, drop=a),
            "sway": self._mechanism("sway", V, H, lean=lean, drop=0.0),
            "combined": self._mechanism("combined", V, H, lean=lean, drop=drop),
        }
        least = min(mechanism.load_factor for mechanism in mechanisms.values())
        governing = next(each for each in mechanisms.values() if each.load_factor <= least * (1 + _TIE))
        return PortalCollapse(self, V, H, mechanisms, governing, self._moments(governing, V, H))

    def _mechanism(self, name: str, V: float, H: float, *, lean: float, drop: float) -> PortalMechanism:
        """The columns turn clockwise by `lean`, and C goes down by `drop`."""
        left, right = drop / self.load_at, drop / (self.span - self.load_at)
        turns = {"A": -lean, "B": lean - left, "C": left + right, "D": -lean - right, "E": lean}
        hinges = {joint: turn for joint, turn in turns.items() if turn and self.plastic_moments[joint]}
        sway, still = lean * self.height, (0.0, 0.0)
        displacements = {"A": still, "B": (sway, 0.0), "C": (sway, 0.0 - drop), "D": (sway, 0.0), "E": still}
        internal = sum(self.plastic_moments[joint] * abs(turn) for joint, turn in hinges.items())
        return PortalMechanism(name, hinges, displacements, internal, V * drop + H * sway)

    def _moments(self, mechanism: PortalMechanism, V: float, H: float) -> dict[str, float]:
        """The hinges carry their plastic moments, and equilibrium of the beam or of sway gives the rest."""
        M = dict.fromkeys(self.joints, 0.0)
        for joint, turn in mechanism.hinges.items():
            M[joint] = math.copysign(self.plastic_moments[joint], turn)
        a, b = self.load_at, self.span - self.load_at
        overturning = mechanism.load_factor * H * self.height  # = −M_A + M_B − M_D + M_E
        if mechanism.name == "sway":
            M["C"] = (mechanism.load_factor * V * a * b + M["B"] * b + M["D"] * a) / self.span
        elif mechanism.name == "beam":
            M["A"], M["E"] = -overturning / 2, overturning / 2
        elif H >= 0:
            M["B"] = overturning + M["A"] + M["D"] - M["E"]
        else:
            M["D"] = M["B"] - M["A"] + M["E"] - overturning
        noise = _TIE * max(self.beam_Mp, self.column_Mp)
        return {joint: moment if abs(moment) > noise else 0.0 for joint, moment in M.items()}
