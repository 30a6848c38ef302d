"""A carried error is paid for once, however the answers are corrected afterwards."""

from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.courses import quizzes
from grader.courses.delivery import student_views
from grader.courses.grades import regrading, review
from grader.courses.records.best_tries import Try, best_tries
from grader.marking import Rules
from tests.grader.classroom import DUE

RIGHT = {"A": "600", "F": "30.0", "T": "60.0", "M": "240000"}
CARRIED = {"A": "50.0", "F": "2.50", "T": "5.00", "M": "20000"}
CORRECTED = {**CARRIED, "A": "600"}


@pytest.fixture
def ada(room):
    return room.add("Ada")


@pytest.fixture
def chain(room, ada):
    """Makes a homework, and gives a function that submits to it."""

    def make(**settings):
        def submit(answers):
            return room.submit(ada, submit.quiz, answers).result

        submit.quiz = room.quiz(questions=["trial.chain"], **settings)
        return submit

    return make


def _tries(result):
    return [part.tries_used for part in result.parts]


@pytest.mark.parametrize("correction", [CORRECTED, {"A": "600"}], ids=["whole form", "one part"])
def test_correcting_the_error_alone_leaves_the_score_where_it_was(room, ada, chain, correction):
    submit = chain()
    assert submit(CARRIED).points == 7.5
    result = submit(correction)
    assert result.points == room.grade(ada, submit.quiz) == 7.5
    assert [(part.is_waiting, part.is_outdated, part.is_update_free) for part in result.parts] == [
        (True, False, False), *[(False, True, True)] * 3,
    ]  # fmt: skip
    assert student_views.my_quiz(room.site, ada.user, submit.quiz.id).questions[0].outdated == 3


def test_the_updates_use_no_try_and_the_last_of_them_earns_the_mark(chain):
    submit, form = chain(tries=2), dict(CORRECTED)
    submit({"A": "50.0", "F": "9.99", "T": "9.99", "M": "9.99"})
    submit(CARRIED)
    submit(form)
    points = [submit(form := form | {name: RIGHT[name]}).points for name in "FTM"]
    assert (points, _tries(submit(form))) == ([7.5, 7.5, 10], [2, 2, 2, 2])


def test_all_may_be_corrected_at_once(chain):
    submit = chain()
    submit(CARRIED)
    result = submit(RIGHT)
    assert (result.points, _tries(result)) == (10, [2, 1, 1, 1])


def test_following_a_second_wrong_answer_through_is_free_too(chain):
    submit = chain()
    submit(CARRIED)
    result = submit({"A": "100", "F": "5.00", "T": "10.0", "M": "40000"})
    assert (result.points, _tries(result)) == (7.5, [2, 1, 1, 1])


def test_a_correction_gives_one_free_answer_and_no_endless_guesses(chain):
    submit = chain(tries=2)
    submit(CARRIED)
    for guess in ("111", "222", "333", RIGHT["M"]):
        submit(CORRECTED)
        result = submit({**RIGHT, "M": guess})
    assert (result.points, result.part("M").tries_used) == (7.5, 2)


def test_an_answer_past_the_last_try_frees_nothing(chain):
    submit = chain(tries=1)
    submit(CARRIED)
    assert submit(RIGHT).part("F").answer == CARRIED["F"]


def test_an_error_made_after_the_right_answer_is_paid_for_too(chain):
    submit = chain()
    assert [submit(answers).points for answers in ({"A": "600"}, CARRIED, RIGHT)] == [2.5, 7.5, 10]


def test_marks_carried_in_time_are_not_made_late_by_their_update(clock, chain):
    submit = chain(late_penalty=0.4)
    submit(CARRIED)
    clock.set(DUE + timedelta(hours=1))
    assert submit(RIGHT).points == 7.5 + 2.5 * 0.6


def test_a_correction_counts_alone_if_it_is_worth_more_than_what_was_carried(chain):
    submit = chain(rules=Rules(carried_credit=0.2))
    assert [submit(answers).points for answers in (CARRIED, CORRECTED)] == [1.5, 2.5]


def test_parts_that_staff_have_marked_hold_no_correction_back(room, ada, chain):
    submit = chain()
    submit(CARRIED)
    submit(CORRECTED)
    for part in "FTM":
        review.override(
            room.site, room.instructor, submit.quiz.question_ids[0], ada.member.id, part, 1, "Seen"
        )
    assert room.grade(ada, submit.quiz) == 10


def test_a_regrade_keeps_the_rule_and_the_free_tries(room, site, ada, chain):
    submit = chain()
    submit(CARRIED)
    submit({**CORRECTED, "F": "30.0"})
    quizzes.save_quiz(site, room.instructor, submit.quiz.id, replace(submit.quiz.edited, rules=Rules("2%")))
    token = regrading.preview_regrade(site, room.instructor, submit.quiz.id).token
    regrading.apply_regrade(site, room.instructor, submit.quiz.id, token)
    result = room.open(ada, submit.quiz).result
    assert (result.points, _tries(result)) == (7.5, [2, 1, 1, 1])


def test_two_separate_errors_are_settled_apart():
    def on(error):
        return Try(1.0, errors=frozenset({(error, 0.0)}))

    tries = {"a": [Try(0), Try(1)], "b": [on("a")], "c": [Try(0), Try(1)], "d": [on("c")]}
    counted = best_tries(tries, {"a": 3, "b": 1, "c": 1, "d": 3})
    assert {name: one.credit for name, one in counted.items()} == {"a": 1, "b": 0, "c": 0, "d": 1}


@st.composite
def _any_try(draw):
    part = draw(st.integers(0, 3))
    errors = draw(st.dictionaries(st.integers(0, 3), st.sampled_from([0, 0.5]), max_size=2))
    earlier = frozenset((str(source), credit) for source, credit in errors.items() if source < part)
    return str(part), Try(draw(st.sampled_from([0, 0.5, 1])), draw(st.sampled_from([0, 0.25])), earlier)


@given(st.lists(_any_try(), max_size=12), st.lists(st.integers(1, 3), min_size=4, max_size=4))
def test_no_try_lowers_the_total_and_full_marks_need_every_part_right_by_itself(made, worth):
    weights = dict(zip("0123", worth, strict=True))
    tries, total = {name: [] for name in weights}, 0
    for name, new in made:
        tries[name].append(new)
        before, total = total, sum(weights[n] * one.credit for n, one in best_tries(tries, weights).items())
        assert total >= before
    is_all_right = all(any(one.credit == 1 and not one.errors for one in own) for own in tries.values())
    assert total < sum(worth) or is_all_right
