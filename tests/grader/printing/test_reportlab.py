"""Printing keeps to what a new release of reportlab will not take away."""

import ast
import tomllib
from pathlib import Path

import pytest

from grader import printing

FOLDER = Path(printing.__file__).parent


@pytest.mark.parametrize("path", sorted(FOLDER.rglob("*.py")), ids=lambda path: path.name)
def test_no_private_name_of_another_module_is_used(path):
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    own |= {
        one.attr for one in attributes if isinstance(one.ctx, ast.Store) and ast.unparse(one.value) == "self"
    }
    private = {one.attr for one in attributes if one.attr.startswith("_") and not one.attr.endswith("__")}
    assert private - own <= {"_replace"}  # a NamedTuple's, which is public

    imports = [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    # By its own account, pdfdoc is no part of the public interface.
    assert not [line for line in imports if "reportlab" in line and ("pdfdoc" in line or " _" in line)]


def test_the_oldest_reportlab_allowed_can_name_a_glyphs_character():
    project = tomllib.loads((FOLDER.parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
    [floor] = (one.partition(">=")[2] for one in project["dependencies"] if one.startswith("reportlab"))
    assert [int(number) for number in floor.split(".")] >= [4, 3, 1]
