"""The ways to start a quiz. Each makes a draft."""

from collections.abc import Sequence
from typing import cast

from flask import flash, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right, quizzes
from grader.courses.quizzes.question_list import refusing_bad_quizzes
from grader.courses.quizzes.quiz_generator import generate_questions
from grader.courses.records import bank
from grader.quiz import Kind, Question, Quiz, QuizError, load_quiz, parse_quiz, ready_quizzes
from grader.quiz.definition import MAX_QUESTIONS
from grader.quiz.file import MAX_BYTES
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.forms import FieldError, form_page, see_other
from grader.web.staff import blueprint, fields

_NEW = "/courses/<int:course_id>/quizzes"


@blueprint.route(f"{_NEW}/new", methods=["GET", "POST"])
@needs(Right.MANAGE)
def new_quiz(course_id: int) -> ResponseReturnValue:
    def create() -> ResponseReturnValue:
        made = quizzes.create_quiz(site(), user(), course_id, _typed_quiz(()))
        return see_other("staff.bank", course_id=course_id, quiz=made.id)

    return form_page("staff/new_quiz/pick.html", create, course=course())


@blueprint.route(f"{_NEW}/generate", methods=["GET", "POST"])
@needs(Right.MANAGE)
def generate_quiz(course_id: int) -> ResponseReturnValue:
    def create() -> ResponseReturnValue:
        picked = generate_questions(
            request.form.getlist("topic"),
            fields.whole("count", "number of questions", 1, MAX_QUESTIONS),
            request.form.get("difficulty", type=int),
            syllabus=fields.text("syllabus"),
        )
        return _drafted(_typed_quiz(picked))

    choices = {"topics": bank.topics(), "syllabuses": bank.syllabuses(), "most": MAX_QUESTIONS}
    return form_page("staff/new_quiz/generate.html", create, course=course(), **choices)


@blueprint.route(f"{_NEW}/ready", methods=["GET", "POST"])
@needs(Right.MANAGE)
def ready_quiz(course_id: int) -> ResponseReturnValue:
    with refusing_bad_quizzes():
        ready = {name: load_quiz(name) for name in ready_quizzes()}

    def create() -> ResponseReturnValue:
        if fields.text("name") not in ready:
            raise Refused("There is no ready quiz of that name.")
        return _drafted(ready[fields.text("name")])

    return form_page("staff/new_quiz/ready.html", create, course=course(), ready=ready)


@blueprint.route(f"{_NEW}/import", methods=["GET", "POST"])
@needs(Right.MANAGE, most_bytes=MAX_BYTES + 10_000)
def import_quiz(course_id: int) -> ResponseReturnValue:
    def create() -> ResponseReturnValue:
        try:
            return _drafted(parse_quiz(fields.upload("file")))
        except QuizError as error:
            raise FieldError("file", f"The file cannot be used: {error}") from error

    return form_page("staff/new_quiz/import.html", create, course=course(), most_bytes=MAX_BYTES)


def _typed_quiz(questions: Sequence[Question]) -> Quiz:
    with refusing_bad_quizzes():
        return Quiz(fields.text("title"), tuple(questions), cast(Kind, fields.text("kind")))


def _drafted(quiz: Quiz) -> ResponseReturnValue:
    made = quizzes.create_quiz(site(), user(), course().id, quiz)
    flash("The quiz is made, as a draft.")
    return see_other("staff.quiz", quiz_id=made.id)
