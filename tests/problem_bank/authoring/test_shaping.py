import random

import pytest

from problem_bank.authoring import (
    Narrowing,
    Shape,
    TemplateError,
    from_json,
    generate,
    remake,
    steps,
    to_json,
)
from problem_bank.authoring.shaping import apportioned
from problem_bank.authoring.storage import without_solution
from problem_bank.authoring.variant import Paragraph, PartHeading
from problem_bank.units import MPa, kN, m, mm
from tests.samples import declared


@declared
def hanger(q):
    kind = q.pick("kind", {"Rod": steps(100, 400, 10), "Cable": steps(800, 900, 10)}, keep=True)
    A, P, L = q.given("A", kind, mm**2), q.given("P", steps(10, 50), kN), q.given("L", [2, 3, 4], m)
    q.say(f"A hanger of {A} and {L} carries {P}. {q.aid('Stress is force over area.')} It is steel.")
    q.say(q.aid("Work in newtons."))
    stress = q.ask(f"sigma_{int(L / m)}", P / A, MPa, "Stress", role="stress")
    q.ask("V", A * L, mm**3, "Volume")
    q.ask("Delta", stress * L / (200e3 * MPa), mm, "Stretch", weight=2)


def shaped(seed=0, template=hanger, **shape):
    return generate(template, seed, shape=Shape(**shape))


def test_the_exam_form_has_the_same_numbers_with_no_aids_title_or_scaffolding():
    guided, exam = shaped(), shaped(form="exam")
    assert (exam.givens, exam.unfolded().parts) == (guided.givens, guided.parts)
    assert (exam.title, [part.name for part in exam.parts]) == ("", ["V", "Delta", "working"])
    assert [block.text for block in exam.statement] == [
        guided.statement[0].text.replace("Stress is force over area. ", "")
    ]
    assert [(step.part.role, step.leads_to) for step in exam.working.steps] == [("stress", ("Delta",))]
    assert [block.part for block in exam.solution if isinstance(block, PartHeading)] == ["V", "Delta"]


def test_a_template_may_name_its_goals():
    @declared
    def named(q):
        hanger.body(q)
        q.goals("stress", "Delta")

    assert [part.role_or_name for part in shaped(template=named, form="exam").parts] == ["stress", "Delta"]


def test_an_instructor_sets_the_words_the_parts_and_their_points():
    variant = shaped(
        title="Lamp", intro="One.\n\nTwo.", parts=("stress", "Delta"), weights=(("stress", 5),), points=10
    )
    assert (variant.title, variant.statement[:2]) == ("Lamp", (Paragraph("One."), Paragraph("Two.")))
    assert [(part.role_or_name, part.weight) for part in variant.parts] == [("stress", 7), ("Delta", 3)]
    with pytest.raises(TemplateError, match="none of the parts strain"):
        shaped(parts=("strain",))


def test_a_part_whose_prompt_alone_states_a_given_is_asked_if_that_is_needed():
    @declared
    def factored(q):
        P, n, k = q.given("P", 70, kN), q.given("n", 2.5), q.given("k", 1.75)
        q.say(f"It breaks at {P}.")
        allowed = q.ask("allowed", P / n, kN, f"Load with a factor of {n}")
        q.ask("aside", P * k, kN, f"{k} times the load")
        q.ask("half", allowed / 2, kN, "Half the allowed load")

    for form in ("guided", "exam"):
        assert [part.name for part in shaped(template=factored, form=form, parts=("half",)).parts] == [
            "allowed",
            "half",
        ]


def test_draws_are_narrowed_even_against_a_pick_that_is_kept():
    givens = (Narrowing("A", low=850), Narrowing("L", (2, 4)))
    drawn = [shaped(seed, givens=givens).givens for seed in range(30)]
    assert {one["kind"].value for one in drawn} == {"Cable"}
    assert {one["L"].value for one in drawn} == {2, 4}
    assert min(one["A"].value for one in drawn) == 850
    assert shaped(givens=(Narrowing("kind", ("rod",)),)).givens["kind"].value == "Rod"
    with pytest.raises(TemplateError, match="no value to draw for L"):
        shaped(givens=(Narrowing("L", (5,)),))


def test_a_shape_is_stored_and_survives_a_regrade():
    variant = shaped(form="exam", title="Lamp", givens=(Narrowing("L", (3,)),), points=6)
    assert from_json(to_json(variant)) == variant == remake(hanger, variant)
    assert from_json(without_solution(to_json(variant))).shape == variant.shape


def test_points_come_in_halves_where_they_can_and_always_add_up():
    draw = random.Random(1)
    for _ in range(500):
        weights = [draw.choice([0.5, 1, 1, 1.5, 2]) for _ in range(draw.randint(1, 8))]
        total = draw.choice([1, 2.5, 5, 7.25, 10, 3.33, 20])
        points = apportioned(total, weights)
        assert sum(points) == pytest.approx(total)
        assert all(
            own > 0 and abs(own - total * w / sum(weights)) < 0.5
            for own, w in zip(points, weights, strict=True)
        )
        if total in (10, 20):
            assert all(2 * own == round(2 * own) for own in points)
