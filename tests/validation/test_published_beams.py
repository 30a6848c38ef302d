"""Beam problems with published answers, from Toronto's CIV102 and UCL's MECH0013."""

import pytest

from problem_bank.solver.beam_collapse import beam_collapse
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import LineLoad, PointLoad
from problem_bank.solver.moving_loads import Crossing

L, EI, P, w, Mp = 5400, 1.7e13, 23e3, 11, 140e6
PROPPED = Beam(L, EI, {0: "fixed", L: "roller"})


def test_civ102_tangential_deviation_with_the_load_at_two_thirds():
    result = Beam(L, EI, {0: "pin", L: "roller"}).solve([PointLoad(2 * L / 3, -P)])
    assert result.tangential_deviation(of=L, tangent_at=0) == pytest.approx(4 * P * L**3 / (81 * EI))


def test_civ102_unloaded_overhang_rises():
    result = Beam(1.5 * L, EI, {0: "pin", L: "roller"}).solve([PointLoad(L / 2, -P)])
    assert -result.slope(0) == pytest.approx(P * L**2 / (16 * EI))
    assert result.deflection(1.5 * L) == pytest.approx(P * L**3 / (32 * EI))


def test_civ102_stepped_cantilever():
    result = Beam(L, {0: 2 * EI, L / 2: EI}, {0: "fixed"}).solve([PointLoad(L, -P)])
    assert -result.deflection(L) == pytest.approx(3 * P * L**3 / (16 * EI))


def test_civ102_bridge_project_train():
    axles = [PointLoad(offset, -400 / 6) for offset in (0, 176, 340, 516, 680, 856)]
    crossing = Crossing(Beam(1200, supports={0: "pin", 1200: "roller"}), axles)
    assert crossing.moment.peak().value == pytest.approx(69_445, abs=0.5)
    assert crossing.shear.peak().value == pytest.approx(257.3, abs=0.05)
    # Midspan lies halfway between the third axle and the middle of the train, which are 88 apart.
    assert (crossing.moment.peak().at, crossing.moment.peak().position) == pytest.approx((556, 216))


def test_civ102_timber_beam_shear():
    result = Beam(3500, supports={0: "pin", 3500: "roller"}).solve([LineLoad(0, 3500, -5.5)])
    assert 1.5 * result.shear.peak().value / (90 * 180) == pytest.approx(0.891, abs=5e-4)


def test_civ102_yb2000_forces_at_the_failure_loads():
    beam, self_weight = (
        Beam(10_800, supports={0: "pin", 10_800: "roller"}),
        LineLoad(0, 10_800, -24e-6 * 300 * 2000),
    )
    assert beam.solve([self_weight, PointLoad(5400, -1142e3)]).moment(5400) == pytest.approx(3290e6, abs=5e6)
    assert beam.solve([self_weight, PointLoad(5400, -375e3)]).shear(0) == pytest.approx(265e3, abs=500)


def test_mech0013_propped_cantilever():
    result = PROPPED.solve([LineLoad(0, L, -w)])
    assert result.reaction(0) == pytest.approx((5 * w * L / 8, w * L**2 / 8, 0))
    assert result.reaction(L) == pytest.approx((3 * w * L / 8, 0, 0))
    assert result.moment.sign_changes() == pytest.approx((L / 4,))
    assert result.shear.sign_changes() == pytest.approx((5 * L / 8,))
    assert result.deflection.peak().at == pytest.approx((15 - 33**0.5) / 16 * L, rel=1e-12)


def test_mech0013_fixed_ends():
    a, b = 1900, L - 1900
    result = Beam(L, EI, {0: "fixed", L: "fixed"}).solve([PointLoad(a, -P)])
    assert result.reaction(0).force == pytest.approx(P * b**2 * (3 * a + b) / L**3)
    assert result.moment(0) == pytest.approx(-P * a * b**2 / L**2)
    assert -result.deflection(a) == pytest.approx(P * a**3 * b**3 / (3 * EI * L**3))


def test_mech0013_cantilever_with_two_loads():
    result = Beam(L, EI, {0: "fixed"}).solve([PointLoad(L / 2, -P), PointLoad(L, -P)])
    assert -result.deflection(L) == pytest.approx(7 * P * L**3 / (16 * EI))


def test_mech0013_first_hinge_and_collapse_under_a_central_load():
    collapse = beam_collapse(PROPPED, [PointLoad(L / 2, -1)], Mp)
    assert (collapse.first_hinge_at, collapse.first_hinge_factor) == pytest.approx((0, 16 * Mp / (3 * L)))
    assert collapse.load_factor == pytest.approx(6 * Mp / L)
    assert [(hinge.at, hinge.moment) for hinge in collapse.hinges] == [(0, -Mp), (L / 2, Mp)]
    assert [hinge.rotation for hinge in collapse.hinges] == pytest.approx([-0.5, 1])
    assert collapse.shape.peak() == pytest.approx((L / 2, -L / 4))


def test_collapse_of_a_propped_cantilever_under_a_uniform_load():
    collapse = beam_collapse(PROPPED, [LineLoad(0, L, -1)], Mp)
    assert collapse.load_factor * L**2 / Mp == pytest.approx(6 + 4 * 2**0.5, rel=1e-10)
    assert L - collapse.hinges[1].at == pytest.approx((2**0.5 - 1) * L, rel=1e-10)
