"""Detect what spreadsheets do to typed answers: damage to refuse, and changes worth a second look."""

import re
from collections.abc import Iterable
from datetime import date

from grader.courses.core.errors import Refused
from grader.courses.records.scoring import PartMark
from grader.marking import DecimalMark

_MONTH = (
    "(?:jan|janv|ene|gen|feb|févr|fev|mar|mär|mrz|mars|mrt|apr|avr|abr|may|mai|mag|mei|maj|jun|juin|giu"
    "|jul|juil|lug|aug|août|ago|sep|sept|set|oct|okt|ott|out|nov|dec|dez|déc|dic"
    r"|january|february|march|april|june|july|august|september|october|november|december)\.?"
)
_DATE_OR_TIME = re.compile(
    r"(?:\d{1,4}([-/.]) ?\d\d?\1 ?(?:\d\d|\d{4})\.?|\d{4}([-/.])\d\d?\2\d"  # 3/8/2027, 08.03.27, 2027-03-08
    rf"|\d\d?\.?[-/ ]?{_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/ ]\d{{1,4}}(?:, \d{{4}})?"  # 8-Mar, Mar-16
    r"|(?:\d+[年년] ?)?\d\d?[月월] ?(?:\d\d?[日일])?)(?:[ T]\d\d?:\d\d.*)?"
    r"|(?:\d+ days?, )?\d+:\d\d:\d\d(?: [AP]M)?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#+|#[^\W\d][\w/]*[?!]|#[¿¡].*|#N/?[AVD]|Err:\d+")
_GROUP_OR_DECIMAL = re.compile(r"(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])( ?[eE*xX×] ?[-+]?\d)?")
_PLAINLY_DECIMAL = re.compile(r"(?<![\d.,])(?:0([.,])\d+|\d+([.,])(?:\d\d?|\d{4,}))(?![\d.,])")
_THREE_FIGURES = re.compile(r"-?\d[.,]\d\dE[-+]\d\d")
_BARE_NUMBER = re.compile(r"-?[\d.,]+(?:[eE][-+]?\d+)?")
_FIRST_DAY = date(1899, 12, 30)  # of a spreadsheet's calendar


def unescaped(cell: str) -> str:
    """The cell without the apostrophe or quotes that were added to keep it as text.

    >>> unescaped("'-5 kN"), unescaped('="007"'), unescaped("5' 6")
    ('-5 kN', '007', "5' 6")
    """
    wrapped = re.fullmatch(r'="([^"]*)"', cell)
    return (wrapped[1] if wrapped else cell.removeprefix("'")).strip()


def check_undamaged(cell: str) -> None:
    """Refuse a cell that became a date or an error, since what the student wrote is gone from it."""
    if _DATE_OR_TIME.fullmatch(cell):
        raise Refused(f"“{cell}” is a date or a time. Type the answer again with an apostrophe first: '3/8.")
    if _ERROR.fullmatch(cell):
        raise Refused(f"“{cell}” is a spreadsheet’s error. Type the answer again with an apostrophe first.")


def check_signed_plainly(cell: str) -> None:
    """Refuse (30.5), which would be read as positive, though an accounting format saves -30.5 so."""
    if found := re.fullmatch(r"\(\s*([\d.,]+)\s*\)", cell):
        raise Refused(f"“{cell}” may be a spreadsheet’s negative. Type -{found[1]} or {found[1]}.")


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells use, judged from numbers that have only one reading.

    >>> decimal_marks(["12,5 kN", "1.250", "0,125"])
    {','}
    """
    return {found[1] or found[2] for cell in cells for found in _PLAINLY_DECIMAL.finditer(cell)}


def in_course_notation(cell: str, course: DecimalMark, stated: DecimalMark, used: set[str]) -> str:
    """Settle numbers such as 1,250: by the mark `stated` for the file, or else by the course's.

    The course's is no guide if the file has `used` the other, as a spreadsheet set to another country will.

    >>> in_course_notation("1,250 kN", ".", ",", set()), in_course_notation("1.250", ".", ",", set())
    ('1.250 kN', '1250')
    """
    own = course or "."

    def settled(found: re.Match[str]) -> str:
        whole, mark, rest, power = found.groups("")
        if mark == stated:
            return f"{whole}{own}{rest}{power}"
        if stated and not power:
            return whole + rest
        is_grouped = course == "." and "." in used and not power
        if not stated and used <= {own} and (mark == own or is_grouped):
            return found[0]
        raise Refused(
            f"“{cell}” could be a decimal, or in the thousands. Say which decimal mark the file has."
        )

    return _GROUP_OR_DECIMAL.sub(settled, cell)


def doubt_about(cell: str, mark: PartMark, today: date) -> str:
    """Why a number that lost credit may not be what the student wrote. Empty if there is no such sign."""
    if mark.credit == 1 or not _BARE_NUMBER.fullmatch(cell):
        return ""
    if _THREE_FIGURES.fullmatch(cell):
        return f"“{cell}” lost credit, and a spreadsheet may have rounded it. Check the paper."
    if "significant figures" in mark.hint:
        return f"“{cell}” lost credit for its figures, and spreadsheets change final zeros. Check the paper."
    if cell.isdecimal() and len(cell) == 5 and abs(int(cell) - (today - _FIRST_DAY).days) <= 366:
        return f"“{cell}” is how a spreadsheet counts a date, such as it makes of 3/8. Check the paper."
    return ""
