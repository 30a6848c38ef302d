"""Trace several wrong answers to one slip, in a step that was not asked or in several steps at once.

A slip is a set of values that a replay returns beside the student's answers. Those that the template names
are tried first. Then each step's value is solved for from one answer, and tested on the others.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from grader.marking.answers.base import Answer, Judgement
from grader.marking.answers.number import TOO_COARSE, NumberAnswer, is_believable, relative_width
from grader.marking.carrying import Chain, is_discrete
from problem_bank.authoring.kinds.base import Step
from problem_bank.authoring.kinds.number import NumberStep
from problem_bank.authoring.variant import NumberPart, Part
from problem_bank.units import rounded

#: For one submission. It bounds the time that a page of guesses can take, and the luck that they can have.
MAX_REPLAYS = 48
_MAX_ITERATIONS = 6
#: A step is moved by this factor, to see which parts it feeds.
_PROBE = 1.1
#: As a share of the answer that is solved from: well inside its last figure.
_CLOSE_ENOUGH = 5e-4

Run = Mapping[str, Step]
Wrong = Sequence[tuple[Part, Answer[Any]]]


class Diagnosis(NamedTuple):
    """The first part that the slip explains pays for it, and gets the hint. The others are carried."""

    hint: str
    explained: dict[str, Judgement]  # by part, in order

    @property
    def charged(self) -> str:
        return next(iter(self.explained))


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
            yield Diagnosis(hint, {p.name: explained[p.name] for p, _ in self._wrong if p.name in explained})

    def _coarse(self) -> Iterator[Diagnosis]:
        """Steps that were written down to two figures."""
        if any(isinstance(answer, NumberAnswer) and answer.is_close(part) for part, answer in self._wrong):
            slip = {
                step.name: rounded(step.number, 2) * step.unit for step in self._unknown if not step.prompt
            }
            yield Diagnosis(TOO_COARSE, self._explained(self._run(slip)) if slip else {})

    def _solved(self, step: NumberStep) -> Iterator[Diagnosis]:
        order = list(self._steps)
        later = [part for part, _ in self._wrong if part.name not in order[: order.index(step.name)]]
        if len(later) < 2 or not step.value or step.sign.sense == "count":
            return
        probe = self._run({step.name: step.value * _PROBE})
        moved = {part.name: self._movement(part, step, probe) for part in later if not is_discrete(part)}
        fed = [part for part in later if is_discrete(part) or moved[part.name]]
        if len(fed) < 2:
            return
        # The most sensitive answer fixes the step best, so that its rounding upsets no other.
        for part, answer in sorted(self._wrong, key=lambda pair: -moved.get(pair[0].name, 0)):
            if moved.get(part.name) and isinstance(part, NumberPart) and isinstance(answer, NumberAnswer):
                run = self._solve(step, part, answer, probe)
                if run and len(explained := self._explained(run)) > 1:
                    yield Diagnosis(_traced_to(step), explained)

    def _solve(self, step: NumberStep, part: NumberPart, answer: NumberAnswer, probe: Run) -> Run | None:
        """The run in which a believable value of `step` gives `answer`."""
        runs = {step.value: self._steps, step.value * _PROBE: probe}

        def result(value: float) -> float:
            if value not in runs:
                runs[value] = self._run({step.name: value})
            found = runs[value].get(part.name)
            return found.number if isinstance(found, NumberStep) else math.nan

        target = answer.nearest_to(result(step.value), part)
        value = _secant(result, target, step.value, step.value * _PROBE)
        size = abs(step.value)
        if value and is_believable(abs(value), size, (0.98 * size, 1.02 * size), signed=True):
            return runs[value]
        return None

    def _movement(self, part: Part, step: Step, probe: Run) -> float:
        """How far the probe of `step` moves `part`, in widths of its band if it is a number."""
        if part.name == step.name or part.name not in probe or part.name not in self._steps:
            return 0.0
        before = self._steps[part.name]
        moved = max(before.movement(probe[part.name]))
        if isinstance(part, NumberPart) and isinstance(before, NumberStep) and before.number:
            moved /= abs(before.number) * relative_width(part.value, part.band)
        return moved if moved > 1e-6 else 0.0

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
            if part.name in run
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


def _secant(function: Callable[[float], float], target: float, first: float, second: float) -> float | None:
    """Where `function` comes to `target`. Far from it, the secant is drawn on log scales, as for a power law."""
    x0, y0, x1, y1 = first, function(first), second, function(second)
    for _ in range(_MAX_ITERATIONS):
        if not target or not math.isfinite(y1) or y0 == y1 or x0 == x1:
            return None
        is_power_law = min(x0 * x1, y0 * y1, y1 * target) > 0 and not 0.5 < target / y1 < 2
        power = math.log(y1 / y0) / math.log(x1 / x0) if is_power_law else 0
        x2 = (
            x1 * (target / y1) ** (1 / power)
            if abs(power) > 0.3
            else x1 + (target - y1) * (x1 - x0) / (y1 - y0)
        )
        x0, y0, x1, y1 = x1, y1, x2, function(x2)
        if abs(y1 / target - 1) <= _CLOSE_ENOUGH:
            return x1
    return None
