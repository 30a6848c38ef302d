"""Variants as a student reads them, for tests that reach the answers by a route of their own."""

import pytest

from problem_bank.authoring import generate, registry
from problem_bank.authoring.variant import NumberPart


class Printed:
    """Givens are attributes, each the number that is printed, in the unit that is printed."""

    def __init__(self, variant):
        self.variant = variant
        self.givens = {name: given.value for name, given in variant.givens.items()}
        vars(self).update(self.givens)

    def part(self, name):
        return self.variant.part(name)

    def has_keys(self, rel=1e-6, **expected):
        """Assert the key of every part: a number in the part's unit, or else the answer's text.

        Pass `...` for a part that the test checks in another way.
        """
        assert set(expected) == {part.name for part in self.variant.parts}
        for part in self.variant.parts:
            wanted, where = expected[part.name], f"{part.name}, seed {self.variant.seed}"
            if isinstance(part, NumberPart):
                assert part.value == pytest.approx(wanted, rel=rel, abs=1e-12), where
            elif wanted is not ...:
                assert part.answer == wanted, where


def printed(template_id, seeds=12):
    template = registry().get(template_id)
    return [Printed(generate(template, seed)) for seed in range(seeds)]
