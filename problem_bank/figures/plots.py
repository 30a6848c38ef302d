"""Plots of one quantity against another, with ticked axes, curves and labelled points.

>>> from problem_bank.units import MPa, percent
>>> plot = plot_figure(Axis("Strain", percent), Axis("Stress", MPa), marks=[Mark(0.00175, 350, "Y")])
>>> plot.draw().description.split(". ")[-1]
'Point Y is at (0.175 %, 350 MPa).'
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from typing import Self

from problem_bank.figures._canvas.geometry import between, heading
from problem_bank.figures._canvas.placement import Crowded
from problem_bank.figures._canvas.sketch import THIN, Sketch
from problem_bank.figures.primitives import Figure, Point, drawer
from problem_bank.figures.wording import measure, result
from problem_bank.units import Unit, in_full, one, rounded

_WIDTH, _COMPACT_WIDTH, _HEIGHT = 270.0, 135.0, 150.0
_TICK_SIZE = 9.5
_SAMPLES = 160
_CURVE_CLEARANCE = 32.0
#: A curve of no more points than this is described point by point; any other, by up to this many turns.
_MAX_DESCRIBED = 8


@dataclass(frozen=True)
class Axis:
    """An axis. An end left as None is a round number that covers zero and all that is plotted."""

    title: str
    unit: Unit = one
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Curve:
    """Straight lines through `points`, cut off where they leave the axes."""

    points: Sequence[Point]
    label: str = ""
    _: KW_ONLY
    dashed: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "points", tuple(self.points))

    @classmethod
    def of(
        cls,
        function: Callable[[float], float],
        start: float,
        end: float,
        label: str = "",
        *,
        dashed: bool = False,
    ) -> Self:
        """The graph of `function` from `start` to `end`."""
        xs = [float(start) + float(end - start) * step / _SAMPLES for step in range(_SAMPLES + 1)]
        return cls([(x, float(function(x))) for x in xs], label, dashed=dashed)


@dataclass(frozen=True)
class Mark:
    """A dot, with dashed lines to the axes if it has `guides`. The description gives its coordinates."""

    x: float
    y: float
    label: str = ""
    _: KW_ONLY
    guides: bool = False


class _Scale:
    """An axis on paper, `length` points long."""

    def __init__(self, axis: Axis, values: Sequence[float], length: float, max_ticks: int) -> None:
        if not all(map(math.isfinite, [*values, axis.low or 0, axis.high or 0])):
            raise ValueError(f"a value on the axis {axis.title!r} is not a finite number")
        self.unit, self._length = axis.unit, length
        self.title = axis.title + (f" ({axis.unit})" if axis.unit.symbol else "")
        low = min([0.0, *values]) if axis.low is None else float(axis.low)
        high = max([0.0, *values]) if axis.high is None else float(axis.high)
        if not low < high:
            raise ValueError(f"the axis {axis.title!r} has no range: give its low and high ends")
        rough = (high - low) / axis.unit / max_ticks
        decade = 10 ** math.floor(math.log10(rough))
        step = next(n * decade for n in (1, 2, 5, 10) if n * decade >= rough * (1 - 1e-9)) * axis.unit
        self.low = math.floor(low / step + 1e-9) * step if axis.low is None else low
        self.high = math.ceil(high / step - 1e-9) * step if axis.high is None else high
        counts = range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)
        self.ticks = [(self(count * step), in_full(count * step / axis.unit)) for count in counts]

    def __call__(self, value: float) -> float:
        return (float(value) - self.low) / (self.high - self.low) * self._length

    def contains(self, value: float) -> bool:
        return -1e-6 <= self(value) <= self._length + 1e-6

    def reading(self, value: float) -> str:
        """`value` with its unit. Rounding error, as in the sine of π, reads as zero."""
        return result(float(value) if abs(self(value) - self(0)) > 1e-6 else 0, self.unit)

    def words(self) -> str:
        low, high = (in_full(rounded(end / self.unit, 4)) for end in (self.low, self.high))
        return f"{self.title}, from {low} to {high}"


@drawer
def plot_figure(
    x: Axis,
    y: Axis,
    curves: Sequence[Curve] = (),
    marks: Sequence[Mark] = (),
    *,
    compact: bool = False,
) -> Figure:
    """`curves` and `marks`, in N, mm, s and rad, on axes in their own units. `compact` is half width."""
    width = _COMPACT_WIDTH if compact else _WIDTH
    points = [*(point for curve in curves for point in curve.points), *((mark.x, mark.y) for mark in marks)]
    across = _Scale(x, [float(point[0]) for point in points], width, 4 if compact else 8)
    up = _Scale(y, [float(point[1]) for point in points], _HEIGHT, 7)
    sketch = Sketch()
    _draw_axes(sketch, across, up, width)
    for mark in marks:
        if not (across.contains(mark.x) and up.contains(mark.y)):
            raise ValueError(f"the point {_coordinates(mark, x, y)} lies outside the axes")
        if mark.guides:
            at = across(mark.x), up(mark.y)
            sketch.line((0, at[1]), at, (at[0], 0), weight=THIN, dashed=True)
    drawn = [_draw_curve(sketch, curve, across, up, width) for curve in curves]
    words = [f"A graph. Its horizontal axis is {across.words()}. Its vertical axis is {up.words()}."]
    words += [_curve_words(curve, across, up) for curve in curves]
    for mark in marks:
        at, name = (across(mark.x), up(mark.y)), f"Point {mark.label}" if mark.label else "A point"
        sketch.dot(at, 2.2)
        sketch.label(mark.label, at, sides="n nw ne se e s w sw", gap=5, crowded="leader")
        words.append(f"{name} is at {_coordinates(mark, x, y)}.")
    for curve, strokes in zip(curves, drawn, strict=True):
        if curve.label:
            others = [point for other in drawn if other is not strokes for point in _along(other, 5)]
            _label_curve(sketch, curve.label, _along(strokes, 9), others)
    return sketch.finish(" ".join(words))


def _draw_axes(sketch: Sketch, across: _Scale, up: _Scale, width: float) -> None:
    sketch.line((0, _HEIGHT), (0, 0), (width, 0), weight=0.8)
    if up.low < 0 <= up.high:
        sketch.line((0, up(0)), (width, up(0)), weight=THIN)
    if across.low < 0 <= across.high:
        sketch.line((across(0), 0), (across(0), _HEIGHT), weight=THIN)
    for x, text in across.ticks:
        sketch.line((x, 0), (x, -3), weight=THIN)
        sketch.label(text, (x, -3), sides="s", gap=2.5, size=_TICK_SIZE)
    for y, text in up.ticks:
        sketch.line((0, y), (-3, y), weight=THIN)
        sketch.label(text, (-3, y), sides="w", gap=2.5, size=_TICK_SIZE)
    sketch.label(across.title, (width / 2, -18), sides="s")
    sketch.label(up.title, (-22, _HEIGHT + 8), sides="ne")


def _draw_curve(sketch: Sketch, curve: Curve, across: _Scale, up: _Scale, width: float) -> list[list[Point]]:
    """Draw a curve, and return its strokes on paper."""
    points = [(across(x), up(y)) for x, y in curve.points]
    strokes = _clipped(points, width, _HEIGHT)
    if len(set(points)) < 2 or not strokes:
        raise ValueError("a curve needs two points, and some part of it inside the axes")
    for stroke in strokes:
        sketch.line(*stroke, weight=0.9 if curve.dashed else 1.4, dashed=curve.dashed, ink="result")
    return strokes


def _label_curve(sketch: Sketch, text: str, places: Sequence[Point], others: Sequence[Point]) -> None:
    """Label a curve at the last of its `places` that is clear of other curves, or else on a leader."""
    rooms = {
        place: min([_CURVE_CLEARANCE, *(math.dist(place, other) for other in others)])
        for place in reversed(places[1:-2] or places)
    }
    alone = [anchor for anchor, room in rooms.items() if room == _CURVE_CLEARANCE]
    anchors = alone or [max(rooms, key=rooms.__getitem__)]
    crowded: Crowded = "leader" if alone else "pointer"
    sketch.label(text, *anchors, sides="ne nw n e se sw s", size=10, ink="result", crowded=crowded)


def _clipped(points: Sequence[Point], width: float, height: float) -> list[list[Point]]:
    """The strokes of a line that lie inside the axes."""
    strokes: list[list[Point]] = []
    joined = False
    for start, end in pairwise(points):
        enter, leave = 0.0, 1.0
        for first, last, limit in ((start[0], end[0], width), (start[1], end[1], height)):
            if first != last:
                low, high = sorted((edge - first) / (last - first) for edge in (-1e-6, limit + 1e-6))
                enter, leave = max(enter, low), min(leave, high)
            elif not -1e-6 <= first <= limit + 1e-6:
                leave = -1.0
        if enter < leave:
            if not joined:
                strokes.append([between(start, end, enter)])
            strokes[-1].append(between(start, end, leave))
        joined = enter < leave == 1
    return strokes


def _along(strokes: Sequence[Sequence[Point]], pitch: float) -> list[Point]:
    """Points on `strokes`, `pitch` apart."""
    points, ahead = [], 0.0
    for start, end in (pair for stroke in strokes for pair in pairwise(stroke)):
        length = math.dist(start, end)
        while ahead < length:
            points.append(between(start, end, ahead / length))
            ahead += pitch
        ahead -= length
    return points


def _coordinates(mark: Mark, x: Axis, y: Axis) -> str:
    pairs = (mark.x, x.unit), (mark.y, y.unit)
    across, up = ("−" * (value < 0) + measure(float(value), unit) for value, unit in pairs)
    return f"({across}, {up})"


def _curve_words(curve: Curve, across: _Scale, up: _Scale) -> str:
    labelled = f" labelled {curve.label}" if curve.label else ""
    name = f"A {'dashed' if curve.dashed else 'solid'} line{labelled}"

    def near(point: Point) -> str:
        return f"({across.reading(point[0])}, {up.reading(point[1])})"

    points = curve.points
    if len(points) <= _MAX_DESCRIBED:
        return f"{name} runs straight from {' to '.join(map(near, points))}."
    paper = [(across(x), up(y)) for x, y in points]
    turns = []
    for point, before, here, after in zip(points[1:], paper, paper[1:], paper[2:], strict=False):
        if (here[1] - before[1]) * (here[1] - after[1]) > 0:
            where = f"near {near(point)}" if up.contains(point[1]) else "beyond the axes"
            turns.append(f"{'a peak' if here[1] > before[1] else 'a trough'} {where}")
        elif abs(heading(before, here) - heading(here, after)) > 0.3 and math.dist(before, after) > 15:
            turns.append(f"a corner at {near(point)}")
    turns = turns or [near(points[len(points) * quarter // 4]) for quarter in (1, 2, 3)]
    words = ", ".join(turns[:_MAX_DESCRIBED]) + (" and further turns" if len(turns) > _MAX_DESCRIBED else "")
    return f"{name} curves from {near(points[0])}, through {words}, to {near(points[-1])}."
