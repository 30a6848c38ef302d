"""Activation and reset links. They are stored hashed, so each is shown only in the reply that makes it."""

import codecs

from flask import flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.class_lists import safe_cell
from grader.class_lists.writing import csv_bytes
from grader.courses import Right
from grader.courses.records.timing import to_local
from grader.courses.roster import administration, links, people
from grader.web.access import needs
from grader.web.context import course, site, user
from grader.web.forms import catch_refusal, see_other
from grader.web.staff import blueprint
from grader.web.staff.common import download
from grader.web.staff.people import person


@blueprint.route("/courses/<int:course_id>/links", methods=["GET", "POST"])
@needs(Right.MANAGE)
def activation(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        with catch_refusal():
            issued = links.activation_links(site(), user(), course_id, renew="renew" in request.form)
            if not issued:
                flash("Every student has an account, or a link that still works, so none was made.", "info")
                return see_other("staff.activation", course_id=course_id)
            if request.form.get("as") == "csv":
                return download(_spreadsheet(issued), course().title, "-links.csv", "text/csv")
            by_section = sorted(issued, key=lambda link: link.member.section)
            return render_template("staff/slips.html", course=course(), links=by_section)
    headcount = people.headcount(site(), user(), course_id)
    return render_template("staff/activation.html", course=course(), headcount=headcount)


@blueprint.post("/people/<int:member_id>/link")
@needs(Right.MANAGE)
def personal_link(member_id: int) -> ResponseReturnValue:
    with catch_refusal():
        link = links.issue_link(site(), user(), member_id)
        own_course = administration.get_course(site(), user(), link.member.course_id)
        return render_template("staff/link.html", course=own_course, link=link)
    return person(member_id)


def _spreadsheet(issued: list[links.Link]) -> bytes:
    table = [["Student ID", "Name", "Email", "Section", "Link", "Code", "Expires"]]
    for link in issued:
        member, address = link.member, url_for("accounts.link", token=link.token, _external=True)
        expires = f"{to_local(link.expires_at, course().time_zone):%Y-%m-%d}"
        student = (member.student_id or "", member.name, member.email, member.section)
        table.append([safe_cell(cell) for cell in (*student, address, link.token, expires)])
    return codecs.BOM_UTF8 + csv_bytes(table)
