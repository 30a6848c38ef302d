"""Errors carried forward: judge a part again on a replay that uses the student's earlier answers."""

import contextlib
from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple

from grader.marking.answers.base import Answer, Judgement
from problem_bank.authoring.kinds.base import Step
from problem_bank.authoring.replay import Replayer
from problem_bank.authoring.variant import Part


class Carried(NamedTuple):
    judgement: Judgement
    used: frozenset[str]  # the parts whose answers the replay returned


class Chain:
    """One set of a student's answers, and the keys that follow from it."""

    def __init__(
        self, replayer: Replayer, parts: tuple[Part, ...], answers: Mapping[str, Answer[Any]]
    ) -> None:
        self._replayer, self.answers = replayer, answers
        self._order = [part.name for part in parts]
        self._runs: dict[frozenset[str], dict[str, Step]] = {}
        self._keyed: dict[tuple[str, frozenset[str]], list[Part]] = {}
        self._values: dict[str, Any] = {}
        self.wrong: list[str] = []
        answered = [(part, answers[part.name]) for part in parts[:-1] if part.name in answers]
        for part, answer in answered:
            self._keep(part, answer.carried(part))
            if answer.judge(part).credit < 1:
                self.wrong.append(part.name)
        # A value far from the key is still believable if it is close to what earlier errors lead to.
        for part, answer in answered:
            if part.name not in self._values and self._earlier(part, self.wrong):
                with contextlib.suppress(Exception):
                    self._keep(part, answer.carried(part, *self._keys(part, frozenset(self._values))))

    def judge(self, part: Part, answer: Answer[Any]) -> Carried | None:
        """The best that `answer` does by the earlier answers, or None if there are none to carry."""
        if not self._earlier(part, self._order):
            return None
        wrong, everything = self._earlier(part, self.wrong), frozenset(self._values)
        # One wrong answer may have been mistyped, and never used in the student's own working.
        choices = [everything, *(everything - {unused} for unused in wrong if len(wrong) > 1)]
        best = Carried(Judgement(0.0), everything)
        # Measuring a chain's own rounding reach takes many replays, so that is the last resort.
        for judge, used in product((self._judge, self._judge_near_miss), choices):
            # A student's numbers can take the template anywhere. That earns no credit, and is no error.
            with contextlib.suppress(Exception):
                if (judgement := judge(part, answer, used)).credit > best.judgement.credit:
                    best = Carried(judgement, used)
            if best.judgement.credit == 1:
                break
        return best

    def sources(self, part: Part, answer: Answer[Any], used: frozenset[str]) -> list[str]:
        """The earlier parts that a carried answer follows from."""
        suspects = self._earlier(part, self.wrong) or self._earlier(part, self._order)
        suspects = [name for name in suspects if name in used]
        if len(suspects) == 1:
            return suspects
        own_key, *_ = self._keys(part, used)
        named = self._named_in_working(part, used) if answer.judge_carried(part, own_key).credit else set()
        # The working usually names them. Failing that, it takes a replay without each.
        return (
            [name for name in suspects if name in named]
            or [name for name in suspects if self._matters(name, part, used)]
            or suspects[-1:]
        )

    def _keep(self, part: Part, value: Any) -> None:
        if value is not None:
            self._values[part.name] = value

    def _earlier(self, part: Part, names: list[str]) -> list[str]:
        before = self._order[: self._order.index(part.name)]
        return [name for name in names if name in before and name in self._values]

    def _run(self, names: frozenset[str]) -> dict[str, Step]:
        if names not in self._runs:
            self._runs[names] = self._replayer.with_answers({name: self._values[name] for name in names})
        return self._runs[names]

    def _keys(self, part: Part, names: frozenset[str]) -> list[Part]:
        """The part as these answers key it: by the template's own route, then by any others."""
        if (part.name, names) not in self._keyed:
            step = self._run(names)[part.name]
            self._keyed[part.name, names] = [step.rekeyed(part, ()), *step.other_keys(part)]
        return self._keyed[part.name, names]

    def _judge(self, part: Part, answer: Answer[Any], names: frozenset[str]) -> Judgement:
        return answer.judge_carried(part, *self._keys(part, names))

    def _judge_near_miss(self, part: Part, answer: Answer[Any], names: frozenset[str]) -> Judgement:
        replayed, *others = self._keys(part, names)
        if not answer.is_near(replayed):
            return Judgement(0.0)
        steps = self._run(names)
        so_far = dict(list(steps.items())[: list(steps).index(part.name) + 1])
        reach = self._replayer.reaches(so_far, {name: self._values[name] for name in names})[part.name]
        return answer.judge_carried(part, steps[part.name].rekeyed(part, reach.of_terms_too), *others)

    def _named_in_working(self, part: Part, used: frozenset[str]) -> set[str]:
        """All that its working uses, followed back through the steps as far as the student's answers."""
        named = set(self._run(used)[part.name].inputs)
        for name, step in reversed(self._run(used).items()):
            if name in named and name not in used:
                named |= step.inputs
        return named

    def _matters(self, source: str, part: Part, names: frozenset[str]) -> bool:
        with contextlib.suppress(Exception):
            keys, without = (self._keys(part, used) for used in (names, names - {source}))
            return [key.answer for key in keys] != [key.answer for key in without]
        return True
