"""A quiz's first page: its questions, with their points, order and pools."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right, quizzes
from grader.courses.grades import regrading
from grader.courses.quizzes.question_list import QuestionList
from grader.courses.quizzes.shape_preview import variety_warnings
from grader.courses.records import bank
from grader.quiz.definition import MAX_POINTS
from grader.web import fields
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import Form, catch_refusal, see_other
from grader.web.staff import blueprint
from grader.web.staff.common import quiz_context


class QuestionsForm(Form):
    """Each question adds a field `points.ID`."""

    revision = fields.RowId()
    do = fields.Text()  # the button that was pressed: a verb, then any question id and template id
    topic = fields.Text()


@blueprint.get("/quizzes/<int:quiz_id>", endpoint="quiz")
@needs(Right.REVIEW)
def quiz_page(quiz_id: int) -> str:
    context = quiz_context(quiz_id)
    named = {name for question in context["quiz"].edited.questions for name in question.pool}
    among = bank.course_bank(site(), user(), context["quiz"].course_id)
    return render_template(
        "staff/quiz.html",
        templates={name: bank.installed(name, among) for name in named},
        topics=bank.topics(among),
        stale=regrading.stale_templates(site(), user(), quiz_id),
        warnings=variety_warnings(site(), user(), quiz_id),
        max_points=MAX_POINTS,
        **context,
    )


@blueprint.post("/quizzes/<int:quiz_id>")
@needs(Right.MANAGE)
def edit_questions(quiz_id: int) -> ResponseReturnValue:
    """Every button saves the points too."""
    quiz = quizzes.get_quiz(site(), user(), quiz_id, Right.MANAGE)
    with catch_refusal():
        names = {key: name for key in quiz.question_ids if (name := f"points.{key}") in request.form}
        points = {name: fields.Number("points", 0, MAX_POINTS) for name in names.values()}
        form, questions = QuestionsForm.with_fields(**points).read(), QuestionList(quiz)
        for key, name in names.items():
            questions.set_points(key, form[name].data)
        done = _apply_button(questions, form)
        questions.save(site(), user(), form.revision.data)
        if done:
            flash(done)
        # The button that moved a question gets the focus back, so that it can be pressed again.
        return see_other("staff.quiz", quiz_id=quiz_id, pressed=None if done else form.do.data)
    return quiz_page(quiz_id)


def _apply_button(questions: QuestionList, form: QuestionsForm) -> str:
    """Change `questions`, and return the message to flash. A move has none."""
    match [int(word) if word.isdecimal() and len(word) < 20 else word for word in form.do.data.split()]:
        case []:
            return "The points are saved."
        case ["up" | "down" as way, int(key)]:
            questions.move(key, -1 if way == "up" else 1)
            return ""
        case ["remove", int(key)]:
            questions.remove(key)
            return "The question is removed."
        case ["drop", int(key), str(template_id)]:
            questions.take_from_pool(key, template_id)
            return "The problem is taken out of the pool."
        case ["topic"] if form.topic.data:
            questions.add(topic=form.topic.data)
            return "The question is added."
        case ["topic"]:
            raise Refused("Choose the topic to draw from.")
    raise Refused("That is not a way to change the questions.")
