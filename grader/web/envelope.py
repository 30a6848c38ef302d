"""What every request gets: a time of receipt, an id, protective headers and a line in the log."""

import logging
import re
import secrets
import time
from datetime import timedelta

from flask import Flask, Response, g, request

from grader.web.context import site, visitor

#: A key of the WSGI environment: the seconds that a whole request waited for a thread, if the server knows.
WAITED = "loadpath.waited"

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}

_log = logging.getLogger("grader.web")


def install(app: Flask) -> None:
    app.before_request(_begin)
    app.after_request(_finish)


def logged_path() -> str:
    """The address with its numbers alone filled in, since any other piece of it may be a token."""
    if request.url_rule is None:
        return "(no such address)"
    values = request.view_args or {}
    return re.sub(r"<int:(\w+)>", lambda found: str(values[found[1]]), request.url_rule.rule)


def _begin() -> None:
    waited = request.environ.get(WAITED, 0.0)
    g.received_at = site().now() - timedelta(seconds=waited)
    g.began = time.monotonic() - waited
    g.request_id = secrets.token_hex(6)


def _finish(response: Response) -> Response:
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
