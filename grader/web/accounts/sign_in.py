"""Sign in and out, and change a password."""

from flask import flash, jsonify, redirect, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import generate_csrf

from grader.courses.auth import accounts
from grader.courses.roster import administration
from grader.web.access import public, signed_in
from grader.web.accounts import blueprint, cookies
from grader.web.context import site, user, user_mark, visitor
from grader.web.forms import FieldError, form_page, safe_path, see_other
from grader.web.home import landing
from grader.web.middleware import fits_redirect
from grader.web.unsaved_forms import UnsavedForm


@blueprint.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    def onward() -> ResponseReturnValue:
        return redirect(next_page() or landing(), 303)

    if request.method != "POST" and visitor():
        return onward()
    held = UnsavedForm.carried()

    def act() -> ResponseReturnValue:
        cookies.remember(
            accounts.sign_in(
                site(),
                request.form["login"],
                request.form["password"],
                address=request.remote_addr or "",
                device=cookies.read("device"),
                browser=cookies.browser(),
                student_id=request.form.get("student_id", ""),
            )
        )
        if held and not held.is_anothers:
            return held.page("You are signed in again, but nothing is sent yet.")
        return onward()

    is_new = request.method != "POST" and administration.setup_token(site()) is not None
    return form_page("accounts/sign_in.html", act, held=held, is_new=is_new)


@blueprint.app_template_global()
def next_page() -> str | None:
    """Where the visitor was going, if a redirect can take them there."""
    target = safe_path(request.args.get("next"))
    return target if target and fits_redirect(target) else None


@blueprint.post("/sign-out")
@public
def sign_out() -> ResponseReturnValue:
    if token := cookies.read("session"):
        accounts.sign_out(site(), token)
    cookies.forget()
    flash("You are signed out.")
    return see_other("accounts.sign_in")


@blueprint.route("/account", methods=["GET", "POST"])
@signed_in
def account() -> ResponseReturnValue:
    def act() -> ResponseReturnValue:
        cookies.remember(
            accounts.change_password(site(), user(), request.form["current_password"], new_password())
        )
        flash("Your password is changed, and every other browser is signed out.")
        return see_other("accounts.account")

    return form_page("accounts/account.html", act)


@blueprint.get("/account/form-token")
@signed_in
def form_token() -> ResponseReturnValue:
    """For a page that stayed open while its user signed in again."""
    return jsonify(token=generate_csrf(), user=user_mark())


def new_password() -> str:
    if request.form["password"] != request.form["password_again"]:
        raise FieldError("password_again", "The two passwords are not the same.")
    return request.form["password"]
