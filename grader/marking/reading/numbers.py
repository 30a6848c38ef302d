"""The number at the start of an answer, in text that `tidy` has been through."""

import re
from typing import Literal, NamedTuple

from grader.marking.reading.errors import Unreadable
from problem_bank.algebra.parsing.characters import MAX_EXPONENT, quoted
from problem_bank.units import SUPERSCRIPTS, in_full

DecimalMark = Literal[".", ","] | None

# A space continues the digits, unless it comes before the 1 of 1/mm, a fraction, or the 10 of 10^3.
_DIGITS = r"[.,٫]?\d++(?:(?:[.,٫'_]| (?!1 ?/|\d\d? ?/ ?\d|10 ?\^))\d++)*+\.?"
_EXPONENT = r"[({]? ?(?P<exponent>[-+]? ?\d++)(?(bracket) ?[)}])"
_POWER_OF_TEN = re.compile(
    r"(?: ?[eE] ?"  # 1.2e3
    r"| ?(?:[*xX] ?)?(?P<open>\( ?(?:[*xX] ?)?)?10(?P<closed> ?\))? ?\^ ?"  # 1.2*10^3, 1.2(10^3), 1.2(10)^3
    r"| ?[*xX] ?10(?=-\d))"  # 1.2x10-3: the superscript is lost, but the sign shows where it began
    rf"(?=(?P<bracket>[({{])?){_EXPONENT}(?(open)(?(closed)| ?\)))"
)
_DECIMAL = re.compile(_DIGITS)
_DIVISOR = re.compile(rf" ?/ ?({_DIGITS})(?:[eE]([-+]?\d+))?")
# The hyphen of 2-1/2 is no minus only in the US way with feet and inches.
_MIXED = re.compile(r"""(\d{1,9})(?: |-(?=\d+/\d+ ?(?:in|ft|["'])))([1-9]\d*) ?/ ?(\d++)(?![.,]\d)""")
_SUBDIVIDED = re.compile(
    r"(?P<feet>\d{1,9}) ?(?:'|ft\.?|feet|foot)[ -]*(?P<inches>\d\d?(?:\.\d+|(?: \d\d?)?/\d\d?)?)"
    r""" ?(?:"|''|in|inch|inches)"""
    r"""|(?P<degrees>\d{1,9}) ?° ?(?P<minutes>\d\d?(?:\.\d+)?) ?'"""
    r"""(?: ?(?P<seconds>\d\d?(?:\.\d+)?) ?(?:"|''))?"""
)
_TEN_ALONE = re.compile(r"10 ?\^(?!o|0(?!\d))")  # 10⁰ is how some type 10°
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


def leading_number(text: str, decimal_mark: DecimalMark) -> tuple[Number, str]:
    """The number that `text` starts with, and the text after it."""
    if "/" in text and (mixed := _MIXED.match(text)):
        whole, top, bottom = map(int, mixed.groups())
        if len(mixed[2]) != 3 or top < bottom:  # 3 600/3 is no mixed number
            return _mixed_number(whole, top, bottom), text[mixed.end() :]
    if subdivided := _SUBDIVIDED.fullmatch(text):
        return _in_one_unit(subdivided, decimal_mark)
    if _TEN_ALONE.match(text):
        text = "1*" + text
    digits = _DECIMAL.match(text)
    if not digits:
        cause = f"{quoted(text)} does not start with a number" if text else "There is no number here"
        raise Unreadable(f"{cause}: type one value in digits, such as 12{decimal_mark or '.'}5.")
    number, rest = _scaled(digits[0], text[digits.end() :], decimal_mark)
    if "/" in rest and (divisor := _DIVISOR.match(rest)):
        below = _decimal(divisor[1], int(divisor[2]) if divisor[2] else None, decimal_mark)
        # Closed up, and with e for the divisor's power of ten, so that the echo has one reading too.
        divisor_written = below.written.partition(" ×")[0] + (f"e{divisor[2]}" if divisor[2] else "")
        written = f"{number.written}/{divisor_written}".replace(" ", "")
        return Number(_quotient(number.size, below.size), None, written), rest[divisor.end() :]
    return number, rest


def _mixed_number(whole: int, above: int, below: int) -> Number:
    if above >= min(below or 100, 100):  # 12 500/600 may as well be 12 500 over 600
        raise Unreadable(f"{quoted(f'{whole} {above}/{below}')} is not clear: type it as a decimal.")
    return Number(whole + _quotient(above, below), None, f"{whole} {above}/{below}")


def _in_one_unit(parts: re.Match[str], decimal_mark: DecimalMark) -> tuple[Number, str]:
    """5' 6" as 66 in, and 30° 15' as 30.25°."""
    if parts["feet"]:
        size, unit = 12 * int(parts["feet"]) + leading_number(parts["inches"], None)[0].size, "in"
    else:
        seconds = 60 * float(parts["minutes"]) + float(parts["seconds"] or 0)
        size, unit = int(parts["degrees"]) + seconds / 3600, "°"
    return Number(size, None, in_full(size).replace(".", decimal_mark or ".")), unit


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
    if abs(magnitude) > MAX_EXPONENT:
        raise Unreadable("That number is far out of range: check its power of ten.")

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
    # Nor is it for 1.250 in a comma course, whose questions are still printed with points.
    if decimal_mark == "." and not scaled:
        return True
    whole, decimals = digits[:-4], digits[-3:]
    raise Unreadable(
        f"{quoted(digits)} could be a decimal or a number in the thousands: "
        f"type {whole}{decimal_mark or '.'}{decimals} for the one, or {whole}{decimals} for the other."
    )
