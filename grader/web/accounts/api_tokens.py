"""Make, list and revoke the tokens that the API takes."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses.auth import api_tokens
from grader.courses.roster import administration
from grader.web.access import signed_in
from grader.web.accounts import blueprint
from grader.web.context import site, user
from grader.web.forms import catch_refusal, see_other


@blueprint.route("/account/tokens", methods=["GET", "POST"])
@signed_in
def tokens() -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            token = api_tokens.create_token(site(), user(), request.form["label"])
            # No redirect: the token would have to wait in a cookie.
            return render_template("accounts/new_token.html", token=token)
    # An account has no time zone of its own.
    zone = next((course.time_zone for course in administration.my_courses(site(), user())), "UTC")
    return render_template("accounts/tokens.html", tokens=api_tokens.list_tokens(site(), user()), zone=zone)


@blueprint.post("/account/tokens/<int:token_id>/revoke")
@signed_in
def revoke_token(token_id: int) -> ResponseReturnValue:
    api_tokens.revoke_token(site(), user(), token_id)
    flash("The token is revoked.")
    return see_other("accounts.tokens")
