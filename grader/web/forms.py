"""Read a posted form, show why it was refused, and redirect once it is done."""

import re
from contextlib import AbstractContextManager
from typing import Any, Self

import wtforms
from flask import after_this_request, g, redirect, request, url_for
from werkzeug import Response

from grader.courses import Refused, StoreUnavailable, TooManyAttempts


class FieldError(Refused):
    """A refusal that is shown beside the field of this name too."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


class Form(wtforms.Form):
    """Declares the `fields` of a post. It has no CSRF field, since `access` checks every post."""

    @classmethod
    def read(cls, **stored: Any) -> Self:
        """The posted form, or a FieldError for its first invalid field. `stored` goes to WTForms."""
        form = cls(request.form, **stored)
        if not form.validate():
            field = next(field for field in form if field.errors)
            raise FieldError(field.name, field.errors[0])
        return form

    @classmethod
    def with_fields(cls, **fields: wtforms.Field) -> type[Self]:
        """A subclass with more fields, for those whose names are computed."""
        return type(cls.__name__, (cls,), fields)


class catch_refusal(AbstractContextManager[Any]):
    """If the block is refused, carry on after it. The page rendered there shows why, and what was typed."""

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if not isinstance(error, Refused | StoreUnavailable):
            return False
        g.error = error

        @after_this_request
        def set_status(response: Response) -> Response:
            if response.status_code == 200:  # otherwise that page failed too
                response.status_code, headers = status_of(error)
                response.headers.update(headers)
            return response

        return True


def status_of(error: Refused | StoreUnavailable) -> tuple[int, dict[str, str]]:
    if isinstance(error, TooManyAttempts):
        return 429, {"Retry-After": str(error.seconds)}
    return (400, {}) if isinstance(error, Refused) else (503, {"Retry-After": "5"})


def see_other(endpoint: str, **values: Any) -> Response:
    """Redirect after a POST, so that a refresh repeats nothing."""
    return redirect(url_for(endpoint, **values), 303)


def safe_path(target: str | None) -> str | None:
    """`target`, if it is an address on this site.

    >>> safe_path("/quizzes/3?a=b"), safe_path("//example.com"), safe_path("/\\\\example.com")
    ('/quizzes/3?a=b', None, None)
    """
    return target if target and re.fullmatch(r"/(?!/)[^\\\s\0-\x1f\x7f]*", target) else None
