"""Formulas as people type them. Each is held against the same formula worked in Python."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from latex2mathml.converter import convert

from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.parsing import FormulaError, parse_formula
from problem_bank.algebra.terms import PI, Operation, Variable, evaluate
from problem_bank.markup import symbol_latex

VALUES = {"P": 1.7, "L": 2.3, "E": 3.1, "I": 1.3, "w": 0.7, "x": 2.9, "a": 1.1, "R": 1.9, "theta": 0.4}
VALUES |= {"M_p": 4.3, "R_A": 5.3, "w_0": 0.9}
P, L, E, I, w, x, a, R, theta, M_p, R_A, w_0 = VALUES.values()
sin, cos = math.sin(theta), math.cos(theta)

READINGS = [
    (P * L**3 / (3 * E * I), [
        "P*L**3/(3*E*I)", "PL^3/3EI", "PL³/3EI", "pl^3/3ei", "PL^3/3 EI", "P L^3 / 3 E I", "PL^3/3E I",
        "1/3 PL^3/EI", "⅓PL³/EI", "P×L^3÷[3·E·I]", "PL^{3}/{3EI}", "δ = PL^3/3EI.", "P*L**3/3/E/I",
        r"$\delta=\frac{PL^3}{3EI}$", r"\frac13 \left(\dfrac{P \cdot L^{3}}{\mathrm{EI}}\right)",
        "PL^3(3EI)^-1", "𝑃𝐿³∕3𝐸𝐼", "P/(3EI)L^3", "\u200ePL^3/3EI",
    ]),
    (w * L**2 / 2, ["1/2 wL^2", "½wL²", "0,5wL^2", ".5 w L L", "wL²/2", "1/2*w*L**2",
                    "(1/2)wL^2", "5e-1wL^2"]),
    (-w * L**2 / 2, ["−wL²/2", "–1/2 wL^2", "wL^2/-2", "w*-L^2/2", "M = -(wL^2)/2"]),
    (w / 2 * (x - a) ** 2, ["w/2<x-a>^2", "w/2 ⟨x−a⟩²", "w<x-a>**2/2", "w/2 (x-a)^2", "½w〈x-a〉²",
                            r"M(x) = \frac{w}{2}\langle x-a\rangle^2"]),
    (5 * (x - 2) ** 2, ["10/2<x-2>^2"]),
    (w * x**2 / 2 * (x - a), ["wx^2/2 <x-a>", "wx^2/2<x-a>^1"]),
    (P, ["P<x-a>^0", "P+w<a-x>", "+P", "--P"]),
    (w * L / 2 * x - w / 2 * x**2, ["wL/2 x - w/2 x^2", "wLx/2-wx²/2"]),
    (P * x**2 / (6 * E * I) * (3 * L - x), ["Px^2/6EI(3L-x)", "Px²/6EI (3L−x)", "Px^2/(6EI)(3L-x)"]),
    (P * L**3 * E * I, ["PL^3EI", "PL³EI"]),
    (P / (2 * L**2), ["P/2L^2", "PL^-2/2", "PL⁻²/2", "P/2/L/L"]),
    (2 * E - 3, ["2E-3"]),
    (1500 * P, ["1.5e3*P", "1.5e+3P", "1 500P", "1.5×10³P", "1500.P"]),
    (2.5 * P, ["2½P", "2 ½ P"]),
    (2**9, ["2^3^2"]),
    (math.pi**2 * E * I / L**2, ["π²EI/L²", "pi^2EI/L^2", r"\pi^2 EI/L^2", "Pi**2*E*I/L**2"]),
    (math.pi / 4 * a**2, ["π/4 a^2", "πa²/4"]),
    (4 * R / (3 * math.pi), ["4R/3π", "4R/3pi"]),
    (math.sqrt(2) * P, ["√2P", "√2 P", "P√2", "sqrt(2)P", r"\sqrt{2}P", "2^(1/2)P",
                        "2^½P", "2^0.5P", "2P/√2"]),
    (math.sqrt(3) / 2 * P, ["√3/2 P", "P√3/2", "Pcos30°", "P cos 30", "cos30 P",
                            "P sin(60 deg)", "Pcos(π/6)"]),
    (R * sin, ["R sin theta", "Rsinθ", "Rsintheta", "sinθR", "R*Sin(Theta)", r"R\sin\theta", "R cos(90-θ)",
               "R/cscθ", "R cosθ tanθ"]),
    (a * sin, ["asinθ", "asin(θ)", "a sin θ"]),
    (sin**2, ["sin^2 θ", "sin²θ", "sin^2(θ)", "sin(θ)^2", "(sinθ)²"]),
    (math.cos(2 * theta), ["cos 2θ", "cos2θ", "cos 2 θ", "1-2sin²θ"]),
    (math.sin(2 * theta) ** 2, ["sin²2θ"]),
    (math.sin(10 * theta), ["sin 10θ"]),
    (sin * cos, ["sinθcosθ", "sin θ cos θ", "½sin2θ", "1/2 sin 2θ"]),
    (P / (2 * sin), ["P/2sinθ"]),
    (P * R * sin / (2 * E * I), ["PRsinθ/2EI"]),
    (math.sin(w * x), ["sin wx"]),
    (math.atan(a / L), ["arctan(a/L)", "tan^-1(a/L)", "tan⁻¹(a/L)"]),
    (4 * M_p / L, ["4Mp/L", "4M_p/L", "4M_{p}/L", "4Mₚ/L", "4mp/l", "4M_P/L"]),
    (R_A * x, ["RAx", "R_Ax", "R_{A} x", "RA*x"]),
    (R * a, ["Ra"]),
    (w_0 * L**2 / 6, ["w0L^2/6", "w₀L²/6", "w_0L^2/6", "W0 L^2/6"]),
]  # fmt: skip


def value_of(term, values=VALUES):
    return evaluate(term, lambda variable: values[variable.name])


def assert_typesets(term):
    assert convert(formula_latex(term)).startswith("<math")


@pytest.mark.parametrize(("text", "value"), [(text, value) for value, texts in READINGS for text in texts])
def test_readings(text, value):
    term = parse_formula(text, list(VALUES))
    assert value_of(term) == pytest.approx(value, rel=1e-12)
    assert_typesets(term)


REFUSALS = {
    "under the line": [
        "1/2wL^2", "PL^3/3*E*I", "PL^3/3E*I", "P/2(L-a)", "wL^2/8 a", "wL/2x", "P/(L+a)R", "P/2 sinθ",
        "1/2π√(E/L)", "1 / 2 w L",
    ],
    r"put \^ before the": ["L3", "PL3/3EI", "(x-a)2", "<x-a>2", "L 3", "2 3"],
    "fractional power in brackets": ["L^1/2", "L^-1/2"],
    "what (sin|√|sqrt) applies to": [
        "sinθ/2", "sin πx/L", "sinθ²", "sin 2*θ", "sin w x", "sin", "√2wL", "√E/L", "√a^2+L^2", "sqrt",
    ],
    "could be arctan or a\\*tan": ["atan(a/L)"],
    "E is a symbol here": ["2E3"],
    "type 1.250 for the one, or 1250": ["1,250P"],
    "“Q” is not a symbol in this problem: use only P, L, E": ["QL", "PQ"],
    "“(open|R_B|y2)” is not a symbol": ["open(1)", "R_B", "y2"],
    r"“[(<\[]” is not closed": ["PL^3/(3EI", "<x-a", "[P)"],
    "never opened": ["PL)", "x-a>"],
    "stops at": ["P+", "L^", "P/"],
    "missing before": ["*P", "()", "P//L", "P+*L"],
    "has no meaning": ["P!", "P,L", "P.real", "__import__"],
    "degree sign": ["θ°"],
    "as a power": [r"\sqrt[3]{L}"],
    "two parts": [r"\frac{P}", r"\frac PL"],
    "an equation": ["P = L = a", "wL/2 = R", "P+L = a"],
    "no formula": ["", " ", "M ="],
    "out of range": ["1e999", "1e-999"],
    "too deeply": ["(" * 30 + "P" + ")" * 30, "-" * 100 + "P", "2^" * 50 + "2"],
    "over 200": ["P+" * 100 + "P", "Ⅲ" * 100],
}  # fmt: skip


@pytest.mark.parametrize(("text", "cause"), [(text, c) for c, texts in REFUSALS.items() for text in texts])
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(FormulaError, match=cause):
        parse_formula(text, list(VALUES))


@pytest.mark.parametrize(
    ("text", "values", "value"),
    [
        ("Ww", {"W": 2, "w": 3}, 6),
        ("wl", {"W": 2, "w": 3, "L": 5}, 15),
        ("2E-3", {}, 0.002),
        ("1.5e3*e", {"e": 2}, 3000),
        ("2E1", {"E_1": 7}, 14),
        ("P1+P_2", {"P1": 2, "P_2": 3}, 5),
        ("P/3EI + P/(3*E*I)", {"P": 3, "EI": 2}, 1),
        ("P x L + 2x10^3", {"P": 2, "L": 3}, 2006),
        ("σy + sigma_y + σ_{y}", {"sigma_y": 2}, 6),
        ("f'c + fc′", {"f_c_prime": 2}, 4),
        ("Δ/δ", {"Delta": 6, "delta": 2}, 3),
        ("atan(1)", {}, math.pi / 4),
    ],
)
def test_the_symbols_decide_the_reading(text, values, value):
    assert value_of(parse_formula(text, list(values)), values) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "symbols"),
    [("Mp", ["M", "p", "M_p"]), ("mp", ["M", "P", "M_p"]), ("ra", ["R_A", "R_a"]), ("2e-3", ["e"])],
)
def test_two_readings_are_never_guessed_between(text, symbols):
    with pytest.raises(FormulaError, match=r"could be|not clear"):
        parse_formula(text, symbols)


def test_the_shape_of_the_tree():
    inside = Operation("-", (Variable("x", "x"), 2.0))
    assert parse_formula("M_p<x-2>", ["M_p", "x"]) == Operation(
        "*", (Variable("M_p", "M_{p}"), Operation("macaulay", (inside, 1.0)))
    )


def branches(terms):
    return st.one_of(
        st.builds(Operation, st.sampled_from("+-*/"), st.tuples(terms, terms)),
        st.builds(Operation, st.sampled_from(["neg", "sqrt", "sin", "cos"]), st.tuples(terms)),
        st.builds(
            Operation, st.sampled_from(["^", "macaulay"]), st.tuples(terms, st.sampled_from([2.0, 3.0]))
        ),
    )


leaves = [PI, 0.5, 2.0, 3.0, *(Variable(name, symbol_latex(name)) for name in VALUES)]
terms = st.recursive(st.sampled_from(leaves), branches, max_leaves=7)


def typed(term, power, binding=0):
    """`term` in Python's syntax, with only the brackets that its rules of precedence need."""
    if not isinstance(term, Operation):
        return term.name if isinstance(term, Variable) else f"{term:g}"
    match term.name, *term.operands:
        case ("pi",):
            return "pi"
        case "macaulay", inside, exponent:
            text, own = f"<{typed(inside, power)}>{power}{exponent:g}", 3
        case "^", base, exponent:
            text, own = f"{typed(base, power, 4)}{power}{exponent:g}", 3
        case "neg", operand:
            text, own = f"-{typed(operand, power, 2)}", 2
        case sign, left, right:
            own = int(sign in "*/")
            text = typed(left, power, own) + sign + typed(right, power, own + 1)
        case function, argument:
            return f"{function}({typed(argument, power)})"
    return text if own >= binding else f"({text})"


@settings(max_examples=300)
@given(terms, st.sampled_from(["^", "**"]))
def test_a_printed_term_parses_to_the_same_tree(term, power):
    text = typed(term, power)
    try:
        assert parse_formula(text, list(VALUES)) == term
    except FormulaError as refusal:
        assert "under the line" in str(refusal)
        assert "E*I" in text or "I*E" in text


@settings(max_examples=200)
@given(terms)
def test_the_typeset_echo_reads_back_with_the_same_value(term):
    try:
        value = value_of(term)
    except (ArithmeticError, ValueError):
        return
    try:
        again = parse_formula(formula_latex(term), list(VALUES))
    except FormulaError as refusal:
        assert "applies to" in str(refusal) or "over 200" in str(refusal)
        return
    assert value_of(again) == pytest.approx(value, rel=1e-9, abs=1e-9)


PIECES = [*"0123.,+-*/^()[]{}<>= PLExaθπ√°½²⁻_e\\", "sin", "sqrt", "\\frac", "M_p", "EI", "tan^-1", "sec"]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=20))
def test_any_text_is_refused_in_a_sentence_or_typesets(text):
    try:
        assert_typesets(parse_formula(text, list(VALUES)))
    except FormulaError as refusal:
        assert str(refusal).endswith(".")
        assert str(refusal).isprintable()


@pytest.mark.parametrize(
    "piece", [*PIECES, "P/", "P^", "-P", "(P", "sin(", "\\frac{", "Ra", "P/2 x", "\ud800"]
)
def test_long_repeats_neither_hang_nor_recurse(piece):
    with suppress(FormulaError):
        term = parse_formula((piece * 200)[: 199 // len(piece) * len(piece)] + "P", list(VALUES))
        assert formula_latex(term)
        with suppress(ArithmeticError):
            value_of(term)
