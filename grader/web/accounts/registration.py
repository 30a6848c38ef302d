"""The first start, one-time links and join codes."""

from flask import flash, g, redirect, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused
from grader.courses.core.inputs import typed_code
from grader.courses.roster import administration, links, people
from grader.web.access import public
from grader.web.accounts import blueprint, cookies
from grader.web.accounts.sign_in import new_password
from grader.web.context import site, user, visitor
from grader.web.forms import FieldError, form_page, see_other
from grader.web.home import landing


@blueprint.route("/setup", methods=["GET", "POST"])
@public
def setup() -> ResponseReturnValue:
    if administration.setup_token(site()) is None:
        flash("Loadpath is already set up.", "info")
        return see_other("accounts.sign_in")

    def act() -> ResponseReturnValue:
        details = {name: request.form[name] for name in ("name", "login", "title", "time_zone")}
        cookies.remember(
            administration.set_up(site(), request.form["token"], password=new_password(), **details)
        )
        return redirect(landing(), 303)

    return form_page("accounts/setup.html", act, zones=administration.time_zones())


@blueprint.route("/link/<token>", methods=["GET", "POST"])
@public
def link(token: str) -> ResponseReturnValue:
    """An activation or a reset."""
    invitation = links.read_link(site(), token)

    def act() -> ResponseReturnValue:
        if visitor() and "as_me" in request.form:
            links.redeem_as(site(), user(), token)
        else:
            cookies.remember(links.redeem(site(), token, new_password(), request.form.get("login", "")))
        flash("Your password is set." if invitation.is_reset else f"Welcome to {invitation.course_title}.")
        return redirect(landing(), 303)

    return form_page("accounts/link.html", act, invitation=invitation)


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

    def act() -> ResponseReturnValue:
        if visitor():
            people.join_as(site(), user(), code, request.form["student_id"])
        else:
            details = {name: request.form[name] for name in ("name", "student_id", "login")}
            cookies.remember(people.join(site(), code, password=new_password(), **details))
        flash(f"Welcome to {title}.")
        return redirect(landing(), 303)

    return form_page("accounts/join.html", act, title=title)
