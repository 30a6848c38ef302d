"""List, save, copy and delete a course's own problems."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sqlalchemy import Connection, delete, select, update

from grader.courses.core.access import Right, User, require
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import NotFound, Refused
from grader.courses.core.site import Site
from grader.courses.problems.documents import id_fault, title_of, with_free_id, with_id
from grader.courses.problems.vetting import Findings, shape_faults, vet
from grader.courses.records.own_problems import (
    CourseProblem,
    Source,
    add_problem,
    find_problems,
    lock_problems,
    template_of,
)
from grader.courses.records.quiz_records import CourseQuiz, course_quizzes, update_quiz
from grader.store.tables import problems
from problem_bank.problem_files import Fault, ProblemFileError

#: A draft may be longer than a problem file can be, so that it can be saved and then cut down.
MAX_DRAFT = 200_000


class EditedMeanwhile(Refused):
    """A colleague has saved the problem since it was read."""


@dataclass(frozen=True, slots=True)
class Listing:
    problem: CourseProblem
    used_by: tuple[CourseQuiz, ...]


@dataclass(frozen=True, slots=True)
class Saved:
    problem: CourseProblem
    findings: Findings


def list_problems(site: Site, user: User, course_id: int) -> list[Listing]:
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.MANAGE)
        quizzes = course_quizzes(connection, course_id)
        found = find_problems(connection, problems.c.course_id == course_id)
    found.sort(key=lambda problem: problem.title.casefold())
    return [Listing(problem, _using(quizzes, problem.template_id)) for problem in found]


def get_problem(site: Site, user: User, problem_id: int) -> Listing:
    with site.database.reading() as connection:
        problem = _problem_for(connection, user, problem_id)
        return Listing(problem, _using(course_quizzes(connection, problem.course_id), problem.template_id))


def check_problem(
    site: Site,
    user: User,
    course_id: int,
    source: Source,
    problem_id: int | None = None,
    *,
    quick: bool = False,
) -> Findings:
    """What `save_problem` would find; or, if `quick`, what shows on a few variants. Nothing is stored."""
    with site.database.reading() as connection:
        stored = _stored(connection, user, course_id, problem_id)
        quizzes, taken = course_quizzes(connection, course_id), _ids_taken(connection, course_id, stored)
        source = replace(source, text=with_id(source.text, taken, stored.template_id if stored else None))
        try:
            template = template_of(connection, source)
        except ProblemFileError as error:
            return Findings(source, None, error.faults)
    findings = vet(source, template, quizzes, quick=quick)
    return findings.with_faults(*_id_faults(template.id, stored, taken, quizzes))


def save_problem(
    site: Site,
    user: User,
    course_id: int,
    source: Source,
    problem_id: int | None = None,
    *,
    revision: int | None = None,
) -> Saved:
    """Add a problem, or save an edit of one. With no `id` in its text it is given one.

    If it has no fault it becomes the version in use. Variants that are issued already keep their keys
    and marks until a regrade. Otherwise it is kept as a draft, beside any version in use.
    With the `revision` that the editor showed, a colleague's edit is never overwritten.
    """
    findings = check_problem(site, user, course_id, source, problem_id)
    source = findings.source
    if len(source.text) > MAX_DRAFT:
        raise Refused(f"Even a draft can have at most {MAX_DRAFT} characters.")
    with site.database.writing() as connection:
        lock_problems(connection, course_id)
        stored = _stored(connection, user, course_id, problem_id)
        if stored and revision not in (None, stored.revision):
            raise EditedMeanwhile("Somebody else saved this problem while you were editing it.")
        quizzes = course_quizzes(connection, course_id)
        if findings.template and not findings.faults:  # again, now that nothing can change
            taken = _ids_taken(connection, course_id, stored)
            findings = findings.with_faults(
                *_id_faults(findings.template.id, stored, taken, quizzes),
                *shape_faults(findings.template, quizzes),
            )
        title, recorder = title_of(source.text), Recorder(site, connection, user, course_id)
        row: dict[str, object] = {"draft": source.text, "draft_picture": source.picture}
        detail = f"Saved a draft of {title}."
        if findings.template and not findings.faults:
            row = {"template": findings.template.id, "text": source.text, "picture": source.picture}
            row |= {"draft": None, "draft_picture": None}
            detail = f"{'Changed' if stored and stored.in_use else 'Added'} {title}."
            if not stored or stored.in_use != source:
                # Whoever is drawing, printing or regrading from the old version must start again.
                for quiz in _using(quizzes, findings.template.id):
                    update_quiz(connection, quiz.id)
        elif stored and stored.in_use:
            title = stored.title
        if stored is None:
            problem_id = add_problem(recorder, title=title, **row)
        elif source == stored.latest and bool(stored.draft) == bool(findings.faults):
            return Saved(stored, findings)
        else:
            _update(recorder, stored, title=title, **row)
        recorder.add("problem", detail)
        return Saved(find_problems(connection, problems.c.id == problem_id)[0], findings)


def discard_draft(site: Site, user: User, problem_id: int, revision: int | None = None) -> None:
    """Go back to the version in use."""
    with site.database.writing() as connection:
        problem = _problem_for(connection, user, problem_id, lock=True)
        if revision not in (None, problem.revision):
            raise EditedMeanwhile("Somebody else has saved this problem since. Look at it again first.")
        if not problem.in_use:
            raise Refused("This problem has no version in use to go back to.")
        if problem.draft:
            recorder = Recorder(site, connection, user, problem.course_id)
            _update(recorder, problem, draft=None, draft_picture=None)
            recorder.add("problem", f"Discarded the draft of {problem.title}.")


def copy_problem(site: Site, user: User, problem_id: int, course_id: int) -> Saved:
    """Copy the version in use, or else the draft, to this or another course. It keeps its id if it can."""
    problem = get_problem(site, user, problem_id).problem
    return add_copy(site, user, course_id, problem.in_use or problem.latest)


def add_copy(site: Site, user: User, course_id: int, source: Source) -> Saved:
    """Add a problem that comes from elsewhere, under a new id if its own cannot be used here."""
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.MANAGE)
        taken = _ids_taken(connection, course_id, None)
    return save_problem(site, user, course_id, replace(source, text=with_free_id(source.text, taken)))


def delete_problem(site: Site, user: User, problem_id: int) -> None:
    with site.database.writing() as connection:
        problem = _problem_for(connection, user, problem_id, lock=True)
        if using := _using(course_quizzes(connection, problem.course_id), problem.template_id):
            raise Refused(f"This problem cannot be deleted while a quiz uses it: {_titles(using)}.")
        connection.execute(delete(problems).filter_by(id=problem_id))
        Recorder(site, connection, user, problem.course_id).add("problem", f"Deleted {problem.title}.")


def _problem_for(connection: Connection, user: User, problem_id: int, *, lock: bool = False) -> CourseProblem:
    course_id = connection.scalar(select(problems.c.course_id).filter_by(id=problem_id))
    if course_id is not None:
        require(connection, user, course_id, Right.MANAGE, "problem")
        if lock:
            lock_problems(connection, course_id)
        for problem in find_problems(connection, problems.c.id == problem_id):
            return problem
    raise NotFound("problem")


def _stored(
    connection: Connection, user: User, course_id: int, problem_id: int | None
) -> CourseProblem | None:
    require(connection, user, course_id, Right.MANAGE)
    stored = None if problem_id is None else _problem_for(connection, user, problem_id)
    if stored and stored.course_id != course_id:
        raise NotFound("problem")
    return stored


def _update(recorder: Recorder, problem: CourseProblem, **values: object) -> None:
    changed = update(problems).filter_by(id=problem.id).values(values)
    recorder.connection.execute(changed.values(revision=problem.revision + 1, saved_at=recorder.site.now()))


def _ids_taken(connection: Connection, course_id: int, but: CourseProblem | None) -> set[str]:
    used = connection.scalars(select(problems.c.template).filter_by(course_id=course_id))
    return set(used) - {None, but.template_id if but else None}


def _id_faults(
    new: str, stored: CourseProblem | None, taken: set[str], quizzes: Sequence[CourseQuiz]
) -> list[Fault]:
    if new == (old := stored.template_id if stored else None):
        return []
    if using := _using(quizzes, old):
        return [Fault("id", f"It must stay {old} while a quiz uses it: {_titles(using)}.")]
    return [Fault("id", cause)] if (cause := id_fault(new, taken)) else []


def _using(quizzes: Sequence[CourseQuiz], template_id: str | None) -> tuple[CourseQuiz, ...]:
    return tuple(
        quiz
        for quiz in quizzes
        if template_id and any(question.can_draw(template_id) for question in quiz.edited.questions)
    )


def _titles(quizzes: Sequence[CourseQuiz]) -> str:
    return ", ".join(quiz.edited.title for quiz in quizzes)
