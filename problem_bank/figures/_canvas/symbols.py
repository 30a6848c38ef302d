"""The symbols that all drawers share: supports, forces, springs, dimensions, angles and footnotes."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from problem_bank.figures._canvas.geometry import DOWN, arc, between, heading, moved, polar
from problem_bank.figures._canvas.layout import text_width
from problem_bank.figures._canvas.sketch import THIN, Sketch
from problem_bank.figures.primitives import LABEL_SIZE, Ink, Point

FORCE_LENGTH = 32.0
FORCE_WEIGHT = 1.4
#: A component smaller than this share of a force is rounding error, as from the cosine of 90°.
NEGLIGIBLE = 1e-9
#: A shorter dimension has its arrows outside, and they are this long.
SHORT_DIMENSION, ARROW_TAIL = 15.0, 10.0
#: The size of notes, and of labels where many crowd together.
SMALL = 9.0
_ZIGZAGS = 10
_TIGHT_SIZE = 9.5  # of the text in a chain of dimensions that is short of room


def ground(sketch: Sketch, start: Point, end: Point) -> None:
    """A fixed surface, hatched on the right-hand side going from `start` to `end`."""
    sketch.line(start, end)
    count, slant = max(2, round(math.dist(start, end) / 4.5)), heading(start, end) - 0.75 * math.pi
    for index in range(1, count + 1):
        root = between(start, end, index / count)
        sketch.line(root, polar(root, 5.5, slant), weight=THIN)


def support(sketch: Sketch, at: Point, kind: str, towards: float = DOWN, *, lean: float = 0.0) -> None:
    """A "pin", "roller", "slider" or "fixed" support, with its ground in the direction `towards`.

    `lean` moves the base of a pin or roller sideways, out of the way of a steep member.
    """

    def point(across: float, depth: float) -> Point:
        return polar(polar(at, depth, towards), across + lean, towards + math.pi / 2)

    depth = 0.0
    if kind in ("pin", "roller"):
        depth = 12.0 if kind == "pin" else 9.0
        sketch.polygon(at, point(-7, depth), point(7, depth), fill="white")
        hinge(sketch, at, radius=1.9)
    elif kind == "slider":
        sketch.line(point(-10, 0), point(10, 0), weight=1.6)
    elif kind != "fixed":
        raise ValueError(f"no symbol for a support of the kind {kind!r}")
    if kind in ("roller", "slider"):
        for across in (-4.2, 4.2):
            sketch.disc(point(across, depth + 2.6), 2.2, fill="white", weight=0.8)
        depth += 5.2
    half = 14 if kind in ("fixed", "slider") else 9 if lean else 11
    ground(sketch, point(-half, depth), point(half, depth))


def hinge(sketch: Sketch, at: Point, *, radius: float = 2.6) -> None:
    sketch.disc(at, radius, fill="white", weight=0.9)


def force(
    sketch: Sketch,
    at: Point,
    direction: float,
    text: str,
    *,
    pulling: bool = False,
    length: float = FORCE_LENGTH,
    ink: Ink = "load",
) -> None:
    """An arrow along `direction` with its head at `at`, or with its tail there when `pulling`."""
    outwards = direction if pulling else direction + math.pi
    far = polar(at, length, outwards)
    sketch.arrow(*((at, far) if pulling else (far, at)), weight=FORCE_WEIGHT, ink=ink)
    sketch.label(text, far, sides=sides_facing(outwards), ink=ink)


def couple(sketch: Sketch, at: Point, *, anticlockwise: bool, facing: float, ink: Ink) -> None:
    """A curved arrow around `at`, bulging in the direction `facing`."""
    points = arc(at, 14, facing - 1.9, facing + 1.9)
    sketch.arrow(*(points if anticlockwise else points[::-1]), weight=FORCE_WEIGHT, ink=ink)


def dimension(sketch: Sketch, start: Point, end: Point, text: str, *, offset: float = 0.0) -> None:
    """A dimension line, `offset` to the left going from `start` to `end` (negative: right).

    An offset of a hundredth of a point leaves the line where it is, and only picks the side for the text.
    """
    dimensions(sketch, [start, end], [text], offset=offset)


def dimensions(sketch: Sketch, points: Sequence[Point], texts: Sequence[str], *, offset: float = 0.0) -> None:
    """A chain of dimensions between `points`, which lie in a line. See `dimension`."""
    along = heading(points[0], points[-1])
    outwards = along + math.copysign(math.pi / 2, offset)
    marks = [polar(point, abs(offset), outwards) for point in points]
    for point, mark in zip(points, marks, strict=True):
        root = polar(point, 3, outwards) if abs(offset) > 7 else polar(mark, -4, outwards)
        sketch.line(root, polar(mark, 4, outwards), weight=THIN)
    level = abs(math.sin(along)) < 0.01
    gaps = list(zip(pairwise(marks), texts, strict=True))
    tight = any(text_width(text) * LABEL_SIZE > math.dist(*ends) - 3 for ends, text in gaps)
    size = _TIGHT_SIZE if level and tight and len(gaps) > 1 else LABEL_SIZE
    sides = f"{sides_facing(outwards, 1)} {sides_facing(outwards + math.pi, 1)}"
    for (start, end), text in gaps:
        room = math.dist(start, end)
        if room > 14:
            sketch.arrow(start, end, weight=THIN, both=True)
        else:
            sketch.line(start, end, weight=THIN)
        # Text too wide for its gap stands beyond the ends of the witness lines.
        gap = 5.5 if level and text_width(text) * size > room - 3 else 2.5
        sketch.label(text, between(start, end), sides=sides, gap=gap, size=size, crowded="leader")


def dimension_line(sketch: Sketch, start: Point, end: Point) -> None:
    """Arrows between two points or, if there is no room, pointing in at them."""
    if math.dist(start, end) >= SHORT_DIMENSION:
        sketch.arrow(start, end, weight=THIN, both=True)
        return
    way = heading(start, end)
    sketch.arrow(polar(start, -ARROW_TAIL, way), start, weight=THIN)
    sketch.arrow(polar(end, ARROW_TAIL, way), end, weight=THIN)


def angle_mark(sketch: Sketch, at: Point, start: float, end: float, text: str, *, radius: float = 18) -> None:
    """An arc at `at` between two directions, labelled in or beside the angle."""
    sketch.line(*arc(at, radius, start, end), weight=THIN)
    middle = (start + end) / 2
    anchors = [polar(at, radius + further, middle) for further in (0, 8, 16)]
    sketch.label(text, *anchors, sides=sides_facing(middle, 3), gap=2, crowded="leader")


def sides_facing(direction: float, count: int = 5) -> str:
    """The `count` compass sides nearest to `direction`, for `Sketch.label`."""
    names = ("e", "ne", "n", "nw", "w", "sw", "s", "se")
    nearest = round(direction / (math.pi / 4))
    return " ".join(names[(nearest + turn) % 8] for turn in (0, -1, 1, -2, 2, -3, 3, 4)[:count])


def coil(sketch: Sketch, start: Point, end: Point) -> None:
    """A vertical spring."""
    first, last = between(start, end, 0.18), between(start, end, 0.82)
    turns = [moved(between(first, last, (n + 0.5) / _ZIGZAGS), 6 * (-1) ** n, 0) for n in range(_ZIGZAGS)]
    sketch.line(start, first, *turns, last, end)


def block(sketch: Sketch, corner: Point, opposite: Point, text: str) -> None:
    """A mass, with its label inside."""
    sketch.rectangle(corner, opposite, fill="light")
    sketch.label(text, between(corner, opposite), sides="c")


def footnotes(sketch: Sketch, notes: Iterable[str]) -> None:
    """Set `notes` as sentences under all that is drawn, breaking lines between them where possible."""
    left, bottom, right, _ = sketch.extent()
    width, below = min(max(right - left, 190), 330), ((left + right) / 2, bottom - 3)
    lines: list[str] = []
    for note in notes:
        too_long = text_width(note) * SMALL > width
        for piece in f"{note}.".split(" ") if too_long else [f"{note}."]:
            if lines and text_width(f"{lines[-1]} {piece}") * SMALL <= width:
                lines[-1] += f" {piece}"
            else:
                lines.append(piece)
    for number, line in enumerate(lines):
        sketch.label(line, moved(below, 0, -11.5 * number), sides="s", size=SMALL)
