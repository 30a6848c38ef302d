"""The extent of shapes, labels and groups of points, and collisions between them."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from problem_bank.figures.primitives import SCRIPT_SCALE, Disc, Label, Path, Point, Shape
from problem_bank.markup import runs

#: left, bottom, right, top
Box = tuple[float, float, float, float]

#: How far type reaches above and below its baseline, as fractions of its size.
ASCENT, DESCENT = 0.72, 0.2

# Widths in the label face, STIX Two Text, in ems and rounded up.
_WIDTHS = {
    letter: width
    for width, letters in {
        0.25: " \u00a0.,:;'",
        0.3: "ijl·′",
        0.4: "ft()[]-rsIJ/εζξτ",
        0.5: "cegvxyz0123456789°γδκνχ",
        0.55: "abdkopqSβηθλρσ",
        0.65: "hnuFLPBETYZµαμπφψΓΣ",
        0.95: "mMW",
    }.items()
    for letter in letters
}
_OTHER_WIDTH = 0.8


@lru_cache(maxsize=8192)
def text_width(text: str) -> float:
    """The width of a label's text, in ems."""
    return sum(
        sum(_WIDTHS.get(letter, _OTHER_WIDTH) for letter in run.text)
        * (SCRIPT_SCALE if run.shift else 1)
        * (1.06 if run.bold else 1)
        for run in runs(text)
    )


def bounds(shape: Shape) -> Box:
    if isinstance(shape, Path):
        if len(shape.points) == 2:  # most paths are, and this way takes a third of the time
            (x0, y0), (x1, y1) = shape.points
            left, right = (x0, x1) if x0 < x1 else (x1, x0)
            return (left, y0, right, y1) if y0 < y1 else (left, y1, right, y0)
        xs, ys = zip(*shape.points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)
    if isinstance(shape, Disc):
        (x, y), radius = shape.centre, shape.radius
        return x - radius, y - radius, x + radius, y + radius
    (x, y), half = shape.at, text_width(shape.text) * shape.size / 2
    return x - half, y - DESCENT * shape.size, x + half, y + ASCENT * shape.size


def enclosing(*boxes: Box) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


def scale_to_fit(points: Iterable[Point], width: float, height: float) -> float:
    """Points on paper per mm, the same both ways, at which `points` just fill width by height."""
    xs, ys = zip(*points, strict=True)
    return float(1 / max((max(xs) - min(xs)) / width, (max(ys) - min(ys)) / height))


def middle_of(points: Iterable[Point]) -> Point:
    xs, ys = zip(*points, strict=True)
    return sum(xs) / len(xs), sum(ys) / len(ys)


def collisions(box: Box, others: Iterable[tuple[Shape, Box]]) -> list[Shape]:
    """The shapes, each given with its bounds, whose ink enters `box`. Shading does not count."""
    left, bottom, right, top = box
    return [
        shape
        for shape, (x0, y0, x1, y1) in others
        if x0 < right and x1 > left and y0 < top and y1 > bottom and _enters(shape, box)
    ]


def _enters(shape: Shape, box: Box) -> bool:
    if isinstance(shape, Label):
        return True
    if not shape.weight and shape.fill != "ink":
        return False
    if isinstance(shape, Disc):
        (x, y), (left, bottom, right, top) = shape.centre, box
        nearest = math.hypot(max(left - x, 0, x - right), max(bottom - y, 0, y - top))
        farthest = math.hypot(max(x - left, right - x), max(y - bottom, top - y))
        return nearest < shape.radius and (shape.radius < farthest or shape.fill == "ink")
    points = (*shape.points, shape.points[0]) if shape.closed else shape.points
    return any(_crosses(start, end, box) for start, end in pairwise(points))


def _crosses(start: Point, end: Point, box: Box) -> bool:
    (x0, y0), (x1, y1), (left, bottom, right, top) = start, end, box
    if max(x0, x1) <= left or min(x0, x1) >= right or max(y0, y1) <= bottom or min(y0, y1) >= top:
        return False
    # The line passes through unless all four corners lie on one side of it.
    sides = [(x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x in (left, right) for y in (bottom, top)]
    return min(sides) < 0 < max(sides)
