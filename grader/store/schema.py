"""Open a database, and migrate it to this release's schema."""

import threading
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, exc, inspect, text

from grader.settings import Settings
from grader.store.database import Database, StoreUnavailable, reason_for
from grader.store.tables import REVISION

if TYPE_CHECKING:
    from alembic.config import Config

_MIGRATION_LOCK = int.from_bytes(b"loadpath")
_alembic_in_use = threading.Lock()  # it keeps its state in module globals


def open_database(settings: Settings) -> Database:
    """The database, migrated. Raises SettingsError or StoreUnavailable, with one line for the operator."""
    database = Database(settings)
    try:
        with database.reading() as connection:
            is_current = revision_of(connection) == REVISION
        if not is_current:
            with database.rebuilding() as connection:
                migrate(connection)
    except (StoreUnavailable, exc.DBAPIError) as error:
        database.close()
        if (reason := reason_for(error)) is None:
            raise
        place = settings.sqlite_path if database.is_sqlite else "that LOADPATH_DATABASE_URL names"
        raise StoreUnavailable(f"Cannot open the database {place}: {reason}") from error
    return database


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    in_wheel = Path(__file__).with_name("migrations")
    folder = in_wheel if in_wheel.is_dir() else Path(__file__).parents[2] / "migrations"
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def migrate(connection: Connection, revision: str = "head") -> None:
    """Inside `Database.rebuilding`. Of several nodes, the first does the work while the others wait."""
    # Imported late: most starts have nothing to migrate.
    from alembic import command

    with _alembic_in_use:
        if connection.dialect.name == "postgresql":
            connection.execute(text("SET LOCAL lock_timeout = 0"))
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
        refuse_newer(connection, "The database")
        command.upgrade(alembic_config(connection), revision)


def refuse_missing(settings: Settings) -> None:
    """For commands that need existing data: opening an SQLite database would create it."""
    if settings.postgresql_url is None and not settings.sqlite_path.exists():
        raise StoreUnavailable(
            f"There is no data in {settings.home}. Set LOADPATH_HOME as the server has it."
        )


def refuse_newer(connection: Connection, name: str) -> None:
    from alembic.script import ScriptDirectory

    scripts, found = ScriptDirectory.from_config(alembic_config(connection)), revision_of(connection)
    if found is not None and found not in {script.revision for script in scripts.walk_revisions()}:
        raise StoreUnavailable(
            f"{name} is from a newer release (schema {found}; this one knows {REVISION}). Upgrade Loadpath."
        )


def revision_of(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(text("SELECT version_num FROM alembic_version"))  # type: ignore[no-any-return]
