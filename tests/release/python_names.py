"""The documented Python names, as `module:name`, and the facts about each that a program may rely on."""

import dataclasses
import importlib
import inspect
import re
from operator import attrgetter
from pathlib import Path

from problem_bank.algebra.relation import Relation

DOCS = Path(__file__).parents[2] / "docs"


def documented():
    """Every name in the manual's tables of public names."""
    for (module,), names, attributes in _table("solver.md", "Public names"):
        for name in names:
            path = f"problem_bank.solver.{module}".rstrip(".") + f":{name}"
            yield path
            # An attribute that `__init__` sets cannot be found on the class; the solver's own tests have it.
            yield from (f"{path}.{one}" for one in attributes if hasattr(resolve(path), one))
    for modules, _ in _table("solver.md", "Relations"):
        for module in (f"problem_bank.solver.{one}" for one in modules):
            contents = vars(importlib.import_module(module)).items()
            yield from (f"{module}:{name}" for name, value in contents if isinstance(value, Relation))
    for (module,), (call,), _ in _table("figures.md", "Drawers"):
        yield f"problem_bank.figures.{module}:{call.partition('(')[0]}"
    for (module,), names in _table("compatibility.md", "Course functions"):
        yield from (f"grader.courses.{module}".rstrip(".") + f":{name}" for name in names)


def resolve(path):
    module, _, name = path.partition(":")
    found = importlib.import_module(module)
    return attrgetter(name)(found) if name else found


def facts(path):
    """One to a line. A later release may add facts, but must keep these."""
    value = resolve(path)
    yield f"{path} exists"
    if isinstance(value, Relation):
        yield f"{path} needs {', '.join(sorted(value.parameters))}"
    elif callable(value) and not (inspect.isclass(value) and _is_enum_or_error(value)):
        signature = inspect.signature(value, eval_str=False)
        parameters = signature.parameters.values()
        yield from (f"{path} takes {argument}" for argument in _arguments(parameters))
        needed = (one.name for one in parameters if one.default is one.empty and "VAR" not in one.kind.name)
        yield f"{path} needs {', '.join(needed) or 'nothing'}"
        returned = signature.return_annotation
        for kind in (returned, *getattr(returned, "__args__", ())):
            if dataclasses.is_dataclass(kind) and path.startswith("grader"):
                yield from (f"{path} gives {field.name}" for field in dataclasses.fields(kind))


def _is_enum_or_error(kind):
    return issubclass(kind, Exception) or hasattr(kind, "__members__")


def _arguments(parameters):
    for place, one in enumerate(parameters):
        position = f" at {place}" if one.kind is one.POSITIONAL_OR_KEYWORD else ""
        is_plain = isinstance(one.default, str | int | float | None) or one.default == ()
        yield f"{one.name}{position}" + (f" = {one.default!r}" if is_plain else "")


def _table(page, heading):
    """For each row, what each cell has in backticks."""
    section = (DOCS / page).read_text(encoding="utf-8").partition(f"## {heading}\n")[2].partition("\n## ")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("| `")]
    assert rows, f"{page} has no table under {heading}"
    return [[re.findall("`(.+?)`", cell) for cell in row] for row in rows]
