"""The check that printed lines add up, and the solutions that it holds."""

import math
import random
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from grader.checking.arithmetic import arithmetic_faults, equalities
from grader.checking.calculator import calculate
from grader.checking.typesetting import typesetting_faults
from problem_bank.algebra import Quantity, atan, cos, largest, pi, sin, sqrt
from problem_bank.algebra.terms import Variable
from problem_bank.algebra.working import working
from problem_bank.authoring import generate, registry
from problem_bank.authoring.variant import Paragraph, Table, Variant, Working
from problem_bank.units import MPa, deg, inch, kip, kN, m, mm, one, percent
from tests.samples import declared


def solved(*blocks):
    return Variant("mine.sum", "A sum", 0, {}, (), (), blocks)


@pytest.mark.parametrize(
    ("latex", "value"),
    [
        (r"\frac{(12\,\text{kN}/\text{m}) (6\,\text{m})^{2}}{8}", 54),
        (r"(200\,000\,\text{MPa}) (1.5\times10^{-3}) - 2 \times 3^{2}", 282),
        (r"-2^{2} + (-2)^{3} + 2^{-1}", -11.5),
        (r"3\,\text{m}^{2} + 4\,\text{kg}/(\text{m·s}^{2})", 7),
        (r"8\,\sin\,30^{\circ} \times 3 + \cos(2 (-30^{\circ})) + \cot\,45^\circ", 13.5),
        (r"\tan^{-1}\,\left|\frac{-2}{2}\right| + \sin^2 30^\circ", math.pi / 4 + 0.25),
        (r"\left\lceil \frac{0.9}{0.03}\right\rceil + \left\lceil 2.01\right\rceil", 33),
        (r"\min\left(\frac{6}{2},\ 4\right) \max(-1,\ -2)", -3),
        (r"5 \langle 1 - 2\rangle^{2} + \langle 3 - 1\rangle^{3} + \langle 3 - 1\rangle", 10),
        (r"\ln(\mathrm{e}^{2}) \sqrt{9} + \sqrt[3]{8} + 50 (10\,\%)", 13),
        (r"1/2\pi + \tfrac12", 1 / (2 * math.pi) + 0.5),
    ],
)
def test_the_calculator_reads_as_a_person_does(latex, value):
    assert calculate(latex) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        ("$x = a + b = -2.84 + 4.67 = #$", "1.830", "1.822"),
        ("$x = 2 + 0.345 = #$", "2.35", "2.34"),
        ("$x = -2 - 0.345 = #$", "-2.35", "2.35"),
        (r"$A = \frac{\pi (55\,\text{mm})^{2}}{4} = #\,\text{mm}^{2}$", "2380", "2370"),
        (r"$A = 3 \times 561 = #$", "1683", "1680"),
        (r"$F = 3 \times 3360 = #\times10^{3}\,\text{N}$", "10.08", "10.09"),
        (r"$d = 0.1474\,\text{m} = #\,\text{mm}$", "147.4", "147.5"),
        (r"$d = 63.1\,\mathrm{mm} = #\,\mathrm{in}$", "2.48", "2.49"),
        (r"$M = (2\,\text{kN}) (#) = 0.600\,\text{kN·m}$", r"0.3\,\text{m}", r"300\,\text{mm}"),
        (r"$e = \frac{9}{80} = #\,\%$", "11.25", "11.26"),
        (r"$t = \tan^{-1}\,1 = #^{\circ}$", "45.0", "0.785"),
        (r"$t = \frac{2}{7} = #$", r"0.286\,\text{rad}", r"16.37^{\circ}"),
        (r"$F = \frac{# \times 3}{2} - 15.35 = 0\,\text{kN}$", "10.233", "10.2"),
        (r"$n = \left\lceil \frac{#}{20}\right\rceil = 31$", "600.3", "600"),
        (r"$x = \sqrt{# - 2} = 0.1000$", "2.01", "1.99"),
        (r"So $2 (3 + 1) = 6 + # = 8$.", "2", "1"),
        (r"So $a = 1, \quad 2/3 \approx #$.", "0.67", "0.66"),
        (r"So $\frac{\pi}{4} = \frac{2 \pi}{#}$.", "8", "6"),
        ("Both legs give 2 × 3.5 kN = # kN.", "7.00", "7.10"),
        ("Hence $A$ = (40 − 2 × 5)² = #, or so.", "900", "800"),
    ],
)
def test_a_line_must_give_its_result_to_the_last_figure(text, right, wrong):
    assert list(arithmetic_faults(solved(Paragraph(text.replace("#", right))))) == []
    for block in (Paragraph(text.replace("#", wrong)), Table(("Sum",), ((text.replace("#", wrong),),))):
        assert "does not add up" in next(arithmetic_faults(solved(block)))


@pytest.mark.parametrize(
    "text",
    [
        r"$0 = \frac{w L^{4}}{120} + C_1 L$",
        r"$x = 0$ and $y = 3$",
        r"$a = 2, b = 3$",
        r"$\int_{0}^{\pi/2} \cos\theta\,d\theta = 1$",
        r"$\sum_{i=1}^{3} F_i = 0$",
        "So x + 2 × 3 = 7.",
        "So $x$ + 2 × 3 = 7.",
        "So 2 × 3 = 12.5 − x.",
    ],
)
def test_an_equation_in_symbols_is_not_arithmetic(text):
    assert list(equalities(solved(Paragraph(text)))) == []


def test_random_lines_add_up():
    draws = random.Random(1)

    def step(unit, low=1, high=90):
        # Thirds and short decimals make ties.
        number = draws.choice([draws.uniform(low, high), round(draws.uniform(low, high), 2) / 3])
        return Quantity(number * unit, Variable("a", "a", number * unit, unit, exact=False))

    for _ in range(150):
        for value, unit in [
            (step(kN) - step(kN) + step(kN), kN),
            (3 * step(kN) * 1.5, kip),
            (step(kN) * step(m) ** 2 / (step(MPa) * pi * step(mm) ** 3), inch),
            (step(kN) * sin(step(deg)) - step(kN) * cos(2 * step(deg)), kN),
            (atan(step(m) / step(mm)) - step(deg), deg),
            (step(mm) / step(m), draws.choice([deg, percent, one])),
            (sqrt(largest(step(m), step(m)) * step(m)) * math.sqrt(2), mm),
        ]:
            line = working(Variable("x", "x", float(value), unit, exact=False), value.term)
            variant = solved(Working(line.pieces))
            assert list(equalities(variant))
            assert list(arithmetic_faults(variant)) == []


def test_extra_figures_are_explained_once_where_they_first_appear():
    def body(q):
        a, b = q.step("a", -2.8431), q.step("b", 4.6652)
        q.step("c", 2 * a)
        q.ask("d", a + b, one, "The sum")

    def rounder(q):
        q.ask("d", q.step("a", 2.8431) + q.step("b", 4.6652), one, "The sum")

    kinds = [type(block) for block in generate(declared(body), 0).solution[1:]]
    assert kinds == [Working, Working, Working, Paragraph, Working]
    assert Paragraph not in map(type, generate(declared(rounder), 0).solution)


def test_a_tiny_angle_typesets_and_so_does_its_power():
    def body(q):
        theta = q.ask("theta", 2 * q.given("phi", 433.5e-6, deg), deg, "Twice the angle")
        q.say(f"It is ${theta:tex}$.")
        q.ask("square", theta**2, one, "Its square")

    assert list(typesetting_faults(generate(declared(body), 0))) == []


def tables(template_id, seeds=10):
    for seed in range(seeds):
        variant = generate(registry().get(template_id), seed)
        yield from ((variant, block) for block in variant.solution if isinstance(block, Table))


def cell(text):
    return Decimal(re.sub(r"\s", "", text).replace("−", "-"))


@pytest.mark.parametrize("kind", ["simple", "overhang", "hinge"])
def test_the_walk_along_a_beam_adds_up_and_agrees_with_the_key(kind):
    found = list(tables(f"beam.diagrams-{kind}"))
    assert len(found) == 20
    for variant, table in found:
        before, key = 0, variant.part("V" if "Load" in table.header else "M")
        for row, segment in zip(table.rows, key.segments, strict=True):
            jump, start, change, end = map(cell, row[1:5])
            assert (before + jump, start + change) == (start, end)
            assert (float(start), float(end)) == pytest.approx((segment.start, segment.end), rel=0.0026)
            before = end


def test_each_row_of_virtual_work_gives_its_share():
    found = list(tables("truss.virtual-work-bridge"))
    assert len(found) == 20
    for variant, table in found:
        for row in table.rows:
            F, virtual, L, A, share = map(cell, row[1:])
            calculated = F * virtual * L * 10**6 / (A * Decimal(variant.givens["E"].value))
            assert calculated.quantize(share, ROUND_HALF_UP) == share, row
