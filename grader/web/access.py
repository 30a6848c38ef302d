"""Who may reach a route. Put one of these decorators under every route's own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from flask import Flask, current_app, g, request
from werkzeug.exceptions import RequestEntityTooLarge

from grader.courses import Right
from grader.courses.auth import accounts
from grader.courses.roster import administration
from grader.web.context import cookie_name, site, user, visitor

View = TypeVar("View", bound=Callable[..., Any])

#: The default limit on the size of a request.
MAX_BYTES = 500_000
#: The server's own limit, which no route can exceed.
MAX_UPLOAD_BYTES = 20_000_000


class SignInNeeded(Exception):
    pass


@dataclass(frozen=True)
class Rule:
    who: Literal["anyone", "signed in", "token"]
    right: Right | None = None  # in the course that the address belongs to
    max_bytes: int = MAX_BYTES
    cookies: bool = True  # False: no cookie is read, so there is no user and no CSRF check

    def __call__(self, view: View) -> View:
        vars(view)["access_rule"] = self
        return view


public = Rule("anyone")
#: For what is the same for everybody, such as static files.
impersonal = Rule("anyone", cookies=False)
signed_in = Rule("signed in")


def needs(right: Right, *, max_bytes: int = MAX_BYTES) -> Rule:
    """Signed in, and with this right.

    With a `course_id` in the address the right is checked here, and `course()` is set. Otherwise the
    course function that the route calls finds the course and checks it.
    """
    return Rule("signed in", right, max_bytes)


def by_token(right: Right | None = None) -> Rule:
    """For the API, whose blueprint reads the token itself."""
    return Rule("token", right, cookies=False)


def rules(app: Flask) -> dict[str, Rule | None]:
    """Each endpoint's rule. None means that its route forgot to state one."""
    return {endpoint: _rule_of(view) for endpoint, view in app.view_functions.items()}


def install(app: Flask) -> None:
    app.before_request(_guard)


def _rule_of(view: Callable[..., Any]) -> Rule | None:
    return getattr(view, "access_rule", None)


def _guard() -> None:
    # An unknown address counts as public, so that its 404 page still shows who is signed in.
    rule = _rule_of(current_app.view_functions[request.endpoint]) if request.endpoint else public
    if rule is None:
        raise RuntimeError(f"The route {request.endpoint} states no access rule.")
    request.max_content_length = rule.max_bytes
    if (request.content_length or 0) > rule.max_bytes:
        raise RequestEntityTooLarge
    if not rule.cookies:
        return
    if token := request.cookies.get(cookie_name(site(), "session")):
        g.user = accounts.session_user(site(), token)
    if rule.who == "signed in" and visitor() is None:
        raise SignInNeeded
    if request.endpoint:
        current_app.extensions["csrf"].protect()
    if rule.right and (course_id := (request.view_args or {}).get("course_id")) is not None:
        g.course = administration.get_course(site(), user(), course_id, rule.right)
