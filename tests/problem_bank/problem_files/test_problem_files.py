"""Problem files, against keys that are worked here in plain SI or US numbers."""

import copy
import math
import random
import re
from collections import Counter
from pathlib import Path

import pytest

from grader.checking.sweep import check_template
from grader.marking import mark
from grader.rendering.html import blocks_html
from grader.rendering.text import blocks_text
from problem_bank.authoring import Shape, TemplateError, from_json, generate, to_json
from problem_bank.authoring.discovery import Registry
from problem_bank.authoring.formula_sheet import formula_sheet
from problem_bank.problem_files import (
    ProblemFileError,
    decoded,
    limits,
    load_file,
    load_problem,
    problem_mapping,
    problem_text,
)

EXAMPLES = Path(__file__).parent / "examples"
MANUAL = (Path(__file__).parents[3] / "docs" / "problem-file.md").read_text(encoding="utf-8")
HANGER = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]


def hanger(d, L, P, E):
    stress = P * 1e3 / (math.pi * (d / 2e3) ** 2)
    return {"sigma": stress / 1e6, "Delta": stress * L / (E * 1e9) * 1e3}


def shaft(metal, G, P, n, L, tau):
    assert {"steel": 80, "bronze": 40}[metal] == G
    torque = P * 1e3 * 60 / (2 * math.pi * n)
    least = 2e3 * (2 * torque / (math.pi * tau * 1e6)) ** (1 / 3)
    d = 5 * math.ceil(least / 5)
    twist = torque * L / (G * 1e9 * math.pi / 2 * (d / 2e3) ** 4)
    return {"T": torque, "d_min": least, "d": d, "phi": math.degrees(twist)}


def pipe(Q, D, L, e, rho, mu):
    v = Q / 1e3 / (math.pi * (D / 2e3) ** 2)
    reynolds = rho * v * D / mu
    f = (-1.8 * math.log10((e / D / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2
    head = f * L / (D / 1e3) * v**2 / 19.62
    return {"v": v, "Re": reynolds, "regime": "turbulent", "h_f": head, "P": rho * 9.81 * Q / 1e3 * head}


def circuit(V, C, R1, R2, t):
    R = 1 / (1 / (R1 * 1e3) + 1 / R2)
    left = math.exp(-t / 1e3 / (R * C / 1e6))
    return {"R": R, "tau": R * C / 1e3, "I": 1e3 * V / R * left, "U": C / 2e3 * (V * (1 - left)) ** 2}


def wall(A, t, k, T1, T2, P):
    watts = k * A * (T1 - T2) / (t / 1e3)
    return {"Q": -watts / 1e3, "E": watts * 24 / 1e3, "n": math.ceil(watts / P)}


def cantilever(b, h, L, w, f_c_prime):
    stress, rupture = w * L**2 / 2 * 12_000 / (b * h**2 / 6), 7.5 * math.sqrt(1000 * f_c_prime)
    return {"M_max": w * L**2 / 2, "sigma": stress, "f_r": rupture, "cracks": ["no", "yes"][stress > rupture]}


def text_of(name):
    return HANGER if name == "hanger" else (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")


def changed(key, value, name="hanger"):
    """The text with one value set, or with None removed."""
    table = mapping = problem_mapping(text_of(name))
    *path, last = key.split(".")
    for step in path:
        table = table[int(step) - 1] if step.isdigit() else table[step]
    table[last] = value
    if value is None:
        del table[last]
    return problem_text(mapping)


@pytest.mark.parametrize("by_hand", [hanger, shaft, pipe, circuit, wall, cantilever])
def test_an_example_has_the_right_keys_and_passes_the_checker(by_hand):
    text = text_of(by_hand.__name__)
    template = load_problem(text)
    for seed in range(8):
        variant = generate(template, seed)
        for name, key in by_hand(**{name: given.value for name, given in variant.givens.items()}).items():
            part = variant.part(name)
            assert getattr(part, "value", part.answer) == pytest.approx(key), name
    assert check_template(template, 3).faults == []
    assert problem_mapping(problem_text(problem_mapping(text))) == problem_mapping(text)


def test_an_error_carries_from_the_stored_variant_alone():
    variant = from_json(to_json(generate(load_problem(HANGER), 1)))
    right = hanger(**{name: given.value for name, given in variant.givens.items()})
    marks = mark(variant, {name: f"{key / 4:.4g}" for name, key in right.items()}).parts
    assert [one.credit for one in marks] == [0, 1]
    assert "Use the radius" in marks[0].hint


def test_a_question_in_us_units_stays_in_them():
    solution = blocks_text(generate(load_problem(text_of("cantilever")), 1).solution)
    assert "lb·in" in solution
    assert not re.search(r"\b(mm|N|MPa|kN|m)\b", solution)


def test_the_exam_form_hides_aids_and_the_sheet_gets_them():
    template = load_problem(text_of("cantilever"))
    assert "7.5" in generate(template, 1).part("f_r").prompt
    assert [part.name for part in generate(template, 1, shape=Shape("exam")).asked] == ["sigma", "cracks"]
    assert "7.5" in formula_sheet([(template, ())]).topics[0].entries[0].text


def test_a_formula_for_the_sheet_never_reaches_sympy(monkeypatch):
    monkeypatch.setattr("sympy.parse_expr", None)
    (entry,) = formula_sheet([(load_problem(text_of("shaft")), ())]).topics[0].entries
    assert entry.latex == r"\varphi = \frac{T L}{G J}"
    assert "shear modulus" in entry.legend


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("sqrt(d - 20 mm) * sqrt(d)", "root of a negative"), ("d^2 / floor(d / 20 mm) / d", "divides by zero")],
)
def test_a_draw_with_no_answer_is_drawn_again(formula, cause):
    template, rejections = load_problem(changed("steps.3.formula", formula)), Counter()
    assert min(generate(template, seed, rejections).givens["d"].value for seed in range(15)) >= 20
    assert any(why.startswith("steps.3") and cause in why for why in rejections)


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("steps.2.formula", "P / d", "sigma works out as a force per length, but MPa is a stress"),
        ("steps.2.formula", "P / A + d", "adds or subtracts a stress or pressure and a length"),
        ("steps.2.formula", "P / A + 5", "and a plain number"),
        ("steps.2.formula", "E * ln(d)", "takes ln of a length"),
        ("steps.3.formula", "ceil(d)", "takes ceil of a length"),
        ("steps.2.formula", "Delta", "not a given or an earlier step"),
        ("steps.2.formula", "PL / A", "write P*L"),
        ("steps.2.formula", "P L / A", "Put a * between"),
        ("steps.2.formula", "P / d * d", "under the line"),
        ("steps.2.formula", "P / (2 A)", "A is a name here"),
        ("steps.2.formula", "2 kN/A", "A is a name here"),
        ("steps.2.formula", "E * e^2", "exp("),
        ("steps.2.formula", "E * log(2)", "ln or log10"),
        ("steps.2.formula", "E * sin(30)", "30 deg"),
        ("steps.2.formula", "1,5 * E", "comma"),
        ("steps.2.formula", "E * 2^3^2", "power of a power"),
        ("steps.2.formula", "E * 9^99", "at most 12"),
        ("steps.2.formula", "(" * 30 + "E" + ")" * 30, "nested"),
        ("steps.2.formula", "E+" * 120 + "E", "200 characters"),
        ("steps.2.formula", "__import__('os')", "no meaning"),
        ("steps.2.formula", None, "missing"),
        ("steps.2.unit", "Mpa", "did you mean mPa or MPa?"),
        ("steps.2.unit", "N/mm*mm", "under the line"),
        ("steps.2.ask", "Show that it is {sigma}", "cannot be shown here"),
        ("steps.2.fromula", "P", "did you mean formula?"),
        ("steps.3.require", ["d > 0"], "move it to the top"),
        ("steps.3.name", "d", "used twice"),
        ("steps.3.sign", "up", "positive = "),
        ("steps.1.weight", 2, "needs an `ask`"),
        ("givens.d.step", 1e-9, "over 1000 values"),
        ("givens.d.to", math.inf, "between"),
        ("givens.d.from", "12 mm", "must be a number"),
        ("givens.E", 200, "value = 200"),
        ("statement", "{d.__class__} {L} {P}", "cannot be shown here"),
        ("statement", "{d:>999999999} {L} {P}", "{d:eq}"),
        ("statement", "It costs $5.", "never closed"),
        ("statement", "$\theta$", "single quotes"),
        ("statement", "$\frac12$", "single quotes"),
        ("statement", r"$\newcommand{\a}{b}$", "cannot be used"),
        ("aid", "Divide {P} by the area.", "cannot be shown here"),
        ("id", "hanger", "topic.name"),
        ("picture", "rod.png", "not supplied"),
    ],
)
def test_a_fault_names_its_key_and_cause(key, value, cause):
    with pytest.raises(ProblemFileError) as refusal:
        load_problem(changed(key, value))
    assert [fault.key for fault in refusal.value.faults] == [key]
    assert cause in refusal.value.faults[0].cause


@pytest.mark.parametrize(
    ("name", "key", "value", "fault"),
    [
        ("hanger", "require", ["sigma < 250"], "require.1: It compares a stress or pressure with a plain"),
        ("hanger", "statement", "{d} and {L}", "givens.P: It is never shown"),
        ("shaft", "steps.1.formula", "n", "steps.1.formula: rpm counts whole turns"),
        ("shaft", "steps.2.formula", "P / n", "steps.2.formula: rpm counts whole turns"),
        ("shaft", "steps.1.formula", "2*pi*n/60", "leave out the 60"),
        ("shaft", "steps.5.formula", "(d/L) * 180/pi", "leave out the 180"),
        ("shaft", "givens.G.values", [80], "givens.G.values: It needs 2 values"),
        ("shaft", "steps.2.formula", "metal * 2", "metal is a word"),
        ("wall", "steps.1.formula", "k*A*T1^2 / (t*T2)", "needs it in K"),
        ("cantilever", "steps.4.rule_of_thumb", None, "f_r works out as force^0.5/length"),
        ("cantilever", "steps.4.rule_of_thumb", {}, "Say which unit it takes f_c_prime in"),
        ("cantilever", "steps.1.formula", "w * max(x, L)^2", "Students cannot type max"),
    ],
)
def test_a_slip_that_would_give_a_wrong_key_is_refused(name, key, value, fault):
    with pytest.raises(ProblemFileError, match=re.escape(fault)):
        load_problem(changed(key, value, name))


def test_a_small_ratio_beside_a_large_one_is_not_taken_for_zero():
    text = (
        changed("givens.e.values", [0.0005], "pipe") + '[[steps]]\nname = "r"\nformula = "e/D"\nask = "Ratio"'
    )
    for variant in (generate(load_problem(text), seed) for seed in range(5)):
        assert variant.part("r").value == pytest.approx(0.0005 / variant.givens["D"].value)


def test_a_negative_answer_needs_its_sign():
    with pytest.raises(TemplateError, match=r"steps\.1: 'Q' is negative"):
        generate(load_problem(changed("steps.1.positive", None, "wall")), 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HANGER + "#" * limits.MAX_FILE_BYTES, "over 30 kB"),
        ("a = " + "[" * 9000, "nested too deeply"),
        ('aid = "$\\sigma$"', "single quotes"),
        (HANGER + '[[steps]]\nname = "z"\nformula = "1"\n' * 22, "the limit is 24"),
    ],
    ids=["long", "deep", "backslash", "steps"],
)
def test_a_file_beyond_the_limits_is_refused(text, cause):
    with pytest.raises(ProblemFileError, match=cause):
        load_problem(text)


def test_formulas_that_use_formulas_cannot_grow_without_bound():
    steps = [{"name": "f0", "formula": "x*x", "ask": "?"}]
    steps += [{"name": f"f{n + 1}", "formula": f"f{n} + f{n}", "ask": "?"} for n in range(20)]
    mapping = {"id": "a.b", "title": "T", "statement": "S", "symbols": {"x": {}}, "steps": steps}
    with pytest.raises(ProblemFileError, match="600 numbers, names and signs"):
        load_problem(problem_text(mapping))


def test_text_stays_text():
    text = changed("statement", r"<img src=x> $\text{<b>}$ %s {d} {L} {P} {E}")
    html = blocks_html(generate(load_problem(text), 1).statement)
    assert "&lt;img src=x&gt;" in html
    assert "<b>" not in html


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad_is_read(encoding):
    assert decoded(text_of("circuit").replace("\n", "\r\n").encode(encoding)) == text_of("circuit")


def test_a_folder_loads_what_it_can_and_reads_nothing_outside(tmp_path):
    folder = tmp_path / "problems"
    folder.mkdir()
    (tmp_path / "outside.toml").write_text(text_of("wall"), encoding="utf-8")
    (folder / "hanger.toml").write_text(HANGER, encoding="utf-8")
    (folder / "linked.toml").symlink_to(tmp_path / "outside.toml")
    (folder / "linked.png").symlink_to(tmp_path / "outside.toml")
    for index, name in enumerate(["../outside.toml", str(tmp_path / "outside.toml"), "linked.png"]):
        (folder / f"{index}.toml").write_text(changed("picture", name), encoding="utf-8")
    (folder / "quiz.toml").write_text('title = "Not a problem"', encoding="utf-8")
    found = Registry(folder)
    assert [template.id for template in found.in_topic("mine")] == ["mine.hanger"]
    assert ["leads outside" in fault for fault in found.faults] == [True] * 4
    assert load_file(folder / "hanger.toml").source == folder / "hanger.toml"


ODD = [
    *(0, -1, 1e30, 0.1, True, "", " ", "x", "d", "1/0", "-", "$", "{", "°", "mm", "0", "2 [", "a < b", "1 m"),
    *("otherwise", "sqrt(-1)", "min(", "pi", "%", [], [[]], ["a", 1], [0], {}, {"x": "1"}, {"": ""}, [{}]),
]


def mutated(rng):
    mapping = problem_mapping(text_of(rng.choice(["hanger", "shaft", "pipe", "wall", "cantilever"])))
    tables = [mapping, *mapping["givens"].values(), *mapping["steps"], *mapping.get("sheet", ())]
    keys = sorted({key for table in tables for key in table})
    for table in rng.sample(tables, rng.randint(1, 2)):
        key, other = rng.choice(list(table) if rng.random() < 0.6 else keys), rng.choice(tables)
        table[key] = copy.deepcopy(other[key] if key in other and rng.random() < 0.5 else rng.choice(ODD))
    return problem_text(mapping)


def test_any_mistake_gives_a_fault_and_never_a_crash():
    rng, faults = random.Random(1), []
    for _ in range(200):
        try:
            to_json(generate(load_problem(mutated(rng)), 1))
        except TemplateError as error:
            faults.append(str(error))
    assert 100 < len(faults) < 200
    assert [fault for fault in faults if re.search(r"\w+Error", fault)] == []
