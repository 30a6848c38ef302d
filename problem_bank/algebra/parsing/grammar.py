"""The grammar of a formula: recursive descent over its tokens, to a bounded depth."""

import math
import re
from collections.abc import Sequence

from problem_bank.algebra.parsing.characters import MAX_CHARACTERS, quoted, tidy
from problem_bank.algebra.parsing.slashes import Factor, Joint, product_of
from problem_bank.algebra.parsing.tokens import ANGLES, FormulaError, Token, tokens_of
from problem_bank.algebra.terms import PI, Operation, Term, Variable
from problem_bank.markup import symbol_latex

_MAX_DEPTH = 20
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_MINUS_ONE = Operation("neg", (1.0,))
_RECIPROCALS = {"sec": "cos", "csc": "sin"}
_OF_AN_ANGLE = ("sin", "cos", "tan", "cot", *_RECIPROCALS)
# A label starts with a letter, and has no sum or quotient outside its brackets: δ, M(x), EI v''(x), dv/dx.
_LABEL = re.compile(r"(?:[^\W\d_](?:\([^()]*\)|/d|[^=()<>!+/-])*+)?=+")
_SHORT_FRACTION = re.compile(r"\\frac ?(\d) ?(\d)")
_ROOT_INDEX = re.compile(r" ?\[\w+\] ?[{(]")
_MIXED_NUMBER = re.compile(r"(?<![\w.,^])(\d+) ?(\\frac\{\d+\}\{\d+\})")


def parse_formula(text: str, symbols: Sequence[str], *, any_macaulay: bool = False) -> Term:
    r"""Read `text`, in which the only names are `symbols`, pi and functions, or raise `FormulaError`.

    With `any_macaulay`, [x - a] and {x - a} are Macaulay brackets too, as many books write them.

    >>> from problem_bank.algebra.latex import formula_latex
    >>> print(formula_latex(parse_formula("δ = PL³/3EI", ["P", "L", "E", "I"])))
    \frac{P L^{3}}{3 E I}
    """
    too_long = FormulaError(f"That is over {MAX_CHARACTERS} characters long: type just the final formula.")
    if len(text) > MAX_CHARACTERS:
        raise too_long
    text = tidy(text).rstrip(".,; ")
    if label := _LABEL.match(text):
        text = text[label.end() :].lstrip()
    if not text:
        raise FormulaError(
            "There is no formula here: type one, with * or nothing for times and ^ for powers."
        )
    if "=" in text:
        raise FormulaError("That is an equation: type only the final formula, without the equals sign.")
    text = _MIXED_NUMBER.sub(r"(\1+\2)", _SHORT_FRACTION.sub(r"\\frac{\1}{\2}", text))
    tokens = tokens_of(text, tuple(symbols))
    if len(tokens) > MAX_CHARACTERS + 1:  # some characters stand for several
        raise too_long
    return Parser(text, tokens, any_macaulay=any_macaulay).formula()


class Parser:
    def __init__(self, text: str, tokens: list[Token], *, any_macaulay: bool) -> None:
        self._text = text
        self._any_macaulay = any_macaulay
        self._tokens = tokens
        self._index = 0
        self._depth = 0

    def formula(self) -> Term:
        term = self._sum()
        if self._next.kind != "end":
            raise self._unexpected()
        return term

    @property
    def _next(self) -> Token:
        return self._tokens[self._index]

    @property
    def _spaced(self) -> bool:
        """Is there a space before the next token?"""
        return self._text[: self._next.start].endswith(" ")

    def _take(self) -> Token:
        self._index += 1
        return self._tokens[self._index - 1]

    def _at(self, *signs: str) -> bool:
        return self._next.kind == "sign" and self._next.name in signs

    def _at_factor(self) -> bool:
        return self._next.kind not in ("sign", "end") or self._at("frac", *_CLOSING)

    def _at_letter(self) -> bool:
        return self._next.kind in ("symbol", "pi")

    def _at_angle(self) -> bool:
        return self._next.kind == "symbol" and self._next.name.startswith(ANGLES)

    def _at_macaulay(self) -> bool:
        if not (self._any_macaulay and self._at("[", "{")):
            return self._at("<")
        before, inside = self._tokens[self._index - 1], self._tokens[self._index + 1 :]
        # The braces of a fraction may stand inside, but other brackets make this one a plain group.
        others = "[]<>" if self._at("[") else "[]<>{}"
        bracket = next((token.name for token in inside if token.kind == "sign" and token.name in others), "")
        starts = [token.kind if token.kind == "symbol" else token.name for token in inside[:2]]
        return starts == ["symbol", "-"] and bracket == _CLOSING[self._next.name] and before.name != "^"

    def _since(self, first: Token) -> str:
        return self._text[first.start : self._tokens[self._index - 1].end]

    def _sum(self) -> Term:
        term = self._product()
        while self._at("+", "-"):
            term = Operation(self._take().name, (term, self._product()))
        return term

    def _product(self) -> Term:
        factors = [self._factor("")]
        while self._at("*", "/") or self._at_factor():
            joint: Joint = " " if self._spaced else ""
            if self._at("*", "/"):
                joint = "*" if self._take().name == "*" else "/"
            elif self._next.kind == "number":
                raise self._stray_number(factors[-1])
            factors.append(self._factor(joint))
        return product_of(factors)

    def _factor(self, joint: Joint) -> Factor:
        first, spaced = self._next, self._spaced
        bracketed = self._at("(", "[", "{", "frac") and not self._at_macaulay()
        return Factor(joint, self._signed(), self._since(first), bracketed, spaced)

    def _signed(self) -> Term:
        """A power with any signs before it. Every kind of nesting passes through here."""
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise FormulaError("That is nested too deeply to read: simplify it.")
        if self._at("+", "-"):
            negative = self._take().name == "-"
            term = Operation("neg", (self._signed(),)) if negative else self._signed()
        else:
            term = self._power()
        self._depth -= 1
        return term

    def _power(self) -> Term:
        if self._at_macaulay():
            inside = self._bracketed()
            exponent = self._exponent()
            return Operation("macaulay", (inside, 1.0 if exponent is None else exponent))
        first = self._next
        base = self._primary()
        exponent = self._exponent()
        if exponent in (1.0, _MINUS_ONE) and self._at("/") and self._tokens[self._index + 1].kind == "number":
            raise FormulaError(
                f"The power in {quoted(f'{self._since(first)}/{self._tokens[self._index + 1].name}')} is "
                "not clear: put a fractional power in brackets, as in ^(1/2)."
            )
        return base if exponent is None else Operation("^", (base, exponent))

    def _exponent(self) -> Term | None:
        if not self._at("^"):
            return None
        self._take()
        return self._signed()

    def _primary(self) -> Term:
        if self._at("(", "[", "{"):
            term = self._bracketed()
        elif self._at("frac"):
            term = self._fraction()
        elif self._next.kind == "function":
            return self._function()
        elif self._next.kind == "number":
            term = float(self._take().name)
        elif self._at_letter():
            token = self._take()
            return PI if token.kind == "pi" else Variable(token.name, symbol_latex(token.name))
        else:
            raise self._unexpected()
        if self._at("°"):
            self._take()
            return _degrees(term)
        return term

    def _bracketed(self) -> Term:
        opening = self._take().name
        term = self._sum()
        if self._at(_CLOSING[opening]):
            self._take()
            return term
        if self._next.kind == "end" or self._at(*_CLOSING.values()):
            raise FormulaError(f"The bracket “{opening}” is not closed: add its “{_CLOSING[opening]}”.")
        raise self._unexpected()

    def _fraction(self) -> Term:
        self._take()
        parts = []
        for _ in ("above", "below"):
            if not self._at("{"):
                raise FormulaError(r"\frac needs two parts in curly brackets, as in \frac{1}{2}.")
            parts.append(self._bracketed())
        return Operation("/", tuple(parts))

    def _function(self) -> Term:
        first = self._take()
        name, exponent = first.name, self._exponent()
        if exponent == _MINUS_ONE and name in ("sin", "cos", "tan"):
            name, exponent = "a" + name, None
        if name == "sqrt" and _ROOT_INDEX.match(self._text, first.end):
            raise FormulaError("Type any root but a square root as a power, as in x^(1/3).")
        if self._at("(", "[", "{"):
            argument = self._bracketed()
        else:
            argument = self._bare_angle(first) if name in _OF_AN_ANGLE else self._bare_argument(first)
        if name in _OF_AN_ANGLE:
            argument = _large_numbers_as_degrees(argument)
        term = Operation(_RECIPROCALS.get(name, name), (argument,))
        if name in _RECIPROCALS:
            term = Operation("/", (1.0, term))
        return term if exponent is None else Operation("^", (term, exponent))

    def _bare_angle(self, function: Token) -> Term:
        """The 2θ of cos 2θ, the 30° of sin 30°, or the ωt of sin ωt."""
        if not (self._at_letter() or self._next.kind == "number" or self._at("frac")):
            raise self._needs_brackets(function)
        term = last = self._primary()
        complete = self._tokens[self._index - 1].name == "°" or _is_angle(last)
        if isinstance(term, float):  # 30 is the whole angle in sin 30 P, but not in sin 30θ
            complete = _is_degrees(term) and not self._at_angle()
        while not complete and self._at_letter() and (not self._spaced or self._at_angle()):
            last = self._primary()
            term, complete = Operation("*", (term, last)), _is_angle(last)
        after = self._tokens[self._index + 1 : self._index + 3]
        if self._at("/") and after[0].kind != "function":
            # sin θ/2 may be half the sine or the sine of half, but sin θ/2EI is no angle.
            halved = after[0].kind == "number" and after[1].kind in ("sign", "end")
            if not complete or (halved and isinstance(last, Variable)):
                raise self._needs_brackets(function)
        elif self._at("^") or (not complete and (self._at("*", "(") or self._at_letter())):
            raise self._needs_brackets(function)
        return term

    def _bare_argument(self, function: Token) -> Term:
        """The 2 of √2, √2P or √3/2. A root has no bar in plain text, so √2gh and √k/m are not clear."""
        if not (self._at_letter() or self._next.kind == "number" or self._at("frac")):
            raise self._needs_brackets(function)
        term = self._primary()
        joined = self._at_factor() and not self._spaced
        if isinstance(term, float) and function.name == "sqrt":
            unclear = joined and self._at_letter() and self._tokens[self._index + 1].kind == "symbol"
        else:
            unclear = joined or self._at("/")
        if unclear or self._at("^"):
            raise self._needs_brackets(function)
        return term

    def _needs_brackets(self, function: Token) -> FormulaError:
        name = self._text[function.start : function.end]
        return FormulaError(f"It is not clear what {name} applies to: put that in brackets, as in {name}(…).")

    def _stray_number(self, before: Factor) -> FormulaError:
        """L3 may be L³ that lost its superscript when it was pasted, or 3L."""
        number = self._text[self._next.start : self._next.end]
        typed = before.text + " " * self._spaced + number
        return FormulaError(
            f"{quoted(typed)} is not clear: put ^ before the {number} for a power, or * for a product."
        )

    def _unexpected(self) -> FormulaError:
        token = self._next
        if token.kind == "end":
            return FormulaError(f"The formula stops at “{self._text[-1]}”: finish it, or remove that.")
        if self._at("°"):
            return FormulaError("A degree sign belongs after a number, as in 30°: remove this one.")
        openings = sum(each.name in _CLOSING for each in self._tokens[: self._index])
        closings = sum(each.name in _CLOSING.values() for each in self._tokens[: self._index])
        if self._at(*_CLOSING.values()) and closings >= openings:
            return FormulaError(f"The bracket “{token.name}” was never opened: open it, or remove it.")
        return FormulaError(f"Something is missing before “{token.name}”: add a number or a symbol there.")


def _degrees(term: Term) -> Term:
    return Operation("/", (Operation("*", (term, PI)), 180.0))


def _is_degrees(term: Term) -> bool:
    """Nobody means more than a full turn of radians by the 30 of sin 30 or the 90 of cos(90 - θ)."""
    return isinstance(term, float) and term > math.tau


def _is_angle(term: Term) -> bool:
    return isinstance(term, Variable) and term.name.startswith(ANGLES)


def _large_numbers_as_degrees(angle: Term) -> Term:
    if isinstance(angle, Operation) and angle.name in ("+", "-", "neg"):
        return Operation(angle.name, tuple(map(_large_numbers_as_degrees, angle.operands)))
    return _degrees(angle) if _is_degrees(angle) else angle
