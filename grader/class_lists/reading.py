"""A class list from the bytes of a file."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from grader.class_lists.errors import ClassListError, SheetError
from grader.class_lists.headers import candidates, is_header
from grader.class_lists.layout import find_layout
from grader.class_lists.records import ClassList, Conflict, Row, Skipped, Student, some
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

    skipped: list[Skipped] = []
    row_warnings: list[str] = []
    rows_by_id: dict[str, dict[frozenset[tuple[str, str]], tuple[Row, Student]]] = defaultdict(dict)
    for row in layout.body:
        try:
            student = read_student(row, layout, row_warnings)
        except NotAStudentError as reason:
            skipped.append(Skipped(row.number, row.text, str(reason)))
            continue
        content = frozenset(student.identity.items())
        first, _ = rows_by_id[student.id.casefold()].setdefault(content, (row, student))
        if first is not row:
            skipped.append(Skipped(row.number, row.text, f"It repeats row {first.number}."))
    if not rows_by_id:
        cause = f" Row {skipped[-1].row} was skipped: {skipped[-1].reason}" if skipped else ""
        raise ClassListError(f"The file lists no students.{cause}")

    students, conflicts = [], []
    for versions in rows_by_id.values():
        rows, rivals = zip(*versions.values(), strict=True)
        if len(rivals) == 1:
            students.append(rivals[0])
        else:
            conflicts.append(Conflict(rivals[0].id, tuple(row.number for row in rows), rivals))
    if len(row_warnings) > _MOST_ROW_WARNINGS:
        row_warnings[_MOST_ROW_WARNINGS:] = [
            f"{len(row_warnings) - _MOST_ROW_WARNINGS:,} more rows have such faults."
        ]
    above = [Skipped(row.number, row.text, "It is above the table.") for row in layout.above]
    if layout.header and not candidates(layout.header.cells):
        above.append(Skipped(layout.header.number, layout.header.text, "It was taken as the header."))
    warnings = [*sheet.warnings, *row_warnings, *_doubts(students)]
    return ClassList(layout.system, students, above + skipped, conflicts, warnings)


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

    owners = defaultdict(list)
    for student in students:
        for field in ("email", "username", "canvas_id"):
            if key := student.identity.get(field):
                owners[field, key.casefold()].append(student.id)
    if shared := [f"{key} ({some(ids)})" for (_, key), ids in owners.items() if len(ids) > 1]:
        yield f"Students with different ids share an address or a login: {some(shared)}."
