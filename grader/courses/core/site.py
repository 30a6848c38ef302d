"""One installation: its database, its secret and its clock."""

import hmac
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime

from argon2 import PasswordHasher
from sqlalchemy import select

from grader.courses.core.variants import VariantCache
from grader.settings import Settings
from grader.store import Database, open_database
from grader.store.database import upsert
from grader.store.tables import installation

#: OWASP's Argon2id setting. The library's default takes 64 MiB, too much for a hall signing in at once.
_HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


@dataclass(frozen=True)
class Site:
    """The installation. Each process has one, shared by its threads."""

    settings: Settings
    database: Database
    secret: str = field(repr=False)
    now: Callable[[], datetime] = lambda: datetime.now(UTC)
    hasher: PasswordHasher = _HASHER
    variants: VariantCache = field(default_factory=VariantCache)

    @property
    def cookie_key(self) -> str:
        return self.settings.secret_key or self.derive("cookies")

    def derive(self, *purpose: str | int) -> str:
        """A key for this purpose alone: the same on every node, and no clue to any other."""
        message = "\n".join(map(str, purpose)).encode(errors="replace")
        return hmac.digest(self.secret.encode(), message, "sha256").hex()

    def close(self) -> None:
        self.database.close()


def open_site(settings: Settings) -> Site:
    """Migrates the database and, at the first start, makes the secret. Raises as `open_database` does."""
    database = open_database(settings)
    with database.writing() as connection:
        first = upsert(connection, installation).values(id=1, secret=secrets.token_hex(32))
        connection.execute(first.on_conflict_do_nothing())
        secret = connection.execute(select(installation.c.secret)).scalar_one()
    return Site(settings, database, secret)
