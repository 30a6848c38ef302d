"""Accounts, passwords and sign-in sessions."""

import hmac
import secrets
import unicodedata
from dataclasses import dataclass, field
from datetime import timedelta

from argon2.exceptions import VerificationError
from sqlalchemy import Connection, bindparam, delete, insert, select, update

from grader.courses.auth.throttling import Guess
from grader.courses.core.access import User, columns
from grader.courses.core.errors import Refused
from grader.courses.core.inputs import digest, one_line
from grader.courses.core.site import Site
from grader.store.database import upsert
from grader.store.tables import api_tokens, links, members, sessions, users

SESSION_LIFE = timedelta(days=14)
SHORTEST_PASSWORD = 8
MAX_PASSWORD_LENGTH = 256

USERS = select(*columns(users, User))
_SESSION = USERS.join(sessions).where(
    sessions.c.token_hash == bindparam("hash"), sessions.c.expires_at > bindparam("now")
)


@dataclass(frozen=True, slots=True)
class SignIn:
    user: User
    session: str = field(repr=False)  # for the session cookie
    device: str = field(repr=False)  # for a cookie that outlives sign-out: pass it to `sign_in`


def sign_in(
    site: Site,
    login: str,
    password: str,
    *,
    address: str,
    device: str | None = None,
    browser: str = "",
    student_id: str = "",
) -> SignIn:
    """Check a password and start a session. Raises Refused, or TooManyAttempts.

    `address` is the client's, and `browser` tells apart the clients there. A `student_id` is optional,
    but one that is given has to be right.
    """
    login, student_id = folded(login[:1000]), folded(student_id[:1000])
    with site.database.reading() as connection:
        row = connection.execute(select(users).where(users.c.login == login)).first()
        if student_id and not _has_student_id(connection, login, student_id):
            row = None
    if student_id:
        guess = Guess.with_student_id(site, login, address, _unpadded(student_id), is_right=row is not None)
    elif device and _is_known_device(site, login, device):
        guess = Guess.from_known_device(site, address, device)
    else:
        guess = Guess.from_new_browser(site, login, address, browser)
    guess.charge()
    if row is None:
        site.hasher.hash("an unknown name takes as long as a wrong password")
    elif _matches(site, row.password_hash, password):
        with site.database.writing() as connection:
            # The password may have been reset while it was being checked.
            if _password_hash(connection, row.id) == row.password_hash:
                guess.succeeded(connection)
                return start_session(site, connection, User(row.id, row.login, row.name))
    guess.failed()
    raise Refused(f"The sign-in name{', the student id' if student_id else ''} or the password is wrong.")


def session_user(site: Site, session: str) -> User | None:
    with site.database.reading() as connection:
        row = connection.execute(_SESSION, {"hash": digest(session), "now": site.now()}).first()
    return None if row is None else User(*row)


def sign_out(site: Site, session: str) -> None:
    with site.database.writing() as connection:
        connection.execute(delete(sessions).where(sessions.c.token_hash == digest(session)))


def change_password(site: Site, user: User, current: str, new: str) -> SignIn:
    """Ends every session, API token and reset link of the account, and starts one new session."""
    new_hash = hashed_password(site, new, user.login)
    guess = Guess.from_known_device(site, "", f"signed in as {user.id}")
    guess.charge()
    with site.database.reading() as connection:
        old_hash = connection.execute(select(users.c.password_hash).where(users.c.id == user.id)).scalar_one()
    is_right = _matches(site, old_hash, current)
    with site.database.writing() as connection:
        if not is_right or _password_hash(connection, user.id) != old_hash:
            raise Refused("The current password is wrong.")
        guess.succeeded(connection)
        replace_password(connection, user.id, new_hash)
        return start_session(site, connection, user)


def folded(login: str) -> str:
    return unicodedata.normalize("NFKC", login).strip().casefold()


def hashed_password(site: Site, password: str, login: str) -> str:
    """Check a new password and hash it. This is slow on purpose: call it outside any transaction."""
    if not SHORTEST_PASSWORD <= len(password) <= MAX_PASSWORD_LENGTH:
        raise Refused(f"A password has {SHORTEST_PASSWORD} to {MAX_PASSWORD_LENGTH} characters.")
    if folded(password) == folded(login):
        raise Refused("The password cannot be the sign-in name.")
    return site.hasher.hash(_as_bytes(password))


def create_user(site: Site, connection: Connection, login: str, name: str, password_hash: str) -> User:
    login, name = one_line(folded(login), "sign-in name"), one_line(name, "name")
    user_id = connection.scalar(
        upsert(connection, users)
        .values(login=login, name=name, password_hash=password_hash, created_at=site.now())
        .on_conflict_do_nothing()
        .returning(users.c.id)
    )
    if user_id is None:
        raise Refused("That sign-in name is taken. If it is yours, sign in first; if not, choose another.")
    return User(user_id, login, name)


def replace_password(connection: Connection, user_id: int, password_hash: str) -> None:
    connection.execute(update(users).where(users.c.id == user_id).values(password_hash=password_hash))
    for table in (sessions, api_tokens, links):
        connection.execute(delete(table).where(table.c.user_id == user_id))


def start_session(site: Site, connection: Connection, user: User) -> SignIn:
    session, nonce, now = secrets.token_urlsafe(32), secrets.token_hex(8), site.now()
    connection.execute(delete(sessions).where(sessions.c.user_id == user.id, sessions.c.expires_at <= now))
    connection.execute(
        insert(sessions),
        {"token_hash": digest(session), "user_id": user.id, "expires_at": now + SESSION_LIFE},
    )
    return SignIn(user, session, _device(site, user.login, nonce))


def _password_hash(connection: Connection, user_id: int) -> str:
    query = select(users.c.password_hash).where(users.c.id == user_id)
    return str(connection.scalar(query.with_for_update(key_share=True)))


def _matches(site: Site, password_hash: str, password: str) -> bool:
    try:
        return site.hasher.verify(password_hash, _as_bytes(password[: MAX_PASSWORD_LENGTH + 1]))
    except VerificationError:
        return False


def _as_bytes(password: str) -> bytes:
    # A phone and a laptop may compose an accented letter differently.
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")


def _has_student_id(connection: Connection, login: str, student_id: str) -> bool:
    own = select(members.c.student_id).join(users).where(users.c.login == login)
    return _unpadded(student_id) in {_unpadded(folded(one)) for one in connection.scalars(own) if one}


def _unpadded(student_id: str) -> str:
    # The card may have leading zeros that the class list lost in a spreadsheet.
    return student_id.lstrip("0")


def _device(site: Site, login: str, nonce: str) -> str:
    return f"{nonce}.{site.derive('known device', login, nonce)}"


def _is_known_device(site: Site, login: str, device: str) -> bool:
    return device.isascii() and hmac.compare_digest(device, _device(site, login, device.partition(".")[0]))
