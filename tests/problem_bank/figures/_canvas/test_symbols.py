import pytest

from problem_bank.figures._canvas.sketch import Sketch
from problem_bank.figures._canvas.symbols import dimensions, support
from problem_bank.figures.checks import label_faults
from tests.problem_bank.figures.read_back import texts


def test_a_chain_of_short_dimensions_stays_legible():
    sketch = Sketch()
    dimensions(sketch, [(x, 0) for x in (0, 90, 105, 120, 135, 220)], ["4.5 m", *["0.75 m"] * 3, "4.25 m"])
    figure = sketch.finish("")
    assert (len(texts(figure)), label_faults(figure)) == (5, [])


def test_an_unknown_support_is_refused():
    with pytest.raises(ValueError, match="spring"):
        support(Sketch(), (0, 0), "spring")
