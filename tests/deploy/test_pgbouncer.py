"""PostgreSQL behind PgBouncer, which lends a server connection for one transaction at a time."""

import subprocess
from contextlib import closing, contextmanager
from dataclasses import replace

import psycopg
import pytest
from psycopg.conninfo import conninfo_to_dict
from sqlalchemy import select, text, update

from grader.courses import Schedule, open_site
from grader.jobs.queue import Queue
from grader.store import Database, StoreUnavailable
from grader.store.backup import BackupError, back_up, restore
from grader.store.tables import installation
from tests.deploy.cluster import answers, free_ports, program, unprivileged, unprivileged_folder, wait_until
from tests.grader.classroom import RIGHT, Classroom, together
from tests.grader.conftest import CHEAP_HASHER

SERVER_CONNECTIONS = 3


@contextmanager
def _pgbouncer(url):
    """It hands out its connections in turn, so that a client never has the same one twice running."""
    command, [port] = program("pgbouncer", "/usr/sbin"), free_ports(1)
    target = " ".join(f"{name}={value}" for name, value in conninfo_to_dict(url).items())
    pooled = f"postgresql://anybody@127.0.0.1:{port}/loadpath"
    with unprivileged_folder() as folder, (folder / "log").open("w") as log:
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\nloadpath = {target}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = any\n"
            f"pool_mode = transaction\ndefault_pool_size = {SERVER_CONNECTIONS}\nserver_round_robin = 1\n"
        )
        with subprocess.Popen(
            [command, "pgbouncer.ini"], cwd=folder, stderr=log, **unprivileged()
        ) as process:
            try:
                wait_until(lambda: answers(pooled), (folder / "log").read_text)
                _on_each_server_connection(pooled, "SELECT 1")
                yield pooled
            finally:
                process.kill()


def _on_each_server_connection(url, query):
    clients = [psycopg.connect(url) for _ in range(SERVER_CONNECTIONS)]
    found = [client.execute(query).fetchone()[0] for client in clients]
    for client in clients:
        client.rollback()
        client.close()
    return found


@pytest.fixture
def pooled(empty_database):
    settings = empty_database("postgresql")
    with _pgbouncer(settings.postgresql_url) as url:
        yield replace(settings, postgresql_url=url)


@pytest.fixture
def room(pooled, own_templates):
    with closing(open_site(pooled)) as site:
        yield Classroom.set_up(replace(site, hasher=CHEAP_HASHER))


def test_a_class_is_marked_and_backed_up(room, pooled, tmp_path):
    quiz, students = room.quiz(schedule=Schedule()), [room.add(f"s{number}") for number in range(8)]
    together(*(lambda one=one: room.submit(one, quiz, RIGHT) for one in students))
    assert [room.grade(one, quiz) for one in students] == [10] * 8
    assert back_up(pooled, tmp_path / "backup")["submissions"] == 8


def test_nodes_that_start_together_migrate_once_and_leave_no_state(pooled):
    sites = together(*[lambda: open_site(pooled)] * 2)
    assert sites[0].secret == sites[1].secret
    for site in sites:
        site.close()
    for query in (
        "SELECT count(*) FROM pg_settings WHERE name = 'lock_timeout' AND source = 'session'",
        "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()",
    ):
        assert _on_each_server_connection(pooled.postgresql_url, query) == [0] * SERVER_CONNECTIONS


def test_every_transaction_gives_up_on_a_lock(room, pooled):
    with closing(Database(pooled, patience=0.05)) as impatient:
        for transaction in [impatient.reading, impatient.writing] * SERVER_CONNECTIONS:
            with transaction() as connection:
                assert connection.scalar(text("SHOW lock_timeout")) == "50ms"
        with room.site.database.writing() as holder:
            holder.execute(select(installation).with_for_update())
            with pytest.raises(StoreUnavailable), impatient.writing() as connection:
                connection.execute(update(installation).values(secret="mine"))


def test_the_job_queue_loses_no_message(room):
    done = []
    with closing(Queue(room.site, done.append)) as queue:
        for job_id in range(12):
            queue.send(job_id)
        while queue.run_next():
            pass
    assert done == list(range(12))


def test_restore_refuses_a_pooler_since_it_hides_running_nodes(room, pooled, tmp_path):
    back_up(pooled, tmp_path / "backup")
    with (tmp_path / "backup").open("rb") as file, pytest.raises(BackupError, match="pooler"):
        restore(pooled, file, replace=True)
