"""A test client that posts forms as a browser would."""

import sqlite3
from contextlib import contextmanager
from html.parser import HTMLParser

from flask.testing import FlaskClient
from sqlalchemy import event, exc
from werkzeug.datastructures import MultiDict

from tests.grader.classroom import PASSWORD


class Client(FlaskClient):
    def open(self, *args, **options):
        reply = super().open(*args, **options)
        for one in (*reply.history, reply):
            one.request.input_stream.close()  # Werkzeug's client keeps a large body in a temporary file
        return reply

    def signed_in(self, login, password=PASSWORD):
        assert self.send("/sign-in", {"login": login, "password": password}).status_code == 303
        return self

    @property
    def token(self):
        """A CSRF token that is good now."""
        page = self.get("/join" if self.get("/sign-in").status_code == 303 else "/sign-in")
        return forms(page)[0].fields["csrf_token"]

    def send(self, path, data=None, **options):
        """POST with a CSRF token."""
        data = MultiDict(data or {})
        data["csrf_token"] = self.token
        return self.post(path, data=data, **options)

    def submit(self, page, changes=None, **options):
        """POST the page's form that has these fields, or else its last form, with all else as it stands."""
        changes = changes or {}
        form = [form for form in forms(page) if form.names >= set(changes)][-1]
        data = form.fields.copy()
        for name, value in changes.items():
            data.setlist(name, value if isinstance(value, list) else [value])
        return self.post(form.action or page.request.full_path, data=data, **options)


@contextmanager
def database_down(site):
    """Every statement fails, as it does while a database restarts."""

    def fail(*_):
        raise exc.OperationalError("", None, sqlite3.OperationalError("disk I/O error"))

    event.listen(site.database.engine, "before_cursor_execute", fail)
    try:
        yield
    finally:
        event.remove(site.database.engine, "before_cursor_execute", fail)


class Form:
    def __init__(self, action):
        self.action, self.fields, self.names = action, MultiDict(), set()


def forms(page):
    """Each form of a response, with the `fields` that a browser would send."""
    parser = _Parser()
    parser.feed(page.text)
    return parser.forms


def words(page):
    """What a reader sees of a response, on one line."""
    parser = _Parser()
    parser.feed(page.text)
    return " ".join("".join(parser.text).split())


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self.text, self._form, self._select, self._textarea = [], [], None, None, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name = given.get("name")
        if tag == "form":
            self._form = Form(given.get("action"))
            self.forms.append(self._form)
        elif self._form is None or "disabled" in given:
            return
        elif tag == "option" and self._select:
            if "selected" in given or self._select not in self._form.fields:
                self._form.fields[self._select] = given["value"]
        elif name:
            self._form.names.add(name)
            if tag == "select":
                self._select = name
            elif tag == "textarea":
                self._textarea = name
            elif tag == "input" and (given.get("type") not in ("radio", "checkbox") or "checked" in given):
                self._form.fields.add(name, given.get("value", ""))

    def handle_endtag(self, tag):
        if tag == "form":
            self._form = None
        elif tag in ("select", "textarea"):
            self._select = self._textarea = None

    def handle_data(self, data):
        self.text.append(data)
        if self._textarea:
            self._form.fields[self._textarea] = self._form.fields.get(self._textarea, "") + data.removeprefix(
                "\n"
            )
