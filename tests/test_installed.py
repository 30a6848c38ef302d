"""Installed elsewhere, from a wheel or a git URL, Loadpath shows, marks, prints and serves.

Dependencies come from the environment that runs the tests, so that nothing is downloaded.
"""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import sysconfig
import time
import urllib.request
import zipfile
from pathlib import Path

import pypdf
import pytest

ROOT = Path(__file__).parents[1]
SOURCES = ("grader", "problem_bank", "migrations")
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    """A copy of the project as it stands, committed or not."""
    folder = tmp_path / "source"
    for name in SOURCES:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    (folder / "docs").mkdir()
    for name in ("pyproject.toml", "README.md", ".gitignore", "docs/marking.md"):
        shutil.copy(ROOT / name, folder / name)
    return folder


def built_wheel(source):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", source.parent / "dist", source)
    (wheel,) = (source.parent / "dist").glob("*.whl")
    files = {
        path.relative_to(source).as_posix()
        for name in SOURCES
        for path in (source / name).rglob("*")
        if path.is_file()
    }
    shipped = {
        name.replace("grader/store/migrations", "migrations") for name in zipfile.ZipFile(wheel).namelist()
    }
    assert files <= shipped
    return wheel


def git_url(source):
    if not shutil.which("git"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("git is not on the PATH.")
    author = ["-c", "user.name=Sample", "-c", "user.email=sample@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], [*author, "commit", "--message", "Sample"]):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("origin", [built_wheel, git_url])
def test_it_shows_marks_prints_and_serves(origin, source, tmp_path):
    target = tmp_path / "installed"
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", target, origin(source))
    shutil.rmtree(source, ignore_errors=True)
    # -S leaves out the editable install of the checkout, which a .pth file brings in.
    path = os.pathsep.join([str(target), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")])
    settings = {name: value for name, value in os.environ.items() if not name.startswith("LOADPATH_")}
    place = {"cwd": tmp_path, "env": settings | {"PYTHONPATH": path, "LOADPATH_HOME": str(tmp_path / "home")}}
    assert str(target) in run(sys.executable, "-S", "-c", "import grader; print(grader.__file__)", **place)
    launcher = ["-m", "grader.cli"] if os.name == "nt" else [target / "bin" / "loadpath"]
    loadpath = [sys.executable, "-S", *launcher]

    problem = ["truss.size-tension-member", "--seed", 3, "--json"]
    parts = json.loads(run(*loadpath, "show", *problem, **place))["parts"]
    answers = [f"--answer={part['name']}={part['answer']}" for part in parts]
    assert json.loads(run(*loadpath, "mark", *problem, *answers, **place))["score"] == 1

    run(*loadpath, "print", "weekly-section", "--out", "exam", **place)
    assert (
        "Weekly quiz: sections" in pypdf.PdfReader(tmp_path / "exam" / "papers.pdf").pages[0].extract_text()
    )

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"http://127.0.0.1:{probe.getsockname()[1]}"
    server = subprocess.Popen([*map(str, loadpath), "serve", "--port", address.rpartition(":")[2]], **place)
    try:
        page = _fetch(address + "/").decode()
        sheets = re.findall(r'<link rel="stylesheet" href="([^"]+)"', page)
        (problem_css,) = [sheet for sheet in sheets if "problem" in sheet]
        font = problem_css.rpartition("/")[0] + "/fonts/math.woff2"
        assert _fetch(address + font).startswith(b"wOF2")
        assert b"<h2>One mistake costs one part</h2>" in _fetch(address + "/how-answers-are-judged")
    finally:
        server.terminate()
        server.wait(30)


def _fetch(url):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(300):
        try:
            return direct.open(url, timeout=30).read()
        except urllib.error.URLError as error:
            if not isinstance(error.reason, ConnectionRefusedError):
                raise
            time.sleep(0.1)
    raise AssertionError(f"nothing answers at {url}")
