"""Trace several wrong answers to one slip, in a step that was not asked or in several steps at once.

A slip is a set of values that a replay returns beside the student's answers. Those that the template names
are tried first. Then each step's value is solved for from one answer, and tested on the others.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from grader.marking.answers.base import Answer, Judgement
from grader.marking.answers.number import TOO_COARSE, NumberAnswer, is_believable, relative_width
from grader.marking.carrying import Chain, is_discrete
from grader.marking.roots import solve
from problem_bank.authoring.kinds.base import Step
from problem_bank.authoring.kinds.number import NumberStep
from problem_bank.authoring.variant import NumberPart, Part
from problem_bank.units import rounded

#: For one submission. It bounds the time that a page of guesses can take, and the luck that they can have.
MAX_REPLAYS = 48
#: A step is moved by this factor, to see which parts it feeds.
_PROBE = 1.1
_FAR_STARTS = (0.3, 3.0)

Run = Mapping[str, Step]
Wrong = Sequence[tuple[Part, Answer[Any]]]


class Diagnosis(NamedTuple):
    hint: str
    explained: dict[str, Judgement]  # by part
    charged: str  # the part that pays for the slip and gets the hint; the others are carried


class Budget:
    def __init__(self) -> None:
        self.replays = MAX_REPLAYS


def diagnose(chain: Chain, wrong: Wrong, budget: Budget) -> Diagnosis | None:
    """The slip that explains the most of the `wrong` answers, which `chain` alone does not carry."""
    best = None
    with chain.replayer.tolerating_failure():
        for found in _Search(chain, wrong, budget).diagnoses():
            if len(found.explained) > (len(best.explained) if best else 0):
                best = found
            if len(found.explained) == len(wrong):
                break
    return best


class _Search:
    def __init__(self, chain: Chain, wrong: Wrong, budget: Budget) -> None:
        self._chain, self._wrong, self._budget = chain, wrong, budget
        self._steps = chain.steps
        #: The steps whose values the student has not told us.
        self._unknown = [
            step
            for step in self._steps.values()
            if isinstance(step, NumberStep) and step.name not in chain.values
        ]

    def diagnoses(self) -> Iterator[Diagnosis]:
        yield from self._named()
        yield from self._coarse()
        # Latest first: a slip in an earlier step makes the later one wrong too, so the hint is true.
        for step in reversed(self._unknown):
            yield from self._solved(step)

    def _named(self) -> Iterator[Diagnosis]:
        hidden = [step for step in self._unknown if not step.prompt]
        asked = [_hint(answer, self._steps, part) for part, answer in self._wrong]
        shared = [hint for hint in asked if asked.count(hint) > 1 and hint]
        for hint in dict.fromkeys([*(hint for step in hidden for hint in step.slips), *shared]):
            slip = {step.name: float(step.slips[hint]) for step in hidden if hint in step.slips}
            run = self._run(slip)
            explained = self._explained(run)
            for part, answer in self._wrong:
                if part.name not in explained and _hint(answer, run, part) == hint:
                    explained[part.name] = Judgement(1.0)
            yield self._diagnosis(hint, explained)

    def _coarse(self) -> Iterator[Diagnosis]:
        """Steps that were written down to two figures."""
        if any(isinstance(answer, NumberAnswer) and answer.is_close(part) for part, answer in self._wrong):
            slip = {
                step.name: rounded(step.number, 2) * step.unit for step in self._unknown if not step.prompt
            }
            yield self._diagnosis(TOO_COARSE, self._explained(self._run(slip)) if slip else {})

    def _solved(self, step: NumberStep) -> Iterator[Diagnosis]:
        order = list(self._steps)
        later = [pair for pair in self._wrong if pair[0].name in order[order.index(step.name) + 1 :]]
        if len(later) < 2 or not step.value or step.is_count:
            return
        run_at = cache(lambda value: self._run({step.name: value} if value != step.value else {}))
        # A part that takes the least of several values, or a pick, may not move until the slip is large.
        may_jump = {part.name for part, _ in later if not self._steps[part.name].is_smooth}
        for factor in (1.0, *_FAR_STARTS):
            start = step.value * factor
            moved = {part.name: _movement(part, run_at(start), run_at(start * _PROBE)) for part, _ in later}
            fed = {name for name in moved if moved[name]}
            # The most sensitive answer fixes the step best, so that its rounding upsets no other.
            ranked = sorted(later, key=lambda pair: -moved[pair[0].name])
            sources = [(part, answer) for part, answer in ranked if part.name in fed and _is_measure(part)]
            for part, answer in sources[:2] if len(fed | may_jump) > 1 else ():
                assert isinstance(part, NumberPart) and isinstance(answer, NumberAnswer)
                if value := _solve(step, start, run_at, part, answer):
                    # Where a rival takes over, every value beyond the tie gives the same answer.
                    beyond = [value * _PROBE if abs(value) > abs(start) else value / _PROBE] * bool(may_jump)
                    yield from (self._tested(step, run_at(one), part, fed) for one in (value, *beyond))
            if sources or not any(_is_measure(part) and part.name in may_jump for part, _ in later):
                return

    def _tested(self, step: NumberStep, run: Run, source: Part, fed: set[str]) -> Diagnosis:
        """The diagnosis that `run` gives, if more than chance speaks for it. It was solved from `source`."""
        explained = self._explained(run)
        # Among many guesses two may agree, so a slip must explain all that it feeds, or all but one.
        if source.name not in explained or len(explained) < 2 or len(fed.difference(explained)) > 1:
            explained = {}
        found = self._diagnosis(_traced_to(step), explained)
        # Some value fits any one number, and may turn a pick by chance. That is no test of the number.
        others = [part for part, _ in self._wrong if part.name in explained and part is not source]
        return found._replace(charged=source.name) if all(map(is_discrete, others)) else found

    def _diagnosis(self, hint: str, explained: dict[str, Judgement]) -> Diagnosis:
        first = next((part.name for part, _ in self._wrong if part.name in explained), "")
        return Diagnosis(hint, explained, first)

    def _run(self, slip: Mapping[str, float]) -> Run:
        """With the budget spent, a run that reaches no step."""
        if not slip:
            return self._steps
        self._budget.replays -= 1
        return (
            self._chain.replayer.with_answers({**self._chain.values, **slip})
            if self._budget.replays >= 0
            else {}
        )

    def _explained(self, run: Run) -> dict[str, Judgement]:
        judged = {
            part.name: answer.judge_carried(part, _key(run[part.name], part))
            for part, answer in self._wrong
            if part.name in run and not run[part.name].is_cancelled
        }
        return {name: judgement for name, judgement in judged.items() if judgement.credit == 1}


def _key(step: Step, part: Part) -> Part:
    if isinstance(step, NumberStep) and isinstance(part, NumberPart):
        return step.keyed_as(part, step.value, step.term)
    return step.rekeyed(part, ())


def _hint(answer: Answer[Any], run: Run, part: Part) -> str:
    """The named slip that `answer` is: as it was stored, or as it follows from the student's values."""
    step = run.get(part.name)
    return answer.named_slip(part) or (answer.named_slip(step.rekeyed(part, ())) if step else "")


def _traced_to(step: NumberStep) -> str:
    name = f"{step.called}, ${step.symbol}$" if step.called else f"${step.symbol}$"
    return f"Your answers fit one slip in your working: check {name}."


def _is_measure(part: Part) -> bool:
    return isinstance(part, NumberPart) and not is_discrete(part)


def _movement(part: Part, before: Run, after: Run) -> float:
    """How far `part` moves between two runs: in widths of its band, if it is a number."""
    if part.name not in before or part.name not in after or is_discrete(part):
        return 0.0
    step = before[part.name]
    moved = max(step.movement(after[part.name]))
    if isinstance(part, NumberPart) and isinstance(step, NumberStep) and step.number:
        moved /= abs(step.number) * relative_width(part.value, part.band)
    return moved if moved > 1e-6 else 0.0


def _solve(
    step: NumberStep, start: float, run_at: Callable[[float], Run], part: NumberPart, answer: NumberAnswer
) -> float | None:
    """The value of `step` that gives `answer`, if a slip could give that value."""

    def result(value: float) -> float:
        found = run_at(value).get(part.name)
        return found.number if isinstance(found, NumberStep) else math.nan

    value, size = (
        solve(result, answer.nearest_to(result(start), part), start, start * _PROBE),
        abs(step.value),
    )
    return (
        value if value and is_believable(abs(value), size, (0.98 * size, 1.02 * size), signed=True) else None
    )
