"""The people of a course: adding, correcting and removing them, extra time, and the join code."""

from dataclasses import dataclass
from typing import Any, get_args

from sqlalchemy import Connection, delete, func, insert, select, update

from grader.class_lists import Student
from grader.class_lists.headers import NAME_FIELDS
from grader.class_lists.matching import bare_id, is_respelt
from grader.courses.auth.accounts import SignIn, create_user, hashed_password, start_session
from grader.courses.core.access import IS_STUDENT, MEMBERS, Member, Right, Role, User, member_for, require
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Refused
from grader.courses.core.inputs import one_line, typed_code
from grader.courses.core.site import Site
from grader.courses.records.late_work import apply_new_times
from grader.courses.records.quiz_records import course_quizzes
from grader.store.tables import courses, links, members, users

MAX_EXTRA_TIME = 4


@dataclass(frozen=True, slots=True)
class Person:
    member: Member
    login: str | None  # None until they activate an account


@dataclass(frozen=True, slots=True)
class Headcount:
    students: int
    waiting: int  # of those: with no account yet
    invited: int  # of those: with an activation link that still works


def headcount(site: Site, user: User, course_id: int) -> Headcount:
    is_waiting = members.c.user_id.is_(None)
    has_link = members.c.id.in_(select(links.c.member_id).where(links.c.expires_at > site.now()))
    query = select(func.count(), func.count().filter(is_waiting), func.count().filter(is_waiting, has_link))
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.REVIEW)
        return Headcount(*connection.execute(query.where(members.c.course_id == course_id, IS_STUDENT)).one())


def list_people(site: Site, user: User, course_id: int) -> list[Person]:
    """Staff, then students, by name. Those who were removed are here too."""
    query = MEMBERS.add_columns(users.c.login).outerjoin(users).where(members.c.course_id == course_id)
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.REVIEW)
        people = [Person(Member(*row[:-1]), row.login) for row in connection.execute(query)]
    roles = get_args(Role)
    return sorted(people, key=lambda p: (roles.index(p.member.role), p.member.sort_key))


def get_person(site: Site, user: User, member_id: int) -> Person:
    with site.database.reading() as connection:
        member = member_for(connection, user, member_id, Right.REVIEW)
        return Person(member, connection.scalar(select(users.c.login).where(users.c.id == member.user_id)))


def get_member(site: Site, user: User, member_id: int, right: Right = Right.REVIEW) -> Member:
    """One member, for staff who have `right`."""
    with site.database.reading() as connection:
        member = member_for(connection, user, member_id, Right.REVIEW)
        require(connection, user, member.course_id, right)
        return member


def add_member(
    site: Site,
    user: User,
    course_id: int,
    role: Role,
    name: str,
    *,
    student_id: str = "",
    email: str = "",
    section: str = "",
) -> Member:
    """Add a member with no account yet. `links.issue_link` lets the person activate it."""
    with site.database.writing() as connection:
        require(connection, user, course_id, Right.MANAGE)
        if role not in get_args(Role):
            raise Refused(f"The role must be one of {', '.join(get_args(Role))}.")
        lock_class(connection, course_id)
        details = _details(role, name, student_id, email, section)
        _check_id_is_free(connection, course_id, details)
        added = insert(members).values(course_id=course_id, role=role, **details).returning(members.c.id)
        member = member_for(connection, user, connection.execute(added).scalar_one(), Right.MANAGE)
        Recorder(site, connection, user, course_id).add("people", f"Added as {role}.", member.id)
        return member


def update_member(
    site: Site, user: User, member_id: int, name: str, *, student_id: str, email: str, section: str
) -> None:
    with site.database.writing() as connection:
        member = member_for(connection, user, member_id, Right.MANAGE)
        lock_class(connection, member.course_id)
        details = _details(member.role, name, student_id, email, section)
        if details["student_id"] != member.student_id:
            _check_id_is_free(connection, member.course_id, details, member_id)
        # Grade files are written from the identity, so it must follow a correction.
        outdated = NAME_FIELDS if details["name"] != member.name else ()
        identity = {key: text for key, text in member.identity.items() if key not in outdated}
        for key, column in {"id": "student_id", "name": "name", "email": "email"}.items():
            if member.identity and details[column] != getattr(member, column):
                identity[key] = details[column]
        _set(connection, member_id, identity={key: text for key, text in identity.items() if text}, **details)
        before = f"{member.name}, {member.student_id or member.role}"
        Recorder(site, connection, user, member.course_id).add("people", f"Edited; was {before}.", member_id)


def set_active(site: Site, user: User, member_id: int, active: bool) -> None:
    """Remove somebody from the course, or bring them back. Their work is kept."""
    with site.database.writing() as connection:
        member = member_for(connection, user, member_id, Right.MANAGE)
        if member.user_id == user.id:
            raise Refused("You cannot remove yourself. Another instructor can.")
        lock_class(connection, member.course_id)
        # Asked again under the lock: two instructors who remove each other must leave one.
        require(connection, user, member.course_id, Right.MANAGE)
        _set(connection, member_id, active=active)
        connection.execute(delete(links).where(links.c.member_id == member_id))
        detail = "Restored." if active else "Removed."
        Recorder(site, connection, user, member.course_id).add("people", detail, member_id)


def set_role(site: Site, user: User, member_id: int, role: Role) -> None:
    """Make an assistant an instructor, or the reverse. A student owns work, so stays a student."""
    with site.database.writing() as connection:
        member = member_for(connection, user, member_id, Right.MANAGE)
        if not {role, member.role} <= {"instructor", "assistant"}:
            raise Refused("Only staff can change role, between assistant and instructor.")
        if member.user_id == user.id:
            raise Refused("You cannot change your own role. Another instructor can.")
        lock_class(connection, member.course_id)
        require(connection, user, member.course_id, Right.MANAGE)  # as in `set_active`
        if role != member.role:
            _set(connection, member_id, role=role)
            detail = f"Made {role}; was {member.role}."
            Recorder(site, connection, user, member.course_id).add("people", detail, member_id)


def set_extra_time(site: Site, user: User, member_id: int, factor: float) -> None:
    """Set the factor on a student's minutes in every exam, running ones too. 1.5 is time and a half."""
    with site.database.writing() as connection:
        member = member_for(connection, user, member_id, Right.MANAGE)
        if not 1 <= factor <= MAX_EXTRA_TIME:
            raise Refused(f"Extra time is a factor from 1 to {MAX_EXTRA_TIME}, such as 1.25.")
        quizzes = course_quizzes(connection, member.course_id, lock=True)
        _set(connection, member_id, extra_time=factor)
        for exam in (quiz for quiz in quizzes if quiz.in_force.kind == "exam"):
            apply_new_times(connection, exam, member_id)
        detail = f"Time × {factor:g}; was × {member.extra_time:g}."
        Recorder(site, connection, user, member.course_id).add("extra time", detail, member_id)


def course_to_join(site: Site, code: str) -> str:
    """The title of the course that has this join code."""
    with site.database.reading() as connection:
        return _joinable(connection, code)[1]


def join(site: Site, code: str, *, name: str, student_id: str, login: str, password: str) -> SignIn:
    """Join as a student, with a new account."""
    course_to_join(site, code)
    password_hash = hashed_password(site, password, login)
    with site.database.writing() as connection:
        user = create_user(site, connection, login, name, password_hash)
        _enrol(connection, user, code, student_id)
        return start_session(site, connection, user)


def join_as(site: Site, user: User, code: str, student_id: str) -> int:
    """Join as a student, with the account that is signed in. Returns the course's id."""
    with site.database.writing() as connection:
        return _enrol(connection, user, code, student_id)


def lock_class(connection: Connection, course_id: int) -> None:
    """Lock the course's list of members until the commit."""
    connection.execute(select(courses.c.id).where(courses.c.id == course_id).with_for_update(key_share=True))


def _joinable(connection: Connection, code: str) -> tuple[int, str]:
    row = connection.execute(select(courses).where(courses.c.join_code == typed_code(code))).first()
    if row is None:
        raise Refused("No course has that join code. Check it with your instructor.")
    return row.id, row.title


def _enrol(connection: Connection, user: User, code: str, student_id: str) -> int:
    course_id, _ = _joinable(connection, code)
    lock_class(connection, course_id)
    own = connection.execute(MEMBERS.where(members.c.course_id == course_id, members.c.user_id == user.id))
    if member := own.first():
        if not member.active:
            raise Refused("You were removed from this course. Ask your instructor.")
        return course_id
    details = _details("student", user.name, student_id, "", "")
    # Classmates know the code and each other's ids, so the two together prove nothing.
    if _with_like_id(connection, course_id, details["student_id"]):
        raise Refused("That student id is on the class list already. Ask your instructor for your own link.")
    connection.execute(
        insert(members).values(
            course_id=course_id, user_id=user.id, role="student", self_enrolled=True, **details
        )
    )
    return course_id


def _details(role: Role, name: str, student_id: str, email: str, section: str) -> dict[str, Any]:
    number = one_line(student_id, "student id") if role == "student" else None
    return {
        "name": one_line(name, "name"),
        "student_id": number,
        "student_key": number and number.casefold(),
        "email": one_line(email, "email address", required=False),
        "section": one_line(section, "section", required=False),
    }


def _with_like_id(connection: Connection, course_id: int, number: str) -> list[Member]:
    """The students who have this id, or one that a spreadsheet could turn into it."""
    bare = bare_id(number)
    # However a number is written, its last three digits stay together.
    near = members.c.student_key.contains(bare[-3:], autoescape=True)
    rows = connection.execute(MEMBERS.where(members.c.course_id == course_id, near))
    return [Member(*row) for row in rows if bare_id(row.student_id) == bare]


def _check_id_is_free(
    connection: Connection, course_id: int, details: dict[str, Any], own: int | None = None
) -> None:
    """Refuse an id that is taken. 007 and 7 may be two students, but not one student twice."""
    if (number := details["student_id"]) is None:
        return
    for other in _with_like_id(connection, course_id, number):
        other_id = other.student_id or ""
        is_double = is_respelt(Student(number, details["name"]), Student(other_id, other.name))
        if other.id != own and (is_double or other_id.casefold() == number.casefold()):
            raise Refused(f"Another student of this course has the id {other_id}: {other.name}.")


def _set(connection: Connection, member_id: int, **values: Any) -> None:
    connection.execute(update(members).where(members.c.id == member_id).values(values))
