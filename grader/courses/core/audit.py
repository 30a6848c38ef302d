"""The history: a log of what staff did to marks, times and accounts."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, insert, select

from grader.courses.core.access import Right, User, require
from grader.courses.core.site import Site
from grader.store.tables import events, members, users


@dataclass(frozen=True, slots=True)
class Event:
    at: datetime
    by: str
    action: str  # such as "override", "regrade", "extension" or "link"
    detail: str
    quiz_id: int | None
    member_id: int | None
    member_name: str | None


def history(
    site: Site,
    user: User,
    course_id: int,
    *,
    quiz_id: int | None = None,
    member_id: int | None = None,
    action: str | None = None,
    most: int = 500,
    skip: int = 0,
) -> list[Event]:
    """The course's events, newest first."""
    event = events.c
    filters = {"course_id": course_id, "quiz_id": quiz_id, "member_id": member_id, "action": action}
    query = (
        select(event.at, users.c.name, event.action, event.detail, event.quiz_id, event.member_id)
        .add_columns(members.c.name)
        .join_from(events, users)
        .outerjoin(members, members.c.id == event.member_id)
        .where(*(event[name] == value for name, value in filters.items() if value is not None))
        .order_by(event.id.desc())
        .limit(most)
        .offset(skip)
    )
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.REVIEW)
        return [Event(*row) for row in connection.execute(query)]


def actions(site: Site, user: User, course_id: int) -> list[str]:
    """The kinds of event that the course has had."""
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.REVIEW)
        return sorted(
            connection.scalars(select(events.c.action).where(events.c.course_id == course_id).distinct())
        )


@dataclass(frozen=True)
class Recorder:
    """Writes events in the transaction of the change itself."""

    site: Site
    connection: Connection
    user: User
    course_id: int
    quiz_id: int | None = None

    def add(self, action: str, detail: str, member_id: int | None = None) -> None:
        about = {"course_id": self.course_id, "quiz_id": self.quiz_id, "member_id": member_id}
        what = {"user_id": self.user.id, "at": self.site.now(), "action": action, "detail": detail}
        self.connection.execute(insert(events), about | what)
