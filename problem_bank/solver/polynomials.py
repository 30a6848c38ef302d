"""Polynomials of low degree, as sequences of coefficients with the constant first.

NumPy takes longer to wrap five coefficients than these functions take to finish, and its
eigenvalue roots scatter a repeated root, which is just what a free end or a fixed end produces.

>>> zeros([6, -5, 1], 10)
[2.0, 3.0]
"""

import math
from collections.abc import Sequence
from itertools import zip_longest

Polynomial = Sequence[float]

#: A result smaller than this, relative to the terms that made it, is rounding error.
NOISE = 1e-12

#: Enough for bisection alone to reach the last bit.
_MAX_ITERATIONS = 60


def evaluate(polynomial: Polynomial, t: float) -> float:
    value = 0.0
    for coefficient in reversed(polynomial):
        value = value * t + coefficient
    return value


def magnitude(polynomial: Polynomial, t: float) -> float:
    """The sum of the sizes of the terms at `t` ≥ 0, by which rounding error is judged."""
    size = 0.0
    for coefficient in reversed(polynomial):
        size = size * t + abs(coefficient)
    return size


def derivative(polynomial: Polynomial) -> list[float]:
    return [power * polynomial[power] for power in range(1, len(polynomial))]


def antiderivative(polynomial: Polynomial, constant: float = 0.0) -> list[float]:
    return [constant] + [coefficient / power for power, coefficient in enumerate(polynomial, 1)]


def area_and_moment(polynomial: Polynomial, length: float) -> tuple[float, float]:
    """∫p dt and ∫p·t dt from 0 to `length`."""
    area = moment = 0.0
    for power in range(len(polynomial), 0, -1):
        area = (area + polynomial[power - 1] / power) * length
        moment = (moment + polynomial[power - 1] / (power + 1)) * length
    return area, moment * length


def added(first: Polynomial, second: Polynomial, times: float = 1.0) -> list[float]:
    """`first` + `times` × `second`."""
    return [a + times * b for a, b in zip_longest(first, second, fillvalue=0.0)]


def shifted(polynomial: Polynomial, by: float) -> list[float]:
    """The polynomial q(t) = p(t + by)."""
    result = list(polynomial)
    for lowest in range(len(result) - 1):
        for power in range(len(result) - 2, lowest - 1, -1):
            result[power] += by * result[power + 1]
    return result


def through(points: Sequence[float], values: Sequence[float]) -> list[float]:
    """The polynomial of least degree with these values at these points, by Newton's divided differences."""
    if len(points) == 1:
        return [values[0]]
    slopes = [(value - values[0]) / (t - points[0]) for t, value in zip(points[1:], values[1:], strict=True)]
    rest = through(points[1:], slopes)
    return added((values[0], *rest), rest, -points[0])


def zeros(polynomial: Polynomial, length: float) -> list[float]:
    """Where the polynomial crosses or touches zero strictly between 0 and `length`, in order."""
    if len(polynomial) < 2:
        return []
    noise = NOISE * magnitude(polynomial, length)
    # Between the zeros of its derivative a polynomial is monotonic, so it crosses once at most.
    knots = zeros(derivative(polynomial), length) if len(polynomial) > 2 else []
    found = []
    low, at_low = 0.0, polynomial[0]
    for high in (*knots, length):
        at_high = evaluate(polynomial, high)
        if abs(at_high) <= noise:
            if high < length:
                found.append(high)
        elif abs(at_low) > noise and (at_low < 0) != (at_high < 0):
            found.append(_crossing(polynomial, low, high, at_low, at_high))
        low, at_low = high, at_high
    return found


def critical_points(polynomial: Polynomial, length: float) -> list[tuple[float, float]]:
    """(t, value) at 0, at `length`, and at each level point between them, in order."""
    return [(t, evaluate(polynomial, t)) for t in (0.0, *zeros(derivative(polynomial), length), length)]


def _crossing(polynomial: Polynomial, low: float, high: float, at_low: float, at_high: float) -> float:
    """The one zero in a bracket: in closed form up to a quadratic, else by Newton's method."""
    t = low + (high - low) * at_low / (at_low - at_high)
    if len(polynomial) == 2:
        return t
    if len(polynomial) == 3:
        c, b, a = polynomial
        slope = math.copysign(math.sqrt(max(b * b - 4 * a * c, 0.0)), at_high)
        # Of the two forms of the formula, take the one that subtracts nothing.
        return -2 * c / (b + slope) if b * slope > 0 else (slope - b) / (2 * a)
    close = NOISE * high
    for _ in range(_MAX_ITERATIONS):
        value = slope = 0.0
        for coefficient in reversed(polynomial):
            slope = slope * t + value
            value = value * t + coefficient
        step = value / slope if slope else math.inf
        if abs(step) <= close:
            return t - step
        if (value < 0) == (at_low < 0):
            low = t
        else:
            high = t
        t = t - step if low < t - step < high else (low + high) / 2
    return t
