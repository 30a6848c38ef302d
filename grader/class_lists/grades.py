"""Grade files, laid out as each system imports them."""

import codecs
import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from grader.class_lists.names import given_and_family
from grader.class_lists.records import Student, some
from grader.class_lists.writing import DECIMALS, Cell, csv_bytes, safe_cell, xlsx_bytes


class GradeColumn(NamedTuple):
    title: str
    points: float


class GradeRow(NamedTuple):
    """A score in points for each column. None is no grade, which is not a zero."""

    student: Student
    scores: Sequence[float | None]


class GradeFile(NamedTuple):
    """`extension` has no dot. Show the `warnings` to the instructor before the upload."""

    extension: str
    media_type: str
    data: bytes
    warnings: list[str]


_Columns = Sequence[GradeColumn]
_Rows = Sequence[GradeRow]

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_CANVAS_TOTALS = re.compile(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade|Status)", re.I)
_CANVAS_ASSIGNMENT = re.compile(r"(.*) \(([0-9]+)\)")
# A shorter number in a title is a part or a year.
_MIN_ASSIGNMENT_ID_DIGITS = 5
_MAX_MOODLE_GRADE = 100
# With no brackets, bars, quotes or spaces, a formula can call nothing.
_INERT_KEY = re.compile(r"[\w.@+=-]+")


def grade_file(format: str, columns: _Columns, rows: _Rows) -> GradeFile:
    """The grades in one of `GRADE_FORMATS`."""
    if format not in _WRITERS:
        raise ValueError(f"{format!r} is not a grade format. The formats are {', '.join(_WRITERS)}.")
    for row in rows:
        if len(row.scores) != len(columns):
            raise ValueError(f"{row.student.id} has {len(row.scores)} scores for {len(columns)} columns.")
        if not all(score is None or math.isfinite(score) for score in row.scores):
            raise ValueError(f"{row.student.id} has a score that is not a number.")
    return _WRITERS[format](columns, rows)


def _plain_table(columns: _Columns, rows: _Rows) -> list[list[Cell]]:
    header = ["Student ID", "Name", "Email", "Section"]
    scored = [GradeColumn(f"{column.title} (out of {column.points:g})", column.points) for column in columns]
    table: list[list[Cell]] = [[*header, *_unique_titles(header, scored, [])]]
    for student, scores in rows:
        table.append([student.id, student.name, student.email, student.section, *scores])
    return table


def _csv(columns: _Columns, rows: _Rows) -> GradeFile:
    table = (
        [safe_cell(cell) if isinstance(cell, str) else cell for cell in row]
        for row in _plain_table(columns, rows)
    )
    # Excel reads UTF-8 only after a byte-order mark.
    return _csv_file(codecs.BOM_UTF8 + csv_bytes(table), [])


def _xlsx(columns: _Columns, rows: _Rows) -> GradeFile:
    return GradeFile("xlsx", _XLSX, xlsx_bytes(_plain_table(columns, rows)), [])


def _canvas(columns: _Columns, rows: _Rows) -> GradeFile:
    warnings = [
        f'Canvas silently drops a column whose title contains "{total[0]}". Rename "{column.title}".'
        for column in columns
        if (total := _CANVAS_TOTALS.search(column.title))
    ]
    columns = [column._replace(title=_canvas_title(column.title, warnings)) for column in columns]
    table: list[list[Cell]] = [
        _header_row(["Student", "ID", "SIS User ID", "SIS Login ID", "Section"], columns, warnings),
        ["    Points Possible", "", "", "", "", *(column.points for column in columns)],
    ]
    fields = ("canvas_id", "id", "username")
    for row in rows:
        keys = [_key_cell(_key(row.student, field)) for field in fields]
        name = safe_cell(", ".join(filter(None, reversed(_given_and_family(row.student)))))
        table.append([name, *keys, safe_cell(row.student.section), *row.scores])
    if unmatched := _lacking(rows, *fields):
        warnings.append(f"Canvas cannot match {_who(unmatched)}: no Canvas ID, student number or login.")
    if by_sis := [row for row in _lacking(rows, "canvas_id") if not _lacking([row], *fields)]:
        warnings.append(f"There is no Canvas ID for {_who(by_sis)}, so Canvas must match by SIS ID or login.")
    return _csv_file(csv_bytes(table), warnings + _formula_warnings(rows, *fields))


def _canvas_title(title: str, warnings: list[str]) -> str:
    """Canvas takes a final "(1)" for the id of the assignment that the grades are for."""
    if not (ending := _CANVAS_ASSIGNMENT.fullmatch(" ".join(title.split()))):
        return title
    start, number = ending.groups()
    if len(number) >= _MIN_ASSIGNMENT_ID_DIGITS:
        warnings.append(
            f'Canvas will put "{title}" in its assignment with the id {number}, if it has one. '
            "Rename the quiz unless you mean that."
        )
        return title
    written = f"{start} [{number}]"
    warnings.append(
        f'"{title}" is written "{written}", or Canvas would take {number} for an assignment\'s id.'
    )
    return written


def _moodle(columns: _Columns, rows: _Rows) -> GradeFile:
    # Moodle matches on the one column that the instructor picks, so find the one that serves best.
    labels = {"id": "ID number", "email": "Email address", "username": "Username"}
    key = min(("email", "id", "username"), key=lambda field: len(_lacking(rows, field)))
    warnings = [] if key == "email" else [f'In Moodle, identify users by the column "{labels[key]}".']
    if unmatched := _lacking(rows, key):
        warnings.append(
            f'Left out, with no "{labels[key]}": {_who(unmatched)}. '
            "One unknown user would fail Moodle's whole import, so enter their grades by hand."
        )
    if large := [
        f'"{column.title}"'
        for column, best in zip(columns, _best_scores(columns, rows), strict=True)
        if max(column.points, best) > _MAX_MOODLE_GRADE
    ]:
        warnings.append(
            f"Moodle refuses the whole file if any grade is over {_MAX_MOODLE_GRADE}, as those of "
            f'{some(large)} can be. If it does, ask its administrator to turn on "Unlimited grades" and '
            'raise the "Grade point maximum", or scale those grades down.'
        )
    fields = ["id", "email", "username"] if key == "username" else ["id", "email"]
    table = [_header_row(["First name", "Last name", *(labels[each] for each in fields)], columns, warnings)]
    for row in rows:
        if _key(row.student, key):
            keys = [_key_cell(_key(row.student, field)) for field in fields]
            table.append([*map(safe_cell, _given_and_family(row.student)), *keys, *row.scores])
    return _csv_file(csv_bytes(table), warnings + _formula_warnings(rows, *fields))


def _blackboard(columns: _Columns, rows: _Rows) -> GradeFile:
    warnings = []
    # Blackboard ends the title of each of its own columns with its id, as in "Quiz 1 |12345".
    if new := [f'"{column.title}"' for column in columns if not re.search(r"\|\d+$", column.title)]:
        warnings.append(
            f"Blackboard will add {some(new)} as text worth no points. After the upload, edit each column "
            "to set its points and to show it as a score."
        )
    table = [_header_row(["Last Name", "First Name", "Username", "Student ID"], columns, warnings)]
    for row in rows:
        given, family = map(safe_cell, _given_and_family(row.student))
        username, number = _key_cell(_key(row.student, "username")), safe_cell(_key(row.student, "id"))
        table.append([family, given, username, number, *row.scores])
    if unmatched := _lacking(rows, "username"):
        warnings.append(
            f"Blackboard matches by username, and there is none for {_who(unmatched)}. "
            "Import the class list from Blackboard first, or fill in the usernames."
        )
    return _csv_file(csv_bytes(table, quote_all=True), warnings + _formula_warnings(rows, "username"))


def _brightspace(columns: _Columns, rows: _Rows) -> GradeFile:
    warnings: list[str] = []
    labels = {"id": "OrgDefinedId", "username": "Username"}
    fields = [field for field in labels if len(_lacking(rows, field)) < len(rows)] or list(labels)
    titles = _unique_titles([], columns, warnings)
    graded = [safe_cell(f"{title} Points Grade") for title in titles]
    # Its import takes keys and grades only, and no names.
    table: list[list[Cell]] = [[*(labels[field] for field in fields), *graded, "End-of-Line Indicator"]]
    for row in rows:
        # The leading # is Brightspace's own way of keeping a key as text.
        keys = [f"#{key}" if (key := _key(row.student, field)) else "" for field in fields]
        table.append([*keys, *row.scores, "#"])
    if unmatched := _lacking(rows, *fields):
        warnings.append(f"Brightspace cannot match {_who(unmatched)}: no student number or username.")
    items = list(zip(titles, (column.points for column in columns), _best_scores(columns, rows), strict=True))
    if maxima := ", ".join(f'{points:g} for "{title}"' for title, points, _ in items):
        warnings.append(f"Brightspace caps a score at its item's maximum points. Set them to {maxima}.")
    if bonus := [f'"{title}"' for title, points, best in items if best > round(points, DECIMALS)]:
        warnings.append(f'Some scores are above the maximum, so turn on "Can Exceed" for {some(bonus)}.')
    return _csv_file(csv_bytes(table), warnings)


_WRITERS: dict[str, Callable[[_Columns, _Rows], GradeFile]] = {
    "csv": _csv,
    "xlsx": _xlsx,
    "canvas": _canvas,
    "moodle": _moodle,
    "blackboard": _blackboard,
    "brightspace": _brightspace,
}
GRADE_FORMATS = tuple(_WRITERS)


def _csv_file(data: bytes, warnings: list[str]) -> GradeFile:
    return GradeFile("csv", "text/csv", data, warnings)


def _header_row(header: list[str], columns: _Columns, warnings: list[str]) -> list[Cell]:
    return [*header, *map(safe_cell, _unique_titles(header, columns, warnings))]


def _unique_titles(header: list[str], columns: _Columns, warnings: list[str]) -> list[str]:
    """Make the columns' titles unique: of two columns with one title, an LMS keeps only one."""
    taken = {title.casefold() for title in header}
    titles = []
    for column in columns:
        title = wanted = " ".join(column.title.split())
        copy = 1
        while title.casefold() in taken:
            copy += 1
            title = f"{wanted} - {copy}"
        if title != wanted:
            warnings.append(f'Another column is called "{wanted}", so this one is "{title}".')
        taken.add(title.casefold())
        titles.append(title)
    return titles


def _best_scores(columns: _Columns, rows: _Rows) -> list[float]:
    """The highest score of each column, as the file gives it."""
    return [
        round(max((row.scores[index] or 0 for row in rows), default=0), DECIMALS)
        for index in range(len(columns))
    ]


def _key(student: Student, field: str) -> str:
    """The key that an LMS matches on, or "". A student who was added by hand has only an id and an email."""
    if field == "email":
        known = student.identity.get("email", "")
        # The list's own spelling of the address, unless the address has since been changed.
        return known if student.email.casefold() in ("", known.casefold()) else student.email
    if field == "id" and not student.identity and "@" not in student.id[1:]:
        return student.id
    return student.identity.get(field, "")


def _key_cell(key: str) -> str:
    """A key goes out exactly as it came in, unless a spreadsheet could run it."""
    return key if _INERT_KEY.fullmatch(key) else safe_cell(key)


def _formula_warnings(rows: _Rows, *fields: str) -> list[str]:
    keys = [key for row in rows for field in fields if safe_cell(key := _key(row.student, field)) != key]
    warnings = []
    if kept := [key for key in keys if _key_cell(key) == key]:
        warnings.append(
            f"Upload this file without saving it in a spreadsheet, which would change {some(kept)}."
        )
    if escaped := [key for key in keys if _key_cell(key) != key]:
        warnings.append(
            f"These look like formulas, so were marked as text and will not match: {some(escaped)}."
        )
    return warnings


def _lacking(rows: _Rows, *fields: str) -> list[GradeRow]:
    """The rows whose student has none of these keys."""
    return [row for row in rows if not any(_key(row.student, field) for field in fields)]


def _who(rows: _Rows) -> str:
    return some([f"{row.student.name} ({row.student.id})" for row in rows])


def _given_and_family(student: Student) -> tuple[str, str]:
    return given_and_family(student.name, student.identity)
