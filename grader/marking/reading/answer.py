"""A whole typed answer: its value, its figures, and the echo that shows the student how it was read."""

import re
from contextlib import suppress
from typing import NamedTuple

from grader.marking.reading.errors import Unreadable
from grader.marking.reading.notes import is_noun, says_no_unit, without_notes
from grader.marking.reading.numbers import DecimalMark, Number, leading_number
from grader.marking.reading.spellings import readings_in_any_subject
from grader.marking.reading.strains import Strain
from grader.marking.reading.surroundings import after_number, before_number, without_sense
from grader.marking.reading.units import unit_readings
from problem_bank.algebra.parsing.characters import MAX_CHARACTERS, tidy
from problem_bank.algebra.traced import is_round
from problem_bank.units import ZEROS, Dimension, Unit, course_figures, engineering, in_full, one, rad

_SENSES = {"+": "tension", "-": "compression"}
_FRACTION = re.compile(r" ?\\frac ?\{([\d.]+)\} ?\{([\d.]+)\}(?! ?[.,eE]?\d)")
_MAX_FIGURES_ECHOED = 12


class Reading(NamedTuple):
    """What a student's text says."""

    value: float  # in N, mm, s and rad; compression is negative
    unit: Unit | None  # as typed
    figures: tuple[int, int] | None  # fewest and most significant figures; None for a fraction or zero
    echo: str  # the reading, for the student to check
    offset: float = 0.0  # what `value` has gained, as a temperature moved to the scale that was expected


def read_number(
    text: str,
    expected: Unit,
    *,
    axial: bool = False,
    count: bool = False,
    temperature: bool = False,
    require_unit: bool = False,
    decimal_mark: DecimalMark = None,
    strain: Strain = Strain(),  # noqa: B008
) -> Reading:
    """Read `text` as a quantity of the kind that `expected` measures, or raise `Unreadable`.

    A bare number is in the expected unit. With `require_unit` it is refused instead, and neither
    the echo nor a message gives that unit away. An `axial` value may say tension or compression,
    and a `count` what is counted. A `temperature` is a reading, not a change.

    >>> from problem_bank.units import kN
    >>> reading = read_number("R = 12,50e3 newtons (C)", kN, axial=True)
    >>> reading.value, reading.figures, reading.echo.replace("\\xa0", " ")
    (-12500.0, (4, 4), '−12.50 × 10³ N = −12.5 kN (compression)')
    """
    if len(text) > MAX_CHARACTERS:
        raise Unreadable(f"That is over {MAX_CHARACTERS} characters long: type only the final value.")
    noted = tidy(text).rstrip(".,; ")
    text = without_notes(noted).rstrip(".,; ")
    if "\\" in text:
        text = _FRACTION.sub(r" \1/\2", text).lstrip()
    unit, sense = None, ""
    if not text.removeprefix("-")[:1].isdigit():
        unit, sense, text = before_number(text, expected, axial=axial)
    sign = text[0] if text.startswith(("-", "+")) else ""
    number, rest = leading_number(text[len(sign) :].lstrip(), decimal_mark)
    rest = "" if count and is_noun(rest) else rest
    unit_after, sense_after = _after(rest, expected, axial, not require_unit, strain)
    unit = unit_after or unit
    if number.size and (sense or sense_after):
        sign = _agreed_sign(sign, sense, sense_after)
    if require_unit and (number.size or temperature) and not unit:
        _insist_on_unit(expected)
    unit = unit or strain.implied_unit(number.size, expected)
    if not unit and text != noted and says_no_unit(noted) and not _is_plain(expected):
        raise Unreadable("This answer does have a unit: type it after the number, in place of the note.")
    negative = sign == "-" and number.size > 0
    value = (-number.size if negative else number.size) * (unit or expected).factor
    offset = _offset(unit, expected) if temperature and unit else 0.0
    value = round(value + offset, 10) if offset else value  # 32 °F is 0 °C, with no float noise

    shown = unit or (one if require_unit else expected)
    echo = shown.after("−" + number.written if negative else number.written)
    if not require_unit and (shown.symbol != expected.symbol or "/" in number.written):
        echo += " = " + expected.after(_converted(value / expected.factor, number, decimal_mark))
    if axial and value:
        echo += f" ({_SENSES[sign or '+']})"
    return Reading(value, unit, number.figures, echo, offset)


def read_key(text: str, *, axial: bool = False) -> tuple[float, Unit]:
    """The value and unit of `text`, when nothing says what kind of quantity to expect."""
    tidied = tidy(text[: MAX_CHARACTERS + 1]).rstrip(".,; ")
    _, rest = leading_number(before_number(tidied, one, axial=axial)[2].lstrip("+- "), None)
    rest = without_sense(rest)[0] if axial else rest.strip()
    try:
        unit = unit_readings(rest)[0] if rest else one
    except Unreadable:
        unit = unit_readings(rest, readings_in_any_subject)[0]
    return read_number(text, unit, axial=axial).value, unit


def _after(text: str, expected: Unit, axial: bool, reveal: bool, strain: Strain) -> tuple[Unit | None, str]:
    """Any unit and any sense after the number. A shear strain is both a ratio and an angle."""
    if strain.is_shear and expected.dimension in (one.dimension, rad.dimension):
        with suppress(Unreadable):
            return after_number(text, rad if expected.dimension == one.dimension else one, axial, reveal)
    return after_number(text, expected, axial, reveal)


def _offset(typed: Unit, expected: Unit) -> float:
    if typed.symbol not in ZEROS:
        raise Unreadable("This asks for a temperature: type K, °C, °F or °R after the number.")
    return ZEROS[typed.symbol] - ZEROS[expected.symbol]


def _is_plain(unit: Unit) -> bool:
    return unit.dimension == one.dimension and unit.factor == 1


def _agreed_sign(sign: str, before: str, after: str) -> str:
    sense = before or after
    if after and after != sense:
        raise Unreadable("That says both tension and compression: keep the one that you mean.")
    if sign and sign != sense:
        raise Unreadable(
            f"A {'minus' if sign == '-' else 'plus'} sign means {_SENSES[sign]}, but you also wrote "
            f"{_SENSES[sense]}: keep the one that you mean."
        )
    return sense


def _insist_on_unit(expected: Unit) -> None:
    if expected.dimension != Dimension():
        raise Unreadable("This answer needs a unit: type it after the number.")
    if expected.factor != 1:  # 12 may mean 12 % as easily as 0.12 may
        raise Unreadable("Say what kind of ratio this is: type a unit such as %, µε or mm/mm after it.")


def _converted(value: float, typed: Number, decimal_mark: DecimalMark) -> str:
    """`value` in full if it is short, or else to the course's figures or the student's, whichever is more."""
    if is_round(value):
        written = in_full(value)
    else:
        typed_figures = min(typed.figures[0], _MAX_FIGURES_ECHOED) if typed.figures else 0
        written = engineering(value, max(course_figures(value), typed_figures))
    return written.replace(".", decimal_mark or ".")
