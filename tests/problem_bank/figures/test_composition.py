import pytest

from problem_bank.figures.beams import beam_figure
from problem_bank.figures.checks import label_faults
from problem_bank.figures.columns import column_figure
from problem_bank.figures.composition import beside
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import PointLoad
from tests.problem_bank.figures.read_back import labels, share

BEAM = Beam(4000, supports={0: "pin", 4000: "roller"})
COLUMN = column_figure(3000)


def test_drawings_stand_side_by_side_over_their_captions():
    beam = beam_figure(BEAM, compact=True)
    figure = beside(beam, COLUMN, captions=["Beam", "A caption wider than its $x$ drawing"]).draw()
    places = dict(labels(figure))
    assert places["B"][0] < places["3 m"][0]
    assert places["Beam"][1] == places["A caption wider than its x drawing"][1] < places["4 m"][1]
    assert [share(figure, places[letter][0]) for letter in "AB"] == pytest.approx([0, 1], abs=1e-3)
    assert figure.description.startswith(f"Drawing 1 of 2 (Beam): {beam.draw().description} Drawing 2 of 2")
    assert figure.description.endswith(COLUMN.draw().description)
    assert label_faults(figure) == []


def test_a_row_too_wide_for_a_phone_wraps():
    figure = beside(beam_figure(BEAM), beam_figure(BEAM)).draw()
    assert figure.width == beam_figure(BEAM).draw().width
    assert label_faults(figure) == []


def test_beams_on_two_rows_line_up_whatever_sticks_out():
    figure = beside(beam_figure(BEAM), beam_figure(BEAM, [PointLoad(0, 0, 5e3)])).draw()
    upper, lower = [place for text, place in labels(figure) if text == "A"]
    assert upper[0] == pytest.approx(lower[0], abs=0.02)
    assert upper[1] > lower[1]
    assert label_faults(figure) == []


def test_bad_arguments_are_named():
    for captions in (["One"], "ab"):
        with pytest.raises(ValueError, match="captions needs a list of 2 texts"):
            beside(COLUMN, COLUMN, captions=captions).draw()
    for drawing in (beside(), beside([COLUMN, COLUMN])):
        with pytest.raises(ValueError, match="one or more drawings"):
            drawing.draw()
