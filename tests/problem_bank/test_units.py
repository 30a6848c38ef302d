import pytest
from hypothesis import given
from hypothesis import strategies as st

from problem_bank import units
from problem_bank.algebra import named
from problem_bank.units import engineering, in_full, kN, last_place, m, mm, rounded, unit_named


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (2.345, "2.35"), (-2.345, "−2.35"), (12.345, "12.35"), (418_352, "418 × 10³"), (1.8e6, "1.800 × 10⁶"),
        (0.1 + 0.2, "0.300"), (2.675, "2.68"), (9.996, "10.00"), (1.9996, "2.00"), (999.6, "1000"),
        (9996, "10.00 × 10³"), (3287, "3290"), (0.007424, "0.00742"), (0.00012, "120.0 × 10⁻⁶"), (-0.0, "0"),
        (0.99999999999999, "1.000"),
    ],
)  # fmt: skip
def test_course_precision(value, shown):
    assert engineering(value) == shown


@given(st.floats(1e-12, 1e15))
def test_rounding_moves_a_value_by_half_a_unit_at_most(value):
    assert abs(rounded(value) - value) <= last_place(value) / 2 * (1 + 1e-6)
    assert abs(rounded(value) / value - 1) <= 0.0025 * (1 + 1e-6)


def test_a_given_is_printed_in_full_without_float_tails():
    assert [in_full(x) for x in (0.1 * 3, 1200.0, 12_500, 10.635, -4)] == [
        "0.3",
        "1200",
        "12 500",
        "10.635",
        "−4",
    ]


def test_a_quantity_can_be_rounded():
    assert rounded(named("L", 2345.6, mm)) == 2350


def test_numbers_are_in_newtons_millimetres_and_seconds():
    assert 5 * kN == 5000
    assert 12 * kN / m == 12
    assert 1 * units.kg * 9.81 * m / units.s**2 == pytest.approx(9.81)


@pytest.mark.parametrize(
    "unit", [kN * m, mm**4, kN / m**3, units.N * units.s / m, m**-1, mm / mm, kN / (m * units.K)]
)
def test_a_symbol_names_its_unit(unit):
    assert unit_named(unit.symbol) == unit


def test_the_table_is_closed():
    with pytest.raises(ValueError, match="not in the table"):
        unit_named("furlong")
