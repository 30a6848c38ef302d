"""The expression tree. It keeps the order in which a formula was written, and simplifies nothing."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from problem_bank.units import Unit


class Variable(NamedTuple):
    """A symbol. In a calculation it has a value too, in N, mm, s and rad."""

    name: str
    latex: str
    value: float = math.nan
    unit: Unit | None = None  # None: shown as a bare number in the base units
    exact: bool = True  # shown in full; a worked value is shown at course precision


class Operation(NamedTuple):
    """One of `OPERATIONS` applied to its operands."""

    name: str
    operands: tuple[Term, ...]


class Empirical(Operation):
    """The root of a rule of thumb, whose units do not balance."""

    __slots__ = ()


class Pure(float):
    """A number that is known to have no dimension, as the 8 of wL²/8 has none."""

    __slots__ = ()


Term: TypeAlias = float | Variable | Operation


def _macaulay(inside: float, power: float) -> float:
    return math.pow(inside, power) if inside > 0 else 0.0


OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,  # unlike **, it never goes complex
    "neg": operator.neg,
    "abs": abs,
    "ceil": lambda value: float(math.ceil(round(value, 9))),
    "floor": lambda value: float(math.floor(round(value, 9))),
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "min": min,
    "max": max,
    "macaulay": _macaulay,  # <inside>^power
    "pi": lambda: math.pi,
}
PI = Operation("pi", ())


def evaluate(term: Term, value_of: Callable[[Variable], float] = operator.attrgetter("value")) -> float:
    """The value of `term`. Raises ArithmeticError or ValueError where it has none."""
    if isinstance(term, Operation):
        return OPERATIONS[term.name](*[evaluate(operand, value_of) for operand in term.operands])
    return value_of(term) if isinstance(term, Variable) else term


def walk(term: Term) -> Iterator[Term]:
    """`term` and everything inside it, in reading order."""
    waiting = [term]
    while waiting:
        yield (term := waiting.pop())
        if isinstance(term, Operation):
            waiting += term.operands[::-1]


def variables(term: Term) -> list[Variable]:
    """Each use of a variable, in reading order."""
    return [inner for inner in walk(term) if isinstance(inner, Variable)]


def substitute(term: Term, replace: Callable[[Variable], Term]) -> Term:
    """`term` with every variable replaced."""
    if isinstance(term, Operation):
        return Operation(term.name, tuple([substitute(operand, replace) for operand in term.operands]))
    return replace(term) if isinstance(term, Variable) else term


def addends(term: Term) -> list[tuple[str, Term]]:
    """The terms of a sum, each with its sign, "+" or "-". Anything else is a sum of one term."""
    found: list[tuple[str, Term]] = []
    while isinstance(term, Operation) and term.name in ("+", "-"):
        found.append((term.name, term.operands[1]))
        term = term.operands[0]
    return [("+", term), *reversed(found)]
