"""The guide's example, and its commands, as an instructor would run them."""

import re
import shlex
from pathlib import Path

import pytest

from tests.cli import loadpath

GUIDE = (Path(__file__).parents[3] / "docs" / "authoring.md").read_text(encoding="utf-8")


def test_the_example_loads_passes_its_check_and_has_the_right_key(tmp_path, monkeypatch):
    (tmp_path / "joists.py").write_text(
        re.search(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1], encoding="utf-8"
    )
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LOADPATH_TEMPLATES", str(tmp_path))
    commands = re.findall(r"^loadpath (.*)$", GUIDE.replace("--seeds 1000", "--seeds 20"), re.MULTILINE)
    assert len(commands) == 3
    for command in commands:
        result = loadpath(*shlex.split(command))
        assert result.status == 0, result

    shown = loadpath("show", "mine.joist", "--seed", 1, "--json").json
    L, w, b, h = (shown["givens"][name]["value"] for name in "Lwbh")
    assert shown["parts"][2]["value"] == pytest.approx(0.75 * w * (1000 * L) ** 2 / (b * h**2))
