"""Overrides and regrades."""

from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Refused, quizzes
from grader.courses.core import audit
from grader.courses.grades import regrading, review, statistics
from grader.courses.paper import paper_entry, papers
from grader.courses.quizzes import extensions
from grader.courses.roster import administration
from grader.marking import Rules
from grader.quiz import Question, QuizError
from tests.grader.classroom import CARRIED, DUE, RIGHT, WRONG, ZONE, together

NEAR = {"A": "606", "F": ""}
DOUBLED = {"A": "600", "F": "60.0"}


@pytest.fixture
def ada(room):
    return room.add("Ada")


def _edit(room, quiz, **changes):
    return quizzes.save_quiz(
        room.site, room.instructor, quiz.id, replace(room.reread(quiz).edited, **changes)
    )


def _regrade(room, quiz):
    preview = regrading.preview_regrade(room.site, room.instructor, quiz.id)
    assert regrading.apply_regrade(room.site, room.instructor, quiz.id, preview.token) == preview
    assert not regrading.preview_regrade(room.site, room.instructor, quiz.id).has_effect
    return preview


def _moves(changes):
    return [(change.student.name, change.before, change.after) for change in changes]


def _history(room, action):
    return [
        event.detail for event in audit.history(room.site, room.instructor, room.course_id, action=action)
    ]


def test_a_question_is_dropped_by_giving_it_no_points(room, site, ada):
    quiz = room.quiz("homework", ["trial.bar", "square.1"])
    room.submit(ada, quiz, RIGHT)
    bar, square = quiz.edited.questions
    with pytest.raises(QuizError, match="at least one question must be worth"):
        _edit(room, quiz, questions=(replace(bar, points=0), replace(square, points=0)))
    _edit(room, quiz, questions=(replace(bar, points=0), square))
    regrade = _regrade(room, quiz)
    assert (regrade.out_of_before, regrade.out_of_after) == (20, 10)
    assert _moves(regrade.losses) == [("Ada", 10, 0)]
    assert statistics.quiz_statistics(site, room.instructor, quiz.id).distribution[0] == 1


def test_an_override_needs_a_reason_is_recorded_and_can_be_removed(room, site, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, WRONG)
    where = (site, room.instructor, quiz.question_ids[0], ada.member.id)
    for part, credit, reason in (
        ("A", 1, " "),
        ("A", 1.5, "Why"),
        ("A", float("nan"), "Why"),
        ("X", 1, "Why"),
    ):
        with pytest.raises(Refused):
            review.override(*where, part, credit, reason)
    review.override(*where, "A", 0.5, "Good method")
    result = room.submit(ada, quiz, {"F": "30.0"}).result
    assert (result.points, result.part("A").override.reason, room.grade(ada, quiz)) == (
        7.5,
        "Good method",
        7.5,
    )
    review.override(*where, "A", None, "Wrong student")
    assert room.grade(ada, quiz) == 5
    assert _history(room, "override") == ["Question 1 (a) 0% to 50%: Good method"]
    assert _history(room, "override removed") == ["Question 1 (a) 50% to 0%: Wrong student"]


def test_a_question_that_was_never_opened_can_be_overridden(room, site, ada):
    quiz = room.quiz("exam")
    review.override(site, room.instructor, quiz.question_ids[0], ada.member.id, None, 0.8, "Oral exam")
    assert room.grade(ada, quiz) == 8


def test_with_nothing_changed_a_regrade_has_no_effect(room, ada):
    quiz = room.quiz(questions=["trial.every-kind", "trial.bar"])
    room.open(ada, quiz)
    room.submit(ada, quiz, room.keys(ada, quiz))
    room.submit(ada, quiz, CARRIED, index=1)
    assert not _regrade(room, quiz).has_effect
    assert _history(room, "regrade") == []


def test_new_rules_and_points_wait_for_the_regrade(room, site, ada):
    bob, cy, quiz = room.add("Bob"), room.add("Cy"), room.quiz()
    room.submit(ada, quiz, NEAR)
    room.submit(bob, quiz, CARRIED)
    rules, questions = Rules("2%", carried_credit=0), (Question(("trial.bar",), points=20),)
    assert _edit(room, quiz, rules=rules, questions=questions).needs_regrade
    assert room.submit(cy, quiz, NEAR).result.points == 0
    review.override(site, room.instructor, quiz.question_ids[0], cy.member.id, "A", 0.2, "Copied")
    preview = regrading.preview_regrade(site, room.instructor, quiz.id)
    assert [room.grade(student, quiz) for student in (ada, bob, cy)] == [0, 5, 1]

    _regrade(room, quiz)
    # Cy's 1 of 10 becomes 2 of 20, which is no gain.
    assert (_moves(preview.gains), _moves(preview.losses)) == ([("Ada", 0, 10)], [("Bob", 5, 0)])
    assert [room.grade(student, quiz) for student in (ada, bob, cy)] == [10, 0, 2]
    assert not regrading.apply_regrade(site, room.instructor, quiz.id, preview.token).has_effect
    assert _history(room, "regrade") == ["1 gained and 1 lost."]
    [made] = room.work(ada, quiz).submissions
    assert (made.first_marks["A"].verdict, made.marks["A"].verdict) == ("wrong", "right")


def test_a_new_late_penalty_is_a_regrade(room, clock, ada):
    quiz = room.quiz(late_penalty=0.5)
    clock.set(DUE + timedelta(hours=1))
    room.submit(ada, quiz, RIGHT)
    _edit(room, quiz, late_penalty=0.1)
    assert _moves(_regrade(room, quiz).gains) == [("Ada", 5, 9)]


def test_an_answer_that_becomes_readable_counts_and_costs_no_try(room, site, ada):
    quiz = room.quiz(tries=1)
    room.submit(ada, quiz, {"F": "30,000"})
    room.submit(ada, quiz, {"F": "77.7"})
    administration.update_course(site, room.instructor, room.course_id, "Structures", ZONE, ",")
    assert _moves(_regrade(room, quiz).gains) == [("Ada", 0, 5)]
    assert room.open(ada, quiz).result.part("F").tries_used == 1


@pytest.mark.parametrize("kind", ["homework", "exam"])
def test_a_corrected_template_is_noticed_and_reaches_every_node(
    room, site, other_node, clock, own_templates, ada, kind
):
    bob, cy, quiz = room.add("Bob"), room.add("Cy"), room.quiz(kind)
    elsewhere = replace(room, site=other_node)
    room.submit(ada, quiz, DOUBLED)
    room.submit(bob, quiz, RIGHT)
    clock.advance(hours=2)
    elsewhere.open(cy, quiz)
    [paper] = papers.version_papers(site, room.instructor, quiz.id, 1)
    assert regrading.stale_templates(site, room.instructor, quiz.id) == []

    own_templates.edit("A * f", "2 * A * f")
    assert regrading.stale_templates(site, room.instructor, quiz.id) == ["trial.bar"]
    assert room.grade(bob, quiz) == 10
    done = _regrade(room, quiz)
    assert (_moves(done.gains), _moves(done.losses)) == ([("Ada", 5, 10)], [("Bob", 10, 5)])
    assert regrading.stale_templates(site, room.instructor, quiz.id) == []
    work = room.work(ada, quiz)
    assert (work.seen.part("F").value, work.variant.part("F").value) == (30, 60)

    elsewhere.submit(cy, quiz, DOUBLED)
    clock.advance(hours=2)
    assert room.grade(cy, quiz) == 10
    di = room.add("Di").member.id
    assert paper_entry.enter_paper(site, room.instructor, paper.code, [DOUBLED], di).points == 10


def test_a_new_weight_reaches_every_student(room, own_templates):
    quiz = room.quiz()
    for number in range(7):
        room.submit(room.add(f"S{number}"), quiz, {"A": "600"})
    own_templates.edit('"Force"', '"Force", weight=3')
    assert [change.after for change in _regrade(room, quiz).losses] == [2.5] * 7


@pytest.mark.parametrize(
    "old, new", [("trial.bar", "trial.gone"), ('"F", A', '"P", A'), ("f, kN", "f, kN / 0")]
)
def test_marks_stand_where_a_template_cannot_be_reworked(room, own_templates, ada, old, new):
    quiz = room.quiz()
    room.submit(ada, quiz, CARRIED)
    own_templates.edit(old, new)
    assert len(_regrade(room, quiz).problems) == 1
    assert room.grade(ada, quiz) == 5


def test_only_what_was_previewed_is_applied(room, site, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, NEAR)
    _edit(room, quiz, rules=Rules("2%"))
    token = regrading.preview_regrade(site, room.instructor, quiz.id).token
    _edit(room, quiz, rules=Rules("9%"))
    with pytest.raises(Refused, match="since the preview"):
        regrading.apply_regrade(site, room.instructor, quiz.id, token)


def test_work_that_arrives_while_the_plan_is_made_is_regraded_too(room, site, ada, monkeypatch):
    bob, quiz = room.add("Bob"), room.quiz()
    room.open(ada, quiz)
    _edit(room, quiz, rules=Rules("2%"))
    token = regrading.preview_regrade(site, room.instructor, quiz.id).token

    def overtaken(*arguments, real=regrading._planned):
        planned = real(*arguments)
        assert [room.submit(student, quiz, NEAR).result.points for student in (ada, bob)] == [0, 0]
        return planned

    monkeypatch.setattr(regrading, "_planned", overtaken)
    regrading.apply_regrade(site, room.instructor, quiz.id, token)
    assert [room.grade(student, quiz) for student in (ada, bob)] == [5, 5]


def test_submissions_racing_a_regrade_all_end_under_the_new_rule(room, site, other_node, ada):
    students, quiz = [room.add(f"S{number}") for number in range(5)], room.quiz()
    room.open(ada, quiz)
    _edit(room, quiz, rules=Rules("2%"))
    token, elsewhere = (
        regrading.preview_regrade(site, room.instructor, quiz.id).token,
        replace(room, site=other_node),
    )
    results = together(
        lambda: regrading.apply_regrade(site, room.instructor, quiz.id, token),
        *(lambda student=student: elsewhere.submit(student, quiz, NEAR) for student in students),
    )
    assert not [result for result in results if isinstance(result, Exception)]
    assert [room.grade(student, quiz) for student in students] == [5] * 5


def test_a_dropped_question_names_winners_and_losers_by_their_shares(room, ada):
    bob, cy, quiz = room.add("Bob"), room.add("Cy"), room.quiz(questions=["trial.bar", "trial.bar"])
    for student, right in ((ada, (0, 1)), (bob, (0,)), (cy, (1,))):
        for index in (0, 1):
            room.submit(student, quiz, RIGHT if index in right else WRONG, index)
    _edit(room, quiz, questions=(Question(("trial.bar",)), Question(("trial.bar",), points=0)))
    applied = _regrade(room, quiz)
    assert [(one.student.name, one.share_before, one.share_after) for one in applied.gains] == [
        ("Bob", 0.5, 1)
    ]
    assert _moves(applied.losses) == [("Cy", 10, 0)]
    assert _history(room, "regraded") == ["From 10 of 20 to 0 of 10.", "From 10 of 20 to 10 of 10."]


def test_scaling_the_points_makes_no_winner_by_rounding(room, site, ada):
    quiz = room.quiz()
    review.override(site, room.instructor, quiz.question_ids[0], ada.member.id, None, 1 / 3, "A third")
    _edit(room, quiz, questions=(Question(("trial.bar",), points=20),))
    applied = _regrade(room, quiz)
    assert (applied.gains, applied.losses, room.grade(ada, quiz)) == ((), (), 6.67)


@pytest.mark.parametrize("first_penalty", [0, 0.1])
def test_an_extension_granted_while_a_regrade_runs_is_not_missed(
    room, site, clock, ada, monkeypatch, first_penalty
):
    quiz = room.quiz(late_penalty=first_penalty)
    clock.set(DUE + timedelta(hours=1))
    room.submit(ada, quiz, RIGHT)
    _edit(room, quiz, late_penalty=0.5)
    token = regrading.preview_regrade(site, room.instructor, quiz.id).token

    def then_extend(*arguments, planned=regrading._planned):
        plan = planned(*arguments)
        extensions.extend(site, room.instructor, quiz.id, ada.member.id, days=1)
        return plan

    monkeypatch.setattr(regrading, "_planned", then_extend)
    regrading.apply_regrade(site, room.instructor, quiz.id, token)
    assert room.grade(ada, quiz) == 10
