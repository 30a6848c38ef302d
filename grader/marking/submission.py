"""Mark a student's answers to one variant."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from grader.marking.answers import is_blank, read_answer
from grader.marking.answers.base import Answer, Judgement
from grader.marking.carrying import Chain
from grader.marking.reading import Unreadable
from grader.marking.rules import Rules
from problem_bank.authoring import Template, UnknownTemplateError, Variant
from problem_bank.authoring.replay import Replayer
from problem_bank.authoring.variant import Part
from problem_bank.markup import plain

Verdict = Literal["right", "carried", "partial", "wrong", "unreadable", "blank"]

#: How many earlier submissions an answer may have been carried from.
MAX_EARLIER = 5


@dataclass(frozen=True)
class Mark:
    """`hint` and `read_as` are markup, except that the hint of an unreadable answer is plain text."""

    name: str
    verdict: Verdict
    credit: float = 0.0  # from 0 to 1
    hint: str = ""
    read_as: str = ""
    carried: float = 0.0  # how much of `credit` is owed to earlier answers
    #: The wrong answers that it is carried from, directly or through others: the credit of each, by part.
    errors: Mapping[str, float] = field(default_factory=dict, hash=False)

    @property
    def uses_a_try(self) -> bool:
        return self.verdict not in ("unreadable", "blank")

    def summary(self) -> dict[str, Any]:
        """The judgement in plain text, for programs."""
        hint = self.hint if self.verdict == "unreadable" else plain(self.hint)
        judgement = {"name": self.name, "verdict": self.verdict, "credit": self.credit}
        return {**judgement, "hint": hint, "read_as": plain(self.read_as)}


@dataclass(frozen=True)
class Marks:
    score: float  # from 0 to 1: the parts' credits, by their weights
    parts: tuple[Mark, ...]


def mark(
    variant: Variant,
    answers: Mapping[str, str],
    rules: Rules = Rules(),  # noqa: B008
    *,
    earlier: Sequence[Mapping[str, str]] = (),
    template: Template | None = None,
) -> Marks:
    """Mark `answers`, the text typed for each part by name, against the stored keys.

    `earlier` holds the student's former submissions, oldest first: an error carries from those too.
    Errors carry only while the template, by default the registry's, still reproduces the stored keys.
    """
    marker = _Marker(variant, [*earlier, answers], rules, template)
    parts = tuple(marker.mark(part, answers.get(part.name, "")) for part in variant.parts)
    earned = sum(part.weight * mark.credit for part, mark in zip(variant.parts, parts, strict=True))
    return Marks(earned / sum(part.weight for part in variant.parts), parts)


class _Marker:
    def __init__(
        self, variant: Variant, submissions: list[Mapping[str, str]], rules: Rules, template: Template | None
    ) -> None:
        self._variant, self._submissions, self._rules, self._template = variant, submissions, rules, template
        self._read_so_far: dict[tuple[str, str], Answer[Any]] = {}
        self._marked_so_far: dict[int, Mark] = {}  # by the identity of an answer in `_read_so_far`

    def mark(self, part: Part, text: str) -> Mark:
        if is_blank(text):
            return Mark(part.name, "blank")
        try:
            answer = self._read(part, text)
        except Unreadable as error:
            return Mark(part.name, "unreadable", hint=str(error))
        return self._marked(part, answer)

    def _marked(self, part: Part, answer: Answer[Any]) -> Mark:
        if id(answer) not in self._marked_so_far:
            self._marked_so_far[id(answer)] = self._judged(part, answer)
        return self._marked_so_far[id(answer)]

    def _judged(self, part: Part, answer: Answer[Any]) -> Mark:
        direct = answer.judge(part)
        credit = direct.credit * (1 - direct.penalty)
        verdict: Verdict = "right" if credit == 1 else "partial" if direct.credit else "wrong"
        alone = Mark(part.name, verdict, credit, direct.hint, answer.echo)
        if direct.credit == 1 or not self._rules.carried_credit or part is self._variant.parts[0]:
            return alone
        return self._carried(part, answer, direct, alone)

    def _carried(self, part: Part, answer: Answer[Any], direct: Judgement, alone: Mark) -> Mark:
        """`alone`, unless the student's earlier answers earn more."""
        best = alone
        for chain in self._chains:
            if (carried := chain.judge(part, answer)) is None:
                continue
            judgement, whole = carried.judgement, carried.judgement.credit == 1
            gain = (judgement.credit - direct.credit) * self._rules.carried_credit
            credit = (direct.credit + gain) * (1 - judgement.penalty)
            if credit > best.credit and self._is_reproduced:
                sources = chain.sources(part, answer, carried.used)
                letters = " and ".join(map(self._variant.letter, sources))
                hint = f"{'This follows' if whole else 'Part of this follows'} from your answer to {letters}."
                verdict: Verdict = "carried" if whole and not judgement.penalty else "partial"
                best = Mark(
                    part.name, verdict, credit, f"{hint} {judgement.hint}".strip(), answer.echo,
                    carried=credit - alone.credit, errors=self._errors_in(chain, sources),
                )  # fmt: skip
            if whole:
                break
        return best

    def _errors_in(self, chain: Chain, sources: Sequence[str]) -> dict[str, float]:
        errors: dict[str, float] = {}
        for name in sources:
            source = self._marked(self._variant.part(name), chain.answers[name])
            errors |= source.errors
            # An answer that loses credit only for its figures has the right value.
            if source.credit < 1 and name in chain.wrong:
                errors[name] = source.credit
        return errors

    def _read(self, part: Part, text: str) -> Answer[Any]:
        if (part.name, text) not in self._read_so_far:
            self._read_so_far[part.name, text] = read_answer(part, text, self._rules)
        return self._read_so_far[part.name, text]

    @cached_property
    def _replayer(self) -> Replayer | None:
        try:
            return Replayer.of(self._variant, self._template)
        except UnknownTemplateError:
            return None

    @cached_property
    def _is_reproduced(self) -> bool:
        """It takes a replay, so it is asked only when there is credit to give."""
        return self._replayer is not None and self._replayer.reproduces(self._variant)

    @cached_property
    def _chains(self) -> list[Chain]:
        """A chain for each state that the student's answers have been in, newest first."""
        if self._replayer is None:
            return []
        states = list(self._states())[::-1]
        distinct = [state for index, state in enumerate(states) if state not in states[:index]]
        return [Chain(self._replayer, self._variant.parts, state) for state in distinct[: MAX_EARLIER + 1]]

    def _states(self) -> Iterator[dict[str, Answer[Any]]]:
        """After each submission, the latest readable answer to every part that can be carried."""
        state: dict[str, Answer[Any]] = {}
        for submission in self._submissions:
            for part in self._variant.parts[:-1]:
                with contextlib.suppress(Unreadable):
                    if not is_blank(text := submission.get(part.name, "")):
                        state[part.name] = self._read(part, text)
            yield dict(state)
