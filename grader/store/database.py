"""The engine, and transactions."""

import logging
import math
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, cast

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, make_url, select
from sqlalchemy.dialects import postgresql, sqlite

from grader.settings import Settings, SettingsError
from grader.store.tables import installation

#: How long to wait for a lock or a connection, in seconds.
PATIENCE = 15.0
#: How long a database that works may take over a trivial query, in seconds.
PING_TIMEOUT = 3.0
#: The first version with RETURNING.
MIN_SQLITE = (3, 35)
#: The `application_name` under which PostgreSQL lists these connections.
APPLICATION = "loadpath"

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())  # a command that keeps no log reports the failure itself, once


class StoreUnavailable(Exception):
    """The database is locked, restarting, full or unusable. The message is for users."""

    def __init__(
        self, message: str = "The database is busy or unavailable just now. Try again in a moment."
    ) -> None:
        super().__init__(message)


class Database:
    """Safe to share between threads. Open one in each process, after any fork."""

    def __init__(self, settings: Settings, patience: float = PATIENCE) -> None:
        self.is_sqlite = settings.postgresql_url is None
        self._patience = patience
        self._writer = threading.Lock()
        self._probe: _Probe | None = None
        self._probe_lock = threading.Lock()
        self._is_lost = False  # PostgreSQL has failed to answer, and no probe has got through since
        if settings.postgresql_url is None:
            self.engine = self._snapshots = _sqlite_engine(settings, patience)
        else:
            self.engine = _postgresql_engine(settings.postgresql_url, patience)
            self._snapshots = self.engine.execution_options(isolation_level="REPEATABLE READ")

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One snapshot of the database. It waits for no writer."""
        self._refuse_if_lost()
        with self._snapshot() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction, durable once the block ends. Keep it short, and never nest it.

        SQLite runs one at a time. PostgreSQL runs many, so lock the rows that a decision rests on.
        """
        self._refuse_if_lost()
        with self._as_store_unavailable(), self._writers_turn(), self.engine.begin() as connection:
            # On SQLite, a deferred transaction that reads first fails at once if another writer got in.
            self._begin(connection, "BEGIN IMMEDIATE")
            yield connection

    @contextmanager
    def rebuilding(self) -> Iterator[Connection]:
        """A transaction that may replace whole tables, and take as long as that needs.

        SQLite alters a table by copying it and dropping the old one. With foreign keys on, the drop
        would delete every row that the table owns, so here they are checked only at the end.
        """
        with self._as_store_unavailable(), self._writers_turn(), self.engine.begin() as connection:
            if not self.is_sqlite:
                self._set_timeouts(connection, math.inf)
                yield connection
                return
            connection.detach()  # so that it never returns to the pool
            connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise StoreUnavailable(f"A row of {orphan.table} refers to one that {orphan.parent} lacks.")

    def is_readable(self) -> bool:
        """Answers within PING_TIMEOUT, whatever the database does. Callers share one probe at a time."""
        with self._probe_lock:
            if self._probe is None or not self._probe.is_alive():
                self._probe = _Probe(self._read_a_row)
                self._probe.start()
            probe = self._probe
        return probe.succeeds_in_time()

    def close(self) -> None:
        self.engine.dispose()

    def _read_a_row(self) -> None:
        with self._snapshot() as connection:
            connection.execute(select(installation.c.id))
        self._is_lost = False

    def _refuse_if_lost(self) -> None:
        """Fail fast, or each queued request in turn would block a thread for a whole timeout."""
        if self._is_lost and not self.is_readable():
            raise StoreUnavailable

    @contextmanager
    def _snapshot(self) -> Iterator[Connection]:
        with self._as_store_unavailable(), self._snapshots.connect() as connection:
            self._begin(connection, "BEGIN")
            yield connection

    def _begin(self, connection: Connection, on_sqlite: str) -> None:
        if self.is_sqlite:
            _run_directly(connection, on_sqlite)
        else:
            # Longer than the wait for a lock, which the server ends itself.
            self._set_timeouts(connection, max(2 * self._patience, PING_TIMEOUT))

    def _set_timeouts(self, connection: Connection, silence: float) -> None:
        cast(Any, connection.connection.driver_connection).timeout = silence
        # LOCAL, because behind a pooler a session's settings pass to other clients.
        _run_directly(connection, f"SET LOCAL lock_timeout = {round(self._patience * 1000)}")

    @contextmanager
    def _as_store_unavailable(self) -> Iterator[None]:
        try:
            yield
        except (exc.OperationalError, exc.InterfaceError, exc.InternalError, exc.TimeoutError) as error:
            cause = getattr(error, "orig", error)
            _log.error("Database failure: %s", " ".join(str(cause).split()))
            sqlstate = getattr(cause, "sqlstate", None)
            if not self.is_sqlite and sqlstate is None:  # an error from the server has an SQLSTATE
                self._is_lost = True
            if sqlstate == "53100" or getattr(cause, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL:
                raise StoreUnavailable(
                    "The server is out of space, so this was not saved. Tell your instructor, and try again."
                ) from error
            raise StoreUnavailable from error

    @contextmanager
    def _writers_turn(self) -> Iterator[None]:
        """Queue SQLite's writers here: its own wait polls, with ever longer sleeps."""
        if not self.is_sqlite:
            yield
            return
        if not self._writer.acquire(timeout=self._patience):
            raise StoreUnavailable
        try:
            yield
        finally:
            self._writer.release()


class _Probe(threading.Thread):
    """A trial read in its own thread, so that callers can stop waiting for it."""

    def __init__(self, read: Callable[[], None]) -> None:
        super().__init__(name="database probe", daemon=True)
        self._read, self._has_read = read, False
        self._deadline = time.monotonic() + PING_TIMEOUT

    def run(self) -> None:
        with suppress(StoreUnavailable):
            self._read()
            self._has_read = True

    def succeeds_in_time(self) -> bool:
        self.join(max(0, self._deadline - time.monotonic()))
        return self._has_read


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def reason_for(error: StoreUnavailable | exc.DBAPIError) -> str | None:
    """The driver's own first line, for the operator. None if the failure was not the driver's."""
    cause = getattr(error.__cause__ if isinstance(error, StoreUnavailable) else error, "orig", None)
    return None if cause is None else str(cause).strip().partition("\n")[0]


def _run_directly(connection: Connection, statement: str) -> None:
    """Straight to the driver: through SQLAlchemy it would cost as much as a query, in every transaction."""
    driver: Any = connection.connection.driver_connection
    try:
        driver.execute(statement)
    except (driver.OperationalError, driver.InternalError) as error:
        if getattr(driver, "closed", False):
            connection.invalidate()
        raise exc.OperationalError(statement, None, error) from error


def _sqlite_engine(settings: Settings, patience: float) -> Engine:
    if sqlite3.sqlite_version_info < MIN_SQLITE:
        raise StoreUnavailable(
            f"Loadpath needs SQLite {MIN_SQLITE[0]}.{MIN_SQLITE[1]} or later, and this Python has"
            f" {sqlite3.sqlite_version}. Upgrade it, or use PostgreSQL."
        )
    try:
        settings.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Only if absent: closing a file that this process has open would drop SQLite's locks on it.
        if not settings.sqlite_path.exists():
            settings.sqlite_path.touch(mode=0o600)
    except OSError as error:
        raise StoreUnavailable(f"Cannot use the data folder {settings.home}: {error.strerror}.") from error
    engine = create_engine(
        URL.create("sqlite", database=str(settings.sqlite_path)),
        connect_args={"timeout": patience, "isolation_level": None},
        pool_size=16,
        max_overflow=-1,
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: Any) -> None:
        _use_write_ahead_log(connection, patience)
        connection.execute("PRAGMA synchronous=FULL")
        connection.execute("PRAGMA foreign_keys=ON")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection, patience: float) -> None:
    # When two processes make the switch together, SQLite fails one without waiting.
    give_up = time.monotonic() + patience
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > give_up:
                raise
            time.sleep(0.01)


def _postgresql_engine(url: str, patience: float) -> Engine:
    try:
        from grader.store.postgresql import BoundedConnection

        engine = create_engine(
            make_url(url).set(drivername="postgresql+psycopg"),
            connect_args={
                "connect_timeout": max(2, round(patience)),
                "client_encoding": "utf8",
                "application_name": APPLICATION,
            },
            pool_size=10,
            pool_timeout=patience,
            pool_pre_ping=True,  # so that no request fails on a connection from before a restart
            hide_parameters=True,
        )
    except ImportError as error:
        raise SettingsError("PostgreSQL needs its driver: pip install 'loadpath[postgresql]'") from error
    except (exc.ArgumentError, ValueError) as error:
        raise SettingsError("LOADPATH_DATABASE_URL is not a valid address.") from error

    @event.listens_for(engine, "do_connect")
    def connect(_dialect: Any, _record: Any, address: list[str], options: dict[str, Any]) -> Any:
        return BoundedConnection.open(max(patience, PING_TIMEOUT), *address, **options)

    @event.listens_for(engine, "checkin")
    def expect_ping(connection: BoundedConnection | None, _: Any) -> None:
        """Shorten the timeout for the pool's next ping. The transaction after it sets its own."""
        if connection is not None:
            connection.timeout = PING_TIMEOUT

    return engine
