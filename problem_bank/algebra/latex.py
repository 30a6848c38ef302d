"""Typeset a term, with its symbols or with numbers in their place."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from problem_bank.algebra.terms import Operation, Term, Variable, addends
from problem_bank.algebra.traced import is_round
from problem_bank.markup import number_latex
from problem_bank.units import engineering, in_full


class Binding(IntEnum):
    """Operator precedence. A piece gets brackets where its position needs a higher one."""

    SUM = 0
    NEGATIVE = 1
    MEASURE = 2  # 2.5 m, 3 × 10⁶
    PRODUCT = 3
    FUNCTION = 4
    POWER = 5
    ATOM = 6


class Piece(NamedTuple):
    latex: str
    binding: Binding

    def at_least(self, binding: Binding) -> str:
        if self.binding >= binding:
            return self.latex
        tall = r"\frac" in self.latex or r"\sqrt" in self.latex
        return rf"\left({self.latex}\right)" if tall else f"({self.latex})"


_COMMANDS = {"log10": r"\log_{10}", "asin": r"\sin^{-1}", "acos": r"\cos^{-1}", "atan": r"\tan^{-1}"}


def formula_latex(term: Term) -> str:
    """`term` in symbols."""
    return Typesetter(symbol_piece).set(term).latex


def symbol_piece(variable: Variable) -> Piece:
    if not variable.name:
        return number_piece(variable.latex)
    return Piece(variable.latex, Binding.POWER if "^" in variable.latex else Binding.ATOM)


def number_piece(latex: str) -> Piece:
    if latex.startswith("-"):
        return Piece(latex, Binding.NEGATIVE)
    if latex.endswith(r"^{\circ}"):
        return Piece(latex, Binding.POWER)
    bare = not any(mark in latex for mark in (r"\times", r"\text", r"\%"))
    return Piece(latex, Binding.ATOM if bare else Binding.MEASURE)


class Typesetter:
    """Sets terms, leaving the look of a variable to `variable`."""

    def __init__(self, variable: Callable[[Variable], Piece]) -> None:
        self._variable = variable

    def set(self, term: Term) -> Piece:
        if isinstance(term, Variable):
            return self._variable(term)
        if not isinstance(term, Operation):
            return number_piece(number_latex(in_full(term) if is_round(term) else engineering(term)))
        if term.name in ("+", "-"):
            return Piece(" ".join(self.addends(term)), Binding.SUM)
        if term.name in ("*", "/"):
            return self._product(term)
        return self._function(term.name, [self.set(operand) for operand in term.operands])

    def addends(self, term: Term) -> list[str]:
        """A sum, cut before each sign, where a line may break."""
        (_, first), *others = addends(term)
        pieces = [self.set(first).latex]
        for sign, addend in others:
            unsigned = _without_leading_minus(addend)
            if unsigned is not None:
                sign, addend = "-" if sign == "+" else "+", unsigned
            pieces.append(f"{sign} {self.set(addend).at_least(Binding.MEASURE)}")
        return pieces

    def _product(self, term: Term) -> Piece:
        unsigned = _without_leading_minus(term)
        if unsigned is not None:
            return self._function("neg", [self.set(unsigned)])
        chain: list[tuple[str, Term]] = []
        while isinstance(term, Operation) and term.name in ("*", "/"):
            chain.append((term.name, term.operands[1]))
            term = term.operands[0]
        # a * b / c * d / e is (ab/c)(d/e): each run of divisors goes under the factors before it.
        groups: list[tuple[list[Piece], list[Piece]]] = [([self.set(term)], [])]
        for sign, factor in reversed(chain):
            if sign == "*" and groups[-1][1]:
                groups.append(([], []))
            groups[-1][sign == "/"].append(self.set(factor))
        factors = []
        for above, below in groups:
            fraction = rf"\frac{{{_side_by_side(above)}}}{{{_side_by_side(below)}}}" if below else ""
            factors += [Piece(fraction, Binding.POWER)] if below else above
        return Piece(_side_by_side(factors), Binding.PRODUCT)

    def _function(self, name: str, operands: list[Piece]) -> Piece:
        if name == "pi":
            return Piece(r"\pi", Binding.ATOM)
        first = operands[0]
        match name:
            case "neg":
                return Piece("-" + first.at_least(Binding.MEASURE), Binding.NEGATIVE)
            case "^":
                return Piece(f"{first.at_least(Binding.ATOM)}^{{{operands[1].latex}}}", Binding.POWER)
            case "exp":
                return Piece(rf"\mathrm{{e}}^{{{first.latex}}}", Binding.POWER)
            case "sqrt":
                return Piece(rf"\sqrt{{{first.latex}}}", Binding.POWER)
            case "abs":
                return Piece(rf"\left|{first.latex}\right|", Binding.ATOM)
            case "ceil":
                return Piece(rf"\left\lceil {first.latex}\right\rceil", Binding.ATOM)
            case "floor":
                return Piece(rf"\left\lfloor {first.latex}\right\rfloor", Binding.ATOM)
            case "macaulay":
                power = "" if operands[1].latex == "1" else f"^{{{operands[1].latex}}}"
                return Piece(rf"\langle {first.latex}\rangle{power}", Binding.POWER)
            case "min" | "max":
                listed = Piece(r",\ ".join(operand.latex for operand in operands), Binding.SUM)
                return Piece(rf"\{name}{listed.at_least(Binding.ATOM)}", Binding.POWER)
        command = _COMMANDS.get(name, "\\" + name)
        argument = first.at_least(Binding.POWER)
        gap = r"\," if argument == first.latex else ""
        return Piece(command + gap + argument, Binding.FUNCTION)


def _without_leading_minus(term: Term) -> Term | None:
    """For -a, or a product that starts with -a, the same without the minus."""
    if not isinstance(term, Operation):
        return None
    if term.name == "neg":
        return term.operands[0]
    first = _without_leading_minus(term.operands[0]) if term.name in ("*", "/") else None
    return None if first is None else Operation(term.name, (first, term.operands[1]))


def _side_by_side(factors: list[Piece]) -> str:
    if len(factors) == 1:
        return factors[0].latex
    line, before = "", None
    for factor in factors:
        latex = factor.at_least(Binding.PRODUCT)
        if before is not None:
            # Without a sign, 2 3 would read as 23, 2 ½ as 2.5, and sin θ L as sin(θL).
            starts_with_number = latex.removeprefix(r"\frac{")[0].isdigit()
            if starts_with_number or before.binding == Binding.FUNCTION:
                line += r" \times "
            else:
                line += r"\," if latex.startswith(("\\sin", "\\cos", "\\tan", "\\cot", "\\mathrm")) else " "
        line, before = line + latex, factor
    return line
