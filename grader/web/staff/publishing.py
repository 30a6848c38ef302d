"""Publish and release a quiz, and take either back."""

from collections.abc import Callable

from flask import flash
from flask.typing import ResponseReturnValue

from grader.courses import Right, Site, User, quizzes
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import catch_refusal, see_other
from grader.web.staff import blueprint
from grader.web.staff.quiz_questions import quiz_page


@blueprint.post("/quizzes/<int:quiz_id>/publish")
@needs(Right.MANAGE)
def publish(quiz_id: int) -> ResponseReturnValue:
    return _changed(quiz_id, quizzes.publish, "Published. Students can see it now.")


@blueprint.post("/quizzes/<int:quiz_id>/unpublish")
@needs(Right.MANAGE)
def unpublish(quiz_id: int) -> ResponseReturnValue:
    return _changed(quiz_id, quizzes.unpublish, "It is a draft again, and students cannot see it.")


@blueprint.post("/quizzes/<int:quiz_id>/release")
@needs(Right.MANAGE)
def release(quiz_id: int) -> ResponseReturnValue:
    done = "Released. Each student sees their marks and solutions once they can no longer answer."
    return _changed(quiz_id, quizzes.release, done)


@blueprint.post("/quizzes/<int:quiz_id>/withdraw-release")
@needs(Right.MANAGE)
def withdraw_release(quiz_id: int) -> ResponseReturnValue:
    return _changed(quiz_id, quizzes.withdraw_release, "The release is withdrawn.")


def _changed(quiz_id: int, change: Callable[[Site, User, int], None], done: str) -> ResponseReturnValue:
    with catch_refusal():
        change(site(), user(), quiz_id)
        flash(done)
        return see_other("staff.quiz", quiz_id=quiz_id)
    return quiz_page(quiz_id)
