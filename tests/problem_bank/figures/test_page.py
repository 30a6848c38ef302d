"""docs/figures.md says which drawers are public, and how they are called."""

import importlib
import inspect
import re
from operator import attrgetter
from pathlib import Path

import pytest

from problem_bank.figures._beam.view import BeamView
from problem_bank.figures.beams import BeamOptions
from problem_bank.units import one
from tests.cli import loadpath

PAGE = (Path(__file__).parents[3] / "docs" / "figures.md").read_text(encoding="utf-8")
CALLS = re.findall(r"^\| `(\w+)` \| `([\w.]+)(\(.*?\))` \|", PAGE, re.MULTILINE)


def as_written(function):
    """The signature without its types."""
    parameters = inspect.signature(function).parameters.values()
    bare = inspect.Signature([each.replace(annotation=each.empty) for each in parameters])
    return str(bare).replace(repr(one), "one").replace("'", '"')


def test_every_row_of_the_table_is_read():
    assert len(CALLS) == PAGE.split("## ")[1].count("\n| `") > 0


@pytest.mark.parametrize(("module", "name", "signature"), CALLS, ids=[name for _, name, _ in CALLS])
def test_each_call_has_the_signature_on_the_page(module, name, signature):
    function = attrgetter(name)(importlib.import_module(f"problem_bank.figures.{module}"))
    assert as_written(function) == signature


def test_the_options_of_a_beam_are_those_on_the_page():
    options = re.findall(r"^\| `(\w+)=(.*?)` \|", PAGE, re.MULTILINE)
    assert [name for name, _ in options] == list(BeamOptions.__annotations__)
    assert as_written(BeamView) == f"(beam, loads, *, {', '.join(map('='.join, options))})"


def test_the_example_passes_its_check(tmp_path, monkeypatch):
    example = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]
    (tmp_path / "ties.py").write_text(example, encoding="utf-8")
    monkeypatch.setenv("LOADPATH_TEMPLATES", str(tmp_path))
    result = loadpath("check", "mine.tie", "--seeds", 20)
    assert result.status == 0, result
