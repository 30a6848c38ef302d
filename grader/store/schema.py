"""Bring a database up to this release."""

import threading
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, exc, inspect, text

from grader.settings import Settings
from grader.store.database import Database, StoreUnavailable
from grader.store.tables import REVISION

if TYPE_CHECKING:
    from alembic.config import Config

_MIGRATION_LOCK = int.from_bytes(b"loadpath")
_alembic_in_use = threading.Lock()  # it keeps its state in module globals


def open_database(settings: Settings) -> Database:
    """The database, migrated. Raises SettingsError or StoreUnavailable, with one line for the operator."""
    database = Database(settings)
    try:
        _migrate(database)
    except (StoreUnavailable, exc.DBAPIError) as error:
        database.close()
        cause = getattr(error.__cause__, "orig", None) if isinstance(error, StoreUnavailable) else error.orig
        if cause is None:
            raise
        place = settings.sqlite_path if database.is_sqlite else "that LOADPATH_DATABASE_URL names"
        reason = str(cause).strip().partition("\n")[0]
        raise StoreUnavailable(f"Cannot open the database {place}: {reason}") from error
    return database


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    in_wheel = Path(__file__).with_name("migrations")
    folder = in_wheel if in_wheel.is_dir() else Path(__file__).parents[2] / "migrations"
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def _migrate(database: Database) -> None:
    with database.reading() as connection:
        if _revision(connection) == REVISION:
            return
    # Imported late: most starts have nothing to migrate.
    from alembic import command
    from alembic.script import ScriptDirectory

    with _alembic_in_use, database.writing() as connection:
        if not database.is_sqlite:
            connection.execute(text("SET LOCAL lock_timeout = 0"))
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
        config, found = alembic_config(connection), _revision(connection)
        known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
        if found is not None and found not in known:
            raise StoreUnavailable(
                f"The database is from a newer release (schema {found}; this one knows {REVISION}). "
                "Upgrade Loadpath."
            )
        command.upgrade(config, "head")


def _revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(text("SELECT version_num FROM alembic_version"))  # type: ignore[no-any-return]
