import subprocess
import sys
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import text

from grader.settings import Settings
from grader.store import StoreUnavailable, open_database
from grader.store.schema import alembic_config
from grader.store.tables import REVISION, metadata

_START_A_NODE = """
import sys
from pathlib import Path
import alembic.command
from grader.settings import Settings
from grader.store import open_database
print("ready", flush=True)
input()
open_database(Settings(Path(sys.argv[1]), sys.argv[2] or None))
"""


def test_the_migrations_give_the_tables(site):
    with site.database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"compare_server_default": True})
        assert compare_metadata(context, metadata) == []
        assert ScriptDirectory.from_config(alembic_config(connection)).get_current_head() == REVISION


def test_two_processes_that_start_together_migrate_once(unmigrated_settings):
    settings = unmigrated_settings
    command = [sys.executable, "-c", _START_A_NODE, settings.home, settings.postgresql_url or ""]
    nodes = [
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) for _ in "ab"
    ]
    for node in nodes:
        node.stdout.readline()
    for node in nodes:
        node.stdin.write(b"\n")
    for node in nodes:
        node.communicate()
    assert [node.returncode for node in nodes] == [0, 0]
    with closing(open_database(settings)) as database, database.reading() as connection:
        assert connection.scalars(text("SELECT version_num FROM alembic_version")).all() == [REVISION]


def test_a_database_from_a_newer_release_is_refused(site):
    with site.database.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(StoreUnavailable, match="newer release"):
        open_database(site.settings)


def test_a_file_that_is_no_database_is_named(tmp_path):
    Settings(tmp_path).sqlite_path.write_text("lecture notes " * 100)
    with pytest.raises(StoreUnavailable, match=r"loadpath\.db: file is not a database"):
        open_database(Settings(tmp_path))


def test_a_home_that_is_a_file_is_named(tmp_path):
    (tmp_path / "home").touch()
    with pytest.raises(StoreUnavailable, match="Cannot use the data folder"):
        open_database(Settings(tmp_path / "home"))
