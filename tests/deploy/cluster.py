"""A throwaway PostgreSQL cluster.

`python -m tests.deploy.cluster COMMAND ...` runs a command with one in LOADPATH_TEST_DATABASE_URL.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
import pytest


def cannot_run(reason):
    """Skip the test. In CI, which must run them all, fail it."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def program(name, *folders):
    """The path of a program that the test cannot run without."""
    found = shutil.which(name, path=os.pathsep.join([*map(str, folders), os.environ["PATH"]]))
    if found is None or os.name == "nt":
        cannot_run(f"This needs {name}, on a POSIX system.")
    return found


def unprivileged():
    """Keywords for `subprocess` that give up root."""
    if os.geteuid() != 0:
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


@contextmanager
def unprivileged_folder(inside=None):
    """pytest's own folders are closed to other users."""
    with TemporaryDirectory(prefix="loadpath-test-", dir=inside) as folder:
        if owner := unprivileged():
            os.chown(folder, owner["user"], owner["group"])
        yield Path(folder)


def wait_until(condition, otherwise=lambda: "It did not happen in time.", seconds=90):
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, otherwise()
        time.sleep(0.03)
    return result


def free_ports(count):
    with ExitStack() as stack:
        taken = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [one.getsockname()[1] for one in taken]


def answers(url):
    try:
        psycopg.connect(url).close()
    except psycopg.OperationalError:
        return False
    return True


class Cluster:
    """It listens only on a socket in its private folder."""

    def __init__(self, programs, folder):
        self._programs, self._folder, self._server = programs, folder, None
        self.url = f"postgresql://postgres@/postgres?host={folder}"

    def create(self):
        options = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
        assert self._run("initdb", *options).wait() == 0, self._log()

    def start(self):
        # No test cuts the power, so nothing has to reach the disk.
        self._server = self._run("postgres", "-k", self._folder, "--listen_addresses=", "--fsync=off")
        wait_until(self._answers, self._log)

    def stop(self):
        """As in a crash: connections are cut, and the next start recovers from the log."""
        if self._server:
            self._server.send_signal(signal.SIGQUIT)
            self._server.wait()

    @contextmanager
    def frozen(self):
        """Connections stay open, and nothing answers on them."""
        first = self._server.pid
        if not (children := Path(f"/proc/{first}/task/{first}/children")).exists():
            cannot_run("This needs Linux.")
        with ExitStack() as thaw:

            def freeze(pid):
                with suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGSTOP)
                    thaw.callback(os.kill, pid, signal.SIGCONT)

            freeze(first)
            for child in children.read_text().split():  # each leads a process group of its own
                freeze(int(child))
            yield

    def _run(self, name, *options):
        with (self._folder / "log").open("a") as log:
            command = [self._programs / name, "-D", self._folder / "data", *options]
            return subprocess.Popen(command, cwd=self._folder, stdout=log, stderr=log, **unprivileged())

    def _answers(self):
        assert self._server.poll() is None, self._log()
        return answers(self.url)

    def _log(self):
        return (self._folder / "log").read_text()


@contextmanager
def throwaway_cluster(inside=None):
    on_debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    programs = Path(program("initdb", *on_debian)).resolve().parent
    with unprivileged_folder(inside) as folder:
        cluster = Cluster(programs, folder)
        try:
            cluster.create()
            cluster.start()
            yield cluster
        finally:
            cluster.stop()


def main(command):
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    with throwaway_cluster() as cluster:
        return subprocess.call(command, env=os.environ | {"LOADPATH_TEST_DATABASE_URL": cluster.url})


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
