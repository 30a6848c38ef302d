"""Helpers that the staff pages and the paper pages share."""

import io
import re
from typing import Any
from urllib.parse import urlsplit

from flask import Response, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from grader.courses import CourseQuiz, Forbidden, Member, Right, quizzes
from grader.courses.records.timing import Sitting
from grader.courses.roster import administration, people
from grader.web.context import site, user
from grader.web.staff import blueprint

#: The student's page that corresponds to a staff page.
_STUDENTS_OWN = {
    "staff.course": "student.course",
    "staff.grades": "student.course",
    "staff.quiz": "student.quiz",
    "staff.quiz_results": "student.quiz",
}


def quiz_context(quiz_id: int, right: Right = Right.REVIEW) -> dict[str, Any]:
    """Checks the right, and gives what staff/quiz_layout.html needs."""
    quiz = quizzes.get_quiz(site(), user(), quiz_id, right)
    return {
        "quiz": quiz,
        "course": administration.get_course(site(), user(), quiz.course_id),
        "started": quizzes.has_started(site(), user(), quiz_id),
    }


def students_in(course_id: int) -> list[Member]:
    members = (person.member for person in people.list_people(site(), user(), course_id))
    return [member for member in members if member.role == "student" and member.active]


def download(data: bytes, title: str, ending: str, media_type: str | None = None) -> Response:
    """A file that no browser may cache: it contains grades, keys or links, and the computer may be shared."""
    name = _file_name(title, ending)
    response = send_file(io.BytesIO(data), media_type, as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response


def _file_name(title: str, ending: str) -> str:
    """
    >>> _file_name("Quiz 3: Trusses / frames", "-keys.pdf"), _file_name("?", ".toml")
    ('quiz-3-trusses-frames-keys.pdf', 'loadpath.toml')
    """
    return ("-".join(re.findall(r"\w+", title[:80].lower())) or "loadpath") + ending


@blueprint.errorhandler(Forbidden)
def _not_allowed(error: Forbidden) -> ResponseReturnValue:
    """Staff often share the address of their own page, so offer a student the corresponding one."""
    own_page = _STUDENTS_OWN.get(request.endpoint or "")
    onward = own_page and url_for(own_page, **(request.view_args or {}))
    title = "This is the page for staff" if onward else "Not allowed"
    return render_template("errors/error.html", title=title, message=str(error), onward=onward), 403


@blueprint.app_template_global()
def is_opened_locally() -> bool:
    """True if links and QR codes made from this address would not work on another device."""
    return urlsplit(request.host_url).hostname in ("localhost", "127.0.0.1", "0.0.0.0", "::1")


@blueprint.app_template_filter()
def phase(quiz: CourseQuiz) -> str:
    """Its state; for a published quiz, the status that a student with no extension would find."""
    return quiz.window(Sitting(), site().now()).status if quiz.state == "published" else quiz.state
