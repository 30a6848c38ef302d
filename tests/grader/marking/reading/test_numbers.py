"""Digits, marks, powers of ten and labels."""

import pytest

from grader.marking.reading import Unreadable, read_number
from problem_bank.units import N, deg, inch, kN, mm, one, percent

SPELLINGS = {
    12.5: [
        "12,5", "+ 12.5", "012.50", "١٢٫٥", "۱۲.۵", "१२.५", "１２．５", "𝟏𝟐.𝟓", "\u200f12.5\u200e",
        "\ufeff12\u200b.5", "\t12.5\n", "12.5.", "12.5 N.", "12.5, N", "=12.5", "≈ 12.5", "~12.5", "= ~12.5",
        "R_A = 12.5", "σ max = 12.5", "F1=12.5", "M(x = 2) = 12.5", "R_A = R_B = 12.5", "|F| ≈ 12.5",
        "Answer: 12.5", "approx. 12.5", "T = 12.5", "C = 12.5", "(12.5)", "(12.5 N)", "[12.5] N", "12.5 (N)",
        "12.5[N]", "25/2", "25 / 2", "12 1/2", "12½", "12 ½ N", "12 1⁄2", r"\frac{25}{2}", "125e-1", ".125e2",
        r"$R_{A} = 12{,}5\,\mathrm{N}$", "R (kN) = 0.0125", "R in kN: 0.0125", "R (kN) = 12.5 N",
    ],
    -12.5: [
        "−12.5", "‐12.5", "‑12.5", "‒12.5", "–12.5", "—12.5", "－12.5", "﹣12.5", "- 12,5", "(-12.5) N",
        "-12½",
    ],
    1200: [
        "1200.", "1 200", "1\u00a0200", "1\u202f200", "1\u2009200", "1'200", "1’200", "1_200", "1,200.0",
        "1.200,0", "1 200,0", "1.2e3", "1.2E+03", "1.2 e3", "1.2 E 3", "1,2e3", "1.2ᴇ3", "12.e2", "1.2*10**3",
        "1.2x10^3", "1.2 X 10^3", "1.2·10³", "1.2⋅10^+3", "1.2х10^3", "1.2x10^{3}", "1.2 × 10 ^ 3N",
        "1.2(10³)", "1.2(10)^3", "1.2 (x10^3) N", r"1.2\times10^{3}", "1.2 × 10^³", "2.4e3/2", "3 600/3",
        "1.2 10^3",
    ],
    0.0012: [
        "1.2·10^(-3)", "1.2×10⁻³", "1.2×10-³", "1.2x10^−3", "1.2x10-3", "1.2e−3", "1.2e(-3)", "0.001 2",
        ",0012", "1.2/1e3",
    ],
    1e6: ["10^6", "10⁶", "10**6", "1,000,000", "1.000.000", "1 000 000", "10,00,000", "1٬000٬000"],
    1.25: ["1.250", "1,25", "1,2500", "01,250", "1٫250", "1¼"],
    1234.567: ["1234,567", "1 234,567", "1'234.567", "1,234.567", "1.234,567"],
    0.125: ["0,125", "⅛", "1/8"],
    500: ["1 000/2"],
}  # fmt: skip


@pytest.mark.parametrize(("text", "value"), [(text, v) for v, texts in SPELLINGS.items() for text in texts])
def test_spellings(text, value):
    assert read_number(text, N).value == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "inches"),
    [("5' 6\"", 66), ("5′-6½″", 66.5), ("5 ft 6.25 in", 66.25), ("2-1/2 in", 2.5), ('3/8"', 0.375),
     ("1'250'", 15000)],
)  # fmt: skip
def test_feet_and_inches(text, inches):
    assert read_number(text, mm).value == pytest.approx(inches * inch)


@pytest.mark.parametrize(("text", "degrees"), [("30°15'", 30.25), ("-30° 0′ 36″", -30.01), ("10⁰", 10)])
def test_degrees_and_minutes(text, degrees):
    assert read_number(text, deg).value == pytest.approx(degrees * deg)


REFUSALS = {
    "type 1.250 for the one, or 1250 for the other": ["1,250", "-1,250 N", "1,250e3", "3/1,250"],
    "if you mean 10³, type 1.2e3": ["1.2x103", "1.2 × 103 N", "1.2x10e3", "1.2e^3", "1.2x10 3"],
    "is not one number": ["12.5.1", "12 5", "1,23,4", "1234 567", "1.2,3", "0 125", "12.5 13", "1,234,5"],
    "more than one number": [
        "12, 5", "5+3", "5*3", "2 x 3", "2^3", "5 ± 1", "12.5 or 13", "12 to 13", "12-13", "2-1/2", "12 N 13",
        "R = 25/2 = 12.5", "Rx = 5, Ry = 6", "1.2e3.5", "12·5", "1:5", "2π", "1/2/3", "1.2x1000", "1/2×10^3",
        "12.500¾",
    ],
    "does not start with a number": ["twelve", "nan", "-inf", "∞", "--5", "x >= 5", "x != 5", "<5", "½3"],
    "no number here": ["", "  ", "\u200b", "-", "R ="],
    "out of range": ["1e100", "1e-100", "0e999999", "9" * 150, "1x10^999999999999"],
    "over 200 characters": ["1" + " " * 200],
    "divides by zero": ["1/0", "2 1/0", "1/0.0"],
    "type it as a decimal": ["2 3/2", "12 500/600"],
    "use a sign": ["5 N up", "5 ↓", "5 N (to the left)", "5 anticlockwise"],
    "power of ten belongs after": ["R (10^3 N) = 5"],
}  # fmt: skip


@pytest.mark.parametrize(("text", "cause"), [(text, c) for c, texts in REFUSALS.items() for text in texts])
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read_number(text, N)


@pytest.mark.parametrize(
    ("text", "with_point", "with_comma"),
    [("1,250", 1250, 1.25), ("12,5", 12.5, 12.5), ("0.125", 0.125, 0.125),
     ("1,234.5", 1234.5, 1234.5), ("1.234,5", 1234.5, 1234.5), ("1234.567", 1234.567, 1234.567)],
)  # fmt: skip
def test_the_course_mark_settles_only_what_is_ambiguous(text, with_point, with_comma):
    assert read_number(text, N, decimal_mark=".").value == with_point
    assert read_number(text, N, decimal_mark=",").value == with_comma


def test_a_foreign_mark_in_a_mantissa_is_not_taken_for_thousands():
    with pytest.raises(Unreadable, match="type 1,800 for the one"):
        read_number("1.800 × 10⁶", N, decimal_mark=",")


def test_a_comma_course_asks_about_a_point_since_its_questions_are_printed_with_them():
    assert read_number("1.250", N, decimal_mark=".").value == 1.25
    with pytest.raises(Unreadable, match="type 1,250 for the one, or 1250 for the other"):
        read_number("1.250", N, decimal_mark=",")


@pytest.mark.parametrize(
    ("text", "figures"),
    [("2.00", (3, 3)), ("1200", (2, 4)), ("1200. N", (4, 4)), ("12 500", (3, 5)), ("0.00120", (3, 3)),
     ("012", (2, 2)), ("1.20e3", (3, 3)), ("420 × 10³", (2, 3)), ("1,250,000.0", (8, 8)), ("-105", (3, 3)),
     ("3/8", None), ("2½", None), ("0", None), ("0.00", None)],
)  # fmt: skip
def test_figures_are_counted_on_the_text(text, figures):
    assert read_number(text, N).figures == figures


@pytest.mark.parametrize(
    ("text", "expected", "echo"),
    [
        ("12500 N", kN, "12 500 N = 12.5 kN"),
        ("12,50", kN, "12.50 kN"),
        ("R=-.50KN", kN, "−0.50 kN"),
        ("-0.0", kN, "0.0 kN"),
        ("1.20e-3", kN, "1.20 × 10⁻³ kN"),
        ("2.81 kips", kN, "2.81 kip = 12.50 kN"),
        ("9.8765 kip", kN, "9.8765 kip = 43.933 kN"),
        ("2½ in", mm, "2 1/2 in = 63.5 mm"),
        ("3/8", one, "3/8 = 0.375"),
        ("37.5%", one, "37.5 % = 0.375"),
        ("12", percent, "12 %"),
    ],
)
def test_echo(text, expected, echo):
    assert read_number(text, expected).echo.replace("\u00a0", " ") == echo


def test_the_echo_uses_the_course_mark():
    assert read_number("1250.5 N", kN, decimal_mark=",").echo.replace("\u00a0", " ") == "1250,5 N = 1,2505 kN"
