"""Find which student sat a paper, from the id or name that was copied off it."""

import re
from collections import defaultdict
from collections.abc import Iterable

from grader.class_lists.matching import bare_id
from grader.courses.core.access import Member
from grader.courses.core.errors import Refused
from grader.courses.core.inputs import has_words

_SCIENTIFIC = re.compile(r"\d[.,]?\d*E\+\d\d")


def listed_as(student: Member) -> str:
    """A student's name and id, as a form offers them and `StudentMatcher.typed` reads them back."""
    return f"{student.name} ({student.student_id})" if student.student_id else student.name


class StudentMatcher:
    """Finds students in a class. Each method raises Refused unless exactly one matches."""

    def __init__(self, students: Iterable[Member]) -> None:
        self.students = {student.id: student for student in students}
        self._by_id: dict[str, list[Member]] = defaultdict(list)
        self._by_name: dict[tuple[str, ...], list[Member]] = defaultdict(list)
        for student in self.students.values():
            self._by_id[bare_id(student.student_id or "")].append(student)
            self._by_name[_name_key(student.name)].append(student)

    def typed(self, text: str) -> Member:
        """Find a student by id, by whole name, or by enough of a name."""
        if not (text := " ".join(text.split())):
            raise Refused("Say which student sat this paper.")
        everybody = self.students.values()
        found = (
            [student for student in everybody if listed_as(student) == text]
            or self._with_id(text)
            or self._by_name.get(_name_key(text))
            or [student for student in everybody if has_words(student.name, text)]
        )
        return _only(found, f"“{text[:60]}”")

    def in_cells(self, number: str, name: str, owner: Member | None) -> Member:
        """Find the student of an answer sheet's row. `owner` is the one its paper was printed for, if any."""
        namesakes = self._by_name.get(_name_key(name), []) if name else []
        if _SCIENTIFIC.fullmatch(number) and not self._with_id(number):
            if not (owner or len(namesakes) == 1):
                raise Refused(f"A spreadsheet has rounded the id to {number}. Enter it again, as text.")
            number = ""
        if number:
            # With no zero in front, 7 may be what is left of another student's 007.
            found = self._with_id(number) if number[0] == "0" else self._by_id.get(bare_id(number), [])
            student = _only(
                [one for one in found if one in (owner, *namesakes)] or found, f"the id {number[:60]}"
            )
        elif owner:
            student = owner
        elif name:
            student = _only(namesakes, f"the name {name[:60]}")
        else:
            raise Refused("Give the id of the student who sat this paper.")
        if owner and student != owner:
            raise Refused(
                f"This paper was printed for {owner.name}, not for {student.name}. "
                "If they did swap papers, enter this one by its code."
            )
        if namesakes and student not in namesakes:
            raise Refused(f"The row is for {listed_as(student)}, but the name in it is {name}.")
        return student

    def _with_id(self, number: str) -> list[Member]:
        alike = self._by_id.get(bare_id(number), [])
        return [one for one in alike if (one.student_id or "").casefold() == number.casefold()] or alike


def _only(found: list[Member], what: str) -> Member:
    if not found:
        raise Refused(f"No student in the course matches {what}.")
    if len(found) > 1:
        some = ", ".join(map(listed_as, found[:3])) + (" and more" if len(found) > 3 else "")
        raise Refused(f"Several students match {what}: {some}.")
    return found[0]


def _name_key(name: str) -> tuple[str, ...]:
    """A key that is the same for "Jane Doe" and "Doe, Jane"."""
    return tuple(sorted(name.casefold().replace(",", " ").split()))
