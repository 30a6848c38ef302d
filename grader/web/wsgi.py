"""The entry point for another WSGI server, set by the LOADPATH_* variables.

    gunicorn --workers 2 --threads 8 "grader.web.wsgi:create()"

Do not preload: each worker must open the database for itself. deploy/gunicorn.conf.py is a whole setup.
"""

import logging
import re
import time
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask

from grader.courses import open_site
from grader.courses.roster import administration
from grader.settings import Settings
from grader.web.app import create_app
from grader.web.middleware import WAITED
from grader.web.startup import start_logging, warm_up
from problem_bank.authoring import registry

#: The most seconds that a request is backdated, in case the proxy's clock is slow.
MAX_WAIT = 60.0

_log = logging.getLogger("grader.web")


def create() -> Flask:
    start_logging()
    settings = Settings.from_environment()
    site = open_site(settings)
    for fault in registry().faults:
        _log.warning("%s", fault)
    if administration.setup_token(site):
        _log.warning("There is no account yet. `loadpath recover` prints the setup link.")
    warm_up()
    app = create_app(site)
    if settings.trusts_request_start:
        app.wsgi_app = timed_by_proxy(app.wsgi_app)  # type: ignore[method-assign, assignment]
    return app


def timed_by_proxy(app: WSGIApplication) -> WSGIApplication:
    """Date each request by `X-Request-Start: t=SECONDS`, so that a queue makes no answer late."""

    def timed(environment: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if stamp := re.fullmatch(r"t=([0-9]{10}\.[0-9]+)", environment.get("HTTP_X_REQUEST_START", "")):
            environment[WAITED] = min(max(time.time() - float(stamp[1]), 0.0), MAX_WAIT)
        return app(environment, start_response)

    return timed
