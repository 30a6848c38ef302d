"""With the database locked, down, frozen or full, a student is told, and keeps what they typed."""

import errno
import os
import subprocess
import threading
from contextlib import ExitStack, closing, contextmanager

import pytest
from sqlalchemy import select, text

from grader.courses import Schedule
from grader.jobs.queue import Queue
from grader.settings import Settings
from grader.store import Database, StoreUnavailable
from grader.store.tables import attempts
from grader.web import create_app
from tests.deploy.cluster import cannot_run, throwaway_cluster, unprivileged_folder, wait_until
from tests.faults.browser import Browser, boxes, question_of
from tests.grader.classroom import RIGHT, together
from tests.grader.web.client import forms, words

BUSY = "The database is busy or unavailable just now."


def _answer_through(trouble, message, room, node):
    quiz, ada = room.quiz(schedule=Schedule()), room.add("Ada")
    browser = node.browser_of(ada)
    page = browser.get(question_of(quiz))
    with trouble:
        refused = browser.submit(page, boxes(RIGHT))
    assert (
        refused.status == 503
        and message in words(refused)
        and "What you typed is still here." in words(refused)
    )
    assert boxes(RIGHT).items() <= forms(refused)[-1].fields.to_dict().items()
    assert browser.submit(refused).status == 303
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
class TestServerGone:
    @pytest.fixture
    def cluster(self):
        with throwaway_cluster() as cluster:
            yield cluster

    @pytest.fixture
    def settings(self, engine, cluster, tmp_path):
        return Settings(tmp_path, cluster.url)

    def test_restarted(self, room, start, cluster):
        @contextmanager
        def down():
            cluster.stop()
            yield
            cluster.start()

        _answer_through(down(), BUSY, room, *start())

    def test_frozen(self, room, start, cluster):
        [node] = start(patience=1)

        @contextmanager
        def frozen():
            with cluster.frozen():
                yield
            wait_until(lambda: Browser(node.port).get("/healthz").status == 200)

        _answer_through(frozen(), BUSY, room, node)

    def test_health_checks_of_a_frozen_database_share_one_thread(self, room, cluster):
        app = create_app(room.site)

        def health():
            return app.test_client().get("/healthz").status_code

        assert health() == 200
        before = set(threading.enumerate())
        with cluster.frozen():
            assert together(*[health] * 10) + [health() for _ in range(10)] == [503] * 20
            assert len(set(threading.enumerate()) - before) == 1
        wait_until(lambda: health() == 200)

    def test_nothing_waits_for_ever_on_a_frozen_database(self, room, cluster):
        with (
            closing(Database(room.site.settings, patience=1)) as database,
            closing(Queue(room.site)) as queue,
        ):
            queue.send(1)

            def write():
                with database.writing() as connection:
                    connection.execute(select(attempts))

            with ExitStack() as thaw:
                with pytest.raises(StoreUnavailable), database.reading() as connection:
                    thaw.enter_context(cluster.frozen())
                    connection.execute(select(attempts))
                *refusals, found = together(*[write] * 8, queue.run_next)
                assert not found and all(isinstance(one, StoreUnavailable) for one in refusals)
                # None tried to connect, and so none blocked its thread for as long as that takes to fail.
                assert all(one.__cause__ is None for one in refusals)
            wait_until(lambda: together(write) == [None])


class TestOutOfSpace:
    @pytest.fixture
    def disk(self, engine):
        sudo = ["sudo", "-n"] if os.environ.get("CI") and os.geteuid() != 0 else []
        with unprivileged_folder() as folder:
            mount = [*sudo, "mount", "-t", "tmpfs", "-o", "size=100m", "tmpfs", folder]
            if subprocess.run(mount, capture_output=True).returncode:
                cannot_run("Mounting a small disk needs root, on Linux.")
            try:
                yield folder
            finally:
                subprocess.run([*sudo, "umount", "--lazy", folder], check=True)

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
