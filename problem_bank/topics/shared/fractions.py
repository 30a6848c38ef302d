"""Formulas with exact fractions for coefficients, set as a textbook prints them."""

from collections.abc import Iterable
from fractions import Fraction
from math import prod

from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.traced import term_of
from problem_bank.units import kN, m

#: By its symbol: a load's unit, and the power of length that makes it a moment.
KINDS = {"P": (kN, 1), "w": (kN / m, 2), "M_0": (kN * m, 0)}


def exact(number: float) -> Fraction:
    """The simple fraction that `number` stands for.

    >>> exact(1 / 3 + 5 / 48)
    Fraction(7, 16)
    """
    return Fraction(float(number)).limit_denominator(100_000)


def over(top: float, bottom: float) -> float:
    """A quotient, with no 1 written below the line."""
    return top if type(bottom) is int and bottom == 1 else top / bottom


def monomial(coefficient: Fraction, *powers: tuple[float, int]) -> float:
    """`coefficient` times each symbol to its power, as a single fraction such as 7PL³/16EI."""

    def product(whole: int, sign: int) -> float:
        raised = [(symbol, sign * power) for symbol, power in powers if sign * power > 0]
        return prod((symbol if power == 1 else symbol**power for symbol, power in raised), start=whole)

    size = over(product(abs(coefficient.numerator), 1), product(coefficient.denominator, -1))
    return -size if coefficient < 0 else size


def signed_sum(terms: Iterable[tuple[Fraction | int, float]]) -> float:
    """The sum of sizes, each with the sign of the number beside it, with no "+ −" and no zero terms."""
    total: float | None = None
    for sign, size in terms:
        if sign and total is None:
            total = size if sign > 0 else -size
        elif sign and total is not None:
            total = total + size if sign > 0 else total - size
    return 0.0 if total is None else total


def in_symbols(value: float) -> str:
    """The LaTeX of the formula that gave `value`."""
    return formula_latex(term_of(value))


def in_lengths(share: Fraction) -> str:
    """`share` of L, as it is written.

    >>> [in_lengths(Fraction(share)) for share in ("0", "1", "1/2", "2/3")]
    ['0', 'L', 'L/2', '2L/3']
    """
    above = {0: "0", 1: "L"}.get(share.numerator, f"{share.numerator}L")
    return f"{above}/{share.denominator}" if share.denominator > 1 else above
