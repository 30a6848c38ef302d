"""Run a print job: typeset its stored papers, and store the files."""

import logging
import shutil
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader import printing
from grader.courses import CourseError, Right, Site, StoreUnavailable, quizzes
from grader.courses.paper import papers, print_runs
from grader.courses.paper.print_jobs import edition_of
from grader.courses.paper.print_runs import Run, Superseded
from grader.quiz import QuizError
from problem_bank.authoring import TemplateError

_HEARTBEAT = 1.0  # seconds
_FOLDER_PREFIX = "loadpath-export-"
_DAY = 24 * 3600

_log = logging.getLogger(__name__)


class _Stopping(Exception):
    """The worker was told to stop."""


def run_job(site: Site, job_id: int, stopping: threading.Event) -> None:
    """Claim the job and run it. If its outcome cannot be stored, `print_runs.sweep` queues it again later."""
    with suppress(Superseded, StoreUnavailable):
        if (run := print_runs.claim(site, job_id)) is None:
            return
        try:
            _print(run, stopping)
        except Superseded:
            _log.info("Print job %s was cancelled, or taken over.", job_id)
        except _Stopping:
            run.hand_back()
        except (papers.QuizEdited, StoreUnavailable) as error:
            run.retry(str(error))
        except (CourseError, printing.PrintError, QuizError, TemplateError) as error:
            run.fail(str(error))
        except Exception:
            _log.exception("Print job %s failed.", job_id)
            run.fail(f"Printing met a fault. The server's log tells why, under print job {job_id}.")


def remove_abandoned_folders() -> None:
    """Remove what killed workers left. A recent folder stays, since another worker may be using it."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_FOLDER_PREFIX}*"):
        with suppress(OSError):
            if folder.stat().st_mtime < time.time() - _DAY:
                shutil.rmtree(folder)


def _print(run: Run, stopping: threading.Event) -> None:
    site, user, order = run.site, run.user, run.order
    quiz = quizzes.get_quiz(site, user, run.quiz_id, Right.MARK)
    run.touch(edition=edition_of(quiz))
    if order.versions:
        stored = papers.version_papers(site, user, quiz.id, order.versions)
    else:
        stored = papers.student_papers(site, user, quiz.id, order.member_ids)

    def to_print(paper: papers.Paper) -> printing.Paper:
        if paper.quiz != quiz.in_force:
            raise papers.QuizEdited
        name, number = (paper.student.name, paper.student.student_id) if paper.student else ("", "")
        link = order.link + paper.code
        return printing.Paper(paper.code, paper.variants, paper.version or "", name, number or "", link)

    with tempfile.TemporaryDirectory(prefix=_FOLDER_PREFIX) as folder:
        with _heartbeat(run, stopping) as progress:
            options = printing.Options(**order.layout)
            made = printing.export(quiz.in_force, map(to_print, stored), options, folder, progress)
        sizes = {}
        for path in made.files:
            with path.open("rb") as file:
                sizes[path.name] = run.store(path.name, file)
    run.finish(sizes, made.papers, made.pages, made.warnings)
    _log.info("Print job %s is done: %s papers.", run.job_id, made.papers)


@contextmanager
def _heartbeat(run: Run, stopping: threading.Event) -> Iterator[Callable[[int], None]]:
    """Yield a `progress` callback. A thread records the count, since saving a large PDF is one long step."""
    done, ended, superseded = 0, threading.Event(), threading.Event()

    def progress(count: int) -> None:
        nonlocal done
        done = count
        if superseded.is_set():
            raise Superseded
        if stopping.is_set():
            raise _Stopping

    def beat() -> None:
        try:
            while not ended.wait(_HEARTBEAT):
                with suppress(StoreUnavailable):
                    run.touch(done=done)
        except Superseded:
            superseded.set()

    thread = threading.Thread(target=beat, name="heartbeat")
    thread.start()
    try:
        yield progress
    finally:
        ended.set()
        thread.join()
