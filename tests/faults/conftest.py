"""Real servers, each a process on loopback, on both databases. `room` is on the real clock."""

import os
import re
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import pytest

from grader.courses import open_site
from grader.store.database import PATIENCE
from tests.deploy.databases import ENGINES, empty_database, environment_for, postgresql_server  # noqa: F401
from tests.faults.browser import Browser
from tests.grader.classroom import Classroom
from tests.grader.conftest import CHEAP_HASHER, own_templates  # noqa: F401

ROOT = Path(__file__).parents[2]


@dataclass(frozen=True)
class Node:
    process: subprocess.Popen
    port: int

    def browser_of(self, someone):
        return Browser(self.port, {"loadpath-session": someone.session})


@pytest.fixture(params=ENGINES)
def engine(request):
    if os.name == "nt":
        pytest.skip("These tests send POSIX signals.")
    return request.param


@pytest.fixture
def settings(engine, empty_database):  # noqa: F811
    return empty_database(engine)


@pytest.fixture
def room(settings, own_templates):  # noqa: F811
    with closing(open_site(settings)) as site:
        yield Classroom.set_up(replace(site, hasher=CHEAP_HASHER))


@pytest.fixture
def start(settings, own_templates, tmp_path_factory):  # noqa: F811
    """`start(2)` starts two nodes at once. On PostgreSQL they share no folder."""

    @contextmanager
    def running(patience):
        own = replace(settings, home=tmp_path_factory.mktemp("node")) if settings.postgresql_url else settings
        command = [sys.executable, "-m", "tests.faults.node", str(patience)]
        environment = os.environ | environment_for(own)
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE) as process:
            try:
                yield process
            finally:
                process.kill()

    def start(count=1, patience=PATIENCE):
        processes = [started.enter_context(running(patience)) for _ in range(count)]
        return [Node(one, int(re.search(rb":(\d+)$", one.stdout.readline())[1])) for one in processes]

    with ExitStack() as started:
        yield start
