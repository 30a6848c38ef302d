"""Find a place for each label that is clear of lines and of other labels."""

import math
from collections.abc import Sequence
from itertools import chain, product
from typing import Literal, NamedTuple

from problem_bank.figures._canvas.layout import ASCENT, DESCENT, Box, bounds, collisions, text_width
from problem_bank.figures.primitives import Ink, Label, Path, Point, Shape

#: The sides of a point on which a label may stand. "c" is on the point itself.
COMPASS: dict[str, Point] = {
    "n": (0, 1), "ne": (1, 1), "e": (1, 0), "se": (1, -1),
    "s": (0, -1), "sw": (-1, -1), "w": (-1, 0), "nw": (-1, 1), "c": (0, 0),
}  # fmt: skip

#: What a label does when it has no room: shift outwards, stand off on a leader line, or be left out.
#: A "pointer" always has a leader, for where it would otherwise be unclear what the label names.
Crowded = Literal["shift", "leader", "omit", "pointer"]

_STEPS: dict[Crowded, tuple[float, ...]] = {
    "shift": (0, 4, 8, 13),
    "leader": (0, 3, 6),
    "omit": (0,),
    "pointer": (),
}
_SLANTING = ("ne", "nw", "se", "sw")
_LEADER_LENGTHS = (12, 18, 25, 33, 42, 52)
_LEADER_WEIGHT = 0.4
_MAX_RETRIES = 4
_CLEARANCE = 1.2  # kept free around a label

#: What is on the paper so far, each shape with its bounds.
Placed = list[tuple[Shape, Box]]


class LabelRequest(NamedTuple):
    """The arguments of `Sketch.label`."""

    text: str
    anchors: Sequence[Point]
    sides: str
    gap: float
    size: float
    ink: Ink
    crowded: Crowded


def place(requests: Sequence[LabelRequest], drawn: Placed) -> Placed:
    """`drawn` with the labels added. If some find no room, try again with those placed first."""
    urgent: list[LabelRequest] = []
    placed, blocked = _place_in_turn(urgent, requests, drawn)
    for _ in range(_MAX_RETRIES):
        if not blocked:
            break
        urgent = [*blocked, *(request for request in urgent if request not in blocked)]
        placed, blocked = _place_in_turn(urgent, requests, drawn)
    return placed


def _place_in_turn(
    urgent: Sequence[LabelRequest], requests: Sequence[LabelRequest], drawn: Placed
) -> tuple[Placed, list[LabelRequest]]:
    """Place the `urgent` labels, then the others, with optional ones last. Also return those blocked."""
    placed, blocked = list(drawn), []
    needed = [each for each in requests if each.crowded != "omit" and each not in urgent]
    optional = [each for each in requests if each.crowded == "omit"]
    for group in (*([request] for request in urgent), needed, optional):
        waiting = []
        for request in group:
            label, clear = _nearby(request, placed)
            if clear or request.crowded == "shift":
                placed.append((label, bounds(label)))
            elif request.crowded != "omit":
                waiting.append((request, label))
        for request, least_crowded in waiting:
            shapes = _on_leader(request, placed)
            placed += [(shape, bounds(shape)) for shape in shapes or [least_crowded]]
            blocked += [] if shapes else [request]
    return placed, blocked


def _nearby(request: LabelRequest, placed: Placed) -> tuple[Label, bool]:
    """The label at the first clear place near an anchor, or the least crowded, and whether it is clear."""
    best, fewest = _label(request, request.anchors[0], "c", 0), math.inf
    for further, anchor, side in product(_STEPS[request.crowded], request.anchors, request.sides.split()):
        label = _label(request, anchor, side, request.gap + further)
        count = _obstacles(label, placed)
        if not count:
            return label, True
        if count < fewest:
            best, fewest = label, count
    return best, False


def _on_leader(request: LabelRequest, placed: Placed) -> list[Shape]:
    """A leader and its label, on a side that was asked for if that needs no long leader."""
    texts = [box for shape, box in placed if isinstance(shape, Label)]
    # A slanting leader is not mistaken for a part of the drawing.
    asked = [side for side in request.sides.split() if side in _SLANTING] or request.sides.split()
    tries = chain(
        product(_LEADER_LENGTHS[:3], asked),
        product(_LEADER_LENGTHS[:4], _SLANTING),
        product(_LEADER_LENGTHS, COMPASS),
    )
    for (length, side), anchor in product(tries, request.anchors[:3]):
        across, up = _offset(side, length - 1.5)
        leader = Path((anchor, (anchor[0] + across, anchor[1] + up)), _LEADER_WEIGHT, ink=request.ink)
        label = _label(request, anchor, side, length)
        if side != "c" and not _obstacles(label, placed) and not _cuts(leader, texts):
            return [leader, label]
    return []


def _offset(side: str, distance: float) -> Point:
    across, up = COMPASS[side]
    distance *= 0.7 if across and up else 1
    return across * distance, up * distance


def _label(request: LabelRequest, anchor: Point, side: str, gap: float) -> Label:
    (across, up), (dx, dy) = COMPASS[side], _offset(side, gap)
    x = anchor[0] + dx + across * text_width(request.text) * request.size / 2
    y = anchor[1] + dy + ((up - 1) * (ASCENT + DESCENT) / 2 + DESCENT) * request.size
    return Label(request.text, (x, y), request.size, request.ink)


def _obstacles(label: Label, placed: Placed) -> int:
    left, bottom, right, top = bounds(label)
    return len(
        collisions((left - _CLEARANCE, bottom - _CLEARANCE, right + _CLEARANCE, top + _CLEARANCE), placed)
    )


def split_guide(guide: Path, texts: Sequence[Box]) -> list[Path]:
    """The parts of a level or upright line that stay clear of the boxes `texts`."""
    first, last = sorted(guide.points)
    along = int(first[0] == last[0])
    across, fixed = 1 - along, first[1 - along]
    gaps = sorted(
        (box[along] - 1.5, box[along + 2] + 1.5)
        for box in texts
        if box[across] - 1.5 < fixed < box[across + 2] + 1.5
    )
    pieces, start = [], first[along]
    for low, high in [*gaps, (last[along], last[along])]:
        end = min(low, last[along])
        if end - start > 2:
            points = ((fixed, start), (fixed, end)) if along else ((start, fixed), (end, fixed))
            pieces.append(Path(points, guide.weight, ink=guide.ink))
        start = max(start, high)
    return pieces


def _cuts(line: Path, texts: Sequence[Box]) -> bool:
    drawn = [(line, bounds(line))]
    return any(collisions((x0 - 0.5, y0 - 0.5, x1 + 0.5, y1 + 0.5), drawn) for x0, y0, x1, y1 in texts)
