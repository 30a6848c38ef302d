"""The points printed beside each part."""

import math
from collections.abc import Sequence

from problem_bank.authoring.variant import Part


def part_points(points: float, parts: Sequence[Part]) -> list[float]:
    """Each part's share of `points`, to a hundredth, with the odd ones handed out so that they add up."""
    total = sum(part.weight for part in parts)
    exact = [100 * points * part.weight / total for part in parts]
    shares = [math.floor(share + 1e-9) for share in exact]
    neediest = sorted(range(len(parts)), key=lambda index: round(shares[index] - exact[index], 9))
    for index in neediest[: round(100 * points) - sum(shares)]:
        shares[index] += 1
    return [share / 100 for share in shares]


def figures(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")


def in_words(points: float) -> str:
    """
    >>> in_words(sum([0.1] * 10)), in_words(2.5), in_words(10)
    ('1 point', '2.5 points', '10 points')
    """
    shown = figures(points)
    return f"{shown} point{'' if shown == '1' else 's'}"
