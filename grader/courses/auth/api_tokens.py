"""Tokens for programs. A token acts as its user, until it is revoked or the password changes."""

import secrets
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, delete, func, insert, select

from grader.courses.auth.accounts import USERS
from grader.courses.core.access import User, columns
from grader.courses.core.errors import NotFound, Refused
from grader.courses.core.inputs import digest, one_line
from grader.courses.core.site import Site
from grader.store.tables import api_tokens

MAX_TOKENS = 20
_HOLDER = USERS.join(api_tokens).where(api_tokens.c.token_hash == bindparam("hash"))


@dataclass(frozen=True, slots=True)
class ApiToken:
    id: int
    label: str
    created_at: datetime


def create_token(site: Site, user: User, label: str) -> str:
    """Make a token and return it. Only its hash is stored, so it cannot be shown again."""
    token, label = f"lp_{secrets.token_urlsafe(32)}", one_line(label, "label")
    with site.database.writing() as connection:
        count = connection.execute(select(func.count()).where(api_tokens.c.user_id == user.id)).scalar_one()
        if count >= MAX_TOKENS:
            raise Refused(f"An account has at most {MAX_TOKENS} tokens. Revoke one first.")
        connection.execute(
            insert(api_tokens).values(
                user_id=user.id, token_hash=digest(token), label=label, created_at=site.now()
            )
        )
    return token


def list_tokens(site: Site, user: User) -> list[ApiToken]:
    query = select(*columns(api_tokens, ApiToken)).where(api_tokens.c.user_id == user.id)
    with site.database.reading() as connection:
        return [ApiToken(*row) for row in connection.execute(query.order_by(api_tokens.c.id))]


def revoke_token(site: Site, user: User, token_id: int) -> None:
    own = delete(api_tokens).where(api_tokens.c.id == token_id, api_tokens.c.user_id == user.id)
    with site.database.writing() as connection:
        if not connection.execute(own).rowcount:
            raise NotFound("token")


def token_user(site: Site, token: str) -> User | None:
    with site.database.reading() as connection:
        row = connection.execute(_HOLDER, {"hash": digest(token)}).first()
    return None if row is None else User(*row)
