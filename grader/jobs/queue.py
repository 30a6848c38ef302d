"""The huey queue. A message only wakes a worker: one that is lost delays its job until the next sweep."""

import logging
from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import Any, Literal

from huey import PostgresHuey, SqliteHuey
from huey.serializer import SignedSerializer

from grader.courses import Site

_TIMEOUT = 5  # seconds

_log = logging.getLogger(__name__)


class Queue:
    """For one thread. It connects when it is first used, and again after any failure."""

    def __init__(self, site: Site, print_job: Callable[[int], None] = lambda job_id: None) -> None:
        self._state: Literal["new", "working", "failing"] = "new"
        # Messages are pickles, so only those that this installation signed are opened.
        serializer = SignedSerializer(site.derive("jobs"))
        common = {"results": False, "create_tables": False, "serializer": serializer}
        if url := site.settings.postgresql_url:
            from grader.store.postgresql import BoundedConnection

            address = url.replace("+psycopg://", "://", 1)
            connect = partial(BoundedConnection.open, _TIMEOUT, address, connect_timeout=_TIMEOUT)
            # Not blocking, which would need LISTEN: a pooler cannot carry that.
            self._huey = PostgresHuey("loadpath", connection=connect, blocking=False, **common)
        else:
            file = str(site.settings.home / "queue.db")
            self._huey = SqliteHuey("loadpath", filename=file, timeout=_TIMEOUT, **common)

        @self._huey.task(name="print")  # type: ignore[untyped-decorator]
        def task(job_id: int) -> None:
            print_job(job_id)

        self._task = task

    def send(self, job_id: int) -> None:
        self._guarded(lambda: self._task(job_id))

    def run_next(self) -> bool:
        """False if no message was waiting."""
        if task := self._guarded(self._huey.dequeue):
            self._guarded(lambda: self._huey.execute(task))
        return task is not None

    def close(self) -> None:
        self._huey.storage.close()

    def _guarded(self, use: Callable[[], Any]) -> Any:
        """Call `use`. If the queue fails, log that once and return None."""
        try:
            if self._state != "working":
                self._huey.storage.initialize_schema()
            result, self._state = use(), "working"
        except Exception as error:  # sqlite3, psycopg and the serializer share no narrower class
            if self._state != "failing":
                _log.warning("The job queue failed: %s", " ".join(str(error).split()))
            result, self._state = None, "failing"
            self.close()
        return result


def announce(site: Site, job_id: int) -> None:
    """Wake a worker for a job from `print_jobs.order_print`."""
    with closing(Queue(site)) as queue:
        queue.send(job_id)
