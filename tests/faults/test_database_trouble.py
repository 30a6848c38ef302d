"""With the database locked, restarted or out of space, a student is told, and keeps what they typed."""

import errno
import subprocess
from contextlib import ExitStack, contextmanager

import pytest
from sqlalchemy import select, text

from grader.courses import Schedule
from grader.settings import Settings
from grader.store.tables import attempts
from tests.deploy.cluster import throwaway_cluster, unprivileged_folder
from tests.faults.browser import boxes, question_of
from tests.grader.classroom import RIGHT
from tests.grader.web.client import forms, words

BUSY = "The database is busy or unavailable just now."


def _answer_through(trouble, message, room, node):
    quiz, ada = room.quiz(schedule=Schedule()), room.add("Ada")
    browser = node.browser_of(ada)
    page = browser.get(question_of(quiz))
    with trouble:
        held = browser.submit(page, boxes(RIGHT))
    assert held.status == 503 and message in words(held) and "What you typed is still here." in words(held)
    assert boxes(RIGHT).items() <= forms(held)[-1].fields.to_dict().items()
    assert browser.submit(held).status == 303
    assert room.grade(ada, quiz) == 10
    assert [part.tries_used for part in room.work(ada, quiz).result.parts] == [1, 1]


def test_locked(room, start):
    @contextmanager
    def locked():
        with room.site.database.writing() as connection:
            connection.execute(select(attempts).with_for_update())
            yield

    _answer_through(locked(), BUSY, room, *start(patience=1))


@pytest.mark.parametrize("engine", ["postgresql"])  # SQLite has no server
class TestRestarted:
    @pytest.fixture
    def cluster(self):
        with throwaway_cluster() as cluster:
            yield cluster

    @pytest.fixture
    def settings(self, engine, cluster, tmp_path):
        return Settings(tmp_path, cluster.url)

    def test_the_same_server_carries_on(self, room, start, cluster):
        @contextmanager
        def down():
            cluster.stop()
            yield
            cluster.start()

        _answer_through(down(), BUSY, room, *start())


class TestOutOfSpace:
    @pytest.fixture
    def disk(self, engine):
        with unprivileged_folder() as folder:
            mount = ["mount", "-t", "tmpfs", "-o", "size=100m", "tmpfs", folder]
            if subprocess.run(mount, capture_output=True).returncode:
                pytest.skip("Mounting a small disk needs root, on Linux.")
            try:
                yield folder
            finally:
                subprocess.run(["umount", "--lazy", folder], check=True)

    @pytest.fixture
    def settings(self, engine, disk):
        with ExitStack() as stack:
            url = stack.enter_context(throwaway_cluster(disk)).url if engine == "postgresql" else None
            yield Settings(disk / "home", url)

    def test_the_same_server_carries_on(self, room, start, disk):
        @contextmanager
        def full():
            if room.site.database.is_sqlite:
                with room.site.database.engine.connect() as connection:
                    connection.execute(text("PRAGMA wal_checkpoint(TRUNCATE)"))  # leave the log no room
            with (disk / "filler").open("wb", buffering=0) as filler, pytest.raises(OSError) as refusal:
                for _ in range(200):
                    filler.write(bytes(2**20))
            assert refusal.value.errno == errno.ENOSPC
            yield
            (disk / "filler").unlink()

        _answer_through(full(), "The server is out of space, so this was not saved.", room, *start())
