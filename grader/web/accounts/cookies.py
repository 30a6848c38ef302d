"""The cookies of a sign-in."""

from datetime import timedelta

from flask import after_this_request, g, request, session
from werkzeug import Response

from grader.courses.auth.accounts import SESSION_LIFE, SignIn
from grader.web.context import cookie_name, site

_DEVICE_LIFE = timedelta(days=365)


def read(purpose: str) -> str | None:
    return request.cookies.get(cookie_name(site(), purpose))


def browser() -> str:
    """An id for a browser that has not signed in: the secret behind its CSRF tokens."""
    return str(session.get("csrf_token", ""))


def remember(signed_in: SignIn) -> None:
    """Set the cookies, and treat the rest of this request as this user's."""
    _renew_form_token()
    g.user = signed_in.user
    _set("session", signed_in.session, SESSION_LIFE)
    _set("device", signed_in.device, _DEVICE_LIFE)


def forget() -> None:
    _renew_form_token()
    _set("session", "", timedelta(0))


def _renew_form_token() -> None:
    session.clear()
    session.permanent = True
    g.pop("csrf_token", None)


def _set(purpose: str, value: str, life: timedelta) -> None:
    @after_this_request
    def add(response: Response) -> Response:
        name, secure = cookie_name(site(), purpose), bool(site().settings.proxies)
        response.set_cookie(name, value, life, secure=secure, httponly=True, samesite="Lax")
        return response
