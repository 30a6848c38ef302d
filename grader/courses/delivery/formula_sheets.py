"""The formula sheet on screen, for a quiz that has questions in the exam form."""

import threading
from dataclasses import replace

from grader.courses.core.access import Right, User
from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.records.quiz_records import quiz_for, sitting_of
from grader.quiz import Quiz
from grader.quiz.formula_sheet import sheet_of
from problem_bank.authoring.formula_sheet import FormulaSheet

#: Each process works out once what a template needs. When a hall asks at once, the rest wait for the first.
_ONE_AT_A_TIME = threading.Lock()


def my_formula_sheet(site: Site, user: User, quiz_id: int) -> FormulaSheet:
    """Refused unless the student may see the questions. Empty if they are all guided."""
    with site.database.reading() as connection:
        quiz, member = quiz_for(connection, user, quiz_id, Right.TAKE)
        times = quiz.window(sitting_of(connection, quiz_id, member), site.now())
    if not quiz.shows_questions(times):
        raise Refused("The formula sheet is shown only while the questions are.")
    if not quiz.in_force.has_exam_form:
        return FormulaSheet(())
    return replace(_sheet(quiz.in_force), gaps=())


def review_formula_sheet(site: Site, user: User, quiz_id: int) -> FormulaSheet:
    """For staff, at any time, with what it leaves off."""
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.REVIEW)
    return _sheet(quiz.in_force)


def _sheet(quiz: Quiz) -> FormulaSheet:
    with _ONE_AT_A_TIME:
        return sheet_of(quiz)
