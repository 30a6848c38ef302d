"""Places where two rules meet: late work, overrides, extensions, reopened exams and papers."""

from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import quizzes
from grader.courses.delivery import exams, submissions
from grader.courses.grades import regrading, review
from grader.courses.paper import answer_sheets, paper_entry, papers
from grader.courses.quizzes import extensions
from tests.grader.classroom import DUE, RIGHT, START, WRONG

MINUTE, HOUR = timedelta(minutes=1), timedelta(hours=1)


@pytest.fixture
def ada(room):
    return room.add("Ada")


def _extend(room, student, quiz, **more):
    return extensions.extend(room.site, room.instructor, quiz.id, student.member.id, **more)


def _override(room, student, quiz, part, credit, index=0):
    review.override(
        room.site, room.instructor, quiz.question_ids[index], student.member.id, part, credit, "Why"
    )


def test_late_typing_is_kept_though_the_same_was_typed_after_a_hand_in(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    exams.hand_in(site, ada.user, exam.id)
    clock.advance(minutes=1)
    submissions.save_draft(site, ada.user, attempt, RIGHT)  # after the hand-in: it never counts
    clock.set(START + 61 * MINUTE)
    _extend(room, ada, exam, reopen=True)
    clock.advance(minutes=1)
    submissions.save_draft(site, ada.user, attempt, RIGHT)
    _extend(room, ada, exam, minutes=30)
    clock.advance(hours=1)
    assert room.grade(ada, exam) == 10


def test_an_override_is_not_beaten_by_late_work_that_came_before_it(room, clock, ada):
    quiz = room.quiz()
    clock.set(DUE + HOUR)
    room.submit(ada, quiz, RIGHT)
    clock.advance(hours=1)
    _override(room, ada, quiz, None, 0)  # say, for copying
    _extend(room, ada, quiz, days=1)
    assert room.grade(ada, quiz) == 0


def test_an_override_is_not_beaten_by_late_typing_that_came_before_it(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    clock.advance(minutes=61)
    submissions.save_draft(site, ada.user, attempt, RIGHT)
    clock.advance(hours=1)
    _override(room, ada, exam, None, 0)
    _extend(room, ada, exam, minutes=5)
    assert room.grade(ada, exam) == 0


def test_an_override_lapses_when_a_regrade_counts_a_later_answer_that_beats_it(room, site, clock, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, WRONG)
    _override(room, ada, quiz, None, 0.3)
    clock.set(DUE + HOUR)
    room.submit(ada, quiz, RIGHT)
    quizzes.save_quiz(site, room.instructor, quiz.id, replace(quiz.edited, late_penalty=0.1))
    token = regrading.preview_regrade(site, room.instructor, quiz.id).token
    regrading.apply_regrade(site, room.instructor, quiz.id, token)
    assert room.grade(ada, quiz) == 9


def test_an_override_lapses_when_an_extension_lifts_a_later_answer_over_it(room, clock, ada):
    quiz = room.quiz(late_penalty=0.5)
    room.submit(ada, quiz, WRONG)
    _override(room, ada, quiz, None, 0.6)
    clock.set(DUE + HOUR)
    room.submit(ada, quiz, RIGHT)
    _extend(room, ada, quiz, days=1)  # granted an hour sooner, this gives 10
    assert room.grade(ada, quiz) == 10


def test_an_override_lapses_when_a_reopened_exam_goes_back_to_a_right_answer(room, site, clock, ada):
    exam = room.quiz("exam")
    room.submit(ada, exam, RIGHT)
    exams.hand_in(site, ada.user, exam.id)
    assert room.grade(ada, exam) == 10
    _extend(room, ada, exam, reopen=True)
    for step in (
        lambda: room.submit(ada, exam, WRONG),
        lambda: _override(room, ada, exam, None, 0.5),
        lambda: room.submit(ada, exam, RIGHT),
    ):
        clock.advance(minutes=1)
        step()
    clock.advance(hours=2)
    assert room.grade(ada, exam) == 10


def test_a_mark_given_before_the_paper_is_entered_is_not_dropped(room, site, ada):
    exam = room.quiz("exam", ["trial.bar"] * 2, publish=False)
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    _override(room, ada, exam, None, 1, index=1)  # one marker marks question 2 by hand
    upload = answer_sheets.Upload(f"Paper code,Q1a,Q1b\n{paper.code},600,30.0".encode(), replace=True)
    preview = answer_sheets.preview_sheet(site, room.instructor, exam.id, upload)
    answer_sheets.save_sheet(site, room.instructor, exam.id, upload, preview.fingerprint)
    assert (preview.marked[0].points, room.grade(ada, exam)) == (20, 20)


def test_late_typing_counts_in_the_order_that_it_was_typed(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    for arrives, typed, answers in ((61, 59, RIGHT), (65, 20, WRONG)):  # a phone, then the laptop that died
        clock.set(START + arrives * MINUTE)
        submissions.save_draft(site, ada.user, attempt, answers, typed_at=START + typed * MINUTE)
    _extend(room, ada, exam, minutes=10)
    clock.advance(hours=1)
    assert room.grade(ada, exam) == 10


def test_what_is_typed_after_reading_an_exams_marks_never_counts(room, site, clock, ada):
    exam = room.quiz("exam")
    attempt = room.open(ada, exam).attempt_id
    quizzes.release(site, room.instructor, exam.id)
    room.submit(ada, exam, {"A": "50.0"})
    clock.advance(minutes=61)
    assert room.open(ada, exam).result.part("A").mark.hint == "Multiply the sides."
    clock.advance(minutes=1)
    submissions.save_draft(site, ada.user, attempt, RIGHT)  # from the tab that is still open
    clock.advance(days=1)
    quizzes.save_quiz(site, room.instructor, exam.id, replace(exam.edited, minutes=70))
    assert room.grade(ada, exam) == 0


def test_a_negative_in_an_accounting_format_is_not_read_as_positive(room, site, ada):
    exam = room.quiz("exam", publish=False)
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    upload = answer_sheets.Upload(f"Paper code,Q1a,Q1b\n{paper.code},600,(30.0)".encode())  # -30.0 was typed
    preview = answer_sheets.preview_sheet(site, room.instructor, exam.id, upload)
    assert [row.points for row in preview.marked] != [10]


def test_two_markers_who_first_save_a_paper_at_once_erase_nothing(
    room, site, student, instructor_client, monkeypatch
):
    exam = room.quiz("exam")
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    form, enter = instructor_client.get(f"/p/{paper.code}"), paper_entry.enter_paper

    def after_the_other_marker(*arguments, **options):
        enter(site, room.instructor, paper.code, [{"A": "600"}])
        return enter(*arguments, **options)

    monkeypatch.setattr(paper_entry, "enter_paper", after_the_other_marker)
    instructor_client.submit(form, {"q0.answer.F": "30.0"})
    assert room.work(student, exam).typed == RIGHT
