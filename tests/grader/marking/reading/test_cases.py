"""The reading side of the cases in answers.jsonl. The tests of `loadpath compare` mark them all."""

import json
import math
import random
from pathlib import Path

import pytest

from grader.marking.reading import Unreadable, read_number
from problem_bank.algebra.parsing import FormulaError, parse_formula
from problem_bank.algebra.terms import evaluate
from problem_bank.units import unit_named

LINES = (Path(__file__).parents[3] / "cases" / "answers.jsonl").read_text(encoding="utf-8").splitlines()
CASES = [json.loads(line) for line in LINES]
NUMBERS = [case for case in CASES if case.get("kind") != "formula"]
CANTILEVERS = [case for case in CASES if case["key"] == "P*L^3/(3*E*I)"]


def name(case):
    return f"{case['typed']} for {case['key']}"


@pytest.mark.parametrize("case", NUMBERS, ids=name)
def test_numbers(case):
    number, _, symbol = case["key"].partition(" ")
    unit = unit_named(symbol.replace("^4", "⁴").replace("deg", "°"))
    try:
        reading = read_number(case["typed"], unit, axial=case.get("kind") == "axial")
    except Unreadable:
        assert {"unreadable", "blank"} & set(case["expect"])
        return
    rule = case.get("rule", "0.5%")
    share = 0.005 if rule == "3sf" else float(rule[:-1]) / 100
    key = float(number) * unit
    assert ("right" if abs(reading.value - key) <= share * abs(key) * (1 + 1e-9) else "wrong") in case[
        "expect"
    ]


@pytest.mark.parametrize("case", CANTILEVERS, ids=name)
def test_formulas(case):
    draw = random.Random(1)
    values = {symbol: draw.uniform(1, 3) for symbol in case["symbols"]}
    key = values["P"] * values["L"] ** 3 / (3 * values["E"] * values["I"])
    try:
        value = evaluate(parse_formula(case["typed"], case["symbols"]), lambda symbol: values[symbol.name])
    except FormulaError:
        assert "unreadable" in case["expect"]
        return
    except OverflowError:
        value = math.inf
    assert ("right" if math.isclose(value, key, rel_tol=0.005) else "wrong") in case["expect"]
