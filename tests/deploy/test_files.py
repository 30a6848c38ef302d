"""The other files of deploy/."""

import os
import subprocess
import time

import pytest

from grader.courses import open_site
from tests.deploy.stack import DEPLOY, unit_commands, unit_environment

posix = pytest.mark.skipif(os.name == "nt", reason="The units are for Linux.")


def test_the_servers_pins_are_those_that_are_tested():
    def pins(name):
        return {line for line in (DEPLOY / name).read_text().splitlines() if "==" in line}

    assert pins("requirements-server.txt") and pins("requirements-server.txt") <= pins("requirements-dev.txt")


@pytest.mark.parametrize("name", ["nodes.conf", "nodes-compose.conf"])
def test_no_failure_counts_against_a_node(name):
    lines = [line for line in (DEPLOY / "nginx" / name).read_text().splitlines() if line.startswith("server")]
    assert lines and all(" max_fails=0" in line for line in lines)


@posix
def test_the_backup_unit_keeps_a_month(empty_database, tmp_path):
    open_site(settings := empty_database("sqlite")).close()
    for name, days in (("old.backup", 40), ("recent.backup", 20), ("notes.txt", 40)):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time.time() - days * 86400,) * 2)
    for command in unit_commands("loadpath-backup.service", {"/var/backups/loadpath": tmp_path}):
        subprocess.run(command, env=unit_environment(settings), check=True)
    [new] = tmp_path.glob("????-??-??.backup")
    assert {path.name for path in tmp_path.iterdir()} == {new.name, "recent.backup", "notes.txt"}


@posix
def test_a_node_with_a_bad_setting_says_so_and_stops(empty_database):
    [command] = unit_commands("loadpath-web.service")
    environment = unit_environment(empty_database("sqlite")) | {"LOADPATH_SECRET_KEY": "short"}
    node = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert node.returncode == 1 and "Traceback" not in node.stderr
    assert node.stderr.splitlines()[-1] == "Error: LOADPATH_SECRET_KEY must have at least 32 characters."
