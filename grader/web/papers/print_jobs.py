"""Order a print job, follow its progress, and download its files."""

from collections.abc import Sequence
from dataclasses import asdict

from flask import Response, flash, render_template, url_for
from flask.typing import ResponseReturnValue
from wtforms.validators import AnyOf

from grader.courses import Member, Refused, Right, quizzes
from grader.courses.paper import papers, print_jobs
from grader.courses.paper.print_jobs import PrintOrder
from grader.courses.paper.student_matching import StudentMatcher, listed_as
from grader.jobs.queue import announce
from grader.printing.options import MAX_WORKING_SPACE, PAGE_SIZES, Options
from grader.web import fields
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import FieldError, Form, catch_refusal, see_other
from grader.web.papers import blueprint
from grader.web.staff.common import download, quiz_context, students_in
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


class PrintForm(Form):
    whom = fields.Text()  # "class", "versions" or "student"
    versions = fields.WholeNumber(
        "number of versions", 1, papers.MAX_VERSIONS, fields.only_if("whom", "versions")
    )
    student = fields.Text()
    section = fields.Text()

    def member_ids(self, students: Sequence[Member]) -> list[int] | None:
        """Who gets a named paper. None is the whole class."""
        if self.whom.data == "student":
            try:
                return [StudentMatcher(students).typed(self.student.data).id]
            except Refused as error:
                raise FieldError("student", str(error)) from error
        if section := self.section.data:
            return [student.id for student in students if section in student.sections]
        return None


class LayoutForm(Form):
    """The printing `Options`. `order` adds a flag for each of `_SWITCHES`."""

    page_size = fields.Text(validators=[AnyOf(PAGE_SIZES, "Choose a page size from the list.")])
    working_space = fields.Number("working space", 0, MAX_WORKING_SPACE)


@blueprint.get("/quizzes/<int:quiz_id>/print")
@needs(Right.MARK)
def print_quiz(quiz_id: int) -> str:
    context = quiz_context(quiz_id, Right.MARK)
    jobs, students = print_jobs.list_prints(site(), user(), quiz_id), students_in(context["quiz"].course_id)
    layout = {**asdict(Options()), **(jobs[0].order.layout if jobs else {})}
    layout["formula_sheet"] |= layout["sheet_with_exam_form"] and context["quiz"].in_force.has_exam_form
    return render_template(
        "papers/print.html",
        jobs=jobs,
        layout=layout,
        switches=_SWITCHES,
        students=list(map(listed_as, students)),
        sections=sections(students),
        printed=len(papers.list_papers(site(), user(), quiz_id)),
        limits={"versions": papers.MAX_VERSIONS, "space": MAX_WORKING_SPACE},
        **context,
    )


@blueprint.post("/quizzes/<int:quiz_id>/print")
@needs(Right.MARK)
def order(quiz_id: int) -> ResponseReturnValue:
    quiz = quizzes.get_quiz(site(), user(), quiz_id, Right.MARK)
    with catch_refusal():
        form = PrintForm.read()
        member_ids = None if form.versions.data else form.member_ids(students_in(quiz.course_id))
        layout = LayoutForm.with_fields(**{name: fields.Flag() for name in _SWITCHES}).read().data
        if quiz.in_force.has_exam_form:  # the box was ticked to begin with, so it has the last word
            layout["sheet_with_exam_form"] = layout["formula_sheet"]
        link = url_for("papers.enter", code="-", _external=True).removesuffix("-")
        ordered = PrintOrder(link, form.versions.data, member_ids, layout)
        job_id = print_jobs.order_print(site(), user(), quiz_id, ordered)
        announce(site(), job_id)
        return see_other("papers.print_job", job_id=job_id)
    return print_quiz(quiz_id)


@blueprint.post("/quizzes/<int:quiz_id>/print/discard")
@needs(Right.MANAGE)
def discard(quiz_id: int) -> ResponseReturnValue:
    with catch_refusal():
        papers.discard_papers(site(), user(), quiz_id)
        flash("The papers are discarded. Their codes open nothing now.")
        return see_other("papers.print_quiz", quiz_id=quiz_id)
    return print_quiz(quiz_id)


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
