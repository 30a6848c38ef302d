"""Formulas as answers: their text form, and how far two of them differ."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from itertools import count, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problem_bank.algebra.terms import OPERATIONS, Operation, Term, Variable, addends, variables, walk

Domain = Mapping[str, tuple[float, float]]
Ranges = tuple[tuple[str, tuple[float, float]], ...]
Values = NDArray[np.float64]


class Interval(NamedTuple):
    """Where one symbol is compared, when that depends on the others: x from L/4 to L."""

    symbol: str
    start: Term
    end: Term


_SAMPLE_COUNT = 32
#: The share left out at each end of an interval, where a bracket with a rounded position may open early.
_MARGIN = 0.02
_SAME_PLACE = 0.005
#: The operations at every sample point at once. Where one has no value it gives nan, not an error.
_ON_ARRAYS: dict[str, Callable[..., Any]] = {
    **OPERATIONS,
    "/": np.divide, "^": np.power, "sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "ceil": np.ceil,
    "log10": np.log10, "floor": np.floor,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "cot": lambda angle: 1 / np.tan(angle),
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "min": lambda *values: reduce(np.minimum, values), "max": lambda *values: reduce(np.maximum, values),
    "macaulay": lambda inside, power: np.where(inside <= 0, 0.0, np.power(inside, power)),
}  # fmt: skip
_BINDINGS = {"+": 0, "-": 0, "neg": 0, "*": 1, "/": 1, "^": 2, "macaulay": 2}


def formula_text(term: Term, number: Callable[[float], str] = "{:.10g}".format) -> str:
    """`term` as text, with no product left implicit. `parse_formula` reads all but min, max and ceil back."""

    def text(term: Term, binding: int = 0) -> str:
        if isinstance(term, Variable):
            return term.name
        if not isinstance(term, Operation):
            return f"({number(term)})" if term < 0 and binding else number(term)
        name, operands = term
        if name == "pi":
            return name
        if name not in _BINDINGS:
            return f"{name}({', '.join(map(text, operands))})"
        if name == "neg":
            written = "-" + text(operands[0], 1)
        elif name == "macaulay":
            written = f"<{text(operands[0])}>" + ("" if operands[1] == 1 else f"^{text(operands[1], 3)}")
        elif name == "^":
            written = f"{text(operands[0], 3)}^{text(operands[1], 3)}"
        elif name in "+-":
            written = f"{text(operands[0])} {name} {text(operands[1], 1)}"
        else:
            # A quotient that is multiplied keeps its brackets: people disagree about a/b*c.
            is_quotient = isinstance(operands[0], Operation) and operands[0].name == "/"
            written = f"{text(operands[0], 2 if is_quotient else 1)}{name}{text(operands[1], 2)}"
        return f"({written})" if _BINDINGS[name] < binding else written

    return text(term)


class Compared(NamedTuple):
    """Two formulas at the same sample points. `theirs` is nan where it has no value.

    `size` is the sum of the magnitudes of the key's terms. Rounded coefficients err by a share of
    that, not of the key itself, which may pass through zero.
    """

    key: Values
    theirs: Values
    size: Values

    def discrepancy(self, factor: float = 1.0) -> float:
        """The most that theirs, divided by `factor`, differs from the key, as a share of its size."""
        with np.errstate(all="ignore"):
            floor = 1e-9 * self.size.max() or 1e-12
            worst = float((abs(self.theirs / factor - self.key) / np.maximum(self.size, floor)).max())
        return math.inf if math.isnan(worst) else worst


def compared(key: Term, other: Term, domain: Domain, interval: Interval | None = None) -> Compared:
    """Raises ValueError if the key has no value anywhere in `domain`."""
    sums = _Sum(key), _Sum(other)
    brackets = [*sums[0].brackets, *sums[1].brackets]
    names = {frozenset(variable.name for variable in variables(bracket)) for bracket in brackets}
    samples = _samples(tuple(domain.items()), frozenset(names))
    if interval:
        samples = _moved_into(interval, samples, domain)
    with np.errstate(all="ignore"):
        ours, theirs = (one.terms(samples) for one in sums)
        rows = [(ours.sum(0), theirs.sum(0), abs(ours).sum(0))]
        # What each bracket adds is compared too: one near the end adds too little to show in the whole.
        for group in _opening_together(brackets, samples):
            added = sums[0].added_by(group, ours, samples)
            sizes = abs(added).sum(0)
            size = np.full_like(sizes, np.fmax.reduce(sizes, initial=0.0))
            rows.append((added.sum(0), sums[1].added_by(group, theirs, samples).sum(0), size))
    ours, theirs, size = map(np.concatenate, zip(*rows, strict=True))
    defined = np.isfinite(ours)
    if not defined.any():
        raise ValueError("the formula has no value anywhere in its domain")
    return Compared(ours[defined], np.where(np.isfinite(theirs), theirs, np.nan)[defined], size[defined])


def discrepancy(key: Term, other: Term, domain: Domain, interval: Interval | None = None) -> float:
    return compared(key, other, domain, interval).discrepancy()


def points_in(domain: Domain, interval: Interval | None) -> list[dict[str, float]]:
    """The points at which formulas with no Macaulay bracket are compared."""
    samples = _samples(tuple(domain.items()), frozenset())
    samples = _moved_into(interval, samples, domain) if interval else samples
    return [{name: float(samples[name][index]) for name in domain} for index in range(_SAMPLE_COUNT)]


def _spread(domain: Ranges) -> list[dict[str, float]]:
    """Points that fill the domain evenly. Each symbol strides by the root of its own prime."""
    primes = (n for n in count(2) if all(n % divisor for divisor in range(2, n)))
    strides = {name: math.sqrt(next(primes)) for name, _ in domain}
    return [
        {name: low + (high - low) * (index * strides[name] % 1) for name, (low, high) in domain}
        for index in range(1, _SAMPLE_COUNT + 1)
    ]


@lru_cache(maxsize=512)
def _samples(domain: Ranges, bracketed: frozenset[frozenset[str]]) -> dict[str, Values]:
    """The even spread, and the corners where each Macaulay bracket is most and least open."""
    points = _spread(domain)
    ends = {name: (low + (high - low) / 1000, high - (high - low) / 1000) for name, (low, high) in domain}
    for names in sorted(sorted(group)[:4] for group in bracketed):
        corners = product(*(ends[name] for name in names))
        points += [points[0] | dict(zip(names, corner, strict=True)) for corner in corners]
    return {name: np.array([point[name] for point in points]) for name, _ in domain}


def _moved_into(interval: Interval, samples: dict[str, Values], domain: Domain) -> dict[str, Values]:
    """`samples`, with the range of one symbol mapped onto its `interval`."""
    low, high = domain[interval.symbol]
    share = _MARGIN + (1 - 2 * _MARGIN) * (samples[interval.symbol] - low) / (high - low)
    start, end = _values(interval.start, samples), _values(interval.end, samples)
    return samples | {interval.symbol: start + share * (end - start)}


class _Sum:
    """A formula as the terms of its sum, each with its sign and the Macaulay brackets in it."""

    def __init__(self, formula: Term) -> None:
        self._addends = [
            (1 if sign == "+" else -1, addend, _brackets(addend)) for sign, addend in addends(formula)
        ]
        self.brackets = [bracket for _, _, inside in self._addends for bracket in inside]

    def terms(self, samples: Mapping[str, Values]) -> Values:
        """A row for each term, and a column for each sample point."""
        rows = np.empty((len(self._addends), max(map(len, samples.values()), default=1)))
        for row, (sign, addend, _) in zip(rows, self._addends, strict=True):
            row[:] = sign * _values(addend, samples)
        return rows

    def added_by(self, group: Sequence[Term], terms: Values, samples: Mapping[str, Values]) -> Values:
        """How much of its `terms` would go if the brackets in `group` stayed shut."""
        without = terms.copy()
        for row, (sign, addend, inside) in zip(without, self._addends, strict=True):
            if any(bracket is shut for bracket in inside for shut in group):
                row[:] = sign * _values(addend, samples, group)
        return terms - without


def _brackets(formula: Term) -> list[Operation]:
    return [term for term in walk(formula) if isinstance(term, Operation) and term.name == "macaulay"]


def _opening_together(brackets: list[Operation], samples: Mapping[str, Values]) -> list[list[Operation]]:
    """The brackets that open inside the domain, grouped by where."""
    groups: list[tuple[Values, list[Operation]]] = []
    for bracket in brackets:
        inside = np.asarray(_values(bracket.operands[0], samples))
        if not inside.min() < 0 < inside.max():
            continue
        inside = inside / abs(inside).max()
        if any(abs(inside + known).max() < _SAME_PLACE for known, _ in groups):
            return []  # <a - x> may stand for <x - a> and other terms: only the wholes can be compared
        group = next((group for known, group in groups if abs(inside - known).max() < _SAME_PLACE), None)
        if group is None:
            groups.append((inside, group := []))
        group.append(bracket)
    return [group for _, group in groups]


def _values(term: Term, samples: Mapping[str, Values], shut: Sequence[Term] = ()) -> Any:
    if not isinstance(term, Operation):
        return samples[term.name] if isinstance(term, Variable) else term
    if term.name == "macaulay" and any(term is bracket for bracket in shut):
        return 0.0
    return _ON_ARRAYS[term.name](*[_values(operand, samples, shut) for operand in term.operands])
