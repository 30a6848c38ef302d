"""Read and judge a number beside pint, and mark whole submissions with an error carried through them."""

import statistics

import pint

from grader.marking import Rules, mark
from grader.marking.answers.number import NumberAnswer
from problem_bank.authoring import generate, registry
from problem_bank.authoring.replay import Replayer
from problem_bank.authoring.variant import NumberPart
from tests.benchmarks.timing import Row, median_times, race

TYPED = ["12.5 kN", "12500 N", "0.0125 MN", "2.81 kip", "1.25e4 N"]


def rows():
    yield _one_number()
    ours, replays = [], []
    for template in registry().all():
        variant = generate(template, 1)
        answers, replayer = _with_first_part_wrong(template, variant), Replayer(template, 1, variant.givens)
        marking, replay = median_times(
            lambda variant=variant, answers=answers: mark(variant, answers),
            lambda replayer=replayer: replayer.with_answers({}),
            rounds=5,
            round_seconds=0.004,
        )
        ours.append(marking)
        replays.append(replay)
    median = statistics.median(ours)
    name = f"a submission with a carried error, median of {len(ours)} templates"
    yield Row(
        name, median, "one bare run of the template", statistics.median(replays), "under 2 ms", median < 2e-3
    )


def _one_number():
    part = NumberPart(
        name="R", prompt="", answer="", symbol="R", value=12.5, unit="kN", band=(12.4375, 12.5625)
    )
    units, rules = pint.UnitRegistry(), Rules()

    def ours():
        return [NumberAnswer(part, text, rules).judge(part).credit == 1 for text in TYPED]

    def peer():
        return [abs(units.Quantity(text).to("kN").magnitude / 12.5 - 1) <= 0.005 for text in TYPED]

    assert ours() == peer() == [True] * len(TYPED)
    return race(
        "read and judge five numbers with units", ours, "pint, parse and convert", peer, times_as_fast=5
    )


def _with_first_part_wrong(template, variant):
    first = next((part for part in variant.parts if isinstance(part, NumberPart) and part.value), None)
    steps = Replayer(template, variant.seed, variant.givens).run(
        lambda step: step.value * 1.2 if first and step.name == first.name else None
    )
    answers = {
        part.name: steps[part.name].rekeyed(part, ()).answer for part in variant.parts if part.name in steps
    }
    return answers | ({first.name: f"{first.value * 1.2:.4g}"} if first else {})
