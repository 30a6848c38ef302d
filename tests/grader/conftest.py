"""A fresh database for each test. With LOADPATH_TEST_DATABASE_URL set, each runs on PostgreSQL too."""

import os
import secrets
import shutil
from contextlib import closing, contextmanager
from dataclasses import replace

import pytest
from argon2 import PasswordHasher
from sqlalchemy import make_url

from grader.courses import open_site
from grader.settings import Settings
from grader.store import open_database
from tests.grader.classroom import Classroom, Clock, Templates

POSTGRESQL_URL = os.environ.get("LOADPATH_TEST_DATABASE_URL")
CHEAP_HASHER = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)


@contextmanager
def _postgresql_database(home, copy_of=None):
    import psycopg

    name, server = (
        f"loadpath_test_{secrets.token_hex(6)}",
        make_url(POSTGRESQL_URL).set(drivername="postgresql"),
    )
    source = make_url(copy_of.postgresql_url).database if copy_of else "template0"
    with psycopg.connect(server.render_as_string(hide_password=False), autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {source} ENCODING 'UTF8'")
        yield Settings(home, server.set(database=name).render_as_string(hide_password=False))
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def _new_database(engine, home, copy_of=None):
    if engine == "postgresql":
        with _postgresql_database(home, copy_of) as settings:
            yield settings
    else:
        if copy_of:
            shutil.copytree(copy_of.home, home)
        yield Settings(home)


@pytest.fixture(scope="session", params=["sqlite", "postgresql"] if POSTGRESQL_URL else ["sqlite"])
def database_engine(request):
    return request.param


@pytest.fixture(scope="session")
def _migrated(database_engine, tmp_path_factory):
    with _new_database(database_engine, tmp_path_factory.mktemp("migrated")) as settings:
        open_database(settings).close()
        yield settings


@pytest.fixture
def unmigrated_settings(database_engine, tmp_path):
    """Settings for a database with no tables."""
    with _new_database(database_engine, tmp_path / "unmigrated") as settings:
        yield settings


@pytest.fixture
def site_settings(database_engine, _migrated, tmp_path):
    """Settings for a migrated database with no rows."""
    with _new_database(database_engine, tmp_path / "home", _migrated) as settings:
        yield settings


@pytest.fixture
def clock():
    """The site's clock. It stands still until it is `set`, or told to `advance`."""
    return Clock()


@pytest.fixture
def site(site_settings, clock):
    with closing(open_site(site_settings)) as opened:
        yield replace(opened, now=clock, hasher=CHEAP_HASHER)


@pytest.fixture
def other_node(site, clock):
    """The same site, as a second process would open it."""
    with closing(open_site(site.settings)) as opened:
        yield replace(opened, now=clock, hasher=CHEAP_HASHER)


@pytest.fixture
def own_templates(tmp_path, monkeypatch):
    """Small templates in LOADPATH_TEMPLATES, which a test can `edit`."""
    return Templates(tmp_path, monkeypatch)


@pytest.fixture
def room(site, own_templates):
    """A course with its instructor, and short ways to add people and quizzes."""
    return Classroom.set_up(site)
