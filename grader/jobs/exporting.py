"""One run of a print job: stored papers in, stored files out."""

import logging
import shutil
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader import printing
from grader.courses import CourseError, Right, Site, StoreUnavailable, quizzes
from grader.courses.paper import papers, print_runs
from grader.courses.paper.print_jobs import edition_of
from grader.courses.paper.print_runs import Run, Superseded
from grader.quiz import QuizError
from problem_bank.authoring import TemplateError

_PULSE = 1.0  # seconds
_FOLDER_PREFIX = "loadpath-export-"
_DAY = 24 * 3600

_log = logging.getLogger(__name__)


class _Stopping(Exception):
    pass


def run_job(site: Site, job_id: int, stopping: threading.Event) -> None:
    """Whatever cannot be recorded here leaves a running job that nobody touches, which a sweep takes back."""
    with suppress(Superseded, StoreUnavailable):
        if (run := print_runs.claim(site, job_id)) is None:
            return
        try:
            _export(run, stopping)
        except Superseded:
            _log.info("Export %s was cancelled, or taken over.", job_id)
        except _Stopping:
            run.hand_back()
        except (papers.QuizEdited, StoreUnavailable) as error:
            run.retry(str(error))
        except (CourseError, printing.PrintError, QuizError, TemplateError) as error:
            run.fail(str(error))
        except Exception:
            _log.exception("Export %s failed.", job_id)
            run.fail(f"The export met a fault. The server's log tells why, under export {job_id}.")


def remove_abandoned_folders() -> None:
    """Those of killed workers. Another worker on this machine may be using a recent one."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_FOLDER_PREFIX}*"):
        with suppress(OSError):
            if folder.stat().st_mtime < time.time() - _DAY:
                shutil.rmtree(folder)


def _export(run: Run, stopping: threading.Event) -> None:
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
        with _Pulse(run, stopping).beating() as pulse:
            options = printing.Options(**order.layout)
            made = printing.export(
                quiz.in_force, map(to_print, stored), options, Path(folder), pulse.progress
            )
        sizes = {}
        for path in made.files:
            with path.open("rb") as file:
                sizes[path.name] = run.store(path.name, file)
    run.finish(sizes, made.papers, made.pages, made.warnings)
    _log.info("Export %s is done: %s papers.", run.job_id, made.papers)


class _Pulse:
    """Reports from a thread of its own, since writing out a large PDF is one long step."""

    def __init__(self, run: Run, stopping: threading.Event) -> None:
        self._run, self._stopping = run, stopping
        self._done, self._is_superseded = 0, False
        self._ended = threading.Event()

    def progress(self, done: int) -> None:
        self._done = done
        if self._is_superseded:
            raise Superseded
        if self._stopping.is_set():
            raise _Stopping

    @contextmanager
    def beating(self) -> Iterator["_Pulse"]:
        thread = threading.Thread(target=self._beat, name="pulse")
        thread.start()
        try:
            yield self
        finally:
            self._ended.set()
            thread.join()

    def _beat(self) -> None:
        try:
            while not self._ended.wait(_PULSE):
                with suppress(StoreUnavailable):
                    self._run.touch(done=self._done)
        except Superseded:
            self._is_superseded = True
