import pytest

from grader.courses import quizzes
from grader.quiz import Question
from grader.quiz.shape_checks import allowed
from grader.web.staff.quiz_shaping import read_narrowing
from problem_bank.authoring import Narrowing
from tests.grader.web.client import forms, words


@pytest.fixture
def staff(room, app):
    return app.test_client().signed_in("instructor")


def page_of(staff, quiz):
    return staff.get(f"/questions/{quiz.question_ids[0]}/shape")


def ticks(page):
    return forms(page)[-1].fields.getlist("part")


def test_usual_ticks_follow_the_form_and_a_preview_saves_nothing(room, staff):
    quiz = room.quiz(questions=["trial.chain"], half_points=True)
    page = page_of(staff, quiz)
    assert ticks(page) == ["A", "F", "T", "M"]
    page = staff.submit(page, {"question_form": "exam", "do": "preview", "title": "<b>Pin</b>"})
    assert (ticks(page), "2.5 in working" in words(page), "<b>Pin" in page.text) == (["M"], True, False)
    assert room.reread(quiz).edited == quiz.edited
    assert staff.submit(page, {"do": "save", "title": "", "weight.M": "2"}).status_code == 303
    assert room.reread(quiz).edited.questions == (
        Question(("trial.chain",), form="exam", weights=(("M", 2),)),
    )


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"given.L": "50"}, "L is never 50. It can be 100 to 999 mm"),
        ({"given.L": "100,5"}, "write a decimal with a point"),
        ({"given.L": "long"}, "type values such as"),
        ({"weight.A": "0"}, "weight of A must be a number from 0.01"),
        ({"part": []}, "Tick at least one part"),
        ({"title": r"$\frac{$"}, "does not typeset"),
        ({"question_form": "other"}, "Form must be guided or exam"),
        ({"revision": "0"}, "changed while you were editing"),
    ],
)
def test_a_refusal_names_its_cause_and_loses_nothing(room, staff, change, cause):
    quiz = room.quiz()
    page = staff.submit(page_of(staff, quiz), {"do": "save", "intro": "Mine", "part": ["F"], **change})
    assert (page.status_code, forms(page)[-1].fields["intro"]) == (400, "Mine")
    assert cause in words(page)
    assert ticks(page) == change.get("part", ["F"])
    assert room.reread(quiz).edited == quiz.edited


def test_too_few_variants_must_be_confirmed(room, staff):
    room.add("Ada"), room.add("Bob")
    quiz = room.quiz()
    page = staff.submit(page_of(staff, quiz), {"do": "save", "given.L": "500 mm"})
    assert not room.reread(quiz).edited.questions[0].givens
    listing = staff.submit(page, {"do": "save", "accept_few": "on"}, follow_redirects=True)
    assert "Shaped L: 500 Few variants These draws leave one variant" in words(listing)


def test_once_started_the_page_keeps_what_is_fixed(room, staff):
    shaped = Question(("trial.bar",), form="exam", parts=("F",), weights=(("F", 1 / 3), ("A", 2)))
    quiz = room.quiz(questions=[shaped])
    room.open(room.add("Ada"), quiz)
    assert staff.submit(page_of(staff, quiz), {"do": "save"}).status_code == 303
    assert room.reread(quiz).edited.questions == (shaped,)


def test_a_quiz_made_here_takes_the_exam_form_with_its_kind(room, site, staff):
    staff.send(f"/courses/{room.course_id}/bank", {"quiz": "new", "template": "trial.bar"})
    [listing] = quizzes.list_quizzes(site, room.instructor, room.course_id)
    old = room.quiz(publish=False)
    for quiz, form, points in ((listing.quiz, "exam", 10), (old, "guided", 0)):
        assert staff.submit(staff.get(f"/quizzes/{quiz.id}/settings"), {"kind": "exam"}).status_code == 303
        saved = room.reread(quiz).in_force
        assert (saved.shape_of(saved.questions[0]).form, saved.shape_of(saved.questions[0]).points) == (
            form,
            points,
        )


def test_the_bank_shows_the_exam_form_and_marks_its_working(room, staff):
    address = f"/courses/{room.course_id}/bank/trial.bar?form=exam"
    assert forms(staff.get(address))[-1].names >= {"answer.F", "answer.working"}
    assert "Score: 50" in words(staff.send(address, {"answer.working": "A = 600 mm^2"}))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("3, 4.5", Narrowing("a", (3, 4.5))),
        ("3 -4", Narrowing("a", (3, -4))),
        ("3-4", Narrowing("a", (), 3, 4)),
        ("-4 to -3", Narrowing("a", (), -4, -3)),
        ("from 0", Narrowing("a", low=0)),
        ("up to 1e-5", Narrowing("a", high=1e-5)),
    ],
)
def test_a_narrowing_reads_as_it_is_typed_and_shown(typed, meant):
    assert read_narrowing("a", typed) == meant == read_narrowing("a", allowed(meant))
