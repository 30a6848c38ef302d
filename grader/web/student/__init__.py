"""What a student sees: their quizzes, a question, and the calls that its scripts make."""

from flask import Blueprint

blueprint = Blueprint("student", __name__, url_prefix="/my")

from grader.web.student import autosave, formula_sheet, questions, quizzes  # noqa: E402, F401  (for their routes)
