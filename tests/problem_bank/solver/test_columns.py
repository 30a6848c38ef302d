"""Buckling loads against the eigenvalues of a finite-element column."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from problem_bank.solver import columns as rules
from problem_bank.solver.columns import Column
from problem_bank.solver.errors import StructureError

POST = {
    "length": 6000,
    "E": 200e3,
    "strength": 350,
    "area": 3000,
    "second_moment": 12e6,
    "weak_second_moment": 2e6,
}
ELEMENTS = 24
LAST = 2 * ELEMENTS
HELD = {
    "pinned-pinned": [0, LAST],
    "fixed-free": [0, 1],
    "fixed-pinned": [0, 1, LAST],
    "fixed-fixed": [0, 1, LAST, LAST + 1],
}


def matrices(second_moment, held):
    """Bending and geometric stiffness. Each node has a deflection, and a slope times the element's length."""
    h = POST["length"] / ELEMENTS
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    both = np.zeros((2, LAST + 2, LAST + 2))
    for i in range(0, LAST, 2):
        both[:, i : i + 4, i : i + 4] += [bending * POST["E"] * second_moment / h**3, geometric / (30 * h)]
    return np.delete(np.delete(both, held, 1), held, 2)


def critical_load(second_moment, held):
    return eigh(*matrices(second_moment, held), eigvals_only=True)[0]


@pytest.mark.parametrize("ends", HELD)
def test_end_conditions(ends):
    tolerance = 0.003 if ends == "fixed-pinned" else 1e-4  # K is 0.699, rounded to 0.7
    column = Column(**POST, ends=ends)
    assert column.failure_load == approx(critical_load(2e6, HELD[ends]), rel=tolerance)
    assert column.mode == "weak-axis buckling"


@pytest.mark.parametrize(("braces", "mode"), [(1, "weak-axis buckling"), (2, "strong-axis buckling")])
def test_braces_in_one_plane(braces, mode):
    column = Column(**POST, weak_axis_braces=braces)
    weak = critical_load(2e6, list(range(0, LAST + 1, LAST // (braces + 1))))
    assert column.capacities["weak-axis buckling"] == approx(weak, rel=1e-4)
    assert column.failure_load == approx(min(weak, critical_load(12e6, [0, LAST])), rel=1e-4)
    assert column.mode == mode


def test_the_mode_changes_at_the_transition_slenderness():
    r = (2e6 / 3000) ** 0.5
    length = rules.TRANSITION_SLENDERNESS(E=200e3, sigma_y=350) * r
    short, long = (Column(**POST | {"length": length * factor}) for factor in (0.999, 1.001))
    assert (short.mode, short.failure_load, long.mode) == ("crushing", 1050e3, "weak-axis buckling")
    stress = rules.EULER_STRESS(E=200e3, lambda_=rules.SLENDERNESS(L=6000, r=r))
    assert stress * 3000 == approx(critical_load(2e6, [0, LAST]), rel=1e-4)


def test_a_bowed_strut_against_a_second_order_analysis():
    bending, geometric = matrices(2e6, [0, LAST])
    loads, modes = eigh(bending, geometric)
    middle = ELEMENTS - 1
    bow = 5 * modes[:, 0] / modes[middle, 0]
    first, second = (np.linalg.solve(bending - P * geometric, bending @ bow)[middle] for P in (40e3, 80e3))
    assert rules.AMPLIFIED_BOW(Delta_0=5, P=40e3, P_crit=loads[0]) == approx(first)
    assert rules.INITIAL_BOW(Delta=second, P=80e3, P_crit=loads[0]) == approx(5)
    assert rules.CRITICAL_LOAD_FROM_BOWS(P_1=40e3, P_2=80e3, Delta_1=first, Delta_2=second) == approx(
        loads[0]
    )
    assert rules.SOUTHWELL_LOAD(P_1=40e3, P_2=80e3, delta_1=first - 5, delta_2=second - 5) == approx(loads[0])

    from_curvature = 200e3 * (second - 5) * (np.pi / 6000) ** 2 * 40
    strut = {"P": 80e3, "A": 4000, "Delta": second, "y": 40, "I": 2e6}
    assert rules.BOWED_STRUT_GREATEST_STRESS(**strut) == approx(20 + from_curvature, rel=1e-4)
    assert rules.BOWED_STRUT_LEAST_STRESS(**strut) == approx(20 - from_curvature, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"length": 0}, "length must be positive"),
        ({"second_moment": 1e6}, "exchange them"),
        ({"ends": "pinned-free"}, "ends must be one of"),
        ({"weak_axis_braces": None}, "finite number"),
        ({"weak_axis_braces": -1}, "whole number"),
        ({"strong_axis_braces": 1.5}, "whole number"),
        ({"weak_axis_braces": 1, "ends": "fixed-free"}, "both ends pinned"),
    ],
)
def test_a_senseless_column_is_refused(change, cause):
    with pytest.raises(StructureError, match=cause):
        Column(**POST | change)
