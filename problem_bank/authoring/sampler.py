"""Repeatable draws.

A draw is SHA-256 of a key, a name and a counter, so it is the same on every machine and Python, and
adding a given to a template leaves the others as they were. `random` and NumPy promise neither.
"""

import hashlib
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from problem_bank.units import without_noise

T = TypeVar("T")


class Sampler:
    def __init__(self, *key: str | int) -> None:
        self._key = "\n".join(map(str, key))

    def below(self, limit: int, name: str, counter: int = 0) -> int:
        """A whole number from 0 to `limit` - 1. With 256 bits to draw on, the bias is nil."""
        digest = hashlib.sha256(f"{self._key}\n{name}\n{counter}".encode()).digest()
        return int.from_bytes(digest) % limit

    def choice(self, options: Sequence[T], name: str) -> T:
        return options[self.below(len(options), name)]

    def shuffled(self, items: Sequence[T], name: str) -> list[T]:
        left = list(items)
        return [left.pop(self.below(len(left), name, counter)) for counter in range(len(items))]


@lru_cache(maxsize=2048)
def steps(first: float, last: float, step: float = 1) -> tuple[float, ...]:
    """`first`, `first + step`, ... up to and including `last`, with no float tails.

    >>> steps(0.1, 0.4, 0.1)
    (0.1, 0.2, 0.3, 0.4)
    """
    if step <= 0:
        raise ValueError(f"the step must be positive, not {step}")
    start, stride = without_noise(first), without_noise(step)
    count = math.floor((without_noise(last) - start) / stride) + 1
    return tuple(float(start + index * stride) for index in range(count))


def multiples(step: float, low: float, high: float) -> tuple[float, ...]:
    """The multiples of `step` from `low` to `high`: round values in a range that was computed.

    >>> multiples(5, 850 / 12, 850 / 10)
    (75.0, 80.0, 85.0)
    """
    first, last = math.ceil(without_noise(low / step)), math.floor(without_noise(high / step))
    return steps(first * step, last * step, step)
