"""The relations and catalogues that a template uses, for an exam's formula sheet."""

import contextlib
from functools import lru_cache

from problem_bank.algebra.relation import Applied, Relation
from problem_bank.algebra.terms import walk
from problem_bank.authoring.declaration import Template
from problem_bank.authoring.draws import Draws
from problem_bank.authoring.errors import Rejected
from problem_bank.authoring.kinds.base import Step
from problem_bank.authoring.kinds.number import NumberStep
from problem_bank.authoring.kinds.section import SectionStep
from problem_bank.authoring.replay import run_once
from problem_bank.authoring.variant import Table

#: Enough draws to take every branch of a template, so that the sheet says nothing about any one variant.
_DRAWS = 200


def relations_used(template: Template) -> list[Relation]:
    """Those behind its numbers. A relation that is itself asked for as a formula is left out."""
    terms = (term for step in _steps(template) if isinstance(step, NumberStep) for term in walk(step.term))
    return list(dict.fromkeys(term.relation for term in terms if isinstance(term, Applied)))


def catalogue_tables(template: Template) -> list[Table]:
    """The whole of each catalogue that it picks from."""
    steps = {tuple(step.masses): step for step in _steps(template) if isinstance(step, SectionStep)}
    return list(dict.fromkeys(step.whole_catalogue() for step in steps.values()))


@lru_cache(maxsize=1)
def _steps(template: Template) -> list[Step]:
    steps: list[Step] = []
    for seed in range(_DRAWS):
        with contextlib.suppress(Rejected):
            steps += run_once(template, Draws(template.id, seed)).steps.values()
    return steps
