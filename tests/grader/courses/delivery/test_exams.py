from datetime import timedelta

import pytest

from grader.courses import Refused, Schedule, quizzes
from grader.courses.delivery import exams, student_views, submissions
from grader.courses.grades import gradebook, review
from grader.courses.quizzes import extensions
from grader.courses.roster import people
from tests.grader.classroom import CARRIED, DUE, LATE, RIGHT, START, WRONG, together

DEADLINE = START + timedelta(minutes=60)


@pytest.fixture
def ada(room):
    return room.add("Ada")


@pytest.fixture
def exam(room):
    return room.quiz("exam")


def test_the_start_is_explicit_and_happens_once(room, site, clock, ada, exam):
    people.set_extra_time(site, room.instructor, ada.member.id, 1.5)
    with pytest.raises(Refused, match="Start the exam"):
        student_views.open_question(site, ada.user, exam.question_ids[0])
    for _ in range(2):
        assert exams.start_exam(site, ada.user, exam.id) == exam.question_ids[0]
        assert student_views.my_times(site, ada.user, exam.id)[1].ends_at == START + timedelta(minutes=90)
        clock.advance(minutes=10)


def test_it_cannot_be_started_outside_its_dates(room, site, clock, ada):
    exam = room.quiz("exam", schedule=Schedule(DEADLINE, closes_at=DUE))
    for moment in (START, LATE):
        clock.set(moment)
        with pytest.raises(Refused):
            exams.start_exam(site, ada.user, exam.id)
    assert room.grade(ada, exam) is None


def test_saved_answers_count_with_no_further_request(room, site, clock, ada, exam):
    attempt = room.open(ada, exam).attempt_id
    submissions.save_draft(site, ada.user, attempt, RIGHT)
    submissions.save_draft(site, ada.user, attempt, CARRIED)
    assert room.grade(ada, exam) is None
    clock.advance(days=30)
    assert room.grade(ada, exam) == 5
    [final] = room.work(ada, exam).submissions
    assert (final.received_at, final.answers) == (DEADLINE, CARRIED)


def test_starting_and_answering_nothing_is_a_zero(room, site, clock, ada, exam):
    exams.start_exam(site, ada.user, exam.id)
    clock.advance(hours=2)
    assert room.grade(ada, exam) == 0


def test_nothing_is_shown_until_the_release(room, site, ada, exam):
    attempt = room.open(ada, exam).attempt_id
    assert room.submit(ada, exam, RIGHT).result is None
    assert submissions.echo(site, ada.user, attempt, "A", "600").read_as
    exams.hand_in(site, ada.user, exam.id)
    assert room.grade(ada, exam) == 10
    [shown] = student_views.my_quizzes(site, ada.user, room.course_id)
    assert (shown.points, shown.questions[0].points, shown.questions[0].answered) == (None, None, 2)
    assert gradebook.progress(site, ada.user, room.course_id) == []
    for look in (lambda: room.open(ada, exam), lambda: student_views.see_solution(site, ada.user, attempt)):
        with pytest.raises(Refused):
            look()
    quizzes.release(site, room.instructor, exam.id)
    assert room.open(ada, exam).result.points == 10
    assert gradebook.progress(site, ada.user, room.course_id)[0].score == 1


def test_a_release_shows_nothing_to_those_still_sitting(room, site, clock, ada, exam):
    room.submit(ada, exam, RIGHT)
    quizzes.release(site, room.instructor, exam.id)
    view = room.open(ada, exam)
    assert (view.result, view.quiz.shows_solutions, view.takes_answers) == (None, False, True)
    clock.advance(hours=2)
    assert room.open(ada, exam).result.points == 10


def test_a_save_after_the_deadline_is_kept_but_does_not_count(room, site, clock, ada, exam):
    attempt = room.open(ada, exam).attempt_id
    clock.set(DEADLINE)
    assert submissions.save_draft(site, ada.user, attempt, {"A": "600"}).in_time
    clock.advance(microseconds=1)
    for _ in range(2):
        assert not submissions.save_draft(site, ada.user, attempt, {"F": "30.0"}, typed_at=START).in_time
    assert submissions.save_draft(site, ada.user, attempt, {"A": "600"}).in_time  # only sent again
    assert room.grade(ada, exam) == 5
    assert [one.answers for one in room.work(ada, exam).submissions if one.source == "late"] == [
        {"F": "30.0"}
    ]


@pytest.mark.parametrize("hands_in", [False, True])
def test_a_save_received_in_time_counts_though_marking_got_there_first(
    room, site, clock, ada, exam, hands_in
):
    attempt = room.open(ada, exam).attempt_id
    submissions.save_draft(site, ada.user, attempt, {"A": "600"})
    clock.advance(minutes=30 if hands_in else 61)
    if hands_in:
        exams.hand_in(site, ada.user, exam.id)
    assert room.grade(ada, exam) == 5
    submissions.save_draft(site, ada.user, attempt, {"F": "30.0"}, received_at=START + timedelta(minutes=29))
    assert room.grade(ada, exam) == 10


def test_reopening_lets_the_last_answers_count_even_if_worse(room, site, ada, exam):
    attempt = room.open(ada, exam).attempt_id
    room.submit(ada, exam, RIGHT)
    exams.hand_in(site, ada.user, exam.id)
    assert not submissions.submit(site, ada.user, attempt, WRONG).counted
    extensions.extend(site, room.instructor, exam.id, ada.member.id, reopen=True)
    submissions.save_draft(site, ada.user, attempt, {"F": ""})
    exams.hand_in(site, ada.user, exam.id)
    assert room.grade(ada, exam) == 5


def test_two_nodes_collect_an_exam_once(room, site, other_node, clock, ada, exam):
    room.submit(ada, exam, RIGHT)
    clock.advance(hours=2)
    calls = [lambda node=node: exams.collect(node, room.course_id) for node in [site, other_node] * 2]
    assert together(*calls) == [None] * 4
    assert len(room.work(ada, exam).submissions) == 1


def test_unreadable_answers_are_listed_once_they_cannot_be_retyped(room, site, clock, ada, exam):
    bob, homework = room.add("Bob"), room.quiz()

    def listed(quiz):
        found = review.unreadable_answers(site, room.instructor, quiz.id)
        return [(one.student.name, one.letter, one.text) for one in found]

    for quiz in (exam, homework):
        room.submit(ada, quiz, {"A": "600", "F": "thirty-ish"})
        room.submit(bob, quiz, {"A": "lots"})
        room.submit(bob, quiz, WRONG)
        assert listed(quiz) == []
    clock.advance(days=8)
    assert listed(exam) == listed(homework) == [("Ada", "(b)", "thirty-ish")]
    review.override(site, room.instructor, exam.question_ids[0], ada.member.id, "F", 1, "Thirty is right.")
    assert (listed(exam), room.grade(ada, exam)) == ([], 10)


@pytest.mark.parametrize(("retyped", "points"), [("600", 5), ("88.8", 2.5)])
def test_an_override_lapses_when_a_reopened_exam_beats_it(room, site, ada, exam, retyped, points):
    room.submit(ada, exam, {"A": "77.7"})
    exams.hand_in(site, ada.user, exam.id)
    review.override(site, room.instructor, exam.question_ids[0], ada.member.id, "A", 0.5, "Method")
    extensions.extend(site, room.instructor, exam.id, ada.member.id, reopen=True)
    room.submit(ada, exam, {"A": retyped})
    exams.hand_in(site, ada.user, exam.id)
    assert room.grade(ada, exam) == points


def test_an_override_is_not_beaten_by_the_very_answer_that_it_was_given_for(room, site, ada, exam):
    room.submit(ada, exam, {"A": "600"})
    review.override(site, room.instructor, exam.question_ids[0], ada.member.id, "A", 0, "Copied")
    room.submit(ada, exam, {"F": "30.0"})
    exams.hand_in(site, ada.user, exam.id)
    assert room.grade(ada, exam) == 5
