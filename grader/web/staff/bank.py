"""Browse the problem bank, try a variant, and add problems to a quiz.

`quiz` in the address names the quiz that is being built, and `pool` the question whose pool is to grow.
"""

from dataclasses import replace
from typing import Any

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue
from wtforms.validators import Optional

from grader.courses import Refused, Right, quizzes
from grader.courses.delivery.problem_view import view_of
from grader.courses.quizzes.question_list import QuestionList, refusing_bad_quizzes
from grader.courses.records import bank
from grader.marking import Rules, mark, shown_key, shown_range
from grader.quiz import Question
from grader.quiz.definition import new_quiz
from grader.web import fields
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.controls import answers_from
from grader.web.filters import counted
from grader.web.forms import Form, catch_refusal, see_other
from grader.web.staff import blueprint
from problem_bank.authoring import Shape
from problem_bank.authoring.discovery import is_bank_topic


class AddProblemsForm(Form):
    quiz = fields.Text()  # an id, or "new"
    pool = fields.RowId(Optional())
    as_pool = fields.Flag()


@blueprint.get("/courses/<int:course_id>/bank", endpoint="bank")
@needs(Right.REVIEW)
def bank_page(course_id: int) -> str:
    asked, among = request.args, bank.course_bank(site(), user(), course_id)
    topics = bank.topics(among)
    found = bank.find_templates(
        asked.get("q", ""),
        syllabus=asked.get("syllabus", ""),
        topic=asked.get("topic", ""),
        difficulty=asked.get("difficulty", type=int),
        among=among,
    )
    return render_template(
        "staff/bank.html",
        templates=found,
        topics={topic: topics[topic] for topic in sorted(topics, key=is_bank_topic)},  # one's own come first
        syllabuses=bank.syllabuses(among),
        faults=among.faults,
        **_quiz_being_built(),
    )


@blueprint.route("/courses/<int:course_id>/bank/<template_id>", methods=["GET", "POST"])
@needs(Right.REVIEW)
def problem(course_id: int, template_id: str) -> ResponseReturnValue:
    """A POST marks the answers, and stores nothing."""
    among = bank.course_bank(site(), user(), course_id)
    template, building = bank.get_template(template_id, among), _quiz_being_built()
    seed = request.args.get("seed", 1, type=int)
    rules = building["quiz"].edited.rules if building["quiz"] else Rules()
    rules = replace(rules, decimal_mark=course().decimal_mark)
    shape = Shape("exam" if request.args.get("form") == "exam" else "guided")
    context = {"template": template, "seed": seed, "form": shape.form, **building}
    with catch_refusal():
        variant, typed = bank.preview(template, seed, shape), answers_from(request.form)
        context |= {
            "variant": variant,
            "problem": view_of(variant, rules),
            "keys": [(shown_key(part, rules), shown_range(part, rules)) for part in variant.parts],
            "typed": typed,
            "marks": mark(variant, typed, rules) if typed else None,
        }
    return render_template("staff/problem.html", **context)


@blueprint.post("/courses/<int:course_id>/bank")
@needs(Right.MANAGE)
def add_problems(course_id: int) -> ResponseReturnValue:
    with catch_refusal():
        form = AddProblemsForm.read()
        among = bank.course_bank(site(), user(), course_id)
        chosen = [bank.get_template(one, among).id for one in request.form.getlist("template")]
        if not chosen:
            raise Refused("Tick at least one problem.")
        pools = [chosen] if form.as_pool.data else [[one] for one in chosen]
        if form.quiz.data == "new":
            with refusing_bad_quizzes():
                untitled = new_quiz("Untitled quiz", [Question(tuple(pool)) for pool in pools])
            made = quizzes.create_quiz(site(), user(), course_id, untitled)
            flash("The quiz is made, as a draft. Give it a title and its dates.")
            return see_other("staff.quiz_settings", quiz_id=made.id)
        if (quiz := _quiz_being_built()["quiz"]) is None:
            raise Refused("That quiz is no longer in this course.")
        questions = QuestionList(quiz)
        if form.pool.data is not None:
            questions.add_to_pool(form.pool.data, chosen)
        else:
            for pool in pools:
                questions.add(pool)
        questions.save(site(), user())
        flash(f"Added {counted(len(chosen), 'problem')}.")
        return see_other("staff.quiz", quiz_id=quiz.id)
    return bank_page(course_id)


def _quiz_being_built() -> dict[str, Any]:
    """The quizzes that can take more questions, and the one that the request names."""
    listings = quizzes.list_quizzes(site(), user(), course().id)
    named = request.form.get("quiz", type=int) or request.args.get("quiz", type=int)
    quiz = next((one.quiz for one in listings if one.quiz.id == named), None)
    pool = request.args.get("pool", type=int)
    return {
        "course": course(),
        "targets": [one.quiz for one in listings if not one.started or one.quiz.edited.kind == "practice"],
        "quiz": quiz,
        "pool": pool if quiz and pool in quiz.question_ids else None,
    }
