"""Read one row of a class list as a student, or say why it is skipped."""

import re
import unicodedata

from grader.class_lists.headers import FIELDS, KEY_FIELDS, NAME_FIELDS, fold
from grader.class_lists.layout import Layout, is_points_row
from grader.class_lists.limits import MAX_FIELD_LENGTH
from grader.class_lists.names import full_name, relabel_half_name
from grader.class_lists.records import Row, Student

# What a spreadsheet makes of an id: a rounded number, a date, an error, or a column too narrow to show it.
_MANGLED = re.compile(
    r"\d([.,]\d+E\+?|E\+)\d+|\d{4}-\d\d-\d\d 00:00:00|#+|#(REF!|VALUE!|NAME\?|NUM!|DIV/0!|N/A)", re.IGNORECASE
)
# Stricter than `matching.bare_id`, which only compares ids: this one changes the id that is stored.
_FORMATTED_NUMBER = re.compile(r"(\d+|[1-9]\d{0,2}(?:[ ,'’]\d{3})+)(?:[.,]00?)?")
_PLACEHOLDER = re.compile(r"[-–—?.]+|n/?a|nan|none|null|tb[acd]", re.IGNORECASE)
_ADDRESS = re.compile(r"[^\s@<>,;]+@[^\s@<>,;]+")
_TOTAL = re.compile(r"(grand |sub)?totals?:?|averages?:?", re.IGNORECASE)
# Canvas gives its test student a hash for a login, whatever it calls it.
_TEST_LOGIN = re.compile(r"[0-9a-f]{40}")


class NotAStudentError(Exception):
    """The message is the reason for skipping the row."""


def read_student(row: Row, layout: Layout, warnings: list[str]) -> Student:
    """The student on a row. A fault that does not rule out the row is added to `warnings`."""
    cells = {field: _unescaped(row.cell(column)) for field, column in layout.columns.items()}
    _check_shape(row, cells, layout)
    for field in KEY_FIELDS:
        cells[field] = _clean_key(field, cells.get(field, ""), layout)
    bad_address = "" if _ADDRESS.fullmatch(cells["email"]) else cells.pop("email")
    identity = {field: cells[field] for field in FIELDS if cells.get(field)}
    relabel_half_name(identity)
    name = full_name(identity)
    if layout.system == "canvas":
        _check_canvas_row(row, identity, name)

    key = next((identity[field] for field in KEY_FIELDS if field in identity), None)
    if key is None:
        raise NotAStudentError(
            f'"{bad_address}" is not an email address.'
            if bad_address
            else "It has no student number, username or email address."
        )
    if "email" not in identity and _TOTAL.fullmatch(name):
        raise NotAStudentError("It is a row of totals.")
    # A row that an LMS wrote may lack a name, but unlike a note added by hand it fills several cells.
    may_be_typed = layout.system in ("spreadsheet", "webwork") or row.filled == 1
    if may_be_typed and _is_a_note(key, name, identity, layout):
        raise NotAStudentError("It has no name.")
    if bad_address:
        warnings.append(f'Row {row.number}: "{bad_address}" is not an email address, and was left out.')
    return Student(key, name or key, identity.get("email", ""), identity.get("section", ""), identity)


def _is_a_note(key: str, name: str, identity: dict[str, str], layout: Layout) -> bool:
    """Totals and footnotes land in the id column, with no name and no second key beside them."""
    if any(map(str.isalpha, name)) or "email" in identity or {"id", "username"} <= identity.keys():
        return False
    return " " in key or bool(layout.columns.keys() & NAME_FIELDS)


def _check_shape(row: Row, cells: dict[str, str], layout: Layout) -> None:
    if header := layout.header:
        if all(fold(row.cell(column)) == fold(header.cell(column)) for column in layout.columns.values()):
            raise NotAStudentError("It repeats the header.")
        if any(row.cells[len(header.cells) :]):
            raise NotAStudentError("It has more cells than the header. A name with a comma needs quotes.")
    for field, text in cells.items():
        if len(text) > MAX_FIELD_LENGTH:
            raise NotAStudentError(f"Its {FIELDS[field].lower()} is over {MAX_FIELD_LENGTH} characters long.")


def _check_canvas_row(row: Row, identity: dict[str, str], name: str) -> None:
    if not identity.keys() & KEY_FIELDS:
        if is_points_row(row):
            raise NotAStudentError("It is Canvas's row of points possible.")
        if not name:
            raise NotAStudentError("It is Canvas's row of posting policies.")
    if "id" not in identity and (
        fold(name) == "teststudent" or _TEST_LOGIN.fullmatch(identity.get("username", ""))
    ):
        raise NotAStudentError("It is Canvas's test student.")


def _unescaped(text: str) -> str:
    """Undo the ways of keeping a cell as text: ="007", '007 and '=x. The name 't Hart is left alone."""
    return re.sub(r"""^="(.*)"$|^'(?=[\d=+@-])""", r"\1", text)


def _clean_key(field: str, text: str, layout: Layout) -> str:
    # Full-width digits are the same number.
    key = unicodedata.normalize("NFKC", text) if field == "id" else text
    if layout.system == "brightspace" and key.upper() != "#N/A":
        key = key.removeprefix("#").strip()
    if field == "email":
        key = re.sub(r"^(?i:mailto:)|^[^<]*<|>$", "", key)
    elif _MANGLED.fullmatch(key):
        raise NotAStudentError(
            f"A spreadsheet has turned its {FIELDS[field].lower()} into {key}. "
            "Format that column as text and enter it again, or use the original export."
        )
    if _PLACEHOLDER.fullmatch(key) and not (field == "username" and key.isalpha()):
        return ""
    if field != "username" and (number := _FORMATTED_NUMBER.fullmatch(key)):
        # A system's own ids are exact, even with spaces; only a typed list has its digits grouped.
        return re.sub(r"\D", "", number[1]) if layout.system == "spreadsheet" else number[1]
    return key
