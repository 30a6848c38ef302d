"""From submissions to a standing: which answers use a try, and which credit counts. Pure functions."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Literal

from grader.marking import Mark, Rules, Verdict, mark
from grader.marking.answers import is_blank
from problem_bank.authoring import Variant

Source = Literal[
    "screen",  # homework or practice: the best credit for each part stands
    "exam",  # what was saved when time ran out; it replaces any before it
    "paper",  # typed in by staff; it replaces any before it
    "late",  # received after the end: kept, and never marked
]

MARKER_FAILED = "This answer could not be marked automatically."

_log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class PartMark:
    """`hint` and `read_as` are markup, except that the hint of an unreadable answer is plain text."""

    verdict: Verdict
    credit: float  # from 0 to 1, before any late penalty
    hint: str
    read_as: str
    used_try: bool


@dataclass(frozen=True, slots=True)
class Submission:
    id: int
    received_at: datetime
    source: Source
    answers: Mapping[str, str]  # as typed
    marks: Mapping[str, PartMark]  # none for a part that was blank, or had no tries left
    first_marks: Mapping[str, PartMark]  # as they were before any regrade

    @property
    def marked_answers(self) -> dict[str, str]:
        return {name: self.answers[name] for name in self.marks}


@dataclass(frozen=True)
class PartStanding:
    """Where one part stands. It holds all that gradebooks and statistics need of the variant."""

    name: str
    prompt: str
    weight: float
    tries: int = 0
    credit: float = 0.0  # the best, after its late penalty
    late_share: float = 0.0  # what that penalty was
    unreadable: tuple[str, str] | None = None  # if the latest answer is: its text, and why
    hints: tuple[str, ...] = ()  # those that the student's mistakes have earned


@dataclass(frozen=True, slots=True)
class Override:
    credit: float
    reason: str
    by: str
    at: datetime


def fresh_standing(variant: Variant) -> tuple[PartStanding, ...]:
    return tuple(PartStanding(part.name, part.prompt, part.weight) for part in variant.parts)


def mark_try(
    variant: Variant,
    answers: Mapping[str, str],
    rules: Rules,
    before: Sequence[Submission],
    tries: int | None,
) -> dict[str, PartMark]:
    """Mark a homework or practice submission, with at most `tries` for each part.

    An answer that was tried before is marked again for free, since it may now follow from an earlier
    part. A new answer with no try left is not looked at, so nothing can be carried from it either.
    """
    tried = tried_texts(before)
    repeated = {name for name, text in answers.items() if spaced_alike(text) in tried[name]}
    allowed = {
        name: text
        for name, text in answers.items()
        if name in repeated or tries is None or len(tried[name]) < tries
    }
    marks = mark_answers(variant, allowed, rules, before)
    return {name: replace(new, used_try=False) if name in repeated else new for name, new in marks.items()}


def tried_texts(submissions: Iterable[Submission]) -> defaultdict[str, list[str]]:
    """By part: each answer that used a try, as `spaced_alike` gives it."""
    tried = defaultdict(list)
    for submission in submissions:
        for name, given in submission.marks.items():
            if given.used_try:
                tried[name].append(spaced_alike(submission.answers[name]))
    return tried


def spaced_alike(text: str) -> str:
    return " ".join(text.split())


def mark_answers(
    variant: Variant, answers: Mapping[str, str], rules: Rules, before: Sequence[Submission] = ()
) -> dict[str, PartMark]:
    """A mark for each answer that is not blank."""
    answers = {name: text for name, text in answers.items() if not is_blank(text)}
    earlier = [submission.marked_answers for submission in before if submission.source == "screen"]
    return {
        new.name: PartMark(new.verdict, new.credit, new.hint, new.read_as, new.uses_a_try)
        for new in _marks(variant, answers, rules, earlier)
        if new.name in answers
    }


def remarked(variant: Variant, rules: Rules, submissions: Sequence[Submission]) -> list[Submission]:
    """The same answers, marked afresh. Which of them used a try is history, and stays."""
    again: list[Submission] = []
    for submission in submissions:
        marks = mark_answers(variant, submission.marked_answers, rules, again)
        marks = {name: replace(new, used_try=submission.marks[name].used_try) for name, new in marks.items()}
        again.append(replace(submission, marks=marks))
    return again


def standing_after(
    parts: Iterable[PartStanding], submissions: Iterable[Submission], late_share: Callable[[datetime], float]
) -> tuple[PartStanding, ...]:
    """The standing that `submissions` give. Only the names, prompts and weights of `parts` are used."""
    fresh = {part.name: PartStanding(part.name, part.prompt, part.weight) for part in parts}
    standing = dict(fresh)
    for submission in submissions:
        if submission.source in ("exam", "paper"):
            standing = dict(fresh)
        lost = late_share(submission.received_at) if submission.source == "screen" else 0.0
        for name, new in submission.marks.items():
            standing[name] = _advanced(standing[name], submission.answers[name], new, lost)
    return tuple(standing.values())


def credit_of(part: PartStanding, overrides: Mapping[str, Override]) -> float:
    return overrides[part.name].credit if part.name in overrides else part.credit


def overrides_not_beaten(
    overrides: Mapping[str, Override], before: Sequence[PartStanding], after: Sequence[PartStanding]
) -> dict[str, Override]:
    """A mark given for one answer must not hold down a later, better one."""
    raised = {new.name: new.credit for old, new in zip(before, after, strict=True) if new.credit > old.credit}
    return {name: given for name, given in overrides.items() if raised.get(name, 0) <= given.credit}


def score_of(standing: Sequence[PartStanding], overrides: Mapping[str, Override]) -> float:
    """The share of the question's points."""
    total = sum(part.weight for part in standing)
    return sum(part.weight * credit_of(part, overrides) for part in standing) / total


def marks_to_json(marks: Mapping[str, PartMark]) -> dict[str, Any]:
    return {name: {key: getattr(new, key) for key in new.__slots__} for name, new in marks.items()}


def marks_from_json(stored: Mapping[str, Any]) -> dict[str, PartMark]:
    return {name: PartMark(**fields) for name, fields in stored.items()}


def standing_to_json(standing: Iterable[PartStanding]) -> list[dict[str, Any]]:
    return [vars(part) for part in standing]


def standing_from_json(stored: Iterable[Mapping[str, Any]]) -> tuple[PartStanding, ...]:
    return tuple(
        PartStanding(**{key: tuple(value) if type(value) is list else value for key, value in part.items()})  # type: ignore[arg-type]
        for part in stored
    )


def overrides_to_json(overrides: Mapping[str, Override]) -> dict[str, Any]:
    return {
        name: {"credit": given.credit, "reason": given.reason, "by": given.by, "at": given.at.isoformat()}
        for name, given in overrides.items()
    }


def overrides_from_json(stored: Mapping[str, Any]) -> dict[str, Override]:
    return {
        name: Override(given["credit"], given["reason"], given["by"], datetime.fromisoformat(given["at"]))
        for name, given in stored.items()
    }


def _advanced(part: PartStanding, text: str, new: PartMark, lost: float) -> PartStanding:
    earned, is_unreadable = new.credit * (1 - lost), new.verdict == "unreadable"
    is_mistake = new.verdict in ("wrong", "partial") and new.hint and new.hint not in part.hints
    return PartStanding(
        part.name,
        part.prompt,
        part.weight,
        part.tries + new.used_try,
        *((earned, lost) if earned > part.credit else (part.credit, part.late_share)),
        (text, new.hint) if is_unreadable else None,
        (*part.hints, new.hint) if is_mistake else part.hints,
    )


def _marks(
    variant: Variant, answers: Mapping[str, str], rules: Rules, earlier: Sequence[Mapping[str, str]]
) -> Sequence[Mark]:
    """A fault in the marker must not lose a submission, or stop a gradebook: staff get that answer."""
    try:
        return mark(variant, answers, rules, earlier=earlier).parts
    except Exception:
        _log.exception("The marker failed on a variant of %s", variant.template)
    marks, sound = [], dict[str, str]()
    for name in (part.name for part in variant.parts if part.name in answers):
        try:
            found = mark(variant, {**sound, name: answers[name]}, rules).parts
        except Exception:
            marks.append(Mark(name, "unreadable", hint=MARKER_FAILED))
        else:
            marks += [new for new in found if new.name == name]
            sound[name] = answers[name]
    return marks
