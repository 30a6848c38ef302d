"""A browser with no scripts, for servers on loopback. It keeps its cookies and follows no redirect."""

from dataclasses import dataclass
from email.message import Message
from http.client import HTTPConnection, HTTPSConnection
from pathlib import Path
from urllib.parse import urlencode

from tests.deploy.cluster import cannot_run
from tests.grader.classroom import PASSWORD
from tests.grader.web.client import forms


@dataclass(frozen=True)
class Page:
    path: str
    status: int
    headers: Message
    body: bytes

    @property
    def text(self):
        return self.body.decode()


class Browser:
    def __init__(self, port, cookies=None, tls=None):
        self._port, self._tls, self.cookies = port, tls, dict(cookies or {})

    def at(self, port):
        """As if a load balancer had picked another node."""
        return Browser(port, self.cookies, self._tls)

    def get(self, path):
        return self.finish(self.begin("GET", path), path)

    def submit(self, page, changes=None, headers=None):
        return self.finish(self.begin_submit(page, changes, headers), page.path)

    def sign_in(self, login, password=PASSWORD, headers=None):
        return self.submit(self.get("/sign-in"), {"login": login, "password": password}, headers)

    def begin_submit(self, page, changes=None, headers=None):
        """Send the page's form that has these fields, or else its last, and do not wait for the reply."""
        action, body = filled(page, changes or {})
        return self.begin("POST", action, body, headers)

    def begin(self, method, path, body=None, headers=None):
        if self._tls:
            connection = HTTPSConnection("127.0.0.1", self._port, timeout=60, context=self._tls)
        else:
            connection = HTTPConnection("127.0.0.1", self._port, timeout=60)
        usual = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            "Content-Type": "application/x-www-form-urlencoded",
        }
        connection.request(method, path, body, usual | (headers or {}))
        return connection

    def finish(self, connection, path=""):
        try:
            reply = connection.getresponse()
            for cookie in reply.headers.get_all("Set-Cookie", []):
                name, _, value = cookie.partition(";")[0].partition("=")
                self.cookies[name] = value
            return Page(path, reply.status, reply.headers, reply.read())
        finally:
            connection.close()


def filled(page, changes):
    """The address and the body of a form."""
    form = [form for form in forms(page) if form.names >= set(changes)][-1]
    kept = [(name, value) for name, value in form.fields.items(multi=True) if name not in changes]
    return form.action or page.path, urlencode([*kept, *changes.items()]).encode()


def boxes(answers):
    return {f"answer.{name}": text for name, text in answers.items()}


def question_of(quiz, index=0):
    return f"/my/questions/{quiz.question_ids[index]}"


def has_unread_requests(port):
    """By the kernel's queues: of connections not yet accepted, and of bytes not yet read."""
    if not (table := Path("/proc/net/tcp")).exists():
        cannot_run("This needs Linux.")
    sockets = map(str.split, table.read_text().splitlines())
    return any(not row[4].endswith(":00000000") for row in sockets if row[1].endswith(f":{port:04X}"))
