"""The gradebook, and its exports."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.class_lists import GRADE_FORMATS
from grader.courses import Right, quizzes
from grader.courses.grades import gradebook
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.staff import blueprint
from grader.web.staff.common import download
from grader.web.staff.pagination import paged, searched, sections


@blueprint.get("/courses/<int:course_id>/grades")
@needs(Right.REVIEW)
def grades(course_id: int) -> ResponseReturnValue:
    book = gradebook.gradebook(site(), user(), course_id)
    return render_template(
        "staff/gradebook.html",
        course=course(),
        book=book,
        page=paged(searched(book.rows, lambda row: row.student)),
        sections=sections(row.student for row in book.rows),
    )


@blueprint.get("/courses/<int:course_id>/grades/export")
@needs(Right.REVIEW)
def export_grades(course_id: int) -> ResponseReturnValue:
    """Choose a format, and see its warnings before the download."""
    usual = next((name for name in GRADE_FORMATS if name == course().class_list_system), "csv")
    chosen = request.args.get("format", usual)
    return render_template(
        "staff/export_grades.html",
        course=course(),
        chosen=chosen,
        warnings=gradebook.export_grades(site(), user(), course_id, chosen).warnings,
        pending=[
            one.quiz for one in quizzes.list_quizzes(site(), user(), course_id) if one.quiz.needs_regrade
        ],
    )


@blueprint.get("/courses/<int:course_id>/grades/file")
@needs(Right.REVIEW)
def grade_file(course_id: int) -> ResponseReturnValue:
    chosen = request.args.get("format", "csv")
    file = gradebook.export_grades(site(), user(), course_id, chosen)
    system = "" if chosen == file.extension else f"-{chosen}"
    return download(file.data, course().title, f"-grades{system}.{file.extension}", file.media_type)
