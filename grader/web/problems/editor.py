"""Write a problem, as a form or as its file's text, beside a preview of a variant.

Every button posts the whole form, and gets the whole page back. The script asks for that same page as one
types, and takes the pieces that have changed.
"""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Self

from flask import flash, g, render_template, request
from flask.typing import ResponseReturnValue

from grader.courses import Refused, Right
from grader.courses.delivery.problem_view import view_of
from grader.courses.problems import editing, transfer
from grader.courses.problems.documents import EXAMPLE
from grader.courses.problems.editing import Listing, Saved
from grader.courses.problems.vetting import Findings
from grader.courses.records.own_problems import Source
from grader.courses.roster import administration
from grader.courses.roster.administration import Course
from grader.marking import Rules, mark, shown_key, shown_range
from grader.web.access import MAX_UPLOAD_BYTES, needs
from grader.web.context import course, site, user
from grader.web.controls import answers_from
from grader.web.forms import FieldError, catch_refusal, see_other
from grader.web.problems import blueprint
from grader.web.problems.boxes import Boxes, in_the_form
from problem_bank.authoring import Shape, TemplateError, generate, pictures
from problem_bank.problem_files import Fault, ProblemFileError, problem_mapping, problem_text

_ONLY_AS_TEXT = "The form has no box for something in this file, so it stays as text."


@dataclass
class Draft:
    """What the editor holds. In the form's view it has `boxes`, which were filled from `text`."""

    text: str
    picture: str | None = None
    boxes: Boxes | None = None

    @classmethod
    def opened(cls, source: Source) -> Self:
        draft = cls(source.text, source.picture)
        with suppress(Refused):
            draft.show_form()
        return draft

    @classmethod
    def posted(cls) -> Self:
        form = request.form
        boxes = Boxes.posted(form) if form.get("view") == "form" else None
        return cls(form.get("text", "").replace("\r\n", "\n"), form.get("stored_picture") or None, boxes)

    @property
    def source(self) -> Source:
        """The author's own text, with its comments, for as long as the boxes say the same."""
        with suppress(ProblemFileError):
            if self.boxes is None or self.boxes.says(problem_mapping(self.text)):
                return Source(self.text, self.picture)
        return Source(problem_text((self.boxes or Boxes()).mapping()), self.picture)

    @property
    def has_comments(self) -> bool:
        ends = (line.rpartition('"')[2].rpartition("'")[2] for line in self.text.split("\n"))
        return any("#" in end for end in ends) or "\n#" in f"\n{self.text}"

    def show_form(self) -> None:
        try:
            self.boxes = self.boxes or Boxes.holding(problem_mapping(self.text))
        except ProblemFileError as error:
            raise Refused(f"The form cannot show this text yet. {error}") from error
        if self.boxes is None:
            raise Refused(_ONLY_AS_TEXT)

    def show_text(self) -> None:
        self.text, self.boxes = self.source.text, None

    def drop_picture(self) -> None:
        self.picture = None
        if self.boxes:
            self.boxes.top |= {"picture": "", "picture_description": ""}


@blueprint.route("/courses/<int:course_id>/problems/new", methods=["GET", "POST"])
@needs(Right.MANAGE, max_bytes=MAX_UPLOAD_BYTES)
def new(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        return _act(course(), None)
    draft = Draft.opened(Source(EXAMPLE))
    if "blank" in request.args:
        draft = Draft("", boxes=(boxes := Boxes()))
        for group in ("givens", "givens", "steps"):
            boxes.change("add", group)
    return _page(course(), None, draft, is_checked="blank" not in request.args)


@blueprint.route("/problems/<int:problem_id>", methods=["GET", "POST"])
@needs(Right.MANAGE, max_bytes=MAX_UPLOAD_BYTES)
def edit(problem_id: int) -> ResponseReturnValue:
    listing = editing.get_problem(site(), user(), problem_id)
    own = administration.get_course(site(), user(), listing.problem.course_id)
    if request.method == "POST":
        return _act(own, listing)
    return _page(own, listing, Draft.opened(listing.problem.latest))


def after_saving(saved: Saved, done: str) -> ResponseReturnValue:
    if not saved.findings.faults:
        flash(done)
    elif saved.problem.in_use:
        flash(
            "Kept as a draft, since it has faults. Students still get the last version that passed.", "warn"
        )
    else:
        flash("Kept as a draft. Once its faults are mended, it can go in a quiz.", "warn")
    return see_other("problems.edit", problem_id=saved.problem.id)


def _act(own: Course, listing: Listing | None) -> ResponseReturnValue:
    """`do` is the button that was pressed: a verb, then any place."""
    draft, focus = Draft.posted(), ""
    verb, _, place = request.form.get("do", "").partition(" ")
    with catch_refusal():
        if file := request.files.get("picture_file"):
            try:
                draft.picture = transfer.upload_picture(site(), user(), own.id, file.stream.read())
            except Refused as error:
                raise FieldError("picture", str(error)) from error
        if verb == "save":
            problem_id, revision = (
                listing.problem.id if listing else None,
                request.form.get("revision", -1, int),
            )
            saved = editing.save_problem(site(), user(), own.id, draft.source, problem_id, revision=revision)
            is_used = listing and listing.used_by
            advice = " Students who have it already keep their version until a regrade." if is_used else ""
            return after_saving(saved, f"Saved. It passes the checks, and can go in a quiz.{advice}")
        if verb == "save-apart":
            return after_saving(
                editing.add_copy(site(), user(), own.id, draft.source), "Saved as a new problem."
            )
        if action := {"form": draft.show_form, "text": draft.show_text, "no-picture": draft.drop_picture}.get(
            verb
        ):
            action()
            focus = verb
        elif verb == "upload":
            focus = "picture_description"
        elif draft.boxes:
            focus = draft.boxes.change(verb, place)
    return _page(own, listing, draft, focus)


def _page(
    own: Course, listing: Listing | None, draft: Draft, focus: str = "", *, is_checked: bool = True
) -> str:
    problem, source = listing.problem if listing else None, draft.source
    # A draft may have been kept back for a fault that few variants show.
    is_quick = not (problem and source == problem.draft)
    findings = editing.check_problem(
        site(), user(), own.id, source, problem.id if problem else None, quick=is_quick
    )
    faults = [
        (draft.boxes.box_of(key), Fault(key, in_the_form(cause))) if draft.boxes else ("", Fault(key, cause))
        for key, cause in (findings.faults if is_checked else ())
    ]
    beside = defaultdict(list)
    for box, fault in faults:
        beside[box].append(fault.cause)
    if isinstance(g.get("error"), FieldError):
        beside[g.error.name].append(str(g.error))
    courses = administration.my_courses(site(), user())
    return render_template(
        "problems/editor.html",
        course=own,
        listing=listing,
        draft=draft,
        picture=draft.picture and transfer.get_picture(site(), user(), own.id, draft.picture),
        max_picture_bytes=pictures.MAX_BYTES,
        focus=focus,
        is_checked=is_checked,
        faults=faults,
        beside=dict(beside),
        warnings=findings.warnings,
        taught=[(one.id, one.title) for one in courses if one.me.may(Right.MANAGE)],
        **_preview(own, findings),
    )


def _preview(own: Course, findings: Findings) -> dict[str, Any]:
    verb, _, chosen = request.form.get("do", "").partition(" ")
    seed = request.form.get("seed", 1, int) % 10**9 + (verb == "another")
    is_exam = (chosen if verb == "show" else request.form.get("shown")) == "exam"
    context: dict[str, Any] = {"seed": seed, "shown": "exam" if is_exam else "guided"}
    if findings.template:
        with suppress(TemplateError):  # it is among the faults, or will be when the problem is saved
            variant = generate(findings.template, seed, shape=Shape("exam" if is_exam else "guided"))
            rules = replace(Rules(), decimal_mark=own.decimal_mark)
            typed = {} if verb == "another" else answers_from(request.form)
            context |= {
                "variant": variant,
                "problem": view_of(variant, rules),
                "keys": {
                    part.name: (shown_key(part, rules), shown_range(part, rules)) for part in variant.asked
                },
                "typed": typed,
                "marks": mark(variant, typed, rules) if any(typed.values()) else None,
            }
    return context
