"""How far a denominator reaches when no brackets say.

PL^3/3EI divides by 3EI, yet 1/2 wL^2 and w/2<x-a>^2 divide by 2 alone. Where engineers write the
same thing for both meanings, as with E/2(1+ν) and P/2(L-a), the student is asked for brackets.
"""

from functools import reduce
from typing import Literal, NamedTuple

from problem_bank.algebra.parsing.characters import quoted
from problem_bank.algebra.parsing.tokens import FormulaError
from problem_bank.algebra.terms import Operation, Term, Variable, variables, walk

#: A modulus times a property of the section, which is under the line of nearly every deflection formula.
_RIGIDITIES = ({"E", "I"}, {"E", "A"}, {"G", "J"}, {"G", "A"})
#: The distance along a member, which is hardly ever in a denominator.
_POSITION = "x"

Joint = Literal["*", "/", " ", ""]


class Factor(NamedTuple):
    """One factor of a product, as it was typed."""

    joint: Joint  # what stands before it
    term: Term
    text: str
    bracketed: bool
    spaced: bool  # a space comes straight before it


def product_of(factors: list[Factor]) -> Term:
    """The product of `factors`, each slash taking its denominator from those that follow."""
    term, numerator = factors[0].term, factors[:1]
    index = 1
    while index < len(factors):
        factor = factors[index]
        if factor.joint == "/":
            below = _denominator(numerator, factors[index:])
            term = Operation("/", (term, reduce(_times, [each.term for each in below])))
            index += len(below)
        else:
            term = _times(term, factor.term)
            numerator = [factor] if factor.joint == "*" else [*numerator, factor]
            index += 1
    return term


def _times(left: Term, right: Term) -> Term:
    return Operation("*", (left, right))


def _denominator(numerator: list[Factor], following: list[Factor]) -> list[Factor]:
    """The factors that go under the line, of those `following` a slash."""
    first = following[0]
    constant_above = not any(variables(factor.term) for factor in numerator)
    # A fraction of plain numbers, such as 1/2 or π/4, is usually a coefficient.
    coefficient = constant_above and not variables(first.term)
    if not coefficient and len(following) > 1 and _is_rigidity(following):
        joints = [factor.joint for factor in following]
        if "*" in joints:  # a calculator multiplies by the E*I of PL^3/3*E*I, which few people mean
            raise _unclear(following, joints.index("*"))
        return following

    for count, factor in enumerate(following[1:], start=1):
        below = following[:count]
        if factor.joint in ("*", "/") or _is_macaulay(factor) or _is_closed(first):
            return below
        spaced = factor.joint == " "
        if factor.bracketed and _is_rigidity(below) and (spaced or _has_position(factor)):
            return below  # Px²/6EI (3L - x)
        if spaced and not first.spaced and (coefficient or _has_position(factor)):
            return below  # 1/2 wL², wL/2 x
        if spaced or coefficient or first.bracketed or factor.bracketed or _has_position(factor):
            raise _unclear(following, count)
    return following


def _is_rigidity(factors: list[Factor]) -> bool:
    """Are these the likes of 3EI, with no further slash?"""
    terms = [factor.term for factor in factors[isinstance(factors[0].term, float) :]]
    letters = "".join(term.name.partition("_")[0] if isinstance(term, Variable) else "?" for term in terms)
    return set(letters) in _RIGIDITIES and all(factor.joint != "/" for factor in factors[1:])


def _is_macaulay(factor: Factor) -> bool:
    return any(isinstance(inner, Operation) and inner.name == "macaulay" for inner in walk(factor.term))


def _is_closed(first: Factor) -> bool:
    """The brackets of P/(2EI)x have no job but to end the denominator, unlike those of P/(a+b)h."""
    return first.bracketed and isinstance(first.term, Operation) and first.term.name == "*"


def _has_position(factor: Factor) -> bool:
    return any(variable.name == _POSITION for variable in variables(factor.term))


def _unclear(following: list[Factor], count: int) -> FormulaError:
    end = next((i for i in range(count + 1, len(following)) if following[i].joint == "/"), len(following))
    below = following[0].text + "".join(factor.joint + factor.text for factor in following[1:count])
    doubtful = "".join(factor.joint + factor.text for factor in following[count:end])
    return FormulaError(
        f"It is not clear whether {quoted(doubtful.lstrip(' *'))} is under the line: use brackets, as in "
        f"{quoted(f'…/({below}{doubtful})')} if it is, or {quoted(f'(…/{below}){doubtful}')} if it is not."
    )
