"""The `Sketch` that every drawer draws on: lines, labels, and the symbols of structural drawing."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from problem_bank.figures._canvas.geometry import DOWN, arc, between, heading, moved, polar
from problem_bank.figures._canvas.layout import Box, bounds, enclosing, text_width
from problem_bank.figures._canvas.placement import Crowded, LabelRequest, Placed, place, split_guide
from problem_bank.figures.primitives import LABEL_SIZE, Disc, Figure, Fill, Ink, Label, Path, Point, Shape
from problem_bank.markup import plain

FAINT, THIN, NORMAL, THICK = 0.3, 0.5, 1.0, 1.8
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
_MARGIN = 4.0


class Sketch:
    """A figure being drawn, in points, with y upwards and the origin anywhere."""

    def __init__(self) -> None:
        self._shapes: list[Path | Disc] = []
        self._requests: list[LabelRequest] = []
        self._guides: list[Path] = []
        self._placed: Placed = []

    def line(self, *points: Point, weight: float = NORMAL, dashed: bool = False, ink: Ink = "black") -> None:
        self._shapes.append(Path(points, weight, False, dashed, ink))

    def polygon(
        self,
        *points: Point,
        fill: Fill = "none",
        weight: float = NORMAL,
        dashed: bool = False,
        ink: Ink = "black",
    ) -> None:
        self._shapes.append(Path(points, weight, True, dashed, ink, fill))

    def rectangle(
        self, corner: Point, opposite: Point, *, fill: Fill = "none", weight: float = NORMAL
    ) -> None:
        (x0, y0), (x1, y1) = corner, opposite
        self.polygon((x0, y0), (x1, y0), (x1, y1), (x0, y1), fill=fill, weight=weight)

    def disc(
        self,
        centre: Point,
        radius: float,
        *,
        fill: Fill = "none",
        weight: float = NORMAL,
        dashed: bool = False,
        ink: Ink = "black",
    ) -> None:
        self._shapes.append(Disc(centre, radius, weight, dashed, ink, fill))

    def dot(self, centre: Point, radius: float, *, ink: Ink = "black") -> None:
        self.disc(centre, radius, fill="ink", weight=0, ink=ink)

    def arrow(self, *points: Point, weight: float = NORMAL, ink: Ink = "black", both: bool = False) -> None:
        """A straight or curved line with a head at its last point, or at `both` ends."""
        shaft, head = list(points), 3.6 + 2.8 * weight
        for _ in range(2 if both else 1):
            tip = shaft.pop()
            while len(shaft) > 1 and math.dist(shaft[-1], tip) < head:
                shaft.pop()
            back = heading(tip, shaft[-1])
            self.polygon(
                tip, polar(tip, head, back - 0.3), polar(tip, head, back + 0.3), fill="ink", weight=0, ink=ink
            )
            # The shaft stops inside the head, so that the point stays sharp.
            shaft = [polar(tip, 0.8 * head, back), *reversed(shaft)]
        self.line(*shaft, weight=weight, ink=ink)

    def guide(self, start: Point, end: Point, *, weight: float = FAINT, ink: Ink = "grey") -> None:
        """A level or upright line behind the drawing, which breaks off for any label in its way."""
        self._guides.append(Path((start, end), weight, ink=ink))

    def label(
        self,
        text: str,
        *anchors: Point,
        sides: str = "n s e w ne nw se sw",
        gap: float = 3.0,
        size: float = LABEL_SIZE,
        ink: Ink = "black",
        crowded: Crowded = "shift",
    ) -> None:
        """Put `text` by the first anchor, on the first of `sides`, where it is clear of everything.

        Labels are placed when the figure is finished, in the order given. An empty text is no label.
        """
        if text:
            self._requests.append(LabelRequest(text, anchors, sides, gap, size, ink, crowded))

    def ground(self, start: Point, end: Point) -> None:
        """A fixed surface, hatched on the right-hand side going from `start` to `end`."""
        self.line(start, end)
        count, slant = max(2, round(math.dist(start, end) / 4.5)), heading(start, end) - 0.75 * math.pi
        for index in range(1, count + 1):
            root = between(start, end, index / count)
            self.line(root, polar(root, 5.5, slant), weight=THIN)

    def support(self, at: Point, kind: str, towards: float = DOWN, *, lean: float = 0.0) -> None:
        """A "pin", "roller", "slider" or "fixed" support, with its ground in the direction `towards`.

        `lean` moves the base of a pin or roller sideways, out of the way of a steep member.
        """

        def point(across: float, depth: float) -> Point:
            return polar(polar(at, depth, towards), across + lean, towards + math.pi / 2)

        depth = 0.0
        if kind in ("pin", "roller"):
            depth = 12.0 if kind == "pin" else 9.0
            self.polygon(at, point(-7, depth), point(7, depth), fill="white")
            self.hinge(at, radius=1.9)
        elif kind == "slider":
            self.line(point(-10, 0), point(10, 0), weight=1.6)
        elif kind != "fixed":
            raise ValueError(f"no symbol for a support of the kind {kind!r}")
        if kind in ("roller", "slider"):
            for across in (-4.2, 4.2):
                self.disc(point(across, depth + 2.6), 2.2, fill="white", weight=0.8)
            depth += 5.2
        half = 14 if kind in ("fixed", "slider") else 9 if lean else 11
        self.ground(point(-half, depth), point(half, depth))

    def hinge(self, at: Point, *, radius: float = 2.6) -> None:
        self.disc(at, radius, fill="white", weight=0.9)

    def force(
        self,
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
        self.arrow(*((at, far) if pulling else (far, at)), weight=FORCE_WEIGHT, ink=ink)
        self.label(text, far, sides=sides_facing(outwards), ink=ink)

    def line_load(self, start: Point, end: Point, heads: float, *, pitch: float) -> None:
        """Arrows about `pitch` apart, from a level line to y = `heads` or an upright one to x = `heads`."""
        (x0, y0), (x1, y1), count = start, end, round(math.dist(start, end) / pitch)
        self.line(start, end, weight=0.7, ink="load")
        for number in range(count + 1):
            x, y = x0 + (x1 - x0) * number / count, y0 + (y1 - y0) * number / count
            self.arrow((x, y), (x, heads) if y0 == y1 else (heads, y), weight=0.7, ink="load")

    def couple(self, at: Point, *, anticlockwise: bool, facing: float, ink: Ink) -> None:
        """A curved arrow around `at`, bulging in the direction `facing`."""
        points = arc(at, 14, facing - 1.9, facing + 1.9)
        self.arrow(*(points if anticlockwise else points[::-1]), weight=FORCE_WEIGHT, ink=ink)

    def dimension(self, start: Point, end: Point, text: str, *, offset: float = 0.0) -> None:
        """A dimension line, `offset` to the left going from `start` to `end` (negative: right).

        An offset of a hundredth of a point leaves the line where it is, and only picks the side for the text.
        """
        self.dimensions([start, end], [text], offset=offset)

    def dimensions(self, points: Sequence[Point], texts: Sequence[str], *, offset: float = 0.0) -> None:
        """A chain of dimensions between `points`, which lie in a line. See `dimension`."""
        along = heading(points[0], points[-1])
        outwards = along + math.copysign(math.pi / 2, offset)
        marks = [polar(point, abs(offset), outwards) for point in points]
        for point, mark in zip(points, marks, strict=True):
            root = polar(point, 3, outwards) if abs(offset) > 7 else polar(mark, -4, outwards)
            self.line(root, polar(mark, 4, outwards), weight=THIN)
        level = abs(math.sin(along)) < 0.01
        gaps = list(zip(pairwise(marks), texts, strict=True))
        tight = any(text_width(text) * LABEL_SIZE > math.dist(*ends) - 3 for ends, text in gaps)
        size = _TIGHT_SIZE if level and tight and len(gaps) > 1 else LABEL_SIZE
        sides = f"{sides_facing(outwards, 1)} {sides_facing(outwards + math.pi, 1)}"
        for (start, end), text in gaps:
            room = math.dist(start, end)
            if room > 14:
                self.arrow(start, end, weight=THIN, both=True)
            else:
                self.line(start, end, weight=THIN)
            # Text too wide for its gap stands beyond the ends of the witness lines.
            gap = 5.5 if level and text_width(text) * size > room - 3 else 2.5
            self.label(text, between(start, end), sides=sides, gap=gap, size=size, crowded="leader")

    def dimension_line(self, start: Point, end: Point) -> None:
        """Arrows between two points or, if there is no room, pointing in at them."""
        if math.dist(start, end) >= SHORT_DIMENSION:
            self.arrow(start, end, weight=THIN, both=True)
            return
        way = heading(start, end)
        self.arrow(polar(start, -ARROW_TAIL, way), start, weight=THIN)
        self.arrow(polar(end, ARROW_TAIL, way), end, weight=THIN)

    def angle_mark(self, at: Point, start: float, end: float, text: str, *, radius: float = 18) -> None:
        """An arc at `at` between two directions, labelled in or beside the angle."""
        self.line(*arc(at, radius, start, end), weight=THIN)
        middle = (start + end) / 2
        anchors = [polar(at, radius + further, middle) for further in (0, 8, 16)]
        self.label(text, *anchors, sides=sides_facing(middle, 3), gap=2, crowded="leader")

    def coil(self, start: Point, end: Point) -> None:
        """A vertical spring."""
        first, last = between(start, end, 0.18), between(start, end, 0.82)
        turns = [moved(between(first, last, (n + 0.5) / _ZIGZAGS), 6 * (-1) ** n, 0) for n in range(_ZIGZAGS)]
        self.line(start, first, *turns, last, end)

    def block(self, corner: Point, opposite: Point, text: str) -> None:
        """A mass, with its label inside."""
        self.rectangle(corner, opposite, fill="light")
        self.label(text, between(corner, opposite), sides="c")

    def footnotes(self, notes: Iterable[str]) -> None:
        """Set `notes` as sentences under all that is drawn, breaking lines between them where possible."""
        left, bottom, right, _ = self.extent()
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
            self.label(line, moved(below, 0, -11.5 * number), sides="s", size=SMALL)

    def extent(self) -> Box:
        """Place the labels asked for so far, and return the bounds of all that is drawn."""
        self._placed += [(shape, bounds(shape)) for shape in self._shapes]
        self._placed = place(self._requests, self._placed)
        self._shapes, self._requests = [], []
        return enclosing(*(box for _, box in self._placed), *map(bounds, self._guides))

    def finish(self, description: str, *, span: tuple[float, float] | None = None) -> Figure:
        left, bottom, right, top = self.extent()
        dx, dy = _MARGIN - left, _MARGIN - bottom
        texts = [box for shape, box in self._placed if isinstance(shape, Label)]
        shapes: list[Shape] = [piece for guide in self._guides for piece in split_guide(guide, texts)]
        shapes += [shape for shape, _ in self._placed]
        return Figure(
            width=_rounded(right + dx + _MARGIN),
            height=_rounded(top + dy + _MARGIN),
            description=plain(description),
            shapes=tuple([shifted(shape, dx, dy) for shape in shapes]),
            span=span and (_rounded(span[0] + dx), _rounded(span[1] + dx)),
        )


def sides_facing(direction: float, count: int = 5) -> str:
    """The `count` compass sides nearest to `direction`, for `Sketch.label`."""
    names = ("e", "ne", "n", "nw", "w", "sw", "s", "se")
    nearest = round(direction / (math.pi / 4))
    return " ".join(names[(nearest + turn) % 8] for turn in (0, -1, 1, -2, 2, -3, 3, 4)[:count])


def _rounded(length: float) -> float:
    return round(length * 100) / 100


def shifted(shape: Shape, dx: float, dy: float) -> Shape:
    """`shape` moved, and rounded to a hundredth of a point."""
    if isinstance(shape, Path):
        points = tuple([(round((x + dx) * 100) / 100, round((y + dy) * 100) / 100) for x, y in shape.points])
        return Path(points, float(shape.weight), shape.closed, shape.dashed, shape.ink, shape.fill)
    if isinstance(shape, Disc):
        centre = _rounded(shape.centre[0] + dx), _rounded(shape.centre[1] + dy)
        return Disc(centre, _rounded(shape.radius), float(shape.weight), shape.dashed, shape.ink, shape.fill)
    at = _rounded(shape.at[0] + dx), _rounded(shape.at[1] + dy)
    return Label(shape.text, at, float(shape.size), shape.ink)
