"""Import a class list: preview it, then save exactly what the preview showed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from sqlalchemy import Connection, bindparam, delete, insert, update

from grader.class_lists import ClassList, Student
from grader.class_lists.headers import NAME_FIELDS
from grader.courses.access import MEMBERS, Member, Right, User, require
from grader.courses.audit import Recorder
from grader.courses.errors import Refused
from grader.courses.inputs import digest, one_line
from grader.courses.people import lock_class
from grader.courses.site import Site
from grader.store.tables import courses, imports, members

PREVIEW_LIFE = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class Change:
    before: Member  # if it is not active, saving restores it; point out one that is `self_enrolled`
    after: Student


@dataclass(frozen=True, slots=True)
class ClassChanges:
    new: tuple[Student, ...]
    changed: tuple[Change, ...]
    unchanged: tuple[Member, ...]
    absent: tuple[Member, ...]  # in the course, but not in the file


@dataclass(frozen=True, slots=True)
class ImportPreview:
    id: int  # for `save_import`
    changes: ClassChanges


def preview_import(site: Site, user: User, course_id: int, class_list: ClassList) -> ImportPreview:
    """What saving would do. Show the list's own `skipped`, `conflicts` and `warnings` beside it."""
    listed = {
        "students": [asdict(student) for student in class_list.students],
        "disputed": [conflict.id for conflict in class_list.conflicts],
    }
    with site.database.writing() as connection:
        require(connection, user, course_id, Right.MANAGE)
        changes = _compared(connection, course_id, listed)
        connection.execute(delete(imports).where(imports.c.created_at < site.now() - PREVIEW_LIFE))
        kept = insert(imports).values(
            course_id=course_id,
            students=listed,
            system=class_list.system,
            fingerprint=_fingerprint(changes),
            created_at=site.now(),
        )
        return ImportPreview(connection.execute(kept.returning(imports.c.id)).scalar_one(), changes)


def save_import(
    site: Site, user: User, course_id: int, preview_id: int, *, remove_absent: bool = False
) -> ClassChanges:
    """Refused if the class has changed since the preview. Students who are removed keep their work."""
    with site.database.writing() as connection:
        require(connection, user, course_id, Right.MANAGE)
        lock_class(connection, course_id)
        named = (imports.c.id == preview_id, imports.c.course_id == course_id)
        preview = connection.execute(delete(imports).where(*named).returning(imports)).first()
        if preview is None:
            raise Refused("This preview was saved already, or has expired.")
        changes = _compared(connection, course_id, preview.students)
        if _fingerprint(changes) != preview.fingerprint:
            raise Refused("The class has changed since this preview. Upload the file again.")

        by_id = update(members).where(members.c.id == bindparam("member"))
        absent = changes.absent if remove_absent else ()
        for statement, rows in (
            (by_id, [{"member": c.before.id, **_values(c.after)} for c in changes.changed]),
            (insert(members), [{"course_id": course_id, **_values(student)} for student in changes.new]),
            (by_id, [{"member": member.id, "active": False} for member in absent]),
        ):
            if rows:
                connection.execute(statement, rows)
        connection.execute(
            update(courses).where(courses.c.id == course_id).values(class_list_system=preview.system)
        )
        detail = f"{len(changes.new)} new, {len(changes.changed)} changed, {len(absent)} removed."
        Recorder(site, connection, user, course_id).add("class list", detail)
        return changes


def as_student(member: Member) -> Student:
    """The member as grade files want them."""
    number = member.student_id or ""
    identity = member.identity or {"id": number, "name": member.name, "email": member.email}
    return Student(
        number, member.name, member.email, member.section, {k: v for k, v in identity.items() if v}
    )


def _compared(connection: Connection, course_id: int, listed: dict[str, Any]) -> ClassChanges:
    query = MEMBERS.where(members.c.course_id == course_id, members.c.role == "student").order_by(
        members.c.id
    )
    known = {row.student_id.casefold(): Member(*row) for row in connection.execute(query)}
    students = [_tidied(Student(**fields)) for fields in listed["students"]]
    if len({student.id.casefold() for student in students}) < len(students):
        raise Refused("Two students in the file have the same id.")
    for disputed in listed["disputed"]:
        known.pop(disputed.casefold(), None)  # in the file, so not absent; left as they are
    matches = {student.id: known.pop(student.id.casefold(), None) for student in students}
    matches |= _under_another_id([s for s in students if matches[s.id] is None], known.values())

    new, changed, unchanged = [], [], []
    for student in students:
        if (member := matches[student.id]) is None:
            new.append(student)
            continue
        known.pop((member.student_id or "").casefold(), None)
        merged = _merged(member, student)
        if all(getattr(member, key, value) == value for key, value in _values(merged).items()):
            unchanged.append(member)
        else:
            changed.append(Change(member, merged))
    absent = tuple(member for member in known.values() if member.active)
    return ClassChanges(tuple(new), tuple(changed), tuple(unchanged), absent)


def _under_another_id(students: Sequence[Student], left: Iterable[Member]) -> dict[str, Member]:
    """Match a student whom one file knows by number and another by login or address, if beyond doubt."""
    holders = defaultdict(list)
    for member in left:
        for key in _other_keys(member.identity):
            holders[key].append(member)
    claims = defaultdict(list)
    for student in students:
        found = {member for key in _other_keys(student.identity) for member in holders[key]}
        # Two different numbers are two people, whatever else they share.
        if len(found) == 1 and not ("id" in (member := found.pop()).identity and "id" in student.identity):
            claims[member].append(student.id)
    return {ids[0]: member for member, ids in claims.items() if len(ids) == 1}


def _other_keys(identity: dict[str, str]) -> list[tuple[str, str]]:
    return [(key, identity[key].casefold()) for key in ("canvas_id", "username", "email") if key in identity]


def _merged(member: Member, student: Student) -> Student:
    """A column that this file lacks keeps its value: Canvas, for one, exports no addresses."""
    is_named = student.name != student.id
    outdated = NAME_FIELDS if is_named and student.name != member.name else ()
    identity = {key: text for key, text in member.identity.items() if key not in outdated} | student.identity
    return Student(
        identity.get("id", student.id),
        student.name if is_named else member.name,
        student.email or member.email,
        student.section or member.section,
        identity,
    )


def _tidied(student: Student) -> Student:
    texts = (student.id, student.name, student.email, student.section)
    what = f"text for the student {student.id[:20]!r}"
    number, name, email, section = (one_line(text, what, most=1000, required=False) for text in texts)
    return Student(number, name, email, section, student.identity)


def _values(student: Student) -> dict[str, Any]:
    return {
        "role": "student",
        "student_id": student.id,
        "student_key": student.id.casefold(),
        "name": student.name,
        "email": student.email,
        "section": student.section,
        "identity": student.identity,
        "active": True,
        "self_enrolled": False,
    }


def _fingerprint(changes: ClassChanges) -> str:
    """Everything that saving would do. A student who activates their place meanwhile changes none of it."""
    changed = [(change.before.id, change.before.name, change.after) for change in changes.changed]
    return digest(repr((changes.new, changed, [member.id for member in changes.absent])))
