"""The formula sheet, which a question in the exam form opens in a tab of its own."""

from flask import render_template
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right
from grader.courses.delivery.formula_sheets import my_formula_sheet
from grader.rendering.formula_sheet import sheet_html
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import see_other
from grader.web.student import blueprint


@blueprint.get("/quizzes/<int:quiz_id>/formula-sheet")
@needs(Right.TAKE)
def formula_sheet(quiz_id: int) -> ResponseReturnValue:
    try:
        sheet = my_formula_sheet(site(), user(), quiz_id)
    except Refused:
        return see_other("student.quiz", quiz_id=quiz_id)  # that page says why
    return render_template("student/formula_sheet.html", quiz_id=quiz_id, sheet=sheet_html(sheet))
