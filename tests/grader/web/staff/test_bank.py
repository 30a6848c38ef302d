import re

import pytest

from grader.courses import quizzes
from grader.marking import Rules
from tests.grader.classroom import CARRIED, RIGHT
from tests.grader.web.client import forms, words


@pytest.fixture
def path(room):
    return f"/courses/{room.course_id}/bank"


def pools(room, quiz):
    return [question.pool for question in room.reread(quiz).edited.questions]


def test_search(path, instructor_client):
    def found(query):
        return re.findall(r'name="template" value="([^"]*)"', instructor_client.get(f"{path}?{query}").text)

    assert found("topic=square") == ["square.1", "square.2", "square.3"]
    assert found("topic=square&difficulty=2") == ["square.2"]
    assert found("q=KIND+every") == ["trial.every-kind"]
    assert "buckling.euler-strut" in found("q=euler&syllabus=CIV102")
    assert found("topic=square&syllabus=CIV102") == []


def test_a_variant_with_its_key_and_solution(path, instructor_client):
    first, again, second = (
        words(instructor_client.get(f"{path}/square.1?seed={seed}")) for seed in (5, 5, 6)
    )
    sides = [int(re.search(r"sides of (\d+)", page)[1]) for page in (first, again, second)]
    assert sides[0] == sides[1] != sides[2]
    page = words(instructor_client.get(f"{path}/trial.bar"))
    assert "Key 600 mm²" in page and "Accepted: 597.0 to 603.0" in page and "Worked solution" in page
    assert instructor_client.get(f"{path}/trial.nothing").status_code == 404
    assert instructor_client.get(f"{path}/trial.bar?seed=-1").status_code == 400


def test_answers_are_tried_by_the_quizzes_rules(room, path, instructor_client):
    typed = {f"answer.{name}": text for name, text in CARRIED.items()}
    page = instructor_client.send(f"{path}/trial.bar", typed)
    assert "Multiply the sides." in words(page) and "Score: 50 %" in words(page)
    assert forms(page)[-1].fields["answer.F"] == "2.50"
    strict = room.quiz(rules=Rules(carried_credit=0))
    assert "Score: 0 %" in words(instructor_client.send(f"{path}/trial.bar?quiz={strict.id}", typed))


def test_a_faulty_template_says_so(path, own_templates, instructor_client):
    own_templates.edit("a * a,", "a / 0,")
    page = instructor_client.get(f"{path}/square.1")
    assert page.status_code == 400 and "This template has a fault" in words(page)


def test_add_as_questions_as_a_pool_and_to_a_pool(room, path, instructor_client):
    quiz = room.quiz(publish=False)
    page = instructor_client.get(f"{path}?quiz={quiz.id}&topic=square")
    instructor_client.submit(page, {"template": ["square.1", "square.2"]})
    instructor_client.submit(page, {"template": ["square.2", "square.3"], "as_pool": ""})
    page = instructor_client.get(f"{path}?quiz={quiz.id}&pool={quiz.question_ids[0]}&topic=square")
    instructor_client.submit(page, {"template": "square.3"})
    assert pools(room, quiz) == [
        ("trial.bar", "square.3"),
        ("square.1",),
        ("square.2",),
        ("square.2", "square.3"),
    ]


def test_add_to_a_new_quiz(room, site, path, instructor_client):
    instructor_client.submit(instructor_client.get(f"{path}/trial.bar"), {"quiz": "new"})
    [listing] = quizzes.list_quizzes(site, room.instructor, room.course_id)
    assert pools(room, listing.quiz) == [("trial.bar",)]


def test_a_refusal_keeps_the_ticks(room, student, path, instructor_client):
    quiz, elsewhere = room.quiz(), room.other_course().quiz()
    page = instructor_client.get(f"{path}?quiz={quiz.id}&topic=square")
    assert "Tick at least one" in words(instructor_client.submit(page))
    assert instructor_client.submit(page, {"template": "square.2", "quiz": elsewhere.id}).status_code == 400
    room.submit(student, quiz, RIGHT)
    refused = instructor_client.submit(page, {"template": "square.2"})
    assert "Students have started" in words(refused)
    assert forms(refused)[-1].fields.getlist("template") == ["square.2"]
