"""Round values to draw from, in a range whose size is not known beforehand."""

from problem_bank.authoring import multiples

_STEPS = (50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1)


def round_values(low: float, high: float, *, fewest: int = 8) -> tuple[float, ...]:
    """The roundest values from `low` to `high` that leave at least `fewest` to choose from, if any do.

    >>> round_values(118, 171)[:3]
    (120.0, 125.0, 130.0)
    """
    return multiples(next((step for step in _STEPS if high - low >= fewest * step), _STEPS[-1]), low, high)
