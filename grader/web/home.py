"""The home page, and the pages that belong to no course."""

from functools import cache
from pathlib import Path

from flask import Blueprint, jsonify, render_template, url_for
from flask.typing import ResponseReturnValue
from markdown_it import MarkdownIt
from markupsafe import Markup

from grader.courses import Right
from grader.courses.roster import administration
from grader.web.access import impersonal, public, signed_in
from grader.web.context import site, user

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
    """The address to open after signing in. A student of only one course goes straight to it."""
    courses = administration.my_courses(site(), user())
    if len(courses) == 1 and courses[0].me.may(Right.TAKE):
        return url_for("student.course", course_id=courses[0].id)
    return url_for("home.index")


@blueprint.get("/how-answers-are-judged")
@public
def marking_guide() -> ResponseReturnValue:
    return render_template("marking_guide.html", guide=_guide_html())


@cache
def _guide_html() -> Markup:
    """The manual's docs/marking.md, which a wheel has beside this module."""
    in_wheel = Path(__file__).with_name("marking.md")
    source = in_wheel if in_wheel.is_file() else Path(__file__).parents[2] / "docs" / "marking.md"
    return Markup(MarkdownIt().enable("table").render(source.read_text(encoding="utf-8")))


@blueprint.get("/healthz")
@impersonal
def health() -> ResponseReturnValue:
    if not site().database.is_readable():
        return jsonify(status="database unavailable"), 503
    return jsonify(status="ok")
