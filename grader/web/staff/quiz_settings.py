"""A quiz's kind, dates and rules; and its export, copying and deletion."""

import re
from dataclasses import replace
from datetime import datetime
from typing import Any

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import CourseQuiz, Right, Schedule, quizzes
from grader.courses.quizzes.question_list import refusing_bad_quizzes
from grader.courses.roster import administration
from grader.marking import Rules
from grader.marking.rules import MAX_PERCENT
from grader.quiz import Quiz, definition, quiz_toml
from grader.web.access import needs
from grader.web.context import site, user
from grader.web.forms import see_other
from grader.web.staff import blueprint, fields
from grader.web.staff.common import acted, download, quiz_context
from grader.web.staff.quiz_questions import quiz_page


@blueprint.route("/quizzes/<int:quiz_id>/settings", methods=["GET", "POST"])
@needs(Right.MANAGE)
def quiz_settings(quiz_id: int) -> ResponseReturnValue:
    def save() -> ResponseReturnValue:
        quiz = quizzes.get_quiz(site(), user(), quiz_id, Right.MANAGE)
        edited = _typed_quiz(quiz.edited)
        quizzes.save_quiz(
            site(), user(), quiz_id, edited, _typed_schedule(quiz, edited),
            question_ids=quiz.question_ids, revision=fields.row_id("revision"),
        )  # fmt: skip
        flash("The settings are saved.")
        return see_other("staff.quiz", quiz_id=quiz_id)

    return acted(save, lambda: _page(quiz_id)) if request.method == "POST" else _page(quiz_id)


@blueprint.get("/quizzes/<int:quiz_id>/file")
@needs(Right.REVIEW)
def export_quiz(quiz_id: int) -> ResponseReturnValue:
    quiz = quizzes.get_quiz(site(), user(), quiz_id).edited
    return download(quiz_toml(quiz).encode(), quiz.title, ".toml", "application/toml")


@blueprint.post("/quizzes/<int:quiz_id>/copy")
@needs(Right.MANAGE)
def copy_quiz(quiz_id: int) -> ResponseReturnValue:
    quizzes.get_quiz(site(), user(), quiz_id, Right.MANAGE)
    made = quizzes.copy_quiz(site(), user(), quiz_id, fields.row_id("course"))
    flash("This is the copy: a draft with no dates.")
    return see_other("staff.quiz", quiz_id=made.id)


@blueprint.post("/quizzes/<int:quiz_id>/delete")
@needs(Right.MANAGE)
def delete_quiz(quiz_id: int) -> ResponseReturnValue:
    quiz = quizzes.get_quiz(site(), user(), quiz_id, Right.MANAGE)

    def delete() -> ResponseReturnValue:
        quizzes.delete_quiz(site(), user(), quiz_id)
        flash(f"{quiz.edited.title} is deleted.")
        return see_other("staff.course", course_id=quiz.course_id)

    return acted(delete, lambda: quiz_page(quiz_id))


def _page(quiz_id: int) -> str:
    context = quiz_context(quiz_id, Right.MANAGE)
    rule, amount = _tolerance_parts(context["quiz"].edited.rules.tolerance)
    taught = [one for one in administration.my_courses(site(), user()) if one.me.may(Right.MANAGE)]
    return render_template(
        "staff/quiz_settings.html", rule=rule, amount=amount, taught=taught, limits=definition, **context
    )


def _typed_quiz(stored: Quiz) -> Quiz:
    changes: dict[str, Any] = {name: fields.text(name) for name in ("title", "kind", "instructions")}
    has_minutes, takes_late_work = bool(fields.text("minutes")), bool(fields.text("late_penalty"))
    with refusing_bad_quizzes():
        return replace(
            stored,
            minutes=fields.whole("minutes", "minutes", 1, definition.MAX_MINUTES) if has_minutes else None,
            tries=fields.whole("tries", "tries", 1, definition.MAX_TRIES),
            late_penalty=(
                fields.share("late_penalty", "late penalty", stored.late_penalty) if takes_late_work else None
            ),
            rules=_typed_rules(stored.rules),
            **changes,
        )


def _typed_schedule(stored: CourseQuiz, edited: Quiz) -> Schedule:
    def moment(name: str) -> datetime | None:
        return fields.moment(name, stored.time_zone, getattr(stored.schedule, name))

    is_homework = edited.kind == "homework"  # the other kinds have one end
    return Schedule(moment("opens_at"), moment("due_at"), moment("closes_at") if is_homework else None)


def _typed_rules(stored: Rules) -> Rules:
    tolerance = "course"
    if fields.text("rule") == "%":
        tolerance = f"{round(fields.number('percent', 'tolerance', 0.01, MAX_PERCENT), 4):g}%"
    elif fields.text("rule") == "sf":
        tolerance = f"{fields.whole('figures', 'number of figures', 1, 9)}sf"
    # The same rule in another spelling would ask for a regrade.
    is_same = _tolerance_parts(tolerance) == _tolerance_parts(stored.tolerance)
    return replace(
        stored,
        tolerance=stored.tolerance if is_same else tolerance,
        carried_credit=fields.share("carried_credit", "carry-forward credit", stored.carried_credit),
        figures_penalty=fields.share("figures_penalty", "figures penalty", stored.figures_penalty),
        require_unit="require_unit" in request.form,
    )


def _tolerance_parts(tolerance: str) -> tuple[str, float]:
    """
    >>> _tolerance_parts("2,5 %"), _tolerance_parts("3SF"), _tolerance_parts("course")
    (('%', 2.5), ('sf', 3.0), ('course', 0.0))
    """
    found = re.fullmatch(r"([0-9.]+)(%|sf)", tolerance.lower().replace(" ", "").replace(",", "."))
    return (found[2], float(found[1])) if found else ("course", 0.0)
