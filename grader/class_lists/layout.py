"""Find a class list's header, the column of each field, and the system that wrote the file."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from grader.class_lists import headers
from grader.class_lists.errors import ClassListError, UnknownColumnsError
from grader.class_lists.limits import HEADER_DEPTH
from grader.class_lists.records import Row, System

_SAMPLE_ROWS = 5
# An email address, or something like a student number. A row that has one is data, not a header.
_DATA = re.compile(r"\S+@\S+|[^\s\d]{0,3}\d[\d-]{2,}[^\s\d]?")
# WeBWorK's columns are fixed. It has no header, though a comment may name them.
_WEBWORK_HEADER = (
    *("Student ID", "Last name", "First name", "Status", "Comment", "Section", "Recitation"),
    *("Email", "Username", "Password", "Permission"),
)
_WEBWORK_STATUSES = {"c", "current", "enrolled", "a", "audit", "o", "observer", "d", "drop", "withdraw"}


class Layout(NamedTuple):
    system: System
    columns: dict[str, int]
    above: list[Row]
    header: Row | None
    body: list[Row]


def find_layout(rows: list[Row], chosen: Mapping[str, int | str]) -> Layout:
    """Recognise the columns. Those `chosen` by the instructor outrank what their titles suggest."""
    rows, is_webwork = _with_webwork_header(rows)
    start = _table_start(rows)
    first = rows[start]
    has_header = headers.is_header(first.cells) or not any(map(_DATA.fullmatch, first.cells))
    found = headers.candidates(first.cells) if has_header else {}
    body = _without_passwords(rows[start + has_header :], first.cells if has_header else ())
    width = max(len(row.cells) for row in [first, *body[:_SAMPLE_ROWS]])
    titles = [(has_header and first.cell(column)) or f"Column {column + 1}" for column in range(width)]

    system: System = "webwork" if is_webwork else _system(titles, found, body)
    if system == "canvas":
        found = _canvas_candidates(titles)
    mapped = {field: _column(field, wanted, titles) for field, wanted in chosen.items()}
    columns, faults = _assign_columns(mapped, found, body)
    if not columns.keys() & headers.KEY_FIELDS:
        faults.append("No column of student numbers, usernames or email addresses was recognised.")
    has_unread_columns = system == "spreadsheet" and not chosen and len(columns) < first.filled
    if has_unread_columns and not columns.keys() & headers.NAME_FIELDS:
        faults.append("No column of names was recognised.")
    if faults:
        samples = [[row.cell(column) for column in range(width)] for row in body[:_SAMPLE_ROWS]]
        raise UnknownColumnsError(faults[0], titles, samples, columns)
    return Layout(system, columns, rows[:start], first if has_header else None, body)


def _with_webwork_header(rows: list[Row]) -> tuple[list[Row], bool]:
    """Give a WeBWorK class list the header that it lacks. Returns the rows, and whether they are one."""
    header = _WEBWORK_HEADER + ("",) * (max(len(row.cells) for row in rows) - len(_WEBWORK_HEADER))
    people = [row for row in rows if not row.cell(0).startswith("#")]
    for index, row in enumerate(rows[:HEADER_DEPTH]):
        if headers.fold(row.text).startswith("fieldorderstudentidlastnamefirstnamestatus"):
            return [*rows[:index], Row(row.number, header), *rows[index + 1 :]], True
    is_webwork = (
        any("@" in row.cell(7) for row in people)
        and all(row.cell(8) and headers.fold(row.cell(3)) in {"", *_WEBWORK_STATUSES} for row in people)
        and any(row.cell(3) for row in people)
    )
    return ([Row(0, header), *rows], True) if is_webwork else (rows, False)


def _without_passwords(body: list[Row], titles: tuple[str, ...]) -> list[Row]:
    """Blank out passwords, since the preview shows the whole of each skipped row."""
    if not (secret := {column for column, title in enumerate(titles) if headers.fold(title) == "password"}):
        return body
    return [
        Row(row.number, tuple("" if column in secret else cell for column, cell in enumerate(row.cells)))
        for row in body
    ]


def _canvas_candidates(titles: list[str]) -> dict[str, list[int]]:
    """`candidates` for Canvas, where "ID" is its own key and the student number is the "SIS" id."""
    folded = list(map(headers.fold, titles))
    meanings = {"id": "Canvas ID"}
    if "studentsisid" in folded:
        meanings["studentid"] = "Canvas ID"
    if "canvasuserid" in folded:
        meanings = {"userid": "SIS User ID"} if "loginid" in folded else {}
    return headers.candidates([meanings.get(key, title) for key, title in zip(folded, titles, strict=True)])


def _assign_columns(
    mapped: dict[str, int], found: dict[str, list[int]], body: list[Row]
) -> tuple[dict[str, int], list[str]]:
    """Add the fields that were `found` to those `mapped`. Also returns a message for each ambiguous one."""
    columns, faults = dict(mapped), []
    for field, options in found.items():
        # Addresses that were chosen to serve as ids are still addresses.
        taken = {column for other, column in columns.items() if (other, field) != ("id", "email")}
        free = [column for column in options if column not in taken]
        if not free or field in mapped or (field in headers.NAME_FIELDS and "name" in mapped):
            continue
        filled = [column for column in free if any(row.cell(column) for row in body)] or free
        differ = any(row.cell(column) != row.cell(filled[0]) for column in filled[1:] for row in body)
        if differ and field != "section":
            faults.append(f"More than one column could be the {headers.FIELDS[field].lower()}.")
        else:
            columns[field] = filled[0]
    return columns, faults


def is_points_row(row: Row) -> bool:
    """Whether this is the row that Canvas puts under its header."""
    return "pointspossible" in map(headers.fold, row.cells)


def _table_start(rows: list[Row]) -> int:
    """The index of the row that names the most fields, else the first that is as wide as the table."""
    top = rows[:HEADER_DEPTH]
    [(usual_width, _)] = Counter(row.filled for row in reversed(top)).most_common(1)
    first_full = next(index for index, row in enumerate(top) if row.filled >= usual_width)
    scores = [_header_score(row) for row in top]
    return scores.index(max(scores)) if any(scores) else first_full


def _header_score(row: Row) -> int:
    """Score a row as a header: two for each field that it names, and one more if any is a key field."""
    named = len(headers.candidates(row.cells))
    if headers.is_header(row.cells):
        # "Email: lecturer@example.edu" is a note above the table.
        return 0 if named == 1 and any("@" in cell for cell in row.cells) else 2 * named + 1
    # One other word alone may be a title ("Class") or a role ("Student").
    return 2 * named if named > 1 and not any(map(_DATA.fullmatch, row.cells)) else 0


def _system(titles: list[str], found: Mapping[str, list[int]], body: list[Row]) -> System:
    folded = set(map(headers.fold, titles))
    has_points_row = any(map(is_points_row, body[:3]))
    if folded & {"sisuserid", "sisloginid", "studentsisid", "canvasuserid"} or (
        "id" in folded and (has_points_row or "sisid" in folded or {"student", "currentscore"} <= folded)
    ):
        return "canvas"
    if folded & {"orgdefinedid", "endoflineindicator"}:
        return "brightspace"
    if "username" in folded and (
        folded & {"lastaccess", "availability"} or titles[:3] == ["Last Name", "First Name", "Username"]
    ):
        return "blackboard"
    # Registrars write "Email address" too, but have other titles for the number.
    has_moodle_titles = folded & (headers.MOODLE_ID_TITLES if "id" in found else headers.MOODLE_EMAIL_TITLES)
    if has_moodle_titles and "email" in found and len(found.keys() & headers.NAME_FIELDS) > 1:
        return "moodle"
    return "spreadsheet"


def _column(field: str, wanted: int | str, titles: list[str]) -> int:
    """The index of a column that was given by its index or by its title."""
    if field not in headers.FIELDS:
        raise ClassListError(f"{field!r} is not a field. The fields are {', '.join(headers.FIELDS)}.")
    if isinstance(wanted, int):
        if not 0 <= wanted < len(titles):
            raise ClassListError(f"There is no column {wanted + 1}: the file has {len(titles)}.")
        return wanted
    for matches in (
        [column for column, title in enumerate(titles) if title == wanted],
        [column for column, title in enumerate(titles) if headers.fold(title) == headers.fold(wanted)],
        [
            column
            for column in range(len(titles))
            if headers.fold(wanted) in (f"{column + 1}", f"column{column + 1}")
        ],
    ):
        if len(matches) > 1:
            raise ClassListError(f"More than one column is headed {wanted!r}. Give its number instead.")
        if matches:
            return matches[0]
    raise ClassListError(f"No column is headed {wanted!r}. The columns are: {', '.join(titles[:20])}.")
