"""Validate and copy arguments. A bad one raises a `StructureError` that names it."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NoReturn, TypeVar

from problem_bank.solver.errors import StructureError

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class ReadOnly(dict[_Key, _Value]):
    """A dict that refuses changes. A structure's analysis is cached, so it would silently ignore them.

    Unlike a MappingProxyType, it can be pickled and written as JSON.
    """

    def _refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("a structure cannot be changed once it is built: build another")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[_Key, _Value]]]:
        return type(self), (dict(self),)


def finite(name: str, value: float) -> float:
    try:
        if math.isfinite(value):  # unlike float(), this refuses text
            return float(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise StructureError(f"{name} must be a finite number, not {value!r}")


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


def one_of(name: str, value: str, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise StructureError(f"{name} must be one of {', '.join(options)}, not {value!r}")
    return value


def listed(name: str, values: Iterable[_Value]) -> tuple[_Value, ...]:
    """A copy of `values` that can be read twice, as a generator cannot."""
    try:
        each = iter(values)
    except TypeError:
        raise StructureError(f"{name} must be a list, not {values!r}") from None
    return tuple(each)


def mapping(name: str, value: Mapping[_Key, _Value], example: str) -> Mapping[_Key, _Value]:
    if not isinstance(value, (dict, Mapping)):  # dict is the quicker test
        raise StructureError(f"{name} must be a dict such as {example}, not {value!r}")
    return value


def check_fields(instance: object, check: Callable[[str, float], float], *names: str) -> None:
    """Pass these fields of a frozen dataclass through `check`, and keep the plain floats."""
    for name in names:
        label = f"{type(instance).__name__} {name}"
        object.__setattr__(instance, name, check(label, getattr(instance, name)))
