"""Issue an exam's variants shortly before it opens, so that a hall that starts together waits for none.

They are the ones that first visits would draw. This starts nobody's exam, so the instructor can still
edit it, and a question that is replaced is drawn anew.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import select

from grader.courses.core.access import IS_STUDENT
from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.delivery.issuing import issue
from grader.courses.records.quiz_records import CourseQuiz, quizzes_opening
from grader.store import StoreUnavailable
from grader.store.tables import attempts, members

#: No earlier, because a template that is corrected afterwards reaches these variants only by a regrade.
BEFORE = timedelta(minutes=30)
#: For an exam that is published at the last moment.
AFTER = timedelta(minutes=5)


def issue_ahead(site: Site) -> Iterator[bool]:
    """Issue the variants of exams about to open, first questions first, yielding after each one.

    It ends early if an exam is edited or the database fails. Call it again later.
    """
    with suppress(StoreUnavailable):
        with site.database.reading() as connection:
            opening = quizzes_opening(connection, site.now() - AFTER, site.now() + BEFORE)
        for quiz in (quiz for quiz in opening if quiz.in_force.kind == "exam"):
            for question_id in quiz.question_ids:
                with suppress(Refused):  # a broken template, which is in the log
                    for member_id in _students_without(site, quiz, question_id):
                        if not issue(site, quiz, member_id, [question_id], begin=False):
                            return
                        yield True


def _students_without(site: Site, quiz: CourseQuiz, question_id: int) -> list[int]:
    own = select(attempts.c.id).where(
        attempts.c.member_id == members.c.id, attempts.c.question_id == question_id
    )
    query = select(members.c.id).where(members.c.course_id == quiz.course_id, IS_STUDENT, ~own.exists())
    with site.database.reading() as connection:
        return list(connection.scalars(query.where(members.c.user_id.is_not(None)).order_by(members.c.id)))
