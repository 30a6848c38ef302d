"""What a course's problem must pass before students get it: the checker, and the quizzes that use it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from grader.checking import check_template
from grader.courses.records.own_problems import Source
from grader.courses.records.quiz_records import CourseQuiz
from problem_bank.authoring import Template, TemplateError, generate
from problem_bank.problem_files import Fault

#: The fewest from which the checker judges its averages.
SEEDS = 20
#: For a preview, which must keep up with typing.
QUICK_SEEDS = 2

_KEY = re.compile(r"\b(?:steps|require)\.\d+(?:\.choices)?")
_VARIETY = "too little variety: "


@dataclass(frozen=True, slots=True)
class Findings:
    source: Source  # as it would be stored
    template: Template | None  # None if it does not load
    faults: tuple[Fault, ...]
    warnings: tuple[str, ...] = ()

    def with_faults(self, *faults: Fault) -> "Findings":
        return replace(self, faults=(*self.faults, *faults))


def vet(source: Source, template: Template, quizzes: Sequence[CourseQuiz], seeds: int) -> Findings:
    """Slow: call it outside any transaction. Too little variety is only a warning: it may be meant."""
    messages = _checked(template, seeds)
    faults = [_keyed(message, template) for message in messages if not message.startswith(_VARIETY)]
    warnings = [
        _sentence(message.removeprefix(_VARIETY)) for message in messages if message.startswith(_VARIETY)
    ]
    return Findings(
        source, template, tuple(faults or _shape_faults(template, quizzes, seeds)), tuple(warnings)
    )


@lru_cache(maxsize=32)  # another variant, form or answer does not change the problem
def _checked(template: Template, seeds: int) -> tuple[str, ...]:
    return tuple(fault.message for fault in check_template(template, seeds).faults)


def _shape_faults(template: Template, quizzes: Sequence[CourseQuiz], seeds: int) -> Iterator[Fault]:
    """An edit must not take away a part or a value that a question asks for."""
    for quiz in quizzes:
        for number, question in enumerate(quiz.edited.questions, 1):
            if question.can_draw(template.id) and (question.parts or question.givens):
                try:
                    for seed in range(seeds):
                        generate(template, seed, solution=False, shape=quiz.edited.shape_of(question))
                except TemplateError as error:
                    cause = _keyed(str(error), template).cause
                    yield Fault(
                        "", f"Question {number} of {quiz.edited.title} could not be made any more. {cause}"
                    )


def _keyed(message: str, template: Template) -> Fault:
    """A fault of the checker's, with the key that it speaks of."""
    message = re.sub(rf"^{re.escape(template.id)}\b:? *", "", message)
    if not (key := _KEY.search(message)):
        return Fault("", _sentence(message))
    return Fault(key[0], _sentence(message.removeprefix(f"{key[0]}: ")))


def _sentence(message: str) -> str:
    """A first word that may be a name keeps its case."""
    opening = (
        message.capitalize()[:1] if re.match("(the|a|an|too|only|no|this|its) ", message) else message[:1]
    )
    return f"{opening}{message[1:]}{'' if message.endswith(('.', '?')) else '.'}"
