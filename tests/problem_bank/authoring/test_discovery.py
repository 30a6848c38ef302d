import pytest

from problem_bank.authoring import UnknownTemplateError, generate, registry
from problem_bank.authoring.discovery import Registry

OWN = """
from problem_bank.authoring import template
from problem_bank.units import mm
from ._shared import SIZE

@template("{id}", title="Mine")
def mine(q):
    q.ask("x", SIZE, mm, "x")
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "_shared.py").write_text("SIZE = 7")
    (tmp_path / "good.py").write_text(OWN.format(id="mine.good"))
    return tmp_path


def test_an_instructors_templates_join_the_bank(folder, monkeypatch):
    monkeypatch.setenv("LOADPATH_TEMPLATES", str(folder))
    assert generate(registry().get("mine.good"), 0).parts[0].value == 7
    assert {"mine.good", "buckling.euler-strut"} <= {template.id for template in registry().all()}
    assert [template.id for template in registry().in_topic("mine")] == ["mine.good"]


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("x = 1\ndef broken(:\n", "bad.py, line 2: SyntaxError"),
        ("\n\nimport no_such_module\n", "bad.py, line 3: ModuleNotFoundError"),
        ("raise SystemExit\n", "bad.py, line 1: SystemExit"),
        (OWN.format(id="Not An Id"), "bad.py, line 6: the id 'Not An Id' must be topic.name"),
        (
            OWN.format(id="buckling.euler-strut"),
            "bad.py, line 6: the id 'buckling.euler-strut' is already taken",
        ),
    ],
)
def test_a_broken_file_is_reported_by_line_and_the_rest_still_load(folder, source, fault):
    (folder / "bad.py").write_text(source)
    templates = Registry(folder)
    assert [fault in line for line in templates.faults] == [True]
    assert templates.get("mine.good").title == "Mine"
    assert templates.get("buckling.euler-strut").title != "Mine"


def test_a_missing_folder_is_reported(tmp_path):
    assert "not a folder" in Registry(tmp_path / "nowhere").faults[0]


@pytest.mark.parametrize(
    "typed", ["buckling.euler-strutt", "euler-strut", "Buckling.Euler_Strut", "bukling.euler-strut"]
)
def test_a_mistyped_id_gets_a_suggestion(typed):
    with pytest.raises(UnknownTemplateError, match=r"Did you mean 'buckling\.euler-strut'"):
        Registry().get(typed)
