"""Typeset content as nested boxes, which can be measured, cached and used on any page of any PDF.

Lengths are points. A box's origin is the left end of its baseline, and y is upwards.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.printing.typesetting.fonts import Font

BLACK, GREY, PALE = 0.0, 0.35, 0.7


class Text(NamedTuple):
    x: float
    y: float
    text: str
    font: Font
    size: float
    grey: float = BLACK


class At(NamedTuple):
    x: float
    y: float
    box: Box
    scale: float = 1.0


class Image(NamedTuple):
    """A PNG or JPEG file with its bottom left corner at the origin."""

    digest: str
    data: str  # in Base64
    width: float
    height: float


class Flaw(NamedTuple):
    """Prints nothing, but adds its message to the warnings of any print job that uses the box."""

    message: str


#: A string is PDF path operators. It sets its own colours and line width.
Item = Text | At | Image | Flaw | str


@dataclass(frozen=True, slots=True, eq=False)
class Box:
    width: float
    ascent: float
    descent: float
    items: Sequence[Item] = ()

    @property
    def height(self) -> float:
        return self.ascent + self.descent


def placed(*places: tuple[float, float, Box], width: float | None = None) -> Box:
    """One box around boxes whose origins are at the given x and y."""
    return Box(
        max(x + box.width for x, _, box in places) if width is None else width,
        max(y + box.ascent for _, y, box in places),
        max(box.descent - y for _, y, box in places),
        [At(*place) for place in places],
    )


def beside(*boxes: Box, gap: float = 0) -> Box:
    """Left to right, on one baseline."""
    places, x = [], 0.0
    for box in boxes:
        places.append((x, 0.0, box))
        x += box.width + gap
    return placed(*places)


def stacked(boxes: Iterable[Box], gap: float = 0) -> Box:
    """Top to bottom, with the baseline of the first."""
    first, *others = boxes
    places, y = [(0.0, 0.0, first)], -first.descent
    for box in others:
        places.append((0.0, y - gap - box.ascent, box))
        y -= gap + box.height
    return placed(*places) if others else first


def aligned(box: Box, width: float, share: float) -> Box:
    """`box` within `width`, shrunk if need be: at the left for a `share` of 0, centred for 0.5."""
    box = fitted(box, width)
    return placed(((width - box.width) * share, 0, box), width=width)


def fitted(box: Box, width: float) -> Box:
    return box if box.width <= width else scaled(box, width / box.width)


def scaled(box: Box, scale: float) -> Box:
    return Box(box.width * scale, box.ascent * scale, box.descent * scale, [At(0, 0, box, scale)])


def line(x0: float, y0: float, x1: float, y1: float, weight: float = 0.5, grey: float = BLACK) -> str:
    return f"{grey} G {weight} w {x0:.2f} {y0:.2f} m {x1:.2f} {y1:.2f} l S"


def rule(width: float, weight: float = 0.5, grey: float = BLACK) -> Box:
    return Box(width, 0, 0, [line(0, 0, width, 0, weight, grey)])


def frame(width: float, ascent: float, descent: float) -> Box:
    """An empty rectangle, to be written in."""
    return Box(width, ascent, descent, [f"0 G 0.7 w 0 {-descent} {width:.2f} {ascent + descent} re S"])
