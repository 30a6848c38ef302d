"""What a course's problem must pass before students get it: the checker, and the quizzes that use it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from grader.checking import check_template
from grader.courses.records.own_problems import Source
from grader.courses.records.quiz_records import CourseQuiz
from grader.quiz import Question, QuizError
from grader.quiz.shape_checks import check_shape
from problem_bank.authoring import Template
from problem_bank.problem_files import Fault, problem_mapping

#: For a preview, which must keep up with typing; and the fewest from which the checker judges its averages.
QUICK_SEEDS, SEEDS = 2, 20
#: Seeds times steps. It keeps the check of the longest problem to a few seconds.
MAX_WORK = 200

_VARIETY = "too little variety: "
_REDRAWS = re.compile(r"too many redraws: .*most for: (?:(require\.\d+)|(steps\.\d+) (.*))")


@dataclass(frozen=True, slots=True)
class Findings:
    source: Source  # as it would be stored
    template: Template | None  # None if it does not load
    faults: tuple[Fault, ...]
    warnings: tuple[str, ...] = ()

    def with_faults(self, *faults: Fault) -> "Findings":
        return replace(self, faults=(*self.faults, *faults))


def vet(source: Source, template: Template, quizzes: Sequence[CourseQuiz], *, quick: bool) -> Findings:
    """Slow: call it outside any transaction. Too little variety is only a warning: it may be meant."""
    mapping = problem_mapping(template.text)
    for seeds in (QUICK_SEEDS, min(SEEDS, MAX_WORK // len(mapping["steps"]))):
        messages = _checked(template, seeds)
        faults = [_keyed(message, mapping) for message in messages if not message.startswith(_VARIETY)]
        if quick or faults:
            break
    warnings = (_sentence(one.removeprefix(_VARIETY)) for one in messages if one.startswith(_VARIETY))
    return Findings(
        source, template, tuple(dict.fromkeys(faults or shape_faults(template, quizzes))), tuple(warnings)
    )


@lru_cache(maxsize=32)  # another variant, form or answer does not change the problem
def _checked(template: Template, seeds: int) -> tuple[str, ...]:
    return tuple(fault.message for fault in check_template(template, seeds).faults)


def shape_faults(template: Template, quizzes: Sequence[CourseQuiz]) -> Iterator[Fault]:
    """An edit must not take away a part or a value that a question names."""
    for quiz in quizzes:
        edited = quiz.edited.with_own([*(one for one in quiz.edited.own if one.id != template.id), template])
        for number, (old, new) in enumerate(zip(quiz.edited.questions, edited.questions, strict=True), 1):
            if new.can_draw(template.id) and (cause := _shape_fault(new)) and not _shape_fault(old):
                yield Fault("", f"It would no longer suit question {number} of {edited.title}: {cause}")


def _shape_fault(question: Question) -> str:
    try:
        check_shape(question)
    except QuizError as error:
        return str(error)
    return ""


def _keyed(message: str, mapping: Mapping[str, Any]) -> Fault:
    """A fault of the checker's, with the key that it speaks of."""
    message = re.sub(rf"^{re.escape(mapping['id'])}\b:? *", "", message)
    if redraws := _REDRAWS.fullmatch(message):
        if redraws[1]:
            condition = mapping["require"]
            condition = condition if isinstance(condition, str) else condition[int(redraws[1][8:]) - 1]
            return Fault(redraws[1], f"Too few draws satisfy {condition}. Loosen it, or change the givens.")
        return Fault(redraws[2], f"In too many draws, this step {redraws[3]}.")
    if key := re.search(r"\bsteps\.\d+", message):
        return Fault(key[0], _sentence(message.removeprefix(f"{key[0]}: ")))
    if (given := re.match(r"the given (\w+)", message)) and message.endswith("never shown"):
        return Fault(f"givens.{given[1]}", f"It is never shown: put {{{given[1]}}} in the statement.")
    maths = re.search(r"\$.+?\$", message)
    for place, text in _texts(mapping):
        is_named = re.fullmatch(r"steps\.\d+\.name", place) and re.match(
            rf"'?{re.escape(text)}[': ]", message
        )
        if maths[0] in text if maths else is_named:
            return Fault(place.removesuffix(".name"), _sentence(message))
    return Fault("", _sentence(message))


def _texts(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, str):
        yield key, value
    elif isinstance(value, dict | list):
        for name, inner in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _texts(inner, f"{key}.{name}" if key else str(name))


def _sentence(message: str) -> str:
    """A first word that may be a name keeps its case."""
    opening = (
        message.capitalize()[:1] if re.match("(the|a|an|too|only|no|this|its) ", message) else message[:1]
    )
    return f"{opening}{message[1:]}{'' if message.endswith(('.', '?')) else '.'}"
