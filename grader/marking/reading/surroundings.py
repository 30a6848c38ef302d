"""The words round a number: a label before it, a unit after it, tension or compression on either side.

A sense is "+" for tension, "-" for compression, or "" when none was typed.
"""

import re
from functools import lru_cache

from grader.marking.reading.errors import Unreadable
from grader.marking.reading.units import read_unit
from problem_bank.algebra.parsing.characters import quoted
from problem_bank.units import Unit

_SENSE = r"(?:in )?(?:(?P<tension>t(?:en(?:s(?:ion|ile)?)?|ie)?)|c(?:omp(?:r(?:ess(?:ion|ive)?)?)?)?|strut)"
_TAG = rf"[(\[{{]? ?{_SENSE}\.?(?: force| stress)?(?: ?[)\]}}])?"
_TAG_BEFORE = re.compile(rf"{_TAG}(?: of|[:,]| ?=)? ?(?=[-+]? ?[.,]?\d)", re.IGNORECASE)
_TAG_AFTER = re.compile(
    rf"(?:^|[ ,;-]+|(?=[(\[{{])|(?<=[\d)\]])|(?-i:(?<=[Na])(?=[TC]$))){_TAG}$", re.IGNORECASE
)
_TAG_BEFORE_UNIT = re.compile(rf"{_TAG}(?:(?<=[)\]}}])| )", re.IGNORECASE)
# A label starts with a letter and has no sum outside its brackets: R_A, σ max, M(x = 2), P/A.
_LABELS = re.compile(
    r"(?:(?:\|?[^\W\d_](?:\([^()]*\)|[^=:()<>!+-])*+)?[=:] ?)*+"
    r"(?:ans(?:wer)?(?:\.| is)? ?)?(?:(?:about|roughly|approx(?:imately)?\.?) ?)?",
    re.IGNORECASE,
)
_UNIT_IN_LABEL = re.compile(r"(?:[(\[](?:in )?| in )([^()\[\]=:]+?)[)\]]? ?[=:]")
_SCALE_IN_LABEL = re.compile(r"10 ?\^")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_COMMA_BEFORE_WORD = re.compile(r"^, ?(?=[^\W\d_])")
_SECOND_NUMBER = re.compile(
    r"\b(?:or|and)\b|[±=]|^(?:(?:[-+*/^xX,;:.(]|to) ?)*(?!1 ?/ ?\D)(?:[\dπ√]|pi\b)|[ ,;]\d[\d.]"
)
_DIRECTION = re.compile(
    r"[←-↓↺↻⟲⟳]|\b(?:(?:up|down|left|right)(?:wards?)?|(?:anti|counter)?-?clockwise|[ac]?cw|sagging|hogging)\b",
    re.IGNORECASE,
)


def before_number(text: str, expected: Unit, *, axial: bool) -> tuple[Unit | None, str, str]:
    """Any unit and any sense that come before the number, and the text from the number on."""
    unit = None
    tag = _TAG_BEFORE.match(text)
    # T is a symbol too: for a tension that may prove negative, a torque or a period.
    if not tag or ("=" in tag[0] and tag["tension"]) or (not axial and tag[0].rstrip()[-1] in "=:"):
        labels = _LABELS.match(text)
        assert labels  # the pattern matches nothing, too
        unit, text = _unit_in_label(labels[0], expected), text[labels.end() :]
        tag = _TAG_BEFORE.match(text)
    if tag and not axial:
        raise _misplaced(tag)
    if tag:
        text = text[tag.end() :]
    if bracketed := _BRACKETED.match(text):
        text = f"{bracketed[1].strip()} {text[bracketed.end() :].strip()}".rstrip()
    return unit, _sense(tag), text


@lru_cache(maxsize=2048)
def after_number(text: str, expected: Unit, axial: bool, reveal: bool) -> tuple[Unit | None, str]:
    """Any unit and any sense in the `text` after the number. Messages name `expected` only if `reveal`."""
    text = _COMMA_BEFORE_WORD.sub("", text).strip()
    text, sense = without_sense(text) if axial else (text, "")
    try:
        return read_unit(text, expected, reveal=reveal) if text else None, sense
    except Unreadable as not_a_unit:
        raise _diagnosis(text, axial=axial) or not_a_unit from None


def without_sense(text: str) -> tuple[str, str]:
    """The text after a number less any tension or compression, and that sense."""
    text = text.strip()
    tag = _TAG_AFTER.search(text) or _TAG_BEFORE_UNIT.match(text)
    if tag:
        text = (text[: tag.start()] + text[tag.end() :]).strip(" ,;")
        text = text if ")" in text else text.removeprefix("(")  # 250 (kN, C)
    return text, _sense(tag)


def _sense(tag: re.Match[str] | None) -> str:
    return "" if not tag else "+" if tag["tension"] else "-"


def _unit_in_label(label: str, expected: Unit) -> Unit | None:
    """The N of `R (N) = 500`. Brackets in a label more often hold something else, as in `M(x) =`."""
    if _SCALE_IN_LABEL.search(label):
        raise Unreadable("The power of ten belongs after the number, as in 8.5 × 10^6: move it there.")
    named = _UNIT_IN_LABEL.search(label)
    try:
        return read_unit(named[1], expected, reveal=False) if named else None
    except Unreadable:
        return None


def _diagnosis(text: str, *, axial: bool) -> Unreadable | None:
    """What stands where the unit should, if it is something that students often put there."""
    if _SECOND_NUMBER.search(text):
        return Unreadable("That is more than one number: work it out, and type only the final value.")
    if direction := _DIRECTION.search(text):
        return Unreadable(f"Leave out {quoted(direction[0])}: where a direction is wanted, use a sign.")
    tag = _TAG_AFTER.search(text)
    if tag and axial:
        return Unreadable("That says tension or compression twice: keep the one that you mean.")
    return _misplaced(tag) if tag and text != "t" else None  # t alone is the tonne


def _misplaced(tag: re.Match[str]) -> Unreadable:
    return Unreadable(
        f"This part does not ask for tension or compression: leave out {quoted(tag[0].strip(' ,;-'))}."
    )
