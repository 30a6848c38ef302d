"""Formulas as answers: their text form, and how far two of them differ."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import product

from problem_bank.algebra.terms import Operation, Term, Variable, addends, evaluate, variables, walk

Domain = Mapping[str, tuple[float, float]]
Sample = Mapping[str, float]

_SAMPLE_COUNT = 24
_BINDINGS = {"+": 0, "-": 0, "neg": 0, "*": 1, "/": 1, "^": 2, "macaulay": 2}


def formula_text(term: Term, number: Callable[[float], str] = "{:.10g}".format) -> str:
    """`term` as text that `parse_formula` reads back, with no product left implicit."""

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


def value_pairs(key: Term, other: Term, domain: Domain) -> list[tuple[float, float, float]]:
    """At each sample point: the key, `other` (nan where it has no value), and the key's size.

    The size is the sum of the magnitudes of the key's terms. Rounded coefficients err by a share
    of that, not of the key itself, which may pass through zero.
    """
    signed = [(1 if sign == "+" else -1, addend) for sign, addend in addends(key)]
    found = []
    for sample in [*spread(tuple(domain.items())), *_around_brackets((key, other), domain)]:
        values = [sign * _value_at(addend, sample) for sign, addend in signed]
        if math.isfinite(sum(values)):
            found.append((sum(values), _value_at(other, sample), sum(map(abs, values))))
    if not found:
        raise ValueError("the formula has no value anywhere in its domain")
    return found


def discrepancy(key: Term, other: Term, domain: Domain) -> float:
    """The most that `other` differs from `key` in `domain`, as a share of the key's size."""
    return worst_share(value_pairs(key, other, domain))


def worst_share(pairs: list[tuple[float, float, float]], factor: float = 1.0) -> float:
    """`discrepancy` from `value_pairs`, with the other formula divided by `factor`."""
    floor = 1e-9 * max(size for _, _, size in pairs) or 1e-12
    shares = [abs(theirs / factor - ours) / max(size, floor) for ours, theirs, size in pairs]
    return math.inf if any(map(math.isnan, shares)) else max(shares)


def _value_at(term: Term, sample: Sample) -> float:
    try:
        return evaluate(term, lambda variable: sample[variable.name])
    except (ArithmeticError, ValueError):
        return math.nan


@lru_cache(maxsize=512)
def spread(domain: tuple[tuple[str, tuple[float, float]], ...]) -> list[Sample]:
    """Points that fill the domain evenly. Each symbol strides by the root of its own prime."""
    primes = (n for n in range(2, 1000) if all(n % divisor for divisor in range(2, n)))
    strides = [math.sqrt(prime) for prime, _ in zip(primes, domain, strict=False)]
    return [
        {
            name: low + (high - low) * (index * stride % 1)
            for (name, (low, high)), stride in zip(domain, strides, strict=True)
        }
        for index in range(1, _SAMPLE_COUNT + 1)
    ]


def _around_brackets(formulas: tuple[Term, ...], domain: Domain) -> list[Sample]:
    """For each Macaulay bracket, where it is most and least open, so that none slips between points."""
    base = spread(tuple(domain.items()))[0]
    found: list[Sample] = []
    for term in (inner for formula in formulas for inner in walk(formula)):
        if not (isinstance(term, Operation) and term.name == "macaulay"):
            continue
        inside = term.operands[0]
        names = sorted({variable.name for variable in variables(inside)})[:4]
        ends = [
            (low + (high - low) / 1000, high - (high - low) / 1000)
            for low, high in map(domain.__getitem__, names)
        ]
        corners = [{**base, **dict(zip(names, corner, strict=True))} for corner in product(*ends)]
        corners.sort(key=lambda corner: _value_at(inside, corner))
        found += [corner for corner in (corners[0], corners[-1]) if corner not in found]
    return found
