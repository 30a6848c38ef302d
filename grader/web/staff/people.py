"""The class and the staff, and each person's own page."""

from collections.abc import Callable

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Member, Right
from grader.courses.core import audit
from grader.courses.grades import gradebook
from grader.courses.roster import administration, people
from grader.web import fields
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.forms import Form, catch_refusal, see_other
from grader.web.staff import blueprint
from grader.web.staff.pagination import paged, searched, sections

#: The choices of the list's Show filter: a label, and who belongs.
_GROUPS: dict[str, tuple[str, Callable[[Member], bool]]] = {
    "": ("Everybody", lambda member: member.active),
    "students": ("Students", lambda member: member.may(Right.TAKE)),
    "staff": ("Staff", lambda member: member.may(Right.REVIEW)),
    "waiting": ("No account yet", lambda member: member.active and member.user_id is None),
    "extra": ("With extra time", lambda member: member.active and member.extra_time > 1),
    "joined": ("Joined by code", lambda member: member.active and member.self_enrolled),
    "removed": ("Removed", lambda member: not member.active),
}


class PersonForm(Form):
    name = fields.Text()
    student_id = fields.Text()
    email = fields.Text()
    section = fields.Text()


class RoleForm(Form):
    role = fields.Text()


class ExtraTimeForm(Form):
    extra = fields.Number("extra time", 0, 100 * (people.MAX_EXTRA_TIME - 1))


@blueprint.get("/courses/<int:course_id>/people", endpoint="people")
@needs(Right.REVIEW)
def people_page(course_id: int) -> ResponseReturnValue:
    everybody = people.list_people(site(), user(), course_id)
    _, belongs = _GROUPS.get(request.args.get("show", ""), _GROUPS[""])
    return render_template(
        "staff/people.html",
        course=course(),
        page=paged(searched((one for one in everybody if belongs(one.member)), lambda one: one.member)),
        groups=[(key, label) for key, (label, _) in _GROUPS.items()],
        sections=sections(one.member for one in everybody),
        headcount=people.headcount(site(), user(), course_id),
    )


@blueprint.route("/courses/<int:course_id>/people/new", methods=["GET", "POST"])
@needs(Right.MANAGE)
def new_person(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            role = RoleForm.read().role.data
            member = people.add_member(site(), user(), course_id, role, **PersonForm.read().data)
            flash(f"{member.name} is added. Now give them an activation link.")
            return see_other("staff.person", member_id=member.id)
    return render_template("staff/new_person.html", course=course())


@blueprint.get("/people/<int:member_id>")
@needs(Right.REVIEW)
def person(member_id: int) -> str:
    found = people.get_person(site(), user(), member_id)
    course_id, is_student = found.member.course_id, found.member.role == "student"
    return render_template(
        "staff/person.html",
        course=administration.get_course(site(), user(), course_id),
        member=found.member,
        login=found.login,
        results=gradebook.student_results(site(), user(), course_id, member_id) if is_student else [],
        topics=gradebook.progress(site(), user(), course_id, member_id) if is_student else [],
        events=audit.history(site(), user(), course_id, member_id=member_id),
        max_extra_time=people.MAX_EXTRA_TIME,
    )


@blueprint.post("/people/<int:member_id>/details")
@needs(Right.MANAGE)
def edit_person(member_id: int) -> ResponseReturnValue:
    details = PersonForm.read().data
    return _changed(member_id, lambda: people.update_member(site(), user(), member_id, **details), "Saved.")


@blueprint.post("/people/<int:member_id>/role")
@needs(Right.MANAGE)
def set_role(member_id: int) -> ResponseReturnValue:
    role = RoleForm.read().role.data
    done = "The role is changed."
    return _changed(member_id, lambda: people.set_role(site(), user(), member_id, role), done)


@blueprint.post("/people/<int:member_id>/extra-time")
@needs(Right.MANAGE)
def set_extra_time(member_id: int) -> ResponseReturnValue:
    def change() -> None:
        people.set_extra_time(site(), user(), member_id, 1 + ExtraTimeForm.read().extra.data / 100)

    return _changed(member_id, change, "The extra time is saved, for every exam of this course.")


@blueprint.post("/people/<int:member_id>/active")
@needs(Right.MANAGE)
def set_active(member_id: int) -> ResponseReturnValue:
    restores = "restore" in request.form
    done = "Restored, with all their work." if restores else "Removed. Their work is kept."
    return _changed(member_id, lambda: people.set_active(site(), user(), member_id, restores), done)


def _changed(member_id: int, change: Callable[[], None], done: str) -> ResponseReturnValue:
    with catch_refusal():
        people.get_member(site(), user(), member_id, Right.MANAGE)
        change()
        flash(done)
        return see_other("staff.person", member_id=member_id)
    return person(member_id)
