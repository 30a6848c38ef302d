"""Create an account: at the first start, from a one-time link, or with a join code."""

from flask import flash, g, redirect, render_template, request
from flask.typing import ResponseReturnValue
from wtforms import StringField

from grader.courses import Refused
from grader.courses.core.inputs import typed_code
from grader.courses.roster import administration, links, people
from grader.web import fields
from grader.web.access import public
from grader.web.accounts import blueprint, cookies
from grader.web.accounts.sign_in import NewPasswordForm
from grader.web.context import site, user, visitor
from grader.web.forms import FieldError, catch_refusal, see_other
from grader.web.home import landing


class SetupForm(NewPasswordForm):
    token = fields.Verbatim()
    name = fields.Verbatim()
    login = fields.Verbatim()
    title = fields.Verbatim()
    time_zone = fields.Verbatim()


class LinkForm(NewPasswordForm):
    login = StringField(default="")  # a reset has none


class JoinForm(NewPasswordForm):
    student_id = fields.Verbatim()
    name = fields.Verbatim()
    login = fields.Verbatim()


@blueprint.route("/setup", methods=["GET", "POST"])
@public
def setup() -> ResponseReturnValue:
    if administration.setup_token(site()) is None:
        flash("Loadpath is already set up.", "info")
        return see_other("accounts.sign_in")
    if request.method == "POST":
        with catch_refusal():
            cookies.remember(administration.set_up(site(), **SetupForm.read().details))
            return redirect(landing(), 303)
    return render_template("accounts/setup.html", zones=administration.time_zones())


@blueprint.route("/link/<token>", methods=["GET", "POST"])
@public
def link(token: str) -> ResponseReturnValue:
    """Activate an account, or reset its password."""
    invitation = links.read_link(site(), token)
    if request.method == "POST":
        with catch_refusal():
            if visitor() and "as_me" in request.form:
                links.redeem_as(site(), user(), token)
            else:
                cookies.remember(links.redeem(site(), token, **LinkForm.read().details))
            welcome = f"Welcome to {invitation.course_title}."
            flash("Your password is set." if invitation.is_reset else welcome)
            return redirect(landing(), 303)
    return render_template("accounts/link.html", invitation=invitation)


@blueprint.get("/join")
@public
def enter_code() -> ResponseReturnValue:
    """One box takes a join code or the longer code of a slip: a student may not know which it is."""
    if "code" not in request.args:
        return render_template("accounts/code.html")
    code = typed_code(request.args["code"])
    try:
        if code.count("-") > 2:
            links.read_link(site(), code)
            return see_other("accounts.link", token=code)
        people.course_to_join(site(), code)
    except Refused as error:
        g.error = FieldError("code", str(error))
        return render_template("accounts/code.html"), 400
    return see_other("accounts.join", code=code)


@blueprint.route("/join/<code>", methods=["GET", "POST"])
@public
def join(code: str) -> ResponseReturnValue:
    title = people.course_to_join(site(), code)
    if request.method == "POST":
        with catch_refusal():
            if visitor():
                people.join_as(site(), user(), code, request.form["student_id"])
            else:
                cookies.remember(people.join(site(), code, **JoinForm.read().details))
            flash(f"Welcome to {title}.")
            return redirect(landing(), 303)
    return render_template("accounts/join.html", title=title)
