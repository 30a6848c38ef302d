import pytest

from problem_bank.solver.beams import Beam
from problem_bank.solver.determinacy import classify, classify_beam
from problem_bank.solver.errors import StructureError
from problem_bank.solver.frames import Frame
from problem_bank.solver.truss_layouts import pratt
from problem_bank.solver.trusses import Truss


@pytest.mark.parametrize(
    ("supports", "hinges", "expected", "verdict"),
    [
        ({0: "pin", 9: "roller"}, [], (3, 0, 0), "determinate"),
        ({0: "fixed"}, [], (3, 0, 0), "determinate"),
        ({0: "slider", 9: "roller"}, [], (3, 0, 0), "determinate"),
        ({0: "fixed", 9: "roller"}, [4], (4, 0, 0), "determinate"),
        ({0: "pin", 4: "roller", 9: "roller"}, [4], (4, 0, 0), "determinate"),
        ({0: "pin", 9: "pin"}, [], (4, 1, 0), "indeterminate"),
        ({0: "fixed", 9: "slider"}, [], (5, 2, 0), "indeterminate"),
        ({0: "fixed", 9: "fixed"}, [], (6, 3, 0), "indeterminate"),
        ({}, [], (0, 0, 3), "mechanism"),
        ({0: "pin", 9: "roller"}, [4], (3, 0, 1), "mechanism"),
        ({0: "pin", 9: "pin"}, [4], (4, 1, 1), "mechanism"),
        ({0: "slider", 9: "slider"}, [], (4, 2, 1), "mechanism"),
        ({0: "fixed", 3: "roller"}, [6], (4, 1, 1), "mechanism"),
    ],
)
@pytest.mark.parametrize("scale", [1, 1e4])
def test_beams(supports, hinges, expected, verdict, scale):
    found = classify_beam(
        9 * scale, {x * scale: kind for x, kind in supports.items()}, [x * scale for x in hinges]
    )
    assert (found, found.verdict) == (expected, verdict)
    assert found.by_counting == found.reactions - 3 - len(hinges)


@pytest.mark.parametrize(
    ("feet", "hinges", "closed", "expected"),
    [
        ("fixed", "", False, (6, 3, 0)),
        ("pin", "", False, (4, 1, 0)),
        ("pin", "B", False, (4, 0, 0)),
        ("pin", "BC", False, (4, 0, 1)),
        ("fixed", "BC", False, (6, 1, 0)),
        ("pin", "", True, (4, 4, 0)),
    ],
)
def test_frames(feet, hinges, closed, expected):
    joints = {"A": (0, 0), "B": (0, 4000), "C": (6000, 4000), "D": (6000, 0)}
    members = [("A", "B"), ("B", "C"), ("C", "D")] + [("D", "A")] * closed
    assert classify(Frame(joints, members, dict.fromkeys("AD", feet), hinges)) == expected


def test_a_diagonal_in_the_wrong_panel_fools_the_count():
    layout = pratt(4, 4000, 3000)
    braced_twice = [*layout.members, ("C", "D")]
    assert classify(Truss(layout.joints, braced_twice, layout.supports)) == (3, 1, 0)
    braced_twice.remove(("E", "F"))
    found = classify(Truss(layout.joints, braced_twice, layout.supports))
    assert (found.by_counting, found.verdict) == (0, "mechanism")


def test_bad_beams_name_their_cause():
    with pytest.raises(StructureError, match="10 is off the beam"):
        classify_beam(9, {0: "pin", 10: "roller"})
    with pytest.raises(StructureError, match="'glue'"):
        classify_beam(9, {0: "glue"})
    with pytest.raises(StructureError, match="two supports"):
        classify_beam(9, {0: "pin", 1e-12: "roller"})
    with pytest.raises(StructureError, match="use classify_beam"):
        classify(Beam(9, supports={0: "fixed"}))


def test_positions_that_differ_by_noise_are_one_place():
    noisy = (0.1 + 0.2) * 1000
    assert classify_beam(300, {0: "pin", noisy: "roller"}) == (3, 0, 0)
    assert classify_beam(900, {0: "fixed", 300: "roller", 900: "roller"}, hinges=[noisy]) == (5, 1, 0)
