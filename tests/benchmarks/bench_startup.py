"""How long the command takes to show its help, and the demo to answer, each in a new process."""

import statistics
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from tempfile import TemporaryDirectory

from tests.benchmarks.service import LOADPATH, serving
from tests.benchmarks.timing import Row, median_times


def rows():
    ours, bare = median_times(lambda: _run(*LOADPATH, "--help"), lambda: _run(sys.executable, "-c", "pass"))
    yield Row("`loadpath --help`", ours, "`python -c pass`", bare, "under 0.3 s", ours < 0.3)
    rounds = [[_time_to_answer(command) for command in ("demo", "serve")] for _ in range(3)]
    demo, empty = map(statistics.median, zip(*rounds, strict=True))
    baseline = "`loadpath serve` on an empty folder"
    yield Row("`loadpath demo`, until its sign-in page comes", demo, baseline, empty, "under 10 s", demo < 10)


def _run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def _time_to_answer(command):
    began = time.perf_counter()
    with (
        TemporaryDirectory(prefix="loadpath-bench-") as home,
        serving(home, (*LOADPATH, command, "--port", "0")) as server,
        closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection,
    ):
        connection.request("GET", "/sign-in")
        assert connection.getresponse().status == 200
        return time.perf_counter() - began
