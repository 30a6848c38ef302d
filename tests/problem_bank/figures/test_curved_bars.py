from itertools import product

import pytest

from problem_bank.figures.checks import label_faults
from problem_bank.figures.curved_bars import QUARTER, Force, arc_figure, piece_figure, ring_figure
from tests.problem_bank.figures.read_back import labels


def test_every_arc_and_its_free_body_is_legible():
    for tip, turn, direction in product(range(4), (1, -1), range(4)):
        forces = [
            Force(text, tip * QUARTER, (direction + n) * QUARTER) for n, text in enumerate(("$P$", "$Q$"))
        ]
        for quarters in (1, 2, 3):
            assert label_faults(arc_figure(tip * QUARTER, turn * quarters * QUARTER, forces[:1]).draw()) == []
        assert label_faults(piece_figure(tip * QUARTER, turn, forces).draw()) == []
        assert label_faults(piece_figure(tip * QUARTER, turn, forces[:1], end_moment="$M_0$").draw()) == []


def test_an_arc_is_drawn_as_it_is_described():
    figure = arc_figure(0, QUARTER, [Force("$P$", 0, -QUARTER)]).draw()
    at = dict(labels(figure))
    assert at["A"][0] > at["O"][0] + 50
    assert at["B"][1] > at["O"][1] + 50
    assert "A force P acts downwards on the bar, directly right of O." in figure.description
    assert "A is directly right of O and B is directly above O." in figure.description
    assert "anticlockwise from the point directly right of O" in figure.description


def test_every_ring_is_legible():
    for start, turn, split in product(range(4), (1, -1), (True, False)):
        letters = {letter: (start + n) * QUARTER for n, letter in enumerate("ABCD")}
        across = [Force("$P$", letters[letter], letters[letter]) for letter in "BD"]
        along = [Force("$P$", letters["A"], letters[letter]) for letter in "BD"]
        for forces, pressure in ((across, ""), (along, ""), ([], "$w$")):
            ring = ring_figure(
                letters, forces, theta_from=letters["A"], turn=turn, split=split, pressure=pressure
            )
            figure = ring.draw()
            assert label_faults(figure) == []
            assert ("is cut through" in figure.description) == split


def test_an_arc_that_words_cannot_describe_is_refused():
    with pytest.raises(ValueError, match="not a multiple of a right angle"):
        arc_figure(0, 1, []).draw()
    with pytest.raises(ValueError, match="one, two or three right angles"):
        arc_figure(0, 4 * QUARTER, []).draw()
