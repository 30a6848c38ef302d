"""What the staff pages share."""

import io
import re
from collections.abc import Callable
from typing import Any

from flask import Response, g, send_file
from flask.typing import ResponseReturnValue

from grader.courses import CourseQuiz, Refused, Right, StoreUnavailable, administration, quizzes
from grader.courses.timing import Sitting
from grader.web.context import site, user
from grader.web.forms import status_of
from grader.web.staff import blueprint


def quiz_context(quiz_id: int, right: Right = Right.REVIEW) -> dict[str, Any]:
    """Checks the right, and gives what staff/quiz_layout.html needs."""
    quiz = quizzes.get_quiz(site(), user(), quiz_id, right)
    return {
        "quiz": quiz,
        "course": administration.get_course(site(), user(), quiz.course_id),
        "started": quizzes.has_started(site(), user(), quiz_id),
    }


def acted(act: Callable[[], ResponseReturnValue], page: Callable[[], str]) -> ResponseReturnValue:
    """`form_page`, for a page with several forms, each of which posts to an address of its own."""
    try:
        return act()
    except (Refused, StoreUnavailable) as error:
        g.error = error
        return page(), *status_of(error)


def download(data: bytes, title: str, extension: str, media_type: str) -> Response:
    name = "-".join(re.findall(r"\w+", title.lower()))[-100:] or "loadpath"
    return send_file(io.BytesIO(data), media_type, as_attachment=True, download_name=f"{name}.{extension}")


@blueprint.app_template_filter()
def phase(quiz: CourseQuiz) -> str:
    """Its state; for a published quiz, the status that a student with no extension would find."""
    return quiz.window(Sitting(), site().now()).status if quiz.state == "published" else quiz.state
