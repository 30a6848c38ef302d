"""A course's own problems as they are stored, and as the templates that its quizzes hold."""

import threading
from collections import OrderedDict
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, insert, select

from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Refused
from grader.courses.core.pictures import find_pictures
from grader.quiz import Quiz
from grader.store.tables import courses, problems
from problem_bank.authoring import Template
from problem_bank.authoring.discovery import is_bank_topic
from problem_bank.problem_files import Fault, ProblemFileError, load_problem

MAX_PROBLEMS = 500
_CACHED = 256


@dataclass(frozen=True, slots=True)
class Source:
    """One version of a problem."""

    text: str  # of its problem file
    picture: str | None = None  # the digest of a stored picture


@dataclass(frozen=True, slots=True)
class CourseProblem:
    id: int
    course_id: int
    title: str
    template_id: str | None  # of the version in use
    in_use: Source | None  # the last version that passed the checker
    draft: Source | None  # a later one that did not
    revision: int
    saved_at: datetime

    @property
    def latest(self) -> Source:
        return self.draft or self.in_use or Source("")


_loaded: OrderedDict[Source, Template] = OrderedDict()
_lock = threading.Lock()


def find_problems(connection: Connection, *where: ColumnElement[bool]) -> list[CourseProblem]:
    return [
        CourseProblem(
            row.id, row.course_id, row.title, row.template,
            None if row.text is None else Source(row.text, row.picture),
            None if row.draft is None else Source(row.draft, row.draft_picture),
            row.revision, row.saved_at,
        )
        for row in connection.execute(select(problems).where(*where).order_by(problems.c.id)).all()
    ]  # fmt: skip


def template_of(connection: Connection, source: Source) -> Template:
    """Raises ProblemFileError. The cache is keyed by content, so an edit on any node leaves nothing stale."""
    with _lock:
        if source in _loaded:
            _loaded.move_to_end(source)
            return _loaded[source]
    picture = find_pictures(connection, [source.picture]).get(source.picture) if source.picture else None
    if source.picture and not picture:
        raise ProblemFileError(Fault("picture", "The picture is no longer stored. Upload it again."))
    template = load_problem(source.text, picture)
    with _lock:
        template = _loaded.setdefault(source, template)
        if len(_loaded) > _CACHED:
            _loaded.popitem(last=False)
    return template


def own_templates(
    connection: Connection, course_id: int, only: Collection[str] | None = None
) -> list[Template]:
    """The versions in use of the course's problems, or of those with these ids."""
    named = problems.c.template.is_not(None) if only is None else problems.c.template.in_(only)
    query = select(problems.c.text, problems.c.picture).where(problems.c.course_id == course_id, named)
    found = []
    for row in connection.execute(query.order_by(problems.c.id)).all():
        # If a later release refuses one, it is missing like any template, and its editor says why.
        with suppress(ProblemFileError):
            found.append(template_of(connection, Source(*row)))
    return found


def problems_for(connection: Connection, course_id: int, quiz: Quiz) -> list[Template]:
    """What `quiz.with_own` needs in this course. A quiz from the bank alone takes no query."""
    names = {name for one in quiz.questions for name in one.pool if not is_bank_topic(name)}
    if any(one.topic and not is_bank_topic(one.topic) for one in quiz.questions):
        return own_templates(connection, course_id)
    return own_templates(connection, course_id, names) if names else []


def hold_problems(connection: Connection, course_id: int, quiz: Quiz) -> None:
    """Before `quiz` is stored: keep its problems as they were when it was checked."""
    if quiz.own:
        lock_problems(connection, course_id)
        now = {template.text for template in problems_for(connection, course_id, quiz)}
        if any(template.text not in now for template in quiz.own):
            raise Refused("One of its problems has just been changed. Try again.")


def lock_problems(connection: Connection, course_id: int) -> None:
    """Until the commit, nobody else changes the course's problems, or which of them its quizzes use.

    Take it before the lock on any quiz.
    """
    connection.execute(select(courses.c.id).where(courses.c.id == course_id).with_for_update(key_share=True))


def add_problem(recorder: Recorder, **values: Any) -> int:
    """Add a row to the recorder's course, whose problems must be locked."""
    connection, course_id = recorder.connection, recorder.course_id
    if len(connection.scalars(select(problems.c.id).filter_by(course_id=course_id)).all()) >= MAX_PROBLEMS:
        raise Refused(f"A course can have at most {MAX_PROBLEMS} problems of its own.")
    added = insert(problems).values(course_id=course_id, saved_at=recorder.site.now(), **values)
    return int(connection.execute(added.returning(problems.c.id)).scalar_one())


def bring_problems(recorder: Recorder, from_course_id: int, template_ids: Iterable[str]) -> None:
    """Copy the versions in use of another course's problems, unless the recorder's has the very same."""
    connection, course_id = recorder.connection, recorder.course_id
    named = problems.c.template.in_(set(template_ids))
    here = {
        one.template_id: one for one in find_problems(connection, problems.c.course_id == course_id, named)
    }
    for problem in find_problems(connection, problems.c.course_id == from_course_id, named):
        source, there = problem.in_use, here.get(problem.template_id)
        if there and there.in_use != source:
            raise Refused(
                f"That course has a different problem with the id {problem.template_id}: “{there.title}”. "
                "Make the two the same, or delete one or give it another id."
            )
        if source and not there:
            row = {"template": problem.template_id, "text": source.text, "picture": source.picture}
            add_problem(recorder, title=problem.title, **row)
            recorder.add("problem", f"Copied {problem.title} from another course.")
