"""Notes that people add to an answer, and that do not change its value: (3 s.f.), approx, (ans)."""

import re

_COUNT = r"(?:[1-9]|one|two|three|four|five|six)[ -]?"
_PRECISION = (
    rf"(?:(?:correct|rounded) )?(?:to )?{_COUNT}"
    r"(?:s\.? ?f|sig(?:nificant|\.)?[ -]?(?:fig(?:ure)?s?|digits?)"
    r"|d\.? ?p|dec(?:imal|\.)? ?places?|decimals?)"
)
_REMARK = r"approx(?:imately)?|roughly|rounded(?: off)?|exact(?:ly)?|(?:final )?ans(?:wer)?"
_NO_UNIT = r"no units?|unitless|dimensionless|non-?dimensional"
_WORDS = rf"(?:{_PRECISION}|{_REMARK}|{_NO_UNIT})\.?"
_LIST = rf"{_WORDS}(?:[,;]? {_WORDS})*"
# It may not touch a number, or stand between two: 12.53sf is never 12.5, nor 12 approx 500 one value.
_NOTE = re.compile(
    rf"[,;]?(?: ?[(\[] ?{_LIST} ?[)\]]| ?[✓✔]| {_LIST}(?![^ ,;()\[\]]))(?! ?[-+*/^.,]? ?\d)", re.IGNORECASE
)
_SAYS_NO_UNIT = re.compile(_NO_UNIT, re.IGNORECASE)


def without_notes(text: str) -> str:
    """Tidy `text` less its notes.

    >>> without_notes("12.5 kN (to 3 sig figs), approx")
    '12.5 kN'
    """
    return _NOTE.sub("", text).strip()


def says_no_unit(text: str) -> bool:
    return bool(_SAYS_NO_UNIT.search(text))
