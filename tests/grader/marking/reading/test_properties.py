"""Any value in any spelling reads back as itself, and no text does harm."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.marking.reading import Unreadable, read_number
from problem_bank.units import ATOMS, SUPERSCRIPTS, engineering, in_full, rounded, unit_named, unit_of

COMMON = ["kN", "kN·m", "MPa", "mm", "mm⁴", "kN/m", "mm⁻¹", "°", "%", "", "rad/s", "°C⁻¹", "N·s/m", "kg/m³"]
common_units = st.sampled_from([unit_named(symbol) for symbol in COMMON])
powers = st.tuples(st.sampled_from(list(ATOMS)), st.sampled_from([1, 1, 2, 3, -1, -2]))
units = common_units | st.lists(powers, min_size=1, max_size=3).map(lambda pairs: unit_of(tuple(pairs)))
values = st.builds(
    lambda digits, power: float(f"{digits}e{power}"), st.integers(-999_999, 999_999), st.integers(-15, 12)
)
marks = st.sampled_from([None, ".", ","])

PIECES = [
    *"0123456789.,'\" -+*/^()[]{}=eEx×·%°½²⁻\\_:",
    *[
        "10",
        "000",
        "kN",
        "mm",
        "m",
        "s",
        "K",
        "ft",
        "in",
        "per",
        "sq",
        "C",
        "T",
        "tension",
        "\\frac",
        "1/",
        "e99",
    ],
]
near_answers = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)


@st.composite
def spelled(draw):
    """A text, its value, and the decimal mark of a course in which it is not ambiguous."""
    number = Decimal(draw(st.integers(0, 10**9))).scaleb(-draw(st.integers(0, 9)))
    mark = draw(st.sampled_from(".,"))
    separator = draw(st.sampled_from(["", " ", "\u202f", "\u00a0", "'", "’", "," if mark == "." else "."]))
    text = f"{number:,f}".translate({ord(","): separator, ord("."): mark})
    if draw(st.booleans()) and number < 1000:
        exponent = draw(st.integers(-20, 20))
        form = draw(
            st.sampled_from(
                ["e{}", "E{:+03}", " e{}", "x10^{}", "*10**({})", " · 10^{{{}}}", " × 10{raised}"]
            )
        )
        text += form.format(exponent, raised=str(exponent).translate(SUPERSCRIPTS))
        number = number.scaleb(exponent)
    zero = ord(draw(st.sampled_from("0０٠۰०০")))
    text = text.translate({ord("0") + digit: zero + digit for digit in range(10)})
    sign = draw(st.sampled_from(["", "+", "-", "−", "– ", "—"]))
    label = draw(st.sampled_from(["", " ", "= ", "≈", "R_A = ", "σ max=", "\u200e"]))
    return label + sign + text, float(number if sign in "+" else -number), mark


@settings(max_examples=300)
@given(spelled(), units, st.sampled_from(["", " ", "\u00a0"]), st.sampled_from(["·", "*", " ", ".", "-"]))
def test_any_value_in_any_spelling_reads_back(spelling, unit, gap, times):
    text, number, mark = spelling
    symbol = str(unit).replace("·", times if unit.symbol in COMMON else "·")
    reading = read_number(text + gap + symbol, unit, decimal_mark=mark)
    assert reading.value == pytest.approx(number * unit, rel=1e-12, abs=0)


@settings(max_examples=300)
@given(values, units)
def test_what_the_project_prints_reads_back(value, unit):
    for number, printed in ((value, in_full(value)), (rounded(value), engineering(value))):
        reading = read_number(unit.after(printed), unit, require_unit=True)
        assert reading.value == pytest.approx(number * unit, rel=1e-12, abs=0)


@settings(max_examples=500)
@given(
    near_answers | st.text(max_size=20) | spelled().map(lambda spelling: spelling[0]),
    common_units,
    st.booleans(),
    marks,
)
def test_any_text_is_refused_in_a_sentence_or_echoed_so_that_it_reads_back(text, unit, axial, mark):
    try:
        reading = read_number(text, unit, axial=axial, decimal_mark=mark)
    except Unreadable as refusal:
        assert str(refusal).endswith(".")
        assert str(refusal).isprintable()
        return
    typed, _, converted = reading.echo.partition(" = ")
    again = read_number(typed, unit, axial=axial, decimal_mark=mark)
    assert again.value == pytest.approx(reading.value, rel=1e-11, abs=0)
    if converted and 1e-60 < abs(reading.value) < 1e60:  # past that, a conversion may leave the range read
        again = read_number(converted, unit, axial=axial, decimal_mark=mark)
        assert again.value == pytest.approx(reading.value, rel=0.005, abs=0)


@pytest.mark.parametrize("start", ["", "1", "1 kN", "R"])
def test_long_repeats_come_to_an_end(start):
    for piece in [*PIECES, "1 ", "1,", "(m", "m/", "a=", "a(", "()", "lb ", "lbs", "ﷺ", "\ud800"]:
        with pytest.raises(Unreadable):
            read_number((start + piece * 200)[:199] + "!", unit_named("kN"), axial=True)
