from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Refused, Schedule, quizzes
from grader.courses.delivery import exams, student_views, submissions
from grader.courses.grades import gradebook, regrading
from grader.courses.paper import papers
from grader.courses.paper.paper_entry import enter_paper, withdraw_paper
from grader.courses.quizzes import extensions
from grader.courses.roster import people
from tests.grader.classroom import DUE, RIGHT, START, WRONG

MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)


@pytest.fixture
def ada(room):
    return room.add("Ada")


def _extend(room, student, quiz, **more):
    return extensions.extend(room.site, room.instructor, quiz.id, student.member.id, **more)


def _flagged(room, quiz):
    results = gradebook.quiz_results(room.site, room.instructor, quiz.id)
    return [result.student.name for result in results if result.has_late_work]


@pytest.mark.parametrize("late_penalty", [None, 0.5])
def test_work_in_the_last_minute_is_in_time(room, clock, ada, late_penalty):
    quiz = room.quiz(late_penalty=late_penalty)
    clock.set(DUE + timedelta(seconds=30))
    assert room.submit(ada, quiz, RIGHT).counted
    assert room.grade(ada, quiz) == 10


def test_an_extension_counts_the_homework_that_came_within_it_and_no_more(room, clock, ada):
    quiz = room.quiz()
    for late_by, answers in ((HOUR, {"A": "600"}), (2 * DAY, {"F": "30.0"})):
        clock.set(DUE + late_by)
        assert not room.submit(ada, quiz, answers).counted
    clock.advance(days=20)
    assert _extend(room, ada, quiz, minutes=59).counted == 0
    assert (room.grade(ada, quiz), _flagged(room, quiz)) == (None, ["Ada"])
    assert _extend(room, ada, quiz, days=1).counted == 1
    assert (room.grade(ada, quiz), _flagged(room, quiz)) == (5, ["Ada"])
    _extend(room, ada, quiz, days=2)
    assert (room.grade(ada, quiz), _flagged(room, quiz)) == (10, [])
    assert student_views.my_quiz(room.site, ada.user, quiz.id).started_at == DUE + HOUR


def test_late_work_has_no_more_tries_than_any_other(room, clock, ada):
    quiz = room.quiz(tries=2)
    room.submit(ada, quiz, WRONG)
    for minutes, answers in enumerate(({"A": "88.8"}, RIGHT), 5):
        clock.set(DUE + minutes * MINUTE)
        room.submit(ada, quiz, answers)
    _extend(room, ada, quiz, days=1)
    assert [part.credit for part in room.open(ada, quiz).result.parts] == [0, 1]


@pytest.mark.parametrize(("sees_it_first", "points"), [(True, None), (False, 10)])
def test_work_sent_after_seeing_the_solution_never_counts(room, site, clock, ada, sees_it_first, points):
    quiz = room.quiz()
    attempt = room.open(ada, quiz).attempt_id
    clock.set(DUE + HOUR)
    quizzes.release(site, room.instructor, quiz.id)
    steps = [
        lambda: room.submit(ada, quiz, RIGHT),
        lambda: student_views.see_solution(site, ada.user, attempt),
    ]
    for step in reversed(steps) if sees_it_first else steps:
        step()
        clock.advance(minutes=1)
    _extend(room, ada, quiz, days=1)
    assert room.grade(ada, quiz) == points


@pytest.mark.parametrize("means", ["extension", "extra time", "more minutes"])
def test_more_time_in_an_exam_counts_the_typing_that_came_within_it(room, site, clock, ada, means):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    for minute, answers in ((10, {"A": "600"}), (61, {"F": "3"}), (62, {"F": "30.0"}), (80, {"A": "1"})):
        clock.set(START + minute * MINUTE)
        submissions.save_draft(site, ada.user, attempt, answers)
    assert (room.grade(ada, exam), _flagged(room, exam)) == (5, ["Ada"])
    if means == "extension":
        _extend(room, ada, exam, minutes=15)
    elif means == "extra time":
        people.set_extra_time(site, room.instructor, ada.member.id, 1.25)
    else:
        quizzes.save_quiz(site, room.instructor, exam.id, replace(exam.edited, minutes=75))
    assert (room.grade(ada, exam), room.work(ada, exam).typed) == (10, RIGHT)


def test_late_typing_that_was_undone_is_not_what_counts(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    for minute, text in ((10, "600"), (61, "60"), (62, "600")):
        clock.set(START + minute * MINUTE)
        submissions.save_draft(site, ada.user, attempt, {"A": text})
    clock.advance(days=1)
    _extend(room, ada, exam, minutes=5)
    assert (room.grade(ada, exam), _flagged(room, exam)) == (5, [])


def test_typing_after_a_hand_in_is_not_counted_by_a_later_extension(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    room.submit(ada, exam, RIGHT)
    exams.hand_in(site, ada.user, exam.id)
    clock.advance(minutes=1)
    submissions.save_draft(site, ada.user, attempt, WRONG)
    _extend(room, ada, exam, reopen=True)
    clock.advance(days=1)
    _extend(room, ada, exam, minutes=5)
    assert room.grade(ada, exam) == 10


def test_a_later_due_date_counts_late_work(room, site, clock, ada):
    quiz = room.quiz()
    clock.set(DUE + HOUR)
    room.submit(ada, quiz, RIGHT)
    quizzes.save_quiz(site, room.instructor, quiz.id, quiz.edited, Schedule(due_at=DUE + DAY))
    assert room.grade(ada, quiz) == 10


def test_a_late_penalty_that_is_brought_in_counts_late_work_at_its_regrade(room, site, clock, ada):
    quiz = room.quiz()
    clock.set(DUE + HOUR)
    room.submit(ada, quiz, RIGHT)
    quizzes.save_quiz(site, room.instructor, quiz.id, replace(quiz.edited, late_penalty=0.2))
    preview = regrading.preview_regrade(site, room.instructor, quiz.id)
    assert ([one.after for one in preview.gains], room.grade(ada, quiz)) == ([8], None)
    regrading.apply_regrade(site, room.instructor, quiz.id, preview.token)
    assert (room.grade(ada, quiz), _flagged(room, quiz)) == (8, [])


def test_work_refused_by_a_release_in_error_counts_when_it_is_withdrawn(room, site, clock, ada):
    quiz = room.quiz(schedule=Schedule())
    quizzes.release(site, room.instructor, quiz.id)
    clock.advance(minutes=1)
    assert not room.submit(ada, quiz, RIGHT).counted
    quizzes.withdraw_release(site, room.instructor, quiz.id)
    assert room.grade(ada, quiz) == 10


def test_typing_refused_by_a_paper_entered_in_error_counts_when_it_is_withdrawn(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    [paper] = papers.version_papers(site, room.instructor, exam.id, 1)
    enter_paper(site, room.instructor, paper.code, [WRONG], ada.member.id)
    assert not submissions.save_draft(site, ada.user, attempt, RIGHT).in_time
    withdraw_paper(site, room.instructor, exam.id, ada.member.id)
    clock.advance(hours=2)
    assert room.grade(ada, exam) == 10


def test_late_work_keeps_its_question_from_being_replaced(room, site, clock, ada):
    quiz = room.quiz()
    clock.set(DUE + HOUR)
    room.submit(ada, quiz, RIGHT)
    other = room.quiz(questions=["square.1"]).edited
    with pytest.raises(Refused, match="questions cannot be"):
        quizzes.save_quiz(site, room.instructor, quiz.id, other)


def test_a_submission_that_is_sent_again_after_the_end_is_not_called_late(room, clock, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, RIGHT)
    clock.set(DUE + HOUR)
    receipt = room.submit(ada, quiz, RIGHT)
    assert (receipt.counted, receipt.result.points, _flagged(room, quiz)) == (True, 10, [])


def test_a_submission_that_was_held_up_leaves_newer_typing_in_its_box(room, site, clock, ada):
    quiz = room.quiz()
    attempt = room.open(ada, quiz).attempt_id
    clock.advance(minutes=5)
    submissions.save_draft(site, ada.user, attempt, {"A": "600"})
    submissions.submit(site, ada.user, attempt, WRONG, typed_at=START)
    assert room.open(ada, quiz).typed == {"A": "600", "F": "77.7"}


@pytest.mark.parametrize("since", ["typing", "reopening"])
def test_a_hand_in_that_was_held_up_does_not_end_an_exam_that_has_gone_on(room, site, clock, ada, since):
    exam = room.quiz("exam")
    room.open(ada, exam)
    clock.advance(minutes=5)
    if since == "typing":
        room.submit(ada, exam, RIGHT)
    else:
        exams.hand_in(site, ada.user, exam.id)
        _extend(room, ada, exam, reopen=True)
    with pytest.raises(Refused, match="gone on"):
        exams.hand_in(site, ada.user, exam.id, pressed_at=START)
    exams.hand_in(site, ada.user, exam.id, pressed_at=clock())
    assert student_views.my_quiz(site, ada.user, exam.id).handed_in_at == clock()
