"""An answer sheet: download it blank, upload it filled in, preview, save.

The file travels in a hidden field from the preview to the save, so any node can take either step.
"""

import base64

from flask import Response, flash, g, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right, quizzes
from grader.courses.paper import answer_sheets, papers
from grader.courses.paper.answer_sheets import PreviewOutdated, SheetPreview, Upload
from grader.marking.reading.numbers import DecimalMark
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.filters import counted
from grader.web.forms import see_other
from grader.web.papers import blueprint
from grader.web.staff import fields
from grader.web.staff.common import acted, download, quiz_context

_MAX_BYTES = 4_000_000
#: With the rest of the form. Base64 adds a third, and escaping it a little more.
_MAX_SENT = 6_000_000
_DECIMAL_MARKS: dict[str, DecimalMark] = {".": ".", ",": ","}


@blueprint.get("/quizzes/<int:quiz_id>/sheet")
@needs(Right.MARK)
def sheet(quiz_id: int) -> str:
    return render_template(
        "papers/sheet.html",
        printed=bool(papers.list_papers(site(), user(), quiz_id)),
        most={"bytes": _MAX_BYTES, "papers": answer_sheets.MAX_PAPERS},
        **quiz_context(quiz_id),
    )


@blueprint.get("/quizzes/<int:quiz_id>/sheet/blank.<any(csv, xlsx):format>")
@needs(Right.MARK)
def blank_sheet(quiz_id: int, format: str) -> Response:
    data = answer_sheets.blank_sheet(site(), user(), quiz_id, format)
    title = quizzes.get_quiz(site(), user(), quiz_id).edited.title
    return download(data, title, f"-answer-sheet.{format}")


@blueprint.post("/quizzes/<int:quiz_id>/sheet")
@needs(Right.MARK, most_bytes=_MAX_SENT)
def upload_sheet(quiz_id: int) -> ResponseReturnValue:
    """A preview; with the `fingerprint` of one, a save."""
    quizzes.get_quiz(site(), user(), quiz_id, Right.MARK)

    def act() -> ResponseReturnValue:
        upload = Upload(_file(), _DECIMAL_MARKS.get(fields.text("decimal_mark")), "replace" in request.form)
        if "fingerprint" not in request.form:
            return _preview(quiz_id, upload, answer_sheets.preview_sheet(site(), user(), quiz_id, upload))
        try:
            saved = answer_sheets.save_sheet(site(), user(), quiz_id, upload, fields.text("fingerprint"))
        except PreviewOutdated as error:
            g.error = error
            return _preview(quiz_id, upload, error.preview), 409
        flash(f"{counted(len(saved.to_save), 'paper')} saved to the gradebook.")
        if saved.refused:
            flash(
                f"{counted(len(saved.refused), 'row')} left out. Mend the sheet and upload it again.", "warn"
            )
        return see_other("papers.pile", quiz_id=quiz_id)

    return acted(act, lambda: sheet(quiz_id))


def _file() -> bytes:
    data = fields.carried() or fields.upload("file")
    if len(data) > _MAX_BYTES:
        raise Refused(f"That file is too large: the limit is {_MAX_BYTES / 1e6:g} MB.")
    return data


def _preview(quiz_id: int, upload: Upload, preview: SheetPreview) -> str:
    carried = base64.b64encode(upload.data).decode()
    return render_template(
        "papers/sheet_preview.html", preview=preview, upload=upload, carried=carried, **quiz_context(quiz_id)
    )
