"""Many light browsers in one thread, for a server on loopback."""

import asyncio
import re
import time
from typing import NamedTuple
from urllib.parse import urlencode

PATIENCE = 120  # seconds for one reply


class BadReply(Exception):
    pass


#: All the ways in which a request can fail.
FAILURES = (BadReply, OSError, EOFError)


class Reply(NamedTuple):
    location: str
    text: str


class Browser:
    """It keeps its connection, its cookies and the latest form token, and fetches no static file."""

    def __init__(self, port, session=None):
        self._port, self._token, self._streams = port, "", None
        self._cookies = {"loadpath-session": session} if session else {}

    async def get(self, path):
        reply = await self._request("GET", path, "", "text/html", 200)
        if token := re.search(r'name="csrf_token" value="([^"]+)"', reply.text):
            self._token = token[1]
        return reply

    async def post(self, path, fields=()):
        """As a plain form does. The redirect is not followed."""
        return await self._request("POST", path, self._form(fields), "text/html", 303)

    async def call(self, path, fields=None):
        """As a page's script does: a POST if there are fields."""
        method, body = ("GET", "") if fields is None else ("POST", self._form(fields))
        return await self._request(method, path, body, "application/json", 200)

    def close(self):
        if self._streams:
            self._streams[1].close()
        self._streams = None

    def _form(self, fields):
        return urlencode({**dict(fields), "csrf_token": self._token})

    async def _request(self, method, path, body, accept, expected):
        cookies = "; ".join(f"{name}={value}" for name, value in self._cookies.items())
        message = (
            f"{method} {path} HTTP/1.1\r\nHost: 127.0.0.1:{self._port}\r\nAccept: {accept}\r\n"
            f"Cookie: {cookies}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
            f"Content-Length: {len(body)}\r\n\r\n{body}"
        )
        async with asyncio.timeout(PATIENCE):
            head = await self._send(message.encode())
            content = await self._streams[0].readexactly(int(re.search(r"Content-Length: (\d+)", head)[1]))
        self._cookies.update(re.findall(r"Set-Cookie: ([^=]+)=([^;]*)", head))
        if int(head.split()[1]) != expected:
            raise BadReply(f"{method} {path}: {head.splitlines()[0]}")
        location = re.search(r"Location: (\S+)", head)
        return Reply(location[1] if location else "", content.decode())

    async def _send(self, message):
        """The head of the reply. Like any browser, it connects again if the server has hung up meanwhile."""
        while True:
            if is_new := self._streams is None:
                self._streams = await asyncio.open_connection("127.0.0.1", self._port)
            reader, writer = self._streams
            try:
                writer.write(message)
                return (await reader.readuntil(b"\r\n\r\n")).decode()
            except (EOFError, ConnectionError):
                self.close()
                if is_new:
                    raise


def boxes(answers):
    return {f"answer.{name}": text for name, text in answers.items()}


def answer_form(page):
    """The address that a question's page posts to, and the attempt's id."""
    found = re.search(r'action="(/my/questions/\d+/attempts/(\d+))"', page.text)
    return found[1], int(found[2])


async def each(job, items, at_once):
    """Await `job(item)` for all the items, so many at a time. Gives the seconds that it took."""
    waiting, began = iter(items), time.perf_counter()

    async def work():
        for item in waiting:
            await job(item)

    await asyncio.gather(*(work() for _ in range(at_once)))
    return time.perf_counter() - began
