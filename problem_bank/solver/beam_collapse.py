"""Plastic collapse of a beam with one plastic moment throughout, under loads that rise together.

Hinges form in bending alone, and displacements are small. Sagging is positive.

>>> from problem_bank.solver.loads import LineLoad
>>> beam = Beam(length=1, supports={0: "fixed", 1: "roller"})
>>> collapse = beam_collapse(beam, [LineLoad(start=0, end=1, intensity=-1)], Mp=1)
>>> round(collapse.first_hinge_factor, 3), round(collapse.load_factor, 3)
(8.0, 11.657)
>>> [(round(hinge.at, 4), hinge.moment) for hinge in collapse.hinges]
[(0.0, -1.0), (0.5858, 1.0)]

The search closes in from both bounds. Given a limit on |M|, it adds self-stress to the elastic
diagram until that lies within the limit. If none will do, the sections that conflict make up a
mechanism, whose work equation gives a higher limit to try. The first limit that can be met thus
belongs to a mechanism and to a safe diagram, which proves it to be the true one.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problem_bank.solver.arguments import positive
from problem_bank.solver.beam_spans import Spans
from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import StructureError
from problem_bank.solver.loads import Load
from problem_bank.solver.piecewise import Piece, Piecewise, Side, denoised
from problem_bank.solver.polynomials import NOISE, added

#: How far, relatively, the diagram may exceed its limit when the search ends.
_TOLERANCE = 1e-10
#: A relative rotation or misfit smaller than this is rounding error.
_NEGLIGIBLE = 1e-9
#: Far more than any search needs; it is here so that none can hang.
_MAX_STEPS = 1000

Vector = NDArray[np.float64]


class PlasticHinge(NamedTuple):
    """`moment` is ±Mp, and `rotation`, the jump in slope, has the same sign.

    `side` matters only where the moment jumps: at a couple, or a support that restrains rotation.
    """

    at: float
    moment: float
    rotation: float
    side: Side


class BeamCollapse(NamedTuple):
    """The loads times `load_factor` turn the beam into a mechanism. Of several that tie, one is given.

    `hinges` run from left to right, scaled so that the largest rotation is 1, and `shape` is the upward
    movement that goes with them. `moment` is the diagram at collapse. Where a part that has not collapsed
    is still indeterminate, it is the diagram of least strain energy, which the beam truly has unless
    a hinge unloads or moves on the way.
    """

    first_hinge_factor: float
    first_hinge_at: float
    load_factor: float
    hinges: tuple[PlasticHinge, ...]
    shape: Piecewise
    moment: Piecewise


class _Section(NamedTuple):
    """A place where the moment, times `sign`, reaches its limit."""

    at: float
    side: Side
    sign: float


def beam_collapse(beam: Beam, loads: Iterable[Load], Mp: float) -> BeamCollapse:
    """The load factors at the first hinge and at collapse, the mechanism, and the moments in it."""
    Mp = positive("Mp", Mp)
    elastic = beam.solve(loads).moment
    first = elastic.peak()
    if first.value == 0:
        raise StructureError("the loads do not bend the beam, so it never collapses")
    search = _Search(beam.spans, elastic)
    limit, mechanism, amounts = search.run()
    moment = search.diagram(amounts, Mp / limit)
    rotations = search.rotations(_on_peaks(mechanism, moment))
    hinges = tuple(
        PlasticHinge(at, sign * Mp, sign * rotation, side) for (at, side, sign), rotation in rotations.items()
    )
    return BeamCollapse(
        Mp / abs(first.value), first.at, Mp / limit, hinges, _shape(beam.spans, hinges), moment
    )


class _Search:
    """Finds the least possible peak moment under the unfactored loads, which is Mp over the load factor."""

    def __init__(self, spans: Spans, elastic: Piecewise) -> None:
        self._spans = spans
        self._elastic = elastic
        self._stresses = np.array(spans.self_stresses).reshape(-1, 2 * len(spans.lengths))

    def run(self) -> tuple[float, list[_Section], Vector]:
        """The least limit on |M|, the hinges that set it, and the amounts of self-stress that meet it."""
        limit = 0.0
        mechanism: list[_Section] = []
        amounts = np.zeros(len(self._stresses))
        active: dict[_Section, float] = {}
        for _ in range(_MAX_STEPS):
            diagram = self.diagram(amounts)
            at, value = diagram.peak()
            if abs(value) <= limit * (1 + _TOLERANCE):
                return limit, mechanism, amounts
            side: Side = "left" if at > 0 and diagram.left(at) == value else "right"
            section = _Section(at, side, math.copysign(1, value))
            if rotations := self._pull_back(section, abs(value) - limit, amounts, active):
                work = sum(rotation * self._elastic_moment(hinge) for hinge, rotation in rotations.items())
                limit, mechanism = work / sum(rotations.values()), list(rotations)
                amounts, active = np.zeros_like(amounts), {}
        raise StructureError("the search for the collapse mechanism did not settle")

    def diagram(self, amounts: Vector, factor: float = 1.0) -> Piecewise:
        """The elastic moments plus these amounts of each self-stress, all times `factor`."""
        lines = self._spans.straight_lines((amounts @ self._stresses).tolist(), self._elastic.breaks)
        pieces = []
        for (start, end, terms, end_value), line in zip(self._elastic.pieces, lines, strict=True):
            factored = [factor * term for term in added(terms, line.coefficients)]
            pieces.append(Piece(start, end, factored, factor * (end_value + line.end_value)))
        return Piecewise(pieces, factor * self._elastic.noise)

    def rotations(self, hinges: Sequence[_Section]) -> dict[_Section, float]:
        """The sizes of the rotations with which `hinges` move as a mechanism: no self-stress does work."""
        if len(hinges) == 1:
            return {hinges[0]: 1.0}
        sizes = np.abs(np.linalg.svd(np.column_stack([self._normal(hinge) for hinge in hinges]))[2][-1])
        relative = zip(hinges, (sizes / sizes.max()).tolist(), strict=True)
        return {hinge: size for hinge, size in relative if size > _NEGLIGIBLE}

    def _pull_back(
        self, section: _Section, excess: float, amounts: Vector, active: dict[_Section, float]
    ) -> dict[_Section, float]:
        """Remove the `excess` at `section` for the least energy, or return the mechanism that forbids it.

        This is a step of Goldfarb and Idnani's dual method. It updates `amounts`, and `active`: the
        sections kept at the limit, with their plastic rotations.
        """
        normal, rotation = self._normal(section), 0.0
        while True:
            shares: dict[_Section, float] = {}
            direction = normal
            if active:
                normals = np.column_stack([self._normal(other) for other in active])
                fit = np.linalg.lstsq(normals, normal, rcond=None)[0]
                shares, direction = dict(zip(active, fit.tolist(), strict=True)), normal - normals @ fit
            relief = float(direction @ direction)
            can_move = relief > _NEGLIGIBLE**2 * float(normal @ normal)
            noise = _NEGLIGIBLE * max([1.0, *map(abs, shares.values())])
            unloading = {other: active[other] / share for other, share in shares.items() if share > noise}
            if not can_move and not unloading:
                return {section: 1.0} | {other: -share for other, share in shares.items() if share < -noise}
            needed = excess / relief if can_move else math.inf
            step = min([needed, *unloading.values()])
            if can_move:
                amounts -= step * direction
                excess -= step * relief
            rotation += step
            for other, share in shares.items():
                active[other] -= step * share
            if step == needed:
                active[section] = rotation
                return {}
            del active[min(unloading, key=unloading.__getitem__)]

    def _elastic_moment(self, section: _Section) -> float:
        at, side, sign = section
        return sign * (self._elastic.left(at) if side == "left" else self._elastic.right(at))

    def _normal(self, section: _Section) -> Vector:
        """How much a unit of each self-stress pushes `section` towards its limit."""
        span, fraction = _place(self._spans, section.at, section.side)
        ends = self._stresses[:, 2 * span : 2 * span + 2]
        normal: Vector = ends @ (section.sign * (1 - fraction), section.sign * fraction)
        return normal


def _on_peaks(mechanism: Iterable[_Section], moment: Piecewise) -> list[_Section]:
    """Move each hinge under a line load to where the shear is zero, and put the hinges in order.

    The load factor is stationary in a hinge's position, so the search finds the diagram more exactly.
    """
    peaks = [point.at for point in moment.critical_points()]
    moved = set()
    for hinge in mechanism:
        at = min(peaks, key=lambda peak: abs(peak - hinge.at))
        moved.add(
            hinge if at == hinge.at else hinge._replace(at=at, side="right" if at < hinge.at else "left")
        )
    return sorted(moved)


def _place(spans: Spans, at: float, side: Side) -> tuple[int, float]:
    """The span that contains a section, and the fraction of the way along it."""
    span = spans.span_beside(at, side)
    return span, (at - spans.positions[span]) / spans.lengths[span]


def _shape(spans: Spans, hinges: Sequence[PlasticHinge]) -> Piecewise:
    """The movement of the mechanism: the chord of each span, and a triangle for each hinge in it."""
    kinks = [(*_place(spans, hinge.at, hinge.side), hinge.rotation) for hinge in hinges]
    turns = [0.0] * (2 * len(spans.lengths))
    for span, fraction, rotation in kinks:
        turns[2 * span] += rotation * (1 - fraction)
        turns[2 * span + 1] += rotation * fraction
    heights = spans.deflections(turns)
    noise = NOISE * max(*spans.lengths, *map(abs, heights))

    def height(x: float) -> float:
        span, along = _place(spans, x, "right")
        sag = sum(
            rotation * min(along, fraction) * (1 - max(along, fraction))
            for kinked, fraction, rotation in kinks
            if kinked == span
        )
        return denoised(
            heights[span] * (1 - along) + heights[span + 1] * along - sag * spans.lengths[span], noise
        )

    corners = [(x, height(x)) for x in sorted({*spans.positions, *(hinge.at for hinge in hinges)})]
    return Piecewise(
        [Piece(a, b, (ya, (yb - ya) / (b - a)), yb) for (a, ya), (b, yb) in pairwise(corners)], noise
    )
