import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from grader.marking import Rules, mark, shown_key, shown_range
from grader.marking.comparison import compare
from problem_bank.authoring import MAGNITUDE, axis, direction, generate, positive
from problem_bank.units import deg, kN, rad
from tests.samples import declared


def asking(value, unit=kN, **details):
    return generate(declared(lambda q: q.ask("x", value * unit, unit, "x", **details)), 0)


def marked(variant, typed, **rules):
    return mark(variant, {"x": typed}, Rules(**rules)).parts[0]


@pytest.mark.parametrize(
    ("rule", "inside", "outside"),
    [
        ("course", ["199", "201", "0.201 MN", "199000 N"], ["198.99", "201.01"]),
        ("3sf", ["199.5", "200.5", "0.2005 MN"], ["199.49", "200.51"]),
        ("4sf", ["199.95", "200.05"], ["199.94", "200.06"]),
        ("2%", ["196", "204", "204e3 N"], ["195.99", "204.01"]),
    ],
)
def test_edges_are_inclusive_on_both_sides_and_in_every_unit(rule, inside, outside):
    verdicts = [marked(asking(200), typed, tolerance=rule).verdict for typed in inside + outside]
    assert verdicts == ["right"] * len(inside) + ["wrong"] * len(outside)


@pytest.mark.parametrize("rule", ["", "0sf", "3", "0%", "100%", "-1%", "nan%", "three"])
def test_a_senseless_rule_is_refused(rule):
    with pytest.raises(ValueError, match="the tolerance must be"):
        Rules(tolerance=rule)


@given(
    st.floats(1e-9, 1e12),
    st.booleans(),
    st.sampled_from(["course", "1sf", "2sf", "3sf", "5sf", "0.01%", "50%"]),
)
@example(1.000000001, False, "course")
def test_the_shown_key_and_range_pass_and_zero_never_does(size, negative, rule):
    variant = asking(-size if negative else size, sign=positive("upwards"))
    part, rules = variant.parts[0], Rules(tolerance=rule)
    for typed in (shown_key(part, rules), *shown_range(part, rules).split(" to ")):
        assert marked(variant, typed, tolerance=rule).verdict == "right", typed
    assert marked(variant, shown_key(part, rules), tolerance=rule, figures_penalty=0.5).credit == 1
    assert marked(variant, "0", tolerance=rule).verdict == "wrong"


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("-0.437", "sign"), ("437", "power of ten"), ("-4.37", "sign. Check the units"), ("25.0", "degrees"),
     ("0.45", "Close"), ("0.874", "Two cables"), ("0.875", "Two cables")],
)  # fmt: skip
def test_hints_name_the_slip_and_never_the_key(typed, hint):
    result = marked(asking(0.437, rad, slips={"Two cables share it.": 0.874}), typed)
    assert (result.verdict, result.credit) == ("wrong", 0)
    assert hint in result.hint
    assert "437" not in result.hint


def test_a_magnitude_takes_either_sign():
    assert marked(asking(-12.5, sign=MAGNITUDE), "-12.50").verdict == "right"
    assert marked(asking(-12.5, sign=MAGNITUDE), "12.50").verdict == "right"


@pytest.mark.parametrize(
    ("key", "sign", "typed", "verdict"),
    [
        (-30, direction(), "330", "right"), (-30, direction(), f"{11 * math.pi / 6:.3f} rad", "right"),
        (-30, direction(), "150", "wrong"), (-30, axis(), "150", "right"), (-30, axis(), "60", "wrong"),
        (-3.24, axis(), "176.8", "right"), (-3.24, direction(), "357", "right"),
        (-0.3, direction(), "360", "wrong"),
    ],
)  # fmt: skip
def test_the_same_direction_is_the_same_answer(key, sign, typed, verdict):
    assert marked(asking(key, deg, sign=sign), typed).verdict == verdict


def test_figures_earn_a_note_and_a_penalty_only_if_one_is_set():
    variant = asking(250)
    assert [marked(variant, typed).hint for typed in ("250", "2.50e2", "0.250 MN", "500/2")] == [""] * 4
    assert (marked(variant, "250.00").verdict, marked(variant, "250.00").hint[:8]) == ("right", "Too many")
    assert marked(variant, "0.25 MN").hint.startswith("Too few")
    penalised = marked(variant, "250.00", figures_penalty=0.25)
    assert (penalised.verdict, penalised.credit) == ("partial", 0.75)
    assert marked(asking(250, figures_count=True), "250.0").credit == 0.5


def test_where_figures_count_the_marker_does_not_convert():
    verdicts = [marked(asking(250, figures_count=True), typed).verdict for typed in ("250 kN", "56.2 kip")]
    assert verdicts == ["right", "unreadable"]


def test_the_echo_warns_of_a_minus_sign_on_a_size():
    assert "never negative" in marked(asking(250), "-250").read_as
    assert "never negative" not in marked(asking(250, sign=positive("upwards")), "-250").read_as


def test_a_count_is_exact_under_every_rule():
    variant = generate(declared(lambda q: q.ask_count("x", 400, "Wires")), 0)
    verdicts = [marked(variant, typed, tolerance="2%").verdict for typed in ("400", "401", "399.5")]
    assert verdicts == ["right", "wrong", "unreadable"]


def test_unreadable_and_blank_answers_use_no_try():
    results = [
        marked(asking(5), typed, require_unit=True) for typed in ("5.00", " \u200b", "5.00 kN", "6.00 kN")
    ]
    assert [(result.verdict, result.uses_a_try) for result in results] == [
        ("unreadable", False), ("blank", False), ("right", True), ("wrong", True),
    ]  # fmt: skip


def test_compare_takes_a_key_of_float_noise_as_zero():
    assert [compare("1e-17 kN", typed).verdict for typed in ("0", "0.001")] == ["right", "wrong"]
