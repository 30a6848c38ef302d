"""Import a class list: upload, say how to read it if need be, preview, save.

The file travels in a hidden field while it is read in other ways, so any node can take the next step.
"""

import base64
from typing import Any

from flask import flash, g, render_template, request
from flask.typing import ResponseReturnValue
from wtforms.validators import AnyOf, Optional

from grader.class_lists import (
    FIELDS,
    ClassListError,
    SheetError,
    UnknownColumnsError,
    read_class_list,
    read_rows,
)
from grader.class_lists.headers import is_header
from grader.class_lists.layout import find_layout
from grader.class_lists.limits import MAX_BYTES, MAX_COLUMNS, MAX_ROWS
from grader.courses import Right
from grader.courses.roster import class_import
from grader.web import fields
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.filters import counted
from grader.web.forms import FieldError, Form, catch_refusal, see_other
from grader.web.staff import blueprint

_MAX_UPLOADED = MAX_BYTES + 14_240  # with the rest of the form, a round 10.5 MB
_SAMPLE_ROWS = 5
_ENCODINGS = {
    "": "Work it out",
    "utf-8": "Unicode (UTF-8)",
    "cp1252": "Western European (Windows-1252)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European (Windows-1250)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1253": "Greek (Windows-1253)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp874": "Thai (Windows-874)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (Windows-949)",
}


class ClassListForm(Form):
    """How to read the file. `_read` adds the file itself, and a field `column.NAME` for each of FIELDS."""

    encoding = fields.Text(validators=[AnyOf(_ENCODINGS, "Choose an encoding from the list.")])
    choose_columns = fields.Flag()


class SaveImportForm(Form):
    preview = fields.RowId()
    remove_absent = fields.Flag()


@blueprint.route("/courses/<int:course_id>/class-list", methods=["GET", "POST"])
@needs(Right.MANAGE, max_bytes=_MAX_UPLOADED)
def class_list(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            return _read(fields.File(name="file"))
    return _upload_page()


@blueprint.post("/courses/<int:course_id>/class-list/reread")
@needs(Right.MANAGE, max_bytes=_MAX_UPLOADED * 4 // 3)
def reread_class_list(course_id: int) -> ResponseReturnValue:
    with catch_refusal():
        return _read(fields.Base64File(name="carried"))
    return _upload_page()


@blueprint.post("/courses/<int:course_id>/class-list/save")
@needs(Right.MANAGE)
def save_class_list(course_id: int) -> ResponseReturnValue:
    with catch_refusal():
        form = SaveImportForm.read()
        preview_id, removes = form.preview.data, form.remove_absent.data
        saved = class_import.save_import(site(), user(), course_id, preview_id, remove_absent=removes)
        removed = len(saved.absent) if removes else 0
        flash(f"{counted(len(saved.new), 'student')} added, {len(saved.changed)} updated, {removed} removed.")
        return see_other("staff.people", course_id=course_id)
    return _upload_page()


def _upload_page() -> str:
    return _page("staff/class_list.html", max_bytes=MAX_BYTES, max_rows=MAX_ROWS)


def _read(file: fields.File | fields.Base64File) -> ResponseReturnValue:
    columns = {f"column.{name}": fields.WholeNumber("column", 0, MAX_COLUMNS, Optional()) for name in FIELDS}
    form = ClassListForm.with_fields(file=file, **columns).read()
    data, encoding = form["file"].data, form.encoding.data or None
    chosen = {name: column for name in FIELDS if (column := form[f"column.{name}"].data) is not None}
    carried = {"carried": base64.b64encode(data).decode(), "chosen": chosen}
    try:
        if form.choose_columns.data:
            return _page("staff/class_list_columns.html", **_first_rows(data, chosen, encoding), **carried)
        listed = read_class_list(data, chosen, encoding)
    except UnknownColumnsError as error:
        table = {"header": error.header, "samples": error.samples, "columns": error.columns}
        return _page("staff/class_list_columns.html", doubt=str(error), **table, **carried)
    except (ClassListError, SheetError) as error:
        if request.files:
            raise FieldError("file", str(error)) from error
        g.error = error
        return _page("staff/class_list_preview.html", **carried), 400
    preview = class_import.preview_import(site(), user(), course().id, listed)
    return _page("staff/class_list_preview.html", listed=listed, preview=preview, **carried)


def _first_rows(data: bytes, chosen: dict[str, int], encoding: str | None) -> dict[str, Any]:
    """The top of a file that could be read, for an instructor who wants other columns."""
    layout = find_layout(read_rows(data, encoding, is_header).rows, chosen)
    rows = layout.body[:_SAMPLE_ROWS]
    columns = range(max(len(row.cells) for row in [layout.header, *rows] if row))
    return {
        "header": [(layout.header and layout.header.cell(i)) or f"Column {i + 1}" for i in columns],
        "samples": [[row.cell(i) for i in columns] for row in rows],
        "columns": layout.columns,
    }


def _page(template: str, **context: Any) -> str:
    return render_template(template, course=course(), encodings=_ENCODINGS, labels=FIELDS, **context)
