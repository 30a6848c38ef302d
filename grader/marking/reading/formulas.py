"""A whole typed formula: `problem_bank.algebra.parsing` reads it, less any unit or note after it."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from grader.marking.reading.errors import Unreadable
from grader.marking.reading.notes import without_notes
from grader.marking.reading.units import read_unit, unit_readings
from problem_bank.algebra.formulas import formula_text
from problem_bank.algebra.parsing import FormulaError, parse_formula
from problem_bank.algebra.parsing.characters import MAX_CHARACTERS, tidy
from problem_bank.algebra.terms import Term
from problem_bank.units import Unit

MIXED_BRACKETS = (
    "That mixes two kinds of bracket: type < > for every Macaulay bracket, and ( ) for every ordinary one."
)
#: Where a unit may start: at a word or a bracket, after a space or after the end of a term.
_UNIT_START = re.compile(r"(?:,? |(?<=[\d)\]}>]))(?=[(\[]?[^\W\d_])")
_IN = re.compile(r"^([(\[]?)in (?=\S)")
_MAX_UNIT_CHARACTERS = 30


class FormulaReading(NamedTuple):
    term: Term
    unit: Unit | None  # as typed
    rival: Term | None  # where [x - a] stands beside < >, the reading in which it is a Macaulay bracket too


def read_formula(
    text: str, symbols: tuple[str, ...], expected: Unit | None, *, any_macaulay: bool
) -> FormulaReading:
    """Raises Unreadable. Only the `expected` unit may follow the formula, and with none, no unit may.

    With `any_macaulay`, a text with no < > has [x - a] or {x - a} for them.
    """
    formula, after = _split(text, symbols, with_unit=expected is not None)
    unit = read_unit(after, expected, reveal=True) if after and expected else None
    # It is not converted: a formula in N·mm may take its x in mm too.
    if unit and expected and not math.isclose(unit.factor, expected.factor):
        raise Unreadable(f"That is in {unit}, but this asks for the formula in {expected}: convert it.")
    rival = _parsed(formula, symbols, any_macaulay=True)
    if "<" not in tidy(formula):
        return FormulaReading(_parsed(formula, symbols, any_macaulay=any_macaulay), unit, None)
    try:
        term = _parsed(formula, symbols, any_macaulay=False)
    except Unreadable:
        raise Unreadable(MIXED_BRACKETS) from None
    return FormulaReading(term, unit, None if formula_text(rival) == formula_text(term) else rival)


def split_unit(text: str, symbols: tuple[str, ...]) -> tuple[str, Unit | None]:
    """The formula in `text` and any unit after it, when nothing says what unit to expect."""
    formula, after = _split(text, symbols, with_unit=True)
    return formula, unit_readings(after)[0] if after else None


def _split(text: str, symbols: tuple[str, ...], *, with_unit: bool) -> tuple[str, str]:
    """The longest start of `text` that is a formula, and the unit after it. Failing that, the whole."""
    for formula, after in _cuts(text, with_unit=with_unit):
        with suppress(Unreadable):
            if not after or unit_readings(after):
                _parsed(formula, symbols, any_macaulay=True)
                return formula, after
    return text, ""


def _cuts(text: str, *, with_unit: bool) -> Iterator[tuple[str, str]]:
    yield text, ""
    if len(text) > MAX_CHARACTERS:
        return
    text = without_notes(tidy(text)).rstrip(".,; ")
    yield text, ""
    starts = list(_UNIT_START.finditer(text, max(1, len(text) - _MAX_UNIT_CHARACTERS))) if with_unit else []
    for start in reversed(starts):
        yield text[: start.start()], _IN.sub(r"\1", text[start.end() :])


@lru_cache(maxsize=256)
def _parsed(text: str, symbols: tuple[str, ...], *, any_macaulay: bool) -> Term:
    try:
        return parse_formula(text, symbols, any_macaulay=any_macaulay)
    except FormulaError as error:
        raise Unreadable(str(error)) from error
