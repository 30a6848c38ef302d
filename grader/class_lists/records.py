"""The records that reading a file returns."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

System = Literal["canvas", "moodle", "blackboard", "brightspace", "webwork", "spreadsheet"]
#: Between the sections of a student who is in several. A section's own name may have a comma.
SECTION_SEPARATOR = "; "


class Row(NamedTuple):
    """A row that is not empty. `number` is the one that a spreadsheet shows, from 1."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        """The text in a column, counted from 0; empty if the row stops short of it."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return ", ".join(filter(None, self.cells))

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


class Sheet(NamedTuple):
    rows: list[Row]
    warnings: list[str]


@dataclass(frozen=True)
class Student:
    """`id` is the institution's number, else the username, else the email address.

    `identity` holds every identity cell that the file filled, under the names in `FIELDS`, so that
    grades can go back under the same keys. Its "id" is only ever the institution's number.
    """

    id: str
    name: str
    email: str = ""
    section: str = ""
    identity: dict[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Skipped:
    row: int
    text: str
    reason: str


@dataclass(frozen=True)
class Conflict:
    """Rows that differ but share an id. None of these `students` is in the class list."""

    id: str
    rows: tuple[int, ...]
    students: tuple[Student, ...]

    def __str__(self) -> str:
        rows = some([f"{row} ({one.name})" for row, one in zip(self.rows, self.students, strict=True)])
        return f"The id {self.id} is on rows that differ: {rows}. They are left out until the file is fixed."


@dataclass(frozen=True)
class ClassList:
    system: System
    students: list[Student]
    skipped: list[Skipped]
    conflicts: list[Conflict]
    warnings: list[str]


def some(items: list[str], limit: int = 5) -> str:
    """Join the items for a message, counting those past the `limit`.

    >>> some(list("abcd"), limit=2)
    'a, b and 2 more'
    """
    shown = ", ".join(items[:limit])
    return shown if len(items) <= limit else f"{shown} and {len(items) - limit:,} more"
