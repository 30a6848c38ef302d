"""Back up the database to one file, and restore that into SQLite or PostgreSQL.

A backup is an SQLite database at the revision of its source, followed by a seal: a fixed text and the
SHA-256 of all before it. A restore migrates a copy of it like any other database, so old backups need
no code of their own. Tables are reflected, never taken from `tables`, which knows only the last revision.
"""

import hashlib
import os
import shutil
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO, cast

from sqlalchemy import URL, Connection, LargeBinary, MetaData, Table, create_engine, exc, select, text
from sqlalchemy.pool import NullPool

from grader.settings import Settings
from grader.store.database import APPLICATION, Database, StoreUnavailable, reason_for
from grader.store.schema import migrate, refuse_missing, refuse_newer, revision_of
from grader.store.tables import users

_SEAL = b"Loadpath backup, SHA-256:"
_SEAL_SIZE = len(_SEAL) + hashlib.sha256().digest_size
#: Seconds for a server that was just stopped to disconnect.
_DISCONNECT_TIMEOUT = 2.0

Counts = dict[str, int]  # rows, by table


class BackupError(Exception):
    """A backup or restore failed. The message is one line for the operator."""


def back_up(settings: Settings, path: Path) -> Counts:
    """One snapshot, which blocks no writer. `path` is replaced whole or not at all; nothing is migrated."""
    with _explained(f"Cannot back up to {path}"):
        path = Path(os.path.realpath(path))
        _check_replaceable(path, settings)
        refuse_missing(settings)
        with TemporaryDirectory(prefix=".unfinished-backup-", dir=path.parent) as folder:
            draft = Path(folder, "backup")
            draft.touch(mode=0o600)
            with closing(Database(settings)) as database, database.reading() as source:
                if (revision := revision_of(source)) is None:
                    raise BackupError("The database holds no Loadpath data, so there is nothing to back up.")
                refuse_newer(source, "The database")
                with _scratch(draft) as target:
                    migrate(target, revision)
                    counts = _copy(source, target, _tables(target))
            _seal(draft)
            draft.replace(path)
        _sync_folder(path.parent)
    return counts


def restore(settings: Settings, file: BinaryIO, *, replace: bool = False) -> Counts:
    """In one transaction: if anything fails, the database stays as it was."""
    with _explained("Cannot unpack the backup into TMPDIR"), TemporaryDirectory(prefix="loadpath-") as folder:
        copy = Path(folder, "backup")
        with copy.open("wb") as written:
            shutil.copyfileobj(file, written)
        _unseal(copy)
        with _scratch(copy) as source:
            refuse_newer(source, "The backup")
            migrate(source)
            place = "PostgreSQL" if settings.postgresql_url else settings.sqlite_path
            with _explained(f"Nothing was restored into {place}"):
                return _fill(settings, source, replace)


def summary(counts: Counts) -> str:
    return f"Courses: {counts['courses']}, accounts: {counts['users']}, submissions: {counts['submissions']}."


def _fill(settings: Settings, source: Connection, replace: bool) -> Counts:
    with closing(Database(settings, _DISCONNECT_TIMEOUT)) as database:
        if _is_in_use(database):
            # A running node keeps the secret and variants in memory, and would mark against them.
            raise BackupError("The database is in use. Stop every Loadpath server and worker first.")
        with database.rebuilding() as target:
            migrate(target)
            if not replace and target.scalar(select(users.c.id).limit(1)):
                raise BackupError("The database already holds data. To overwrite it, add --replace.")
            tables = _tables(target, only=list(_tables(source)))
            _empty(target, tables)
            return _copy(source, target, tables)


@contextmanager
def _explained(outcome: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BackupError(f"{outcome}: {error.strerror}.") from error
    except (StoreUnavailable, exc.DBAPIError) as error:
        reason = reason_for(error)
        raise BackupError(f"{outcome}: {reason}" if reason else str(error)) from error


def _check_replaceable(path: Path, settings: Settings) -> None:
    if str(path).removesuffix("-wal").removesuffix("-shm") == os.path.realpath(settings.sqlite_path):
        raise BackupError(f"{path} is the database itself. Give another name.")
    if path.is_dir():
        raise BackupError(f"{path} is a folder. Give the name of a file.")
    if path.exists() and not (path.is_file() and (path.stat().st_size == 0 or _sealed_digest(path))):
        raise BackupError(f"{path} is not a backup, so it is left as it is. Give another name.")


def _seal(path: Path) -> None:
    with path.open("r+b") as file:
        file.write(_SEAL + hashlib.file_digest(file, "sha256").digest())
        file.flush()
        os.fsync(file.fileno())


def _sealed_digest(path: Path) -> bytes | None:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _SEAL_SIZE))
        seal = file.read()
    return seal.removeprefix(_SEAL) if len(seal) == _SEAL_SIZE and seal.startswith(_SEAL) else None


def _unseal(path: Path) -> None:
    if (digest := _sealed_digest(path)) is None:
        raise BackupError("The file is cut short, or was not made by `loadpath backup`.")
    os.truncate(path, path.stat().st_size - _SEAL_SIZE)
    with path.open("rb") as file:
        if hashlib.file_digest(file, "sha256").digest() != digest:
            raise BackupError("The backup is damaged: its checksum does not match. Use another copy.")


def _sync_folder(folder: Path) -> None:
    """Make a rename in the folder durable. Windows cannot open a folder."""
    if os.name != "nt":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _scratch(path: Path) -> Iterator[Connection]:
    """An SQLite file that is thrown away if anything fails, and so needs no journal."""
    address = URL.create("sqlite", database=str(path))
    with create_engine(address, poolclass=NullPool, hide_parameters=True).begin() as connection:
        for setting in ("journal_mode", "synchronous", "foreign_keys"):
            connection.exec_driver_sql(f"PRAGMA {setting}=OFF")
        yield connection


def _is_in_use(database: Database) -> bool:
    with database.engine.connect() as connection:
        connection.detach()  # closing it must release the lock
        if database.is_sqlite:
            try:
                connection.exec_driver_sql("PRAGMA locking_mode=EXCLUSIVE")
                connection.exec_driver_sql("BEGIN EXCLUSIVE")
            except exc.OperationalError as error:
                if getattr(error.orig, "sqlite_errorname", "") != "SQLITE_BUSY":
                    raise
                return True
            return False
        # A pooler gives its clients a made-up process id when they connect.
        announced_pid = cast(Any, connection.connection.dbapi_connection).info.backend_pid
        if connection.scalar(text("SELECT pg_backend_pid()")) != announced_pid:
            raise BackupError(
                "A pooler hides who is using the database. Stop it, and set LOADPATH_DATABASE_URL"
                " to PostgreSQL's own address for the restore."
            )
        others = text(
            "SELECT count(*) FROM pg_stat_activity"
            " WHERE datname = current_database() AND application_name = :name AND pid <> pg_backend_pid()"
        )
        give_up = time.monotonic() + _DISCONNECT_TIMEOUT
        while (found := connection.scalar(others, {"name": APPLICATION})) and time.monotonic() < give_up:
            connection.rollback()  # pg_stat_activity does not change within a transaction
            time.sleep(0.1)
        return bool(found)


def _tables(connection: Connection, only: list[str] | None = None) -> dict[str, Table]:
    """Reflect the tables, each after those that it refers to."""
    found = MetaData()
    found.reflect(connection, only=only)
    return {table.name: table for table in found.sorted_tables if table.name != "alembic_version"}


def _empty(connection: Connection, tables: Mapping[str, Table]) -> None:
    if connection.dialect.name == "sqlite":
        for table in tables.values():
            connection.execute(table.delete())
    else:
        names = map(connection.dialect.identifier_preparer.format_table, tables.values())
        connection.execute(text(f"TRUNCATE {', '.join(names)}"))


def _copy(source: Connection, target: Connection, tables: Mapping[str, Table]) -> Counts:
    """Fill `tables`, which are the target's, a few rows at a time."""
    counts, originals = dict.fromkeys(tables, 0), _tables(source, only=list(tables))
    for name, table in tables.items():
        original = originals[name]
        has_files = any(isinstance(column.type, LargeBinary) for column in original.c)
        query = select(original).order_by(*original.primary_key)
        with source.execute(query.execution_options(yield_per=8 if has_files else 500)) as rows:
            for batch in rows.mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in batch])
                counts[name] += len(batch)
        # An id that either database ever gave out stays used: open pages and old links may name it.
        if last := _last_id(source, name):
            _set_last_id(target, name, max(last, _last_id(target, name)))
    return counts


def _last_id(connection: Connection, table: str) -> int:
    """0 if the table does not number its rows, or never has."""
    if connection.dialect.name == "sqlite":
        last = connection.scalar(text("SELECT seq FROM sqlite_sequence WHERE name = :name"), {"name": table})
    elif sequence := _sequence(connection, table):
        last = connection.scalar(text(f"SELECT last_value - (NOT is_called)::int FROM {sequence}"))
    else:
        last = None
    return int(last or 0)


def _set_last_id(connection: Connection, table: str, last: int) -> None:
    if connection.dialect.name == "sqlite":
        values = {"table": table, "last": last}
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), values)
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:table, :last)"), values)
    else:
        # Unlike setval, this is undone with the transaction.
        connection.execute(text(f"ALTER SEQUENCE {_sequence(connection, table)} RESTART WITH {last + 1}"))


def _sequence(connection: Connection, table: str) -> str | None:
    query = text(
        "SELECT pg_get_serial_sequence(:table, attname) FROM pg_attribute"
        " WHERE attrelid = to_regclass(:table) AND attname = 'id'"
    )
    return connection.scalar(query, {"table": table})  # type: ignore[no-any-return]
