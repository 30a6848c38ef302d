from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Refused, Schedule, quizzes
from grader.courses.delivery import student_views
from grader.courses.delivery.issuing_ahead import issue_ahead
from grader.courses.grades import regrading
from grader.courses.paper import papers
from grader.quiz import Question
from problem_bank.authoring import Narrowing
from tests.grader.classroom import DUE, START

SHORT = (Narrowing("L", (100, 101)),)


def reshape(room, quiz, **changes):
    edited = room.reread(quiz).edited
    questions = (replace(edited.questions[0], **changes), *edited.questions[1:])
    return quizzes.save_quiz(room.site, room.instructor, quiz.id, replace(edited, questions=questions))


def regrade(room, quiz):
    token = regrading.preview_regrade(room.site, room.instructor, quiz.id).token
    return regrading.apply_regrade(room.site, room.instructor, quiz.id, token)


def weights(variant):
    return [part.weight for part in variant.parts]


def test_a_new_shape_reaches_variants_that_were_drawn_ahead(room, site, clock):
    ada, opens = room.add("Ada"), START + timedelta(minutes=10)
    before = room.quiz("exam", ("trial.bar", "square.1"), Schedule(opens, DUE), half_points=True)
    assert sum(issue_ahead(site)) == 2
    exam = reshape(room, before, form="exam", title="Hanger", givens=SHORT, points=7)
    assert exam.question_ids[1] == before.question_ids[1]
    clock.set(opens)
    assert [part.name for part in room.open(ada, exam).problem.parts] == ["F", "working"]
    variant = room.work(ada, exam).variant
    assert (variant.title, variant.givens["L"].value in (100, 101), weights(variant)) == (
        "Hanger",
        True,
        [3.5, 3.5],
    )


@pytest.mark.parametrize("change", [{"form": "exam"}, {"parts": ("F",)}, {"givens": SHORT}])
def test_what_was_asked_is_fixed_by_a_start_or_by_papers(room, site, change):
    started, printed = room.quiz(), room.quiz()
    room.open(room.add("Ada"), started)
    list(papers.version_papers(site, room.instructor, printed.id, 1))
    with pytest.raises(Refused, match="Students have started"):
        reshape(room, started, **change)
    with pytest.raises(Refused, match="Papers were printed"):
        reshape(room, printed, **change)


def test_the_quiz_s_own_form_is_fixed_too(room, site):
    quiz = room.quiz()
    room.open(room.add("Ada"), quiz)
    with pytest.raises(Refused, match="form, parts and draws are fixed"):
        quizzes.save_quiz(site, room.instructor, quiz.id, replace(quiz.edited, form="exam"))


@pytest.mark.parametrize(
    ("form", "answers"), [("guided", {"A": "600"}), ("exam", {"working": "A = 600 mm^2"})]
)
def test_weights_points_and_words_wait_for_a_regrade(room, form, answers):
    ada, bob, quiz = room.add("Ada"), room.add("Bob"), room.quiz(form=form, half_points=True)
    room.submit(ada, quiz, answers)
    assert reshape(room, quiz, weights=(("A", 2),), points=8, title="Hanger").needs_regrade
    assert room.open(bob, quiz).problem.title != "Hanger"
    assert (room.grade(ada, quiz), weights(room.work(bob, quiz).variant)) == (5, [5, 5])
    assert regrade(room, quiz).reworked == ()
    assert (room.grade(ada, quiz), room.open(bob, quiz).problem.title) == (5.5, "Hanger")  # 2/3 of 8 is 5.33
    assert not regrade(room, quiz).has_effect


def test_a_corrected_step_reaches_the_working(room, own_templates):
    own_templates.edit('q.ask("A", b * h, mm**2, "Area", slips', 'q.ask("A", 3 * b * h, mm**2, "Area", slips')
    ada, quiz = room.add("Ada"), room.quiz(form="exam")
    room.submit(ada, quiz, {"working": "A = 600 mm^2"})
    assert room.grade(ada, quiz) == 0
    own_templates.edit("3 * b * h", "b * h")
    assert regrade(room, quiz).reworked == ("trial.bar",)
    assert room.grade(ada, quiz) == 5


def test_printed_points_stand_until_a_regrade(room, site):
    quiz = room.quiz(half_points=True)
    [paper] = papers.version_papers(site, room.instructor, quiz.id, 1)
    with pytest.raises(Refused, match="Papers were printed"):
        reshape(room, quiz, intro="Not on the paper.")
    assert reshape(room, quiz, points=3).in_force.points == 10
    regrade(room, quiz)
    assert weights(papers.find_paper(site, room.instructor, paper.code).variants[0]) == [1.5, 1.5]


def test_practice_takes_a_new_shape_with_the_next_variant(room, site):
    ada, quiz = room.add("Ada"), room.quiz("practice")
    first = room.open(ada, quiz)
    assert reshape(room, quiz, parts=("F",)).question_ids == quiz.question_ids
    student_views.another_variant(site, ada.user, first.attempt_id)
    assert [part.name for part in room.open(ada, quiz).problem.parts] == ["F"]


def test_a_copy_keeps_its_shapes(room, site):
    shaped = Question(("trial.bar",), None, 4, "exam", "T", "I", ("F",), (("A", 3),), SHORT)
    quiz = room.quiz(questions=[shaped], form=None, half_points=True)
    copy = quizzes.copy_quiz(site, room.instructor, quiz.id, room.course_id).edited
    assert (copy.questions, copy.form, copy.half_points) == ((shaped,), None, True)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"intro": r"Take $\sigmaa$."}, r"in its intro, .*sigmaa is not a known"),
        ({"title": "$" + "{" * 7 + "x" + "}" * 7 + "$"}, "nested more than 6"),
        ({"parts": ("G",)}, "role 'G'"),
    ],
)
def test_a_bad_shape_is_not_saved(room, change, cause):
    with pytest.raises(Refused, match=f"Question 1: .*{cause}"):
        reshape(room, room.quiz(), **change)


def test_a_template_that_outgrows_its_narrowing_still_opens(room, own_templates, caplog):
    quiz = room.quiz(questions=[Question(("trial.bar",), givens=SHORT, title="Hanger")])
    own_templates.edit("steps(100, 999), mm)", "steps(500, 999), mm)")
    assert room.open(room.add("Ada"), quiz).problem.title == "Hanger"
    assert "trial.bar no longer suits" in caplog.text
