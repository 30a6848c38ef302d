"""Sign in and out, and change a password."""

from flask import flash, jsonify, redirect, render_template, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import generate_csrf
from wtforms import StringField
from wtforms.validators import EqualTo

from grader.courses.auth import accounts
from grader.courses.roster import administration
from grader.web import fields
from grader.web.access import public, signed_in
from grader.web.accounts import blueprint, cookies
from grader.web.context import site, user, user_tag, visitor
from grader.web.forms import Form, catch_refusal, safe_path, see_other
from grader.web.home import landing
from grader.web.middleware import fits_redirect
from grader.web.unsaved_forms import UnsavedForm


class SignInForm(Form):
    login = fields.Verbatim()
    password = fields.Verbatim()
    student_id = StringField(default="")


class NewPasswordForm(Form):
    password = fields.Verbatim()
    password_again = fields.Verbatim(validators=[EqualTo("password", "The two passwords are not the same.")])

    @property
    def details(self) -> dict[str, str]:
        return {name: text for name, text in self.data.items() if name != "password_again"}


class ChangePasswordForm(NewPasswordForm):
    current_password = fields.Verbatim()


@blueprint.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    unsaved = UnsavedForm.from_sign_in()
    if request.method == "POST":
        with catch_refusal():
            session = accounts.sign_in(
                site(),
                **SignInForm.read().data,
                address=request.remote_addr or "",
                device=cookies.read("device"),
                browser=cookies.browser(),
            )
            cookies.remember(session)
            if unsaved and not unsaved.is_another_users:
                return unsaved.page("You are signed in again, but nothing is sent yet.")
            return redirect(next_page() or landing(), 303)
    elif visitor():
        return redirect(next_page() or landing(), 303)
    is_new = request.method != "POST" and administration.setup_token(site()) is not None
    return render_template("accounts/sign_in.html", unsaved=unsaved, is_new=is_new)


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
    if request.method == "POST":
        with catch_refusal():
            form = ChangePasswordForm.read()
            current, new = form.current_password.data, form.password.data
            cookies.remember(accounts.change_password(site(), user(), current, new))
            flash("Your password is changed, and every other browser is signed out.")
            return see_other("accounts.account")
    return render_template("accounts/account.html")


@blueprint.get("/account/form-token")
@signed_in
def form_token() -> ResponseReturnValue:
    """A fresh CSRF token, for a page that stayed open while its user signed in again."""
    return jsonify(token=generate_csrf(), user=user_tag())
