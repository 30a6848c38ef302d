"""Slow the guessing of passwords, without giving anybody a way to lock others out.

Failures are counted for a sign-in name at one address, and more loosely for the name everywhere.
An address alone is never blocked, since a lecture hall shares one: many failures from it only take
away the free tries. No wait is over a minute, and a browser that has signed in to the account before
is counted by itself, so that a classmate's guesses do not touch it.
"""

import math
from datetime import timedelta

from sqlalchemy import Connection, delete, select

from grader.courses.errors import TooManyAttempts
from grader.courses.site import Site
from grader.store.database import upsert
from grader.store.tables import sign_in_failures as failures

WINDOW = timedelta(minutes=15)
LONGEST_WAIT = 60  # seconds
FREE_TRIES = 5
FREE_TRIES_EVERYWHERE = 50  # more than one address can use in a window
NOISY_ADDRESS = 500  # failures in a window


class Guess:
    """One try of a password. It is counted before it is checked, so that parallel guesses count too."""

    def __init__(self, site: Site, login: str, address: str, device: str | None) -> None:
        self._site = site
        # Keyed hashes, because people type passwords into the name box.
        self._address = site.derive("address", address)
        self._here = site.derive("device", device) if device else site.derive("pair", login, address)
        self._everywhere = None if device else site.derive("login", login)

    def charge(self) -> None:
        """Raises TooManyAttempts, and then counts nothing."""
        with self._site.database.writing() as connection:
            # Rows that another sign-in holds are left for the next, so that two never wait on each other.
            old = select(failures.c.key).where(failures.c.first_at < self._site.now() - WINDOW)
            connection.execute(
                delete(failures).where(failures.c.key.in_(old.with_for_update(skip_locked=True)))
            )
            noise = connection.scalar(select(failures.c.failures).where(failures.c.key == self._address)) or 0
            is_suspect = self._everywhere is not None and noise >= NOISY_ADDRESS
            self._count(connection, self._here, 1 if is_suspect else FREE_TRIES)
            if self._everywhere:
                self._count(connection, self._everywhere, FREE_TRIES_EVERYWHERE)

    def failed(self) -> None:
        with self._site.database.writing() as connection:
            self._count(connection, self._address, math.inf)

    def succeeded(self, connection: Connection) -> None:
        for key in filter(None, (self._here, self._everywhere)):
            connection.execute(delete(failures).where(failures.c.key == key))

    def _count(self, connection: Connection, key: str, free: float) -> None:
        now = self._site.now()
        count, last_at = connection.execute(
            upsert(connection, failures)
            .values(key=key, failures=1, first_at=now, last_at=now)
            .on_conflict_do_update(index_elements=["key"], set_={"failures": failures.c.failures + 1})
            .returning(failures.c.failures, failures.c.last_at)
        ).one()
        if count > free:
            wait = min(LONGEST_WAIT, 2 ** min(count - free, 10)) - (now - last_at).total_seconds()
            if wait > 0:
                raise TooManyAttempts(math.ceil(wait))
        connection.execute(failures.update().where(failures.c.key == key).values(last_at=now))
