"""Slow the guessing of passwords, without giving anybody a way to lock others out.

A try waits for the failures of those whom it cannot be told apart from:

known device   one that has signed in to the account before: its own
student id     those at this name that gave the same id. Only the right id has its password checked
new browser    its own at this name; then, since a guesser can drop cookies, all at this name from its
               address; then all at this name. Each allows more than the one before can use

An address alone is never blocked, since a lecture hall shares one: many failures from it only take
away the free tries. No wait is over a minute. docs/operating.md gives the bounds that follow.
"""

import math
from dataclasses import dataclass
from datetime import timedelta
from typing import Self

from sqlalchemy import Connection, delete, select

from grader.courses.core.errors import TooManyAttempts
from grader.courses.core.site import Site
from grader.store.database import upsert
from grader.store.tables import sign_in_failures as failures

WINDOW = timedelta(minutes=15)
MAX_WAIT = 60  # seconds
FREE_TRIES = 5
FREE_TRIES_AT_ADDRESS = 30  # more than one browser can use in a window
FREE_TRIES_EVERYWHERE = 50  # more than one address can use in a window
NOISY_ADDRESS = 500  # failures in a window


@dataclass(frozen=True, slots=True)
class _Counter:
    key: str  # a keyed hash, because people type passwords into the name box
    free: int
    free_if_noisy: int
    is_shared: bool = True


class Guess:
    """One try of a password. It is counted before it is checked, so that parallel guesses count too."""

    def __init__(self, site: Site, address: str, *counters: _Counter) -> None:
        self._site, self._address, self._counters = site, site.derive("address", address), counters

    @classmethod
    def from_known_device(cls, site: Site, address: str, device: str) -> Self:
        return cls(
            site, address, _Counter(site.derive("device", device), FREE_TRIES, FREE_TRIES, is_shared=False)
        )

    @classmethod
    def with_student_id(
        cls, site: Site, login: str, address: str, student_id: str, *, is_right: bool
    ) -> Self:
        """A wrong id is slowed just as a right one is, so that the waits do not give the right one away."""
        # The right ones share a counter: ids in several courses, or an edited one, buy no more tries.
        key = site.derive("own id", login) if is_right else site.derive("other id", login, student_id)
        return cls(site, address, _Counter(key, FREE_TRIES, FREE_TRIES))

    @classmethod
    def from_new_browser(cls, site: Site, login: str, address: str, browser: str) -> Self:
        return cls(
            site,
            address,
            _Counter(site.derive("browser", login, address, browser), FREE_TRIES, 1, is_shared=False),
            _Counter(site.derive("pair", login, address), FREE_TRIES_AT_ADDRESS, 1),
            _Counter(site.derive("login", login), FREE_TRIES_EVERYWHERE, FREE_TRIES_EVERYWHERE),
        )

    def charge(self) -> None:
        """Count this try, or raise TooManyAttempts if it has to wait."""
        with self._site.database.writing() as connection:
            # Rows that another sign-in holds are left for the next, so that two never wait on each other.
            old = select(failures.c.key).where(failures.c.first_at < self._site.now() - WINDOW)
            connection.execute(
                delete(failures).where(failures.c.key.in_(old.with_for_update(skip_locked=True)))
            )
            noise = connection.scalar(select(failures.c.failures).where(failures.c.key == self._address)) or 0
            for counter in self._counters:
                free = counter.free_if_noisy if noise >= NOISY_ADDRESS else counter.free
                self._count(connection, counter.key, free)

    def failed(self) -> None:
        with self._site.database.writing() as connection:
            self._count(connection, self._address, math.inf)

    def succeeded(self, connection: Connection) -> None:
        """Take this try off the counters. Resetting a shared one would give a guesser a fresh start."""
        for counter in self._counters:
            row = failures.c.key == counter.key
            if counter.is_shared:
                connection.execute(failures.update().where(row).values(failures=failures.c.failures - 1))
                row &= failures.c.failures <= 0
            connection.execute(delete(failures).where(row))

    def _count(self, connection: Connection, key: str, free: float) -> None:
        now = self._site.now()
        count, last_at = connection.execute(
            upsert(connection, failures)
            .values(key=key, failures=1, first_at=now, last_at=now)
            .on_conflict_do_update(index_elements=["key"], set_={"failures": failures.c.failures + 1})
            .returning(failures.c.failures, failures.c.last_at)
        ).one()
        if count > free:
            wait = min(MAX_WAIT, 2 ** min(count - free, 10)) - (now - last_at).total_seconds()
            if wait > 0:
                raise TooManyAttempts(math.ceil(wait))
        connection.execute(failures.update().where(failures.c.key == key).values(last_at=now))
