"""One-time links, in place of mail: they activate a member’s account, or reset a password.

A class list makes members, never accounts, and no id or address is ever matched against an account.
So the same id in two courses is two people, until one person redeems both links.

An instructor's link resets a password only if the account belongs to none but their courses. For any
other account, it moves the member of their course, with the work, to whichever account redeems it.
"""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, Literal

from sqlalchemy import Connection, Row, delete, insert, select, update

from grader.courses.auth import accounts
from grader.courses.core.access import (
    IS_STUDENT,
    MEMBERS,
    Member,
    Right,
    User,
    may_reset,
    member_for,
    require,
)
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Forbidden, NotFound, Refused
from grader.courses.core.inputs import digest, random_code, typed_code
from grader.courses.core.site import Site
from grader.courses.roster.people import lock_class
from grader.store.tables import courses, links, members, users

Purpose = Literal["activate", "reset", "move"]

_LIFE: dict[Purpose, timedelta] = {
    "activate": timedelta(days=60),
    "reset": timedelta(days=2),
    "move": timedelta(days=2),
}
_SPENT = "This link was used already, or has expired. Ask your instructor for a new one."


@dataclass(frozen=True, slots=True)
class Link:
    member: Member
    purpose: Purpose
    token: str = field(repr=False)  # short enough to type from a slip; it cannot be shown again
    expires_at: datetime


@dataclass(frozen=True, slots=True)
class Invitation:
    """What a link offers, for the page that it opens."""

    is_reset: bool  # ask for a password alone; otherwise for a sign-in name too
    name: str
    course_title: str | None
    login: str  # for a reset, the account's; otherwise a suggestion


def issue_link(site: Site, user: User, member_id: int) -> Link:
    """A link for one person. Their earlier link stops working; their password works until this is used."""
    with site.database.writing() as connection:
        member = member_for(connection, user, member_id, Right.MANAGE)
        lock_class(connection, member.course_id)
        if member.user_id == user.id:
            raise Refused("To change your own password, go to your account.")
        if not member.active:
            raise Refused(f"{member.name} was removed from the course. Restore them first.")
        purpose: Purpose = "activate"
        if member.user_id is not None:
            purpose = "reset" if may_reset(connection, user.id, member.user_id) else "move"
        Recorder(site, connection, user, member.course_id).add("link", f"Link to {purpose}.", member_id)
        return _issue(site, connection, user, [member], purpose)[0]


def activation_links(site: Site, user: User, course_id: int, *, renew: bool = False) -> list[Link]:
    """Links for students who have no account yet, by name: for slips, or a mail merge.

    Students with a link that still works are left out, unless `renew` ends those links.
    """
    waiting = MEMBERS.where(members.c.course_id == course_id, IS_STUDENT, members.c.user_id.is_(None))
    if not renew:
        live = select(links).where(links.c.member_id == members.c.id, links.c.expires_at > site.now())
        waiting = waiting.where(~live.exists())
    with site.database.writing() as connection:
        require(connection, user, course_id, Right.MANAGE)
        lock_class(connection, course_id)
        students = sorted((Member(*row) for row in connection.execute(waiting)), key=lambda m: m.sort_key)
        if not students:
            return []
        Recorder(site, connection, user, course_id).add("link", f"Links to activate: {len(students)}.")
        return _issue(site, connection, user, students, "activate")


def recovery_token(site: Site, login: str) -> str:
    """Make a reset link for any account. For the command line only: no page may call this."""
    token = random_code(4)
    with site.database.writing() as connection:
        user_id = connection.scalar(select(users.c.id).where(users.c.login == accounts.folded(login)))
        if user_id is None:
            raise NotFound("account")
        expires_at = site.now() + _LIFE["reset"]
        connection.execute(
            insert(links).values(token_hash=digest(token), user_id=user_id, expires_at=expires_at)
        )
    return token


def instructor_logins(site: Site) -> list[str]:
    """The instructors' sign-in names, for an operator who has to reset one."""
    teaching = select(users.c.login).join(members).where(members.c.role == "instructor", members.c.active)
    with site.database.reading() as connection:
        return sorted(set(connection.scalars(teaching)))


def read_link(site: Site, token: str) -> Invitation:
    """What the link offers. Reading does not use it up, so a mail scanner does no harm."""
    with site.database.reading() as connection:
        link = _live(site, connection, token)
        if link.user_id is not None:
            account = _account(connection, link.user_id)
            return Invitation(True, account.name, None, account.login)
        member = _member_of(connection, link)
        title = connection.scalar(select(courses.c.title).where(courses.c.id == member.course_id))
        return Invitation(False, member.name, title, member.email or member.student_id or "")


def redeem(site: Site, token: str, password: str, login: str = "") -> accounts.SignIn:
    """Use the link: set the account's new password, or create an account for the member."""
    invitation = read_link(site, token)
    login = invitation.login if invitation.is_reset else login or invitation.login
    password_hash = accounts.hashed_password(site, password, login)
    with site.database.writing() as connection:
        link = _spend(site, connection, token)
        if link.user_id is None:
            user = accounts.create_user(site, connection, login, invitation.name, password_hash)
            _hand_over(connection, _member_of(connection, link), user)
        else:
            user = _account(connection, link.user_id)
            accounts.replace_password(connection, user.id, password_hash)
        return accounts.start_session(site, connection, user)


def redeem_as(site: Site, user: User, token: str) -> int:
    """Use the link to attach its member to the signed-in account. Returns the course's id."""
    with site.database.writing() as connection:
        link = _spend(site, connection, token)
        if link.user_id is not None:
            raise Refused("This link sets a new password. It does not add a course.")
        member = _member_of(connection, link)
        _hand_over(connection, member, user)
        return member.course_id


def _issue(
    site: Site, connection: Connection, user: User, people: list[Member], purpose: Purpose
) -> list[Link]:
    issued = [Link(member, purpose, random_code(4), site.now() + _LIFE[purpose]) for member in people]
    connection.execute(delete(links).where(links.c.member_id.in_([member.id for member in people])))
    rows = [
        {
            "token_hash": digest(link.token),
            "member_id": link.member.id,
            "user_id": link.member.user_id if purpose == "reset" else None,
            "issued_by": user.id,
            "expires_at": link.expires_at,
        }
        for link in issued
    ]
    connection.execute(insert(links), rows)
    return issued


def _live(site: Site, connection: Connection, token: str) -> Row[Any]:
    named = (links.c.token_hash == digest(typed_code(token)), links.c.expires_at > site.now())
    link = connection.execute(select(links).where(*named)).first()
    if link is None:
        raise Refused(_SPENT)
    if link.issued_by is not None:
        # Since it was issued, the account may have joined another course, or the instructor left this one.
        member, issuer = _member_of(connection, link), _account(connection, link.issued_by)
        if not member.active or (link.user_id and not may_reset(connection, issuer.id, link.user_id)):
            raise Refused(_SPENT)
        try:
            require(connection, issuer, member.course_id, Right.MANAGE)
        except (NotFound, Forbidden):
            raise Refused(_SPENT) from None
    return link


def _spend(site: Site, connection: Connection, token: str) -> Row[Any]:
    link = _live(site, connection, token)
    if not connection.execute(delete(links).where(links.c.token_hash == link.token_hash)).rowcount:
        raise Refused(_SPENT)
    return link


def _hand_over(connection: Connection, member: Member, user: User) -> None:
    other = (members.c.course_id == member.course_id, members.c.user_id == user.id, members.c.id != member.id)
    if connection.execute(select(members.c.id).where(*other)).first():
        raise Refused(f"This link is for {member.name}, and you are in the course already. Sign out first.")
    connection.execute(update(members).where(members.c.id == member.id).values(user_id=user.id))


def _member_of(connection: Connection, link: Row[Any]) -> Member:
    return Member(*connection.execute(MEMBERS.where(members.c.id == link.member_id)).one())


def _account(connection: Connection, user_id: int) -> User:
    return User(*connection.execute(accounts.USERS.where(users.c.id == user_id)).one())
