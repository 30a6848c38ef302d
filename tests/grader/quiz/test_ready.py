import pytest

from grader.quiz import load_quiz, ready_quizzes
from problem_bank.authoring.discovery import TOPICS


def templates_of(name):
    return [template for question in load_quiz(name).questions for template in question.templates()]


def test_there_is_a_weekly_quiz_for_each_topic_and_a_final_for_each_course():
    assert set(ready_quizzes()) == {
        "civ102-final",
        "mech0013-final",
        *(f"weekly-{topic}" for topic in TOPICS),
    }


@pytest.mark.parametrize("topic", TOPICS)
def test_a_weekly_quiz_keeps_to_its_topic_and_its_pools_are_fair(topic):
    assert {template.topic for template in templates_of(f"weekly-{topic}")} == {topic}
    for question in load_quiz(f"weekly-{topic}").questions:
        assert len({template.difficulty for template in question.templates()}) == 1


@pytest.mark.parametrize("course", ["CIV102", "MECH0013"])
def test_a_final_keeps_to_its_course(course):
    name = f"{course.lower()}-final"
    assert all(course in template.courses for template in templates_of(name))
    assert (load_quiz(name).kind, load_quiz(name).points) == ("exam", 100)
