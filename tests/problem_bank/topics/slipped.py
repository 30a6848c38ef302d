"""Hold that a slip in one part carries to a later part along a student's own route."""

from collections.abc import Callable
from functools import cache
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from grader.marking import mark
from problem_bank.authoring import generate, registry
from problem_bank.authoring.variant import NumberPart
from tests.problem_bank.topics.printed import Printed


@cache
def _drawn(template_id, seed):
    return Printed(generate(registry().get(template_id), seed))


class Route(NamedTuple):
    """`work(p, a)` gives `part` from the printed givens `p` and the answers `a`, each in its printed unit."""

    template: str
    slipped: str
    part: str
    work: Callable
    when: Callable = lambda p: True

    def assert_carries(self):
        """On the first two variants that suit, with the slipped answer 30 % too large."""
        variants = (_drawn(self.template, seed) for seed in range(40))
        suited = (p for p in variants if self.when(p))
        for p in (next(suited), next(suited)):
            answers = {part.name: part.value for part in p.variant.parts if isinstance(part, NumberPart)}
            answers[self.slipped] *= 1.3
            answers[self.part] = self.work(p, SimpleNamespace(**answers))
            typed = {name: f"{answers[name]:.4g}" for name in (self.slipped, self.part)}
            results = mark(p.variant, typed, template=registry().get(self.template)).parts
            verdicts = [result.verdict for result in results if result.name in typed]
            assert verdicts == ["wrong", "carried"], f"seed {p.variant.seed}"


def each_route(topic, table):
    """Parametrize a test by `route`. `table` maps a template of `topic` to rows of `Route`'s other fields."""
    routes = [Route(f"{topic}.{name}", *row) for name, rows in table.items() for row in rows]
    return pytest.mark.parametrize("route", routes, ids=["-".join(route[:3]) for route in routes])
