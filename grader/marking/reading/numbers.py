"""The number at the start of an answer, in text that `tidy` has been through."""

import re
from typing import Literal, NamedTuple

from grader.marking.reading.errors import Unreadable
from problem_bank.algebra.parsing.characters import LARGEST_EXPONENT, quoted
from problem_bank.units import SUPERSCRIPTS

DecimalMark = Literal[".", ","] | None

# A space continues the digits, unless it comes before the 1 of 1/mm or the 10 of 10^3.
_DIGITS = r"[.,٫]?\d++(?:(?:[.,٫'_]| (?!1 ?/|10 ?\^))\d++)*+\.?"
_EXPONENT = r"[({]? ?(?P<exponent>[-+]? ?\d++)(?(bracket) ?[)}])"
_POWER_OF_TEN = re.compile(
    r"(?: ?[eE] ?"  # 1.2e3
    r"| ?(?:[*xX] ?)?(?P<open>\( ?)?10(?P<closed> ?\))? ?\^ ?"  # 1.2*10^3, 1.2(10^3), 1.2(10)^3
    r"| ?[*xX] ?10(?=-\d))"  # 1.2x10-3: the superscript is lost, but the sign shows where it began
    rf"(?=(?P<bracket>[({{])?){_EXPONENT}(?(open)(?(closed)| ?\)))"
)
_DECIMAL = re.compile(_DIGITS)
_DIVISOR = re.compile(rf" ?/ ?({_DIGITS})")
# The hyphen of 2-1/2 is no minus only in the US way with feet and inches.
_MIXED = re.compile(r"""(\d+)(?: |-(?=\d+/\d+ ?(?:in|ft|["'])))(\d+) ?/ ?(\d++)(?![.,]\d)""")
_TEN_ALONE = re.compile(r"10 ?\^(?!0|o)")  # 10⁰ is how some type 10°
_LOST_POWER = re.compile(r" ?(?:[*xX] ?10 ?(?:[eE]\^?)?|[eE]\^)([-+]?[1-9]\d?)(?![\d.,])")
_GROUPED = re.compile(r"[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")  # 1,250,000; 12,50,000
_GROUPED_DECIMALS = re.compile(r"(?:\d{3}[ '_])+\d{1,4}")
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SEPARATORS = str.maketrans("", "", " '_.,")


class Number(NamedTuple):
    """A number without its sign."""

    size: float
    figures: tuple[int, int] | None  # fewest and most; None for a fraction or zero
    written: str  # with the figures typed, in a form that has one reading


def leading_number(text: str, decimal_mark: DecimalMark) -> tuple[Number, str] | None:
    """The number that `text` starts with and the text after it, or None if it starts with no number."""
    if "/" in text and (mixed := _MIXED.match(text)):
        return _mixed_number(*map(int, mixed.groups())), text[mixed.end() :]
    if _TEN_ALONE.match(text):
        text = "1*" + text
    digits = _DECIMAL.match(text)
    if not digits:
        return None
    number, rest = _scaled(digits[0], text[digits.end() :], decimal_mark)
    if "/" in rest and (divisor := _DIVISOR.match(rest)):
        below, rest = _decimal(divisor[1], None, decimal_mark), rest[divisor.end() :]
        return Number(_quotient(number.size, below.size), None, f"{number.written}/{below.written}"), rest
    return number, rest


def _mixed_number(whole: int, above: int, below: int) -> Number:
    if above >= below > 0:
        raise Unreadable(f"{quoted(f'{whole} {above}/{below}')} is not clear: type it as a decimal.")
    return Number(whole + _quotient(above, below), None, f"{whole} {above}/{below}")


def _quotient(above: float, below: float) -> float:
    if below == 0:
        raise Unreadable("That fraction divides by zero: check the number after the slash.")
    return above / below


def _scaled(digits: str, rest: str, decimal_mark: DecimalMark) -> tuple[Number, str]:
    """The number made of `digits` and any power of ten that `rest` starts with."""
    if power := _POWER_OF_TEN.match(rest):
        exponent = int(power["exponent"].replace(" ", ""))
        return _decimal(digits, exponent, decimal_mark), rest[power.end() :]
    if lost := _LOST_POWER.match(rest):
        raise Unreadable(
            f"The power of ten in {quoted(digits + lost[0])} is not clear: "
            f"if you mean 10{lost[1].translate(SUPERSCRIPTS)}, type {digits}e{lost[1]}."
        )
    return _decimal(digits, None, decimal_mark), rest


def _decimal(digits: str, exponent: int | None, decimal_mark: DecimalMark) -> Number:
    whole, point, decimals = digits.partition(".")
    if decimal_mark == "," or not (whole + decimals).isdigit():
        whole, point, decimals = _cut_at_decimal_mark(digits, decimal_mark, scaled=exponent is not None)
    whole = whole.lstrip("0") or "0"
    significant = (whole + decimals).lstrip("0")
    magnitude = (exponent or 0) + (len(significant) - len(decimals) - 1 if significant else 0)
    if abs(magnitude) > LARGEST_EXPONENT:
        size = "large" if magnitude > 0 else "small"
        raise Unreadable(f"That number is far too {size} to be an answer: check its power of ten.")

    written = whole if len(whole) < 5 else f"{int(whole):,}".replace(",", " ")
    if decimals:
        written += (decimal_mark or ".") + decimals
    if exponent is not None:
        written += " × 10" + str(exponent).translate(SUPERSCRIPTS)
    fewest = len(significant if point else significant.rstrip("0"))
    figures = (fewest, len(significant)) if significant else None
    return Number(float(f"{whole}.{decimals}e{exponent or 0}"), figures, written)


def _cut_at_decimal_mark(digits: str, decimal_mark: DecimalMark, *, scaled: bool) -> tuple[str, str, str]:
    """The whole part, the mark if there is one, and the decimals, without their separators."""
    last = max(digits.rfind("."), digits.rfind(","), digits.rfind("٫"))
    if last < 0 or digits.count(digits[last]) > 1 or _marks_thousands(digits, decimal_mark, scaled=scaled):
        last = len(digits)
    whole, point, decimals = digits[:last], digits[last : last + 1], digits[last + 1 :]
    for part, grouped in ((whole, _GROUPED), (decimals, _GROUPED_DECIMALS)):
        if part and not part.isdigit() and ("٫" in part or not grouped.fullmatch(part)):
            raise Unreadable(
                f"{quoted(digits)} is not one number: type a single value, with one decimal mark at most."
            )
    return whole.translate(_SEPARATORS), point, decimals.translate(_SEPARATORS)


def _marks_thousands(digits: str, decimal_mark: DecimalMark, *, scaled: bool) -> bool:
    """Is the lone mark in a number such as 1,250 there to group its digits?"""
    if not _COULD_BE_THOUSANDS.fullmatch(digits) or digits[-4] == (decimal_mark or "."):
        return False
    # Before a power of ten even the course's rule is no safe guide: few people group a mantissa.
    if decimal_mark and not scaled:
        return True
    whole, decimals = digits[:-4], digits[-3:]
    raise Unreadable(
        f"{quoted(digits)} could be a decimal or a number in the thousands: "
        f"type {whole}{decimal_mark or '.'}{decimals} for the one, or {whole}{decimals} for the other."
    )
