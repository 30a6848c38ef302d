"""Print jobs, as staff see them: order one, watch it, cancel it, download its files.

The job's row is the truth. `print_runs` is the worker's side of it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import datetime, timedelta
from typing import Any, Literal

from sqlalchemy import Connection, Row, insert, select, update

from grader.courses.core.access import Right, User
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import NotFound, Refused
from grader.courses.core.inputs import digest
from grader.courses.core.site import Site
from grader.courses.paper.papers import chosen_students, printable, version_letters
from grader.courses.records.quiz_records import CourseQuiz, quiz_for, quiz_text
from grader.store.tables import exported_pieces, print_jobs, users

State = Literal["queued", "running", "done", "failed", "cancelled"]

UNFINISHED = ("queued", "running")
#: The codes outlast the files: printing again gives the same papers.
KEPT_FOR = timedelta(days=7)
#: A worker that has not touched its job for this long is taken to be dead.
LOST_AFTER = timedelta(seconds=45)
MAX_UNFINISHED = 3  # for one quiz

_JOBS = select(print_jobs, users.c.name.label("by")).join_from(print_jobs, users)


@dataclass(frozen=True, slots=True)
class PrintOrder:
    link: str  # a QR code holds this, followed by its paper's code
    versions: int | None = None  # None: a paper for each student
    member_ids: Sequence[int] | None = None  # None: the whole class
    layout: Mapping[str, Any] = field(default_factory=dict)  # keywords of `grader.printing.Options`


@dataclass(frozen=True, slots=True)
class PrintJob:
    id: int
    quiz_id: int
    by: str
    order: PrintOrder
    state: State
    done: int  # papers
    total: int
    pages: int
    files: Mapping[str, int]  # sizes in bytes, by name; empty unless it is done
    messages: Sequence[str]  # warnings, or why it failed
    created_at: datetime
    expires_at: datetime
    is_retry: bool
    is_unattended: bool  # it is unfinished, and no worker gives any sign of life
    is_outdated: bool  # the quiz was changed or regraded after the files were made

    @property
    def is_finished(self) -> bool:
        return self.state not in UNFINISHED


def order_print(site: Site, user: User, quiz_id: int, order: PrintOrder) -> int:
    """Queue a print job and return its id. Repeating an unfinished order returns the same job."""
    with site.database.writing() as connection:
        quiz_for(connection, user, quiz_id, Right.MARK, lock=True)
        quiz = printable(connection, user, quiz_id)
        total = _papers_in(connection, quiz, order)
        query = _JOBS.where(print_jobs.c.quiz_id == quiz_id, print_jobs.c.state.in_(UNFINISHED))
        unfinished = connection.execute(query).all()
        options = asdict(order) | {"member_ids": order.member_ids and list(order.member_ids)}
        if same := next((job for job in unfinished if job.options == options), None):
            return int(same.id)
        if len(unfinished) >= MAX_UNFINISHED:
            raise Refused(f"{len(unfinished)} print jobs of this quiz are unfinished. Wait, or cancel one.")
        detail = f"Printing of {total} {'version' if order.versions else 'paper'}{'s' * (total > 1)} ordered."
        Recorder(site, connection, user, quiz.course_id, quiz_id).add("paper", detail)
        row = {"quiz_id": quiz_id, "user_id": user.id, "options": options, "total": total}
        times = dict.fromkeys(("created_at", "updated_at"), site.now())
        return int(connection.scalar(insert(print_jobs).returning(print_jobs.c.id), row | times))


def list_prints(site: Site, user: User, quiz_id: int) -> list[PrintJob]:
    """The quiz's print jobs, newest first."""
    kept = _JOBS.where(print_jobs.c.quiz_id == quiz_id, print_jobs.c.updated_at > site.now() - KEPT_FOR)
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MARK)
        rows = connection.execute(kept.order_by(print_jobs.c.id.desc())).all()
        return [_job(site, connection, quiz, row) for row in rows]


def get_print(site: Site, user: User, job_id: int) -> PrintJob:
    with site.database.reading() as connection:
        row = connection.execute(_JOBS.where(print_jobs.c.id == job_id)).first()
        if row is None or row.updated_at <= site.now() - KEPT_FOR:
            raise NotFound("print job")
        try:
            quiz, _ = quiz_for(connection, user, row.quiz_id, Right.MARK)
        except NotFound:
            raise NotFound("print job") from None
        return _job(site, connection, quiz, row)


def cancel_print(site: Site, user: User, job_id: int) -> None:
    """Cancel a print job, unless it has finished meanwhile."""
    get_print(site, user, job_id)
    unfinished = update(print_jobs).where(print_jobs.c.id == job_id, print_jobs.c.state.in_(UNFINISHED))
    with site.database.writing() as connection:
        connection.execute(unfinished.values(state="cancelled", updated_at=site.now()))


def printed_file(site: Site, user: User, job_id: int, name: str) -> tuple[int, Iterator[bytes]]:
    """A file's size and its content, in pieces. No transaction stays open while the reader is slow."""
    size = get_print(site, user, job_id).files.get(name)
    if size is None:
        raise NotFound("file")

    def pieces() -> Iterator[bytes]:
        position = 0
        while position < size:
            with site.database.reading() as connection:
                query = select(exported_pieces.c.content).filter_by(job_id=job_id, name=name)
                piece = connection.scalar(query.filter_by(position=position))
            if piece is None:  # deleted meanwhile: the download must fail, and not just end
                raise NotFound("file")
            position += len(piece)
            yield piece

    return size, pieces()


def edition_of(quiz: CourseQuiz) -> str:
    """A hash of what papers and keys show. Dates and publishing do not change it."""
    return digest(f"{quiz_text(quiz.in_force)} {quiz.question_ids} {quiz.regrades}")


def _papers_in(connection: Connection, quiz: CourseQuiz, order: PrintOrder) -> int:
    if order.versions is not None:
        return len(version_letters(order.versions))
    if not (students := chosen_students(connection, quiz.course_id, order.member_ids)):
        raise Refused("There are no students to print for. Add them first, or print lettered versions.")
    return len(students)


def _job(site: Site, connection: Connection, quiz: CourseQuiz, row: Row[Any]) -> PrintJob:
    lately = site.now() - LOST_AFTER
    is_unattended = row.state in UNFINISHED and row.updated_at < lately
    if is_unattended and row.state == "queued":
        busy = select(print_jobs.c.id).where(
            print_jobs.c.state == "running", print_jobs.c.updated_at > lately
        )
        is_unattended = connection.scalar(busy.limit(1)) is None
    return PrintJob(
        row.id, row.quiz_id, row.by, PrintOrder(**row.options), row.state, row.done, row.total, row.pages,
        row.files, row.messages, row.created_at,
        expires_at=row.updated_at + KEPT_FOR,
        is_retry=row.runs > (row.state != "queued"),
        is_unattended=is_unattended,
        is_outdated=row.state == "done" and row.edition != edition_of(quiz),
    )  # fmt: skip
