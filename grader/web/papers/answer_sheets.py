"""An answer sheet: download it blank, upload it filled in, preview, save.

The file travels in a hidden field from the preview to the save, so any node can take either step.
"""

import base64

from flask import Response, flash, g, render_template
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right, quizzes
from grader.courses.paper import answer_sheets, papers
from grader.courses.paper.answer_sheets import PreviewOutdated, SheetPreview, Upload
from grader.marking.reading.numbers import DecimalMark
from grader.web import fields
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.filters import counted
from grader.web.forms import Form, catch_refusal, see_other
from grader.web.papers import blueprint
from grader.web.staff.common import download, quiz_context

_MAX_BYTES = 4_000_000
#: With the rest of the form. Base64 adds a third, and escaping it a little more.
_MAX_SENT = 6_000_000
_DECIMAL_MARKS: dict[str, DecimalMark] = {".": ".", ",": ","}


class AnswerSheetForm(Form):
    carried = fields.Base64File()
    file = fields.File(validators=[fields.only_if("carried", b"")])
    decimal_mark = fields.Text()
    replace = fields.Flag()
    fingerprint = fields.Text()

    def upload(self) -> Upload:
        if len(data := self.carried.data or self.file.data) > _MAX_BYTES:
            raise Refused(f"That file is too large: the limit is {_MAX_BYTES / 1e6:g} MB.")
        return Upload(data, _DECIMAL_MARKS.get(self.decimal_mark.data), self.replace.data)


@blueprint.get("/quizzes/<int:quiz_id>/sheet")
@needs(Right.MARK)
def sheet(quiz_id: int) -> str:
    return render_template(
        "papers/sheet.html",
        printed=bool(papers.list_papers(site(), user(), quiz_id)),
        limits={"bytes": _MAX_BYTES, "papers": answer_sheets.MAX_PAPERS},
        **quiz_context(quiz_id),
    )


@blueprint.get("/quizzes/<int:quiz_id>/sheet/blank.<any(csv, xlsx):format>")
@needs(Right.MARK)
def blank_sheet(quiz_id: int, format: str) -> Response:
    data = answer_sheets.blank_sheet(site(), user(), quiz_id, format)
    title = quizzes.get_quiz(site(), user(), quiz_id).edited.title
    return download(data, title, f"-answer-sheet.{format}")


@blueprint.post("/quizzes/<int:quiz_id>/sheet")
@needs(Right.MARK, max_bytes=_MAX_SENT)
def upload_sheet(quiz_id: int) -> ResponseReturnValue:
    """Preview the sheet, or save it if the form has the `fingerprint` of a preview."""
    quizzes.get_quiz(site(), user(), quiz_id, Right.MARK)
    with catch_refusal():
        form = AnswerSheetForm.read()
        upload = form.upload()
        if not form.fingerprint.raw_data:
            return _preview(quiz_id, upload, answer_sheets.preview_sheet(site(), user(), quiz_id, upload))
        try:
            saved = answer_sheets.save_sheet(site(), user(), quiz_id, upload, form.fingerprint.data)
        except PreviewOutdated as error:
            g.error = error
            return _preview(quiz_id, upload, error.preview), 409
        flash(f"{counted(len(saved.to_save), 'paper')} saved to the gradebook.")
        if saved.refused:
            left_out = counted(len(saved.refused), "row")
            flash(f"{left_out} left out. Correct the sheet and upload it again.", "warn")
        return see_other("papers.pile", quiz_id=quiz_id)
    return sheet(quiz_id)


def _preview(quiz_id: int, upload: Upload, preview: SheetPreview) -> str:
    carried = base64.b64encode(upload.data).decode()
    return render_template(
        "papers/sheet_preview.html", preview=preview, upload=upload, carried=carried, **quiz_context(quiz_id)
    )
