"""Work that came after a student's end, counted once they get more time. Penalties are in `timing`."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Connection, select, update

from grader.courses.core.variants import load_variants
from grader.courses.records.attempts import (
    Attempt,
    find_attempts,
    find_submissions,
    lock_attempts,
    merged_drafts,
    save_attempt,
)
from grader.courses.records.quiz_records import CourseQuiz, begin_sitting
from grader.courses.records.scoring import Submission, mark_try, marks_to_json
from grader.courses.records.timing import Sitting
from grader.marking.answers import is_blank
from grader.store.tables import attempts, submissions
from problem_bank.authoring import Variant

_late = submissions.alias("late")
_HAS_LATE_WORK = (
    select(_late.c.id).where(_late.c.attempt_id == attempts.c.id, _late.c.source == "late").exists()
)


def apply_new_times(connection: Connection, quiz: CourseQuiz, member_id: int | None = None) -> int:
    """Call this, with the quiz locked, after anything that moves one student's times, or everybody's.

    It counts the late work that the times now cover, and works the late penalties again. Gives the
    number of questions in which late work now counts.
    """
    where = [attempts.c.quiz_id == quiz.id, *([attempts.c.member_id == member_id] if member_id else [])]
    # Even if no mark changes: a submission or a regrade that has read the old times must start again.
    lock_attempts(connection, *where)
    if not quiz.late_penalty:
        where.append(_HAS_LATE_WORK)
    made, counted = find_submissions(connection, *where), 0
    for attempt, sitting in find_attempts(connection, *where):
        own = made[attempt.id]
        if covered := covered_late_work(quiz, sitting, attempt, own):
            counted += 1
            if quiz.in_force.kind == "exam":
                _save_typing(connection, attempt, covered)
            else:
                _mark_tries(connection, quiz, sitting, attempt, own, covered)
        elif quiz.late_penalty and (new := attempt.rescored(quiz, sitting, own)) != attempt:
            save_attempt(connection, attempt, **new.score_columns())
    return counted


def covered_late_work(
    quiz: CourseQuiz, sitting: Sitting, attempt: Attempt, made: Sequence[Submission]
) -> list[Submission]:
    """The late submissions that would have been in time, had the student's times been as they are now."""
    # What was typed after a hand-in is not wanted, and nor is what a counted try has followed.
    cut_offs = [sitting.reopened_at, *(one.received_at for one in made if one.source == "screen")]
    return [
        one
        for one in made
        if one.source == "late"
        and not any(moment and one.received_at <= moment for moment in cut_offs)
        and not (sitting.marks_seen_at and one.received_at >= sitting.marks_seen_at)
        and attempt.takes_answers(quiz.window(sitting, one.received_at), one.received_at)
    ]


def with_tries_counted(
    quiz: CourseQuiz, variant: Variant, made: Sequence[Submission], covered: Sequence[Submission]
) -> list[Submission]:
    """`made`, with the `covered` submissions to homework or practice marked as they would have been."""
    by_id = {one.id: one for one in made}
    for late in covered:
        filled = {name: text for name, text in late.answers.items() if not is_blank(text)}
        marks = mark_try(variant, filled, quiz.in_force, list(by_id.values()))
        by_id[late.id] = replace(late, source="screen", marks=marks, first_marks=marks)
    return list(by_id.values())


def students_with_late_work(connection: Connection, quiz: CourseQuiz) -> set[int]:
    """The members who sent something that does not count, since it came after their end."""
    late = (attempts.c.quiz_id == quiz.id, attempts.c.is_current, _HAS_LATE_WORK)
    return set(connection.scalars(select(attempts.c.member_id).where(*late)))


def _mark_tries(
    connection: Connection,
    quiz: CourseQuiz,
    sitting: Sitting,
    attempt: Attempt,
    made: Sequence[Submission],
    covered: Sequence[Submission],
) -> None:
    [variant] = load_variants(connection, [attempt.variant_id], solutions=False).values()
    marked = with_tries_counted(quiz, variant, made, covered)
    for old, new in zip(made, marked, strict=True):
        if new != old:
            values = {"source": new.source, "marks": marks_to_json(new.marks)}
            connection.execute(update(submissions).filter_by(id=new.id).values(values))
    save_attempt(connection, attempt, **attempt.rescored(quiz, sitting, marked, lapse=True).score_columns())
    begin_sitting(connection, quiz.id, attempt.member_id, covered[0].received_at)


def _save_typing(connection: Connection, attempt: Attempt, covered: Sequence[Submission]) -> None:
    """Put an exam's late typing among the saved answers, which are marked when the sitting is over."""
    drafts = attempt.drafts
    for late in covered:
        drafts, _ = merged_drafts(drafts, late.answers, late.typed_at or late.received_at)
    counted = submissions.c.id.in_([late.id for late in covered])
    connection.execute(update(submissions).where(counted).values(source="extended"))
    save_attempt(connection, attempt, drafts=drafts, unmarked=True)
