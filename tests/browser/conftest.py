"""Real Chromium against a live server. `site`, `room` and `clock` are those of tests/grader/conftest.py.

def test_something(room, visit):
    page = visit("instructor")      # signed in; visit(phone=True, javascript=False) is a stranger
    page.goto("/")
    check_page(page)                # from tests.browser.checks
"""

import os
import shutil
import threading

import pytest
from playwright.sync_api import sync_playwright
from werkzeug.serving import make_server

from grader.courses.auth import accounts
from grader.web import create_app
from grader.web.context import cookie_name
from tests.grader.classroom import PASSWORD
from tests.grader.conftest import (  # noqa: F401
    _migrated,
    clock,
    database_engine,
    own_templates,
    room,
    site,
    site_settings,
)

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def address(site):  # noqa: F811
    """Where the site is served, on loopback."""
    server = make_server("127.0.0.1", 0, create_app(site), threaded=True)
    server.daemon_threads = False  # so that stopping waits for the last requests, which use the database
    thread = threading.Thread(target=server.serve_forever, args=[0.02])
    thread.start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()
    thread.join()


@pytest.fixture
def visit(browser, site, address):  # noqa: F811
    """Opens a page in a browser profile of its own. A script error or a policy violation fails the test."""
    contexts, faults = [], []

    def note(message):
        # Chromium also logs every refusal and dropped connection, which tests bring about on purpose.
        is_reply = message.text.startswith("Failed to load resource") and " 500 " not in message.text
        is_missing_file = "/static/" in message.location["url"] and " 404 " in message.text
        if message.type == "error" and (is_missing_file or not is_reply):
            faults.append(message.text)

    def open_page(login=None, *, phone=False, javascript=True):
        size = {"width": 375, "height": 740} if phone else {"width": 1280, "height": 900}
        context = browser.new_context(base_url=address, viewport=size, java_script_enabled=javascript)
        contexts.append(context)
        context.set_default_timeout(15_000)
        context.on("console", note)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        if login:
            session = accounts.sign_in(site, login, PASSWORD, address="127.0.0.1").session
            context.add_cookies([{"name": cookie_name(site, "session"), "value": session, "url": address}])
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
