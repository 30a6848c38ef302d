"""A formula as an author writes it. It sets a key, so nothing is guessed.

The grammar is the students', but names are whole words, products need a sign, and numbers may have units.
"""

import difflib
import re
from collections.abc import Collection

from problem_bank.algebra.parsing.characters import MAX_CHARACTERS, MAX_EXPONENT, quoted, tidy
from problem_bank.algebra.parsing.grammar import Parser
from problem_bank.algebra.parsing.tokens import FormulaError, Token
from problem_bank.algebra.parsing.unit_symbols import is_unit_symbol, parse_unit
from problem_bank.algebra.terms import PI, Operation, Pure, Term, Variable, evaluate, variables, walk
from problem_bank.algebra.traced import MAX_PRINTED_FIGURES, constant, is_round
from problem_bank.markup import GREEK, symbol_latex

MAX_POWER = 12

FUNCTIONS = {
    **{name: name for name in ("sqrt", "abs", "exp", "ln", "log10", "ceil", "floor", "min", "max")},
    **{name: name for name in ("sin", "cos", "tan", "cot", "asin", "acos", "atan")},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")},
}
_GREEK_NAMES = {letter: name for name, letter in GREEK.items() if not name.startswith("var")}
_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_WORD = re.compile(r"[^\W\d_]\w*")
_UNIT_WORD = r"(?:°[CFR]?|[%‰]|[^\W\d_]\w*)"
_UNIT_FACTOR = rf"{_UNIT_WORD}(?:\^-?\d(?![\d.]))?"
#: A unit runs on until a space.
_UNIT = re.compile(
    rf" ?(?:\[(?P<bracketed>[^\]]*)\]|"
    rf"{_UNIT_FACTOR}(?:[*/]{_UNIT_FACTOR}|/\({_UNIT_FACTOR}(?:\*{_UNIT_FACTOR})*\))*)"
)


def parse_authored(text: str, names: Collection[str], known_as: str = "a given or an earlier step") -> Term:
    """Read `text`, or raise FormulaError. A number with a unit becomes a variable that has no name.

    >>> from problem_bank.algebra.latex import formula_latex
    >>> print(formula_latex(parse_authored("min(L / 360, 25 mm)", ["L"])))
    \\min\\left(\\frac{L}{360},\\ 25\\,\\text{mm}\\right)
    """
    if len(text) > MAX_CHARACTERS or len(text := tidy(text)) > MAX_CHARACTERS:
        raise FormulaError(f"It is over {MAX_CHARACTERS} characters long: cut it into two steps.")
    if not text:
        raise FormulaError("There is no formula here.")
    return _AuthoredParser(text, names, known_as).formula()


class _AuthoredParser(Parser):
    def __init__(self, text: str, names: Collection[str], known_as: str) -> None:
        self._names, self._known_as = names, known_as
        self._measures: dict[int, Variable] = {}
        super().__init__(text, self._cut(text), any_macaulay=False)

    def _cut(self, text: str) -> list[Token]:
        found: list[Token] = []
        position = 0
        while position < len(text):
            if number := _NUMBER.match(text, position):
                found.append(self._number(number, is_power=bool(found) and found[-1].name == "^"))
            elif word := _WORD.match(text, position):
                found.append(self._word(word))
            elif text[position] == "√":
                found.append(Token("function", "sqrt", position, position + 1))
            elif text[position] in "+-*/^()[]<>,":
                found.append(Token("sign", text[position], position, position + 1))
            else:
                raise FormulaError(f"{quoted(text[position])} has no meaning in a formula: remove it.")
            position = found[-1].end + text.startswith(" ", found[-1].end)
        return [*found, Token("end", "", len(text), len(text))]

    def _number(self, number: re.Match[str], *, is_power: bool) -> Token:
        text, value = number.string, float(number[0])
        if re.match(r"[0.]*[1-9]", number[0]) and not 10.0**-MAX_EXPONENT <= value <= 10.0**MAX_EXPONENT:
            raise FormulaError(f"{quoted(number[0])} is far out of range: check its power of ten.")
        if re.match(r",\d", text[number.end() :]):
            raise FormulaError(
                f"The comma after {number[0]} is not clear: write 1.5 or 1500, "
                "and in a list a space after each comma."
            )
        unit = None if is_power else _UNIT.match(text, number.end())
        words = re.findall(_UNIT_WORD, unit[0]) if unit and unit["bracketed"] is None else []
        if not unit or (words and not is_unit_symbol(words[0].rstrip("234"))):
            return Token("number", number[0], *number.span())
        written = unit["bracketed"] or unit[0].strip()
        for word in words:
            if word in self._names:
                raise FormulaError(
                    f"{quoted(number[0] + unit[0])} is not clear, since {word} is a name here. For the name, "
                    f"put a * or / before it with a space on each side. "
                    f"For a unit, use brackets: {number[0]} [{written}]."
                )
        if not is_round(value):
            raise FormulaError(
                f"Give {number[0]} to at most {MAX_PRINTED_FIGURES} figures, so that it can be printed."
            )
        self._measures[number.start()] = constant(value, parse_unit(written)).term
        return Token("number", number[0], number.start(), unit.end())

    def _word(self, word: re.Match[str]) -> Token:
        name = "".join(_GREEK_NAMES.get(letter, letter) for letter in word[0])
        if name in self._names:
            return Token("symbol", name, *word.span())
        if name == "pi":
            return Token("pi", name, *word.span())
        if name in FUNCTIONS:
            return Token("function", FUNCTIONS[name], *word.span())
        raise FormulaError(self._unknown(name))

    def _unknown(self, name: str) -> str:
        if name == "log":
            return "“log” is not clear: write ln or log10."
        cause = f"{quoted(name)} is not {self._known_as}"
        if len(name) > 1 and all(letter in self._names for letter in name):
            return f"{cause}: for a product, write {'*'.join(name)}."
        if name == "e":
            return f"{cause}: for a power of e, write exp(…)."
        close = [own for own in self._names if own.lower() == name.lower()]
        if close := close or difflib.get_close_matches(name, self._names, n=1):
            return f"{cause}: did you mean {close[0]}?"
        if is_unit_symbol(name):
            return f"{cause}. A unit follows its number and has no spaces in it, as in 5 kN/m."
        return f"{cause}: use {', '.join(self._names) or 'only numbers'}."

    def _product(self) -> Term:
        first = self._next
        term, is_divided = self._signed(), False
        while self._at("*", "/"):
            before, sign = self._since(first), self._take().name
            start = self._next
            factor = self._signed()
            # Nobody doubts a coefficient, as in pi/4 * d^2.
            if sign == "*" and is_divided and any(one.name for one in variables(term)):
                raise FormulaError(
                    f"It is not clear whether {quoted(self._since(start))} is under the line: if it is, "
                    f"put the whole divisor in brackets. If not, write {quoted(f'({before})')}."
                )
            term, is_divided = Operation(sign, (term, factor)), sign == "/"
        if self._at_factor():
            following = self._text[self._next.start : self._next.end]
            raise FormulaError(f"Put a * between {quoted(self._since(first))} and {quoted(following)}.")
        return term

    def _exponent(self) -> Term | None:
        is_bracketed = self._at("^") and self._tokens[self._index + 1].name == "("
        exponent = super()._exponent()
        if isinstance(exponent, Operation) and exponent.name == "^" and not is_bracketed:
            raise FormulaError("A power of a power is not clear: add brackets.")
        try:
            is_large = (
                exponent is not None and not variables(exponent) and not abs(evaluate(exponent)) <= MAX_POWER
            )
        except (ArithmeticError, ValueError):
            raise FormulaError("One of its powers has no value.") from None
        if is_large:
            raise FormulaError(f"A power may be at most {MAX_POWER}. Write a power of ten as in 2e15.")
        return exponent

    def _primary(self) -> Term:
        if self._next.kind == "number":
            token = self._take()
            return self._measures.get(token.start) or Pure(token.name)
        if self._next.kind == "symbol":
            name = self._take().name
            return Variable(name, symbol_latex(name))
        return super()._primary()

    def _function(self) -> Term:
        first = self._take()
        if not self._at("("):
            raise self._needs_brackets(first)
        operands: list[Term] = []
        while not operands or self._at(","):
            self._take()
            operands.append(self._sum())
        if not self._at(")"):
            raise FormulaError(f"The bracket after {first.name} is not closed: add its “)”.")
        self._take()
        if (len(operands) > 1) != (first.name in ("min", "max")):
            raise FormulaError(f"{first.name} takes {'one value' if operands[1:] else 'two values or more'}.")
        if first.name in ("sin", "cos", "tan", "cot") and _has_bare_angle(operands[0]):
            raise FormulaError(
                f"Give the angle in {quoted(self._since(first))} a unit, as in 30 deg or 0.5 rad."
            )
        return Operation(first.name, tuple(operands))


def _has_bare_angle(angle: Term) -> bool:
    """As in sin(30), or cos(90 - theta)."""
    if isinstance(angle, Operation) and angle.name in ("+", "-", "neg"):
        return any(map(_has_bare_angle, angle.operands))
    return not variables(angle) and PI not in walk(angle)
