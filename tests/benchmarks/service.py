"""A course of any size on SQLite, and real servers for it on loopback."""

import math
import os
import re
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from sqlalchemy import insert

from grader.courses import Schedule, open_site
from grader.courses.auth import accounts
from grader.courses.core.variants import load_variants
from grader.courses.demo.sample_answers import sample_answers
from grader.settings import Settings
from grader.store.tables import attempts, members
from problem_bank.authoring.sampler import Sampler
from tests.grader.classroom import PASSWORD, Classroom

LOADPATH = (sys.executable, "-m", "grader.cli")
SCALE = float(os.environ.get("LOADPATH_BENCH_SCALE", "1"))
SIX_QUESTIONS = (
    "truss.method-of-sections",
    "section.built-up",
    "beam.diagrams-simple",
    "beam.flexural-stress",
    "buckling.euler-strut",
    "deflection.macaulay",
)
#: The chance, in percent, of working a part without a new mistake. Mistakes are carried into later parts.
SKILL = 75


def scaled(count):
    return max(1, round(count * SCALE))


@contextmanager
def classroom():
    with (
        TemporaryDirectory(prefix="loadpath-bench-") as home,
        closing(open_site(Settings(Path(home)))) as site,
    ):
        yield Classroom.set_up(site)


def publish(room, kind, templates=SIX_QUESTIONS):
    """It opens now."""
    return room.quiz(kind, templates, Schedule(room.site.now(), room.site.now() + timedelta(days=1)))


def enrol(room, numbers):
    """The sign-ins of new students. They share one hash of PASSWORD, since each takes long to make."""
    site, hashed, signed_in = room.site, accounts.hashed_password(room.site, PASSWORD, ""), []
    with site.database.writing() as connection:
        for number in numbers:
            login = f"s{number:06}"
            user = accounts.create_user(site, connection, login, f"Student {number * 7919 % 100_003}", hashed)
            place = {"course_id": room.course_id, "user_id": user.id, "role": "student", "name": user.name}
            connection.execute(insert(members), {**place, "student_id": login, "student_key": login})
            signed_in.append(accounts.start_session(site, connection, user))
    return signed_in


def answers_to(site, attempt_id, skill=SKILL):
    """What a fair student might type for this attempt."""
    with site.database.reading() as connection:
        attempt = connection.execute(attempts.select().where(attempts.c.id == attempt_id)).one()
        [variant] = load_variants(connection, [attempt.variant_id]).values()
    return sample_answers(variant, skill, Sampler("answers", attempt_id))


def environment_at(home):
    """None of the caller's own settings, which might name a real database."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("LOADPATH_")}
    return kept | {"LOADPATH_HOME": str(home)}


@dataclass(frozen=True)
class Server:
    pid: int
    port: int

    def cpu(self):
        """Seconds of processor time so far, in all its threads. NaN except on Linux."""
        # This is the id that clock_getcpuclockid(3) gives, which Python does not wrap.
        return time.clock_gettime(~self.pid << 3 | 2) if sys.platform == "linux" else math.nan

    def wait_until_idle(self):
        """It warms its templates up after it starts."""
        for _ in range(120):
            before = self.cpu()
            time.sleep(0.5)
            if not self.cpu() - before > 0.005:
                return


@contextmanager
def serving(home, command=(*LOADPATH, "serve", "--port", "0")):
    """A server, as soon as it prints its address. It logs to a file, as a deployed one would."""
    options = {"cwd": Path(__file__).parents[2], "env": environment_at(home), "stdout": subprocess.PIPE}
    with TemporaryFile() as log, subprocess.Popen(command, stderr=log, **options) as process:
        try:
            ports = (re.search(rb"http://127\.0\.0\.1:(\d+)", line) for line in process.stdout)
            if (port := next(filter(None, ports), None)) is None:
                log.seek(0)
                raise RuntimeError(f"The server did not start: {log.read().decode()}")
            yield Server(process.pid, int(port[1]))
        finally:
            process.terminate()
