import re
from pathlib import Path

import pytest

from grader.marking.reading import Unreadable, read_number
from problem_bank import units
from problem_bank.algebra import Relation, constant, empirical, number_in, pi, sin, sqrt
from problem_bank.algebra.parsing.unit_symbols import parse_unit
from problem_bank.authoring import generate, template
from problem_bank.authoring.checks import dimension_faults
from problem_bank.units import MPa, deg, kN, mm, psi, unit_named


def stress_from(formula):
    @template("mine.rod", title="Rod")
    def rod(q):
        P, d, f = q.given("P", 30, kN), q.given("d", 20, mm), q.given("f", 25, MPa)
        q.ask("sigma", formula(P, d, f), MPa, "Stress")

    variant = generate(rod, 1)  # a mismatch never stops a template from being drawn
    return variant.parts[0].value, list(dimension_faults(rod, variant))


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (lambda P, d, f: P / d, "sigma works out as a force per length, but MPa is a stress or pressure"),
        (lambda P, d, f: 4 * P / (pi * d), "a force per length"),
        (lambda P, d, f: P / (d * constant(5, mm) ** 2), "force/length³"),
        (lambda P, d, f: f + P, "adds or subtracts a stress or pressure and a force"),
        (lambda P, d, f: Relation("t = 2 * sqrt(f)", "Strength")(f=f), "force^0.5/length"),
    ],
)
def test_a_mismatch_is_a_fault(formula, cause):
    (fault,) = stress_from(formula)[1]
    assert cause in fault


@pytest.mark.parametrize(
    ("formula", "key"),
    [
        (lambda P, d, f: P / (d * (5 * mm)), 300),
        (lambda P, d, f: P / (d * 1000), 1.5),
        (lambda P, d, f: P / (d - 10) ** 2, 300),
        (lambda P, d, f: f * sin(constant(30, deg)), 12.5),
        (lambda P, d, f: (f**3) ** (1 / 3), 25),
        (lambda P, d, f: Relation("s = P / A", "Stress")(P=P, A=100.0), 300),
        (lambda P, d, f: Relation("t = 2 * sqrt(f)", "Strength", empirical=True)(f=f), 10),
        (lambda P, d, f: empirical(2 * sqrt(f)) + f, 35),
        (lambda P, d, f: empirical(7.5 * sqrt(number_in(f, psi)), psi), 0.62276 * 5),
    ],
)
def test_there_is_no_false_alarm(formula, key):
    assert stress_from(formula) == (pytest.approx(key, rel=1e-4), [])


def test_the_manual_lists_every_unit():
    manual = (Path(__file__).parents[3] / "docs" / "authoring.md").read_text(encoding="utf-8")
    table = manual.partition("## Units\n\n")[2].partition("\n\n")[0]
    rows = [row.split("|")[2:4] for row in table.splitlines()[2:]]
    assert sorted(atom for row, _ in rows for atom in row.strip().split(", ")) == sorted(units.ATOMS)
    for row, names in rows:
        symbols = row.strip().split(", ")
        assert len({parse_unit(symbol).dimension for symbol in symbols}) == 1
        assert all(getattr(units, name).symbol in symbols for name in re.findall(r"`(\w+)`", names))


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("1500 watts", "kW", 1.5), ("2 KW", "W", 2000), ("3 J/s", "W", 3), ("1 horse power", "W", 745.7),
        ("2 kW", "N·m/s", 2000), ("4.7 kohm", "Ω", 4700), ("4.7 k\N{OHM SIGN}", "Ω", 4700),
        ("2 Mohm", "kΩ", 2000), ("20 ma", "A", 0.02), ("5 volts", "mV", 5000), ("47uF", "F", 47e-6),
        ("2 C", "mC", 2000), ("2 H", "mH", 2000), ("2 H", "min", 120), ("20 C", "K", 20), ("3 W/A", "V", 3),
        ("8 litres per second", "m³/s", 0.008), ("60 l/min", "L/s", 1), ("1 kWh", "MJ", 3.6),
        ("2 W/mK", "W/(m·K)", 2), ("4.2 kJ/kgK", "J/(kg·K)", 4200), ("9 W/m2K", "W/(m²·K)", 9),
    ],
)  # fmt: skip
def test_students_may_type_the_units_of_other_subjects(typed, unit, value):
    assert read_number(typed, unit_named(unit)).value / unit_named(unit) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("typed", "unit"), [("5 kN W", "kN"), ("5 mw", "W"), ("5 ML", "L"), ("5 rpm", "rad/s"), ("5 Wh", "N·m")]
)
def test_a_unit_in_doubt_is_refused(typed, unit):
    with pytest.raises(Unreadable):
        read_number(typed, unit_named(unit))
