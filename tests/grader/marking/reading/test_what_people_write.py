"""Notes, LaTeX, strains, units after formulas, and readings that are in doubt."""

import random
from dataclasses import replace

import pytest

from grader.marking import Rules, mark
from grader.marking.comparison import compare
from grader.marking.reading import Unreadable, read_number
from problem_bank.authoring import generate, registry
from problem_bank.units import degC, kN, m, microstrain, one, percent, rad, unit_named
from tests.samples import declared


def formula(key, typed, symbols):
    return compare(key, typed, kind="formula", symbols=list(symbols))


@pytest.mark.parametrize(
    "typed",
    [
        "12.5 kN (3 s.f.)", "12.5 (to 3 sig figs)", "12.5 kN to 3 sig. figs.", "12.5 3sf", "12.5 (3 S.F.) kN",
        "12.5 kN [three significant figures]", "12.5 kN, correct to 1 d.p.", "12.5 (kN, 3 s.f.)",
        "12.5kN(ans)", "12.5 kN approx.", "12500 N (rounded, 3sf) ✓", "Ans 12.5", "R = approx 12.5 kN",
        r"\(12.5~\text{kN}\)", r"\boxed{12.5\ \mathrm{kN}}", r"$\displaystyle 1.25\times10^{4}\hspace{2pt}N$",
    ],
)  # fmt: skip
def test_notes_and_typesetting_leave_the_value_and_its_figures(typed):
    reading = read_number(typed, kN)
    assert (reading.value, reading.figures[0]) == (12500, 3)


@pytest.mark.parametrize(
    "typed",
    ["12.53sf", "12 approx 500 kN", "12 (3sf) 500 kN", "12.5 (not exact)", "12.5 (answer in N)", "ans"],
)
def test_a_note_never_hides_or_joins_anything(typed):
    with pytest.raises(Unreadable):
        read_number(typed, kN)


def test_no_units_is_taken_only_where_it_is_true():
    assert read_number("2.35 (dimensionless)", one).value == 2.35
    for unit in (kN, percent):
        with pytest.raises(Unreadable, match="does have a unit"):
            read_number("2.35 (no units)", unit)


def test_plain_degrees_are_on_the_scale_that_is_asked_for():
    assert read_number("18 degrees", degC).value == 18
    assert read_number("18°", unit_named("°F")).value == pytest.approx(10)
    assert read_number("12e-6 per degree", degC**-1).value == pytest.approx(12e-6)
    with pytest.raises(Unreadable, match="which degrees"):
        read_number("18 degrees", degC, require_unit=True)


def test_a_bare_strain_is_echoed_in_microstrain():
    assert compare("966 µε", "966x10^-6").read_as.replace("\xa0", " ") == "966 × 10⁻⁶ = 966 µε"
    verdicts = [compare("966 µε", typed).verdict for typed in ("0.000966", "966e-3", "966e-6 µε", "-966e-6")]
    assert verdicts == ["right", "wrong", "wrong", "wrong"]


def test_a_strain_is_right_in_its_unit_and_at_no_other_power_of_ten_but_the_ratio():
    draw = random.Random(15)
    for power in (-6, -4, -2, 0, 1, 2, 3, 4):
        digits = f"{draw.uniform(2, 9):.2f}"
        for unit in ("µε", "mm/m"):
            key = f"{digits}e{power} {unit}"
            right = {n for n in range(-14, 8) if compare(key, f"{digits}e{n}").verdict == "right"}
            assert right == ({power, power - 6} if unit == "µε" and power >= 0 else {power}), key


def test_a_tiny_number_of_millimetres_per_metre_is_asked_about():
    marks = [compare(key, "924e-6") for key in ("0.924 mm/m", "1.5 mm/m")]
    assert marks[0] == marks[1]
    assert "add mm/mm or mm/m" in marks[0].hint


@declared
def strains(q):
    q.ask("gamma", 1251e-6, microstrain, "Change in the right angle")
    q.ask("gamma_r", 1251e-6, rad, "Shear strain")
    q.ask("epsilon", 1251e-6, microstrain, "Strain")
    q.ask("gamma_f", 1251e-6, one, "Load factor")


@pytest.mark.parametrize("typed", ["0.001251 rad", "1.251 mrad", "1251 µrad", "1251e-6 radians"])
def test_only_a_shear_strain_may_be_an_angle(typed):
    variant = generate(strains, 0)
    marks = mark(variant, {part.name: typed for part in variant.parts}, template=strains).parts
    assert [result.verdict for result in marks] == ["right", "right", "unreadable", "unreadable"]


def test_a_shear_strain_in_radians_may_be_a_ratio():
    assert mark(generate(strains, 0), {"gamma_r": "1251 µε"}, template=strains).parts[1].verdict == "right"


@pytest.mark.parametrize(
    "typed",
    [
        r"\textstyle\cfrac{P~L^3}{3\,E\;I}", r"\[\delta=\Bigl(\frac{PL^3}{3EI}\Bigr)\]", "Pl^3/3EI (ans)",
        r"\boxed{\frac{PL^{3}}{3EI}}", r"P\cdot\mathit{L}^3\big/\bigg(3\thinspace\mathbf{EI}\bigg)",
    ],
)  # fmt: skip
def test_latex_sizes_and_spaces_change_no_formula(typed):
    assert formula("P*L^3/(3*E*I)", typed, "PLEI").verdict == "right"


@declared
def moments(q):
    x = q.symbol("x", 0, 4, m)
    q.ask_formula("M", q.given("R", 45, kN) * x, "Moment", unit=kN * m)
    q.ask_formula("M_P", q.symbol("P") * q.symbol("a"), "Moment", in_terms_of=[q.symbol("P"), q.symbol("a")])


@pytest.mark.parametrize(
    ("answers", "said"),
    [
        *(({"M": f"45x{unit}"}, "") for unit in (" kNm", " (kN·m)", " [kN m] (ans)", ", in kN-m")),
        ({"M": r"45x\ \text{kN}\cdot\text{m}"}, ""),
        ({"M": "45x kN"}, "kN is a force"),
        ({"M": "45x Nm"}, "That is in N·m"),
        ({"M": "45000x Nm"}, "That is in N·m"),
        ({"M": "45x kNm + 3"}, "not a symbol"),
        ({"M_P": "Pa kNm"}, "not a symbol"),
    ],
)
def test_only_the_unit_that_was_asked_for_may_follow_a_formula(answers, said):
    marks = mark(generate(moments, 0), answers, template=moments).parts
    [result] = [result for result in marks if result.name in answers]
    assert result.verdict == ("unreadable" if said else "right")
    assert said in result.hint


def test_compare_holds_a_formula_to_the_unit_of_its_key():
    verdicts = [formula("45*x kN·m", typed, "x").verdict for typed in ("45x", "45x kNm", "45x kN")]
    assert verdicts == ["right", "right", "unreadable"]


@pytest.mark.parametrize(
    ("typed", "asked"),
    [
        ("PI^2EI/L^2", "type pi"), ("2PI", "type pi"), ("PL^3/3El", "type I or L"),
        ("pl^3/(3*e*l)", "type I or L"), ("PL^3/(3 l E)", "type I or L"), ("PL/l", "type I or L"),
        ("P<x-2>-P[x-3]^2", "two kinds of bracket"), ("P/2{x-3}^2-P<x-2>", "two kinds of bracket"),
    ],
)  # fmt: skip
def test_a_doubtful_reading_gets_the_same_question_whatever_the_key(typed, asked):
    keys = ("pi^2*E*I/L^2", "P*L^3/(3*E*I)", "P*L^2/(3*E)", "2*P*I", "P*<x-2>-P*<x-3>^2")
    [result] = {formula(key, typed, "PLEIx") for key in keys}
    assert result.verdict == "unreadable"
    assert asked in result.hint


@pytest.mark.parametrize(
    ("key", "typed", "symbols"),
    [
        ("pi^2*E*I/L^2", "PI^2EI/l^2", "EIL"),
        ("P/(3*L*E*I)", "P/(3lEI)", "PLEI"),
        ("P*L/(E*A)", "Pl/EA", "PLEA"),
        ("x-<x-2>", "[x-0.1]+0.1-<x-2>", "x"),
        ("(x-3)/2-<x-2>", r"\frac{x-3}{2}-\langle x-2\rangle", "x"),
    ],
)
def test_what_is_in_no_doubt_is_not_asked_about(key, typed, symbols):
    assert formula(key, typed, symbols).verdict == "right"


def test_every_ratio_in_the_bank_says_how_it_is_wanted():
    parts = [part for template in registry().all() for part in generate(template, 4, solution=False).parts]
    bare = [part for part in parts if part.kind == "number" and part.unit in ("", "%")]
    asked = [f"{part.prompt} {part.note}".lower() for part in bare]
    ratios = {words for words in asked if "ratio" in words or "strain" in words}
    assert len(ratios) >= 8
    assert [words for words in ratios if "percentage" not in words and "fraction" not in words] == []


def cantilever():
    """P at the tip C, and F at B, which is L/4 from it. The deflection is asked for under P."""
    template = registry().get("energy.castigliano")
    variants = (generate(template, seed, solution=False) for seed in range(200))
    return next(
        variant
        for variant in variants
        if variant.part("M_AB").answer == "P*x + F*(x - L/4)" and variant.givens["along"].value == "P"
    )


def test_a_segments_formula_need_hold_only_in_its_segment():
    variant, alone = cantilever(), Rules(carried_credit=0)

    def verdicts(typed):
        return [result.verdict for result in mark(variant, {"M_BC": typed, "M_AB": typed}, alone).parts[:2]]

    assert verdicts("Px + F<x - L/4>") == ["right", "right"]
    assert verdicts("Px + F(x - L/4)") == ["wrong", "right"]
    assert verdicts("Px + F<x - L/5>") == ["wrong", "wrong"]
    assert verdicts("Px + F<x - L/4> + P<x - 0.9L>") == ["right", "wrong"]


@pytest.mark.parametrize("interval_is_stored", [True, False])
def test_an_error_in_a_segments_formula_carries_from_within_the_segment(interval_is_stored):
    variant = cantilever()
    if not interval_is_stored:
        parts = (replace(part, interval=None) if part.kind == "formula" else part for part in variant.parts)
        variant = replace(variant, parts=tuple(parts))
    # With F doubled: the integral of 2F(x − L/4)x from L/4 to L is 27FL³/64.
    answers = {"M_BC": "Px", "M_AB": "Px + 2F<x - L/4>", "delta_formula": "PL^3/3EI + 27FL^3/64EI"}
    assert [result.verdict for result in mark(variant, answers).parts[:3]] == ["right", "wrong", "carried"]


def test_the_ends_of_a_segment_may_be_givens_in_another_unit():
    @declared
    def span(q):
        x, a = q.symbol("x", 0, 6, m), q.given("a", 2000, unit_named("mm"))
        q.ask_formula("M", q.given("R", 45, kN) * x, "Moment", unit=kN * m, between=(x, 0, a))

    variant = generate(span, 0)
    marks = [mark(variant, {"M": f"45x - 9<x - {at}>"}, template=span).score for at in (2, 1.8)]
    assert marks == [1, 0]
