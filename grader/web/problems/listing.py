"""A course's own problems: the list, and importing, exporting, copying and deleting one."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Right
from grader.courses.problems import editing, transfer
from grader.web import fields
from grader.web.access import MAX_UPLOAD_BYTES, needs
from grader.web.context import course, site, user
from grader.web.forms import Form, catch_refusal, see_other
from grader.web.problems import blueprint
from grader.web.problems.editor import after_saving
from grader.web.staff.common import download


class ImportForm(Form):
    file = fields.File()


class CopyForm(Form):
    course = fields.RowId()


@blueprint.route("/courses/<int:course_id>/problems", methods=["GET", "POST"])
@needs(Right.MANAGE, max_bytes=MAX_UPLOAD_BYTES)
def index(course_id: int) -> ResponseReturnValue:
    """A POST imports a file."""
    if request.method == "POST":
        with catch_refusal():
            file, picture = ImportForm.read().file.data, request.files.get("picture")
            saved = transfer.import_problem(
                site(), user(), course_id, file, picture.read() if picture else b""
            )
            return after_saving(saved, f"Imported as {saved.problem.template_id}.")
    listings = editing.list_problems(site(), user(), course_id)
    return render_template("problems/index.html", course=course(), listings=listings)


@blueprint.get("/problems/<int:problem_id>/export")
@needs(Right.MANAGE)
def export(problem_id: int) -> ResponseReturnValue:
    name, data = transfer.export_problem(site(), user(), problem_id)
    stem, dot, ending = name.rpartition(".")
    return download(data, stem, dot + ending, "application/zip" if ending == "zip" else "application/toml")


@blueprint.post("/problems/<int:problem_id>/copy")
@needs(Right.MANAGE)
def copy(problem_id: int) -> ResponseReturnValue:
    editing.get_problem(site(), user(), problem_id)
    saved = editing.copy_problem(site(), user(), problem_id, CopyForm.read().course.data)
    return after_saving(saved, "This is the copy.")


@blueprint.post("/problems/<int:problem_id>/discard")
@needs(Right.MANAGE)
def discard(problem_id: int) -> ResponseReturnValue:
    editing.discard_draft(site(), user(), problem_id, request.form.get("revision", -1, int))
    flash("The draft is discarded. This is the version in use.")
    return see_other("problems.edit", problem_id=problem_id)


@blueprint.post("/problems/<int:problem_id>/delete")
@needs(Right.MANAGE)
def delete(problem_id: int) -> ResponseReturnValue:
    problem = editing.get_problem(site(), user(), problem_id).problem
    editing.delete_problem(site(), user(), problem_id)
    flash(f"{problem.title} is deleted.")
    return see_other("problems.index", course_id=problem.course_id)
