"""Lines whose printed numbers do not give their printed result."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.checking.calculator import (
    LoneNumber,
    UnreadableError,
    calculate,
    displayed,
    has_symbols,
    lone_number,
)
from problem_bank.authoring import Variant
from problem_bank.authoring.variant import Paragraph, Table, Working
from problem_bank.markup import number_latex, plain_maths, spans
from problem_bank.units import ATOMS, last_place, one

#: Where neither side is a lone number, no last figure says how close they must be.
_AGREEMENT = 0.005

_MARK = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_EQUALS = ("=", r"\approx")
_ENDS_AN_EQUATION = {
    *"<>,;:", r"\le", r"\leq", r"\ge", r"\geq", r"\ne", r"\neq", r"\quad", r"\qquad", r"\Rightarrow", r"\to",
}  # fmt: skip
_ANGLE = re.compile(r"\\circ|°|\\arc|\\(?:sin|cos|tan)\^\{-1\}")

# Arithmetic in words, such as "so 2 × 3.5 kN = 7 kN". It must not be the tail of a formula.
_ATOM = rf"(?:{'|'.join(sorted(ATOMS, key=len, reverse=True))})[²³⁴]?"
_IN_WORDS = re.compile(
    rf"(\d[\d.]*(?: \d{{3}})*(?: × 10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)(?: ?({_ATOM}(?:[·/]{_ATOM})*)(?!\w))?"
)
_OPERAND = rf"[(−-]*{_IN_WORDS.pattern}[)²³]*"
_SUM_IN_WORDS = re.compile(
    r"(?:^|(?<=[A-Za-z]{2} )|(?<=[.,:=] ))"
    rf"{_OPERAND}(?: ?[-−+×/] ?{_OPERAND})+ = (?>{_OPERAND})(?! ?[-−+×/]|\w)"
)


class Equality(NamedTuple):
    """Two sides of a printed line that hold only numbers, as LaTeX."""

    line: str
    worked: str
    result: str


def arithmetic_faults(variant: Variant) -> Iterator[str]:
    for equality in equalities(variant):
        line = plain_maths(equality.line)
        try:
            if (calculated := _disagreement(equality.worked, equality.result)) is not None:
                yield f"{line} does not add up: a calculator gives {calculated:.7g}"
        except UnreadableError as error:
            yield f"{line} cannot be checked: its arithmetic is not understood at {error}"
        except (ArithmeticError, ValueError):
            yield f"{line} does not add up: a calculator gives an error"


def equalities(variant: Variant) -> Iterator[Equality]:
    """Each side that has no symbols, with the next lone number in its line, or else the next such side."""
    for line in _lines(variant):
        for sides in _equations(line):
            numeric = [side for side in sides if re.search(r"\d|\\pi", side) and not has_symbols(side)]
            for index, worked in enumerate(numeric[:-1], start=1):
                yield Equality(line, worked, next(filter(lone_number, numeric[index:]), numeric[index]))


def _lines(variant: Variant) -> Iterator[str]:
    for block in variant.solution:
        texts: list[str] = []
        match block:
            case Working():
                yield " ".join(block.pieces)
            case Paragraph():
                texts = [block.text]
            case Table():
                texts = [block.caption, *(cell for row in block.rows for cell in row)]
        for span in (span for text in texts if "=" in text or r"\approx" in text for span in spans(text)):
            yield from [span.text] if span.maths else _sums_in_words(span.text)


def _sums_in_words(words: str) -> Iterator[str]:
    def measure(found: re.Match[str]) -> str:
        unit = found[2] or ""
        unit = {"": "", "°": "°", "%": r"\%"}.get(unit, rf"\,\text{{{unit}}}")
        return number_latex(found[1].rstrip(".")) + unit

    for found in _SUM_IN_WORDS.finditer(words.replace("\N{NO-BREAK SPACE}", " ")):
        text = found[0]
        if text.count("(") == text.count(")"):
            latex = _IN_WORDS.sub(measure, text).replace("×", r"\times ")
            yield re.sub(r"(?<=[\d)])[²³]", lambda power: "^2" if power[0] == "²" else "^3", latex)


def _equations(line: str) -> Iterator[list[str]]:
    """The sides of each chain of equals signs, outside any brackets."""
    sides, depth = [""], 0
    for mark in _MARK.findall(line):
        depth += (mark in "{([") - (mark in "})]")
        if not depth and mark in _EQUALS:
            sides.append("")
        elif not depth and mark in _ENDS_AN_EQUATION:
            yield sides
            sides = [""]
        else:
            sides[-1] += mark
    yield [*sides[:-1], sides[-1].rstrip(". ")]


def _disagreement(worked: str, result: str) -> float | None:
    """What a calculator gives for `worked`, if that is not `result`."""
    printed = lone_number(result)
    if printed is None:
        calculated = calculate(worked)
        return None if math.isclose(calculated, calculate(result), rel_tol=_AGREEMENT) else calculated
    readings = _readings(worked, printed)
    if printed.value == 0 and printed.place == 1 and not lone_number(worked):
        # A bare 0 has no last figure, so the terms must cancel to their own.
        printed = printed._replace(place=min(1, last_place(calculate(worked, largest_terms=True))))
    return None if any(_rounds_to(reading, printed) for reading in readings) else readings[0]


def _readings(worked: str, printed: LoneNumber) -> list[float]:
    """The value of `worked` as a number to set beside `printed`. A hand may write 100 × 0.2 = 20 %."""
    unit = printed.unit or one
    if alone := lone_number(worked):
        source = alone.unit or one
        is_conversion = source.dimension == unit.dimension
        return [alone.value * source.factor / unit.factor if is_conversion else alone.value]
    value = calculate(worked)
    if unit.symbol == "%":
        return [value / unit.factor, value]
    # With no angle in it, nothing tells a calculator to turn radians into degrees.
    return [math.degrees(value) if ("°", 1) in unit.powers and _ANGLE.search(worked) else value]


def _rounds_to(value: float, printed: LoneNumber) -> bool:
    """To its last figure, with a tie going away from zero."""
    places = math.floor(displayed(abs(displayed(value)) / printed.place) + 0.5)
    return math.copysign(places, value) == round(printed.value / printed.place)
