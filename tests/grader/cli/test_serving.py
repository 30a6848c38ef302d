"""serve, demo and recover. The servers are real processes on loopback."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from grader.courses.roster import links
from tests.cli import loadpath

posix = pytest.mark.skipif(os.name == "nt", reason="It sends POSIX signals.")


@contextmanager
def running(*arguments, until, **environment):
    """The process, and what it printed up to the line that has `until`."""
    with subprocess.Popen(
        [sys.executable, "-m", "grader.cli", *arguments, "--port", "0"],
        env={**os.environ, **{name: str(value) for name, value in environment.items()}},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            printed = ""
            while until not in printed:
                line = process.stdout.readline()
                assert line, process.stderr.read()
                printed += line
            yield process, printed
        finally:
            process.kill()


def browser():
    return build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))


@posix
def test_serve_starts_from_nothing_and_stops_cleanly(tmp_path):
    (tmp_path / "broken.py").write_text("def (")
    settings = {
        "LOADPATH_HOME": tmp_path / "home",
        "LOADPATH_TEMPLATES": tmp_path,
        "LOADPATH_DATABASE_URL": "",
    }
    with running("serve", until="/setup?token=", **settings) as (process, printed):
        link, address, token = re.search(r"((http://127\.0\.0\.1:\d+)/setup\?token=(\w+))", printed).groups()
        assert json.load(browser().open(f"{address}/healthz")) == {"status": "ok"}
        assert "Set up Loadpath" in browser().open(link).read().decode()
        process.send_signal(signal.SIGTERM)
        _, log = process.communicate(timeout=60)
    assert process.returncode == 0
    assert "broken.py" in log and "GET /setup 200" in log
    assert token not in log and "Traceback" not in log


@posix
def test_the_demo_signs_in_and_leaves_nothing_behind(tmp_path):
    elsewhere = {
        "LOADPATH_HOME": tmp_path / "real",
        "LOADPATH_DATABASE_URL": "never read",
        "TMPDIR": tmp_path,
    }
    with running("demo", until="Ctrl-C", **elsewhere) as (process, printed):
        address, student = re.search(r"http://\S+", printed)[0] + "/sign-in", browser()
        login, password = re.search(r"(sample-student) +(\S+)", printed).groups()
        token = re.search('"csrf_token" value="(.*?)"', student.open(address).read().decode())[1]
        form = urlencode({"login": login, "password": password, "csrf_token": token})
        assert "Homework 2: beams" in student.open(address, form.encode()).read().decode()
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == 0
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.delenv("LOADPATH_DATABASE_URL", raising=False)
    monkeypatch.setenv("LOADPATH_HOME", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.mark.parametrize("command", ["serve", "demo"])
def test_a_busy_port_gets_a_suggestion(home, command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in loadpath(command, "--port", port).error
    assert not home.exists()


def test_a_bad_host_gets_a_suggestion(home):
    assert "Use 127.0.0.1" in loadpath("serve", "--host", "a..b").error


def test_a_data_folder_that_cannot_be_made_gets_a_suggestion(home):
    home.write_text("a file is in the way")
    assert "Set LOADPATH_HOME" in loadpath("serve", "--port", 0).error


@pytest.fixture
def _this_site(site, monkeypatch):
    monkeypatch.setenv("LOADPATH_HOME", str(site.settings.home))
    monkeypatch.setenv("LOADPATH_DATABASE_URL", site.settings.postgresql_url or "")


def test_recover_prints_a_link_that_resets(site, room, clock, _this_site):
    printed = loadpath("recover", "Instructor", "--address", "https://example.edu/").out
    clock.set(datetime.now(UTC))
    token = re.search(r"https://example\.edu/link/(\S+)", printed)[1]
    assert links.redeem(site, token, "a new password").user == room.instructor


def test_recover_names_the_instructors(room, _this_site):
    room.add("Ada")
    assert loadpath("recover", "nobody").error.endswith("The instructors are: instructor.")


def test_recover_gives_the_setup_link_before_there_is_an_account(_this_site):
    assert "/setup?token=" in loadpath("recover").out


def test_recover_makes_no_database(home):
    assert "There is no data" in loadpath("recover", "anyone").error
    assert not home.exists()
