"""A student who slips on one part, and reaches a later one from it by a route of their own."""

from functools import cache
from types import SimpleNamespace

from grader.marking import mark
from problem_bank.authoring import generate, registry
from problem_bank.authoring.replay import draw_givens
from problem_bank.authoring.variant import NumberPart
from tests.problem_bank.topics.printed import Printed


@cache
def _first_with(template_id, picks):
    template = registry().get(template_id)
    for seed in range(200):
        givens = draw_givens(template, seed)
        if all(givens[name].value == value for name, value in picks):
            p = Printed(generate(template, seed, solution=False))
            if all(p.givens[name] == value for name, value in picks):
                return p
    raise AssertionError(f"no variant has {picks}")


def assert_carries(template_id, picks, slipped, later, route):
    """With `slipped` 12 % high and the other parts right, `later` earns credit as `route` works it.

    `picks` choose the variant. `route` takes the givens and the typed answers, in their printed units.
    """
    p = _first_with(template_id, tuple(picks.items()))
    typed = {part.name: part.value for part in p.variant.parts if isinstance(part, NumberPart)}
    typed[slipped] *= 1.12
    typed[later] = route(p, SimpleNamespace(**typed))
    marks = mark(p.variant, {name: f"{value:.5g}" for name, value in typed.items()})
    verdicts = {part.name: each.verdict for part, each in zip(p.variant.parts, marks.parts, strict=True)}
    assert (verdicts[slipped], verdicts[later]) == ("wrong", "carried")
