"""A 4 m span under 30 kN/m. Each part follows from the last: 60 kN, 60 kN·m, 120 MPa and 17."""

import pytest

from grader.marking import Rules, mark
from problem_bank.algebra import sqrt
from problem_bank.authoring import AXIAL, TemplateError, generate
from problem_bank.units import MPa, kN, m, mm, one
from tests.samples import declared


def beam(lever=4):
    def chain(q):
        w, L, S = q.given("w", 30, kN / m), q.given("L", 4, m), q.given("S", 500e3, mm**3)
        R = q.ask("R", w * L / 2, kN, "R", slips={"That is the load on a metre.": w * m / 40})
        M = q.ask("M", R * L / lever, kN * m, "M")
        stress = q.ask("sigma", M / S, MPa, "Stress")
        q.ask("root", sqrt(409 - stress), one, "Root")

    return declared(chain)


TEMPLATE = beam()
VARIANT = generate(TEMPLATE, 0)


def marks(*typed, template=TEMPLATE, earlier=(), **rules):
    def named(texts):
        return dict(zip(("R", "M", "sigma", "root"), texts, strict=False))

    result = mark(VARIANT, named(typed), Rules(**rules), earlier=list(map(named, earlier)), template=template)
    return result.parts[: len(typed)]


def verdicts(*typed, **details):
    return " ".join(result.verdict for result in marks(*typed, **details))


def test_one_error_costs_one_part_and_the_feedback_names_it():
    results = marks("120.0", "120.0", "240", "13.00")
    assert [(result.verdict, result.credit) for result in results] == [("wrong", 0), *[("carried", 1)] * 3]
    assert [result.hint for result in results[1:]] == [
        f"This follows from your answer to ({x})." for x in "abc"
    ]


def test_an_error_carries_through_a_part_left_blank_or_unreadable():
    assert verdicts("120", "", "240") == "wrong blank carried"
    assert verdicts("120", "lots", "240") == "wrong unreadable carried"


def test_the_better_result_stands_and_a_second_error_is_still_wrong():
    assert verdicts("120", "60", "120") == "wrong right right"
    assert verdicts("120", "90", "180") == "wrong wrong carried"


def test_a_mistyped_answer_that_was_never_used_does_not_block_credit():
    assert verdicts("120", "210", "240") == "wrong wrong carried"


@pytest.mark.parametrize("first", ["6", "600", "-60", "60000", "0.06", "0.75"])
def test_believable_slips_carry(first):
    assert verdicts(first, first) == "wrong carried"


@pytest.mark.parametrize("first", ["0", "1", "5.9", "610", "1e6", "-30", "6e20"])
def test_trivial_or_wild_first_answers_do_not(first):
    assert verdicts(first, first) == "wrong wrong"


def test_a_slip_on_top_of_a_power_of_ten_still_carries():
    assert verdicts("60000", "120000", "240000") == "wrong wrong carried"


def test_earlier_answers_that_cancel_earn_nothing():
    @declared
    def difference(q):
        left, right = q.ask("a", 50 * kN, kN, "a"), q.ask("b", 20 * kN, kN, "b")
        q.ask("c", left - right, kN, "c", sign=AXIAL)

    variant = generate(difference, 0)
    assert mark(variant, {"a": "30", "b": "30", "c": "0"}, template=difference).score == 0
    last = mark(variant, {"a": "30", "b": "40", "c": "-10.00"}, template=difference).parts[2]
    assert (last.verdict, last.hint) == ("carried", "This follows from your answer to (a) and (b).")


def test_a_carried_key_has_its_own_rounding_reach():
    @declared
    def cancelling(q):
        a = q.ask("a", 900 * kN, kN, "a")
        q.ask("c", q.step("b", a * 1.0, kN) - 400 * kN, kN, "c")

    variant = generate(cancelling, 0)
    # From 450 the key is 50, which a and b can each move by 0.5.
    results = [
        mark(variant, {"a": "450", "c": c}, template=cancelling).parts[1].verdict for c in ("51", "51.2")
    ]
    assert results == ["carried", "wrong"]


def test_a_replay_that_fails_gives_no_credit_and_no_error():
    assert verdicts("240", "240", "480", "8.43") == "wrong carried carried wrong"


def test_errors_carry_from_an_earlier_submission():
    assert verdicts("", "120", earlier=[("120",)]) == "blank carried"
    assert verdicts("60", "120", earlier=[("120",)]) == "right carried"
    assert verdicts("60", "120") == "right wrong"


def test_the_instructor_sets_what_carried_work_earns():
    assert [(r.verdict, r.credit) for r in marks("120", "120", carried_credit=0.5)][1] == ("carried", 0.5)
    assert verdicts("120", "120", carried_credit=0) == "wrong wrong"


def test_the_stored_key_stands_when_the_template_has_changed_or_gone():
    for template in (beam(lever=2), None):
        assert verdicts("60", "60", template=template) == "right right"
        assert verdicts("60", "120", template=template) == "right wrong"


@declared
def two_reactions(q):
    """60 kN at a third of the span: 40 kN at A and 20 kN at B."""
    P = q.given("P", 60, kN)
    R_A = q.ask("R_A", 2 * P / 3, kN, "A")
    R_B = q.ask("R_B", P / 3, kN, "B", routes=[P - R_A, R_A / 2])
    q.ask("twice", 2 * R_B, kN, "Twice that")


@pytest.mark.parametrize(
    ("R_A", "R_B", "verdict"),
    [("45", "20", "right"), ("45", "15.00", "carried"), ("45", "22.5", "carried"), ("45", "15.2", "wrong"),
     ("45", "18", "wrong"), ("40", "15", "wrong"), ("", "15", "wrong"), ("60", "0", "wrong")],
)  # fmt: skip
def test_an_error_carries_along_each_route_that_the_template_names(R_A, R_B, verdict):
    results = mark(generate(two_reactions, 0), {"R_A": R_A, "R_B": R_B}, template=two_reactions).parts
    assert results[1].verdict == verdict
    assert (results[1].hint == "This follows from your answer to (a).") == (verdict == "carried")


def test_a_value_that_only_another_route_makes_believable_is_carried_on():
    typed = {"R_A": "58.5", "R_B": "1.5", "twice": "3"}
    results = mark(generate(two_reactions, 0), typed, template=two_reactions).parts
    assert [result.verdict for result in results] == ["wrong", "carried", "carried"]


def test_a_route_must_give_the_key():
    with pytest.raises(TemplateError, match="gives x = 5, but another route gives 6"):
        generate(declared(lambda q: q.ask("x", 5 * kN, kN, "x", routes=[6 * kN])), 0)


def test_a_count_is_judged_exactly_on_another_route_too():
    @declared
    def counts(q):
        bolts = q.ask_count("bolts", 1000, "Bolts")
        q.ask_count("nuts", 2000, "Nuts", routes=[2 * bolts])

    for nuts, verdict in (("2400", "carried"), ("2401", "wrong")):
        results = mark(generate(counts, 0), {"bolts": "1200", "nuts": nuts}, template=counts).parts
        assert results[1].verdict == verdict
