"""A whole typed answer: a label, a sign, a number, a unit, and tension or compression."""

import re
from typing import NamedTuple

from grader.marking.reading.errors import Unreadable
from grader.marking.reading.numbers import DecimalMark, Number, leading_number
from grader.marking.reading.units import read_unit
from problem_bank.algebra.parsing.characters import MOST_CHARACTERS, quoted, tidy
from problem_bank.algebra.traced import is_round
from problem_bank.units import Dimension, Unit, course_figures, engineering, in_full, one

_SENSE = r"(?:in )?(?:(?P<tension>t(?:en(?:s(?:ion|ile)?)?|ie)?)|c(?:omp(?:r(?:ess(?:ion|ive)?)?)?)?|strut)"
_TAG = rf"[(\[{{]? ?{_SENSE}\.?(?: force| stress)? ?"
_TAG_BEFORE = re.compile(rf"{_TAG}[)\]}}]?(?: of|[:,]| ?=)? ?(?=[-+]? ?[.,]?\d)", re.IGNORECASE)
_TAG_AFTER = re.compile(
    rf"(?:^|[ ,;-]+|(?=[(\[{{])|(?<=[\d)\]])|(?-i:(?<=[Na])(?=[TC]$))){_TAG}[)\]}}]?$", re.IGNORECASE
)
# A label starts with a letter and has no arithmetic outside its brackets: R_A, σ max, M(x = 2), P/A.
_LABELS = re.compile(
    r"(?:(?:\|?[^\W\d_](?:\([^()]*\)|[^=:()<>!+-])*+)?[=:] ?)*+(?:(?:about|approx(?:imately)?\.?) ?)?",
    re.IGNORECASE,
)
_UNIT_IN_LABEL = re.compile(r"[(\[](?:in )?([^()\[\]]+)[)\]] ?[=:]")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_FRACTION = re.compile(r" ?\\frac ?\{([\d.]+)\} ?\{([\d.]+)\}")
# Feet and inches, and degrees, minutes and seconds: the unit, then the marks of its parts and their sizes.
_INCHES = r"""(?:"|''|in(?:ch|ches)?\b)"""
_SUBDIVIDED = (
    (re.compile(rf"(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d[\d./ ]*?) ?{_INCHES}"), "ft", (1, 12)),
    (re.compile(r"""(\d+) ?° ?(\d[\d.]*) ?'(?: ?(\d[\d.]*) ?(?:"|''))?"""), "°", (1, 60, 3600)),
)
_DIRECTION = re.compile(
    r"[←-↓↺↻⟲⟳]|\b(?:(?:up|down|left|right)(?:wards?)?|(?:anti|counter)?-?clockwise|[ac]?cw|sagging|hogging)\b",
    re.IGNORECASE,
)
_SECOND_NUMBER = re.compile(r"(?:^|[ ,;])(?:or|and|to)\b|±|^(?:[-+*/^xX,;:=.(] ?)*(?!1 ?/ ?\D)[\dπ√]|=|^pi\b")


class Reading(NamedTuple):
    """What a student's text says."""

    value: float  # in N, mm, s and rad; compression is negative
    unit: Unit | None  # as typed
    figures: tuple[int, int] | None  # fewest and most significant figures; None for a fraction or zero
    echo: str  # the reading, for the student to check


def read_number(
    text: str,
    expected: Unit,
    *,
    axial: bool = False,
    require_unit: bool = False,
    decimal_mark: DecimalMark = None,
) -> Reading:
    """Read `text` as a quantity of the kind that `expected` measures, or raise `Unreadable`.

    A bare number is in the expected unit. With `require_unit` it is refused instead, and neither
    the echo nor a message gives that unit away. An `axial` value may say tension or compression.

    >>> from problem_bank.units import kN
    >>> reading = read_number("R = 12,50e3 newtons (C)", kN, axial=True)
    >>> reading.value, reading.figures, reading.echo.replace("\\xa0", " ")
    (-12500.0, (4, 4), '−12.50 × 10³ N = −12.5 kN (compression)')
    """
    if len(text) > MOST_CHARACTERS:
        raise Unreadable(f"That is over {MOST_CHARACTERS} characters long: type just the final value.")
    text = tidy(text).rstrip(".,; ")
    if "\\" in text:
        text = _FRACTION.sub(r" \1/\2", text).lstrip()
    label = sense = ""
    if not text[:1].isdigit():
        label, sense, text = _before_number(text, axial=axial)
    sign = text[0] if text.startswith(("-", "+")) else ""
    number, rest = _number(text[len(sign) :].lstrip(), decimal_mark)
    if axial and (tag := _TAG_AFTER.search(rest)):
        if sense not in ("", _sense(tag)):
            raise Unreadable("That says both tension and compression: keep the one that you mean.")
        sense, rest = _sense(tag), rest[: tag.start()].rstrip(" ,;")
        rest = rest.removeprefix("(") if ")" not in rest else rest  # 250 (kN, C)
    if sense and sign and sign != sense and number.size:
        raise Unreadable(
            f"A {'minus' if sign == '-' else 'plus'} sign means {_SENSES[sign]}, but you also wrote "
            f"{_SENSES[sense]}: keep the one that you mean."
        )

    if rest:
        unit: Unit | None = _unit(rest, expected, reveal=not require_unit)
    else:
        unit = _unit_in_label(label, expected) if label else None
    if unit is None and require_unit and number.size:
        _insist_on_unit(expected)
    negative = "-" in (sign, sense) and number.size > 0
    value = (-number.size if negative else number.size) * (unit or expected).factor

    shown = unit or (one if require_unit else expected)
    echo = shown.after("−" * negative + number.written)
    if not require_unit and (shown.symbol != expected.symbol or "/" in number.written):
        echo += " = " + expected.after(_converted(value / expected.factor, number, decimal_mark))
    if axial and value:
        echo += f" ({_SENSES['-' if negative else '+']})"
    return Reading(value, unit, number.figures, echo)


_SENSES = {"+": "tension", "-": "compression"}


def _sense(tag: re.Match[str]) -> str:
    return "+" if tag["tension"] else "-"


def _before_number(text: str, *, axial: bool) -> tuple[str, str, str]:
    """The label, the sign that a leading T or C stands for, and the text from the number on."""
    label = ""
    tag = _TAG_BEFORE.match(text)
    # T is a symbol too, for a tension that may prove negative, a torque or a period.
    if not tag or ("=" in tag[0] and (not axial or tag["tension"])) or (":" in tag[0] and not axial):
        labels = _LABELS.match(text)
        label = labels[0] if labels else ""
        text = text[len(label) :]
        tag = _TAG_BEFORE.match(text)
    if tag and not axial:
        raise _misplaced(tag)
    if tag:
        text = text[tag.end() :]
    if bracketed := _BRACKETED.match(text):
        text = f"{bracketed[1].strip()} {text[bracketed.end() :].strip()}".rstrip()
    return label, _sense(tag) if tag else "", text


def _misplaced(tag: re.Match[str]) -> Unreadable:
    return Unreadable(
        f"This part does not ask for tension or compression: leave out {quoted(tag[0].strip(' ,;-'))}."
    )


def _number(text: str, decimal_mark: DecimalMark) -> tuple[Number, str]:
    """The number that `text` starts with, and the text after it."""
    found = leading_number(text, decimal_mark) if not _is_subdivided(text) else _subdivided(text)
    if found:
        return found[0], found[1].lstrip(", ") if found[1][1:].lstrip()[:1].isalpha() else found[1].lstrip()
    if not text:
        raise Unreadable("There is no number here: type your answer in digits, such as 12.5.")
    raise Unreadable(f"{quoted(text)} does not start with a number: type one value in digits, such as 12.5.")


def _is_subdivided(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern, _, _ in _SUBDIVIDED)


def _subdivided(text: str) -> tuple[Number, str] | None:
    for pattern, unit, divisions in _SUBDIVIDED:
        if parts := pattern.fullmatch(text):
            size = 0.0
            for part, division in zip(parts.groups(), divisions, strict=True):
                found = leading_number(part or "0", None)
                if not found or found[1]:
                    return None
                size += found[0].size / division
            return Number(size, None, in_full(size)), unit
    return None


def _unit(text: str, expected: Unit, *, reveal: bool) -> Unit:
    """The unit after the number. Where that is something else, say what."""
    try:
        return read_unit(text, expected, reveal=reveal)
    except Unreadable:
        if _SECOND_NUMBER.search(text):
            raise Unreadable("That is more than one number: work it out, and type the final value.") from None
        if direction := _DIRECTION.search(text):
            raise Unreadable(
                f"Leave out {quoted(direction[0])}: where the question wants a direction, use a sign."
            ) from None
        if (tag := _TAG_AFTER.search(text)) and tag[0] != "t":
            raise _misplaced(tag) from None
        raise


def _unit_in_label(label: str, expected: Unit) -> Unit | None:
    """The N of `R (N) = 500`. Brackets in a label more often hold something else, as in `M(x) =`."""
    bracketed = _UNIT_IN_LABEL.search(label)
    try:
        return read_unit(bracketed[1], expected, reveal=False) if bracketed else None
    except Unreadable:
        return None


def _insist_on_unit(expected: Unit) -> None:
    if expected.dimension != Dimension():
        raise Unreadable("This answer needs a unit: type it after the number.")
    if expected.factor != 1:
        raise Unreadable("Say what kind of ratio this is: type a unit such as %, µε or mm/mm after it.")


def _converted(value: float, typed: Number, decimal_mark: DecimalMark) -> str:
    figures = max(course_figures(value), min(typed.figures[0], 12) if typed.figures else 0)
    written = in_full(value) if is_round(value) else engineering(value, figures)
    return written.replace(".", decimal_mark or ".")
