"""The worker's loop: one job at a time. For more at once, run more workers."""

import threading
import time
from collections.abc import Iterator
from contextlib import closing, suppress

from grader.courses import Site, StoreUnavailable
from grader.courses.issuing_ahead import issue_ahead
from grader.courses.on_paper import print_runs
from grader.jobs.exporting import remove_abandoned_folders, run_job
from grader.jobs.queue import Queue

_POLL, _SWEEP = 0.25, 5.0  # seconds


def work(site: Site, stopping: threading.Event) -> None:
    """Until `stopping` is set. A job in hand is then queued again, for whichever worker comes next."""
    remove_abandoned_folders()
    next_sweep = 0.0
    issuing: Iterator[bool] | None = None
    with closing(Queue(site, lambda job_id: run_job(site, job_id, stopping))) as queue:
        while not stopping.is_set():
            if time.monotonic() >= next_sweep:
                # This needs no queue, so jobs are done even while that is broken.
                with suppress(StoreUnavailable):
                    if job_id := print_runs.sweep(site):
                        run_job(site, job_id, stopping)
                issuing = issuing or issue_ahead(site)
                next_sweep = time.monotonic() + _SWEEP
            elif not queue.run_next() and not (issuing and next(issuing, False)):
                issuing = None
                stopping.wait(_POLL)
