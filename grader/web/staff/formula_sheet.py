"""A quiz's formula sheet as students get it, with what it leaves off."""

from flask import render_template

from grader.courses import Right
from grader.courses.delivery.formula_sheets import review_formula_sheet
from grader.rendering.formula_sheet import sheet_html
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.staff import blueprint
from grader.web.staff.common import quiz_context


@blueprint.get("/quizzes/<int:quiz_id>/formula-sheet")
@needs(Right.REVIEW)
def formula_sheet(quiz_id: int) -> str:
    sheet = review_formula_sheet(site(), user(), quiz_id)
    return render_template(
        "staff/formula_sheet.html", sheet=sheet_html(sheet), gaps=sheet.gaps, **quiz_context(quiz_id)
    )
