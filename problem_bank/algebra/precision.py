"""How many figures printed numbers need, so that a calculator gives the printed result from them."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from problem_bank.units import course_figures, engineering, last_place, rounded

Key = TypeVar("Key", bound=Hashable)

#: What a calculator displays. At so few, a tie is seen as a tie.
DISPLAY_FIGURES = 10
#: Beyond this, `without_noise` takes figures for float noise.
MAX_FIGURES = 12


class Rounded(NamedTuple):
    """A number as it is printed."""

    value: float
    figures: int

    @property
    def text(self) -> str:
        return engineering(self.value, self.figures)


@lru_cache(maxsize=4096)
def at_course_precision(number: float) -> Rounded:
    value = rounded(number)
    return Rounded(value, course_figures(value))


@lru_cache(maxsize=4096)
def longer(number: float, shown: Rounded) -> Rounded | None:
    """`number` with the next figure that `shown` lacks, or None if it lacks none.

    4.6649 goes from 4.66 straight to 4.6649: beside 4.66, 4.665 would look like a mistake.
    """
    for figures in range(shown.figures + 1, MAX_FIGURES + 1):
        value = rounded(number, figures)
        if value != shown.value and rounded(value) == at_course_precision(number).value:
            return Rounded(value, figures)
    return None


def rounds_to(calculated: float, result: Rounded) -> bool:
    """Would someone who reads `calculated` off a calculator write down `result`?"""
    if not abs(calculated - result.value) <= last_place(result.value, result.figures):
        return False
    displayed = float(f"{calculated:.{DISPLAY_FIGURES}g}")
    figures = None if result.figures == course_figures(result.value) else result.figures
    return rounded(displayed, figures) == result.value


def fewest_figures(
    numbers: Mapping[Key, float],
    calculate: Callable[[Mapping[Key, float]], float],
    is_result: Callable[[float], bool],
    max_figures: int = MAX_FIGURES,
) -> dict[Key, Rounded] | None:
    """`numbers` rounded so that `calculate` still gives the result, or None if `max_figures` are too few.

    All start at course precision. Figures go one at a time to the number whose rounding matters most.
    """

    def calculated(shown: Mapping[Key, Rounded]) -> float:
        try:
            return calculate({key: number.value for key, number in shown.items()})
        except (ArithmeticError, ValueError):  # rounding made a divisor zero, or a root negative
            return math.nan

    def harm(key: Key) -> float:
        alone = {other: Rounded(number, MAX_FIGURES) for other, number in numbers.items()} | {key: shown[key]}
        moved = abs(calculated(alone) - exact)
        return math.inf if math.isnan(moved) else moved

    shown = {key: at_course_precision(number) for key, number in numbers.items()}
    if is_result(calculated(shown)):
        return shown
    exact = calculated({key: Rounded(number, MAX_FIGURES) for key, number in numbers.items()})
    earlier: list[tuple[Key, Rounded]] = []
    while True:
        options = {
            key: more
            for key, number in numbers.items()
            if (more := longer(number, shown[key])) and more.figures <= max_figures
        }
        if not options:
            return None
        ranked = sorted(options, key=lambda key: (options[key].figures - shown[key].figures > 1, -harm(key)))
        enough = [key for key in ranked if is_result(calculated(shown | {key: options[key]}))]
        key = enough[0] if enough else max(options, key=harm)
        earlier.append((key, shown[key]))
        shown[key] = options[key]
        if enough:
            break
    # A later figure can make an earlier one needless.
    for key, fewer in reversed(earlier[:-1]):
        if is_result(calculated(shown | {key: fewer})):
            shown[key] = fewer
    return shown


@lru_cache(maxsize=8)  # every replay of a variant sets the same table
def running_totals(totals: tuple[float, ...]) -> Sequence[tuple[str, str]]:
    """Each total with the change that leads to it, starting from zero, as (change, total).

    They share the fewest decimals at which they add up exactly, and each still rounds as its true value does.
    """

    def with_changes(values: Sequence[float]) -> list[float]:
        # Equal totals, but for float noise, have no change between them.
        pairs = pairwise([0.0, *values])
        return [number for a, b in pairs for number in (0.0 if math.isclose(a, b) else b - a, b)]

    true = with_changes(totals)
    for decimals in range(MAX_FIGURES):
        # The small push takes a tie away from zero.
        cells = with_changes([round(total * (1 + 1e-11), decimals) for total in totals])
        if all(rounded(cell) == rounded(number) for cell, number in zip(cells, true, strict=True)):
            break
    texts = [f"{cell:.{decimals}f}".replace("-", "−") if cell else "0" for cell in cells]
    return tuple(zip(texts[::2], texts[1::2], strict=True))
