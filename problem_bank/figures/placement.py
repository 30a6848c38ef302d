"""The search for a clear place for each label."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from problem_bank.figures.layout import ASCENT, DESCENT, Box, bounds, collisions, text_width
from problem_bank.figures.primitives import Ink, Label, Path, Point, Shape

#: The sides of a point on which a label may stand. "c" is on the point itself.
COMPASS: dict[str, Point] = {
    "n": (0, 1), "ne": (1, 1), "e": (1, 0), "se": (1, -1),
    "s": (0, -1), "sw": (-1, -1), "w": (-1, 0), "nw": (-1, 1), "c": (0, 0),
}  # fmt: skip

#: What a label does when it has no room: shift outwards, stand off on a leader line, or stay out.
Crowded = Literal["shift", "leader", "omit"]

_STEPS: dict[Crowded, tuple[float, ...]] = {"shift": (0, 4, 8, 13), "leader": (0, 3, 6), "omit": (0,)}
_LEADER_LENGTHS = (12, 18, 25, 33, 42, 52)
_LEADER_WEIGHT = 0.4
_CLEARANCE = 1.2  # kept free around a label


class Wish(NamedTuple):
    """The arguments of `Sketch.label`."""

    text: str
    anchors: Sequence[Point]
    sides: str
    gap: float
    size: float
    ink: Ink
    crowded: Crowded


def place(wish: Wish, placed: Sequence[tuple[Shape, Box]]) -> list[Shape]:
    """The label in the first free place, with its leader if any; failing that, in the least crowded."""
    half_width, half_height = text_width(wish.text) * wish.size / 2, (ASCENT + DESCENT) * wish.size / 2
    reach_x, reach_y = half_width + _CLEARANCE, half_height + _CLEARANCE

    def middle(anchor: Point, side: str, gap: float) -> Point:
        across, up = COMPASS[side]
        gap *= 0.7 if across and up else 1
        return anchor[0] + across * (half_width + gap), anchor[1] + up * (half_height + gap)

    def obstacles(x: float, y: float) -> int:
        return len(collisions((x - reach_x, y - reach_y, x + reach_x, y + reach_y), placed))

    def label(x: float, y: float) -> Label:
        return Label(wish.text, (x, y + DESCENT * wish.size - half_height), wish.size, wish.ink)

    sides = wish.sides.split()
    best, fewest = wish.anchors[0], math.inf
    for further in _STEPS[wish.crowded]:
        for anchor in wish.anchors:
            for side in sides:
                spot = middle(anchor, side, wish.gap + further)
                count = obstacles(*spot)
                if not count:
                    return [label(*spot)]
                if count < fewest:
                    best, fewest = spot, count
    if wish.crowded == "leader":
        anchor = wish.anchors[0]
        texts = [box for shape, box in placed if isinstance(shape, Label)]
        for length in _LEADER_LENGTHS:
            for side in [side for side in dict.fromkeys([*sides, *COMPASS]) if side != "c"]:
                across, up = COMPASS[side]
                reach = (length - 1.5) * (0.7 if across and up else 1)
                tip = anchor[0] + across * reach, anchor[1] + up * reach
                spot, leader = middle(anchor, side, length), Path((anchor, tip), _LEADER_WEIGHT, ink=wish.ink)
                if not obstacles(*spot) and not _cuts(leader, texts):
                    return [leader, label(*spot)]
    return [] if wish.crowded == "omit" else [label(*best)]


def broken(guide: Path, texts: Sequence[Box]) -> list[Path]:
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
