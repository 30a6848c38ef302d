import logging
import os
import signal
import sys
import threading

import click

from grader.cli.serving import opened
from grader.settings import Settings

_NICENESS = 10


@click.command("worker")
@click.option("--attached", is_flag=True, hidden=True, help="Be quiet, and stop when standard input closes.")
def command(attached: bool) -> None:
    """Run print jobs and prepare exams, at low priority. `serve` starts one, unless given --no-worker."""
    if sys.platform != "win32":
        os.nice(_NICENESS)
    with opened(Settings.from_environment()) as site:
        from grader.jobs.worker import work
        from grader.web.startup import start_logging

        stopping = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stopping.set())
        start_logging(logging.WARNING if attached else logging.INFO)
        if attached:
            threading.Thread(target=_stop_at_end_of_input, args=[stopping], daemon=True).start()
        else:
            click.echo("The worker is waiting for print jobs.")
        work(site, stopping)


def _stop_at_end_of_input(stopping: threading.Event) -> None:
    os.read(sys.stdin.fileno(), 1)
    stopping.set()
