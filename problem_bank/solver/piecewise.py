"""A diagram along a beam, as exact polynomials between stations."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from operator import neg, pos
from typing import Literal, NamedTuple

from problem_bank.solver.arguments import finite
from problem_bank.solver.errors import StructureError
from problem_bank.solver.polynomials import Polynomial, area_and_moment, derivative, evaluate, shifted, zeros

#: Positions closer than this, as a fraction of the beam's length, are one station.
SAME_STATION = 1e-9

Side = Literal["left", "right"]


def locate(stations: Sequence[float], x: float, name: str) -> tuple[int, bool]:
    """The index of the first station at or after `x`, and whether `x` is that station.

    `stations` are in order and include both ends of the beam. `name` says what is at `x`, for errors.
    """
    x = finite(f"the position of {name}", x)
    tolerance = SAME_STATION * (stations[-1] - stations[0])
    index = bisect_left(stations, x - tolerance)
    if index == len(stations) or x < stations[0] - tolerance:
        raise StructureError(
            f"{name} at {x:.10g} is off the beam, which runs from {stations[0]:g} to {stations[-1]:.10g}"
        )
    return index, stations[index] - x <= tolerance


def snap(stations: Sequence[float], x: float, name: str) -> float:
    """The station that `x` is on, or else `x` itself."""
    index, found = locate(stations, x, name)
    return stations[index] if found else float(x)


def add_station(stations: list[float], x: float, name: str) -> float:
    """Put `x` among `stations` unless it is one already, and return that station."""
    index, present = locate(stations, x, name)
    if not present:
        stations.insert(index, float(x))
    return stations[index]


class Extreme(NamedTuple):
    """A value of a diagram, with its sign, and where it occurs."""

    at: float
    value: float


class Piece(NamedTuple):
    """The diagram between two stations. `coefficients` multiply rising powers of (x − start)."""

    start: float
    end: float
    coefficients: Polynomial
    end_value: float


class Piecewise:
    """A function of the distance x along a beam, which may jump at its `breaks`.

    At a jump, calling it gives the value just to the right; `left` and `right` give either side.
    Nothing lies beyond the beam, so at its two ends all three give the value just inside.
    Values within `noise` of zero read 0.0, and jumps smaller than `noise` are closed.

    >>> shear = Piecewise([Piece(0.0, 2.0, [3.0], 3.0), Piece(2.0, 5.0, [-1.0, -1.0], -4.0)], noise=1e-12)
    >>> shear.left(2), shear(2), shear(5), shear.sign_changes(), shear.peak()
    (3.0, -1.0, -4.0, (2.0,), Extreme(at=5.0, value=-4.0))
    """

    def __init__(self, pieces: Sequence[Piece], noise: float) -> None:
        self.noise = noise
        cleaned = []
        following = math.inf
        for start, end, coefficients, end_value in reversed(pieces):
            if not math.isfinite(noise + end_value):
                raise StructureError("the loads and sizes are too large to compute with")
            if abs(end_value) <= noise:
                end_value = 0.0
            elif abs(end_value - following) <= noise:
                end_value = following
            following = coefficients[0] if abs(coefficients[0]) > noise else 0.0
            terms = [following, *coefficients[1:]]
            while len(terms) > 1 and terms[-1] == 0:
                terms.pop()
            cleaned.append(Piece(start, end, tuple(terms), end_value))
        self.pieces = tuple(reversed(cleaned))
        self.breaks = (pieces[0].start, *[piece.end for piece in pieces])

    def __call__(self, x: float) -> float:
        return self.right(x)

    def left(self, x: float) -> float:
        """The value just to the left of `x`."""
        index, at_break = locate(self.breaks, x, "a section")
        if index == 0:
            return self.pieces[0].coefficients[0]
        piece = self.pieces[index - 1]
        return piece.end_value if at_break else self._inside(piece, float(x) - piece.start)

    def right(self, x: float) -> float:
        """The value just to the right of `x`."""
        index, at_break = locate(self.breaks, x, "a section")
        if at_break and index < len(self.pieces):
            return self.pieces[index].coefficients[0]
        piece = self.pieces[index - 1]
        return piece.end_value if at_break else self._inside(piece, float(x) - piece.start)

    def critical_points(self) -> list[Extreme]:
        """From left to right, both ends of every piece and every level point inside one."""
        points = []
        for piece in self.pieces:
            start, end, coefficients, end_value = piece
            points.append(Extreme(start, coefficients[0]))
            if len(coefficients) > 2:
                for t in zeros(derivative(coefficients), end - start):
                    points.append(Extreme(start + t, self._inside(piece, t)))
            points.append(Extreme(end, end_value))
        return points

    def maximum(self) -> Extreme:
        """The most positive value, counting both sides of each jump. Of equals, the leftmost."""
        return self._best(pos)

    def minimum(self) -> Extreme:
        """The most negative value. Of equals, the leftmost."""
        return self._best(neg)

    def peak(self) -> Extreme:
        """The value of the largest magnitude, with its sign. Of equals, the leftmost."""
        return self._best(abs)

    def sign_changes(self) -> tuple[float, ...]:
        """Where the sign reverses, through zero or by a jump. Touching zero does not count.

        Where a stretch of zero lies between the two signs, the change is at its left end.
        """
        changes = []
        last_value = last_end = 0.0
        for piece in self.pieces:
            start, end, coefficients, _ = piece
            cuts = [start, *[start + t for t in zeros(coefficients, end - start)], end]
            for low, high in pairwise(cuts):
                if value := self._inside(piece, (low + high) / 2 - start):
                    if last_value and (value < 0) != (last_value < 0):
                        changes.append(snap(self.breaks, last_end, "a section"))
                    last_value, last_end = value, high
        return tuple(changes)

    def integral(self, a: float, b: float) -> float:
        """The signed area ∫f dx from `a` to `b`."""
        area = sum(area for _, area, _ in self._areas(a, b))
        return denoised(area, self.noise * abs(float(b) - float(a)))

    def first_moment(self, a: float, b: float, about: float) -> float:
        """∫f·(x − about) dx from `a` to `b`: a positive area to the right of `about` counts as positive."""
        about = finite("the point that a first moment is taken about", about)
        total = sum(moment + area * (start - about) for start, area, moment in self._areas(a, b))
        a, b = float(a), float(b)
        return denoised(total, self.noise * abs(b - a) * max(abs(a - about), abs(b - about)))

    def _best(self, merit: Callable[[float], float]) -> Extreme:
        """The first point within `noise` of the greatest merit, so that ties break repeatably."""
        points = self.critical_points()
        enough = max([merit(point.value) for point in points]) - self.noise
        return next(point for point in points if merit(point.value) >= enough)

    def _areas(self, a: float, b: float) -> Iterable[tuple[float, float, float]]:
        """For each piece's share of the range: its start, its area, and its first moment about that start."""
        for limit in (a, b):
            locate(self.breaks, limit, "a section")
        low, high = sorted((float(a), float(b)))
        sign = 1 if a <= b else -1
        for piece in self.pieces:
            start, end = max(low, piece.start), min(high, piece.end)
            if start < end:
                area, moment = area_and_moment(shifted(piece.coefficients, start - piece.start), end - start)
                yield start, sign * area, sign * moment

    def _inside(self, piece: Piece, t: float) -> float:
        return denoised(evaluate(piece.coefficients, t), self.noise)


def denoised(value: float, noise: float) -> float:
    return value if abs(value) > noise else 0.0
