import math
from itertools import pairwise

import numpy as np
import pytest

from problem_bank.algebra import named
from problem_bank.solver.errors import StructureError
from problem_bank.solver.portal_collapse import Portal


@pytest.mark.parametrize("H", [40, -40])
@pytest.mark.parametrize("name", ["beam", "sway", "combined"])
def test_the_displaced_shape_kinks_at_the_hinges_alone_and_stretches_nothing(name, H):
    portal = Portal(9, 4, 120, 80, feet="fixed", load_at=3)
    mechanism = portal.collapse(50, H).mechanisms[name]
    turns = [0]
    for a, b in portal.members:
        x, y = np.subtract(portal.joints[b], portal.joints[a])
        u, v = np.subtract(mechanism.displacements[b], mechanism.displacements[a])
        assert x * u + y * v == 0
        turns.append((x * v - y * u) / (x**2 + y**2))
    kinks = {
        joint: after - before for joint, (before, after) in zip("ABCDE", pairwise([*turns, 0]), strict=True)
    }
    assert mechanism.hinges == pytest.approx({joint: kink for joint, kink in kinks.items() if kink})


def test_pinned_feet_are_not_plastic_hinges():
    collapse = Portal(8, 4, 100, feet="pinned").collapse(V=50, H=25)
    assert (collapse.governing.hinges, collapse.load_factor) == ({"C": 2, "D": -2}, 4 / 3)
    assert collapse.moments == pytest.approx({"A": 0, "B": 100 / 3, "C": 100, "D": -100, "E": 0})


def test_one_load_alone():
    portal = Portal(8, 4, 100, feet="pinned")
    assert portal.collapse(V=50, H=0).governing.name == "beam"
    assert portal.collapse(V=50, H=0).mechanisms["sway"].load_factor == math.inf
    assert portal.collapse(V=0, H=50).governing.name == "sway"


def test_traced_values_go_in_and_plain_floats_come_out():
    collapse = Portal(named("l", 8), named("h", 4), named("M", 99), feet="fixed").collapse(named("V", 5), 4)
    assert {type(x) for x in (collapse.load_factor, *collapse.moments.values())} == {float}


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Portal(0, 4, 1, feet="fixed"), "span"),
        (lambda: Portal(8, 4, 1, 0, feet="fixed"), "columns' plastic moment"),
        (lambda: Portal(8, 4, 1, feet="loose"), "one of pinned, fixed"),
        (lambda: Portal(8, 4, 1, feet="fixed", load_at=8), "between the columns"),
        (lambda: Portal(8, 4, 1, feet="fixed").collapse(-1, 1), "downward"),
        (lambda: Portal(8, 4, 1, feet="fixed").collapse(0, 0), "no load"),
        (lambda: Portal(8, 4, 1, feet="fixed").collapse(1, math.nan), "H must be"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(StructureError, match=cause):
        attempt()
