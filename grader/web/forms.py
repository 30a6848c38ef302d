"""The round trip of a form."""

import re
from collections.abc import Callable
from typing import Any

from flask import g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from grader.courses import Refused, StoreUnavailable, TooManyAttempts


class FieldError(Refused):
    """A refusal that is shown beside the field of this name too."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


def form_page(template: str, act: Callable[[], ResponseReturnValue], **context: Any) -> ResponseReturnValue:
    """Show the page; for a POST, `act`. If that is refused, show it again with why, and what was typed."""
    if request.method != "POST":
        return render_template(template, **context)
    try:
        return act()
    except (Refused, StoreUnavailable) as error:
        g.error = error
        return render_template(template, **context), *status_of(error)


def status_of(error: Refused | StoreUnavailable) -> tuple[int, dict[str, str]]:
    if isinstance(error, TooManyAttempts):
        return 429, {"Retry-After": str(error.seconds)}
    return (400, {}) if isinstance(error, Refused) else (503, {"Retry-After": "5"})


def see_other(endpoint: str, **values: Any) -> Response:
    """After a POST, so that a refresh repeats nothing."""
    return redirect(url_for(endpoint, **values), 303)


def safe_path(target: str | None) -> str | None:
    """`target`, if it is an address on this site.

    >>> safe_path("/quizzes/3?a=b"), safe_path("//example.com"), safe_path("/\\\\example.com")
    ('/quizzes/3?a=b', None, None)
    """
    return target if target and re.fullmatch(r"/(?!/)[^\\\s\0-\x1f\x7f]*", target) else None
