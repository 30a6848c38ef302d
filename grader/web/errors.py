"""Errors as pages, or as JSON for a script or a program."""

import logging

from flask import Flask, g, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from grader.courses import Forbidden, NotFound, Refused, StoreUnavailable
from grader.web.access import SignInNeeded
from grader.web.context import wants_json
from grader.web.forms import see_other, status_of
from grader.web.middleware import logged_path
from grader.web.unsaved_forms import UnsavedForm, here

_TITLES = {
    403: "Not allowed",
    404: "Not found",
    413: "Too large",
    429: "Too many tries",
    500: "Something went wrong",
    503: "Not available just now",
}
_MESSAGES = {
    400: "The request was incomplete, or could not be read.",
    404: "There is no page at this address.",
}
_STALE = "The page was out of date, so nothing was sent."

_log = logging.getLogger("grader.web")


def install(app: Flask) -> None:
    app.register_error_handler(NotFound, lambda error: _reply(str(error), 404))
    app.register_error_handler(Forbidden, lambda error: _reply(str(error), 403))
    app.register_error_handler(Refused, lambda error: _reply(str(error), *status_of(error)))
    app.register_error_handler(StoreUnavailable, _unavailable)
    app.register_error_handler(SignInNeeded, _sign_in_needed)
    app.register_error_handler(CSRFError, _stale)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(Exception, _server_error)


def _reply(message: str, status: int, headers: dict[str, str] | None = None) -> ResponseReturnValue:
    if wants_json():
        return jsonify(error=message), status, headers or {}
    title = _TITLES.get(status, "That cannot be done")
    return render_template("errors/error.html", title=title, message=message), status, headers or {}


def _hand_back_or_reply(
    message: str, status: int, headers: dict[str, str] | None = None
) -> ResponseReturnValue:
    unsaved = None if wants_json() else UnsavedForm.from_request()
    if unsaved is None or unsaved.is_another_users:
        return _reply(message, status, headers)
    return unsaved.page(message), status, headers or {}


def _unavailable(error: StoreUnavailable) -> ResponseReturnValue:
    if request.endpoint == "accounts.sign_in":
        return _sign_in_again(str(error)), *status_of(error)
    return _hand_back_or_reply(str(error), *status_of(error))


def _sign_in_needed(_: SignInNeeded) -> ResponseReturnValue:
    if wants_json():
        return _reply("You are signed out.", 401)
    if unsaved := UnsavedForm.from_request():
        return render_template("accounts/sign_in.html", unsaved=unsaved), 401
    return see_other("accounts.sign_in", next=here() if request.method == "GET" and here() != "/" else None)


def _stale(_: CSRFError) -> ResponseReturnValue:
    if wants_json():
        return jsonify(error=_STALE, stale=True), 400
    if request.endpoint == "accounts.sign_in":
        return _sign_in_again("The page was out of date, or cookies are blocked. Sign in again."), 400
    return _hand_back_or_reply(
        _STALE if UnsavedForm.from_request() else f"{_STALE} Go back, reload and try again.", 400
    )


def _sign_in_again(why: str) -> str:
    g.error = why
    return render_template("accounts/sign_in.html", unsaved=UnsavedForm.from_sign_in())


def _http_error(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    if status == 413:
        return _reply(
            f"That is too large: the limit here is {(request.max_content_length or 0) / 1e6:g} MB.", 413
        )
    if isinstance(error, MethodNotAllowed):
        methods = sorted(error.valid_methods or ())
        usual = " or ".join(method for method in methods if method not in ("HEAD", "OPTIONS"))
        message = f"This address takes {usual}, and not {request.method[:20]}."
        return _reply(message, 405, {"Allow": ", ".join(methods)})
    return _reply(_MESSAGES.get(status) or error.description or error.name, status)


def _server_error(error: Exception) -> ResponseReturnValue:
    _log.error("request=%s %s %s failed", g.request_id, request.method, logged_path(), exc_info=error)
    message = f"The server met a fault. If it happens again, report the reference {g.request_id}."
    return _hand_back_or_reply(message, 500)
