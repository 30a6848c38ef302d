"""Nobody sees a variant, or its key, that they may yet have to sit."""

from dataclasses import replace
from datetime import timedelta

import pytest
from sqlalchemy import select

from grader.courses import NotFound, Refused, Schedule, quizzes
from grader.courses.delivery import exams, student_views, submissions
from grader.courses.grades import review
from grader.courses.paper import papers
from grader.courses.paper.paper_entry import WouldReplace, enter_paper, withdraw_paper
from grader.courses.quizzes import extensions
from grader.store.tables import attempts
from tests.grader.classroom import DUE, LATE, RIGHT, START

DAY = timedelta(days=1)


@pytest.fixture
def ada(room):
    return room.add("Ada")


@pytest.fixture
def staff(room, site):
    return site, room.instructor


def _printed(room, student, quiz):
    """The student's paper, and the id of their attempt on screen, which a program could guess."""
    [paper] = papers.student_papers(room.site, room.instructor, quiz.id, [student.member.id])
    own = select(attempts.c.id).filter_by(member_id=student.member.id, quiz_id=quiz.id, paper_id=None)
    with room.site.database.reading() as connection:
        return paper, connection.scalar(own)


def _assert_hidden(site, student, quiz, attempt):
    looks = [
        lambda: student_views.open_question(site, student.user, quiz.question_ids[0]),
        lambda: student_views.see_solution(site, student.user, attempt),
        lambda: submissions.echo(site, student.user, attempt, "nonesuch", "1"),
        lambda: submissions.save_draft(site, student.user, attempt, {"nonesuch": "1"}),
        lambda: submissions.save_draft(site, student.user, attempt, {"A": "1"}),
        lambda: submissions.submit(site, student.user, attempt, {"nonesuch": "1"}),
    ]
    for look in looks:
        with pytest.raises(Refused) as refusal:
            look()
        assert "part" not in str(refusal.value)
    shown = student_views.my_quiz(site, student.user, quiz.id)
    assert (shown.can_open, shown.shows_solutions, shown.questions[0].parts) == (False, False, None)


@pytest.mark.parametrize("now", [START, START + 2 * DAY, LATE], ids=["upcoming", "ready", "missed"])
def test_a_refusal_names_no_part_of_an_exam_that_was_not_started(room, site, clock, ada, now):
    exam = room.quiz("exam", schedule=Schedule(START + DAY, DUE))
    _, attempt = _printed(room, ada, exam)
    clock.set(now)
    _assert_hidden(site, ada, exam, attempt)


def test_a_missed_exam_stays_hidden_until_its_make_up_is_entered(room, site, staff, clock, ada):
    exam = room.quiz("exam")
    paper, attempt = _printed(room, ada, exam)
    clock.set(LATE)
    quizzes.release(*staff, exam.id)
    _assert_hidden(site, ada, exam, attempt)
    enter_paper(*staff, paper.code, [RIGHT])
    assert student_views.see_solution(site, ada.user, room.open(ada, exam).attempt_id).keys


def test_a_mark_for_a_missed_exam_is_shown_with_its_reason_and_without_the_question(
    room, site, staff, clock, ada
):
    exam = room.quiz("exam")
    clock.set(LATE)
    review.override(*staff, exam.question_ids[0], ada.member.id, None, 0.8, "Oral exam")
    quizzes.release(*staff, exam.id)
    shown = student_views.my_quiz(site, ada.user, exam.id)
    assert (shown.points, shown.questions[0].reasons, shown.can_open) == (8, ("Oral exam",), False)


@pytest.mark.parametrize("kind", ["exam", "homework"])
def test_with_no_dates_an_extension_runs_from_the_release(room, site, staff, clock, ada, kind):
    bob, quiz = room.add("Bob"), room.quiz(kind, schedule=Schedule())
    extensions.extend(*staff, quiz.id, ada.member.id, days=2)
    quizzes.release(*staff, quiz.id)
    clock.advance(days=1)
    assert student_views.my_quiz(site, bob.user, quiz.id).times.status == "closed"
    shown = student_views.my_quiz(site, ada.user, quiz.id)
    assert (shown.shows_solutions, shown.times.start_by or shown.times.ends_at) == (False, START + 2 * DAY)
    assert room.submit(ada, quiz, RIGHT).counted
    clock.advance(days=1)
    assert student_views.my_quiz(site, ada.user, quiz.id).shows_solutions
    assert room.grade(ada, quiz) == 10


@pytest.mark.parametrize("minutes", [60, None])
def test_a_paper_only_exam_is_never_online(room, site, staff, ada, minutes):
    bob, exam = room.add("Bob"), room.quiz("exam", schedule=Schedule(), publish=False, minutes=minutes)
    (adas, _), (_, bobs) = _printed(room, ada, exam), _printed(room, bob, exam)
    enter_paper(*staff, adas.code, [RIGHT])
    extensions.extend(*staff, exam.id, bob.member.id, days=3)
    quizzes.release(*staff, exam.id)
    _assert_hidden(site, bob, exam, bobs)
    with pytest.raises(Refused):
        exams.start_exam(site, bob.user, exam.id)

    quizzes.withdraw_release(*staff, exam.id)
    assert (room.reread(exam).state, room.grade(ada, exam)) == ("draft", 10)
    with pytest.raises(NotFound):
        exams.start_exam(site, bob.user, exam.id)


@pytest.mark.parametrize("kind", ["homework", "practice"])
def test_a_closed_quiz_that_becomes_an_exam_has_new_variants_and_no_release(
    room, site, staff, clock, ada, kind
):
    quiz = room.quiz(kind, ["square.1"], Schedule(due_at=DUE))
    clock.set(LATE)
    if kind == "homework":
        quizzes.release(*staff, quiz.id)
    student_views.see_solution(site, ada.user, room.open(ada, quiz).attempt_id)
    seen = room.work(ada, quiz).seen
    exam = quizzes.save_quiz(*staff, quiz.id, replace(quiz.edited, kind="exam"), Schedule(due_at=DUE + DAY))
    assert (exam.state, room.open(ada, exam).takes_answers) == ("published", True)
    assert room.work(ada, exam).seen.seed != seen.seed


def test_homework_that_was_printed_cannot_become_an_exam_with_the_same_papers(room, staff, ada):
    quiz = room.quiz()
    _printed(room, ada, quiz)
    with pytest.raises(Refused, match="Discard the papers"):
        quizzes.save_quiz(*staff, quiz.id, replace(quiz.edited, kind="exam"))


def test_a_paper_first_printed_once_solutions_are_out_has_new_variants(room, site, staff, ada):
    exam = room.quiz("exam")
    room.submit(ada, exam, RIGHT)
    exams.hand_in(site, ada.user, exam.id)
    quizzes.release(*staff, exam.id)
    paper, _ = _printed(room, ada, exam)
    assert paper.variants[0].seed != room.work(ada, exam).seen.seed
    quizzes.withdraw_release(*staff, exam.id)
    assert _printed(room, ada, exam)[0] == paper


def test_an_older_paper_whose_solution_was_seen_is_entered_only_after_asking(room, site, staff, clock, ada):
    quiz = room.quiz()
    paper, attempt = _printed(room, ada, quiz)
    clock.set(LATE)
    quizzes.release(*staff, quiz.id)
    student_views.see_solution(site, ada.user, attempt)
    assert _printed(room, ada, quiz)[0] == paper
    with pytest.raises(WouldReplace, match="seen this paper’s solution"):
        enter_paper(*staff, paper.code, [RIGHT])
    assert enter_paper(*staff, paper.code, [{"A": "600"}], replace=True).points == 5
    assert enter_paper(*staff, paper.code, [RIGHT]).points == 10


def test_a_solution_seen_through_a_paper_closes_the_same_variant_on_screen(room, site, staff, ada):
    quiz = room.quiz()
    paper, attempt = _printed(room, ada, quiz)
    enter_paper(*staff, paper.code, [{}])
    quizzes.release(*staff, quiz.id)
    student_views.see_solution(site, ada.user, room.open(ada, quiz).attempt_id)
    withdraw_paper(*staff, quiz.id, ada.member.id)
    assert not submissions.submit(site, ada.user, attempt, RIGHT).counted
