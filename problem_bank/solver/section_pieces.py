"""The rectangles and circles that cross-sections are made of. x runs rightwards and y upwards.

A piece's own properties are positive, whether or not it is a hole.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TypeAlias

from problem_bank.solver.arguments import check_fields, finite, positive


class _Placed:
    """The properties that follow from a piece's bounding box."""

    width: float
    height: float
    bottom: float
    centre: float
    hole: bool

    @property
    def top(self) -> float:
        return self.bottom + self.height

    @property
    def centroid(self) -> float:
        return self.bottom + self.height / 2

    @property
    def left(self) -> float:
        return self.centre - self.width / 2

    @property
    def right(self) -> float:
        return self.centre + self.width / 2

    @property
    def sign(self) -> int:
        """1 for material, -1 for a hole."""
        return -1 if self.hole else 1


@dataclass(frozen=True)
class Rectangle(_Placed):
    """A rectangle with its lower edge at y = `bottom` and its middle at x = `centre`."""

    width: float
    height: float
    bottom: float = 0.0
    centre: float = 0.0
    hole: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        check_fields(self, positive, "width", "height")
        check_fields(self, finite, "bottom", "centre")

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def second_moment(self) -> float:
        return self.width * self.height**3 / 12

    @property
    def lateral_second_moment(self) -> float:
        return self.height * self.width**3 / 12

    def chord(self, y: float) -> float:
        """The width at a height between `bottom` and `top`."""
        return self.width

    def part_above(self, y: float) -> tuple[float, float]:
        """The area above `y`, and its first moment about the piece's own centroid."""
        depth = min(max(self.top - y, 0.0), self.height)
        return self.width * depth, self.width * depth * (self.height - depth) / 2

    def mirrored(self) -> Rectangle:
        """The piece with x and y exchanged."""
        return Rectangle(self.height, self.width, self.left, self.centroid, hole=self.hole)


@dataclass(frozen=True)
class Circle(_Placed):
    """A circle with its lowest point at y = `bottom` and its middle at x = `centre`."""

    diameter: float
    bottom: float = 0.0
    centre: float = 0.0
    hole: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        check_fields(self, positive, "diameter")
        check_fields(self, finite, "bottom", "centre")
        object.__setattr__(self, "width", self.diameter)
        object.__setattr__(self, "height", self.diameter)

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def area(self) -> float:
        return math.pi * self.radius**2

    @property
    def second_moment(self) -> float:
        return math.pi * self.diameter**4 / 64

    @property
    def lateral_second_moment(self) -> float:
        return self.second_moment

    def chord(self, y: float) -> float:
        """The width at a height between `bottom` and `top`."""
        return 2 * _half_chord(self.radius, y - self.centroid)

    def part_above(self, y: float) -> tuple[float, float]:
        """The area above `y`, and its first moment about the piece's own centroid."""
        return _segment(self.radius, y - self.centroid), self.chord(y) ** 3 / 12

    def mirrored(self) -> Circle:
        """The piece with x and y exchanged."""
        return Circle(self.diameter, self.left, self.centroid, hole=self.hole)


Piece: TypeAlias = Rectangle | Circle


def shared_area(first: Piece, second: Piece) -> float:
    """The area that lies inside both pieces."""
    across = min(first.right, second.right) - max(first.left, second.left)
    up = min(first.top, second.top) - max(first.bottom, second.bottom)
    if across <= 0 or up <= 0:
        return 0.0
    if isinstance(first, Circle):
        return _lens(first, second) if isinstance(second, Circle) else _circle_in_rectangle(first, second)
    return _circle_in_rectangle(second, first) if isinstance(second, Circle) else across * up


def _half_chord(radius: float, offset: float) -> float:
    return math.sqrt(max((radius - offset) * (radius + offset), 0.0))


def _segment(radius: float, offset: float) -> float:
    """The area of a circle beyond a line `offset` from its centre. acos would be noisy at a tangent."""
    half_chord = _half_chord(radius, offset)
    return radius**2 * math.atan2(half_chord, offset) - half_chord * offset


def _lens(first: Circle, second: Circle) -> float:
    apart = math.hypot(first.centre - second.centre, first.centroid - second.centroid)
    if apart <= abs(first.radius - second.radius):
        return min(first.area, second.area)
    to_chord = (apart + (first.radius - second.radius) * (first.radius + second.radius) / apart) / 2
    return _segment(first.radius, to_chord) + _segment(second.radius, apart - to_chord)


def _circle_in_rectangle(circle: Circle, rectangle: Rectangle) -> float:
    def to_corner(x: float, y: float) -> float:
        """The signed area of the circle within the rectangle from its centre to (x, y)."""
        x, y = x - circle.centre, y - circle.centroid
        if math.hypot(x, y) <= circle.radius:
            return x * y
        beyond = _segment(circle.radius, abs(x)) + _segment(circle.radius, abs(y))
        return math.copysign(circle.area / 4 - beyond / 2, x * y)

    return sum(
        x_sign * y_sign * to_corner(x, y)
        for x_sign, x in ((1, rectangle.right), (-1, rectangle.left))
        for y_sign, y in ((1, rectangle.top), (-1, rectangle.bottom))
    )
