"""A student's work, through the API."""

from datetime import timedelta

import pytest

from grader.courses import quizzes
from grader.courses.grades import review
from grader.marking import Rules
from grader.web.middleware import WAITED
from tests.grader.classroom import CARRIED, LATE, RIGHT, WRONG


def verdicts(result):
    return [part["mark"] and part["mark"]["verdict"] for part in result["parts"]]


def test_homework_is_marked_at_once_and_a_repeat_uses_no_try(room, student, ada):
    quiz = room.quiz(tries=2)
    attempt = ada.open(quiz)
    assert ada.open(quiz) == attempt and attempt["statement"]["text"].startswith("A bar 20")
    assert [(part["name"], part["unit"]) for part in attempt["parts"]] == [("A", "mm²"), ("F", "kN")]
    submit = f"/attempts/{attempt['id']}/submit"
    for _ in range(2):
        result = ada.post(submit, CARRIED)["result"]
        assert verdicts(result) == ["wrong", "carried"]
        assert [part["tries_left"] for part in result["parts"]] == [1, 1]
    assert result["parts"][0]["mark"]["hint"]["text"] == "Multiply the sides."
    ada.post(submit, {"A": "77.7"})
    receipt = ada.post(submit, RIGHT)
    assert receipt["out_of_tries"] == ["A"]
    assert receipt["result"]["points"] == room.grade(student, quiz) == 5


def test_a_draft_is_kept_and_not_marked(room, student, ada, student_client):
    quiz = room.quiz()
    save = f"/attempts/{ada.open(quiz)['id']}/save"
    end = "2027-03-08T15:00:59.999999+00:00"
    assert ada.post(save, RIGHT) == {"in_time": True, "superseded": [], "ends_at": end}
    ada.post(save, {"F": ""})
    assert ada.open(quiz)["answers"] == {"A": "600", "F": ""}
    assert 'value="600"' in student_client.get(f"/my/questions/{quiz.question_ids[0]}").text
    assert room.grade(student, quiz) is None


@pytest.mark.parametrize("waited, counted", [(3, True), (1, False)])
def test_the_time_of_receipt_decides_lateness(room, student, ada, clock, waited, counted):
    quiz = room.quiz()
    submit = f"/attempts/{ada.open(quiz)['id']}/submit"
    clock.set(LATE + timedelta(seconds=2))
    receipt = ada.call("POST", submit, 200, json={"answers": RIGHT}, environ_overrides={WAITED: waited})
    assert receipt["counted"] is counted and room.grade(student, quiz) == 10 * counted


def test_an_exam_from_start_to_release(site, room, ada, clock):
    quiz = room.quiz("exam")
    assert ada.post(f"/questions/{quiz.question_ids[0]}/open", status=400) == "Start the exam first."
    ends_at = (clock() + timedelta(hours=1)).isoformat()
    for _ in range(2):
        assert ada.post(f"/quizzes/{quiz.id}/start")["ends_at"] == ends_at
        clock.advance(minutes=5)
    attempt = f"/attempts/{ada.open(quiz)['id']}"
    assert ada.post(f"{attempt}/submit", WRONG)["result"] is None
    ada.post(f"{attempt}/save", {"A": "600"})
    ended = ada.post(f"/quizzes/{quiz.id}/hand-in")
    assert (ended["status"], ended["sitting"]["points"]) == ("closed", None)
    assert not ada.post(f"{attempt}/save", RIGHT)["in_time"]
    assert "released" in ada.post(f"{attempt}/solution", status=400)

    quizzes.release(site, room.instructor, quiz.id)
    assert ada.get(f"/quizzes/{quiz.id}")["sitting"]["points"] == 5
    assert verdicts(ada.open(quiz)["result"]) == ["right", "wrong"]
    solution = ada.post(f"{attempt}/solution")
    assert [key["answer"].split()[0] for key in solution["keys"]] == ["600", "30.0"]
    assert [step["part"] for step in solution["steps"]] == ["A", "F"]


def test_practice_moves_on_once_and_a_seen_solution_ends_the_attempt(room, ada):
    first = ada.open(room.quiz("practice"))["id"]
    ada.post(f"/attempts/{first}/solution")
    assert not ada.post(f"/attempts/{first}/submit", RIGHT)["counted"]
    second = ada.post(f"/attempts/{first}/another")
    assert second["id"] != first and second["takes_answers"]
    assert ada.post(f"/attempts/{first}/another") == second


def test_every_kind_of_part_is_posed_and_its_key_earns_full_marks(room, student, ada):
    quiz = room.quiz("practice", ["trial.every-kind"])
    attempt = ada.open(quiz)
    assert "[Figure: A simple beam ABC.]" in attempt["statement"]["text"]
    assert "<svg" in attempt["statement"]["html"] and "<math" in attempt["statement"]["html"]
    parts, keys = {part["name"]: part for part in attempt["parts"]}, room.keys(student, quiz)
    assert {part["kind"] for part in parts.values()} == {"number", "diagram", "formula", "choice", "section"}
    assert parts["V"]["stations"] == ["A", "B", "C"] and "<svg" in parts["V"]["figure"]["html"]
    assert (parts["M_x"]["symbols"], parts["M_x"]["symbol"]["text"]) == (["x"], "M(x)")
    assert (parts["loaded"]["several"], parts["larger"]["several"]) == (True, False)
    for name in ("larger", "section"):
        assert keys[name] in [option["text"] for option in parts[name]["options"]]
    assert ada.post(f"/attempts/{attempt['id']}/submit", keys)["result"]["points"] == 10

    given = {key["name"]: key["answer"] for key in ada.post(f"/attempts/{attempt['id']}/solution")["keys"]}
    assert given == keys


def test_a_unit_that_must_be_given_is_not_told(room, ada):
    attempt = ada.open(room.quiz(rules=Rules(require_unit=True)))
    assert [part["unit"] for part in attempt["parts"]] == [None, None]


def test_typed_text_stays_text(site, room, student, ada):
    quiz = room.quiz()
    [part, _] = ada.post(f"/attempts/{ada.open(quiz)['id']}/submit", {"A": "5 <b>$x$"})["result"]["parts"]
    assert (part["answer"], part["mark"]["verdict"], part["tries_used"]) == ("5 <b>$x$", "unreadable", 0)
    assert part["mark"]["hint"]["text"] and "<" not in part["mark"]["hint"]["html"]

    review.override(site, room.instructor, quiz.question_ids[0], student.member.id, "A", 0.5, "Nearly")
    [part, _] = ada.open(quiz)["result"]["parts"]
    assert (part["credit"], part["override"]["reason"]) == (0.5, "Nearly")


def test_the_formula_sheet_of_the_exam_form(room, ada):
    quiz = room.quiz(questions=["buckling.euler-strut"], form="exam")
    topics = ada.get(f"/quizzes/{quiz.id}/formula-sheet")["topics"]
    [euler] = next(topic["entries"] for topic in topics if topic["title"] == "Buckling")
    assert euler["latex"] == r"P_{e} = \frac{\pi^{2} E I}{L^{2}}"
    assert euler["legend"]["text"].startswith("E: Young's modulus")
