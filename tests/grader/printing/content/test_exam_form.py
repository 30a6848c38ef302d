import csv
import io
from pathlib import Path

import pytest

from grader.marking import Rules, mark
from grader.printing import Paper
from grader.quiz import Question, Quiz
from problem_bank.authoring import Shape, generate, template
from problem_bank.units import MPa, kN, mm
from tests.cli import loadpath
from tests.grader.printing.reading import page_texts, printed, quiz_of
from tests.samples import every_kind


@template("trial.tie", title="Axial force in a tie")
def tie(q):
    b, h, f = q.given("b", 20, mm), q.given("h", 30, mm), q.given("f", 50, MPa)
    q.say(f"A bar {b} by {h} is stressed to {f}.")
    A = q.ask("A", b * h, mm**2, "Area of the bar")
    F = q.ask("F", A * f, kN, "Force in one bar")
    q.ask("T", 2 * F, kN, "Force in two")
    q.ask("W", 3 * A, mm**2, "Area of three")


VARIANT = generate(tie, 1, shape=Shape("exam", weights=(("A", 2), ("T", 3)), points=10))
QUIZ = Quiz("Test", (Question(("trial.tie",)),), form="exam", half_points=True)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    [gap] = printed(folder, QUIZ, [Paper("CODE", [VARIANT])], solutions=True).warnings
    assert gap.startswith("The formula sheet has nothing for question 1.")  # `tie` is not installed
    return folder


def test_the_paper_has_the_goals_and_the_points_of_the_working_but_no_step(folder):
    [page] = page_texts(folder / "papers.pdf")
    assert "Question110points" in page and "Axial" not in page
    assert "(a)Forceintwo[4points]" in page and "(b)Areaofthree[1.5points]" in page
    assert "Working(" in page and "[4.5points]" in page
    assert "Areaofthebar" not in page and "Forceinone" not in page


def test_the_key_numbers_the_steps_and_says_what_earns_them(folder):
    [key] = page_texts(folder / "keys.pdf")
    assert key.count("Markingtheworking") == 1
    assert "1.Areaofthebar[earnedby(a)or(b)]600mm2597.0to603.0mm23" in key
    assert "2.Forceinonebar[earnedby(a)]30.0kN29.85to30.15kN1.5" in key


def test_the_solution_works_the_steps_too(folder):
    [page] = page_texts(folder / "solutions.pdf")
    assert "[4.5pointsfortheworking]Areaofthebar" in page and "(a)Forceintwo[4points]" in page


def test_each_step_in_the_table_earns_its_printed_points(folder):
    rows = list(csv.DictReader(io.StringIO((folder / "answers.csv").read_text("utf-8-sig"))))
    assert [(row["part"], row["part_name"], row["points"]) for row in rows] == [
        ("a", "T", "4"), ("b", "W", "1.5"), ("1", "working", "3"), ("2", "working", "1.5"),
    ]  # fmt: skip
    for row in rows[2:]:
        marks = mark(VARIANT, {"working": row["answer"]}, Rules(), template=tie)
        assert 10 * marks.score == pytest.approx(float(row["points"]))


def test_every_kind_of_part_can_be_a_step(tmp_path):
    hidden = set()
    for part in generate(every_kind, 3).parts:
        variant = generate(every_kind, 3, shape=Shape("exam", parts=(part.role_or_name,)))
        if variant.working:
            assert not printed(tmp_path, quiz_of(), [Paper("CODE", [variant])], working_space=150).warnings
            key = "".join(page_texts(tmp_path / "keys.pdf"))
            assert key.count("[earnedby(a)]") + key.count(";earnedby(a)]") == len(variant.working.steps)
            hidden |= {step.part.kind for step in variant.working.steps}
    assert {"number", "diagram"} <= hidden


@pytest.mark.parametrize(
    ("form", "flags", "has_sheet"),
    [
        ("exam", [], True),
        ("exam", ["--no-formula-sheet"], False),
        ("guided", [], False),
        ("guided", ["--formula-sheet"], True),
    ],
)
def test_the_exam_form_brings_the_formula_sheet(tmp_path, form, flags, has_sheet):
    quiz = tmp_path / "quiz.toml"
    quiz.write_text(f'title = "T"\n[[questions]]\ntemplate = "buckling.euler-strut"\nform = "{form}"\n')
    assert loadpath("print", quiz, "--out", tmp_path, *flags).status == 0
    last = page_texts(Path(tmp_path, "papers.pdf"))[-1]
    assert ("BucklingEulerbucklingloadE:Young'smodulus" in last) == has_sheet
