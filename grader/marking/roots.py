"""Solve f(x) = y in very few calls, since each is a replay. There is no bracket to start from."""

import math
from collections.abc import Callable, Sequence

MAX_CALLS = 6
#: As a share of the target: well inside the last figure of an answer.
TOLERANCE = 5e-4

Point = tuple[float, float]


def solve(function: Callable[[float], float], target: float, first: float, second: float) -> float | None:
    """An x at which `function` comes to `target`, or None. The function gives nan where it has no value.

    >>> round(solve(lambda x: 3 / (5 - x), 6, 1, 1.1), 6)
    4.5
    """
    points = [(first, function(first)), (second, function(second))]
    for _ in range(MAX_CALLS):
        try:
            x = _next_guess(points, target)
        except (ArithmeticError, ValueError):  # the function is flat here
            return None
        if not math.isfinite(x):
            return None
        points.append((x, y := function(x)))
        if abs(y - target) <= TOLERANCE * abs(target):
            return x
    return None


def _next_guess(points: Sequence[Point], target: float) -> float:
    """Mechanics is mostly power laws and ratios of linear terms. Each of these is exact for one of them."""
    (x1, y1), (x2, y2) = points[-2:]
    if min(x1 * x2, y1 * y2, y2 * target) > 0 and not 0.5 < target / y2 < 2:
        power = math.log(y2 / y1) / math.log(x2 / x1)
        if abs(power) > 0.3 and (len(points) == 2 or math.isclose(power, round(2 * power) / 2, abs_tol=0.05)):
            return x2 * math.pow(target / y2, 1 / power)
    if len(points) == 2:
        return x2 + (target - y2) * (x2 - x1) / (y2 - y1)
    # A ratio of linear terms keeps the cross-ratio of any four points.
    x0, y0 = points[-3]
    ratio = (target - y2) * (y1 - y0) * (x1 - x2) / ((target - y0) * (y1 - y2) * (x1 - x0))
    return (x2 - ratio * x0) / (1 - ratio)
