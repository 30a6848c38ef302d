"""Make, edit, publish and release quizzes."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from sqlalchemy import Connection, delete, func, insert, select

from grader.courses.access import Right, User, require
from grader.courses.audit import Recorder
from grader.courses.errors import Refused
from grader.courses.late_work import apply_new_times
from grader.courses.quiz_records import (
    CourseQuiz,
    course_quizzes,
    is_started,
    quiz_for,
    quiz_text,
    store_quiz,
    update_quiz,
)
from grader.courses.site import Site
from grader.courses.timing import Schedule, last_moment, to_local
from grader.quiz import Question, Quiz, QuizError
from grader.quiz.file import quiz_from_mapping, quiz_to_mapping
from grader.store.tables import attempts, papers, questions, quizzes, sittings

_YEARS = range(2000, 2200)


@dataclass(frozen=True, slots=True)
class QuizListing:
    quiz: CourseQuiz
    started: int  # students; once there is one, `save_quiz` allows less


def list_quizzes(site: Site, user: User, course_id: int) -> list[QuizListing]:
    begun = func.count().filter(sittings.c.started_at.is_not(None) | sittings.c.paper_id.is_not(None))
    query = select(quizzes.c.id, begun).join(sittings).where(quizzes.c.course_id == course_id)
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.REVIEW)
        counts = {row[0]: row[1] for row in connection.execute(query.group_by(quizzes.c.id))}
        return [QuizListing(quiz, counts.get(quiz.id, 0)) for quiz in course_quizzes(connection, course_id)]


def get_quiz(site: Site, user: User, quiz_id: int, right: Right = Right.REVIEW) -> CourseQuiz:
    """For staff. A stronger `right` guards a page, such as the editor, that has nothing else to ask for."""
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.REVIEW)
        require(connection, user, quiz.course_id, right)
        return quiz


def has_started(site: Site, user: User, quiz_id: int) -> bool:
    with site.database.reading() as connection:
        quiz_for(connection, user, quiz_id, Right.REVIEW)
        return is_started(connection, quiz_id)


def create_quiz(
    site: Site, user: User, course_id: int, quiz: Quiz, schedule: Schedule | None = None
) -> CourseQuiz:
    """A draft, which students cannot see. It may have no questions yet."""
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.MANAGE)
    quiz = _checked(quiz, quiz.questions)
    dates = _dates(quiz, schedule or Schedule())
    with site.database.writing() as connection:
        text = quiz_text(replace(quiz, questions=()))
        empty = insert(quizzes).values(course_id=course_id, edited=text, in_force=text, question_ids=[])
        quiz_id = connection.execute(empty.returning(quizzes.c.id)).scalar_one()
        stored, _ = quiz_for(connection, user, quiz_id, Right.MANAGE)
        store_quiz(connection, stored, quiz, [_new_id(connection, quiz_id) for _ in quiz.questions], **dates)
        return quiz_for(connection, user, quiz_id, Right.MANAGE)[0]


def copy_quiz(site: Site, user: User, quiz_id: int, course_id: int) -> CourseQuiz:
    """A draft in this or another course, with no dates. Its variants are new."""
    return create_quiz(site, user, course_id, get_quiz(site, user, quiz_id, Right.MANAGE).edited)


def save_quiz(
    site: Site,
    user: User,
    quiz_id: int,
    quiz: Quiz,
    schedule: Schedule | None = None,
    *,
    question_ids: Sequence[int | None] | None = None,
    revision: int | None = None,
) -> CourseQuiz:
    """Save an edit of `CourseQuiz.edited`. With no `schedule`, the dates stay.

    `question_ids` says which stored question each one is, with None for a new one; without it they
    are matched by their templates. With the `revision` that the editor showed, a colleague's edit is
    never overwritten.

    Once students have started, the wording, order and dates may change, and tries and minutes may
    grow. Points, rules and the late penalty may change too, and wait for a regrade. The kind is
    fixed, and so, outside practice, are the questions; printed papers fix the questions too.

    A change of kind withdraws any release. If students could have opened their variants, it also gives
    the questions new ids, and so new variants.
    """
    known = {_source(question) for question in get_quiz(site, user, quiz_id, Right.MANAGE).edited.questions}
    quiz = _checked(quiz, [question for question in quiz.questions if _source(question) not in known])
    with site.database.writing() as connection:
        stored, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if revision not in (None, stored.revision):
            raise Refused("The quiz was changed while you were editing it. Reload it, and try again.")
        dates, kept = _dates(quiz, schedule or stored.schedule), _matched(stored, quiz, question_ids)
        is_new_kind = quiz.kind != stored.in_force.kind
        if is_new_kind and stored.in_force.kind != "exam" and _has_variants(connection, stored):
            kept = [None] * len(kept)
        is_same_set = None not in kept and len(kept) == len(stored.question_ids)
        if is_started(connection, quiz_id):
            _check_fair(stored, quiz, Schedule(**dates), is_same_set, site.now())
        if (not is_same_set or quiz.kind == "practice") and _has_papers(connection, quiz_id):
            raise Refused("Papers were printed with these questions. Discard the papers first.")
        if stored.state != "draft" and not stored.paper_only:
            _check_ready(quiz, Schedule(**dates))
        store_quiz(connection, stored, quiz, [key or _new_id(connection, quiz_id) for key in kept], **dates)
        if is_new_kind and stored.state == "released":
            _withdraw(site, connection, user, stored)
        saved, _ = quiz_for(connection, user, quiz_id, Right.MANAGE)
        if (saved.schedule, saved.in_force.minutes) != (stored.schedule, stored.in_force.minutes):
            apply_new_times(connection, saved)
        if saved.schedule.due_at != stored.schedule.due_at and stored.state != "draft":
            detail = f"Due {_due(saved)}; was {_due(stored)}."
            Recorder(site, connection, user, saved.course_id, quiz_id).add("dates", detail)
        return saved


def publish(site: Site, user: User, quiz_id: int) -> None:
    """Let students see a draft, and take it between its dates."""
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if quiz.state == "draft":
            _check_ready(quiz.edited, quiz.schedule)
            _checked(quiz.edited, quiz.edited.questions)
            update_quiz(connection, quiz_id, state="published")
            Recorder(site, connection, user, quiz.course_id, quiz_id).add("state", "Published.")


def unpublish(site: Site, user: User, quiz_id: int) -> None:
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if quiz.edited.kind != "practice" and is_started(connection, quiz_id):
            raise Refused("Students have started this quiz. To stop it, change its dates.")
        update_quiz(connection, quiz_id, state="draft", released_at=None, paper_only=False)


def release(site: Site, user: User, quiz_id: int) -> None:
    """Show marks and solutions to each student as soon as that student can no longer submit.

    If the quiz has no closing date, this also ends late work, and the starting of an exam. An exam
    that was sat on paper alone may be released straight from a draft. It then opens to nobody online.
    """
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if quiz.edited.kind == "practice":
            raise Refused("Practice shows its solutions on request, so it has nothing to release.")
        if quiz.state == "draft":
            if not is_started(connection, quiz_id):
                raise Refused("Publish the quiz first.")
            if quiz.schedule.due_at and quiz.schedule.due_at > site.now():
                raise Refused("Its due date has not passed. Change the date, or wait. Or publish it first.")
        if quiz.state != "released":
            update_quiz(
                connection,
                quiz_id,
                state="released",
                released_at=site.now(),
                paper_only=quiz.state == "draft",
            )
            Recorder(site, connection, user, quiz.course_id, quiz_id).add("state", "Results released.")


def withdraw_release(site: Site, user: User, quiz_id: int) -> None:
    """Hide the solutions, and an exam's marks, again. The quiz is then published or a draft, as before."""
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if quiz.state == "released":
            if not quiz.paper_only:
                _check_ready(quiz.edited, quiz.schedule)
            _withdraw(site, connection, user, quiz)
            apply_new_times(connection, quiz_for(connection, user, quiz_id, Right.MANAGE)[0])


def delete_quiz(site: Site, user: User, quiz_id: int) -> None:
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if is_started(connection, quiz_id):
            raise Refused("Students have worked on this quiz, so it cannot be deleted.")
        if _has_papers(connection, quiz_id):
            raise Refused("Papers were printed for this quiz. Discard the papers first.")
        connection.execute(delete(quizzes).where(quizzes.c.id == quiz_id))
        Recorder(site, connection, user, quiz.course_id).add("state", f"Deleted {quiz.edited.title}.")


def _withdraw(site: Site, connection: Connection, user: User, quiz: CourseQuiz) -> None:
    state = "draft" if quiz.paper_only else "published"
    update_quiz(connection, quiz.id, state=state, released_at=None, paper_only=False)
    Recorder(site, connection, user, quiz.course_id, quiz.id).add("state", "Results withdrawn.")


def _checked(quiz: Quiz, unproven: Sequence[Question]) -> Quiz:
    """The quiz as it will be read back. One that could not be would take its course's pages down."""
    try:
        for question in unproven:
            question.templates()
        text = json.dumps(quiz_to_mapping(quiz), ensure_ascii=False).encode(errors="replace")
        return quiz_from_mapping(json.loads(text))
    except QuizError as error:
        raise Refused(str(error)) from error


def _dates(quiz: Quiz, schedule: Schedule) -> dict[str, datetime | None]:
    opens, due, closes = schedule.opens_at, schedule.due_at, schedule.closes_at
    for moment in filter(None, (opens, due, closes)):
        if moment.tzinfo is None or moment.year not in _YEARS:
            raise Refused(f"A date needs a time zone, and a year from {_YEARS[0]} to {_YEARS[-1]}.")
    if quiz.kind != "homework":
        due = closes = closes or due
    due = due or closes
    if opens and due and due <= opens:
        raise Refused("The quiz must open before it is due.")
    if due and closes and closes < due:
        raise Refused("The quiz cannot close before it is due.")
    dates = {"opens_at": opens, "due_at": due, "closes_at": closes}
    return {name: moment and moment.astimezone(UTC) for name, moment in dates.items()}


def _matched(stored: CourseQuiz, quiz: Quiz, claimed: Sequence[int | None] | None) -> list[int | None]:
    """The stored id of each question. One whose templates have changed is a new question."""
    if claimed is not None and len(claimed) != len(quiz.questions):
        raise Refused("Give one question id for each question.")
    left = dict(zip(stored.question_ids, map(_source, stored.edited.questions), strict=True))
    kept = []
    for index, question in enumerate(quiz.questions):
        alike = (key for key, source in left.items() if source == _source(question))
        kept.append(key := next((key for key in alike if claimed is None or key == claimed[index]), None))
        left.pop(key or 0, None)
    return kept


def _check_fair(stored: CourseQuiz, quiz: Quiz, schedule: Schedule, is_same_set: bool, now: datetime) -> None:
    old, old_due, due = stored.in_force, stored.schedule.due_at, schedule.due_at
    is_homework, is_exam = old.kind == "homework", old.kind == "exam"
    is_shorter = quiz.minutes is not None and (old.minutes is None or quiz.minutes < old.minutes)
    is_backdated = due is not None and last_moment(due) < now and (old_due is None or due < old_due)
    faults = {
        "its kind cannot change": quiz.kind != old.kind,
        "questions cannot be added, removed or replaced": not is_same_set,
        "the tries cannot be fewer": is_homework and quiz.tries < old.tries,
        "the time allowed cannot be shorter": is_exam and is_shorter,
        "units cannot be required now": quiz.rules.require_unit and not old.rules.require_unit,
        "its due date cannot be moved back into the past": is_backdated,
    }
    for fault, is_present in faults.items():
        if is_present and (old.kind != "practice" or quiz.kind != old.kind):
            raise Refused(f"Students have started this quiz, so {fault}.")


def _check_ready(quiz: Quiz, schedule: Schedule) -> None:
    if not quiz.questions:
        raise Refused("A published quiz needs at least one question.")
    if quiz.kind == "exam" and not (quiz.minutes or schedule.closes_at):
        raise Refused("An exam needs a number of minutes, or a closing time.")


def _source(question: Question) -> tuple[frozenset[str], str | None]:
    return frozenset(question.pool), question.topic


def _new_id(connection: Connection, quiz_id: int) -> int:
    added = insert(questions).values(quiz_id=quiz_id).returning(questions.c.id)
    return int(connection.execute(added).scalar_one())


def _has_variants(connection: Connection, quiz: CourseQuiz) -> bool:
    issued = select(attempts.c.id).where(attempts.c.question_id.in_(quiz.question_ids))
    return connection.scalar(issued.limit(1)) is not None


def _has_papers(connection: Connection, quiz_id: int) -> bool:
    return connection.scalar(select(papers.c.id).where(papers.c.quiz_id == quiz_id).limit(1)) is not None


def _due(quiz: CourseQuiz) -> str:
    due = quiz.schedule.due_at
    return f"{to_local(due, quiz.time_zone):%Y-%m-%d %H:%M}" if due else "at no set time"
