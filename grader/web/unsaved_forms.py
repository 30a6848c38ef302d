"""A posted form that could not be acted on is handed back, so that nothing typed is lost."""

import contextlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self
from urllib.parse import urlsplit

from flask import current_app, g, render_template, request
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import HTTPException

from grader.courses import CourseError, StoreUnavailable
from grader.web.access import View
from grader.web.context import user_tag, visitor
from grader.web.controls import answers_from
from grader.web.forms import safe_path


@dataclass(frozen=True)
class UnsavedForm:
    path: str
    fields: MultiDict[str, str]

    @classmethod
    def from_request(cls) -> Self | None:
        """None if the form has a file or a password, or if another site posted it."""
        has_file = any(request.files.values())  # a box with none chosen is sent too
        if request.method != "POST" or not request.form or has_file or not _is_from_this_site():
            return None
        path = safe_path(here())
        if path is None or any("password" in name for name in request.form):
            return None
        fields = MultiDict(request.form)
        fields.poplist("csrf_token")
        return cls(path, fields)

    @classmethod
    def from_sign_in(cls) -> Self | None:
        """The one that the sign-in form brought along in a hidden field."""
        if not _is_from_this_site():
            return None
        with contextlib.suppress(ValueError, TypeError, RecursionError):
            path, pairs = json.loads(request.form.get("held", ""))
            fields = MultiDict([(name, value) for name, value in pairs])
            # This raises unless every item is a string of valid Unicode.
            "".join([path, *fields, *(value for _, value in pairs)]).encode()
            return cls(path, fields) if safe_path(path) else None
        return None

    def packed(self) -> str:
        """The value of that hidden field."""
        return json.dumps([self.path, list(self.fields.items(multi=True))], ensure_ascii=False)

    @property
    def is_another_users(self) -> bool:
        return visitor() is not None and self.fields.get("typed_by", "") not in ("", user_tag())

    @property
    def typed(self) -> dict[str, str]:
        """What to show of it: the answers to a problem, or else every field."""
        shown = answers_from(self.fields) or {
            name: ", ".join(values) for name, values in self.fields.lists() if name != "typed_by"
        }
        return {name: text for name, text in shown.items() if text.strip()}

    def page(self, why: str) -> str:
        """The form's own page filled in again if it can be, or else a plain one that sends it again."""
        g.error = f"{why} What you typed is still here." if self.typed else why
        with contextlib.suppress(HTTPException, CourseError, StoreUnavailable):
            endpoint, values = current_app.url_map.bind("").match(urlsplit(self.path).path, "POST")
            refill = getattr(current_app.view_functions[endpoint], "refill", None)
            if refill and visitor():
                return str(refill(self.fields, **values))
        return render_template("errors/unsaved_form.html", unsaved=self)


def refilled_by(refill: Callable[..., str]) -> Callable[[View], View]:
    """Name the function that shows a route's form again. It takes the fields, then the route's arguments."""

    def decorate(view: View) -> View:
        vars(view)["refill"] = refill
        return view

    return decorate


def here() -> str:
    return request.script_root + request.full_path.removesuffix("?")


def _is_from_this_site() -> bool:
    if fetched_from := request.headers.get("Sec-Fetch-Site"):
        return fetched_from == "same-origin"
    return request.origin is None or request.origin.partition("://")[2] == request.host
