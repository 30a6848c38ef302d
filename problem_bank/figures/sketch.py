"""The pen that every drawer uses. It places labels clear of the ink, and fits the frame."""

import math
from collections.abc import Callable, Iterable, Iterator, KeysView, ValuesView
from dataclasses import dataclass
from functools import partial, wraps
from typing import Any, ParamSpec

from problem_bank.figures.layout import Box, bounds
from problem_bank.figures.placement import Crowded, Placed, Wish, broken, place
from problem_bank.figures.primitives import LABEL_SIZE, Disc, Figure, Fill, Ink, Label, Path, Point, Shape
from problem_bank.markup import plain

FAINT, THIN, NORMAL, THICK = 0.3, 0.5, 1.0, 1.8

_MARGIN = 4.0

Arguments = ParamSpec("Arguments")


@dataclass(frozen=True)
class Drawing:
    """A figure that is not drawn until it is needed, which in a replay is never."""

    draw: Callable[[], Figure]


def drawer(draw: Callable[Arguments, Figure]) -> Callable[Arguments, Drawing]:
    """Mark a function that templates call for a figure. The call returns a `Drawing`."""

    @wraps(draw)
    def deferred(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Drawing:
        options = {name: _as_it_stands(value) for name, value in kwargs.items()}
        return Drawing(partial(draw, *map(_as_it_stands, args), **options))

    return deferred


def _as_it_stands(argument: Any) -> Any:
    """The drawing is made later, and perhaps twice: by then a list may have grown, or a generator run dry."""
    if isinstance(argument, list | dict | set):
        return argument.copy()
    return tuple(argument) if isinstance(argument, Iterator | KeysView | ValuesView) else argument


def moved(point: Point, dx: float, dy: float) -> Point:
    return point[0] + dx, point[1] + dy


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The point at `radius` from `centre`, at `angle` radians anticlockwise from the right."""
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def heading(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Points along a circular arc, close enough to look smooth."""
    count = max(4, math.ceil(abs(end - start) * math.sqrt(radius) * 1.2))
    return [polar(centre, radius, start + (end - start) * i / count) for i in range(count + 1)]


def scale_to_fit(points: Iterable[Point], width: float, height: float) -> float:
    """Points on paper per mm, the same both ways, at which `points` just fill width by height."""
    xs, ys = zip(*points, strict=True)
    return float(1 / max((max(xs) - min(xs)) / width, (max(ys) - min(ys)) / height))


class Sketch:
    """A figure in the making, in points, with y upwards and the origin anywhere."""

    def __init__(self) -> None:
        self._shapes: list[Path | Disc] = []
        self._wishes: list[Wish] = []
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
            self._wishes.append(Wish(text, anchors, sides, gap, size, ink, crowded))

    def extent(self) -> Box:
        """Place the labels asked for so far, and return the bounds of all that is drawn."""
        self._placed += [(shape, bounds(shape)) for shape in self._shapes]
        self._placed = place(self._wishes, self._placed)
        self._shapes, self._wishes = [], []
        boxes = [box for _, box in self._placed] + [bounds(guide) for guide in self._guides]
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return min(lefts), min(bottoms), max(rights), max(tops)

    def finish(self, description: str, *, span: tuple[float, float] | None = None) -> Figure:
        left, bottom, right, top = self.extent()
        dx, dy = _MARGIN - left, _MARGIN - bottom
        texts = [box for shape, box in self._placed if isinstance(shape, Label)]
        shapes: list[Shape] = [piece for guide in self._guides for piece in broken(guide, texts)]
        shapes += [shape for shape, _ in self._placed]
        return Figure(
            width=_tidy(right + dx + _MARGIN),
            height=_tidy(top + dy + _MARGIN),
            description=plain(description),
            shapes=tuple([shifted(shape, dx, dy) for shape in shapes]),
            span=span and (_tidy(span[0] + dx), _tidy(span[1] + dx)),
        )


def _tidy(length: float) -> float:
    return round(length * 100) / 100


def shifted(shape: Shape, dx: float, dy: float) -> Shape:
    """`shape` moved, and rounded to a hundredth of a point."""
    if isinstance(shape, Path):
        points = tuple([(round((x + dx) * 100) / 100, round((y + dy) * 100) / 100) for x, y in shape.points])
        return Path(points, float(shape.weight), shape.closed, shape.dashed, shape.ink, shape.fill)
    if isinstance(shape, Disc):
        centre = _tidy(shape.centre[0] + dx), _tidy(shape.centre[1] + dy)
        return Disc(centre, _tidy(shape.radius), float(shape.weight), shape.dashed, shape.ink, shape.fill)
    return Label(shape.text, (_tidy(shape.at[0] + dx), _tidy(shape.at[1] + dy)), float(shape.size), shape.ink)
