from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Refused, Schedule, quizzes
from grader.courses.delivery import student_views, submissions
from grader.courses.grades import review
from grader.courses.quizzes import extensions
from grader.courses.records import scoring
from grader.courses.roster import administration
from tests.grader.classroom import CARRIED, DUE, LATE, RIGHT, START, WRONG, ZONE, statements, together

SECOND = timedelta(seconds=1)


@pytest.fixture
def ada(room):
    return room.add("Ada")


def _tries(result):
    return [part.tries_used for part in result.parts]


def _verdicts(result):
    return [part.mark and part.mark.verdict for part in result.parts]


def test_every_kind_of_part_earns_full_marks_with_its_key(room, ada):
    quiz = room.quiz(questions=["trial.every-kind"])
    room.open(ada, quiz)
    assert set(_verdicts(room.submit(ada, quiz, room.keys(ada, quiz)).result)) == {"right"}
    assert room.grade(ada, quiz) == 10


def test_blank_unreadable_and_unchanged_answers_use_no_try(room, ada):
    quiz = room.quiz()
    result = room.submit(ada, quiz, {"A": "six hundred\0", "F": " "}).result
    assert (_verdicts(result), _tries(result)) == (["unreadable", None], [0, 0])
    for answers in (WRONG, WRONG, {"A": " 77.7 ", "F": "88.8"}, WRONG):
        result = room.submit(ada, quiz, answers).result
    assert _tries(result) == [1, 2]
    assert [part.tries_left for part in result.parts] == [2, 1]
    assert [one.answers for one in room.work(ada, quiz).submissions] == [
        {"A": "six hundred\0", "F": " "}, WRONG, {"A": " 77.7 ", "F": "88.8"}, WRONG,
    ]  # fmt: skip


def test_an_override_lapses_only_when_a_later_try_beats_it(room, site, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, {"A": "0", "F": RIGHT["F"]})
    for part, credit in (("A", 0.5), ("F", 0.0)):
        review.override(site, room.instructor, quiz.question_ids[0], ada.member.id, part, credit, "See me")
    assert room.submit(ada, quiz, {"A": "1", "F": RIGHT["F"]}).result.points == 2.5
    assert room.submit(ada, quiz, RIGHT).result.points == room.grade(ada, quiz) == 5


def test_the_best_credit_of_each_part_stands(room, ada):
    quiz = room.quiz()
    assert room.submit(ada, quiz, {"A": "600", "F": "77.7"}).result.points == 5
    assert room.submit(ada, quiz, {"A": "77.7", "F": "30.0"}).result.points == 10
    assert room.grade(ada, quiz) == 10


def test_an_answer_past_the_last_try_is_kept_but_neither_marked_nor_carried(room, site, ada):
    quiz = room.quiz(tries=1)
    room.submit(ada, quiz, {"A": "77.7"})
    receipt = room.submit(ada, quiz, CARRIED)
    assert (receipt.out_of_tries, _verdicts(receipt.result)) == (("A",), ["wrong", "wrong"])
    assert room.submit(ada, quiz, RIGHT).result.points == 0
    assert room.work(ada, quiz).submissions[-1].answers == RIGHT
    quizzes.save_quiz(site, room.instructor, quiz.id, replace(quiz.edited, tries=2))
    assert room.submit(ada, quiz, RIGHT).result.points == 10


def test_an_error_carries_from_an_earlier_submission(room, ada):
    quiz = room.quiz()
    assert room.submit(ada, quiz, {"A": CARRIED["A"]}).result.part("A").mark.hint == "Multiply the sides."
    assert _verdicts(room.submit(ada, quiz, {"F": CARRIED["F"]}).result) == ["wrong", "carried"]


def test_an_unchanged_answer_gains_when_it_comes_to_follow(room, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, {"F": CARRIED["F"]})
    result = room.submit(ada, quiz, CARRIED).result
    assert (result.points, _tries(result)) == (5, [1, 1])


def test_the_same_submission_on_two_nodes_uses_one_try(room, site, other_node, ada):
    quiz = room.quiz()
    attempt = room.open(ada, quiz).attempt_id
    calls = [
        lambda node=node: submissions.submit(node, ada.user, attempt, WRONG)
        for node in [site, other_node] * 3
    ]
    assert [_tries(receipt.result) for receipt in together(*calls)] == [[1, 1]] * 6
    assert len(room.work(ada, quiz).submissions) == 1


def test_different_submissions_at_once_get_no_extra_tries_and_none_is_lost(room, site, other_node, ada):
    quiz = room.quiz(tries=3)
    attempt, nodes = room.open(ada, quiz).attempt_id, [site, other_node] * 4
    together(*(lambda n=n: submissions.submit(nodes[n], ada.user, attempt, {"A": f"7{n}"}) for n in range(8)))
    made = room.work(ada, quiz).submissions
    assert sorted(one.answers["A"] for one in made) == [f"7{n}" for n in range(8)]
    assert sum(len(one.marks) for one in made) == 3


def test_lateness_is_by_receipt_alone_and_spares_what_was_in_time(room, site, clock, ada):
    quiz = room.quiz(late_penalty=0.2)
    attempt = room.open(ada, quiz).attempt_id
    submissions.save_draft(site, ada.user, attempt, RIGHT)
    clock.set(DUE + timedelta(hours=25))
    assert submissions.submit(site, ada.user, attempt, {"A": "600"}, received_at=DUE).result.points == 5
    result = submissions.submit(site, ada.user, attempt, RIGHT).result
    assert (result.points, [part.late_share for part in result.parts]) == (8, [0, 0.4])


def test_a_double_click_across_the_due_date_is_in_time_whichever_is_stored_first(room, site, ada):
    quiz = room.quiz(late_penalty=0.2)
    attempt = room.open(ada, quiz).attempt_id
    for received_at in (LATE, LATE - SECOND):
        result = submissions.submit(site, ada.user, attempt, RIGHT, received_at=received_at).result
    assert (result.points, _tries(result)) == (10, [1, 1])


def test_after_the_close_answers_are_kept_but_do_not_count(room, clock, ada):
    quiz = room.quiz()
    clock.set(LATE)
    receipt = room.submit(ada, quiz, RIGHT)
    assert (receipt.counted, receipt.result, room.grade(ada, quiz)) == (False, None, None)
    assert [(one.source, one.answers) for one in room.work(ada, quiz).submissions] == [("late", RIGHT)]


def test_an_extension_or_a_later_date_lifts_the_penalty_at_once(room, site, clock, ada):
    bob, quiz = room.add("Bob"), room.quiz(late_penalty=0.1)
    clock.set(DUE + timedelta(hours=30))
    for student in (ada, bob):
        room.submit(student, quiz, RIGHT)
    extensions.extend(site, room.instructor, quiz.id, ada.member.id, days=1)
    assert (room.grade(ada, quiz), room.grade(bob, quiz)) == (9, 8)
    quizzes.save_quiz(site, room.instructor, quiz.id, quiz.edited, Schedule(due_at=DUE + timedelta(days=1)))
    assert (room.grade(ada, quiz), room.grade(bob, quiz)) == (10, 9)


def test_solutions_wait_for_the_release_and_for_this_students_own_end(room, site, clock, ada):
    bob, quiz = room.add("Bob"), room.quiz()
    adas, bobs = room.open(ada, quiz).attempt_id, room.open(bob, quiz).attempt_id
    extension = extensions.extend(site, room.instructor, quiz.id, bob.member.id, days=7)
    assert extension.times.due_at == DUE + timedelta(days=7, hours=-1)
    clock.set(LATE)
    with pytest.raises(Refused):
        student_views.see_solution(site, ada.user, adas)
    quizzes.release(site, room.instructor, quiz.id)
    assert [key.answer for key in student_views.see_solution(site, ada.user, adas).keys] == [
        "600 mm²",
        "30.0 kN",
    ]
    with pytest.raises(Refused):
        student_views.see_solution(site, bob.user, bobs)

    assert extensions.extend(site, room.instructor, quiz.id, ada.member.id, days=7).solutions_seen == 1
    assert [room.submit(student, quiz, RIGHT).counted for student in (ada, bob)] == [False, True]


def test_nothing_opens_early(room, ada):
    with pytest.raises(Refused, match="not open yet"):
        room.open(ada, room.quiz(schedule=Schedule(START + SECOND, DUE)))


def test_drafts_are_saved_part_by_part_and_in_the_order_typed(room, site, clock, ada):
    quiz = room.quiz()
    attempt = room.open(ada, quiz).attempt_id
    clock.advance(seconds=10)
    submissions.save_draft(site, ada.user, attempt, {"A": "600"}, typed_at=START + 5 * SECOND)
    overtaken = submissions.save_draft(site, ada.user, attempt, {"A": "6", "F": "3"}, typed_at=START + SECOND)
    assert overtaken.superseded == ("A",)
    assert room.open(ada, quiz).typed == {"A": "600", "F": "3"}
    assert room.grade(ada, quiz) is None

    submissions.save_draft(site, ada.user, attempt, {"A": "from a fast clock"}, typed_at=DUE)
    clock.advance(seconds=1)
    room.submit(ada, quiz, {"A": "601", "F": ""})
    assert room.open(ada, quiz).typed == {"A": "601", "F": "3"}


def test_two_tabs_saving_at_once_keep_both_parts(room, site, other_node, ada):
    quiz = room.quiz()
    attempt = room.open(ada, quiz).attempt_id

    def type_into(node, part):
        for number in range(10):
            submissions.save_draft(node, ada.user, attempt, {part: str(number)})

    assert together(lambda: type_into(site, "A"), lambda: type_into(other_node, "F")) == [None, None]
    assert room.open(ada, quiz).typed == {"A": "9", "F": "9"}


@pytest.mark.parametrize("answers", [{"X": "1"}, {"A": "1" * 2001}])
def test_bad_answers_are_refused_clearly(room, ada, answers):
    with pytest.raises(Refused, match=r"no part|at most"):
        room.submit(ada, room.quiz(), answers)


def test_the_echo_reads_by_the_courses_decimal_mark(room, site, ada):
    started, waiting = room.quiz(), room.quiz()
    attempt = room.open(ada, started).attempt_id
    administration.update_course(site, room.instructor, room.course_id, "Structures", ZONE, ",")
    assert submissions.echo(site, ada.user, attempt, "F", "30,000").problem
    assert room.reread(started).needs_regrade
    assert submissions.echo(site, ada.user, room.open(ada, waiting).attempt_id, "F", "30,000").read_as
    assert room.submit(ada, waiting, {"F": "30,000"}).result.points == 5


def test_a_fault_in_the_marker_loses_no_answer(room, ada, monkeypatch):
    def faulty(variant, answers, *arguments, real=scoring.mark, **options):
        return real(variant, answers, *arguments, **options) if "A" not in answers else 1 / 0

    monkeypatch.setattr(scoring, "mark", faulty)
    result = room.submit(ada, room.quiz(), RIGHT).result
    assert (_verdicts(result), _tries(result)) == (["unreadable", "right"], [0, 1])


def test_a_submission_takes_four_statements(room, site, ada):
    attempt = room.open(ada, room.quiz()).attempt_id
    with statements(site) as run:
        submissions.submit(site, ada.user, attempt, RIGHT)
    assert [sql.split()[0] for sql in run if not sql.startswith("BEGIN")] == [
        "SELECT",
        "SELECT",
        "UPDATE",
        "INSERT",
    ]


@pytest.mark.parametrize(("is_limited", "tries"), [(True, 1), (False, 3)])
def test_a_choice_cannot_be_won_by_elimination(room, is_limited, tries):
    student = room.add("Ada")
    quiz = room.quiz(questions=["trial.every-kind"], limit_choice_tries=is_limited)
    before = room.open(student, quiz).result
    assert [before.part(name).tries_left for name in ("larger", "loaded", "R_A")] == [tries, 3, 3]
    right = room.keys(student, quiz)["larger"]
    room.submit(student, quiz, {"larger": "At A" if right == "At C" else "At C"})
    receipt = room.submit(student, quiz, {"larger": right})
    assert receipt.out_of_tries == ("larger",) * is_limited
    assert receipt.result.part("larger").credit == (not is_limited)


def test_tries_at_a_choice_cannot_be_limited_once_students_have_started(room):
    quiz = room.quiz(limit_choice_tries=False)
    room.submit(room.add("Ada"), quiz, {"A": "600"})
    with pytest.raises(Refused, match="the tries cannot be fewer"):
        quizzes.save_quiz(room.site, room.instructor, quiz.id, replace(quiz.edited, limit_choice_tries=True))
