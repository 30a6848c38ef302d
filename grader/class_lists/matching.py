"""Tell which of the students in a file a course has already, under the same id or another."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from grader.class_lists.headers import KEY_FIELDS, fold
from grader.class_lists.records import Student

_OTHER_KEYS = tuple(field for field in KEY_FIELDS if field != "id")
_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[ ,.'’]\d{3})+)(?:[.,]00?)?")
# Shorter ids, such as 7 and 007, can be alike by chance.
_MIN_TELLING_DIGITS = 4

_Keys = Callable[[Student], Iterable[Hashable]]
_Test = Callable[[Student, Student], bool]


def bare_id(number: str) -> str:
    """What a spreadsheet cannot change of an id.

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
    """Whether these are one student, whose id is written in two ways."""
    number = bare_id(one.id)
    if number != bare_id(other.id):
        return False
    if _are_alike(one, other) or _names_agree(one, other):
        return True
    words, others = _words(one), _words(other)
    is_likely = not (words and others) or (len(number) >= _MIN_TELLING_DIGITS and bool(words & others))
    return is_likely and not _keys_differ(one, other)


def matches(
    listed: Sequence[Student], active: Sequence[Student], removed: Sequence[Student]
) -> dict[str, str]:
    """The id in the course for each id in the file that is, beyond doubt, the same student's."""
    found: dict[str, str] = {}

    def pair(known: Iterable[Student], known_by: _Keys, listed_by: _Keys, fits: _Test) -> None:
        if waiting := [student for student in listed if student.id not in found]:
            taken = set(found.values())
            free = _by_key((student for student in known if student.id not in taken), known_by)
            found.update(_sole_claims(waiting, listed_by, free, fits))

    # First those of whom more than the id agrees, so that work stays with its author when an id changes
    # hands. Active students go first: a double that was removed must not come back.
    for known in (active, removed):
        pair(known, _exact, _exact, _are_alike)
        pair(known, _bare, _bare, _are_alike)
        pair(known, _bare, lambda student: [key for _, key in _other_keys(student)], _are_alike)
        if len(found) < len(listed):
            personal = _unshared_keys(listed, known)
            pair(known, personal, personal, _have_one_name)
    everybody = [*active, *removed]
    pair(everybody, _exact, _exact, lambda one, other: True)
    pair(everybody, _bare, _bare, is_respelt)
    # Two numbers under two names are two people, whatever else they share.
    pair(everybody, _other_keys, _other_keys, lambda a, b: not ("id" in a.identity and "id" in b.identity))
    return found


def lookalikes(listed: Iterable[Student], absent: Iterable[Student]) -> list[tuple[Student, Student]]:
    """Pairs that were not matched, although they have one name, or one id but for its zeros."""

    def likeness(student: Student) -> list[Hashable]:
        return [bare_id(student.id), _words(student) or student.id]

    if not (holders := _by_key(absent, likeness)):
        return []
    return [
        (student, twin)
        for student in listed
        if (twin := next((holders[key][0] for key in likeness(student) if key in holders), None))
    ]


def _by_key(students: Iterable[Student], keys: _Keys) -> dict[Hashable, list[Student]]:
    holders = defaultdict(list)
    for student in students:
        for key in keys(student):
            holders[key].append(student)
    return holders


def _sole_claims(
    listed: Iterable[Student], keys: _Keys, holders: Mapping[Hashable, list[Student]], fits: _Test
) -> dict[str, str]:
    """The pairs of ids in which neither student fits anybody else."""
    claims = defaultdict(list)
    for student in listed:
        ids = {one.id for key in keys(student) for one in holders.get(key, ()) if fits(student, one)}
        if len(ids) == 1:
            claims[ids.pop()].append(student.id)
    return {claimants[0]: known for known, claimants in claims.items() if len(claimants) == 1}


def _exact(student: Student) -> list[str]:
    return [student.id.casefold()]


def _bare(student: Student) -> list[str]:
    return [bare_id(student.id)]


def _other_keys(student: Student) -> set[tuple[str, str]]:
    return {(field, bare_id(student.identity[field])) for field in _OTHER_KEYS if field in student.identity}


def _unshared_keys(*groups: Sequence[Student]) -> _Keys:
    """As `_other_keys`, without any that several of a group have, such as an office's address."""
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
    fewer, more = sorted((_words(one), _words(other)), key=len)
    return bool(fewer) and fewer <= more


def _have_one_name(one: Student, other: Student) -> bool:
    return bool(words := _words(one)) and words == _words(other)


def _words(student: Student) -> frozenset[str]:
    """Those of the name, without case or accents. An id that stands in for a name has none."""
    name = "" if student.name == student.id else student.name
    return frozenset(map(fold, name.replace("-", " ").split())) - {""}
