import pytest

from problem_bank.algebra import named
from problem_bank.figures.layout import label_faults
from problem_bank.figures.sketch import Sketch
from problem_bank.figures.symbols import dimensions, measure, support
from problem_bank.markup import plain
from problem_bank.units import N, kN
from tests.problem_bank.figures.read_back import texts

P = named("P", 450, N)


@pytest.mark.parametrize(
    ("value", "text"),
    [(P, "450 N"), (-P, "450 N"), (-2 * P, "0.9 kN"), (-12_500, "12.5 kN"), (1e5 / 3, "33.3 kN")],
)
def test_a_given_keeps_its_unit_whichever_way_it_acts(value, text):
    assert plain(measure(value, kN)) == text


def test_a_bare_number_is_in_the_unit_of_the_figure():
    assert measure(-P, kN, bare=True) == "0.45"


def test_a_chain_of_short_dimensions_stays_legible():
    sketch = Sketch()
    dimensions(sketch, [(x, 0) for x in (0, 90, 105, 120, 135, 220)], ["4.5 m", *["0.75 m"] * 3, "4.25 m"])
    figure = sketch.finish("")
    assert (len(texts(figure)), label_faults(figure)) == (5, [])


def test_an_unknown_support_is_refused():
    with pytest.raises(ValueError, match="spring"):
        support(Sketch(), (0, 0), "spring")
