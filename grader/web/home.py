"""The home page, and the pages that belong to no course."""

from flask import Blueprint, jsonify, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.courses import Right
from grader.courses.roster import administration
from grader.web.access import impersonal, public, signed_in
from grader.web.context import site, user
from grader.web.guide import marking_guide

blueprint = Blueprint("home", __name__)


@blueprint.get("/")
@signed_in
def index() -> ResponseReturnValue:
    return render_template(
        "home.html",
        courses=administration.my_courses(site(), user()),
        may_create=administration.may_create_courses(site(), user()),
    )


def landing() -> str:
    """Where signing in leads: for a student of one course, straight to what is due."""
    courses = administration.my_courses(site(), user())
    if len(courses) == 1 and courses[0].me.may(Right.TAKE):
        return url_for("student.course", course_id=courses[0].id)
    return url_for("home.index")


@blueprint.get("/how-answers-are-judged")
@public
def judging() -> ResponseReturnValue:
    return render_template("judging.html", guide=marking_guide())


@blueprint.get("/healthz")
@impersonal
def health() -> ResponseReturnValue:
    if not site().database.is_readable():
        return jsonify(status="database unavailable"), 503
    return jsonify(status="ok")
