"""The worker's loop: one job at a time. For more at once, run more workers."""

import threading
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import chain

from grader.courses import Site, StoreUnavailable
from grader.courses.delivery.exams import collect_ahead
from grader.courses.delivery.issuing_ahead import issue_ahead
from grader.courses.paper import print_runs
from grader.jobs.exporting import remove_abandoned_folders, run_job
from grader.jobs.queue import Queue

_POLL, _SWEEP, _COLLECT = 0.25, 5.0, 60.0  # seconds


def work(site: Site, stopping: threading.Event) -> None:
    """Until `stopping` is set. A job in hand is then queued again, for whichever worker comes next."""
    remove_abandoned_folders()
    next_sweep = next_collection = 0.0
    chore: Iterator[bool] | None = None  # done a step at a time, whenever no job is waiting
    with closing(Queue(site, lambda job_id: run_job(site, job_id, stopping))) as queue:
        while not stopping.is_set():
            if time.monotonic() >= next_sweep:
                # This needs no queue, so jobs are done even while that is broken.
                with suppress(StoreUnavailable):
                    if job_id := print_runs.sweep(site):
                        run_job(site, job_id, stopping)
                if chore is None:
                    chore = issue_ahead(site)
                    if time.monotonic() >= next_collection:
                        chore = chain(chore, collect_ahead(site))
                        next_collection = time.monotonic() + _COLLECT
                next_sweep = time.monotonic() + _SWEEP
            elif not queue.run_next() and not (chore and next(chore, False)):
                chore = None
                stopping.wait(_POLL)
