"""Points and directions on paper. A direction is an angle in radians, anticlockwise from the right."""

import math

from problem_bank.figures.primitives import Point

UP, LEFT, DOWN, RIGHT = math.pi / 2, math.pi, -math.pi / 2, 0.0


def moved(point: Point, dx: float, dy: float) -> Point:
    return point[0] + dx, point[1] + dy


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The point at `radius` from `centre`, at `angle` radians anticlockwise from the right."""
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def heading(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def angle_between(first: float, second: float) -> float:
    """The angle between two directions."""
    return abs(math.remainder(first - second, math.tau))


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Points along a circular arc, close enough to look smooth."""
    count = max(4, math.ceil(abs(end - start) * math.sqrt(radius) * 1.2))
    return [polar(centre, radius, start + (end - start) * i / count) for i in range(count + 1)]
