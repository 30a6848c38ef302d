"""Turn arguments into plain floats, or say which one makes no sense."""

import math
from collections.abc import Callable

from problem_bank.solver.errors import StructureError


def finite(name: str, value: float) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise StructureError(f"{name} must be a finite number, not {value!r}")
    return number


def positive(name: str, value: float) -> float:
    number = finite(name, value)
    if number <= 0:
        raise StructureError(f"{name} must be positive, not {number:g}")
    return number


def poissons_ratio(name: str, value: float) -> float:
    number = finite(name, value)
    if not -1 < number <= 0.5:
        raise StructureError(f"{name} must be above -1 and at most 0.5, not {number:g}")
    return number


def check_fields(instance: object, check: Callable[[str, float], float], *names: str) -> None:
    """Pass these fields of a frozen dataclass through `check`, and keep the plain floats."""
    for name in names:
        label = f"{type(instance).__name__} {name}"
        object.__setattr__(instance, name, check(label, getattr(instance, name)))
