"""Notes that people add to an answer, and that do not change its value: (3 s.f.), approx, (ans)."""

import re

from grader.marking.reading.errors import Unreadable
from grader.marking.reading.spellings import readings_in_any_subject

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
_NOUN = re.compile(r"(?: ?[a-z]{3,})(?: [a-z]{3,})?", re.IGNORECASE)
#: Words that would change a count, or hedge it.
_NO_NOUN = re.compile(
    r"(?:one|two|three|four|five|six|seven|eight|nine|ten|hundred|thousand|\w+illion|lakh|crore|dozen|score|gross"
    r"|pair|half|halve|third|quarter|point|squared|cubed|factorial|plus|minus|negative|and|not|more|less|fewer)s?"
)


def without_notes(text: str) -> str:
    """Tidy `text` less its notes.

    >>> without_notes("12.5 kN (to 3 sig figs), approx")
    '12.5 kN'
    """
    return _NOTE.sub("", text).strip()


def is_noun(text: str) -> bool:
    """Does `text`, after a count, only say what is counted?

    >>> [is_noun(text) for text in ("springs", "steel bars", "thousand", "kips")]
    [True, True, False, False]
    """
    return bool(_NOUN.fullmatch(text)) and not any(
        _NO_NOUN.fullmatch(word.lower()) or _is_unit(word) for word in text.split()
    )


def _is_unit(word: str) -> bool:
    try:
        found = readings_in_any_subject(word, 1)
    except Unreadable:
        return False
    # A long word may fall into several units by chance. Bars that are counted are no pressure.
    is_symbol = len(word) <= 3 or any(len(powers) <= 1 for powers in found)
    return is_symbol and word.lower() not in ("bar", "bars")


def says_no_unit(text: str) -> bool:
    return bool(_SAYS_NO_UNIT.search(text))
