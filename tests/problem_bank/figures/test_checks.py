import pytest

from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Disc, Figure, Label, Path

LOAD = Label("30 kN", (50, 50))


def faults(*shapes, width=100):
    return label_faults(Figure(width, 100, "", shapes))


def test_overlapping_labels_are_found():
    assert faults(LOAD, Label("$P$", (55, 53))) == ["the labels '30 kN' and 'P' collide"]
    assert faults(LOAD, Label("$P$", (55, 62))) == []


@pytest.mark.parametrize(
    "shape",
    [
        Path(((0, 53), (100, 53))),
        Path(((50, 100), (50, 0))),
        Path(((100, 0), (0, 100))),
        Path(((50, 0), (90, 50), (50, 100)), closed=True),
        Disc((50, 70), 17),
        Disc((50, 53), 40, fill="ink"),
    ],
)
def test_ink_through_a_label_is_found(shape):
    assert faults(LOAD, shape) == ["a line runs through the label '30 kN'"]


@pytest.mark.parametrize(
    "shape",
    [
        Path(((0, 30), (70, 100))),
        Path(((50, 0), (90, 50), (50, 100))),
        Path(((0, 0), (100, 0), (0, 100)), weight=0, closed=True, fill="light"),
        Disc((50, 53), 40),
    ],
)
def test_ink_that_passes_by_and_tints_are_no_fault(shape):
    assert faults(LOAD, shape) == []


def test_a_label_outside_the_frame_and_a_frame_too_large_are_found():
    assert faults(LOAD, width=55) == ["the label '30 kN' leaves the frame"]
    assert faults(LOAD, width=500) == ["a figure is 500 by 100 points; the page holds 420 by 460"]
