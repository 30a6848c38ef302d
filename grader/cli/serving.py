"""Open the site, listen on a port and serve, for the commands that need to."""

from __future__ import annotations

import errno
import os
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, nullcontext
from typing import TYPE_CHECKING

import click

from grader.cli.bank import warn_of_unloaded_templates
from grader.cli.reporting import explained
from grader.settings import Settings

if TYPE_CHECKING:
    from grader.courses import Site

LOOPBACK = "127.0.0.1"
PORT = 8000

#: -P keeps a stray module in the current folder from being imported.
_WORKER = (sys.executable, "-P", "-m", "grader.cli", "worker", "--attached")

port_option = click.option(
    "--port", type=click.IntRange(0, 65535), default=PORT, show_default=True, help="0 takes any free port."
)


def listen(host: str, port: int) -> socket.socket:
    """Open the server's socket. Call it first, so that a busy port is reported before anything slow."""
    advice = f"Use {LOOPBACK} for this machine alone, or 0.0.0.0 for the network."
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise click.ClickException(f"The host {host!r} is not a known name or address. {advice}") from None
    family, *_, address = min(found, key=lambda one: one[0] != socket.AF_INET)
    try:
        return socket.create_server(address, family=family, backlog=1024)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} is in use. Stop what is using it, or try --port {port % 65535 + 1}."
        elif error.errno == errno.EACCES:
            message = f"You may not listen on port {port}. Try --port {PORT}."
        else:
            message = f"Cannot listen on {host}: {os.strerror(error.errno or 0)}. {advice}"
        raise click.ClickException(message) from None


@contextmanager
def opened(settings: Settings) -> Iterator[Site]:
    from grader.courses import StoreUnavailable, open_site

    try:
        site = open_site(settings)
    except StoreUnavailable as error:
        is_unwritable = settings.postgresql_url is None and not os.access(settings.sqlite_path, os.W_OK)
        advice = " Set LOADPATH_HOME to a folder that you can write to." if is_unwritable else ""
        raise click.ClickException(f"{str(error).rstrip('.')}.{advice}") from error
    with closing(site), explained(StoreUnavailable):
        yield site


def run(site: Site, listener: socket.socket, greeting: Callable[[str], str], *, worker: bool = True) -> None:
    """Serve until told to stop. `greeting` turns the address into what is printed once it answers."""
    from grader.jobs.supervision import supervised
    from grader.web import create_app
    from grader.web.server import serve
    from grader.web.startup import warm_up

    warn_of_unloaded_templates()

    def on_ready() -> None:
        click.echo(greeting(_address(listener)))
        warm_up()

    app = create_app(site)
    with supervised(_WORKER, site.settings) if worker else nullcontext():
        serve(app, listener, on_ready)
    click.echo("Stopped.")


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": LOOPBACK, "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
