"""A simple beam with a = 2 m, b = 4 m, P = 60 kN and w = 15 kN/m. By hand, R_A = 60 kN and M_B = 120 kN·m."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.marking import Rules, mark, shown_key
from grader.marking.comparison import compare
from problem_bank.authoring import generate, remake
from problem_bank.authoring.answer_text import SegmentText, diagram_boxes, diagram_text
from problem_bank.authoring.variant import Given
from problem_bank.units import kN, m, mm
from tests.samples import declared, every_kind

GIVENS = {"a": Given(2, "m"), "b": Given(4, "m"), "P": Given(60, "kN"), "w": Given(15, "kN/m")}
VARIANT = remake(every_kind, replace(generate(every_kind, 0), givens=GIVENS))


def last(**answers):
    """The mark for the last of these answers."""
    results = mark(VARIANT, answers, template=every_kind).parts
    return next(result for result in results if result.name == list(answers)[-1])


def test_the_keys_are_those_found_by_hand():
    assert VARIANT.part("V").answer == "60.0 straight 60.0 | 0 straight −60.0"
    assert VARIANT.part("M").answer == "0 straight 120.0 | 120.0 cup 0"  # sagging is drawn downwards
    assert VARIANT.part("section").answer == "W360x45"


@pytest.mark.parametrize(
    ("typed", "credit", "hint"),
    [
        ("0 straight 120 | 120 cup 0", 1, ""),
        ("0 Linear 120 kNm; ∪ 0", 1, ""),
        ("0 straight 120 | 120 cap 0", 5 / 6, "shape from B to C"),
        ("0 straight 120 | 120 to", 4 / 6, "just left of C"),
        ("0 straight 120 | 100 cup 0", 4 / 6, "just right of B"),
        ("0 straight 0 | 0 straight 0", 0, "just left of B"),
        ("0 straight -120 | cap 0", 0.5, "sign convention"),
    ],
)
def test_a_diagram_earns_credit_feature_by_feature(typed, credit, hint):
    result = last(M=typed)
    assert result.credit == pytest.approx(credit)
    assert hint in result.hint


@pytest.mark.parametrize(
    ("typed", "cause"), [("0 straight 120", "Give 2 segments"), ("0 cup 1,200 | cup 0", "just left of B")]
)
def test_an_unreadable_diagram_says_where(typed, cause):
    assert last(M=typed).verdict == "unreadable"
    assert cause in last(M=typed).hint


def test_after_an_error_the_moment_diagram_may_be_worked_from_either_end():
    shear = "50 straight 50 | -10 straight -70"  # its areas are 100 and −160
    for at_B, verdict in (("100", "carried"), ("160", "carried"), ("130", "wrong")):
        assert last(R_A="50", V=shear, M=f"0 straight {at_B} | cup 0").verdict == verdict


@pytest.mark.parametrize("tolerance", ["course", "2sf", "4sf", "6sf", "0.1%", "0.01%", "5%"])
def test_every_kind_of_shown_key_earns_full_marks_under_every_rule(tolerance):
    rules = Rules(tolerance, carried_credit=0, figures_penalty=0.25)
    for seed in range(10):
        variant = generate(every_kind, seed)
        keys = {part.name: shown_key(part, rules) for part in variant.parts}
        assert mark(variant, keys, rules, template=every_kind).score == 1, keys


def test_the_moment_diagram_is_carried_from_the_shear_diagram_and_that_from_the_reaction():
    shear = "50 straight 50 | -10 straight -70"
    assert last(R_A="50", V=shear).verdict == "carried"
    for end in ("-60", "0"):  # the area to the end, or the zero that the support must have
        result = last(V=shear, M=f"0 straight 100 | cup {end}")
        assert (result.verdict, result.hint) == ("carried", "This follows from your answer to (b).")
    assert last(V=shear, M="0 straight 90 | cup 0").credit == 0


def test_the_boxes_of_a_page_survive_the_text_form():
    boxes = [SegmentText("1,5", "cup", "-2 kN"), SegmentText("", "", "3"), SegmentText("", "", "")]
    assert diagram_boxes(diagram_text(boxes)) == boxes
    assert diagram_text([SegmentText(" ", "", "")]) == ""


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("60x - 60<x-2> - 7.5<x-2>^2", "right"),
        ("M(x) = 60.1x − 60⟨x−2⟩ − 15/2⟨x−2⟩²", "right"),
        ("60x - 60[x-2] - 7.5[x - 2]^2", "right"),
        ("60{x} - 60{x-2} - 7.5{x-2}^{2}", "right"),
        ("60[x - <x-2>] - 7.5<x-2>^2", "right"),
        ("60x - 60(x-2) - 7.5(x-2)^2", "wrong"),  # right only to one side of the bracket
        ("60x - 60<x-2.1> - 7.5<x-2>^2", "wrong"),
        ("60x - 60<x-2> - 7.5<x-2>^2 + 900<x-5.95>", "wrong"),
        ("60x - 60<x-a>", "unreadable"),
    ],
)
def test_a_formula_is_compared_on_both_sides_of_every_bracket(typed, verdict):
    assert last(M_x=typed).verdict == verdict


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("30x - 3x^3 + 0.717<x-2>^4 - 0.717<x-11>^4", "right"),
        ("30<x> - 3x^3 + 0.717(<x-2>^4 - <x-11>^4) + 50<x-12>^3", "right"),
        ("30x - 3x^3 + 0.717((x-2)^4 - <2-x>^4) - 0.717<x-11>^4", "right"),
        ("30x - 3x^3 + 0.717<x-2>^4", "wrong"),
        ("30x - 3x^3 + 0.717<x-2>^4 + 0.717<x-11>^4", "wrong"),
    ],
)
def test_a_bracket_near_the_end_counts_however_little_it_adds(typed, verdict):
    key = "30*x - 3*x^3 + 0.7167*<x-2>^4 - 0.7167*<x-11>^4"
    assert compare(key, typed, kind="formula", symbols=["x"]).verdict == verdict


def test_a_formula_is_carried_from_a_number():
    assert last(R_A="50", M_x="50x - 60<x-2> - 7.5<x-2>^2").verdict == "carried"


def test_a_number_is_carried_from_a_formula():
    @declared
    def tip(q):
        P, L = q.symbol("P"), q.symbol("L")
        moment = q.ask_formula("M", P * L / 4, "M", slips={"That is a cantilever.": P * L})
        q.ask("value", moment(P=q.given("P", 10, kN), L=q.given("L", 2000, mm)), kN * m, "M")

    variant = generate(tip, 0)
    first, second = mark(variant, {"M": "PL", "value": "20.0"}, template=tip).parts
    assert (first.hint, second.verdict) == ("That is a cantilever.", "carried")
    assert mark(variant, {"M": "0", "value": "0"}, template=tip).score == 0


def test_formulas_agree_to_half_a_percent():
    verdicts = [
        compare("P/3", typed, kind="formula", symbols=["P"]).verdict for typed in ("0.333P", "0.33P", "1/0")
    ]
    assert verdicts == ["right", "wrong", "wrong"]


def test_a_section_is_right_partial_or_told_what_fails():
    # S = 120e6 / 175 = 686e3, against 549e3, 691e3 and 1060e3.
    results = [last(section=name) for name in ("w360 × 45", "W410x60", "W310x39", "W1x1")]
    assert [(result.verdict, result.credit) for result in results] == [
        ("right", 1), ("partial", 0.5), ("wrong", 0), ("unreadable", 0),
    ]  # fmt: skip
    assert results[2].hint == "That section fails on bending."
    assert last(S="500e3", section="W310x39").verdict == "carried"


@pytest.mark.parametrize(
    ("typed", "credit"), [("A; C", 1), ("c and a", 1), ("A", 0.5), ("A, B", 0), ("A; B; C; Midspan", 0)]
)
def test_ticking_everything_earns_nothing(typed, credit):
    assert last(loaded=typed).credit == credit


def test_options_are_shuffled_by_seed():
    assert len({generate(every_kind, seed).part("loaded").options for seed in range(12)}) > 5


@given(st.text(max_size=60) | st.text("0123456789.-e|; <>x^()cupaABW", max_size=40))
def test_no_text_makes_marking_raise(text):
    result = mark(VARIANT, dict.fromkeys((part.name for part in VARIANT.parts), text), template=every_kind)
    assert 0 <= result.score <= 1
