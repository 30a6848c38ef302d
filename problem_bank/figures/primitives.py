"""What a figure is made of. Lengths are points on paper, from the bottom left, with y upwards."""

from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]

#: "load" and "result" are colours on a screen, so no meaning may rest on them alone.
Ink = Literal["black", "grey", "load", "result"]
#: "ink" fills with the outline's own colour.
Fill = Literal["none", "white", "light", "medium", "ink"]

LABEL_SIZE = 10.5
#: A script's size, and the shift of its baseline, as shares of the label's size.
SCRIPT_SCALE = 0.72
SCRIPT_SHIFTS = {"": 0.0, "sub": -0.2, "sup": 0.38}
DASHES = (4.0, 2.5)
#: Wider than this, a figure no longer fits the page, and its labels are too small on a phone.
MAX_WIDTH = 420.0
MAX_HEIGHT = 460.0


@dataclass(frozen=True, slots=True)
class Path:
    """A line through `points`; closed, a polygon. With no weight it has no outline."""

    points: tuple[Point, ...]
    weight: float = 1.0
    closed: bool = False
    dashed: bool = False
    ink: Ink = "black"
    fill: Fill = "none"


@dataclass(frozen=True, slots=True)
class Disc:
    centre: Point
    radius: float
    weight: float = 1.0
    dashed: bool = False
    ink: Ink = "black"
    fill: Fill = "none"


@dataclass(frozen=True, slots=True)
class Label:
    """Level text, with simple maths. `at` is the middle of its baseline."""

    text: str
    at: Point
    size: float = LABEL_SIZE
    ink: Ink = "black"


Shape = Path | Disc | Label


@dataclass(frozen=True, slots=True)
class Figure:
    """Shapes in drawing order. `description` tells a reader who cannot see them all that they show."""

    width: float
    height: float
    description: str
    shapes: tuple[Shape, ...]
    span: tuple[float, float] | None = None  # a beam's two ends, so that a diagram can line up below
