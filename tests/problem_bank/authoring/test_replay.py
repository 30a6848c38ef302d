import json
from collections import Counter
from dataclasses import replace

import pytest

from problem_bank.algebra import Relation
from problem_bank.authoring import AXIAL, TemplateError, from_json, generate, remake, steps, table, to_json
from problem_bank.authoring.replay import Replayer
from problem_bank.authoring.storage import StoredVariantError, without_solution
from problem_bank.authoring.usage import usage_of
from problem_bank.authoring.variant import Paragraph, PartHeading
from problem_bank.solver.catalogues import HSS_SIZES
from problem_bank.units import GPa, MPa, kN, m, mm, one
from tests.samples import declared, every_kind


def test_the_reach_adds_each_earlier_rounding_to_the_keys_own():
    @declared
    def chain(q):
        a = q.step("a", q.given("x", 456.2, kN) * 1.0, kN)  # written to ±0.5
        b = q.ask("b", q.given("y", 123.42, kN) * 1.0, kN, "b")  # written to ±0.05
        q.ask("c", a - 3 * b, kN, "c")  # 85.94, written to ±0.05; the term 3b, 370.26, to ±0.5

    b, c = generate(chain, 0).parts
    assert b.band == pytest.approx((123.42 * 0.995, 123.42 * 1.005))
    assert c.band == pytest.approx((85.94 - 1.2, 85.94 + 1.2))


def test_the_band_covers_rounded_terms_of_a_sum_and_what_follows_from_them():
    @declared
    def propped(q):
        w, L = q.given("w", 11.8, kN / m), q.given("L", 6.9, m)
        M = q.ask("M", w * L**2 / 2 - q.step("R", 3 * w * L / 8, kN) * L, kN * m, "M")  # 70.2
        q.ask("F", M / L, kN, "F")
        q.ask("exact", q.given("a", 25, kN) * 8 - q.given("b", 30, kN) * 6, kN, "Terms that need no rounding")

    M, F, exact = generate(propped, 0).parts
    assert M.band[1] >= 281 - 210 and F.band[1] >= (281 - 210) / 6.9  # 280.9 less 30.5 × 6.9, by hand
    assert exact.band == pytest.approx((19.9, 20.1))


def test_the_band_covers_work_that_drifts_into_three_figures():
    @declared
    def square(q):
        q.ask("y", q.step("x", q.given("a", 2.235) * 1.0) ** 2 * 3.998, one, "y")  # 19.97

    assert generate(square, 0).parts[0].band[1] >= 20.1  # from 2.24, by way of 20.06


def test_an_ill_conditioned_draw_is_drawn_again():
    @declared
    def difference(q):
        a = q.step("a", q.given("x", steps(201, 260), kN) * 1.0, kN)
        q.ask("d", a - 200 * kN, kN, "d")

    # The reach is 0.5 and a little, so 3 % needs a difference of 17 or more.
    assert min(generate(difference, seed).parts[0].value for seed in range(300)) == pytest.approx(17)


def test_a_choice_that_a_rounding_could_turn_is_drawn_again():
    @declared
    def threshold(q):
        a = q.step("a", q.given("x", steps(299, 301, 0.1), kN) * 1.0, kN)
        q.ask_choice("over", "yes" if a > 300 * kN else "no", ["yes", "no"], "Over?")

    assert min(abs(generate(threshold, seed).givens["x"].value - 300) for seed in range(100)) >= 0.5


def test_float_noise_is_zero_and_its_band_scales_with_the_other_forces():
    @declared
    def balanced(q):
        P = q.given("P", 40, kN)
        q.given("L", 0.001, m)
        q.ask("F", P * 0.1 + P * 0.2 - P * (0.1 + 0.2) + 1e-11, kN, "F", sign=AXIAL)

    (part,) = generate(balanced, 0).parts
    assert (part.value, part.answer) == (0, "0 kN")
    assert part.band == pytest.approx((-0.02, 0.02))  # 0.5 % of the smallest term, 4 kN


def test_a_zero_stress_is_not_scaled_by_youngs_modulus():
    variant = generate(declared(lambda q: q.ask("sigma", 0 * q.given("E", 200, GPa), MPa, "Stress")), 0)
    assert variant.parts[0].band == pytest.approx((-0.05, 0.05))


def test_a_slip_inside_the_band_is_dropped():
    @declared
    def slips(q):
        P = q.given("P", 40, kN)
        q.ask("F", P, kN, "F", slips={"near": 1.004 * P, "far": 2 * P})

    assert [(slip.hint, slip.answer) for slip in generate(slips, 0).parts[0].slips] == [("far", 80)]


def test_redraws_are_repeatable_bounded_and_leave_kept_picks_alone():
    @declared
    def fussy(q):
        hard = q.pick("hard", [True, False], keep=True)
        x = q.given("x", steps(1, 10))
        q.require(x == 10 or not hard)
        q.ask("x", x, kN, "x")

    variants = [generate(fussy, seed) for seed in range(200)]
    assert variants == [generate(fussy, seed) for seed in range(200)]
    assert 80 < Counter(variant.givens["hard"].value for variant in variants)[True] < 120
    with pytest.raises(TemplateError, match="all 400 failed, most for: never, at line"):
        generate(declared(lambda q: q.require(False, "never")), 0)


def test_a_corrected_template_reworks_the_stored_givens():
    def span(factor, lengths):
        def moment(q):
            L = q.given("L", lengths, m)
            q.require(100 * m < L or factor == 4)
            q.ask("M", 10 * L**2 / factor, kN * m, "M")

        return declared(moment)

    wrong, corrected = span(4, steps(2, 9)), span(8, steps(200, 300))
    issued = from_json(to_json(generate(wrong, 3)))
    assert Replayer(wrong, 3, issued.givens).reproduces(issued)
    assert not Replayer(corrected, 3, issued.givens).reproduces(issued)
    remade = remake(corrected, issued)
    assert remade.givens == issued.givens
    assert remade.parts[0].value == pytest.approx(10 * issued.givens["L"].value ** 2 / 8)


def test_the_solution_puts_steps_and_remarks_under_their_parts():
    @declared
    def told(q):
        q.explain("before")
        q.ask("a", 1, mm, "A", why="why")
        q.remark("after")
        q.step("s", 2, mm, "step")
        q.ask("b", 3, mm, "B")

    outline = [
        block.part if isinstance(block, PartHeading) else block.text
        for block in generate(told, 0).solution
        if isinstance(block, PartHeading | Paragraph)
    ]
    assert outline == ["a", "before", "why", "after", "b", "step"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (lambda q: q.given("x", 1 / 3), "cannot be printed in full"),
        (lambda q: (q.given("x", 1), q.given("x", 2)), "drawn twice"),
        (lambda q: q.pick("x", [(1, 2)]), "among words or numbers"),
        (lambda q: (q.step("x", 1), q.step("x", 2)), "two steps are named"),
        (lambda q: q.ask("x", -5, mm, "x"), "its `sign` must say"),
        (lambda q: q.ask_count("x", 2.5, "x"), "whole number"),
        (lambda q: q.ask_choice("x", "c", ["a", "b"], "x"), "among its options"),
        (
            lambda q: q.ask_formula("x", q.symbol("x", 0, 1, m) * q.given("a", 2, mm), "x", unit=m**2),
            "do not combine",
        ),
        (lambda q: q.say("Nothing asked."), "must ask"),
        (lambda q: 1 / 0, r"test_replay.py, line \d+: ZeroDivisionError"),
    ],
)
def test_an_authors_mistake_is_named(body, cause):
    with pytest.raises(TemplateError, match=cause):
        generate(declared(body), 0)


def test_a_shortlist_holds_the_lightest_of_the_whole_catalogue_at_no_fixed_place():
    @declared
    def tie(q):
        A = q.given("A", steps(600, 9000, 10), mm**2)
        q.ask_section("hss", HSS_SIZES, {"area": lambda row: row.area / A}, "HSS", table=names)

    def names(rows):
        return table(["Section"], [[row.name] for row in rows])

    places = set()
    for variant in (generate(tie, seed) for seed in range(80)):
        part, needed = variant.parts[0], variant.givens["A"].value
        best = min((row for row in HSS_SIZES if row.area >= needed), key=lambda row: row.mass)
        assert best.name in part.lightest
        assert not any(abs(row.area / needed - 1) < 0.01 for row in HSS_SIZES if row.mass <= best.mass)
        assert [row[0] for row in variant.statement[0].rows] == [
            candidate.name for candidate in part.candidates
        ]
        places.add(sum(candidate.mass < best.mass for candidate in part.candidates))
    assert len(places) >= 6
    assert [len(whole.rows) for whole in usage_of(tie).tables] == [126]


def test_a_formula_sheet_has_the_relations_of_every_branch_but_none_that_is_asked():
    half, twice, asked = (Relation(f"y = {side}", side) for side in ("x / 2", "2 * x", "x**2"))

    @declared
    def branches(q):
        q.ask("y", 1 + q.pick("way", {"half": half, "twice": twice})(x=q.given("x", 3)), mm, "y")
        q.ask_formula("z", asked(x=q.symbol("u")), "z")

    assert set(usage_of(branches).entries) == {half, twice}


def test_leaving_out_the_solution_changes_nothing_else():
    assert generate(every_kind, 5, solution=False) == replace(generate(every_kind, 5), solution=())


def test_every_kind_of_part_survives_json():
    variant = generate(every_kind, 5)
    assert from_json(to_json(variant)) == variant


def test_json_of_another_format_or_no_variant_is_refused_clearly():
    document = json.loads(to_json(generate(every_kind, 5)))
    with pytest.raises(StoredVariantError, match="has format 2"):
        from_json(json.dumps(document | {"format": 2}))
    with pytest.raises(StoredVariantError, match="not a stored variant"):
        from_json("[]")


def test_the_formula_sheet_names_the_line_of_a_template_that_fails():
    with pytest.raises(TemplateError, match=r"test_replay\.py, line \d+: ZeroDivisionError"):
        usage_of(declared(lambda q: 1 / 0))


def test_a_stored_variant_is_read_without_its_solution():
    @declared
    def awkward(q):
        q.say(',"solution":[ is no field here.')
        x = q.symbol("solution")
        q.ask_formula("y", 2 * x, "Twice", why=',"solution":[ nor here.', symbol="y")

    for variant in (generate(every_kind, 1), generate(awkward, 1)):
        assert variant.solution
        assert from_json(without_solution(to_json(variant))) == replace(variant, solution=())
