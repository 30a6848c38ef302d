"""Start an exam, hand it in, and mark what was saved when its time is over."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import Connection

from grader.courses.core.access import Right, User
from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.core.variants import load_variants
from grader.courses.records import quiz_records
from grader.courses.records.attempts import (
    Attempt,
    add_submission,
    find_attempts,
    new_submission,
    save_attempt,
)
from grader.courses.records.scoring import mark_answers
from grader.courses.records.timing import Sitting
from grader.store import StoreUnavailable
from grader.store.tables import attempts, quizzes

_BATCH = 100
#: The worker watches an exam for this long after it closes, which covers most extensions.
_RECENT = timedelta(days=1)


def start_exam(site: Site, user: User, quiz_id: int) -> int:
    """Start the student's clock, and give the first question's id. Starting again changes nothing."""
    while True:
        with site.database.writing() as connection:
            quiz, member = quiz_records.quiz_for(connection, user, quiz_id, Right.TAKE)
            if quiz.in_force.kind != "exam":
                raise Refused("Only an exam has to be started.")
            if not quiz_records.lock_if_unchanged(connection, quiz):
                continue
            now = site.now()
            status = quiz.window(quiz_records.sitting_of(connection, quiz_id, member), now).status
            if status in ("upcoming", "closed"):
                raise Refused("This exam is not open yet." if status == "upcoming" else "This exam is over.")
            quiz_records.begin_sitting(connection, quiz_id, member.id, now)
            return quiz.question_ids[0]


def hand_in(site: Site, user: User, quiz_id: int, *, pressed_at: datetime | None = None) -> None:
    """End the student's exam now. It is optional: saved answers count when the time runs out.

    A request that was held up gives `pressed_at`, and is refused if the exam has gone on since then.
    """
    with site.database.writing() as connection:
        quiz, member = quiz_records.quiz_for(connection, user, quiz_id, Right.TAKE)
        sitting, now = quiz_records.sitting_of(connection, quiz_id, member), site.now()
        if quiz.in_force.kind != "exam" or sitting.started_at is None:
            raise Refused("Only an exam that you have started can be handed in.")
        if not quiz.window(sitting, now).takes_answers:
            return
        if pressed_at:
            own = find_attempts(connection, attempts.c.quiz_id == quiz_id, attempts.c.member_id == member.id)
            stamps = [stamp for attempt, _ in own for _, stamp in attempt.drafts.values()]
            if max([0, *stamps]) > pressed_at.timestamp() or (sitting.reopened_at or pressed_at) > pressed_at:
                raise Refused(
                    "The exam has gone on since you pressed Hand in. Press it again when you have finished."
                )
        quiz_records.update_sitting(connection, quiz_id, member.id, handed_in_at=now)


def collect(site: Site, course_id: int, *, quiz_id: int | None = None, member_id: int | None = None) -> None:
    """Mark the saved answers of every exam sitting that is over.

    Everything that shows an exam's marks calls this first, so marks are right with no worker running.
    With nothing to collect, it costs one query.
    """
    for _ in _collecting(site, course_id, quiz_id, member_id):
        pass


def collect_ahead(site: Site) -> Iterator[bool]:
    """Collect recent exams in the worker, so the first look at their marks is quick. Yields by batch."""
    with suppress(StoreUnavailable):
        with site.database.reading() as connection:
            recent = quiz_records.quizzes_not_closed_by(connection, site.now() - _RECENT)
        for quiz in recent:
            if quiz.in_force.kind == "exam":
                yield from _collecting(site, quiz.course_id, quiz.id, None)


@contextmanager
def collected_quiz(
    site: Site, user: User, quiz_id: int, right: Right, member_id: int | None = None
) -> Iterator[tuple[Connection, quiz_records.CourseQuiz]]:
    """Check the user's right and `collect` the quiz, then open a snapshot that has those marks."""
    with site.database.reading() as connection:
        quiz, _ = quiz_records.quiz_for(connection, user, quiz_id, right)
    collect(site, quiz.course_id, quiz_id=quiz_id, member_id=member_id)
    with site.database.reading() as connection:
        yield connection, quiz_records.quiz_for(connection, user, quiz_id, right)[0]


def _collecting(site: Site, course_id: int, quiz_id: int | None, member_id: int | None) -> Iterator[bool]:
    where = [quizzes.c.course_id == course_id, attempts.c.unmarked]
    where += [] if quiz_id is None else [attempts.c.quiz_id == quiz_id]
    where += [] if member_id is None else [attempts.c.member_id == member_id]
    while True:
        with site.database.reading() as connection:
            if not (found := find_attempts(connection, *where)):
                return
            quiz_of = {
                key: one
                for one in quiz_records.course_quizzes(connection, course_id)
                for key in one.question_ids
            }
            now = site.now()
        over = [
            (quiz, attempt, sitting)
            for attempt, sitting in found
            if (quiz := quiz_of[attempt.question_id]).window(sitting, now).status == "closed"
        ]
        missed = 0
        for start in range(0, len(over), _BATCH):
            missed += _mark_saved(site, over[start : start + _BATCH])
            yield True
        if not missed:
            return


def _mark_saved(site: Site, batch: Sequence[tuple[quiz_records.CourseQuiz, Attempt, Sitting]]) -> int:
    """Mark these attempts' saved answers. Returns how many changed meanwhile, and were skipped."""
    with site.database.reading() as connection:
        variants = load_variants(connection, [attempt.variant_id for _, attempt, _ in batch], solutions=False)
    results = []
    for quiz, attempt, sitting in batch:
        marks = mark_answers(variants[attempt.variant_id], attempt.typed, quiz.in_force.rules)
        ended = sitting.handed_in_at or quiz.window(sitting, site.now()).ends_at or site.now()
        final = new_submission(min(ended, site.now()), "exam", attempt.typed, marks)
        # An override that was given in a reopened exam is for the answer saved then, not the one last marked.
        retyped = {
            name
            for name, given in attempt.overrides.items()
            if given.saved_answer not in (None, attempt.typed.get(name, ""))
        }
        before = tuple(replace(one, credit=0.0) if one.name in retyped else one for one in attempt.standing)
        marked = replace(attempt, standing=before).rescored(quiz, sitting, [final], lapse=True)
        results.append((attempt, final, marked.score_columns()))
    missed = 0
    with site.database.writing() as connection:
        for attempt, final, values in results:
            if save_attempt(connection, attempt, unmarked=False, **values):
                add_submission(connection, attempt.id, final)
            else:
                missed += 1
    return missed
