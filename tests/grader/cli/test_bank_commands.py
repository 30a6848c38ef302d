import json
from pathlib import Path

import pytest

from tests.cli import loadpath

STRUT = "buckling.euler-strut"
CASES = Path(__file__).parents[2] / "cases" / "answers.jsonl"


def test_list():
    listed = {entry["id"]: entry for entry in loadpath("list", "--json").json}
    assert (listed[STRUT]["topic"], listed[STRUT]["title"]) == ("buckling", "Euler load of a strut")
    assert len(loadpath("list").out.splitlines()) == len(listed)


def test_the_manuals_table_is_the_registrys():
    page = (Path(__file__).parents[3] / "docs" / "templates.md").read_text(encoding="utf-8")
    assert page == loadpath("list", "--markdown").out, "run: loadpath list --markdown > docs/templates.md"


def test_show_repeats_for_a_seed_and_its_answers_earn_full_marks():
    shown = loadpath("show", STRUT, "--seed", 7, "--json").json
    assert shown == loadpath("show", STRUT, "--seed", 7, "--json").json
    assert shown["givens"] != loadpath("show", STRUT, "--seed", 8, "--json").json["givens"]
    assert {"template", "seed", "statement", "givens", "parts", "solution"} <= shown.keys()
    assert all(part["band"][0] < part["value"] < part["band"][1] for part in shown["parts"])
    assert shown["parts"][0]["answer"] in loadpath("show", STRUT, "--seed", 7).out

    answers = [f"--answer={part['name']}={part['answer']}" for part in shown["parts"]]
    marked = loadpath("mark", STRUT, "--seed", 7, *answers, "--json").json
    assert (marked["score"], {part["verdict"] for part in marked["parts"]}) == (1, {"right"})


def test_mark_carries_an_error_forward():
    I, P_e, *_ = loadpath("show", STRUT, "--seed", 7, "--json").json["parts"]
    answers = [f"--answer={part['name']}={2 * part['value']:.4g}" for part in (I, P_e)]
    marked = loadpath("mark", STRUT, "--seed", 7, *answers, "--json").json
    assert [part["verdict"] for part in marked["parts"]][:3] == ["wrong", "carried", "blank"]
    assert "This follows from your answer to (a)." in loadpath("mark", STRUT, "--seed", 7, *answers).out


def test_every_case_gets_an_acceptable_verdict():
    text = CASES.read_text(encoding="utf-8")
    results = loadpath("compare", "--jsonl", stdin=text).out.splitlines()
    for case, result in zip(map(json.loads, text.splitlines()), map(json.loads, results), strict=True):
        assert result["verdict"] in case["expect"], case
        assert result["hint"] or result["verdict"] != "unreadable"


def test_compare_takes_negative_numbers_and_formulas_as_arguments():
    assert loadpath("compare", "-12.5 kN", "-12500 N").out.startswith("right: read as −12 500 N = −12.5 kN")
    assert loadpath("compare", "-P*L/4", "-PL/4", "--symbols", "P,L", "--json").json["verdict"] == "right"


def test_gallery(tmp_path):
    key = loadpath("show", STRUT, "--seed", 7, "--json").json["parts"][0]["answer"]
    for flag, has_key in (("--solutions", True), ("--no-solutions", False)):
        assert loadpath("gallery", STRUT, "--seed", 7, "--out", tmp_path, flag).status == 0
        page = (tmp_path / f"{STRUT}.html").read_text(encoding="utf-8")
        assert "<svg" in page
        assert (key in page) == ("Solution" in page) == has_key
    assert f"{STRUT}.html" in (tmp_path / "index.html").read_text(encoding="utf-8")
    assert (tmp_path / "static" / "fonts" / "math.woff2").exists()


@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        (["show", "buckling.euler-stut"], "", f"Did you mean '{STRUT}'?"),
        (["show", STRUT, "--seed", "x"], "", "not a valid integer"),
        (["check", "bukling"], "", "Did you mean 'buckling'?"),
        (["mark", STRUT, "--answer", "Pe=1"], "", "Did you mean 'P_e'?"),
        (["mark", STRUT, "--answer", "12"], "", "PART=TEXT"),
        (["mark", STRUT, "--rule", "close"], "", "the tolerance must be"),
        (["compare", "12 bananas", "12"], "", "the key '12 bananas' cannot be read"),
        (["compare", "12"], "", "Give a key and a typed answer"),
        (["compare", "--jsonl"], '{"key": "1", "typed": "1"}\n{"key": 1}', "line 2: a case needs 'key'"),
        (["compare", "--jsonl"], "{", "line 1: not valid JSON"),
        (["compare", "--jsonl", "cases.jsonl"], "", "from standard input, not from 'cases.jsonl'"),
        (["compare", "1", "1", "--kind", "axial", "--symbols", "P"], "", "--symbols is for a formula"),
        (["list", "--json", "--markdown"], "", "not both"),
        (["gallery", STRUT, "--out", f"{__file__}/inside"], "", "Cannot write to"),
        (["shwo"], "", "No such command"),
    ],
)
def test_a_mistake_gets_one_clear_line(arguments, stdin, cause):
    assert cause in loadpath(*arguments, stdin=stdin).error
