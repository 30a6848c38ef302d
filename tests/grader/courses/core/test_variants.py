"""Issuing, what a student may see, and practice."""

from dataclasses import fields, is_dataclass, replace

import pytest

from grader.courses import Refused
from grader.courses.core.variants import VariantCache
from grader.courses.delivery import issuing, student_views, submissions
from grader.courses.grades import gradebook
from grader.marking import Rules
from grader.quiz import Question
from problem_bank.authoring import variant as model
from tests.grader.classroom import RIGHT, statements, together


def _everything_in(value):
    yield value
    if is_dataclass(value):
        inside = [getattr(value, field.name) for field in fields(value)]
    else:
        inside = (
            value.values() if isinstance(value, dict) else value if isinstance(value, tuple | list) else ()
        )
    for item in inside:
        yield from _everything_in(item)


def test_a_variant_follows_from_the_secret_the_student_the_question_and_the_attempt(room, site):
    quiz = room.quiz(questions=["trial.bar"] * 2)
    first, second = quiz.question_ids

    def seed(site=site, quiz=quiz, holder="student 1", question=first, number=1):
        return issuing.draw(site, quiz, holder, question, number, {}).seed

    assert seed() == seed(quiz=replace(quiz, question_ids=(second, first)))
    others = [
        seed(replace(site, secret="x")),
        seed(holder="student 2"),
        seed(question=second),
        seed(number=2),
    ]
    assert len({seed(), *others}) == 5


def test_pools_repeat_no_template_whatever_the_order_of_visits(room, site):
    quiz = room.quiz(questions=[Question(topic="square")] * 3)
    for number, order in enumerate([(2, 0, 1), (1, 2, 0), (0, 2, 1)] * 2):
        student = room.add(f"Student {number}")
        titles = {index: room.open(student, quiz, index).problem.title for index in order}
        holder = f"student {student.member.id}"
        assert titles == {
            i: issuing.draw(site, quiz, holder, quiz.question_ids[i], 1, {}).title for i in order
        }
        assert len(set(titles.values())) == 3


def test_two_first_visits_at_once_issue_one_variant(room, site, other_node):
    ada, quiz = room.add("Ada"), room.quiz()
    calls = [
        lambda n=node: student_views.open_question(n, ada.user, quiz.question_ids[0])
        for node in [site, other_node] * 3
    ]
    assert len({view.attempt_id for view in together(*calls)}) == 1


def test_an_issued_variant_outlives_its_template(room, other_node, own_templates):
    ada, bob, quiz = room.add("Ada"), room.add("Bob"), room.quiz()
    seen = room.open(ada, quiz).problem
    own_templates.edit("trial.bar", "trial.renamed")
    restarted = replace(room, site=other_node)
    assert restarted.open(ada, quiz).problem == seen
    assert restarted.submit(ada, quiz, RIGHT).result.points == 10
    with pytest.raises(Refused, match="could not be made"):
        restarted.open(bob, quiz)


def test_a_view_holds_no_key(room):
    ada, quiz = room.add("Ada"), room.quiz(questions=["trial.every-kind"], rules=Rules(require_unit=True))
    view, variant = room.open(ada, quiz), room.work(ada, quiz).variant
    held = list(_everything_in(view))
    secret_types = (
        model.Variant,
        model.PartBase,
        model.Slip,
        model.Candidate,
        model.Segment,
        model.PartHeading,
    )
    assert not [item for item in held if isinstance(item, secret_types)]
    number, formula = variant.part("R_A"), variant.part("M_x")
    for secret in (
        variant.seed,
        variant.template,
        number.value,
        *number.band,
        number.answer,
        formula.formula,
    ):
        assert secret not in held
    assert [part.kind for part in view.problem.parts] == [part.kind for part in variant.parts]
    assert view.problem.parts[0].unit is None


def test_practice_has_fresh_variants_and_solutions_and_no_grade(room, site):
    ada, quiz = room.add("Ada"), room.quiz("practice", tries=1)
    first = room.open(ada, quiz).attempt_id
    for text in ("71", "72", "600"):
        result = submissions.submit(site, ada.user, first, {"A": text}).result
    assert (result.points, result.part("A").tries_left) == (5, None)
    assert student_views.see_solution(site, ada.user, first).working
    assert not submissions.submit(site, ada.user, first, RIGHT).counted

    seed = room.work(ada, quiz).variant.seed
    views = together(*[lambda: student_views.another_variant(site, ada.user, first)] * 3)
    assert len({view.attempt_id for view in views} - {first}) == 1
    assert room.work(ada, quiz).variant.seed != seed
    room.submit(ada, quiz, RIGHT)
    [topic] = gradebook.progress(site, ada.user, room.course_id)
    assert (topic.title, topic.answered, topic.score) == ("Trial", 2, 0.75)
    assert gradebook.gradebook(site, room.instructor, room.course_id).quizzes == ()


def test_homework_has_no_second_variant(room, site):
    ada = room.add("Ada")
    with pytest.raises(Refused):
        student_views.another_variant(site, ada.user, room.open(ada, room.quiz()).attempt_id)


def test_the_cache_is_bounded(room, site):
    ada, quiz = room.add("Ada"), room.quiz(questions=["trial.bar"] * 3)
    for index in range(3):
        room.open(ada, quiz, index)
    with statements(site) as run, site.database.reading() as connection:
        roomy, tiny = VariantCache(), VariantCache(size=10)
        assert roomy.get(connection, 1, 0) is roomy.get(connection, 1, 0)
        assert tiny.get(connection, 1, 0) is not tiny.get(connection, 1, 0)
    assert sum("variants" in sql for sql in run) == 3
