"""Publish a quiz, release its results, and take either back."""

from sqlalchemy import Connection

from grader.courses.core.access import Right, User
from grader.courses.core.audit import Recorder
from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.quizzes.validation import check_publishable, checked_quiz
from grader.courses.records.late_work import apply_new_times
from grader.courses.records.quiz_records import CourseQuiz, is_started, quiz_for, update_quiz


def publish(site: Site, user: User, quiz_id: int) -> None:
    """Let students see a draft, and take it between its dates."""
    with site.database.reading() as connection:
        draft, _ = quiz_for(connection, user, quiz_id, Right.MANAGE)
    if draft.state == "draft":
        checked_quiz(draft.edited, draft.edited.questions)  # too slow for the lock
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if quiz.state == "draft":
            check_publishable(quiz.edited, quiz.schedule)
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
        is_draft = quiz.state == "draft"
        if is_draft and not is_started(connection, quiz_id):
            raise Refused("Publish the quiz first.")
        if is_draft and quiz.schedule.due_at and quiz.schedule.due_at > site.now():
            raise Refused("Its due date has not passed. Change the date, or wait. Or publish it first.")
        if quiz.state != "released":
            update_quiz(connection, quiz_id, state="released", released_at=site.now(), paper_only=is_draft)
            Recorder(site, connection, user, quiz.course_id, quiz_id).add("state", "Results released.")


def withdraw_release(site: Site, user: User, quiz_id: int) -> None:
    """Hide the solutions, and an exam's marks, again. The quiz is then published or a draft, as before."""
    with site.database.writing() as connection:
        quiz, _ = quiz_for(connection, user, quiz_id, Right.MANAGE, lock=True)
        if quiz.state == "released":
            if not quiz.paper_only:
                check_publishable(quiz.edited, quiz.schedule)
            undo_release(site, connection, user, quiz)
            apply_new_times(connection, quiz_for(connection, user, quiz_id, Right.MANAGE)[0])


def undo_release(site: Site, connection: Connection, user: User, quiz: CourseQuiz) -> None:
    state = "draft" if quiz.paper_only else "published"
    update_quiz(connection, quiz.id, state=state, released_at=None, paper_only=False)
    Recorder(site, connection, user, quiz.course_id, quiz.id).add("state", "Results withdrawn.")
