"""Read a whole class list: its students, skipped rows, conflicts and warnings."""

import re
from collections.abc import Iterator, Mapping

from grader.class_lists.enrolment import Enrolment
from grader.class_lists.errors import ClassListError, SheetError
from grader.class_lists.headers import FIELDS, NAME_FIELDS, candidates, fold, is_header
from grader.class_lists.layout import Layout, find_layout
from grader.class_lists.matching import bare_id, grouped
from grader.class_lists.records import SECTION_SEPARATOR, ClassList, Conflict, Skipped, Student, some
from grader.class_lists.sheets import read_rows
from grader.class_lists.students import NotAStudentError, read_student

# Letters that an earlier program replaced, or UTF-8 that it read as Windows-1252.
_GARBLED = re.compile("[?\ufffd]|[ÃÅÄ][\x80-\xbf‚„…†‡‰Š‹Œ™š›œžŸ]|â€")
_MAX_ROW_WARNINGS = 10


def read_class_list(
    data: bytes, columns: Mapping[str, int | str] | None = None, encoding: str | None = None
) -> ClassList:
    """Read an export of Canvas, Moodle, Blackboard, Brightspace or WeBWorK, or a list typed by hand.

    `columns` maps any of `FIELDS` to a column's index (from 0) or its title; the rest are recognised.
    Raises `UnknownColumnsError` if more must be mapped, and `ClassListError` for any other fault.
    """
    try:
        sheet = read_rows(data, encoding, is_header)
    except SheetError as error:
        raise ClassListError(str(error)) from error
    layout = find_layout(sheet.rows, columns or {})
    row_warnings: list[str] = []
    enrolment = Enrolment(layout)
    entries, skipped = _read_entries(layout, enrolment, row_warnings)
    if not entries:
        cause = f" Row {skipped[-1].row} was skipped: {skipped[-1].reason}" if skipped else ""
        raise ClassListError(f"The file lists no students.{cause}")
    students, conflicts = _merge_by_id(entries)

    above = [Skipped(row.number, row.text, "It is above the table.") for row in layout.above]
    if layout.header and not candidates(layout.header.cells):
        above.append(Skipped(layout.header.number, layout.header.text, "It was taken as the header."))
    if (more := len(row_warnings) - _MAX_ROW_WARNINGS) > 0:
        row_warnings[_MAX_ROW_WARNINGS:] = [f"{more:,} more rows have such faults."]
    warnings = [*sheet.warnings, *row_warnings, *_warnings(students)]
    if unsure := [
        f"{entries[row.number].name} ({text})"
        for row in layout.body
        if row.number in entries and (text := enrolment.unknown_role_or_status(row))
    ]:
        warnings.append(f"These were read as students, but check their role or status: {some(unsure)}.")
    return ClassList(layout.system, students, above + skipped, conflicts, warnings)


def _read_entries(
    layout: Layout, enrolment: Enrolment, warnings: list[str]
) -> tuple[dict[int, Student], list[Skipped]]:
    """The student on each row, by its number, and the rows that have none or only repeat another."""
    entries, reasons, left_out = {}, {}, {}
    first_rows: dict[tuple[str | None, ...], int] = {}
    for row in layout.body:
        skip_reason = enrolment.reason_to_skip(row)
        try:
            student = read_student(row, layout, [] if skip_reason else warnings)
        except NotAStudentError as reason:
            reasons[row.number] = skip_reason or str(reason)
            continue
        if skip_reason:
            reasons[row.number], left_out[row.number] = skip_reason, student
            continue
        first = first_rows.setdefault(tuple(map(student.identity.get, FIELDS)), row.number)
        if first == row.number:
            entries[row.number] = student
        else:
            reasons[row.number] = f"It repeats row {first}."
    # A student who changes section is dropped from the first, and enrolled in the second.
    enrolled = {(student.id, student.name): number for number, student in entries.items()}
    for number, student in left_out.items():
        if other := enrolled.get((student.id, student.name)):
            reasons[number] += f" {student.name} is in the class by row {other}."
    skipped = [
        Skipped(row.number, row.text, reasons[row.number]) for row in layout.body if row.number in reasons
    ]
    return entries, skipped


def _merge_by_id(entries: dict[int, Student]) -> tuple[list[Student], list[Conflict]]:
    """Merge the rows of each id, ignoring case. Rows that disagree become a conflict."""
    students, conflicts = [], []
    for rows in grouped((student.id.casefold(), row) for row, student in entries.items()).values():
        listed = tuple(entries[row] for row in rows)
        if merged := listed[0] if len(listed) == 1 else _merged(listed):
            students.append(merged)
        else:
            conflicts.append(Conflict(listed[0].id, tuple(rows), listed))
    return students, conflicts


def _merged(rows: tuple[Student, ...]) -> Student | None:
    """Merge rows that differ only in their sections, or in which cells they fill. None if they conflict."""
    first = rows[0]
    identity: dict[str, str] = {}
    for row in rows:
        if fold(row.name) != fold(first.name):
            return None
        for field, text in row.identity.items():
            kept = identity.setdefault(field, text)
            if field not in (*NAME_FIELDS, "section") and kept.casefold() != text.casefold():
                return None
    if section := SECTION_SEPARATOR.join(dict.fromkeys(row.section for row in rows if row.section)):
        identity["section"] = section
    return Student(first.id, first.name, identity.get("email", ""), section, identity)


def _warnings(students: list[Student]) -> Iterator[str]:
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

    spellings = grouped((bare_id(number), number) for number in numbers)
    if alike := [" and ".join(ids) for ids in spellings.values() if len(ids) > 1]:
        yield f"These ids differ only in leading zeros, and were read as different students: {some(alike)}."

    if shared := [text for field in ("email", "username", "canvas_id") for text in _shared(students, field)]:
        yield f"Students with different ids share an address or a login: {some(shared)}."


def _shared(students: list[Student], field: str) -> list[str]:
    """Each key in this field that several students have, with their ids."""
    owners = grouped((student.identity.get(field, "").casefold(), student.id) for student in students)
    return [f"{key} ({some(ids)})" for key, ids in owners.items() if key and len(ids) > 1]
