import io
from dataclasses import replace
from datetime import UTC, datetime

import pytest

from grader.courses import Schedule, quizzes
from grader.courses.roster import administration
from grader.marking import Rules
from grader.quiz import Question
from tests.grader.classroom import RIGHT, ZONE
from tests.grader.web.client import forms, words


def newest(room):
    return quizzes.list_quizzes(room.site, room.instructor, room.course_id)[-1].quiz


@pytest.fixture
def submit(instructor_client):
    return lambda path, changes: instructor_client.submit(instructor_client.get(path), changes)


def test_generate(room, submit, instructor_client):
    path = f"/courses/{room.course_id}/quizzes/generate"
    typed = {
        "title": "Squares",
        "kind": "exam",
        "topic": ["trial", "square"],
        "count": "2",
        "difficulty": "3",
    }
    refused = submit(path, {**typed, "syllabus": "CIV102"})
    assert refused.status_code == 400 and "no problem for CIV102" in words(refused)
    instructor_client.submit(refused, {"syllabus": ""})
    made = newest(room).edited
    assert (made.title, made.kind) == ("Squares", "exam")
    assert [question.pool for question in made.questions] == [("trial.every-kind",), ("square.3",)]


def test_start_from_a_ready_quiz(room, submit, tmp_path, monkeypatch):
    (tmp_path / "first.toml").write_text('title = "First"\n[[questions]]\ntemplate = "trial.bar"\n')
    monkeypatch.setattr("grader.quiz.file._READY", tmp_path)
    path = f"/courses/{room.course_id}/quizzes/ready"
    assert submit(path, {"name": str(tmp_path / "first.toml")}).status_code == 400
    submit(path, {"name": "first"})
    assert newest(room).edited.title == "First"


def test_export_import_and_copy(room, site, submit, instructor_client):
    asked = (Question(("square.1", "square.2"), points=2.5), Question(topic="trial"))
    quiz = room.quiz(questions=asked, late_penalty=0.1, rules=Rules("2%"))
    file = instructor_client.get(f"/quizzes/{quiz.id}/file")
    assert file.headers["Content-Disposition"] == "attachment; filename=homework.toml"
    submit(f"/courses/{room.course_id}/quizzes/import", {"file": (io.BytesIO(file.data), "q.toml")})
    assert newest(room).id != quiz.id and newest(room).edited == quiz.edited

    next_term = administration.create_course(site, room.instructor, "Next term", ZONE)
    submit(f"/quizzes/{quiz.id}/settings", {"course": next_term.id})
    copy = newest(replace(room, course_id=next_term.id))
    assert (copy.edited, copy.state, copy.schedule) == (quiz.edited, "draft", Schedule())
    assert (
        submit(f"/quizzes/{quiz.id}/settings", {"course": room.other_course().course_id}).status_code == 404
    )


@pytest.mark.parametrize(
    ("data", "status", "message"),
    [
        (b"title = Quiz", 400, "Put text in quotes"),
        (b"#" * 500_001, 400, "500 kB"),
        (b"#" * 600_000, 413, "too large"),
    ],
    ids=["bad", "just too large", "far too large"],
)
def test_a_quiz_file_that_cannot_be_used(room, submit, data, status, message):
    page = submit(f"/courses/{room.course_id}/quizzes/import", {"file": (io.BytesIO(data), "q.toml")})
    assert page.status_code == status and message in words(page)


def test_points_order_pools_and_topics(room, submit):
    quiz = room.quiz(questions=("trial.bar", Question(("square.1", "square.2")), "square.3"), publish=False)
    path, (bar, pool, last) = f"/quizzes/{quiz.id}", quiz.question_ids
    submit(path, {f"points.{bar}": "2,5", "do": f"down {bar}"})
    for order in (f"up {pool}", f"down {last}"):  # each is at its end already
        submit(path, {"do": order})
    assert room.reread(quiz).question_ids == (pool, bar, last)
    submit(path, {"do": f"drop {pool} square.1"})
    submit(path, {"do": f"remove {last}"})
    submit(path, {"do": "topic", "topic": "square"})
    expected = (Question(("square.2",)), Question(("trial.bar",), points=2.5), Question(topic="square"))
    assert room.reread(quiz).edited.questions == expected
    for order in (f"drop {bar} trial.bar", f"up {last}", "topic", "sideways"):
        assert submit(path, {"do": order}).status_code == 400
    refused = submit(path, {f"points.{bar}": "nan"})
    assert forms(refused)[-1].fields[f"points.{bar}"] == "nan"
    assert room.reread(quiz).edited.questions == expected


@pytest.mark.parametrize(("page", "changes"), [("", {"topic": ""}), ("/settings", {"title": "Mine"})])
def test_a_colleagues_edit_is_not_overwritten(room, site, instructor_client, page, changes):
    quiz = room.quiz()
    shown = instructor_client.get(f"/quizzes/{quiz.id}{page}")
    quizzes.save_quiz(site, room.instructor, quiz.id, replace(quiz.edited, title="Theirs"))
    assert "changed while you were editing" in words(instructor_client.submit(shown, changes))
    assert room.reread(quiz).edited.title == "Theirs"


def test_settings_are_read_on_the_courses_clock(room, submit):
    quiz = room.quiz(publish=False)
    typed = {
        "opens_at": "2027-03-10T09:00", "due_at": "2027-03-15T17:00", "closes_at": "2027-03-18T17:00",
        "tries": "2", "late_penalty": "7", "instructions": "One\r\nTwo", "rule": "%", "percent": "1.5",
        "carried_credit": "50", "figures_penalty": "10", "require_unit": "on",
    }  # fmt: skip
    assert submit(f"/quizzes/{quiz.id}/settings", typed).status_code == 303
    saved = room.reread(quiz)
    # The clocks go forward on 14 March.
    assert saved.schedule == Schedule(
        *(datetime(2027, 3, *at, tzinfo=UTC) for at in ((10, 14), (15, 21), (18, 21)))
    )
    assert saved.edited == replace(
        quiz.edited, tries=2, late_penalty=0.07, instructions="One\nTwo", rules=Rules("1.5%", 0.5, 0.1, True)
    )
    submit(f"/quizzes/{quiz.id}/settings", {"kind": "exam", "minutes": "50", "rule": "sf"})
    exam = room.reread(quiz)
    assert (exam.schedule.closes_at, exam.edited.rules.tolerance) == (saved.schedule.due_at, "3sf")


def test_settings_saved_untouched_change_nothing(room, student, submit):
    second_half_past_one = datetime(2027, 11, 7, 6, 30, tzinfo=UTC)
    rules = Rules("2,5 %", carried_credit=1 / 3, figures_penalty=0.07)
    quiz = room.quiz(schedule=Schedule(due_at=second_half_past_one), late_penalty=1 / 7, rules=rules)
    room.submit(student, quiz, RIGHT)
    assert submit(f"/quizzes/{quiz.id}/settings", {"title": "Homework"}).status_code == 303
    assert replace(room.reread(quiz), revision=quiz.revision) == quiz


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"due_at": "2027-03-14T02:30"}, "The clocks skip 02:30"),
        ({"opens_at": "2028-01-01T00:00"}, "must open before"),
        ({"tries": "0"}, "whole number from 1 to 100"),
        ({"late_penalty": "110"}, "from 0 to 100"),
        ({"rule": "%", "percent": "0"}, "from 0.01 to 50"),
        ({"title": " "}, "The title must have"),
        ({"kind": "essay"}, "Kind must be one of"),
    ],
)
def test_refused_settings_come_back_as_typed(room, submit, fault, message):
    quiz, typed = room.quiz(), {"instructions": "Keep me", "require_unit": "on", **fault}
    page = submit(f"/quizzes/{quiz.id}/settings", typed)
    assert page.status_code == 400 and message in words(page)
    [form] = (form for form in forms(page) if "tries" in form.names)
    assert all(form.fields[name] == text for name, text in typed.items() if name != "kind")
    assert room.reread(quiz) == quiz


def test_publish_release_and_their_reverses(room, student, instructor_client):
    quiz = room.quiz("exam", schedule=Schedule(), minutes=None, publish=False)

    def press(action):
        page = instructor_client.send(f"/quizzes/{quiz.id}/{action}", follow_redirects=True)
        return page.status_code, room.reread(quiz).state

    assert press("publish") == (400, "draft")
    quizzes.save_quiz(room.site, room.instructor, quiz.id, replace(quiz.edited, minutes=30))
    assert [press(action) for action in ("publish", "unpublish")] == [(200, "published"), (200, "draft")]
    press("publish")
    room.open(student, quiz)
    # Publish, from a page that is out of date, must not take a release back.
    assert list(map(press, ("unpublish", "delete", "release", "publish", "withdraw-release"))) == [
        (400, "published"), (400, "published"), (200, "released"), (200, "released"), (200, "published"),
    ]  # fmt: skip


def test_delete(room, instructor_client):
    quiz = room.quiz()
    assert "is deleted" in words(instructor_client.send(f"/quizzes/{quiz.id}/delete", follow_redirects=True))
    assert instructor_client.get(f"/quizzes/{quiz.id}").status_code == 404


def test_a_penalty_is_shown_as_it_was_set(room, instructor_client, student_client):
    quiz = room.quiz(late_penalty=0.025)
    assert "2.5 % off a day" in words(instructor_client.get(f"/quizzes/{quiz.id}"))
    assert "Loses 2.5 % a day" in words(student_client.get(f"/my/quizzes/{quiz.id}"))
