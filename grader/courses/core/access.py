"""Roles and their rights. When students may see questions, marks and solutions is in `quiz_records`."""

from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any, Literal

from sqlalchemy import Column, Connection, Table, bindparam, select

from grader.class_lists.names import name_order
from grader.class_lists.records import SECTION_SEPARATOR
from grader.courses.core.errors import Forbidden, NotFound
from grader.store.tables import members

Role = Literal["instructor", "assistant", "student"]


class Right(Enum):
    """What a role may do. Each value ends the refusal "Only ..."."""

    ENTER = "members of the course can see it"
    TAKE = "students can take quizzes"
    REVIEW = "staff can see the class, its work and the keys"
    MARK = "staff can change marks, and print and enter papers"
    MANAGE = "instructors can change the course, its people and its quizzes"


_RIGHTS: dict[Role, set[Right]] = {
    "instructor": {Right.ENTER, Right.REVIEW, Right.MARK, Right.MANAGE},
    "assistant": {Right.ENTER, Right.REVIEW, Right.MARK},
    "student": {Right.ENTER, Right.TAKE},
}


@dataclass(frozen=True, slots=True)
class User:
    """An account. It has no rights by itself: they come from its memberships of courses."""

    id: int
    login: str
    name: str


@dataclass(frozen=True, slots=True)
class Member:
    """A person in one course. Work belongs to the member, whichever account is linked to it."""

    id: int
    course_id: int
    user_id: int | None  # None until they activate an account
    role: Role
    name: str
    student_id: str | None  # None for staff
    email: str
    section: str
    identity: dict[str, str] = field(hash=False)  # the class list's columns, for grade files
    extra_time: float  # multiplies an exam's minutes
    active: bool  # False once removed
    self_enrolled: bool  # came by the join code, so nobody has vouched for the student id

    def may(self, right: Right) -> bool:
        return self.active and right in _RIGHTS[self.role]

    @property
    def sort_key(self) -> tuple[str, str, int]:
        """The order of every list of people: by family name."""
        return *name_order(self.name, self.identity), self.id

    @property
    def sections(self) -> list[str]:
        """The member's sections. A student may be in a lecture's and a lab's."""
        return self.section.split(SECTION_SEPARATOR) if self.section else []


def columns(table: Table, record: type) -> list[Column[Any]]:
    """The columns of `table` that fill the dataclass `record`, in its order."""
    return [table.c[item.name] for item in fields(record)]


MEMBERS = select(*columns(members, Member))
IS_STUDENT = (members.c.role == "student") & members.c.active
_MEMBERSHIP = MEMBERS.where(
    members.c.course_id == bindparam("course"), members.c.user_id == bindparam("user"), members.c.active
)


def require(
    connection: Connection, user: User, course_id: int, right: Right, thing: str = "course"
) -> Member:
    """The user's membership, if it has `right`. An outsider is told that `thing` does not exist."""
    row = connection.execute(_MEMBERSHIP, {"course": course_id, "user": user.id}).first()
    if row is None:
        raise NotFound(thing)
    member = Member(*row)
    if not member.may(right):
        raise Forbidden(f"Only {right.value}.")
    return member


def member_for(connection: Connection, user: User, member_id: int, right: Right) -> Member:
    """The member with this id, if the user has `right` in their course."""
    row = connection.execute(MEMBERS.where(members.c.id == member_id)).first()
    if row is None:
        raise NotFound("person")
    require(connection, user, row.course_id, right, "person")
    return Member(*row)


def student_in(connection: Connection, course_id: int, member_id: int) -> Member:
    chosen = (members.c.id == member_id, members.c.course_id == course_id, members.c.role == "student")
    row = connection.execute(MEMBERS.where(*chosen)).first()
    if row is None:
        raise NotFound("student")
    return Member(*row)


def students_of(connection: Connection, course_id: int) -> list[Member]:
    """The course's current students, by family name."""
    rows = connection.execute(MEMBERS.where(members.c.course_id == course_id, IS_STUDENT))
    return sorted((Member(*row) for row in rows), key=lambda member: member.sort_key)


def may_reset(connection: Connection, instructor_id: int, account_id: int) -> bool:
    """An instructor may set an account's password only if that opens no course but their own.

    Memberships that were removed count too, since they can be restored.
    """
    taught = select(members.c.course_id).where(
        members.c.user_id == instructor_id, members.c.role == "instructor", members.c.active
    )
    elsewhere = select(members.c.id).where(
        members.c.user_id == account_id, members.c.course_id.not_in(taught)
    )
    return connection.execute(elsewhere.limit(1)).first() is None


def may_create_courses(connection: Connection, user: User) -> bool:
    teaching = (members.c.user_id == user.id, members.c.role == "instructor", members.c.active)
    return connection.execute(select(members.c.id).where(*teaching).limit(1)).first() is not None
