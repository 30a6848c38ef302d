"""Trusses from CIV102, held to the figures published."""

import pytest

from problem_bank.solver.truss_layouts import howe, warren
from problem_bank.units import GPa, kN

E = 200 * GPa


def loaded_at_inner_joints(truss, load):
    return truss.solve(dict.fromkeys(truss.bottom[1:-1], (0, -load)))


def test_civ102_howe_truss_by_joints_and_sections():
    truss = howe(panels=6, panel_length=4000, height=3000)
    result = loaded_at_inner_joints(truss, 60 * kN)
    assert result.reaction("M") == pytest.approx((0, 150 * kN))
    assert result.reaction("A") == pytest.approx((0, 150 * kN))
    published = {"AB": -250, "BC": 150, "BD": -200, "DF": -320, "EF": -50, "EG": 360}
    assert {name: result.force(*name) / kN for name in published} == pytest.approx(published)


def test_civ102_warren_truss_by_virtual_work():
    layout = warren(panels=8, panel_length=3750, height=2700)
    diagonals = [1790, 1060, 1790, 1060, 1550, 516, 1550, 516]
    areas = dict(zip(layout.web, diagonals + diagonals[::-1], strict=True))
    areas |= dict.fromkeys(layout.top_chord, 2760) | dict.fromkeys(layout.bottom_chord, 2280)
    truss = layout.with_stiffness({member: E * area for member, area in areas.items()})
    result = loaded_at_inner_joints(truss, 36.56 * kN)
    assert round(result.force("A", "B") / kN) == -156
    assert round(result.force(*truss.top_chord[3]) / kN) == -406
    assert round(result.displacement(truss.bottom[4])[1], 1) == -68.7
    assert round(result.virtual_work(truss.bottom[4], "down").total, 1) == 68.7


def test_civ102_problem_set_warren_truss():
    layout = warren(panels=4, panel_length=6000, height=4000)
    chords = dict.fromkeys(layout.top_chord, E * 3250) | dict.fromkeys(layout.bottom_chord, E * 1550)
    result = loaded_at_inner_joints(layout.with_stiffness(E * 2280).with_stiffness(chords), 80 * kN)
    assert min(result.forces.values()) == pytest.approx(-240 * kN)
    assert max(result.forces.values()) == pytest.approx(210 * kN)
    assert round(result.displacement(layout.bottom[2])[1], 2) == -21.75
