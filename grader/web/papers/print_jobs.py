"""Order an export, watch it, and download its files."""

from collections.abc import Sequence
from typing import Any

from flask import Response, flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.courses import Member, Refused, Right, quizzes
from grader.courses.paper import papers, print_jobs
from grader.courses.paper.print_jobs import PrintOrder
from grader.courses.paper.student_matching import StudentMatcher, listed_as
from grader.jobs.queue import announce
from grader.printing.options import MAX_WORKING_SPACE, PAGE_SIZES, Options
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import FieldError, see_other
from grader.web.papers import blueprint
from grader.web.staff import fields
from grader.web.staff.common import acted, download, quiz_context, students_in
from grader.web.staff.pagination import sections

#: The options that are on or off.
_SWITCHES = {
    "cover": "A cover page",
    "double_sided": "Even page counts, for double-sided printing",
    "formula_sheet": "A formula sheet",
    "catalogues": "The section tables in full",
    "solutions": "Worked solutions",
    "separate_files": "A file for each paper, in a ZIP",
}
_MEDIA_TYPES = {"pdf": "application/pdf", "zip": "application/zip", "csv": "text/csv"}


@blueprint.get("/quizzes/<int:quiz_id>/print")
@needs(Right.MARK)
def print_quiz(quiz_id: int) -> str:
    context = quiz_context(quiz_id, Right.MARK)
    jobs, students = print_jobs.list_prints(site(), user(), quiz_id), students_in(context["quiz"].course_id)
    return render_template(
        "papers/print.html",
        jobs=jobs,
        layout=jobs[0].order.layout if jobs else Options(),
        switches=_SWITCHES,
        students=list(map(listed_as, students)),
        sections=sections(students),
        printed=len(papers.list_papers(site(), user(), quiz_id)),
        most={"versions": papers.MAX_VERSIONS, "space": MAX_WORKING_SPACE},
        **context,
    )


@blueprint.post("/quizzes/<int:quiz_id>/print")
@needs(Right.MARK)
def order(quiz_id: int) -> ResponseReturnValue:
    quiz = quizzes.get_quiz(site(), user(), quiz_id, Right.MARK)

    def act() -> ResponseReturnValue:
        link, whom = url_for("papers.enter", code="-", _external=True).removesuffix("-"), fields.text("whom")
        if whom == "versions":
            count = fields.whole("versions", "number of versions", 1, papers.MAX_VERSIONS)
            ordered = PrintOrder(link, versions=count, layout=_layout())
        else:
            ordered = PrintOrder(link, None, _chosen(whom, students_in(quiz.course_id)), _layout())
        job_id = print_jobs.order_print(site(), user(), quiz_id, ordered)
        announce(site(), job_id)
        return see_other("papers.print_job", job_id=job_id)

    return acted(act, lambda: print_quiz(quiz_id))


@blueprint.post("/quizzes/<int:quiz_id>/print/discard")
@needs(Right.MANAGE)
def discard(quiz_id: int) -> ResponseReturnValue:
    def act() -> ResponseReturnValue:
        papers.discard_papers(site(), user(), quiz_id)
        flash("The papers are discarded. Their codes open nothing now.")
        return see_other("papers.print_quiz", quiz_id=quiz_id)

    return acted(act, lambda: print_quiz(quiz_id))


@blueprint.get("/exports/<int:job_id>")
@needs(Right.MARK)
def print_job(job_id: int) -> str:
    job = print_jobs.get_print(site(), user(), job_id)
    return render_template("papers/print_job.html", job=job, switches=_SWITCHES, **quiz_context(job.quiz_id))


@blueprint.post("/exports/<int:job_id>/cancel")
@needs(Right.MARK)
def cancel(job_id: int) -> ResponseReturnValue:
    print_jobs.cancel_print(site(), user(), job_id)
    return see_other("papers.print_job", job_id=job_id)


@blueprint.get("/exports/<int:job_id>/files/<name>", endpoint="download")
@needs(Right.MARK)
def printed_file(job_id: int, name: str) -> Response:
    size, pieces = print_jobs.printed_file(site(), user(), job_id, name)
    quiz = quizzes.get_quiz(site(), user(), print_jobs.get_print(site(), user(), job_id).quiz_id)
    response = download(b"", quiz.edited.title, f"-{name}", _MEDIA_TYPES[name.rpartition(".")[2]])
    response.response, response.content_length = pieces, size  # streamed, since it may be large
    return response


def _layout() -> dict[str, Any]:
    if (page_size := fields.text("page_size")) not in PAGE_SIZES:
        raise FieldError("page_size", "Choose a page size from the list.")
    space = fields.number("working_space", "working space", 0, MAX_WORKING_SPACE)
    return {
        "page_size": page_size,
        "working_space": space,
        **{name: name in request.form for name in _SWITCHES},
    }


def _chosen(whom: str, students: Sequence[Member]) -> list[int] | None:
    if whom == "student":
        try:
            return [StudentMatcher(students).typed(fields.text("student")).id]
        except Refused as error:
            raise FieldError("student", str(error)) from error
    if section := fields.text("section"):
        return [student.id for student in students if section in student.sections]
    return None
