"""Floats that record the arithmetic done with them.

>>> from problem_bank.units import kN, m
>>> w, L = named("w", 12 * kN / m, kN / m), named("L", 6 * m, m)
>>> w * L / 2
36000.0
>>> f"A span of {L} carries {w:eq}.".replace("\xa0", " ")
'A span of 6 m carries $w$ = 12 kN/m.'
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Self

from problem_bank.algebra.terms import OPERATIONS, PI, Empirical, Operation, Pure, Term, Variable
from problem_bank.markup import number_latex, symbol_latex
from problem_bank.units import NO_BREAK, Unit, engineering, in_full, one, without_noise

#: A value with more figures than this was computed, not drawn.
MAX_PRINTED_FIGURES = 6


class Traced(float):
    """A float with the `term` that produced it."""

    __slots__ = ("term",)
    term: Term

    def __new__(cls, value: float, term: Term) -> Self:
        self = float.__new__(cls, value)
        self.term = term
        return self

    def __reduce__(self) -> tuple[type[Self], tuple[float, Term]]:
        return type(self), (float(self), self.term)

    def __add__(self, other: float) -> Traced:
        return _binary("+", self, other)

    def __radd__(self, other: float) -> Traced:
        return _binary("+", other, self)

    def __sub__(self, other: float) -> Traced:
        return _binary("-", self, other)

    def __rsub__(self, other: float) -> Traced:
        return _binary("-", other, self)

    def __mul__(self, other: float) -> Traced:
        return _binary("*", self, other)

    def __rmul__(self, other: float) -> Traced:
        return _binary("*", other, self)

    def __truediv__(self, other: float) -> Traced:
        return _binary("/", self, other)

    def __rtruediv__(self, other: float) -> Traced:
        return _binary("/", other, self)

    def __pow__(self, other: float) -> Traced:  # type: ignore[override]
        return _binary("^", self, other)

    def __rpow__(self, other: float) -> Traced:  # type: ignore[override]
        return _binary("^", other, self)

    def __neg__(self) -> Traced:
        return apply("neg", self)

    def __abs__(self) -> Traced:
        return apply("abs", self) if self < 0 else self


class Quantity(Traced):
    """A value with a symbol and a unit: what `given`, `step` and `ask` return.

    In an f-string, `{L}` is "2.5 m", `{L:eq}` is "L = 2.5 m", `{L:n}` is "2.5", `{L:sym}` is the
    symbol alone, and `{L:tex}` is the value as LaTeX, for use between dollar signs.
    """

    __slots__ = ()
    term: Variable

    @property
    def unit(self) -> Unit:
        return self.term.unit or one

    @property
    def number(self) -> str:
        """The value in its unit, as it is printed."""
        return printed_number(self.term, self.unit)

    def __format__(self, style: str) -> str:
        match style:
            case "":
                return self.unit.after(self.number)
            case "eq":
                return f"${self.term.latex}${NO_BREAK}={NO_BREAK}{self.unit.after(self.number)}"
            case "n":
                return one.after(self.number)
            case "sym":
                return f"${self.term.latex}$"
            case "tex":
                return number_latex(self.number, self.unit)
        raise ValueError(f"unknown style {style!r} for {self.term.name}: use eq, n, sym or tex")

    def __str__(self) -> str:
        return format(self)


def is_round(number: float) -> bool:
    """Can `number` be printed in full?"""
    return len(without_noise(number).normalize().as_tuple().digits) <= MAX_PRINTED_FIGURES


def printed_number(variable: Variable, unit: Unit) -> str:
    """The value of `variable` in `unit`: in full if it is exact and short, else at course precision."""
    return _printed(variable.value / unit.factor, variable.exact)


@lru_cache(maxsize=4096)
def _printed(number: float, exact: bool) -> str:
    return in_full(number) if exact and is_round(number) else engineering(number)


def named(name: str, value: float, unit: Unit = one, *, symbol: str | None = None) -> Quantity:
    """Give a symbol and a unit to a value that needs no line of its own, such as a lever arm."""
    return Quantity(value, Variable(name, symbol or symbol_latex(name), float(value), unit))


def constant(number: float, unit: Unit) -> Quantity:
    """A number of `unit`s that stands in a formula as itself, such as 90°."""
    return named("", number * unit, unit, symbol=number_latex(in_full(number), unit))


def number_in(quantity: Quantity, unit: Unit) -> Traced:
    """The number of `unit`s in a given or a step, for a rule of thumb that assumes that unit."""
    if unit.symbol in ("°", "%"):  # printed with its sign, 30° would count as 0.524
        return Traced(quantity / unit, quantity.term._replace(value=quantity / unit, unit=one))
    return Traced(quantity / unit, quantity.term._replace(unit=unit))


def empirical(value: float, unit: Unit = one) -> Traced:
    """A rule of thumb, whose units do not balance. It gives a number of `unit`s, by default in N and mm."""
    term = term_of(value)
    if unit.symbol in ("°", "%"):
        term = Operation("*", (term, constant(1, unit).term))
    return Traced(value * unit, Empirical(*term) if isinstance(term, Operation) else term)


def term_of(value: float) -> Term:
    return value.term if isinstance(value, Traced) else float(value)


def apply(operation: str, *operands: float) -> Traced:
    value = OPERATIONS[operation](*map(float, operands))
    return Traced(value, Operation(operation, tuple(map(term_of, operands))))


def _binary(operation: str, left: float, right: float) -> Traced:
    # Every replay of every template runs through here, so it makes few calls.
    if isinstance(left, Traced) and isinstance(right, Traced):
        terms = left.term, right.term
    else:
        traced, bare = (left, right) if isinstance(left, Traced) else (right, left)
        if not isinstance(bare, (float, int)) or not isinstance(traced, Traced):
            return NotImplemented  # type: ignore[no-any-return]
        # The 0 that starts sum() and a sign factor of ±1 are bookkeeping, not part of the formula.
        if type(bare) is int and (operation, bare) in (("+", 0), ("*", 1), ("*", -1)):
            return -traced if bare == -1 else traced
        # A unit times a number gives a float, so a small int is a count or a coefficient.
        number = Pure(bare) if type(bare) is int and -1000 < bare < 1000 else float(bare)
        terms = (traced.term, number) if traced is left else (number, traced.term)
    result = float.__new__(Traced, OPERATIONS[operation](float(left), float(right)))
    result.term = tuple.__new__(Operation, (operation, terms))
    return result


pi = Traced(math.pi, PI)


def sqrt(value: float) -> Traced:
    """The square root, with its working kept."""
    return apply("sqrt", value)


def hypot(*sides: float) -> Traced:
    """The root of the sum of the squares."""
    return sqrt(sum(apply("^", side, 2) for side in sides))


def sin(angle: float) -> Traced:
    """The sine of an angle in radians."""
    return apply("sin", angle)


def cos(angle: float) -> Traced:
    """The cosine of an angle in radians."""
    return apply("cos", angle)


def tan(angle: float) -> Traced:
    """The tangent of an angle in radians."""
    return apply("tan", angle)


def asin(ratio: float) -> Traced:
    """The inverse sine, from -π/2 to π/2."""
    return apply("asin", ratio)


def acos(ratio: float) -> Traced:
    """The inverse cosine, from 0 to π."""
    return apply("acos", ratio)


def atan(ratio: float) -> Traced:
    """The inverse tangent, from -π/2 to π/2."""
    return apply("atan", ratio)


def exp(power: float) -> Traced:
    """e to this power."""
    return apply("exp", power)


def ln(value: float) -> Traced:
    """The natural logarithm."""
    return apply("ln", value)


def macaulay(inside: float, power: int = 1) -> Traced:
    """The Macaulay bracket <inside>^power: zero wherever `inside` is not positive."""
    return apply("macaulay", inside, power)


def ceiling(value: float) -> Traced:
    """`value` rounded up to a whole number."""
    return apply("ceil", value)


def smallest(first: float, second: float, *others: float) -> Traced:
    """`min`, with the comparison shown in the working."""
    return apply("min", first, second, *others)


def largest(first: float, second: float, *others: float) -> Traced:
    """`max`, with the comparison shown in the working."""
    return apply("max", first, second, *others)
