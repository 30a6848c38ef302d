"""Import a class list: preview it, then save exactly what the preview showed."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from datetime import timedelta
from typing import Any

from sqlalchemy import Connection, bindparam, delete, insert, update

from grader.class_lists import ClassList, Student
from grader.class_lists.headers import KEY_FIELDS, NAME_FIELDS
from grader.class_lists.matching import bare_id, lookalikes, matches, with_zeros
from grader.class_lists.names import name_order
from grader.class_lists.records import some
from grader.courses.core.access import MEMBERS, Member, Right, User, require
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Refused
from grader.courses.core.inputs import digest, one_line
from grader.courses.core.site import Site
from grader.courses.roster.people import lock_class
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
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class ImportPreview:
    id: int  # for `save_import`
    changes: ClassChanges


def preview_import(site: Site, user: User, course_id: int, class_list: ClassList) -> ImportPreview:
    """What saving the list would change. Show its `skipped`, `conflicts` and `warnings` too."""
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
    """Apply a preview, unless the class has changed since. Removed students keep their work."""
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
        renumbered = [c.before for c in changes.changed if c.before.student_id != c.after.id]
        for statement, rows in (
            # An id may pass from one student to another, so each is given up before any is taken.
            (by_id, [{"member": member.id, "student_key": None} for member in renumbered]),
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
    """The member as class lists and grade files know them."""
    number = _number(member)
    identity = member.identity or {"id": number, "name": member.name, "email": member.email}
    return Student(
        number, member.name, member.email, member.section, {k: v for k, v in identity.items() if v}
    )


def _compared(connection: Connection, course_id: int, listed: dict[str, Any]) -> ClassChanges:
    students = [_tidied(Student(**fields)) for fields in listed["students"]]
    if len({student.id.casefold() for student in students}) < len(students):
        raise Refused("Two students in the file have the same id.")
    students.sort(key=lambda student: name_order(student.name, student.identity))
    rows = connection.execute(MEMBERS.where(members.c.course_id == course_id, members.c.role == "student"))
    enrolled = sorted((Member(*row) for row in rows), key=lambda member: member.sort_key)
    # Those whose rows conflict are in the file, so not absent. They are left as they are.
    matched = _matched_members(students, enrolled, {number.casefold() for number in listed["disputed"]})
    matched_ids = {member.id for member in matched.values()}
    others = {_number(member).casefold(): member for member in enrolled if member.id not in matched_ids}

    new, changed, unchanged, saved, kept_ids = [], [], [], [], []
    for student in students:
        if (member := matched.get(student.id)) is None:
            new.append(student)
            continue
        merged = _merged(member, student)
        if (owner := others.get(merged.id.casefold())) and not owner.active:
            # A removed member keeps their id. Grades go out under the file's all the same.
            kept_ids.append(f"{merged.name} ({merged.id})")
            merged = replace(merged, id=_number(member))
        saved.append(merged)
        if all(getattr(member, key, value) == value for key, value in _values(merged).items()):
            unchanged.append(member)
        else:
            changed.append(Change(member, merged))
    _check_ids_differ([*new, *saved], others)
    disputed = set(map(bare_id, listed["disputed"]))
    absent = [one for one in others.values() if one.active and bare_id(_number(one)) not in disputed]
    warnings = tuple(_doubts([*new, *saved], absent, kept_ids))
    return ClassChanges(tuple(new), tuple(changed), tuple(unchanged), tuple(absent), warnings)


def _number(member: Member) -> str:
    return member.student_id or ""


def _matched_members(
    students: list[Student], enrolled: list[Member], disputed: set[str]
) -> dict[str, Member]:
    """The existing member for each id in the file that has one."""
    known = {_number(member): member for member in enrolled if _number(member).casefold() not in disputed}
    active = [as_student(member) for member in known.values() if member.active]
    removed = [as_student(member) for member in known.values() if not member.active]
    return {listed: known[number] for listed, number in matches(students, active, removed).items()}


def _check_ids_differ(students: Iterable[Student], others: Mapping[str, Member]) -> None:
    holders = {key: member.name for key, member in others.items()}
    for student in students:
        if (key := student.id.casefold()) in holders:
            raise Refused(
                f"{student.name} and {holders[key]} would both have the id {student.id}. "
                "Correct it in the file, or under People, and import again."
            )
        holders[key] = student.name


def _doubts(students: list[Student], absent: list[Member], kept_ids: list[str]) -> Iterator[str]:
    if pairs := [
        f"{one.name} ({one.id}) and {other.name} ({other.id})"
        for one, other in lookalikes(students, map(as_student, absent))
    ]:
        yield (
            f"These may be one student listed twice: {some(pairs)}. The second of each pair is not in "
            "the file. Look at the work in both before you remove either."
        )
    if kept_ids:
        yield (
            f"These keep their present ids, because a removed student has the file's: {some(kept_ids)}. "
            "To free an id, change it under People, among the removed."
        )


def _merged(member: Member, student: Student) -> Student:
    """The member updated from the file. A column that the file lacks keeps its value."""
    is_named = student.name != student.id
    outdated = NAME_FIELDS if is_named and student.name != member.name else ()
    known = {key: text for key, text in as_student(member).identity.items() if key not in outdated}
    # What was taken for a number may turn out to be Canvas's key; or, if it was typed, any other key.
    mistaken = ("canvas_id",) if member.identity else KEY_FIELDS
    if "id" not in student.identity and bare_id(known.get("id", "")) in {
        bare_id(student.identity[key]) for key in mistaken if key in student.identity
    }:
        del known["id"]
    identity = known | student.identity
    for key in ("id", "username"):
        if key in student.identity:
            before = known.get(key, _number(member) if identity[key] == student.id else "")
            identity[key] = with_zeros(identity[key], before)
    return Student(
        identity.get("id") or with_zeros(student.id, _number(member)),
        student.name if is_named else member.name,
        student.email or member.email,
        student.section or member.section,
        identity,
    )


def _tidied(student: Student) -> Student:
    texts = (student.id, student.name, student.email, student.section)
    what = f"text for the student {student.id[:20]!r}"
    number, name, email, section = (one_line(text, what, max_length=1000, required=False) for text in texts)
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
    """A hash of everything that saving would do. Activating an account does not change it."""
    changed = [(change.before.id, change.before.name, change.after) for change in changes.changed]
    return digest(repr((changes.new, changed, [member.id for member in changes.absent])))
