import io
import random
import re
import tomllib
from pathlib import Path

import pytest

from grader.courses import quizzes
from grader.courses.problems import editing
from grader.courses.records.timing import Schedule
from grader.web.problems.boxes import Boxes
from problem_bank.problem_files import problem_text
from tests.grader.classroom import DUE
from tests.grader.own_problems import TIE, add, png
from tests.grader.web.client import forms, words

MANUAL = Path(__file__).parents[3] / "docs" / "problem-file.md"


def editor_of(page):
    return next(form for form in forms(page) if "view" in form.names).fields


def press(client, page, action, changes=None):
    data = editor_of(page).to_dict() | (changes or {}) | {"do": action}
    return client.post(page.request.path, data=data, follow_redirects=True)


def stored(room):
    return [one.problem for one in editing.list_problems(room.site, room.instructor, room.course_id)]


def test_the_form_has_a_box_for_everything_in_the_manual(room, instructor_client):
    examples = re.findall(r"```toml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    assert len(examples) >= 6
    for example in examples:
        page = instructor_client.send(
            f"/courses/{room.course_id}/problems/new", {"do": "form", "text": example}
        )
        assert editor_of(page)["view"] == "form", example
        # With the text that they came from taken away, the boxes alone must give it all back.
        text = editor_of(press(instructor_client, page, "text", {"text": ""}))["text"]
        assert re.sub(r"\\n| ", "", str(sorted_keys(tomllib.loads(text)))) == re.sub(
            r"\\n| ", "", str(sorted_keys(tomllib.loads(example)))
        )


def sorted_keys(value):
    if isinstance(value, dict):
        return {key: sorted_keys(value[key]) for key in sorted(value)}
    return [sorted_keys(one) for one in value] if isinstance(value, list) else value


@pytest.mark.parametrize("line", ["colour = 3", "require = 3", "sheet = [1]", "symbols = { x = 1 }", "= ="])
def test_what_the_form_cannot_hold_stays_as_text(room, instructor_client, line):
    text = f"{line}\n{TIE}"
    page = instructor_client.get(f"/problems/{add(room, text).problem.id}")
    for shown in (page, refused := press(instructor_client, page, "form")):
        assert (editor_of(shown)["view"], editor_of(shown)["text"]) == ("text", text)
    assert refused.status_code == 400


def test_whatever_is_typed_survives_as_a_draft():
    luck = random.Random(1)
    pieces = ["", "x", "2", "2,5", "1e99", "3 to 4", "1, a", '"', "'", "\\", "a = b", "σ", "\x07", "<b>", "="]
    names = ["title", "statement", "require", "difficulty", "steps.0.name", "steps.0.weight", "steps.0.at"]
    names += [f"givens.{row}.{box}" for row in (0, 1) for box in ("name", "drawn", "unit")]
    names += [f"steps.0.slips.{row}.{box}" for row in (0, 1) for box in ("hint", "formula")]
    for _ in range(300):
        mapping = Boxes.posted({name: luck.choice(pieces) for name in names}).mapping()
        assert Boxes.holding(tomllib.loads(problem_text(mapping))).mapping() == mapping
    twice = Boxes.posted(
        {"givens.0.name": "d", "givens.0.drawn": "1", "givens.1.name": "d", "givens.1.drawn": "2,5"}
    )
    assert twice.mapping() == {"givens": {"d": {"value": 1}, "d (2)": {"value": "2,5"}}}


def test_rows_move_and_a_fault_stays_with_its_box(room, instructor_client):
    page = instructor_client.get(f"/problems/{add(room).problem.id}")
    press(instructor_client, page, "save")
    assert stored(room)[0].in_use.text == TIE and stored(room)[0].revision == 0
    for action in (
        "add steps",
        "up steps.2",
        "up steps.1",
        "remove givens.3",
        "down givens.0",
        "remove steps.9",
    ):
        page = press(instructor_client, page, action)
    fields = editor_of(page)
    assert [fields[f"steps.{row}.name"] for row in range(3)] == ["", "A", "sigma"]
    assert [fields.get(f"givens.{row}.name") for row in range(4)] == ["h", "b", "T", None]
    changes = {"steps.2.formula": "T / b", "title": "<script>A tie"}
    page = press(instructor_client, page, "try", changes)
    assert re.search(r'data-faults="steps\.2\.formula">[^<]*force per length', page.text)
    assert re.search(r'data-faults="statement">[^<]*\{L\}', page.text)
    unasked = press(instructor_client, page, "try", {"givens.0.drawn": "2,5", "steps.0.weight": "2"})
    assert "must be a number, with no unit, not “2,5”" in words(unasked) and "`" not in words(unasked)
    page = press(instructor_client, page, "save")
    assert "Kept as a draft" in words(page) and editor_of(page)["steps.1.formula"] == "T / b"
    assert "<script>A" not in page.text


def test_answers_are_tried_in_either_form(room, instructor_client):
    page = instructor_client.get(f"/problems/{add(room).problem.id}")
    assert "Score: 50 %" in words(
        press(instructor_client, page, "try", {"answer.A": "300", "answer.sigma": "100"})
    )
    exam = press(instructor_client, page, "show exam")
    assert "answer.A" not in editor_of(exam)
    tried = press(instructor_client, exam, "try", {"answer.working": "A = 200 mm^2"})
    assert "Score: 50 %" in words(tried)
    another = press(instructor_client, tried, "another")
    assert "Variant 2" in words(another) and not editor_of(another)["answer.working"]


def test_typing_outlasts_a_colleagues_edit_a_bad_picture_and_a_stale_token(room, instructor_client):
    problem = add(room).problem
    page, mine = instructor_client.get(f"/problems/{problem.id}"), {"title": "My title"}
    refused = press(
        instructor_client, page, "save", mine | {"picture_file": (io.BytesIO(b"GIF89a"), "a.gif")}
    )
    assert re.search('data-faults="picture">[^<]*not a PNG', refused.text)
    assert editor_of(refused)["title"] == "My title"
    no_file = {"picture_file": (io.BytesIO(), ""), "csrf_token": "stale"}
    assert "My title" in press(instructor_client, page, "save", mine | no_file).text

    add(room, TIE.replace("A tie", "Their title"), problem.id)
    for _ in range(2):
        page = press(instructor_client, page, "save", mine)
        assert page.status_code == 400 and "Somebody else saved" in words(page)
    press(instructor_client, page, "save-apart")
    assert [(one.title, one.template_id) for one in stored(room)] == [
        ("My title", "mine.tie-2"),
        ("Their title", "mine.tie"),
    ]


def test_staff_pages_name_it_and_students_get_only_an_open_question(room, student, client_for, clock):
    add(room, picture=png())
    room.add("Tam", "assistant")
    elsewhere = room.other_course()
    quiz = room.quiz("homework", ["mine.tie"], Schedule(DUE))
    ada, question = client_for("ada"), f"/my/questions/{quiz.question_ids[0]}"
    assert "data:image" not in ada.get(question, follow_redirects=True).text
    clock.set(DUE)
    ada, tam, colleague = map(client_for, ("ada", "tam", "colleague"))
    page = ada.get(question).text
    assert "data:image/png" in page and "T / A" not in page and "A comment" not in page
    room.submit(student, quiz, {"A": "200"})
    for path in (f"/courses/{room.course_id}/bank", f"/quizzes/{quiz.id}", f"/quizzes/{quiz.id}/statistics"):
        assert "A tie" in words(tam.get(path))
    assert "data:image/png" in tam.get(f"/courses/{room.course_id}/bank/mine.tie").text
    assert "mine.tie" not in colleague.get(f"/courses/{elsewhere.course_id}/bank").text
    assert colleague.get(f"/courses/{elsewhere.course_id}/bank/mine.tie").status_code == 404


def test_it_can_be_shaped_and_generated_and_named_in_a_quiz_file(room, instructor_client):
    add(room)
    new = f"/courses/{room.course_id}/quizzes"
    file = b'title = "Ties"\n[[questions]]\ntemplate = "mine.tie"\nparts = ["sigma"]\n'
    instructor_client.send(f"{new}/import", {"file": [(io.BytesIO(file), "quiz.toml")]})
    instructor_client.send(f"{new}/generate", {"title": "More", "kind": "exam", "topic": "mine", "count": 1})
    made = [one.quiz for one in quizzes.list_quizzes(room.site, room.instructor, room.course_id)]
    assert [quiz.edited.questions[0].pool for quiz in made] == [("mine.tie",)] * 2
    assert "A tie, 10 mm by 20 mm" in words(
        instructor_client.get(f"/questions/{made[0].question_ids[0]}/shape")
    )
