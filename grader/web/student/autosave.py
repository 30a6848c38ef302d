"""The JSON routes that a page's scripts call: autosave, echo and clock. Times are milliseconds since 1970."""

from collections.abc import Mapping
from datetime import UTC, datetime

from flask import jsonify, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right
from grader.courses.delivery import student_views, submissions
from grader.web.access import needs
from grader.web.context import received_at, site, user
from grader.web.controls import Reading, answers_from, one_answer
from grader.web.filters import milliseconds
from grader.web.student import blueprint


@blueprint.post("/attempts/<int:attempt_id>/draft")
@needs(Right.TAKE)
def draft(attempt_id: int) -> ResponseReturnValue:
    answers = answers_from(request.form)
    saved = submissions.save_draft(
        site(), user(), attempt_id, answers, typed_at=typed_at(), received_at=received_at()
    )
    return jsonify(in_time=saved.in_time, superseded=saved.superseded, texts=answers)


@blueprint.post("/attempts/<int:attempt_id>/echo")
@needs(Right.TAKE)
def echo(attempt_id: int) -> ResponseReturnValue:
    return jsonify(_reading(attempt_id, *one_answer(request.form)))


@blueprint.get("/quizzes/<int:quiz_id>/clock")
@needs(Right.TAKE)
def clock(quiz_id: int) -> ResponseReturnValue:
    now, times = student_views.my_times(site(), user(), quiz_id)
    ends_at = times.ends_at and milliseconds(times.ends_at)
    return jsonify(now=milliseconds(now), ends_at=ends_at, is_open=times.takes_answers)


def readings(attempt_id: int, typed: Mapping[str, str]) -> dict[str, Reading]:
    """The echo of each typed answer. Empty if echoes are refused, as in an exam that was never started."""
    try:
        return {name: _reading(attempt_id, name, text) for name, text in typed.items() if text}
    except Refused:
        return {}


def _reading(attempt_id: int, name: str, text: str) -> Reading:
    return Reading.of(submissions.echo(site(), user(), attempt_id, name, text))


def typed_at() -> datetime | None:
    try:
        return datetime.fromtimestamp(float(request.form["typed_at"]) / 1000, UTC)
    except (KeyError, ValueError, OverflowError, OSError):
        return None
