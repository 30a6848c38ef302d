import threading
import time
from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Refused, Schedule, quizzes
from grader.courses.delivery import exams, issuing, student_views
from grader.courses.delivery.issuing_ahead import AFTER, BEFORE, issue_ahead
from grader.courses.grades import gradebook
from grader.courses.roster import people
from grader.jobs.worker import work
from grader.quiz import Question
from grader.store.tables import attempts
from tests.grader.classroom import DUE, RIGHT, START, statements

OPENS = START + timedelta(minutes=10)
POOL = Question(("square.1", "square.2", "square.3"))


def exam_in(room, questions=("trial.bar", POOL), **options):
    return room.quiz("exam", questions, Schedule(OPENS, DUE), **options)


def issued(site):
    with site.database.reading() as connection:
        rows = connection.execute(attempts.select().order_by(attempts.c.id))
        return [(row.question_id, row.member_id) for row in rows]


def test_first_questions_come_first_and_a_visit_then_draws_nothing(room, site, clock):
    ada, bob, gone = map(room.add, ("Ada", "Bob", "Gone"))
    people.set_active(site, room.instructor, gone.member.id, False)
    exam = exam_in(room)
    assert sum(issue_ahead(site)) == 4
    assert issued(site) == [(key, one.member.id) for key in exam.question_ids for one in (ada, bob)]
    assert not any(issue_ahead(site))
    clock.set(OPENS)
    with statements(site) as run:
        room.open(ada, exam, 1)
    assert not any("INTO variants" in sql for sql in run)


def test_they_are_the_variants_that_a_visit_would_draw(room, site):
    ada, exam = room.add("Ada"), exam_in(room, (POOL, POOL, "trial.bar"))
    list(issue_ahead(site))
    for index, key in enumerate(exam.question_ids):
        drawn = issuing.draw(site, exam, f"student {ada.member.id}", key, 1, {})
        stored = room.work(ada, exam, index).variant
        assert (stored.template, stored.seed) == (drawn.template, drawn.seed)


def test_nobody_can_see_them_early_and_an_absent_student_gets_no_grade(room, site, clock):
    ada, exam = room.add("Ada"), exam_in(room)
    list(issue_ahead(site))
    for moment in (START, OPENS):
        clock.set(moment)
        with pytest.raises(Refused):
            student_views.open_question(site, ada.user, exam.question_ids[0])
    clock.set(DUE + timedelta(days=1))
    [result] = gradebook.quiz_results(site, room.instructor, exam.id)
    assert (result.points, result.sitting.started_at) == (None, None)


def test_only_published_exams_that_open_about_now(room, site, clock):
    room.add("Ada")
    exam_in(room, publish=False)
    room.quiz("homework", schedule=Schedule(OPENS, DUE))
    assert not any(issue_ahead(site))
    exam_in(room)
    for moment in (OPENS - BEFORE - timedelta(seconds=1), OPENS + AFTER + timedelta(seconds=1)):
        clock.set(moment)
        assert not any(issue_ahead(site))


def test_the_questions_can_still_be_replaced_even_midway(room, site, clock):
    ada, _, exam = room.add("Ada"), room.add("Bob"), exam_in(room, [POOL])
    under_way = issue_ahead(site)
    assert next(under_way)
    exam = quizzes.save_quiz(
        site, room.instructor, exam.id, replace(exam.edited, questions=(Question(("trial.bar",)),))
    )
    assert not any(under_way)
    assert sum(issue_ahead(site)) == 2
    clock.set(OPENS)
    room.submit(ada, exam, RIGHT)
    clock.advance(hours=2)
    assert room.grade(ada, exam) == 10


def test_the_exam_can_still_be_deleted(room, site):
    room.add("Ada")
    exam = exam_in(room)
    assert sum(issue_ahead(site)) == 2
    quizzes.delete_quiz(site, room.instructor, exam.id)
    assert issued(site) == []


def test_a_missing_template_holds_up_no_other_question(room, site, own_templates):
    ada, exam = room.add("Ada"), exam_in(room)
    own_templates.edit('"trial.bar"', '"trial.rod"')
    list(issue_ahead(site))
    assert issued(site) == [(exam.question_ids[1], ada.member.id)]


def test_the_worker_does_it(room, site):
    room.add("Ada")
    exam_in(room)
    stopping, give_up = threading.Event(), time.monotonic() + 30
    worker = threading.Thread(target=work, args=(site, stopping))
    worker.start()
    while len(issued(site)) < 2 and time.monotonic() < give_up:
        time.sleep(0.02)
    stopping.set()
    worker.join()
    assert len(issued(site)) == 2


def test_the_worker_marks_the_sittings_that_are_over_and_no_others(room, site, clock):
    ada, bob, exam = room.add("Ada"), room.add("Bob"), room.quiz("exam")

    def scores():
        with site.database.reading() as connection:
            return [row.score for row in connection.execute(attempts.select().order_by(attempts.c.id))]

    for student in (ada, bob):
        room.submit(student, exam, RIGHT)
    exams.hand_in(site, ada.user, exam.id)
    stopping = threading.Event()
    worker = threading.Thread(target=work, args=(site, stopping))
    worker.start()
    try:
        give_up = time.monotonic() + 60
        while scores() == [None, None] and time.monotonic() < give_up:
            time.sleep(0.05)
    finally:
        stopping.set()
        worker.join()
    assert scores() == [1, None]
    clock.advance(hours=2)
    assert any(exams.collect_ahead(site))
    assert scores() == [1, 1]
