"""A course's first page, its settings and its history."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Forbidden, Right, quizzes
from grader.courses.core import audit
from grader.courses.roster import administration, people
from grader.web import fields
from grader.web.access import needs, signed_in
from grader.web.context import course, site, user
from grader.web.forms import Form, catch_refusal, see_other
from grader.web.staff import blueprint
from grader.web.staff.pagination import PAGE_SIZE, page_number
from problem_bank.authoring import registry


class CourseForm(Form):
    title = fields.Text()
    time_zone = fields.Text()
    decimal_mark = fields.Text(filters=[lambda mark: mark or None])


@blueprint.route("/courses/new", methods=["GET", "POST"])
@signed_in
def new_course() -> ResponseReturnValue:
    if not administration.may_create_courses(site(), user()):
        raise Forbidden("Only instructors can create courses.")
    if request.method == "POST":
        with catch_refusal():
            made = administration.create_course(site(), user(), **CourseForm.read().data)
            return see_other("staff.course", course_id=made.id)
    newest = administration.my_courses(site(), user())[0]
    return render_template("staff/new_course.html", zones=administration.time_zones(), like=newest)


@blueprint.get("/courses/<int:course_id>", endpoint="course")
@needs(Right.REVIEW)
def course_page(course_id: int) -> ResponseReturnValue:
    return render_template(
        "staff/course.html",
        course=course(),
        listings=quizzes.list_quizzes(site(), user(), course_id),
        headcount=people.headcount(site(), user(), course_id),
        faults=registry().faults,
    )


@blueprint.route("/courses/<int:course_id>/settings", methods=["GET", "POST"])
@needs(Right.MANAGE)
def course_settings(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            administration.update_course(site(), user(), course_id, **CourseForm.read().data)
            flash("The settings are saved.")
            return see_other("staff.course_settings", course_id=course_id)
    return render_template("staff/course_settings.html", course=course(), zones=administration.time_zones())


@blueprint.post("/courses/<int:course_id>/joining")
@needs(Right.MANAGE)
def joining(course_id: int) -> ResponseReturnValue:
    code = administration.set_joining(site(), user(), course_id, "allow" in request.form)
    flash(f"The join code is {code}." if code else "Joining is off. Those who have joined stay.")
    return see_other("staff.course_settings", course_id=course_id)


@blueprint.get("/courses/<int:course_id>/history")
@needs(Right.REVIEW)
def history(course_id: int) -> ResponseReturnValue:
    titles = {one.quiz.id: one.quiz.edited.title for one in quizzes.list_quizzes(site(), user(), course_id)}
    actions = audit.actions(site(), user(), course_id)
    quiz_id, action = request.args.get("quiz", type=int), request.args.get("action")
    events = audit.history(
        site(), user(), course_id,
        quiz_id=quiz_id if quiz_id in titles else None,
        action=action if action in actions else None,
        most=PAGE_SIZE + 1,
        skip=(page_number() - 1) * PAGE_SIZE,
    )  # fmt: skip
    return render_template(
        "staff/history.html",
        course=course(),
        events=events[:PAGE_SIZE],
        has_older=len(events) > PAGE_SIZE,
        number=page_number(),
        titles=titles,
        actions=actions,
    )
