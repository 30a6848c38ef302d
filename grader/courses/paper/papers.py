"""Printed papers: the code of each, whose it is, and its variants."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from string import ascii_uppercase
from typing import Any

from sqlalchemy import Connection, Row, delete, select

from grader.courses.core.access import Member, Right, User, student_in, students_of
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Forbidden, NotFound, Refused
from grader.courses.core.site import Site
from grader.courses.core.variants import load_variants, store_variants, variant_row
from grader.courses.delivery.issuing import draw, issue
from grader.courses.records.quiz_records import CourseQuiz, lock_if_unchanged, quiz_for, sitting_of
from grader.quiz import Quiz
from grader.quiz.paper_codes import new_code, read_code
from grader.store.database import upsert
from grader.store.tables import attempts, papers, print_jobs, variants
from problem_bank.authoring import Variant

MAX_VERSIONS = len(ascii_uppercase)


class QuizEdited(Refused):
    def __init__(self) -> None:
        super().__init__("The quiz was changed while its papers were being made. Print them again.")


@dataclass(frozen=True, slots=True)
class Paper:
    """A printed paper. For staff only, since its variants contain the keys."""

    id: int
    code: str
    quiz_id: int
    course_id: int
    quiz: Quiz  # with the questions in the order printed
    student: Member | None  # one of these two is set
    version: str | None
    question_ids: tuple[int, ...]
    variants: tuple[Variant, ...]


@dataclass(frozen=True, slots=True)
class PaperListing:
    id: int
    code: str
    member_id: int | None
    version: str | None


def student_papers(
    site: Site, user: User, quiz_id: int, member_ids: Sequence[int] | None = None
) -> Iterator[Paper]:
    """A paper for each of these students, or for all by name, with the variants they see on screen.

    The papers are made one at a time, as they are asked for. Asking again gives the same ones.
    Somebody who can already see their solutions, and has no paper yet, gets new variants: a make-up.
    """
    with site.database.reading() as connection:
        quiz = printable(connection, user, quiz_id)
        students = chosen_students(connection, quiz.course_id, member_ids)
    return (_student_paper(site, quiz, student) for student in students)


def version_papers(site: Site, user: User, quiz_id: int, versions: int) -> Iterator[Paper]:
    """Papers lettered from A, which any student may sit. Asking again gives the same ones."""
    with site.database.reading() as connection:
        quiz = printable(connection, user, quiz_id)
    return (_printed(site, quiz, None, one, drawn_for=f"version {one}") for one in version_letters(versions))


def version_letters(versions: int) -> str:
    if not 1 <= versions <= MAX_VERSIONS:
        raise Refused(f"There can be 1 to {MAX_VERSIONS} versions.")
    return ascii_uppercase[:versions]


def find_paper(site: Site, user: User, code: str) -> Paper:
    """The paper with this typed or scanned code."""
    with site.database.reading() as connection:
        quiz, row = paper_for(connection, user, code)
        return _paper(connection, quiz, row)


def list_papers(site: Site, user: User, quiz_id: int) -> list[PaperListing]:
    query = select(*papers.c["id", "code", "member_id", "version"]).where(papers.c.quiz_id == quiz_id)
    with site.database.reading() as connection:
        quiz_for(connection, user, quiz_id, Right.MARK)
        return [PaperListing(*row) for row in connection.execute(query.order_by(papers.c.id))]


def discard_papers(site: Site, user: User, quiz_id: int) -> None:
    """Void the quiz's paper codes and delete its print jobs, so that its questions can be changed."""
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        entered = (attempts.c.quiz_id == quiz_id, attempts.c.paper_id.is_not(None))
        if connection.scalar(select(attempts.c.id).where(*entered).limit(1)):
            raise Refused("Answers were entered from these papers, so they cannot be discarded.")
        connection.execute(delete(print_jobs).where(print_jobs.c.quiz_id == quiz_id))
        connection.execute(delete(papers).where(papers.c.quiz_id == quiz_id))
        unused = ~select(attempts.c.id).where(attempts.c.variant_id == variants.c.id).exists()
        connection.execute(delete(variants).where(variants.c.question_id.in_(quiz.question_ids), unused))
        Recorder(site, connection, user, quiz.course_id, quiz_id).add("paper", "Papers discarded.")


def paper_for(connection: Connection, user: User, code: str) -> tuple[CourseQuiz, Row[Any]]:
    """The quiz and paper for a code. Students know these codes, so anybody but staff gets NotFound."""
    try:
        code = read_code(code[:100])
    except ValueError as error:
        raise Refused(str(error)) from error
    row = connection.execute(select(papers).where(papers.c.code == code)).first()
    if row is None:
        raise NotFound("paper")
    try:
        return quiz_for(connection, user, row.quiz_id, Right.MARK)[0], row
    except (NotFound, Forbidden):
        raise NotFound("paper") from None


def printable(connection: Connection, user: User, quiz_id: int) -> CourseQuiz:
    quiz, _ = quiz_for(connection, user, quiz_id, Right.MARK)
    if quiz.in_force.kind == "practice":
        raise Refused("Practice is not in the gradebook. To print it, make a copy as homework or an exam.")
    if not quiz.question_ids:
        raise Refused("The quiz has no questions to print.")
    return quiz


def chosen_students(connection: Connection, course_id: int, member_ids: Sequence[int] | None) -> list[Member]:
    if member_ids is None:
        return students_of(connection, course_id)
    return [student_in(connection, course_id, member_id) for member_id in member_ids]


def variants_of(connection: Connection, paper: Row[Any]) -> list[Variant]:
    loaded = load_variants(connection, paper.variant_ids)
    return [loaded[key] for key in paper.variant_ids]


def _student_paper(site: Site, quiz: CourseQuiz, student: Member) -> Paper:
    issue(site, quiz, student.id, quiz.question_ids, begin=False)
    own = (attempts.c.quiz_id == quiz.id, attempts.c.member_id == student.id)
    with site.database.reading() as connection:
        issued = connection.execute(
            select(*attempts.c["question_id", "variant_id", "paper_id", "solution_seen_at"]).where(*own)
        ).all()
        times = quiz.window(sitting_of(connection, quiz.id, student), site.now())
        has_paper = connection.scalar(select(papers.c.id).filter_by(quiz_id=quiz.id, member_id=student.id))
    if not has_paper and (quiz.shows_solutions(times) or any(row.solution_seen_at for row in issued)):
        return _printed(site, quiz, student.id, None, drawn_for=f"make-up {student.id}")
    on_screen = {row.question_id: row.variant_id for row in issued if row.paper_id is None}
    return _printed(site, quiz, student.id, None, variant_ids=[on_screen[key] for key in quiz.question_ids])


def _printed(
    site: Site,
    quiz: CourseQuiz,
    member_id: int | None,
    version: str | None,
    *,
    variant_ids: Sequence[int] = (),
    drawn_for: str = "",
) -> Paper:
    """The first paper of a student or a version takes these variants, or new ones `drawn_for` that owner.

    Later ones keep them, even when the questions are reordered or a template is edited.
    """
    drawn = [
        variant_row(key, draw(site, quiz, drawn_for, key, 1, {})) for key in quiz.question_ids if drawn_for
    ]
    with site.database.writing() as connection:
        if not lock_if_unchanged(connection, quiz):
            raise QuizEdited
        owner = {"quiz_id": quiz.id, "member_id": member_id, "version": version}
        if earlier := connection.execute(select(papers).filter_by(**owner)).first():
            by_question = dict(zip(earlier.question_ids, earlier.variant_ids, strict=True))
            variant_ids = [by_question[key] for key in quiz.question_ids]
        variant_ids = list(variant_ids or store_variants(connection, drawn))
        row = _stored(site, connection, variant_ids, question_ids=list(quiz.question_ids), **owner)
    with site.database.reading() as connection:
        return _paper(connection, quiz, row)


def _stored(site: Site, connection: Connection, variant_ids: list[int], **values: Any) -> Row[Any]:
    """The paper with these variants in this order. Any other order, or variant, has another code."""
    tries = count()
    while True:
        code = new_code(site.derive("paper", *variant_ids), next(tries))
        added = upsert(connection, papers).values(
            code=code, variant_ids=variant_ids, created_at=site.now(), **values
        )
        connection.execute(added.on_conflict_do_nothing())
        row = connection.execute(select(papers).where(papers.c.code == code)).one()
        if row.variant_ids == variant_ids:
            return row


def _paper(connection: Connection, quiz: CourseQuiz, row: Row[Any]) -> Paper:
    return Paper(
        row.id,
        row.code,
        quiz.id,
        quiz.course_id,
        replace(quiz.in_force, questions=tuple(quiz.questions_by_id[key] for key in row.question_ids)),
        student_in(connection, quiz.course_id, row.member_id) if row.member_id else None,
        row.version,
        tuple(row.question_ids),
        tuple(variants_of(connection, row)),
    )
