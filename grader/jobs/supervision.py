"""Keep a worker process alive for as long as the server is."""

import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from grader.settings import Settings

_GRACE, _MAX_PAUSE = 10, 60  # seconds

_log = logging.getLogger(__name__)


@contextmanager
def supervised(command: Sequence[str], settings: Settings) -> Iterator[None]:
    """Run `command` on the data of `settings`, and again whenever it ends.

    Its standard input is a pipe that nothing is written to. It closes if this process is killed.
    """
    environment = os.environ | {
        "LOADPATH_HOME": str(settings.home),
        "LOADPATH_DATABASE_URL": settings.postgresql_url or "",
        "LOADPATH_SECRET_KEY": "",
        "LOADPATH_PROXIES": "",
    }
    stopping = threading.Event()
    watcher = threading.Thread(target=_watch, args=(command, environment, stopping), name="supervisor")
    watcher.start()
    try:
        yield
    finally:
        stopping.set()
        watcher.join()


def _watch(command: Sequence[str], environment: dict[str, str], stopping: threading.Event) -> None:
    pause = 1
    while not stopping.is_set():
        began = time.monotonic()
        try:
            ending = f"ended with status {_run(command, environment, stopping)}"
        except OSError as error:
            ending = f"could not start ({error.strerror})"
        if not stopping.is_set():
            pause = 1 if time.monotonic() - began > _MAX_PAUSE else pause
            _log.warning("The worker %s. Starting another in %s s.", ending, pause)
            stopping.wait(pause)
            pause = min(2 * pause, _MAX_PAUSE)


def _run(command: Sequence[str], environment: dict[str, str], stopping: threading.Event) -> int:
    # In a group of its own, it does not get the terminal's Ctrl-C.
    apart: dict[str, Any]
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
        apart = {"creationflags": flags}
    else:
        apart = {"process_group": 0}
    with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, **apart) as process:
        while process.poll() is None and not stopping.wait(0.5):
            pass
        process.terminate()
        try:
            return process.wait(_GRACE)
        except subprocess.TimeoutExpired:
            process.kill()
            return process.wait()
