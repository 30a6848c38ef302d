"""A worker's side of a print job.

A run may write only while the row says "running" and bears its number. So a worker that was given up
for dead, or whose job was cancelled, can change nothing. Files are named in the row last of all.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any

from sqlalchemy import ColumnElement, Connection, delete, func, insert, select, update

from grader.courses.core.access import User, columns
from grader.courses.core.site import Site
from grader.courses.paper.print_jobs import KEPT_FOR, LOST_AFTER, PrintOrder
from grader.store.tables import exported_pieces, print_jobs, users

MAX_RUNS = 3
PIECE_BYTES = 512 * 1024

_GIVEN_UP = (
    f"The print job was interrupted {MAX_RUNS} times. The server may be short of memory: "
    "print fewer papers at once."
)
_job = print_jobs.c


class Superseded(Exception):
    """The job was cancelled, deleted or given to another worker."""


@dataclass(frozen=True)
class Run:
    """One worker's try at a print job. Every method raises Superseded if the job is no longer this run's."""

    site: Site
    job_id: int
    number: int
    user: User
    quiz_id: int
    order: PrintOrder

    def touch(self, **values: Any) -> None:
        """Show that the run is alive, and store any new values in the job's row."""
        with self.site.database.writing() as connection:
            self._touch(connection, **values)

    def store(self, name: str, file: IO[bytes]) -> int:
        """Store a file and return its size. It goes in pieces, so students' writes get in between them."""
        size = 0
        while piece := file.read(PIECE_BYTES):
            row = {"job_id": self.job_id, "name": name, "position": size, "content": piece}
            with self.site.database.writing() as connection:
                self._touch(connection)
                connection.execute(insert(exported_pieces), row)
            size += len(piece)
        return size

    def finish(self, files: Mapping[str, int], papers: int, pages: int, warnings: Sequence[str]) -> None:
        self.touch(state="done", files=files, done=papers, total=papers, pages=pages, messages=warnings)

    def fail(self, why: str) -> None:
        self.touch(state="failed", messages=[why])

    def retry(self, why: str) -> None:
        """Queue the job again, or fail it if that was its last run."""
        if self.number < MAX_RUNS:
            self.touch(state="queued", done=0)
        else:
            self.fail(why)

    def hand_back(self) -> None:
        """Queue the job again, as if this run had never been."""
        self.touch(state="queued", done=0, runs=self.number - 1)

    def _touch(self, connection: Connection, **values: Any) -> None:
        own = update(print_jobs).filter_by(id=self.job_id, state="running", runs=self.number)
        if not connection.execute(own.values(updated_at=self.site.now(), **values)).rowcount:
            raise Superseded


def claim(site: Site, job_id: int) -> Run | None:
    """Start a run of the job. None unless it is queued, so a message that comes twice does no harm."""
    taken = update(print_jobs).filter_by(id=job_id, state="queued").returning(print_jobs)
    with site.database.writing() as connection:
        row = connection.execute(
            taken.values(state="running", runs=_job.runs + 1, updated_at=site.now())
        ).first()
        if row is None:
            return None
        connection.execute(delete(exported_pieces).filter_by(job_id=job_id))
        user = User(*connection.execute(select(*columns(users, User)).filter_by(id=row.user_id)).one())
    return Run(site, job_id, row.runs, user, row.quiz_id, PrintOrder(**row.options))


def sweep(site: Site) -> int | None:
    """Requeue the jobs of dead workers and delete expired ones. Returns the oldest queued job's id."""
    now = site.now()
    lost = (_job.state == "running") & (_job.updated_at < now - LOST_AFTER)
    expired = _job.updated_at <= now - KEPT_FOR
    _delete_pieces(site, expired | _job.state.in_(("failed", "cancelled")))
    if _oldest(site, lost | expired):
        with site.database.writing() as connection:
            connection.execute(delete(print_jobs).where(expired))
            retaken = update(print_jobs).where(lost).values(updated_at=now, done=0)
            connection.execute(retaken.where(_job.runs < MAX_RUNS).values(state="queued"))
            connection.execute(retaken.values(state="failed", messages=[_GIVEN_UP]))
    return _oldest(site, _job.state == "queued")


def _oldest(site: Site, where: ColumnElement[bool]) -> int | None:
    with site.database.reading() as connection:
        oldest: int | None = connection.scalar(select(func.min(_job.id)).where(where))
    return oldest


def _delete_pieces(site: Site, of_jobs: ColumnElement[bool]) -> None:
    keys = select(*exported_pieces.primary_key).join_from(exported_pieces, print_jobs).where(of_jobs)
    with site.database.reading() as connection:
        pieces = connection.execute(keys).all()
    for piece in pieces:
        with site.database.writing() as connection:
            connection.execute(delete(exported_pieces).filter_by(**piece._asdict()))
