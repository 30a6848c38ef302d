"""A quiz's first page: its questions, with their points, order and pools."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right, quizzes
from grader.courses.grades import regrading
from grader.courses.quizzes.question_list import QuestionList
from grader.courses.records import bank
from grader.quiz.definition import MAX_POINTS
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import see_other
from grader.web.staff import blueprint, fields
from grader.web.staff.common import acted, quiz_context


@blueprint.get("/quizzes/<int:quiz_id>", endpoint="quiz")
@needs(Right.REVIEW)
def quiz_page(quiz_id: int) -> str:
    context = quiz_context(quiz_id)
    named = {name for question in context["quiz"].edited.questions for name in question.pool}
    return render_template(
        "staff/quiz.html",
        templates={name: bank.installed(name) for name in named},
        topics=bank.topics(),
        stale=regrading.stale_templates(site(), user(), quiz_id),
        most_points=MAX_POINTS,
        **context,
    )


@blueprint.post("/quizzes/<int:quiz_id>")
@needs(Right.MANAGE)
def edit_questions(quiz_id: int) -> ResponseReturnValue:
    """Every button saves the points too. `do` is its verb, then its question's id, then any template."""
    quiz = quizzes.get_quiz(site(), user(), quiz_id, Right.MANAGE)

    def save() -> ResponseReturnValue:
        outline = QuestionList(quiz)
        for key in quiz.question_ids:
            if (name := f"points.{key}") in request.form:
                outline.set_points(key, fields.number(name, "points", 0, MAX_POINTS))
        done = _carry_out(outline, fields.text("do").split())
        outline.save(site(), user(), fields.row_id("revision"))
        if done:
            flash(done)
        # The button that moved a question gets the focus back, so that it can be pressed again.
        return see_other("staff.quiz", quiz_id=quiz_id, pressed=None if done else fields.text("do"))

    return acted(save, lambda: quiz_page(quiz_id))


def _carry_out(outline: QuestionList, order: list[str]) -> str:
    """What to say once it is saved. A move speaks for itself."""
    match [int(word) if word.isdecimal() and len(word) < 20 else word for word in order]:
        case []:
            return "The points are saved."
        case ["up" | "down" as way, int(key)]:
            outline.move(key, -1 if way == "up" else 1)
            return ""
        case ["remove", int(key)]:
            outline.remove(key)
            return "The question is removed."
        case ["drop", int(key), str(template_id)]:
            outline.take_from_pool(key, template_id)
            return "The problem is taken out of the pool."
        case ["topic"] if fields.text("topic"):
            outline.add(topic=fields.text("topic"))
            return "The question is added."
        case ["topic"]:
            raise Refused("Choose the topic to draw from.")
    raise Refused("That is not a way to change the questions.")
