"""Match the students in a file to those that a course has already, under the same id or another.

A student's "other keys" are their username, email address and Canvas ID.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from grader.class_lists.headers import KEY_FIELDS, fold
from grader.class_lists.records import Student

_OTHER_KEYS = tuple(field for field in KEY_FIELDS if field != "id")
_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[ ,.'’]\d{3})+)(?:[.,]00?)?")
# Shorter ids, such as 7 and 007, can be alike by chance.
_MIN_DISTINCTIVE_DIGITS = 4

_Keys = Callable[[Student], Iterable[Hashable]]
_Test = Callable[[Student, Student], bool]
_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


def bare_id(number: str) -> str:
    """An id in the form for comparing: without case, or the zeros and separators that spreadsheets change.

    >>> {bare_id(text) for text in ("0012345", "12345", "12,345", "12 345", "12345.0", "12345,00")}
    {'12345'}
    """
    if digits := _NUMBER.fullmatch(number):
        return re.sub(r"\D", "", digits[1]).lstrip("0") or "0"
    return number.casefold()


def with_zeros(listed: str, known: str) -> str:
    """The id that a file lists, unless it is the known one without its leading zeros.

    >>> with_zeros("7", "007"), with_zeros("007", "7"), with_zeros("07", "007"), with_zeros("8", "007")
    ('007', '007', '07', '8')
    """
    has_lost = known.startswith("0") and not listed.startswith("0") and bare_id(known) == bare_id(listed)
    return known if has_lost else listed


def is_respelt(one: Student, other: Student) -> bool:
    """Whether these are one student whose id is written in two ways, such as 0417731 and 417731."""
    number = bare_id(one.id)
    if number != bare_id(other.id):
        return False
    if _are_alike(one, other) or _names_agree(one, other):
        return True
    words, others = _name_words(one), _name_words(other)
    is_likely = not (words and others) or (len(number) >= _MIN_DISTINCTIVE_DIGITS and bool(words & others))
    return is_likely and not _keys_differ(one, other)


def matches(
    listed: Sequence[Student], active: Sequence[Student], removed: Sequence[Student]
) -> dict[str, str]:
    """Map each id in the file to that student's id in the course, where the match is certain."""
    found: dict[str, str] = {}

    def pair(known: Iterable[Student], known_by: _Keys, listed_by: _Keys, fits: _Test) -> None:
        """Pair unmatched students who share a key and pass `fits`, unless either could pair with another."""
        if not (waiting := [student for student in listed if student.id not in found]):
            return
        taken, claims = set(found.values()), []
        free = grouped((key, one) for one in known if one.id not in taken for key in known_by(one))
        for student in waiting:
            ids = {one.id for key in listed_by(student) for one in free.get(key, ()) if fits(student, one)}
            if len(ids) == 1:
                claims.append((ids.pop(), student.id))
        found.update({ids[0]: known_id for known_id, ids in grouped(claims).items() if len(ids) == 1})

    # Matches on more than the id come first, so that work stays with its author when an id passes to
    # somebody else. Active students come before removed ones, so that a removed duplicate stays removed.
    for known in (active, removed):
        pair(known, _exact, _exact, _are_alike)
        pair(known, _bare, _bare, _are_alike)
        # The course's id is another key in the file, such as the username.
        pair(known, _bare, lambda student: [key for _, key in _other_keys(student)], _are_alike)
        if len(found) < len(listed):  # the id has changed, but the name and a key of their own have not
            personal = _unshared_keys(listed, known)
            pair(known, personal, personal, _have_same_name)
    everybody = [*active, *removed]
    pair(everybody, _exact, _exact, lambda one, other: True)
    pair(everybody, _bare, _bare, is_respelt)
    # Here, two student numbers mean two people, whatever other key they share.
    pair(everybody, _other_keys, _other_keys, lambda a, b: not ("id" in a.identity and "id" in b.identity))
    return found


def lookalikes(listed: Iterable[Student], absent: Iterable[Student]) -> list[tuple[Student, Student]]:
    """Unmatched pairs who share a name or a bare id, and so may be one student."""

    def likeness(student: Student) -> list[Hashable]:
        return [bare_id(student.id), _name_words(student) or student.id]

    if not (owners := grouped((key, student) for student in absent for key in likeness(student))):
        return []
    return [
        (student, twin)
        for student in listed
        if (twin := next((owners[key][0] for key in likeness(student) if key in owners), None))
    ]


def grouped(pairs: Iterable[tuple[_Key, _Value]]) -> dict[_Key, list[_Value]]:
    """The values under each key, in order."""
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups


def _exact(student: Student) -> list[str]:
    return [student.id.casefold()]


def _bare(student: Student) -> list[str]:
    return [bare_id(student.id)]


def _other_keys(student: Student) -> set[tuple[str, str]]:
    return {(field, bare_id(student.identity[field])) for field in _OTHER_KEYS if field in student.identity}


def _unshared_keys(*groups: Sequence[Student]) -> _Keys:
    """`_other_keys`, without any that several students of a group share, such as an office's address."""
    counts = [Counter(key for student in group for key in _other_keys(student)) for group in groups]
    return lambda student: [key for key in _other_keys(student) if all(count[key] < 2 for count in counts)]


def _keys_differ(one: Student, other: Student) -> bool:
    others = dict(_other_keys(other))
    return any(others.get(field, key) != key for field, key in _other_keys(one))


def _are_alike(one: Student, other: Student) -> bool:
    if _other_keys(one) & _other_keys(other):
        return True
    return _names_agree(one, other) and not _keys_differ(one, other)


def _names_agree(one: Student, other: Student) -> bool:
    """Whether either name has all the words of the other."""
    fewer, more = sorted((_name_words(one), _name_words(other)), key=len)
    return bool(fewer) and fewer <= more


def _have_same_name(one: Student, other: Student) -> bool:
    return bool(words := _name_words(one)) and words == _name_words(other)


def _name_words(student: Student) -> frozenset[str]:
    """The words of the name, without case or accents. An id that stands in for a name has none."""
    name = "" if student.name == student.id else student.name
    return frozenset(map(fold, name.replace("-", " ").split())) - {""}
