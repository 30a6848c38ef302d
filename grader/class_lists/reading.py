"""A class list from the bytes of a file."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from grader.class_lists.errors import ClassListError, SheetError
from grader.class_lists.headers import FIELDS, candidates, is_header
from grader.class_lists.layout import Layout, find_layout
from grader.class_lists.records import ClassList, Conflict, Skipped, Student, some
from grader.class_lists.sheets import read_rows
from grader.class_lists.students import NotAStudentError, read_student

# Letters that an earlier program replaced, or UTF-8 that it read as Windows-1252.
_GARBLED = re.compile("[?\ufffd]|[ÃÅÄ][\x80-\xbf‚„…†‡‰Š‹Œ™š›œžŸ]|â€")
_MOST_ROW_WARNINGS = 10


def read_class_list(
    data: bytes, columns: Mapping[str, int | str] | None = None, encoding: str | None = None
) -> ClassList:
    """Read an export of Canvas, Moodle, Blackboard or Brightspace, or a list typed in a spreadsheet.

    `columns` maps any of `FIELDS` to a column's index (from 0) or its title; the rest are recognised.
    Raises `UnknownColumnsError` if more must be mapped, and `ClassListError` for any other fault.
    """
    try:
        sheet = read_rows(data, encoding, is_header)
    except SheetError as error:
        raise ClassListError(str(error)) from error
    layout = find_layout(sheet.rows, columns or {})
    row_warnings: list[str] = []
    entries, skipped = _entries(layout, row_warnings)
    if not entries:
        cause = f" Row {skipped[-1].row} was skipped: {skipped[-1].reason}" if skipped else ""
        raise ClassListError(f"The file lists no students.{cause}")
    students, conflicts = _unrivalled(entries)

    above = [Skipped(row.number, row.text, "It is above the table.") for row in layout.above]
    if layout.header and not candidates(layout.header.cells):
        above.append(Skipped(layout.header.number, layout.header.text, "It was taken as the header."))
    if (more := len(row_warnings) - _MOST_ROW_WARNINGS) > 0:
        row_warnings[_MOST_ROW_WARNINGS:] = [f"{more:,} more rows have such faults."]
    warnings = [*sheet.warnings, *row_warnings, *_doubts(students)]
    return ClassList(layout.system, students, above + skipped, conflicts, warnings)


def _entries(layout: Layout, warnings: list[str]) -> tuple[dict[int, Student], list[Skipped]]:
    """The student on each row, by its number, and the rows that have none or only repeat another."""
    entries, skipped = {}, []
    first_rows: dict[tuple[str | None, ...], int] = {}
    for row in layout.body:
        try:
            student = read_student(row, layout, warnings)
        except NotAStudentError as reason:
            skipped.append(Skipped(row.number, row.text, str(reason)))
            continue
        first = first_rows.setdefault(tuple(map(student.identity.get, FIELDS)), row.number)
        if first == row.number:
            entries[row.number] = student
        else:
            skipped.append(Skipped(row.number, row.text, f"It repeats row {first}."))
    return entries, skipped


def _unrivalled(entries: dict[int, Student]) -> tuple[list[Student], list[Conflict]]:
    """The students whose id, in any case of letters, is on one row only; and the rest."""
    counts = Counter(student.id.casefold() for student in entries.values())
    students, disputed = [], defaultdict(list)
    for number, student in entries.items():
        if counts[student.id.casefold()] == 1:
            students.append(student)
        else:
            disputed[student.id.casefold()].append(number)
    conflicts = [
        Conflict(entries[rows[0]].id, tuple(rows), tuple(entries[row] for row in rows))
        for rows in disputed.values()
    ]
    return students, conflicts


def _doubts(students: list[Student]) -> Iterator[str]:
    """What the instructor should look at in the preview."""
    if unnumbered := [student.name for student in students if "id" not in student.identity]:
        yield f"No student number was found for {some(unnumbered)}; another column serves as the id."
    if nameless := [student.id for student in students if student.name == student.id]:
        yield f"No name was found for {some(nameless)}."
    if garbled := [student.name for student in students if _GARBLED.search(student.name)]:
        yield f"Some letters seem to have been lost before the file was saved: {some(garbled)}."

    numbers = [student.id for student in students if student.id.isdecimal()]
    odd = [student.id for student in students if "id" in student.identity and not student.id.isdecimal()]
    if 0 < len(odd) < len(numbers):
        yield f"Most ids are numbers, but these are not: {some(odd)}."
    longest = max(map(len, numbers), default=0)
    short = [number for number in numbers if len(number) < longest and not number.startswith("0")]
    if short and longest >= 5:
        yield f"Some ids are shorter than the rest, and may have lost leading zeros: {some(short)}."

    if shared := [text for field in ("email", "username", "canvas_id") for text in _shared(students, field)]:
        yield f"Students with different ids share an address or a login: {some(shared)}."


def _shared(students: list[Student], field: str) -> list[str]:
    """Each key in this field that several students have, with their ids."""
    keys = [student.identity.get(field, "").casefold() for student in students]
    counts, owners = Counter(keys), defaultdict(list)
    for key, student in zip(keys, students, strict=True):
        if key and counts[key] > 1:
            owners[key].append(student.id)
    return [f"{key} ({some(ids)})" for key, ids in owners.items()]
