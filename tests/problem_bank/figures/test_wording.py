import pytest

from problem_bank.algebra import named
from problem_bank.figures.wording import measure
from problem_bank.markup import plain
from problem_bank.units import N, kN

P = named("P", 450, N)


@pytest.mark.parametrize(
    ("value", "text"),
    [(P, "450 N"), (-P, "450 N"), (-2 * P, "0.9 kN"), (-12_500, "12.5 kN"), (1e5 / 3, "33.3 kN")],
)
def test_a_given_keeps_its_unit_whichever_way_it_acts(value, text):
    assert plain(measure(value, kN)) == text


def test_a_bare_number_is_in_the_unit_of_the_figure():
    assert measure(-P, kN, bare=True) == "0.45"
