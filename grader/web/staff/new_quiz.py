"""Create a draft quiz: empty, generated from topics, from a ready quiz, or from a file."""

from collections.abc import Sequence

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right, quizzes
from grader.courses.quizzes.question_list import refusing_bad_quizzes
from grader.courses.quizzes.quiz_generator import generate_questions
from grader.courses.records import bank
from grader.quiz import Question, Quiz, QuizError, definition, load_quiz, parse_quiz, ready_quizzes
from grader.quiz.definition import MAX_QUESTIONS
from grader.quiz.file import MAX_BYTES
from grader.web import fields
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.forms import FieldError, Form, catch_refusal, see_other
from grader.web.staff import blueprint

_NEW = "/courses/<int:course_id>/quizzes"


class NewQuizForm(Form):
    title = fields.Text()
    kind = fields.Text()

    def quiz(self, questions: Sequence[Question] = ()) -> Quiz:
        with refusing_bad_quizzes():
            return definition.new_quiz(self.title.data, questions, self.kind.data)


class GenerateForm(NewQuizForm):
    count = fields.WholeNumber("number of questions", 1, MAX_QUESTIONS)
    syllabus = fields.Text()


class QuizFileForm(Form):
    file = fields.File()


@blueprint.route(f"{_NEW}/new", methods=["GET", "POST"])
@needs(Right.MANAGE)
def new_quiz(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            made = quizzes.create_quiz(site(), user(), course_id, NewQuizForm.read().quiz())
            return see_other("staff.bank", course_id=course_id, quiz=made.id)
    return render_template("staff/new_quiz/pick.html", course=course())


@blueprint.route(f"{_NEW}/generate", methods=["GET", "POST"])
@needs(Right.MANAGE)
def generate_quiz(course_id: int) -> ResponseReturnValue:
    among = bank.course_bank(site(), user(), course_id)
    if request.method == "POST":
        with catch_refusal():
            form = GenerateForm.read()
            topics, difficulty = request.form.getlist("topic"), request.form.get("difficulty", type=int)
            questions = generate_questions(
                topics, form.count.data, difficulty, syllabus=form.syllabus.data, among=among
            )
            return _create_draft(form.quiz(questions))
    choices = {
        "topics": bank.topics(among),
        "syllabuses": bank.syllabuses(among),
        "max_questions": MAX_QUESTIONS,
    }
    return render_template("staff/new_quiz/generate.html", course=course(), **choices)


@blueprint.route(f"{_NEW}/ready", methods=["GET", "POST"])
@needs(Right.MANAGE)
def ready_quiz(course_id: int) -> ResponseReturnValue:
    with refusing_bad_quizzes():
        ready = {name: load_quiz(name) for name in ready_quizzes()}
    if request.method == "POST":
        with catch_refusal():
            if (name := request.form.get("name", "").strip()) not in ready:
                raise Refused("There is no ready quiz of that name.")
            return _create_draft(ready[name])
    return render_template("staff/new_quiz/ready.html", course=course(), ready=ready)


@blueprint.route(f"{_NEW}/import", methods=["GET", "POST"])
@needs(Right.MANAGE, max_bytes=MAX_BYTES + 10_000)
def import_quiz(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            try:
                own = bank.own_problems(site(), user(), course_id)
                return _create_draft(parse_quiz(QuizFileForm.read().file.data, own))
            except QuizError as error:
                raise FieldError("file", f"The file cannot be used: {error}") from error
    return render_template("staff/new_quiz/import.html", course=course(), max_bytes=MAX_BYTES)


def _create_draft(quiz: Quiz) -> ResponseReturnValue:
    made = quizzes.create_quiz(site(), user(), course().id, quiz)
    flash("The quiz is made, as a draft.")
    return see_other("staff.quiz", quiz_id=made.id)
