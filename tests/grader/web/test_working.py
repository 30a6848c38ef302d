"""The working on the pages, from paper, and in the API. Each step of `trial.chain` has 2.5 points."""

import io

import openpyxl
import pytest

from grader.courses import quizzes
from grader.courses.delivery import submissions
from grader.courses.paper import answer_sheets, paper_entry, papers
from grader.courses.paper.ticks import merged_working, ticks_of
from grader.marking import Rules, mark, shown_key
from grader.quiz import Question
from problem_bank.authoring import generate, registry
from problem_bank.authoring.variant import Shape
from tests.grader.web.api.program import Program
from tests.grader.web.client import forms, words

CHAIN = Question(("trial.chain",), form="exam")
AREA, FORCE, BOTH = "A = 600 mm²", "F = 30.0 kN", "T = 60.0 kN"


def test_a_student_sees_which_line_earned_what_and_staff_see_all(
    room, student, student_client, instructor_client
):
    quiz = room.quiz("homework", [CHAIN])
    page = student_client.get(f"/my/questions/{quiz.question_ids[0]}")
    assert "<h1>Question 1</h1>" in page.text
    assert "up to 7.5 points" in words(page)
    working = "\r\n<b>stuck</b>\r\nbh = 600 mm^2"
    page = student_client.submit(page, {"answer.M": "1", "answer.working": working}, follow_redirects=True)
    assert "Area Line 3: bh = 600 mm^2 2.5 / 2.5" in words(page)
    assert "Force in" not in page.text
    assert next(form for form in forms(page) if "answer.M" in form.names).fields[
        "answer.working"
    ] == working.replace("\r", "")

    seen = words(instructor_client.get(f"/quizzes/{quiz.id}/students/{student.member.id}"))
    for part in "Force in one Not shown 0 / 2.5", "Line 2: <b>stuck</b> Not read", "the mark for the working":
        assert part in seen


def test_an_old_tab_with_no_scripts_leaves_newer_working_alone(room, student, student_client):
    quiz = room.quiz("exam", [CHAIN])
    attempt = room.open(student, quiz).attempt_id
    submissions.save_draft(room.site, student.user, attempt, {"working": "a = 1\nb = 2"})
    page = student_client.get(f"/my/questions/{quiz.question_ids[0]}")
    submissions.save_draft(room.site, student.user, attempt, {"working": "newer"})
    as_sent = {
        "answer.working": "a = 1\r\nb = 2",
        "was.working": "a = 1\r\nb = 2",
        "answer.M": "5",
        "save": "",
    }
    student_client.submit(page, as_sent)
    assert room.open(student, quiz).typed == {"M": "5", "working": "newer"}


def test_the_api_takes_working_and_gives_its_steps(app, room, student, clock):
    quiz, program = room.quiz("homework", [CHAIN]), Program(app, room.site, student.user)
    attempt = program.open(quiz)
    assert attempt["title"] == "Question 1"
    assert [(part["role"], part["kind"], part["share"]) for part in attempt["parts"]] == [
        ("M", "number", 0.25),
        ("working", "working", 0.75),
    ]
    program.post(f"/attempts/{attempt['id']}/save", {"working": "a = 1\r\nb = 2"})
    assert program.open(quiz)["answers"] == {"working": "a = 1\nb = 2"}
    result = program.post(f"/attempts/{attempt['id']}/submit", {"working": "so\n30 kN"})["result"]
    [step] = result["parts"][1]["mark"]["steps"]
    assert (step["prompt"]["text"], step["line"], step["credit"], result["points"]) == (
        "Force in one",
        2,
        1,
        2.5,
    )
    clock.advance(days=8)
    quizzes.release(room.site, room.instructor, quiz.id)
    assert [step["credit"] for step in program.open(quiz)["result"]["parts"][1]["mark"]["steps"]] == [0, 1, 0]


@pytest.fixture
def paper(room, student):
    quiz = room.quiz("exam", [CHAIN], publish=False)
    return next(papers.student_papers(room.site, room.instructor, quiz.id))


def entered(room, paper):
    entry = paper_entry.paper_entry(room.site, room.instructor, paper.code)
    return entry.answers[0].get("working", "").replace("\xa0", " ").splitlines(), entry.points


def test_two_markers_tick_and_correct_the_same_working(room, paper, instructor_client):
    client, address = instructor_client, f"/p/{paper.code}"
    area, force, both = (tick.line for tick in ticks_of(paper.variants[0], Rules()))
    client.submit(client.get(address), {"q0.tick.working": [area], "q0.answer.working": "z = 1 s\r\ny = 2 s"})
    assert entered(room, paper) == ([AREA, "z = 1 s", "y = 2 s"], 2.5)

    first, second = client.get(address), client.get(address)
    fields = next(form for form in forms(first) if "q0.tick.working" in form.names).fields
    assert (fields.getlist("q0.tick.working"), fields["q0.answer.working"]) == ([area], "z = 1 s\ny = 2 s")
    client.submit(first, {"q0.tick.working": [area, force], "q0.answer.working": "z = 1 s"})
    client.submit(second, {"q0.tick.working": [both]})
    assert entered(room, paper) == ([FORCE, "z = 1 s", BOTH], 5)

    # The student's own wrong value carries.
    changes = {"q0.tick.working": [area], "q0.answer.working": "F = 40 kN", "q0.answer.M": "320000"}
    client.submit(client.get(address), changes)
    assert entered(room, paper) == ([AREA, "F = 40 kN"], 7.5)


@pytest.mark.parametrize(
    ("now", "seen", "sent", "merged"),
    [
        ("a b", "", "b c", "a b c"),
        ("b", "a b", "a b c", "b c"),
        ("a b c", "a b", "b", "b c"),
        ("a", "a", "a a", "a a"),
    ],
)
def test_a_marker_changes_only_the_lines_that_they_touched(now, seen, sent, merged):
    assert merged_working(*(text.replace(" ", "\n") for text in (now, seen, sent))).split() == merged.split()


@pytest.mark.parametrize("rules", [Rules(), Rules("5sf"), Rules(decimal_mark=",")])
@pytest.mark.parametrize("template", ["statics.sliding-and-tipping", "buckling.euler-strut"])
def test_a_tick_earns_its_step_under_any_rules(template, rules):
    variant = generate(registry().get(template), 3, shape=Shape("exam"))
    working = "\n".join(tick.line for tick in ticks_of(variant, rules))
    assert mark(variant, {"working": working}, rules).parts[-1].credit == 1


def test_the_key_to_the_working_has_the_figures_that_the_rules_need():
    variant, rules = generate(registry().get("buckling.euler-strut"), 3, shape=Shape("exam")), Rules("5sf")
    assert mark(variant, {"working": shown_key(variant.working, rules)}, rules).parts[-1].credit == 1


def upload(paper, cell):
    return answer_sheets.Upload(f'Paper code,Q1a,Q1 working\n{paper.code},1,"{cell}"'.encode())


@pytest.mark.parametrize(
    ("cell", "lines", "points"),
    [
        ("s1 s3", [AREA, BOTH], 5),
        ("Steps 3,1", [AREA, BOTH], 5),
        ("2", [FORCE], 2.5),
        ("1; F = 40 kN; T = 80 kN", [AREA, "F = 40 kN", "T = 80 kN"], 5),
        ("A = 600\nF = 30", ["A = 600", "F = 30"], 5),
    ],
)
def test_a_sheet_takes_steps_and_lines(room, paper, cell, lines, points):
    staff = (room.site, room.instructor, paper.quiz_id)
    preview = answer_sheets.preview_sheet(*staff, upload(paper, cell))
    answer_sheets.save_sheet(*staff, upload(paper, cell), preview.fingerprint)
    assert entered(room, paper) == (lines, points)
    assert (preview.marked[0].points, preview.marked[0].doubts) == (points, [])


def test_a_sheet_refuses_steps_that_a_spreadsheet_may_have_changed(room, paper):
    staff = (room.site, room.instructor, paper.quiz_id)
    blank = openpyxl.load_workbook(io.BytesIO(answer_sheets.blank_sheet(*staff, "xlsx")))
    assert [cell.value for cell in blank.active[1]][3:] == ["Q1a", "Q1 working"]
    for cell, why in [
        ("1.3", "steps, or a value"),
        ("1-3", "steps, or a value"),
        ("3-Jan", "date"),
        ("13", "no step 13"),
        ("46025", "steps, or a value"),
    ]:
        [refused] = answer_sheets.preview_sheet(*staff, upload(paper, cell)).refused
        assert refused.why.startswith("Q1 working: ")
        assert why in refused.why
