"""A student who slips on one part, and reaches a later one from it by a route of their own."""

from functools import cache
from types import SimpleNamespace

import pytest

from grader.marking import mark
from problem_bank.authoring import generate, registry
from problem_bank.authoring.replay import draw_givens
from problem_bank.authoring.variant import NumberPart
from tests.problem_bank.topics.printed import Printed


@cache
def _drawn(template_id, seed):
    return Printed(generate(registry().get(template_id), seed, solution=False))


@cache
def _givens(template_id, seed):
    return draw_givens(registry().get(template_id), seed)


def first_with(template_id, picks):
    for seed in range(200):
        if callable(picks):
            if picks(p := _drawn(template_id, seed)):
                return p
        # Drawing the givens alone is quicker, but the variant may yet be drawn again.
        elif all(_givens(template_id, seed)[name].value == value for name, value in picks.items()):
            p = _drawn(template_id, seed)
            if picks.items() <= p.givens.items():
                return p
    raise AssertionError(f"no variant has {picks}")


def each_route(topic, table):
    """Parametrize a test by `case`, the arguments of `assert_carries`.

    `table` maps a template of `topic` to rows of `slipped`, `later`, `route` and, if needed, `picks`.
    """
    cases = [
        (f"{topic}.{name}", picks[0] if picks else {}, slipped, later, route)
        for name, rows in table.items()
        for slipped, later, route, *picks in rows
    ]
    return pytest.mark.parametrize("case", cases, ids=[f"{case[0]}-{case[2]}-{case[3]}" for case in cases])


def assert_carries(template_id, picks, slipped, later, route, *, others_blank=False):
    """With `slipped` 12 % high and the other parts right, `later` earns credit as `route` works it.

    `picks` choose the variant: values of its givens, or a test of it. `route` takes the givens and the
    typed answers, in their printed units. With `others_blank`, the parts between follow from the slip.
    """
    p = first_with(template_id, picks)
    typed = {part.name: part.value for part in p.variant.parts if isinstance(part, NumberPart)}
    typed[slipped] *= 1.12
    typed[later] = route(p, SimpleNamespace(**typed))
    typed = {name: typed[name] for name in (slipped, later)} if others_blank else typed
    marks = mark(p.variant, {name: f"{value:.5g}" for name, value in typed.items()})
    verdicts = {part.name: each.verdict for part, each in zip(p.variant.parts, marks.parts, strict=True)}
    assert (verdicts[slipped], verdicts[later]) == ("wrong", "carried")
