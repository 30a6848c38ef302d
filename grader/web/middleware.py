"""What every request gets: a time of receipt, an id, security headers of bounded size, and a log line."""

import logging
import re
import secrets
import time
from datetime import timedelta

from flask import Flask, Response, g, request, url_for
from flask.sessions import SecureCookieSessionInterface, SessionMixin
from werkzeug.urls import iri_to_uri

from grader.web.access import MAX_UPLOAD_BYTES
from grader.web.context import site, visitor

#: A key of the WSGI environment: the seconds that a whole request waited for a thread, if the server knows.
WAITED = "loadpath.waited"

# In bytes. If a reply's headers overflow a proxy's buffer, often 4 kB, it treats the node as failed.
MAX_LOCATION = 1000
MAX_FORMS_COOKIE = 1800

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}

_log = logging.getLogger("grader.web")


class _BoundedCookie(SecureCookieSessionInterface):
    """Flashed messages gather in this cookie until a page shows them. The oldest make room."""

    def save_session(self, app: Flask, session: SessionMixin, response: Response) -> None:
        if session.modified and (signer := self.get_signing_serializer(app)):
            while session.get("_flashes") and len(signer.dumps(dict(session))) > MAX_FORMS_COOKIE:
                del session["_flashes"][0]
        super().save_session(app, session, response)


def install(app: Flask) -> None:
    app.session_interface = _BoundedCookie()
    app.before_request(_begin)
    app.after_request(_finish)


def fits_redirect(target: str) -> bool:
    return len(iri_to_uri(target)) <= MAX_LOCATION


def logged_path() -> str:
    """The route with only its numeric ids filled in, since any other piece of the address may be a token."""
    if request.url_rule is None:
        return "(no such address)"
    values = request.view_args or {}
    return re.sub(r"<int:(\w+)>", lambda found: str(values[found[1]]), request.url_rule.rule)


def _begin() -> None:
    waited = request.environ.get(WAITED, 0.0)
    g.received_at = site().now() - timedelta(seconds=waited)
    g.began = time.monotonic() - waited
    g.request_id = secrets.token_hex(6)


def _discard_body() -> None:
    """A proxy that is still sending it would take the closed connection for a failure, and lose the reply."""
    left = min(request.content_length or 0, MAX_UPLOAD_BYTES)
    while left > 0 and (piece := request.input_stream.read(min(left, 1 << 16))):
        left -= len(piece)


def _finish(response: Response) -> Response:
    if response.status_code == 413 and site().settings.proxies:
        _discard_body()
    if response.location and not fits_redirect(response.location):
        response.status_code, response.location = 303, url_for("home.index")
        response.set_data(b"")
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    response.headers["X-Request-Id"] = g.request_id
    if site().settings.proxies:
        response.headers["Strict-Transport-Security"] = "max-age=31536000"
    is_routine = request.endpoint in ("static", "home.health") and response.status_code < 500
    who = visitor()
    _log.log(
        logging.DEBUG if is_routine else logging.INFO,
        "request=%s user=%s %s %s %d %.0f ms",
        g.request_id,
        who.id if who else "-",
        request.method,
        logged_path(),
        response.status_code,
        1000 * (time.monotonic() - g.began),
    )
    return response
