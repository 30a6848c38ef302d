"""Maths that would not typeset on the web or in a PDF."""

import re
from collections.abc import Iterator
from functools import lru_cache

from grader.printing.typesetting import maths as printed
from grader.quiz import Question, QuizError
from grader.rendering import mathml
from problem_bank.algebra.parsing import FormulaError
from problem_bank.authoring import Variant
from problem_bank.authoring.checks import all_texts
from problem_bank.markup import spans
from problem_bank.problem_files.wording import check_maths

_NUMBER = re.compile(r"\d[\d.]*(?:\\,\d+)*")


def typesetting_faults(variant: Variant) -> Iterator[str]:
    for text in all_texts(variant):
        if "$" in text:
            # Digits cannot decide whether a formula typesets, and variants differ in little else.
            yield from _faults(_NUMBER.sub("1", text))


def check_wording(question: Question) -> None:
    """Raise QuizError if the maths in a question's own title or intro would not typeset."""
    for key, text in (("title", question.title), ("intro", question.intro)):
        for paragraph in text.split("\n\n"):
            try:
                for latex in (span.text for span in spans(paragraph) if span.maths):
                    check_maths(latex)  # first, since deep nesting takes minutes to lay out
            except FormulaError as error:
                raise QuizError(f"its {key} cannot be used. {error}") from error
            for fault in _faults(paragraph):
                raise QuizError(f"in its {key}, {' '.join(fault.split())}. For a dollar sign, write \\$")


@lru_cache(maxsize=20_000)
def _faults(text: str) -> tuple[str, ...]:
    faults = []
    for latex in (span.text for span in spans(text) if span.maths):
        for medium, check in (("the web", mathml.check), ("PDF", printed.check)):
            try:
                check(latex)
            except ValueError as error:
                faults.append(f"${latex}$ does not typeset for {medium}: {error}")
    return tuple(faults)
