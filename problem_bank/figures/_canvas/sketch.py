"""The `Sketch` that every drawer draws on. It places labels clear of the lines, and fits the frame."""

import math

from problem_bank.figures._canvas.geometry import heading, polar
from problem_bank.figures._canvas.layout import Box, bounds
from problem_bank.figures._canvas.placement import Crowded, LabelRequest, Placed, place, split_guide
from problem_bank.figures.primitives import LABEL_SIZE, Disc, Figure, Fill, Ink, Label, Path, Point, Shape
from problem_bank.markup import plain

FAINT, THIN, NORMAL, THICK = 0.3, 0.5, 1.0, 1.8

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

    def extent(self) -> Box:
        """Place the labels asked for so far, and return the bounds of all that is drawn."""
        self._placed += [(shape, bounds(shape)) for shape in self._shapes]
        self._placed = place(self._requests, self._placed)
        self._shapes, self._requests = [], []
        boxes = [box for _, box in self._placed] + [bounds(guide) for guide in self._guides]
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return min(lefts), min(bottoms), max(rights), max(tops)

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
    return Label(
        shape.text, (_rounded(shape.at[0] + dx), _rounded(shape.at[1] + dy)), float(shape.size), shape.ink
    )
