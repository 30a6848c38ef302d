"""The queue, and workers that are real processes."""

import gc
import os
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from sqlalchemy import update

from grader.courses import NotFound
from grader.courses.paper import papers, print_jobs
from grader.jobs.queue import Queue, announce
from grader.jobs.supervision import supervised
from grader.settings import Settings
from grader.store import tables
from tests.grader.jobs.running import downloaded, ordered
from tests.grader.printing.reading import page_texts

posix = pytest.mark.skipif(os.name == "nt", reason="It sends POSIX signals.")

#: After its first few draws, a process waits for as long as the file HOLD exists.
_HELD_SQUARE = """
import itertools, os, time
_drawn = itertools.count()

def _square(q):
    is_later = next(_drawn) > 10
    while is_later and os.path.exists(os.environ.get("HOLD", "")):
        time.sleep(0.05)
"""


def until(condition):
    give_up = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < give_up
        time.sleep(0.05)
    return found


@contextmanager
def worker(settings, *arguments, **environment):
    data = {"LOADPATH_HOME": str(settings.home), "LOADPATH_DATABASE_URL": settings.postgresql_url or ""}
    command = [sys.executable, "-m", "grader.cli", "worker", *arguments]
    with subprocess.Popen(command, env=os.environ | data | environment, stdin=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_message_reaches_one_worker_on_another_node(site, other_node):
    got = []
    announce(site, 7)
    with closing(Queue(other_node, got.append)) as queue:
        assert (queue.run_next(), queue.run_next(), got) == (True, False, [7])


def test_a_message_from_another_installation_is_not_opened(site):
    got = []
    announce(replace(site, secret="another"), 7)
    announce(site, 8)
    with closing(Queue(site, got.append)) as queue:
        assert (queue.run_next(), queue.run_next(), got) == (False, True, [8])


# huey does not close a connection whose first statement fails.
@pytest.mark.filterwarnings("ignore:unclosed database:ResourceWarning")
def test_a_broken_queue_is_reported_once_and_raises_nothing(site, tmp_path, caplog):
    (tmp_path / "queue.db").write_text("lecture notes " * 100)
    broken, got = replace(site, settings=Settings(tmp_path)), []
    with closing(Queue(broken, got.append)) as queue:
        queue.send(7)
        assert not queue.run_next()
    assert got == [] and caplog.text.count("The job queue failed") == 1
    caplog.clear()  # its records may refer to those connections
    gc.collect()


@posix
def test_a_job_outlives_a_lost_message_and_a_killed_worker(room, site, clock, own_templates, tmp_path):
    def job():
        clock.set(datetime.now(UTC))
        return print_jobs.get_print(site, room.instructor, job_id)

    own_templates.edit("def _square(q):\n", _HELD_SQUARE)
    exam, hold = room.quiz("exam", ["square.1"]), tmp_path / "hold"
    hold.touch()
    clock.set(datetime.now(UTC))
    job_id = ordered(room, exam, versions=26)  # and never announced

    with worker(site.settings, HOLD=str(hold), TMPDIR=str(tmp_path)) as process:
        until(lambda: job().done)
        assert os.getpriority(os.PRIO_PROCESS, process.pid) >= 10
        process.send_signal(signal.SIGKILL)
        process.wait()
    assert job().state == "running" and 0 < job().done < 26
    with pytest.raises(NotFound):
        downloaded(room, job_id, "papers.pdf")
    assert not list(tmp_path.glob("loadpath-export-*/*"))

    with site.database.writing() as connection:  # in place of waiting that long
        connection.execute(update(tables.print_jobs).values(updated_at=clock() - print_jobs.LOST_AFTER))
    with worker(site.settings, "--attached") as process:
        until(lambda: job().is_finished)
        process.stdin.close()  # as when the server is killed
        assert process.wait(60) == 0
    assert (job().state, job().is_retry) == ("done", True)
    pages = page_texts(downloaded(room, job_id, "papers.pdf"))
    codes = [paper.code for paper in papers.list_papers(site, room.instructor, exam.id)]
    assert len(pages) == 26 and all(code in page for code, page in zip(codes, pages, strict=True))


@posix
def test_a_supervised_process_is_replaced_when_it_dies_and_ended_with_its_server(tmp_path):
    def started():
        return [int(path.stem) for path in tmp_path.glob("*.pid")]

    child = "import os; open(f'{os.environ[\"LOADPATH_HOME\"]}/{os.getpid()}.pid', 'w').close(); input()"
    with supervised([sys.executable, "-c", child], Settings(tmp_path)):
        [first] = until(started)
        os.kill(first, signal.SIGKILL)
        [second] = until(lambda: set(started()) - {first})
    with pytest.raises(ProcessLookupError):
        os.kill(second, 0)
