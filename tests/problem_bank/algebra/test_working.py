"""What a solution shows must be what was computed."""

import importlib
import math
import pickle
import pkgutil
import random

import pytest

import problem_bank.solver
from problem_bank.algebra import Quantity, Relation, atan, ceiling, constant, cos, named, sin, sqrt
from problem_bank.algebra.formulas import formula_text
from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.parsing import parse_formula
from problem_bank.algebra.terms import Variable, evaluate
from problem_bank.algebra.working import working
from problem_bank.markup import plain_maths
from problem_bank.units import GPa, MPa, deg, inch, kg, kN, m, mm, one, rad, s, unit_named

MODULES = pkgutil.iter_modules(problem_bank.solver.__path__, "problem_bank.solver.")
RELATIONS = {
    value
    for module in MODULES
    for value in vars(importlib.import_module(module.name)).values()
    if isinstance(value, Relation)
}


def line(value, unit):
    result = Variable("x", "x", float(value), unit, exact=False)
    return plain_maths(" ".join(working(result, value.term).pieces))


def step(name, number, unit=one):
    return Quantity(number * unit, Variable(name, name, number * unit, unit, exact=False))


def test_every_relation_typesets_the_tree_that_it_computes():
    assert len(RELATIONS) > 200
    draws = random.Random(1)
    for relation in sorted(RELATIONS, key=repr):
        for _ in range(50):
            try:
                result = relation(**{name: draws.uniform(0.1, 2) for name in relation.parameters})
                break
            except ValueError:  # outside its domain
                continue
        else:
            pytest.fail(f"{relation} has no value")
        assert evaluate(result.term) == pytest.approx(result, rel=1e-9, abs=1e-12), relation


def test_a_relation_takes_the_callers_symbols_and_refuses_wrong_ones():
    rectangle = Relation("I = b * h**3 / 12", "Rectangle")
    b, h = named("b", 30, mm), named("h", 90, mm)
    assert line(rectangle(b=h, h=b), mm**4) == "x = (hb³)/12 = ((90 mm)(30 mm)³)/12 = 203 × 10³ mm⁴"
    with pytest.raises(TypeError, match="takes b, h, not b, d"):
        rectangle(b=1, d=2)


@pytest.mark.parametrize("x", [0, -8, math.nan, 1e-320])
def test_a_relation_says_where_it_has_no_value(x):
    with pytest.raises(ValueError, match=r"y = x\*\*\(1/3\) / x\*\*2 has no value at x = "):
        Relation("y = x**(1/3) / x**2", "A curve")(x=x)


def test_the_value_of_a_relation_survives_pickling():
    value = pickle.loads(pickle.dumps(Relation("A = b * h", "Area")(b=2, h=3)))
    assert (value, value.term.relation(b=4, h=5)) == (6, 20)


def test_numbers_keep_their_units_where_those_are_consistent():
    w, L = named("w", 12 * kN / m, kN / m), named("L", 6 * m, m)
    assert line(w * L**2 / 8, kN * m) == "x = (wL²)/8 = ((12 kN/m)(6 m)²)/8 = 54.0 kN·m"


def test_mixed_units_are_converted_so_that_the_arithmetic_can_be_repeated():
    P, L, E, A = (
        named("P", 50 * kN, kN),
        named("L", 2 * m, m),
        named("E", 200 * GPa, GPa),
        named("A", 100, mm**2),
    )
    assert (
        line(P * L / (E * A), mm)
        == "x = (PL)/(EA) = ((50 000 N)(2000 mm))/((200 000 MPa)(100 mm²)) = 5.00 mm"
    )


def test_masses_are_put_in_as_kilograms_with_newtons_and_metres():
    k, mass = named("k", 5 * kN / m, kN / m), named("m", 50 * kg, kg)
    assert line(sqrt(k / mass), rad / s) == "x = √(k/m) = √((5000 N/m)/(50 kg)) = 10.00 rad/s"


def test_an_empirical_rule_keeps_the_units_that_it_holds_in():
    assert (
        line(4730 * sqrt(named("f", 25, MPa)), GPa)
        == "x = 4730√f = 4730√(25 MPa) = 23.7 × 10³ MPa = 23.7 GPa"
    )


def test_a_long_line_keeps_only_the_units_that_are_part_of_a_number():
    slope, arm = named("theta", 0.004, unit_named("mrad")), named("d", 2 * m, m)
    assert line(slope * arm + slope * arm + slope * arm, mm).endswith("= 4 × 2 + 4 × 2 + 4 × 2 = 24.0 mm")
    share = named("e", 0.1, unit_named("%"))
    assert line(share * arm + share * arm + share * arm, m).replace("\xa0", " ").count("10 %") == 3


def test_angles_stay_in_degrees():
    F, theta = named("F", 8 * kN, kN), named("theta", 30 * deg, deg)
    assert line(F * cos(constant(90, deg) - theta), kN).endswith("= (8 kN) cos (90° − 30°) = 4.00 kN")


@pytest.mark.parametrize(
    ("value", "unit", "ending"),
    [
        # 2.84 + 4.67 does give 7.51.
        (step("a", 2.8431) + step("b", 4.6652), one, "= 2.84 + 4.67 = 7.51"),
        (step("a", -2.8431) + step("b", 4.6652), one, "= −2.843 + 4.665 = 1.822"),
        # Only the value that is at fault grows.
        (step("a", -2.8401) + step("b", 4.6652), one, "= −2.84 + 4.665 = 1.825"),
        # Its own line says 4.66, which 4.665 would contradict.
        (step("a", 4.6649) - 3, one, "= 4.6649 − 3 = 1.665"),
        # No count of threes reaches the tie.
        (7.035 * step("a", 1 / 3), one, "= 7.035 × 0.3333 = 2.345 = 2.35"),
        (step("a", 1.175) * 2 + 0.005, one, "= 1.175 × 2 + 0.005 = 2.36"),
        # 10.2 × 3 − 30.7 is −0.1, and the terms are printed to 0.1.
        (step("a", 30.7 / 3) * 3 - 30.7, one, "= 10.23 × 3 − 30.7 = 0"),
        (math.sqrt(0.5) * named("L", 9.9), one, "= 0.707L = 0.707 × 9.9 = 7.00"),
        (math.sqrt(1 / 3) * named("L", 7.7), one, "= 0.5774L = 0.5774 × 7.7 = 4.45"),
        (100 * cos(step("t", 84.26, deg)), one, "= 100 cos 84.26° = 10.00"),
        # 0.0631 m is 2.48 in.
        (named("a", 20 * mm, mm) + named("b", 43.14 * mm, mm), inch, "= 0.06314 m = 2.49 in"),
        # A calculator gives a ratio of lengths in radians, and 0.286 rad is 16.39°.
        (named("s", 2 * m, m) / named("R", 7 * m, m), deg, "= (2 m)/(7 m) = 0.2857 rad = 16.37°"),
        (atan(named("s", 2 * m, m) / named("R", 7 * m, m)), deg, "((2 m)/(7 m)) = 15.95°"),
    ],
)
def test_a_line_has_the_figures_that_a_calculator_needs_and_no_more(value, unit, ending):
    value = value if abs(value) > 1e-12 else type(value)(0.0, value.term)
    assert line(value, unit).endswith(ending)


def test_a_count_is_rounded_up_from_the_right_side_of_a_whole_number():
    count = ceiling(step("A", 600.3) / 20)
    assert working(Variable("n", "n", float(count)), count.term).pieces[-3:] == (
        r"= \left\lceil \frac{600.3}{20}\right\rceil",
        r"= \left\lceil 30.02\right\rceil",
        "= 31",
    )


def test_an_angle_with_a_power_of_ten_is_bracketed_like_any_measure():
    theta = named("theta", 867e-6 * deg, deg)
    assert line(theta**2, one).endswith("= (867 × 10⁻⁶°)² = 229 × 10⁻¹²")
    assert line(sin(theta), one).endswith("= sin (867 × 10⁻⁶°) = 15.13 × 10⁻⁶")


a, b, c = (named(name, value) for name, value in zip("abc", (2.0, 3.0, 5.0), strict=True))


@pytest.mark.parametrize(
    ("value", "latex"),
    [
        (a - (b - c), "a - (b - c)"),
        (a - (b + c) * a, "a - (b + c) a"),
        (sum([a, -1 * b, 1 * c]), "a - b + c"),
        (a - -b * c, "a + b c"),
        (a * -b, "a (-b)"),
        ((-a) ** 2, "(-a)^{2}"),
        (-(a**2), "-a^{2}"),
        (-(a + b), "-(a + b)"),
        (a * 2 * 3, r"a \times 2 \times 3"),
        ((a / b) ** 2, r"\left(\frac{a}{b}\right)^{2}"),
        (a / b * c / a, r"\frac{a}{b} \frac{c}{a}"),
        (a / (b / c), r"\frac{a}{\frac{b}{c}}"),
        (cos(a) * b, r"\cos\,a \times b"),
    ],
)
def test_brackets_and_signs_keep_the_meaning(value, latex):
    assert formula_latex(value.term) == latex
    values = {"a": 2.0, "b": 3.0, "c": 5.0}
    assert math.isclose(
        evaluate(parse_formula(formula_text(value.term), "abc"), lambda v: values[v.name]), value
    )


def test_a_quantity_formats_itself_and_survives_pickling():
    L = pickle.loads(pickle.dumps(named("L_e", 2.5 * m, m)))
    assert (
        f"{L}|{L:eq}|{L:n}|{L:sym}|{L:tex}".replace("\xa0", " ")
        == r"2.5 m|$L_{e}$ = 2.5 m|2.5|$L_{e}$|2.5\,\text{m}"
    )
    with pytest.raises(ValueError, match="unknown style"):
        f"{L:.2f}"
