"""The engine, and transactions."""

import logging
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, make_url
from sqlalchemy.dialects import postgresql, sqlite

from grader.settings import Settings, SettingsError

#: How long to wait for a lock or a connection, in seconds.
PATIENCE = 15.0
#: How PostgreSQL lists these connections.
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
        if settings.postgresql_url is None:
            self.engine = self._snapshots = _sqlite_engine(settings, patience)
        else:
            self.engine = _postgresql_engine(settings.postgresql_url, patience)
            self._snapshots = self.engine.execution_options(isolation_level="REPEATABLE READ")

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One snapshot of the database. It waits for no writer."""
        with _failures_explained(), self._snapshots.connect() as connection:
            if self.is_sqlite:
                _begin(connection, "BEGIN")
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction, durable once the block ends. Keep it short, and never nest it.

        SQLite runs one at a time. PostgreSQL runs many, so lock the rows that a decision rests on.
        """
        with _failures_explained(), self._turn(), self.engine.begin() as connection:
            if self.is_sqlite:
                # A deferred transaction that reads first fails at once if another writer got in.
                _begin(connection, "BEGIN IMMEDIATE")
            yield connection

    @contextmanager
    def rebuilding(self) -> Iterator[Connection]:
        """A transaction that may replace whole tables.

        SQLite alters a table by copying it and dropping the old one. With foreign keys on, the drop
        would delete every row that the table owns, so here they are checked only at the end.
        """
        with _failures_explained(), self._turn(), self.engine.begin() as connection:
            if not self.is_sqlite:
                yield connection
                return
            connection.detach()  # so that it never returns to the pool
            connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise StoreUnavailable(f"A row of {orphan.table} refers to one that {orphan.parent} lacks.")

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _turn(self) -> Iterator[None]:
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


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def reason_for(error: StoreUnavailable | exc.DBAPIError) -> str | None:
    """The driver's own first line, for the operator. None if the failure was not the driver's."""
    cause = getattr(error.__cause__ if isinstance(error, StoreUnavailable) else error, "orig", None)
    return None if cause is None else str(cause).strip().partition("\n")[0]


def _begin(connection: Connection, statement: str) -> None:
    """Straight to SQLite: through SQLAlchemy it would cost as much as a query, in every transaction."""
    try:
        cast(sqlite3.Connection, connection.connection.driver_connection).execute(statement)
    except sqlite3.OperationalError as error:
        raise exc.OperationalError(statement, None, error) from error


@contextmanager
def _failures_explained() -> Iterator[None]:
    try:
        yield
    except (exc.OperationalError, exc.InterfaceError, exc.InternalError, exc.TimeoutError) as error:
        cause = getattr(error, "orig", error)
        _log.error("Database failure: %s", " ".join(str(cause).split()))
        is_full = getattr(cause, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
        if is_full or getattr(cause, "sqlstate", None) == "53100":
            raise StoreUnavailable(
                "The server is out of space, so this was not saved. Tell your instructor, and try again."
            ) from error
        raise StoreUnavailable from error


def _sqlite_engine(settings: Settings, patience: float) -> Engine:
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
        engine = create_engine(
            make_url(url).set(drivername="postgresql+psycopg"),
            connect_args={
                "connect_timeout": max(2, round(patience)),
                "client_encoding": "utf8",
                "application_name": APPLICATION,
            },
            pool_size=10,
            pool_timeout=patience,
            pool_pre_ping=True,  # so that a restart that is over costs no request
            hide_parameters=True,
        )
    except ImportError as error:
        raise SettingsError("PostgreSQL needs its driver: pip install 'loadpath[postgresql]'") from error
    except (exc.ArgumentError, ValueError) as error:
        raise SettingsError("LOADPATH_DATABASE_URL is not a valid address.") from error

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: Any) -> None:
        connection.execute(f"SET lock_timeout = {round(patience * 1000)}")
        connection.commit()

    return engine
