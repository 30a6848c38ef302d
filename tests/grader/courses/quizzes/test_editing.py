from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import NotFound, Refused, Schedule, quizzes
from grader.courses.delivery import student_views
from grader.courses.quizzes.quiz_generator import generate_questions
from grader.marking import Rules
from grader.quiz import Question
from tests.grader.classroom import DUE, RIGHT, START

SQUARE = Question(("square.1",))


def _save(room, quiz, schedule=None, question_ids=None, **changes):
    edited = replace(quiz.edited, **changes)
    return quizzes.save_quiz(room.site, room.instructor, quiz.id, edited, schedule, question_ids=question_ids)


def test_a_draft_is_hidden_and_anything_in_it_may_change(room, site):
    ada, quiz = room.add("Ada"), room.quiz(publish=False)
    assert student_views.my_quizzes(site, ada.user, room.course_id) == []
    with pytest.raises(NotFound):
        room.open(ada, quiz)
    saved = _save(
        room, quiz, kind="exam", minutes=5, questions=(SQUARE,), rules=Rules("2%"), title="A\0 \ud800"
    )
    assert (saved.in_force.rules.tolerance, saved.needs_regrade) == ("2%", False)
    assert saved.question_ids != quiz.question_ids
    quizzes.delete_quiz(site, room.instructor, quiz.id)
    assert quizzes.list_quizzes(site, room.instructor, room.course_id) == []


@pytest.mark.parametrize(
    "settings, message",
    [
        ({"questions": []}, "at least one question"),
        ({"questions": ["trial.barr"]}, "no template"),
        ({"kind": "exam", "minutes": None, "schedule": Schedule()}, "minutes"),
        ({"schedule": Schedule(DUE, START)}, "open before"),
        ({"schedule": Schedule(None, DUE, START)}, "close before"),
        ({"schedule": Schedule(due_at=DUE.replace(year=9999))}, "year"),
        ({"tries": 2.5}, "whole number"),
    ],
)
def test_an_unusable_quiz_is_refused(room, settings, message):
    with pytest.raises(Refused, match=message):
        room.quiz(**settings)


def test_work_follows_its_question_through_a_reordering(room, site):
    ada, quiz = (
        room.add("Ada"),
        room.quiz(questions=["trial.bar", SQUARE, Question(("trial.bar",), points=4)]),
    )
    seen = [room.open(ada, quiz, index).problem for index in range(3)]
    room.submit(ada, quiz, RIGHT, index=2)
    turned = _save(room, quiz, question_ids=quiz.question_ids[::-1], questions=quiz.edited.questions[::-1])
    assert [room.open(ada, turned, index).problem for index in range(3)] == seen[::-1]
    assert [one.points for one in student_views.my_quiz(site, ada.user, quiz.id).questions] == [4, None, None]
    assert not turned.needs_regrade


@pytest.mark.parametrize(
    "kind, change",
    [
        ("homework", {"kind": "practice"}),
        ("practice", {"kind": "homework"}),
        ("homework", {"questions": (SQUARE,)}),
        ("homework", {"questions": (Question(("trial.bar",)), SQUARE)}),
        ("homework", {"tries": 2}),
        ("homework", {"rules": Rules(require_unit=True)}),
        ("homework", {"schedule": Schedule(due_at=START - timedelta(days=1))}),
        ("exam", {"minutes": 59}),
    ],
)
def test_what_cannot_change_once_a_student_has_started(room, kind, change):
    untouched, started = room.quiz(kind), room.quiz(kind)
    room.open(room.add("Ada"), started)
    _save(room, untouched, **change)
    with pytest.raises(Refused, match="have started"):
        _save(room, started, **change)


def test_a_started_quiz_is_neither_deleted_nor_hidden(room, site):
    quiz = room.quiz()
    room.open(room.add("Ada"), quiz)
    assert [listing.started for listing in quizzes.list_quizzes(site, room.instructor, room.course_id)] == [1]
    for act in (quizzes.delete_quiz, quizzes.unpublish):
        with pytest.raises(Refused):
            act(site, room.instructor, quiz.id)


def test_practice_may_change_its_questions_at_any_time(room):
    ada, quiz = room.add("Ada"), room.quiz("practice")
    room.submit(ada, quiz, RIGHT)
    assert room.open(ada, _save(room, quiz, questions=(SQUARE,))).problem.title == "Square 1"


def test_a_colleagues_edit_is_not_overwritten(room, site):
    quiz = room.quiz()
    _save(room, quiz, title="Theirs")
    with pytest.raises(Refused, match="changed while"):
        quizzes.save_quiz(site, room.instructor, quiz.id, quiz.edited, revision=quiz.revision)


def test_a_copy_is_a_draft_with_no_dates_and_needs_both_courses(room, site):
    quiz, other = room.quiz(tries=7), room.other_course()
    copy = quizzes.copy_quiz(site, room.instructor, quiz.id, room.course_id)
    assert (copy.edited, copy.state, copy.schedule) == (quiz.edited, "draft", Schedule())
    for user in (room.instructor, other.instructor):
        with pytest.raises(NotFound):
            quizzes.copy_quiz(site, user, quiz.id, other.course_id)


@pytest.mark.parametrize("seed", range(3))
def test_picking_spreads_over_topics_and_keeps_near_the_difficulty(own_templates, seed):
    def picked(*arguments):
        return [question.pool[0] for question in generate_questions(*arguments, seed=seed)]

    assert picked(["trial", "square"], 2, 3) == ["trial.every-kind", "square.3"]
    assert picked(["square"], 2, 1) == ["square.1", "square.2"]
    assert len(set(picked(["trial", "square"], 5))) == 5
    assert picked(["square"], 4, 1) == ["square.1", "square.1", "square.2", "square.3"]
    with pytest.raises(Refused, match="no topic"):
        picked(["sqare"], 1)
