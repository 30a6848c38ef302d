"""The first instructor, and courses with their settings."""

import hmac
from dataclasses import dataclass
from functools import cache
from zoneinfo import available_timezones

from sqlalchemy import Connection, bindparam, insert, select, update

from grader.courses.auth.accounts import SignIn, create_user, hashed_password, start_session
from grader.courses.core import access
from grader.courses.core.access import Member, Right, User, require
from grader.courses.core.errors import Forbidden, Refused
from grader.courses.core.inputs import digest, one_line, random_code
from grader.courses.core.site import Site
from grader.courses.records.quiz_records import course_quizzes, store_quiz
from grader.marking import DecimalMark
from grader.store.tables import courses, installation, members, users

_COURSE = select(courses).where(courses.c.id == bindparam("course"))


@dataclass(frozen=True, slots=True)
class Course:
    """A course as one of its members sees it."""

    id: int
    title: str
    time_zone: str
    decimal_mark: DecimalMark
    class_list_system: str | None  # a good default for the grade format
    join_code: str | None  # None if joining is off, and always for students
    me: Member


def setup_token(site: Site) -> str | None:
    """The token to print at start while there is no account; then None."""
    with site.database.reading() as connection:
        return _setup_token(site, connection)


def set_up(
    site: Site, token: str, *, name: str, login: str, password: str, title: str, time_zone: str
) -> SignIn:
    """Make the first instructor, and their first course."""
    _check_setup_token(token, setup_token(site))
    password_hash = hashed_password(site, password, login)
    with site.database.writing() as connection:
        connection.execute(select(installation.c.id).with_for_update())
        _check_setup_token(token, _setup_token(site, connection))
        user = create_user(site, connection, login, name, password_hash)
        _add_course(connection, user, _settings(title, time_zone, None))
        return start_session(site, connection, user)


def may_create_courses(site: Site, user: User) -> bool:
    """Whether the user may create courses, as any instructor may."""
    with site.database.reading() as connection:
        return access.may_create_courses(connection, user)


def create_course(
    site: Site, user: User, title: str, time_zone: str, decimal_mark: DecimalMark = None
) -> Course:
    with site.database.writing() as connection:
        if not access.may_create_courses(connection, user):
            raise Forbidden("Only instructors can create courses.")
        course_id = _add_course(connection, user, _settings(title, time_zone, decimal_mark))
    return get_course(site, user, course_id)


def my_courses(site: Site, user: User) -> list[Course]:
    """The user's courses, newest first."""
    own = access.MEMBERS.where(members.c.user_id == user.id, members.c.active)
    with site.database.reading() as connection:
        memberships = connection.execute(own.order_by(members.c.course_id.desc())).all()
        return [_course(connection, Member(*row)) for row in memberships]


def get_course(site: Site, user: User, course_id: int, right: Right = Right.ENTER) -> Course:
    """The course, if the user has `right` in it."""
    with site.database.reading() as connection:
        return _course(connection, require(connection, user, course_id, right))


def update_course(
    site: Site, user: User, course_id: int, title: str, time_zone: str, decimal_mark: DecimalMark
) -> Course:
    """Change the settings. Dates keep their instants; a started quiz gets a new decimal mark by regrade."""
    with site.database.writing() as connection:
        require(connection, user, course_id, Right.MANAGE)
        settings = _settings(title, time_zone, decimal_mark)
        connection.execute(update(courses).where(courses.c.id == course_id).values(settings))
        for quiz in course_quizzes(connection, course_id, lock=True):
            store_quiz(connection, quiz, quiz.edited, quiz.question_ids)
    return get_course(site, user, course_id)


def set_joining(site: Site, user: User, course_id: int, allowed: bool) -> str | None:
    """Make a new join code, or turn joining off. Either way the old code stops working."""
    code = random_code(2) if allowed else None
    with site.database.writing() as connection:
        require(connection, user, course_id, Right.MANAGE)
        connection.execute(update(courses).where(courses.c.id == course_id).values(join_code=code))
    return code


@cache
def time_zones() -> tuple[str, ...]:
    return tuple(sorted(available_timezones() - {"localtime", "Factory"}))


def _setup_token(site: Site, connection: Connection) -> str | None:
    return None if connection.execute(select(users.c.id).limit(1)).first() else site.derive("setup")[:32]


def _check_setup_token(typed: str, token: str | None) -> None:
    if token is None:
        raise Refused("Loadpath is already set up. Sign in instead.")
    if not hmac.compare_digest(digest(typed.strip()), digest(token)):
        raise Refused("The setup token is wrong. Use the link that the server printed when it started.")


def _settings(title: str, time_zone: str, decimal_mark: DecimalMark) -> dict[str, str | None]:
    if time_zone not in time_zones():
        raise Refused(f"{time_zone[:40]!r} is not a time zone. Use a name such as America/Toronto.")
    if decimal_mark not in (".", ",", None):
        raise Refused("The decimal mark is a point, a comma, or left open.")
    return {"title": one_line(title, "course title"), "time_zone": time_zone, "decimal_mark": decimal_mark}


def _add_course(connection: Connection, user: User, settings: dict[str, str | None]) -> int:
    course_id: int = connection.execute(insert(courses).returning(courses.c.id), settings).scalar_one()
    connection.execute(
        insert(members).values(course_id=course_id, user_id=user.id, role="instructor", name=user.name)
    )
    return course_id


def _course(connection: Connection, me: Member) -> Course:
    row = connection.execute(_COURSE, {"course": me.course_id}).one()
    code = row.join_code if me.may(Right.REVIEW) else None
    return Course(row.id, row.title, row.time_zone, row.decimal_mark, row.class_list_system, code, me)
