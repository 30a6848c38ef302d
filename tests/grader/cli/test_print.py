import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests import samples
from tests.cli import loadpath
from tests.grader.printing.reading import bookmarks, page_texts

QUIZ = """title = "Quiz 3"
[[questions]]
template = "sample.every-kind"
[[questions]]
pool = ["sample.square", "sample.circle"]
"""
AREAS = """
from problem_bank.algebra.relation import Relation
from problem_bank.authoring import steps, template
from problem_bank.units import mm

SQUARE, CIRCLE = Relation("A = b**2", "Area of a square"), Relation("A = pi * b**2 / 4", "Area of a circle")
UNUSED = Relation("A = 6 * b**2", "Area of a cube")

def area(q, relation):
    b = q.given("b", steps(20, 90, 1), mm)
    q.say(f"A bar is {b} across.")
    q.ask("A", relation(b=b), mm**2, "Area")

@template("sample.square", title="A square bar")
def square(q):
    area(q, SQUARE)

@template("sample.circle", title="A round bar")
def circle(q):
    area(q, CIRCLE)
"""


@pytest.fixture(scope="module")
def templates(tmp_path_factory):
    folder = tmp_path_factory.mktemp("templates")
    shutil.copy(samples.__file__, folder)
    (folder / "areas.py").write_text(AREAS)
    return folder


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_quiz(templates, tmp_path, monkeypatch):
    monkeypatch.setenv("LOADPATH_TEMPLATES", str(templates))
    monkeypatch.delenv("LOADPATH_FALLBACK_FONT", raising=False)
    monkeypatch.chdir(tmp_path)
    Path("quiz.toml").write_text(QUIZ)


def print_quiz(*arguments, out="out"):
    return loadpath("print", "quiz.toml", "--out", out, *arguments)


def roster(*rows):
    Path("class.csv").write_text("\n".join(["Student ID,Name", *rows]), encoding="utf-8")
    return "--roster", "class.csv"


def test_lettered_versions():
    result = print_quiz("--versions", 3, "--page-size", "A4", out="new/folder")
    assert (result.status, result.err) == (0, "")
    assert "3 papers" in result.out
    assert sorted(path.name for path in Path("new/folder").iterdir()) == [
        "answers.csv",
        "keys.pdf",
        "papers.pdf",
    ]
    papers, keys = (list(bookmarks(f"new/folder/{name}.pdf")) for name in ("papers", "keys"))
    assert papers == keys
    assert [title.split(" · ")[0] for title in papers] == ["Version A", "Version B", "Version C"]


def test_a_paper_depends_on_the_id_and_the_seed_but_not_the_row():
    def pages_of_ann(*arguments):
        assert print_quiz(*arguments).status == 0
        return [page for page in page_texts(Path("out/papers.pdf")) if "AnnSample" in page]

    alone = pages_of_ann(*roster("001,Ann Sample"), "--seed", 5)
    assert alone == pages_of_ann(*roster("002,Bo Sample", "001,Ann Sample"), "--seed", 5)
    assert alone != pages_of_ann(*roster("001,Ann Sample"), "--seed", 6)


def test_another_process_gives_the_same_bytes():
    options = [*roster("001,Ann Sample", "002,Иван محمد"), "--solutions", "--zip", "--formula-sheet"]
    print_quiz("--versions", 2, "--seed", 99, "--solutions", out="warm")
    assert print_quiz(*options).status == 0
    command = [sys.executable, "-m", "grader.cli", "print", "quiz.toml", "--out", "again", *options]
    environment = {**os.environ, "PYTHONHASHSEED": "7", "PYTHONPATH": str(Path(samples.__file__).parents[1])}
    subprocess.run(command, check=True, capture_output=True, env=environment)
    for name in ("papers.zip", "keys.pdf", "solutions.zip", "answers.csv"):
        assert Path("out", name).read_bytes() == Path("again", name).read_bytes(), name


def test_everyone_gets_the_formulas_and_catalogues_of_the_whole_pool():
    assert print_quiz("--versions", 8, "--formula-sheet", "--catalogues").status == 0
    pages = page_texts(Path("out/papers.pdf"))
    assert "Asquarebar" in "".join(pages) and "Aroundbar" in "".join(pages)
    sheets = [page[page.index("Formulasheet") : page.rindex("Page")] for page in pages if "Formula" in page]
    assert sheets == [sheets[0]] * 8
    assert "AreaofacircleA=πb24AreaofasquareA=b2Catalogue" in sheets[0]
    assert "W610x125" in sheets[0] and "cube" not in sheets[0]


def test_missing_glyphs_and_skipped_rows_are_warnings():
    result = print_quiz(*roster("001,王小明", ",No Number"))
    assert result.status == 0
    assert "No font has" in result.err and "No paper for row 3" in result.err


def test_a_template_file_that_did_not_load_is_a_warning(templates, monkeypatch):
    shutil.copytree(templates, "own")
    Path("own/broken.py").write_text("def (")
    monkeypatch.setenv("LOADPATH_TEMPLATES", str(Path("own").resolve()))
    result = print_quiz()
    assert result.status == 0 and "broken.py" in result.err


def test_the_font_may_be_a_setting(monkeypatch):
    monkeypatch.setenv("LOADPATH_FALLBACK_FONT", "setting.ttf")
    assert "no font file setting.ttf" in print_quiz().error
    assert "no font file flag.ttf" in print_quiz("--font", "flag.ttf").error


def test_an_exam_with_the_default_seed_gets_a_reminder():
    Path("quiz.toml").write_text('kind = "exam"\n' + QUIZ)
    assert "secret --seed" in print_quiz().out
    assert "secret --seed" not in print_quiz("--seed", 1).out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--versions", 0], "from 1 to 5000"),
        (["--versions", 10**9], "from 1 to 5000"),
        (["--versions", "two"], "not a valid integer"),
        (["--versions", 2, "--roster", "quiz.toml"], "not both"),
        (["--working-space", -1], "from 0 to 150 mm"),
        (["--working-space", "nan"], "from 0 to 150 mm"),
        (["--page-size", "a3"], "a3"),
        (["--roster", "absent.csv"], "absent.csv"),
        (["--font", "quiz.toml"], "TrueType"),
        (["--out", "quiz.toml"], "not a folder"),
        (["--out", "quiz.toml/inside"], "Cannot write to"),
    ],
)
def test_bad_arguments_give_one_clear_line_and_write_nothing(arguments, cause):
    assert cause in print_quiz(*arguments).error
    assert list(Path().iterdir()) == [Path("quiz.toml")]


def test_a_broken_quiz_or_class_list_gives_one_clear_line():
    assert "share an id: 001" in print_quiz(*roster("001,Ann Sample", "001,Bo Sample", "002,Cy Sample")).error
    assert "student" in print_quiz(*roster()).error
    Path("class.csv").write_text("Code,Who\n001,Ann Sample")
    assert 'head one column "Student ID"' in print_quiz("--roster", "class.csv").error
    Path("quiz.toml").write_text("title = Quiz")
    assert "not valid TOML" in print_quiz().error
