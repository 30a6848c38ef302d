"""Every name that docs/solver.md promises exists, and says what it is."""

import importlib
import inspect
import re
from pathlib import Path

import pytest

import problem_bank.solver

PAGE = (Path(__file__).parents[3] / "docs" / "solver.md").read_text(encoding="utf-8")
TABLE = PAGE.partition("## Public names")[2].partition("\n## ")[0]
ROWS = [
    [re.findall("`(.+?)`", cell) for cell in line.split("|")[1:-1]]
    for line in TABLE.splitlines()
    if line.startswith("| `")
]
NAMES = [(module, name, attributes) for (module,), names, attributes in ROWS for name in names]


def test_the_packages_own_names_are_all_listed():
    assert {name for module, name, _ in NAMES if module == "."} == set(problem_bank.solver.__all__)


@pytest.mark.parametrize(("module", "name", "attributes"), NAMES)
def test_a_public_name_exists_and_is_documented(module, name, attributes):
    value = getattr(importlib.import_module(f"problem_bank.solver.{module}".rstrip(".")), name)
    if callable(value):
        # A dataclass or named tuple with no docstring is given its signature as one.
        assert value.__doc__ and not value.__doc__.startswith(f"{name}(")
    for attribute in attributes:
        if hasattr(value, attribute):
            assert getattr(value, attribute).__doc__, attribute
        else:
            sources = "".join(inspect.getsource(kind) for kind in value.__mro__[:-1])
            assert re.search(rf"self\.{attribute}(: .+)? = ", sources), attribute
