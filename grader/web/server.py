"""Serve the site with waitress."""

import contextlib
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import create_server
from waitress.task import WSGITask

from grader.store.database import PATIENCE
from grader.web.access import MAX_UPLOAD_BYTES
from grader.web.middleware import WAITED

#: How long running requests may take to finish at shutdown, in seconds. One may be waiting for a lock.
_GRACE = PATIENCE + 5


class _TimedRequest(HTTPRequestParser):
    def received(self, data: bytes) -> int:
        self.arrived = time.monotonic()
        return super().received(data)


class _TimedTask(WSGITask):
    """In the rush at a deadline, the wait for a thread must not make an answer late."""

    def get_environment(self) -> Any:
        environment: Any = super().get_environment()
        environment.setdefault(WAITED, time.monotonic() - self.request.arrived)  # type: ignore[attr-defined]
        return environment


class _Channel(HTTPChannel):
    parser_class = _TimedRequest
    task_class = _TimedTask


def serve(app: Flask, listener: socket.socket, on_ready: Callable[[], None]) -> None:
    """Serve until SIGTERM or Ctrl-C. Requests that have arrived by then are answered."""
    sockets: dict[int, Any] = {}
    server: Any = create_server(
        app,
        map=sockets,
        sockets=[listener],
        threads=8,
        ident="Loadpath",
        connection_limit=_max_connections(),
        channel_timeout=20,  # every open connection costs time in each turn of the loop
        cleanup_interval=5,
        max_request_body_size=MAX_UPLOAD_BYTES,
        clear_untrusted_proxy_headers=False,  # the app decides, by LOADPATH_PROXIES
    )
    server.channel_class = _Channel
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stopping.set())

    def turn() -> None:
        wasyncore.loop(timeout=0.2, use_poll=True, map=sockets, count=1)
        if len(sockets) > 100:
            # A turn visits every open connection, idle or not. So with many, take fewer, fuller turns.
            time.sleep(min(len(sockets) * 2e-5, 0.02))

    on_ready()
    while not stopping.is_set():
        turn()
    server.accepting, give_up = False, time.monotonic() + _GRACE
    while time.monotonic() < give_up and any(
        channel.requests or channel.total_outbufs_len for channel in server.active_channels.values()
    ):
        turn()
    server.task_dispatcher.shutdown(timeout=1)
    wasyncore.close_all(sockets)


def _max_connections() -> int:
    """waitress's own limit is 100, and each browser in an exam hall keeps several open."""
    if sys.platform == "win32":
        return 480  # select() takes 512
    import resource

    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 10_000 if ceiling == resource.RLIM_INFINITY else min(10_000, ceiling)
    if 0 < allowed < wanted:
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, ceiling))
            allowed = wanted
    return (allowed if 0 < allowed < wanted else wanted) * 3 // 4
