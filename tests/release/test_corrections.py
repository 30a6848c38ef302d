"""Where a rule has been corrected since 0.1.0, the marks that it gave stand and the new rule takes over.

`corrections-0.1.0.backup.gz` was written by that release, with sample people, and is never changed. In its
homework, `kept.tie` for 9 points, Ada and Bo doubled (a) and carried it to (b). Ada then corrected (a)
alone, and Cy's right answers came 30 s into the minute that was due. Ada sat two released exams on paper,
of which only "Online" had been published.
"""

import gzip
import io
from contextlib import closing
from dataclasses import replace

import pytest

from grader.courses import User, open_site, quizzes
from grader.courses.delivery import student_views, submissions
from grader.courses.grades import gradebook, regrading, review
from grader.courses.quizzes import extensions
from grader.marking import Rules
from grader.store.backup import restore
from tests.deploy.databases import empty_database, postgresql_server  # noqa: F401
from tests.grader.classroom import START
from tests.release.observing import HERE, TEMPLATES

TEACHER, COURSE, HOMEWORK = User(1, "instructor", "Instructor"), 1, 1
GIVEN = {"Ada": (9, 10, 10), "Bo": (6, None, None), "Cy": (0, None, None)}


@pytest.fixture(params=["sqlite", "postgresql"])
def site(request, empty_database, monkeypatch):  # noqa: F811
    monkeypatch.setenv("LOADPATH_TEMPLATES", str(TEMPLATES))
    settings = empty_database(request.param)
    restore(settings, io.BytesIO(gzip.decompress((HERE / "corrections-0.1.0.backup.gz").read_bytes())))
    with closing(open_site(settings)) as opened:
        yield replace(opened, now=lambda: START.replace(day=20))


def _rows(site):
    return {row.student.name: row for row in gradebook.gradebook(site, TEACHER, COURSE).rows}


def _grades(site):
    return {name: row.points for name, row in _rows(site).items()}


def test_its_marks_stand_and_a_regrade_only_counts_the_last_minute(site):
    assert _grades(site) == GIVEN
    quiz = quizzes.get_quiz(site, TEACHER, HOMEWORK)
    quizzes.save_quiz(site, TEACHER, HOMEWORK, replace(quiz.edited, rules=Rules("2%")))
    regrading.apply_regrade(site, TEACHER, HOMEWORK, regrading.preview_regrade(site, TEACHER, HOMEWORK).token)
    assert _grades(site) == GIVEN | {"Cy": (9, None, None)}


@pytest.mark.parametrize(("name", "points"), [("Ada", 9), ("Bo", 6)])
def test_a_correction_made_now_waits_for_the_carried_answer(site, name, points):
    student = _rows(site)[name].student
    user = User(student.user_id, name.lower(), name)
    extensions.extend(site, TEACHER, HOMEWORK, student.id, days=30)
    [work] = review.student_work(site, TEACHER, HOMEWORK, student.id).attempts
    attempt, keys = student_views.open_question(site, user, work.question_id).attempt_id, work.variant.parts
    corrected = {**work.typed, "A": keys[0].answer}
    assert submissions.submit(site, user, attempt, corrected).result.points == points
    result = submissions.submit(site, user, attempt, {**corrected, "F": keys[1].answer}).result
    assert (result.points, result.part("F").tries_used) == (9, 1)


def test_only_an_exam_that_was_published_is_so_after_its_release_is_withdrawn(site):
    for quiz_id in (2, 3):
        quizzes.withdraw_release(site, TEACHER, quiz_id)
    states = {one.quiz.edited.title: one.quiz.state for one in quizzes.list_quizzes(site, TEACHER, COURSE)}
    assert states == {"Homework": "published", "On paper": "draft", "Online": "published"}
