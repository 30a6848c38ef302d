"""The home page, and the pages that belong to no course."""

from flask import Blueprint, jsonify, render_template
from flask.typing import ResponseReturnValue

from grader.courses import StoreUnavailable, administration
from grader.web.access import impersonal, signed_in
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


@blueprint.get("/healthz")
@impersonal
def health() -> ResponseReturnValue:
    try:
        administration.setup_token(site())  # a real read of a real table
    except StoreUnavailable:
        return jsonify(status="database unavailable"), 503
    return jsonify(status="ok")
