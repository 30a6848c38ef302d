"""More time for one student on one quiz. Extra time for all their exams is in `people`."""

from dataclasses import dataclass

from sqlalchemy import func, select

from grader.courses.core.access import Right, User, student_in
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.records.late_work import apply_new_times
from grader.courses.records.quiz_records import quiz_for, sitting_of, update_sitting
from grader.courses.records.timing import Window
from grader.quiz.definition import MAX_MINUTES
from grader.store.tables import attempts

MAX_DAYS = 365


@dataclass(frozen=True, slots=True)
class Extension:
    times: Window
    solutions_seen: int  # questions that stay closed to this student: tell the instructor
    counted: int = 0  # questions in which work that had come late now counts


def extend(
    site: Site,
    user: User,
    quiz_id: int,
    member_id: int,
    *,
    days: int = 0,
    minutes: int = 0,
    reopen: bool = False,
) -> Extension:
    """Set the student's extension, in place of any before it. Zero for both removes it.

    `days` move the due and closing dates, to the same local hour. `minutes` move them too, and add
    to an exam's time allowed, which still runs from the student's start. `reopen` undoes a hand-in.
    Work that has already arrived within the new time counts, and late penalties are worked out again.
    """
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        student = student_in(connection, quiz.course_id, member_id)
        if not (0 <= days <= MAX_DAYS and 0 <= minutes <= 7 * MAX_MINUTES):
            raise Refused(f"An extension has 0 to {MAX_DAYS} days, and 0 to {7 * MAX_MINUTES} minutes.")
        is_reopened = reopen and sitting_of(connection, quiz_id, student).handed_in_at
        undone = {"handed_in_at": None, "reopened_at": site.now()} if is_reopened else {}
        update_sitting(connection, quiz_id, member_id, extra_days=days, extra_minutes=minutes, **undone)
        counted = apply_new_times(connection, quiz, member_id)
        detail = f"{days} d and {minutes} min{', reopened' if reopen else ''}."
        Recorder(site, connection, user, quiz.course_id, quiz_id).add("extension", detail, member_id)
        own = (
            attempts.c.question_id.in_(quiz.question_ids),
            attempts.c.member_id == member_id,
            attempts.c.is_current,
        )
        seen = connection.execute(select(func.count(attempts.c.solution_seen_at)).where(*own)).scalar_one()
        return Extension(quiz.window(sitting_of(connection, quiz_id, student), site.now()), seen, counted)
