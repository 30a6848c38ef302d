"""Fixtures for tests that always want both databases. Import them all."""

import os
import secrets
from contextlib import ExitStack, contextmanager

import psycopg
import pytest
from sqlalchemy import make_url

from grader.settings import Settings
from tests.deploy.cluster import throwaway_cluster

ENGINES = ("sqlite", "postgresql")


@pytest.fixture(scope="session")
def postgresql_server():
    if url := os.environ.get("LOADPATH_TEST_DATABASE_URL"):
        yield url
    else:
        with throwaway_cluster() as cluster:
            yield cluster.url


@pytest.fixture
def empty_database(request, tmp_path_factory):
    """`empty_database(engine)` gives the settings of a new one, with no tables."""

    def new(engine):
        home = tmp_path_factory.mktemp("home")
        if engine == "sqlite":
            return Settings(home)
        return Settings(home, made.enter_context(_database_on(request.getfixturevalue("postgresql_server"))))

    with ExitStack() as made:
        yield new


def environment_for(settings):
    return {"LOADPATH_HOME": str(settings.home), "LOADPATH_DATABASE_URL": settings.postgresql_url or ""}


@contextmanager
def _database_on(url):
    name, server = f"loadpath_test_{secrets.token_hex(6)}", make_url(url).set(drivername="postgresql")
    with psycopg.connect(server.render_as_string(hide_password=False), autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
        yield server.set(database=name).render_as_string(hide_password=False)
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
