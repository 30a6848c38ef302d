"""The entry point for another WSGI server, set by the LOADPATH_* variables.

    gunicorn --workers 2 --threads 8 "grader.web.wsgi:create()"

Do not preload: each worker must open the database for itself.
"""

import logging

from flask import Flask

from grader.courses import administration, open_site
from grader.settings import Settings
from grader.web.app import create_app
from grader.web.starting import start_logging, warm_up
from problem_bank.authoring import registry

_log = logging.getLogger("grader.web")


def create() -> Flask:
    start_logging()
    site = open_site(Settings.from_environment())
    for fault in registry().faults:
        _log.warning("%s", fault)
    if administration.setup_token(site):
        _log.warning("There is no account yet. `loadpath recover` prints the setup link.")
    warm_up()
    return create_app(site)
