r"""Work out printed LaTeX as a student with a calculator does: the numbers as they stand, with no units.

This reads only what is printed, and shares no code with what chose the figures.

>>> calculate(r"\frac{(12\,\text{kN}/\text{m}) (6\,\text{m})^{2}}{8}")
54.0
"""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from problem_bank.markup import GREEK
from problem_bank.units import ATOMS, SUPERSCRIPTS, Unit, unit_named

_GAP = r"(?:\s|\\[,;! ]|~)*"
_NUMBER = (
    r"(?P<digits>\d+(?:\\,\d{3})*(?:\.\d+)?|\.\d+)"
    r"(?:\s*\\times\s*10\^(?:\{(?P<exponent>-?\d+)\}|(?P<short_exponent>\d)))?"
)
_DEGREES = r"\^\{\\circ\}|\^\\circ|\\text\{°\}(?!/)|°"
_ATOM = r"(?:\\text\{[^{}]*\}(?:\^\{-?\d\}|\^\d)?)+"
_UNIT = rf"{_DEGREES}|\\%|{_ATOM}(?:/{_ATOM}|/\({_ATOM}\))?"
_MEASURE = re.compile(rf"{_NUMBER}(?:{_GAP}(?P<unit>{_UNIT}))?")
_SIGNED = re.compile(rf"\s*(?P<sign>[-+]?)\s*{_MEASURE.pattern}{_GAP}")
_TOKEN = re.compile(rf"{_GAP}(\^\{{-1\}}|\\mathrm\{{e\}}|\\(?:left|right)\||\\[A-Za-z]+|.|$)", re.DOTALL)
_SIZING = re.compile(r"\\(?:left|right)(?![A-Za-z|])")
_UPRIGHT_UNIT = re.compile(rf"(\d\}}?{_GAP})\\mathrm\{{({'|'.join(ATOMS)})\}}")
_SYMBOL_COMMANDS = {*GREEK, "ell", "partial", "int", "sum", "infty", "dots", "ldots", "cdots"} - {"pi"}

_FUNCTIONS: dict[str, Callable[..., float]] = {
    r"\sin": math.sin, r"\cos": math.cos, r"\tan": math.tan, r"\cot": lambda angle: 1 / math.tan(angle),
    r"\arcsin": math.asin, r"\arccos": math.acos, r"\arctan": math.atan,
    r"\ln": math.log, r"\log": math.log10, r"\exp": math.exp,
}  # fmt: skip
_CONSTANTS = {r"\pi": math.pi, r"\mathrm{e}": math.e}
_BRACKETS: dict[str, tuple[str, Callable[[float], float]]] = {
    "(": (")", float), "[": ("]", float), "{": ("}", float), "|": ("|", abs), r"\left|": (r"\right|", abs),
    r"\lceil": (r"\rceil", lambda value: math.ceil(displayed(value))),
    r"\lfloor": (r"\rfloor", lambda value: math.floor(displayed(value))),
}  # fmt: skip
_AFTER_A_PRODUCT = {"", "+", "-", ",", r"\rangle", *(closing for closing, _ in _BRACKETS.values())}


class UnreadableError(Exception):
    """Maths that this calculator has no keys for."""


class LoneNumber(NamedTuple):
    """A printed number that stands by itself, as a result does."""

    value: float
    place: float  # one unit in its last figure
    unit: Unit | None  # None if it has none, or words that are no unit


def displayed(value: float) -> float:
    """The ten figures that a calculator shows."""
    return float(f"{value:.10g}")


def has_symbols(latex: str) -> bool:
    """Is there a letter in it that stands for a value?"""
    bare = re.sub(r"\\text\{[^{}]*\}|\\mathrm\{e\}", " ", _tidied(latex))
    words = re.findall(r"\\[A-Za-z]+|[^\W\d_]", bare)
    return any(word[0] != "\\" or word[1:] in _SYMBOL_COMMANDS for word in words)


def lone_number(latex: str) -> LoneNumber | None:
    """`latex` as one number with its unit, or None if it is anything more."""
    found = _SIGNED.fullmatch(_tidied(latex))
    if not found:
        return None
    digits, scale = found["digits"].replace(r"\,", ""), 10.0 ** _exponent(found)
    place = 10.0 ** -len(digits.partition(".")[2])
    if "." not in digits:
        # The zeros of 2380 only fill its places: a result has three figures, or four after a leading 1.
        figures = max(len(digits.rstrip("0")), 4 if digits[0] == "1" else 3)
        place = 10.0 ** max(0, len(digits) - figures)
    return LoneNumber(
        _value(found) * (-1 if found["sign"] == "-" else 1), place * scale, _unit(found["unit"] or "")
    )


def calculate(latex: str, *, largest_terms: bool = False) -> float:
    """The value, with angles in radians and percentages as fractions.

    With `largest_terms`, each sum counts as its largest term, so that nothing cancels.
    Raises UnreadableError, or ArithmeticError or ValueError where a calculator would show an error.
    """
    reader = _Reader(_tidied(latex), largest_terms)
    value = reader.sum()
    reader.expect("")
    return value


def _tidied(latex: str) -> str:
    latex = latex.replace(r"\log_{10}", r"\log ")
    return _UPRIGHT_UNIT.sub(r"\1\\text{\2}", _SIZING.sub(" ", latex)).replace("−", "-")


def _exponent(number: re.Match[str]) -> int:
    return int(number["exponent"] or number["short_exponent"] or 0)


def _value(number: re.Match[str]) -> float:
    return float(number["digits"].replace(r"\,", "") + f"e{_exponent(number)}")


def _unit(latex: str) -> Unit | None:
    symbol = re.sub(_DEGREES, "°", latex)
    symbol = re.sub(r"\^\{?(-?\d)\}?", lambda power: power[1].translate(SUPERSCRIPTS), symbol)
    try:
        return unit_named(re.sub(r"\\text|[\\{}\s]", "", symbol)) if latex else None
    except ValueError:
        return None


class _Reader:
    """Recursive descent, working out each piece as it is read."""

    def __init__(self, latex: str, largest_terms: bool) -> None:
        self._latex, self._at, self._largest_terms = latex, 0, largest_terms

    def expect(self, token: str) -> None:
        if self._peek() != token:
            raise UnreadableError(self._peek() or "its end")
        self._take(token)

    def sum(self) -> float:
        terms = [self._product()]
        while self._peek() in ("+", "-"):
            terms.append(self._product())
        return max(terms, key=abs) if self._largest_terms else sum(terms)

    def _product(self) -> float:
        value = self._signed()
        while self._peek() not in _AFTER_A_PRODUCT:
            if self._take("/", r"\div"):
                value /= self._side_by_side()
            elif self._take(r"\times", r"\cdot"):
                value *= self._signed()
            else:
                value *= self._power()
        return value

    def _side_by_side(self) -> float:
        """A divisor: 1/2π is 1/(2π)."""
        value = self._signed()
        while self._peek() not in {*_AFTER_A_PRODUCT, "/", r"\div", r"\times", r"\cdot"}:
            value *= self._power()
        return value

    def _signed(self) -> float:
        sign = self._take("+", "-")
        return -self._power() if sign == "-" else self._power()

    def _power(self) -> float:
        if self._take(r"\langle"):
            inside = self.sum()
            self.expect(r"\rangle")
            power = self._exponent()
            return math.pow(inside, power) if inside > 0 else 0.0
        return math.pow(self._atom(), self._exponent())

    def _exponent(self) -> float:
        if self._take("^{-1}"):
            return -1
        return self._argument() if self._take("^") else 1

    def _argument(self) -> float:
        """What a command takes: a group in braces, or one digit."""
        return float(self._take(self._peek())) if self._peek().isdecimal() else self._atom()

    def _atom(self) -> float:
        if number := _MEASURE.match(self._latex, self._next().start(1)):
            self._at, unit = number.end(), _unit(number["unit"] or "")
            if unit and ("°", 1) in unit.powers:
                return math.radians(_value(number))
            return _value(number) * (unit.factor if unit and unit.symbol == "%" else 1)
        token = self._take(self._peek())
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        if token in _BRACKETS:
            (closing, function), inside = _BRACKETS[token], self.sum()
            self.expect(closing)
            return function(inside)
        if token in (r"\frac", r"\dfrac", r"\tfrac"):
            return self._argument() / self._argument()
        if token == r"\sqrt":
            root = self._atom() if self._peek() == "[" else 2
            return math.pow(self._argument(), 1 / root)
        if token in (r"\min", r"\max"):
            self.expect("(")
            values = [self.sum()]
            while self._take(","):
                values.append(self.sum())
            self.expect(")")
            return min(values) if token == r"\min" else max(values)
        if token in _FUNCTIONS:
            return self._function(token)
        raise UnreadableError(token or "its end")

    def _function(self, name: str) -> float:
        inverse = rf"\arc{name[1:]}"
        if inverse in _FUNCTIONS and self._take("^{-1}"):
            name = inverse
        power = self._exponent()
        # A calculator gives cos 90° as 0.
        return math.pow(round(_FUNCTIONS[name](self._signed()), 15), power)

    def _next(self) -> re.Match[str]:
        found = _TOKEN.match(self._latex, self._at)
        assert found
        return found

    def _peek(self) -> str:
        return self._next()[1]

    def _take(self, *tokens: str) -> str:
        found = self._next()
        if found[1] not in tokens:
            return ""
        self._at = found.end()
        return found[1]
