import math
import random

import numpy as np
import pytest

from problem_bank.algebra import named
from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import MechanismError, StructureError
from problem_bank.solver.loads import Couple, LineLoad, PointLoad
from problem_bank.units import kN, m
from tests.problem_bank.solver.exact_beam import DIAGRAMS, exact_solution
from tests.problem_bank.solver.random_beams import (
    grid,
    loaded_beams,
    product_integral,
    random_beam,
    random_layout,
    random_loads,
)

SIMPLE = {0: "pin", 6000: "roller"}


def assert_exact(beam, loads, tolerance):
    result = beam.solve(loads)
    exact = exact_solution(beam.length, beam.EI, beam.supports, beam.hinges, loads)
    for name in DIAGRAMS:
        expected = [state[name] for state in exact.values()]
        found = [getattr(result, name)(x) for x in exact]
        assert found == pytest.approx(expected, rel=0, abs=tolerance * max(map(abs, expected))), (
            name,
            beam,
            loads,
        )


def test_mechanisms_are_exactly_the_singular_beams():
    rng = random.Random(3)
    mechanisms = 0
    for _ in range(80):
        layout = random_layout(rng, length=24) | {"EI": {0: 1}}
        if exact_solution(**layout, loads=[]) is None:
            mechanisms += 1
            with pytest.raises(MechanismError):
                Beam(**layout)
        else:
            Beam(**layout)
    assert 10 < mechanisms < 70


@pytest.mark.parametrize("length", [1, 7200, 1e6])
def test_any_length_matches_rational_arithmetic(length):
    rng = random.Random(length)
    for _ in range(8):
        beam = random_beam(rng, length)
        assert_exact(beam, random_loads(rng, beam), 1e-11)


def test_a_millionfold_step_in_stiffness_matches_rational_arithmetic():
    rng = random.Random(4)
    for _ in range(15):
        plain = random_beam(rng, 7200)
        starts = [0, *sorted(rng.sample(grid(7200)[1:-1], 2))]
        EI = dict(zip(starts, rng.sample([1e9, 1e15, rng.choice([1e9, 1e15])], 3), strict=True))
        beam = Beam(7200, EI, plain.supports, plain.hinges)
        assert_exact(beam, random_loads(rng, beam), 1e-7)


@pytest.mark.parametrize("gap", [1, 1e-3])
def test_close_supports_and_hinges_match_rational_arithmetic(gap):
    loads = [LineLoad(0, 6000, -3, -8), PointLoad(4100, -9e3), Couple(700, 2e6)]
    for supports, hinges in [
        ({0: "pin", gap: "roller"}, ()),
        ({0: "fixed", 2500: "roller", 2500 + gap: "roller", 6000: "pin"}, ()),
        ({0: "fixed", 2500: "slider", 2500 + gap: "roller", 6000 - gap: "pin"}, ()),
        ({0: "pin", 2500: "roller", 6000: "fixed"}, (2500 + gap,)),
        ({0: "fixed", 6000: "fixed"}, (2500, 2500 + gap)),
    ]:
        assert_exact(Beam(6000, {0: 1e13}, supports, hinges), loads, 1e-8)


def test_a_determinate_beam_may_have_a_rigid_part():
    result = Beam(2000, {0: 1e40, 1000: 1e10}, {0: "fixed"}).solve([PointLoad(2000, -30)])
    assert result.deflection(2000) == pytest.approx(-30 * 1000**3 / 3e10)


def test_reactions_balance_the_loads():
    for beam, loads in loaded_beams(150, seed=5):
        result = beam.solve(loads)
        forces = [(x, result.reaction(x).force) for x in beam.supports]
        forces += [(load.at, load.force) for load in loads if isinstance(load, PointLoad)]
        forces += [(load.centroid, load.resultant) for load in loads if isinstance(load, LineLoad)]
        couples = [result.reaction(x).moment for x in beam.supports]
        couples += [load.moment for load in loads if isinstance(load, Couple)]
        assert sum(force for _, force in forces) == pytest.approx(0, abs=1e-5)
        assert sum(x * force for x, force in forces) + sum(couples) == pytest.approx(
            0, abs=1e-5 * beam.length
        )


def test_superposition():
    for beam, loads in loaded_beams(60, seed=6):
        together, apart = beam.solve(loads), [beam.solve([load]) for load in loads]
        for name in DIAGRAMS:
            size = max(abs(getattr(result, name).peak().value) for result in apart)
            for x in grid(beam.length)[::3]:
                total = sum(getattr(result, name)(x) for result in apart)
                assert getattr(together, name)(x) == pytest.approx(total, abs=1e-9 * size)


def test_reciprocity_and_virtual_work():
    rng = random.Random(7)
    for beam, loads in loaded_beams(60, seed=7):
        a, b = rng.uniform(0, beam.length), rng.uniform(0, beam.length)
        at_a, at_b, turn_b = (beam.solve([load]) for load in (PointLoad(a, 1), PointLoad(b, 1), Couple(b, 1)))
        assert at_a.deflection(b) == pytest.approx(at_b.deflection(a), rel=1e-7, abs=1e-14)
        assert at_a.slope(b) == pytest.approx(turn_b.deflection(a), rel=1e-7, abs=1e-18)
        result = beam.solve(loads)
        assert product_integral(at_a.moment, result.curvature) == pytest.approx(
            result.deflection(a), abs=1e-8
        )
        assert product_integral(turn_b.moment, result.curvature) == pytest.approx(result.slope(b), abs=1e-11)


def test_moment_area_theorems():
    rng = random.Random(8)
    for beam, loads in loaded_beams(60, seed=8):
        result = beam.solve(loads)
        a, b = rng.sample([0, *beam.hinges, beam.length], 2)
        if not any(min(a, b) < x < max(a, b) for x in beam.hinges):
            low, high = sorted((a, b))
            turn = result.slope.left(high) - result.slope.right(low)
            assert result.curvature.integral(low, high) == pytest.approx(turn, abs=1e-11)
            deviation = result.tangential_deviation(of=b, tangent_at=a)
            assert deviation == pytest.approx(-result.curvature.first_moment(a, b, about=b), abs=1e-8)


def test_what_must_be_zero_or_continuous_is_exactly_so():
    for beam, loads in loaded_beams(200, seed=9):
        result = beam.solve(loads)
        couples = {load.at for load in loads if isinstance(load, Couple)}
        forces = {load.at for load in loads if isinstance(load, PointLoad)}
        for x in result.moment.breaks:
            kind = beam.supports.get(x)
            turns, moves = kind not in ("fixed", "slider"), kind in (None, "slider")
            if turns and x not in couples:
                assert result.moment.left(x) == result.moment.right(x)
                if x in (0, beam.length, *beam.hinges):
                    assert repr(result.moment(x)) == "0.0"
            if moves and x not in forces:
                assert result.shear.left(x) == result.shear.right(x)
            assert result.deflection.left(x) == result.deflection.right(x)
            assert x in beam.hinges or result.slope.left(x) == result.slope.right(x)
            assert turns or repr(result.slope(x)) == "0.0"
            assert moves or repr(result.deflection(x)) == "0.0"


def test_symmetry_gives_exact_zeros():
    beam = Beam(7300.1, 3.3e12, {0: "fixed", 7300.1 / 2: "roller", 7300.1: "fixed"})
    assert beam.solve([LineLoad(0, 7300.1, -3.7)]).slope(7300.1 / 2) == 0
    result = beam.solve([LineLoad(0, 7300.1, -3.7, 3.7)])
    assert result.moment(7300.1 / 2) == result.reaction(7300.1 / 2).force == 0


def test_loads_that_cancel_leave_nothing():
    loads = [PointLoad(2000, force) for force in (0.1, 0.2, -0.3)]
    result = Beam(6000, 1e13, {0: "fixed", 6000: "pin"}).solve(loads)
    assert result.reaction(0) == (0, 0, 0)
    assert [getattr(result, name).peak() for name in DIAGRAMS] == [(0, 0)] * 4


def test_positions_that_differ_by_noise_are_one_station():
    noisy = (0.1 + 0.2) * m
    beam = Beam(3 * noisy, 1e9, {300: "pin", 900: "roller"})
    result = beam.solve([PointLoad(noisy, -5), LineLoad(noisy, 900, -1)])
    assert result.shear.breaks == (0, 300, 3 * noisy)
    assert result.reaction(noisy).force == pytest.approx(305)
    assert (result.shear.left(noisy), result.shear.right(300 - 1e-13)) == pytest.approx((0, 300))


def test_breaks_are_every_station():
    beam = Beam(9000, {0: 2e13, 4000: 1e13}, {1000: "fixed", 8000: "roller"}, hinges=[5000])
    result = beam.solve([PointLoad(2000, -1), Couple(3000, 1), LineLoad(6000, 7000, -1)])
    for name in (*DIAGRAMS, "axial", "curvature"):
        assert getattr(result, name).breaks == tuple(range(0, 9001, 1000))


@pytest.mark.parametrize("wrap", [lambda value: named("x", value), np.float64, int])
def test_numbers_are_kept_as_given_and_results_are_plain_floats(wrap):
    L, a, P, EI = map(wrap, (6 * m, 2 * m, -5 * kN, 1e13))
    beam = Beam(L, EI, {0: "fixed", L: "roller"}, hinges=[a])
    loads = [PointLoad(a, P, P), LineLoad(a, L, wrap(-2)), Couple(L, P)]
    result = beam.solve(iter(loads))
    assert result.beam is beam and result.loads == tuple(loads)
    assert beam.length is L and beam.EI is EI and beam.hinges[0] is a and list(beam.supports)[1] is L
    numbers = [*result.reaction(0), *result.reaction(L), result.tangential_deviation(L, a)]
    for name in (*DIAGRAMS, "axial", "curvature"):
        diagram = getattr(result, name)
        numbers += [diagram(a), diagram(a / 2), diagram.left(a / 2), *diagram.peak(), *diagram.breaks]
        numbers += [diagram.integral(a / 2, L), diagram.first_moment(0, L, a), *diagram.sign_changes()]
    assert {type(number) for number in numbers} == {float}


def test_a_slider_holds_rotation_but_lets_the_beam_drop():
    # Half of a simple span of 6000 under a central load of 2000.
    result = Beam(3000, 1e12, {0: "roller", 3000: "slider"}).solve([PointLoad(3000, -1000, horizontal=40)])
    assert result.reaction(3000) == pytest.approx((0, 2000 * 6000 / 4, -40))
    assert result.deflection(3000) == pytest.approx(-2000 * 6000**3 / 48e12)


def test_axial_force_runs_from_the_load_to_what_holds_it():
    result = Beam(8000, supports={1000: "pin", 6000: "roller"}).solve(
        [PointLoad(4000, 0, 70), PointLoad(0, 0, 20)]
    )
    assert [result.axial(x) for x in (500, 2000, 5000)] == [-20, 70, 0]
    assert (result.reaction(1000).horizontal, result.reaction(6000).horizontal) == (-90, 0)


def test_two_pins_share_a_horizontal_load_so_that_the_length_is_kept():
    result = Beam(6000, supports={0: "pin", 6000: "pin"}).solve([PointLoad(2000, 0, 90)])
    assert (result.axial(1000), result.axial(3000)) == pytest.approx((60, -30))
    assert result.axial.integral(0, 6000) == 0


def test_without_stiffness_there_are_forces_but_no_movements():
    result = Beam(6000, supports={0: "roller", 3000: "roller", 6000: "roller"}).solve([LineLoad(0, 6000, -4)])
    assert result.reaction(3000).force == pytest.approx(5 / 4 * 4 * 3000)
    for name in ("curvature", "slope", "deflection"):
        with pytest.raises(StructureError, match="need the beam's EI"):
            getattr(result, name)


@pytest.mark.parametrize(
    ("supports", "hinges", "cause"),
    [
        ({}, (), "no supports"),
        ({0: "pin"}, (), "it can move"),
        ({0: "slider", 6000: "slider"}, (), "it can move"),
        (SIMPLE, (3000,), "from 3000 to 6000"),
        ({0: "fixed", 1000: "fixed"}, (4000,), "from 4000 to 6000"),
        ({2000: "pin", 6000: "fixed"}, (2000,), "from 0 to 2000"),
    ],
)
def test_a_mechanism_is_refused(supports, hinges, cause):
    with pytest.raises(MechanismError, match=cause):
        Beam(6000, 1e13, supports, hinges)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"length": 0}, "length of a beam must be positive"),
        ({"length": math.inf}, "length of a beam must be a finite"),
        ({"length": 10**400}, "length of a beam must be a finite"),
        ({"EI": 0}, "EI must be positive"),
        ({"EI": math.nan}, "EI must be a finite"),
        ({"EI": {0: 1, 10: -1}}, "EI must be positive"),
        ({"EI": {10: 1}}, "from 0 onwards"),
        ({"EI": {0: 1, 6000: 2}}, "where the beam ends"),
        ({"EI": {0: 1, 1e-12: 2}}, "two values of EI"),
        ({"EI": {0: 1, 10: 1e12}, "supports": {0: "fixed", 6000: "pin"}}, "EI varies by more than"),
        ({"supports": {0: "clamp"}}, "one of pin, roller, slider, fixed, not 'clamp'"),
        ({"supports": [0, 6000]}, "supports must be a dict"),
        ({"supports": {7000: "fixed"}}, "a support at 7000 is off the beam"),
        ({"supports": {0: "pin", 1e-12: "roller"}}, "two supports at 0"),
        ({"hinges": [6000]}, "at an end"),
        ({"hinges": 3000}, "hinges must be a list"),
        ({"hinges": [10, 10]}, "two hinges"),
        ({"hinges": [10], "supports": {10: "fixed"}}, "restrains rotation"),
    ],
)
def test_a_senseless_beam_is_refused(change, cause):
    with pytest.raises(StructureError, match=cause):
        Beam(**{"length": 6000, "EI": 1e13, "supports": SIMPLE} | change)


@pytest.mark.parametrize(
    ("loads", "cause"),
    [
        ([PointLoad(6001, -1)], "a point load at 6001 is off the beam"),
        ([Couple(-1, 1)], "a couple at -1 is off the beam"),
        ([LineLoad(0, 7000, -1)], "the end of a line load at 7000 is off the beam"),
        ([LineLoad(0, 1e-12, -1)], "has no length"),
        ([Couple(2000 + 1e-12, 1)], "on a hinge"),
        ([PointLoad(1000, 0, 5)], "unknown where EI steps"),
        ([(1000, -5)], "a load is a PointLoad"),
        (PointLoad(1000, -5), "loads must be a list"),
        ([PointLoad(1000, 1e308)], "too large"),
    ],
)
def test_a_senseless_load_is_refused(loads, cause):
    beam = Beam(6000, {0: 1e13, 3000: 2e13}, {0: "fixed", 6000: "pin"}, hinges=[2000])
    with pytest.raises(StructureError, match=cause):
        beam.solve(loads).reaction(0)


def test_rollers_alone_cannot_hold_a_horizontal_load():
    with pytest.raises(MechanismError, match="rollers alone"):
        Beam(6000, supports={0: "roller", 6000: "roller"}).solve([PointLoad(1000, -1, horizontal=1)])


@pytest.mark.parametrize("x", [3000, 8000])
def test_only_a_support_has_a_reaction(x):
    with pytest.raises(StructureError, match=f"no support at {x}; the beam has supports at 0, 6000"):
        Beam(8000, supports=SIMPLE).solve([]).reaction(x)
