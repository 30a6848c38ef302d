"""A student's actions. Each is idempotent, and so safe to send again."""

from grader.courses import Right
from grader.courses.delivery import exams, formula_sheets, student_views, submissions
from grader.web.api.routing import operation
from grader.web.api.schemas.attempts import Answers, Attempt, FormulaSheet, Receipt, Saved, Solution
from grader.web.api.schemas.courses import Quiz
from grader.web.context import received_at, site, user


@operation("POST", "/quizzes/<int:quiz_id>/start", Right.TAKE, gives=Quiz)
def start_exam(quiz_id: int) -> student_views.StudentQuiz:
    """Start your clock in an exam."""
    exams.start_exam(site(), user(), quiz_id)
    return student_views.my_quiz(site(), user(), quiz_id)


@operation("POST", "/quizzes/<int:quiz_id>/hand-in", Right.TAKE, gives=Quiz)
def hand_in_exam(quiz_id: int) -> student_views.StudentQuiz:
    """End your exam now.

    This is optional: saved answers count when the time runs out.
    """
    exams.hand_in(site(), user(), quiz_id)
    return student_views.my_quiz(site(), user(), quiz_id)


@operation("GET", "/quizzes/<int:quiz_id>/formula-sheet", Right.TAKE, gives=FormulaSheet)
def formula_sheet(quiz_id: int) -> dict[str, object]:
    """The formula sheet of a quiz with questions in the exam form, while you may see the questions."""
    return {"topics": formula_sheets.my_formula_sheet(site(), user(), quiz_id).topics}


@operation("POST", "/questions/<int:question_id>/open", Right.TAKE, gives=Attempt)
def open_question(question_id: int) -> student_views.QuestionView:
    """Your variant of a question, with your saved answers and marks.

    The first call issues the variant, and later ones give the same.
    """
    return student_views.open_question(site(), user(), question_id)


@operation("POST", "/attempts/<int:attempt_id>/save", Right.TAKE, takes=Answers, gives=Saved)
def save_draft(attempt_id: int, answers: dict[str, str]) -> submissions.Saved:
    """Keep answers without marking them.

    Parts that are left out stay as they are, and an empty text clears one. In an exam, what is saved counts.
    """
    return submissions.save_draft(site(), user(), attempt_id, answers, received_at=received_at())


@operation("POST", "/attempts/<int:attempt_id>/submit", Right.TAKE, takes=Answers, gives=Receipt)
def submit_answers(attempt_id: int, answers: dict[str, str]) -> submissions.Receipt:
    """Have answers marked; in an exam, saved.

    Only the answers that are sent are marked, never a draft. The same answer again uses no try.
    """
    return submissions.submit(site(), user(), attempt_id, answers, received_at=received_at())


@operation("POST", "/attempts/<int:attempt_id>/another", Right.TAKE, gives=Attempt)
def another_variant(attempt_id: int) -> student_views.QuestionView:
    """In practice, move on from this attempt to a fresh variant."""
    return student_views.another_variant(site(), user(), attempt_id)


@operation("POST", "/attempts/<int:attempt_id>/solution", Right.TAKE, gives=Solution)
def see_solution(attempt_id: int) -> student_views.Solution:
    """The keys and the working: in practice at any time, otherwise once they are released.

    From then on the attempt takes no answers, even after an extension.
    """
    return student_views.see_solution(site(), user(), attempt_id)
