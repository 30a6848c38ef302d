"""Start an exam, hand it in, and mark what was saved when its time is over."""

import contextlib
from collections.abc import Sequence

from sqlalchemy import Connection

from grader.courses.access import Right, User
from grader.courses.attempts import (
    Attempt,
    add_submission,
    find_attempts,
    new_submission,
    save_attempt,
    scored,
    standing_of,
)
from grader.courses.errors import Refused
from grader.courses.quiz_records import (
    CourseQuiz,
    begin_sitting,
    course_quizzes,
    hold,
    quiz_for,
    sitting_of,
    update_sitting,
)
from grader.courses.scoring import mark_answers
from grader.courses.site import Site
from grader.courses.timing import Sitting, Window
from grader.courses.variants import load_variants
from grader.store import StoreUnavailable
from grader.store.tables import attempts, quizzes

_BATCH = 200


def start_exam(site: Site, user: User, quiz_id: int) -> Window:
    """Start the student's clock. Starting again changes nothing."""
    while True:
        with site.database.writing() as connection:
            quiz, member = quiz_for(connection, user, quiz_id, Right.TAKE)
            if quiz.in_force.kind != "exam":
                raise Refused("Only an exam has to be started.")
            if not hold(connection, quiz):
                continue
            now = site.now()
            status = quiz.window(sitting_of(connection, quiz_id, member), now).status
            if status in ("upcoming", "closed"):
                raise Refused("This exam is not open yet." if status == "upcoming" else "This exam is over.")
            begin_sitting(connection, quiz_id, member.id, now)
            return quiz.window(sitting_of(connection, quiz_id, member), now)


def hand_in(site: Site, user: User, quiz_id: int) -> None:
    """End the student's exam now. It is optional: saved answers count when the time runs out."""
    with site.database.writing() as connection:
        quiz, member = quiz_for(connection, user, quiz_id, Right.TAKE)
        sitting, now = sitting_of(connection, quiz_id, member), site.now()
        if quiz.in_force.kind != "exam" or sitting.started_at is None:
            raise Refused("Only an exam that you have started can be handed in.")
        if quiz.window(sitting, now).takes_answers:
            update_sitting(connection, quiz_id, member.id, handed_in_at=now)
    # It is handed in whatever happens next; whoever next looks at the marks will collect it.
    with contextlib.suppress(StoreUnavailable):
        collect(site, quiz.course_id, quiz_id=quiz_id, member_id=member.id)


def collect(site: Site, course_id: int, *, quiz_id: int | None = None, member_id: int | None = None) -> None:
    """Mark the saved answers of every exam sitting that is over.

    Everything that shows an exam's marks calls this first, so no timer has to run. With nothing to
    collect, it costs one query.
    """
    where = [quizzes.c.course_id == course_id, attempts.c.unmarked]
    where += [] if quiz_id is None else [attempts.c.quiz_id == quiz_id]
    where += [] if member_id is None else [attempts.c.member_id == member_id]
    while True:
        with site.database.reading() as connection:
            over = _over(site, connection, course_id, find_attempts(connection, *where))
        batches = [over[start : start + _BATCH] for start in range(0, len(over), _BATCH)]
        missed = sum(_mark_saved(site, batch) for batch in batches)
        if not missed:
            return


def collect_quiz(site: Site, user: User, quiz_id: int, right: Right, member_id: int | None = None) -> None:
    with site.database.reading() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, right)
    collect(site, quiz.course_id, quiz_id=quiz_id, member_id=member_id)


def _over(
    site: Site, connection: Connection, course_id: int, found: Sequence[tuple[Attempt, Sitting]]
) -> list[tuple[CourseQuiz, Attempt, Sitting]]:
    if not found:
        return []
    owners = {key: quiz for quiz in course_quizzes(connection, course_id) for key in quiz.question_ids}
    now = site.now()
    return [
        (quiz, attempt, sitting)
        for attempt, sitting in found
        if (quiz := owners[attempt.question_id]).window(sitting, now).status == "closed"
    ]


def _mark_saved(site: Site, batch: Sequence[tuple[CourseQuiz, Attempt, Sitting]]) -> int:
    """Returns how many attempts changed meanwhile, and were left."""
    with site.database.reading() as connection:
        variants = load_variants(connection, [attempt.variant_id for _, attempt, _ in batch])
    results = []
    for quiz, attempt, sitting in batch:
        marks = mark_answers(variants[attempt.variant_id], attempt.typed, quiz.in_force.rules)
        ended = sitting.handed_in_at or quiz.window(sitting, site.now()).ends_at or site.now()
        final = new_submission(min(ended, site.now()), "exam", attempt.typed, marks)
        standing = standing_of(quiz, sitting, attempt.standing, [final])
        results.append((attempt, final, scored(standing, attempt.overrides, [final])))
    missed = 0
    with site.database.writing() as connection:
        for attempt, final, values in results:
            if save_attempt(connection, attempt, unmarked=False, **values):
                add_submission(connection, attempt.id, final)
            else:
                missed += 1
    return missed
