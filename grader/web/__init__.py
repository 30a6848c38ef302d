"""The pages. Routes are thin: every rule is in `grader.courses`.

    @blueprint.route("/courses/<int:course_id>/settings", methods=["GET", "POST"])
    @needs(Right.MANAGE)
    def course_settings(course_id: int) -> ResponseReturnValue:
        def save() -> ResponseReturnValue:
            administration.update_course(site(), user(), course_id, request.form["title"], ...)
            flash("Saved.")
            return see_other("staff.course", course_id=course_id)

        return form_page("staff/course_settings.html", save, course=course())

accounts, student, staff, papers, api and home hold the routes. They stand on:

app         `create_app(site)`. A module with a `blueprint` joins by one line in its BLUEPRINTS.
access      Every route states its rule: @public, @signed_in, @needs(right) or @by_token(right).
            A route with none is never served. `rules(app)` lists them all.
context     site(), user(), course(), received_at()
forms       form_page, FieldError, see_other, safe_path
controls    answers_from(request.form): the controls of a problem, back to answer texts
errors      Course errors become pages, or JSON {"error": ...}: let them rise.
held        A form that meets an ended sign-in, a stale token or a busy database comes back whole.
filters     what templates can call: text, maths, when, points, ...
assets      url_for("static", filename=...), cached for good
envelope    what every request gets: its id, its log line and its headers

`server` serves the app with waitress and `wsgi` hands it to another server; `starting` is common to both.

Templates extend `base.html`, whose blocks are title, head, width, crumbs and content. It shows flashed
messages (categories ok, info, warn, bad) and a form's error. `ui.html` has the macros for forms and
navigation, `controls.html` those for the parts of a problem, and `static/site.css` lists its classes.
The content security policy allows no inline script or style, and no `style` attribute.

Fixtures are in tests/grader/web/conftest.py and tests/browser/conftest.py.
"""

from grader.web.app import create_app

__all__ = ["create_app"]
