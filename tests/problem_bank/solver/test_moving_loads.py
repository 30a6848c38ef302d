import random

import numpy as np
import pytest

from problem_bank.algebra import named
from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import StructureError
from problem_bank.solver.loads import LineLoad, PointLoad
from problem_bank.solver.moving_loads import Crossing
from tests.problem_bank.solver.random_beams import grid, random_beam

SIMPLE = Beam(10_000, supports={0: "pin", 10_000: "roller"})


def train(*offsets):
    return [PointLoad(offset, -1) for offset in offsets]


def test_one_axle_traces_the_parabola_and_the_two_straight_lines():
    crossing = Crossing(SIMPLE, train(0))
    for x in (0, 1234.5, 5000, 10_000):
        assert crossing.moment.maximum(x).value == pytest.approx(x * (1 - x / 10_000))
        assert crossing.moment.minimum(x).value == 0
        assert crossing.shear.maximum(x).value == pytest.approx(1 - x / 10_000)
        assert crossing.shear.minimum(x).value == pytest.approx(-x / 10_000)


def test_two_axles_govern_until_they_are_so_far_apart_that_one_is_better_off_the_span():
    assert Crossing(SIMPLE, train(0, 5800)).moment.peak() == pytest.approx((3550, 2 * 3550**2 / 10_000, 3550))
    assert Crossing(SIMPLE, train(0, 5900)).moment.peak()[:2] == pytest.approx((5000, 2500))


def test_one_axle_on_two_equal_spans():
    crossing = Crossing(Beam(2, supports={0: "pin", 1: "roller", 2: "roller"}), train(0))
    assert crossing.moment.minimum() == pytest.approx((1, -(3**0.5) / 18, 3**-0.5))
    assert crossing.moment.maximum() == pytest.approx((0.4323, 0.2074, 0.4323), abs=5e-5)
    assert crossing.shear.peak(1, side="left").value == pytest.approx(-1)
    assert crossing.shear.peak(1, side="right").value == pytest.approx(1)


def test_the_instant_when_both_tips_are_loaded_counts():
    crossing = Crossing(Beam(6000, supports={1000: "pin", 5000: "roller"}), train(0, 6000))
    assert crossing.moment.minimum(3000) == pytest.approx((3000, -1000, 0))


def test_random_crossings_bound_every_position_and_reach_their_bounds():
    rng = random.Random(10)
    for _ in range(25):
        beam = random_beam(rng)
        offsets = rng.sample(grid(beam.length), rng.randint(1, 4))
        crossing = Crossing(beam, [PointLoad(offset, rng.uniform(-9, -1)) for offset in offsets])
        results = [beam.solve(crossing.loads(p)) for p in np.linspace(-beam.length, beam.length, 97)]
        sections = [(None, "right"), (rng.choice(grid(beam.length)), "right"), (max(beam.supports), "left")]
        for effect, size in (("shear", 10), ("moment", 10 * beam.length)):
            envelope = getattr(crossing, effect)
            for at, side in sections:

                def values(result, effect=effect, at=at, side=side):
                    diagram = getattr(result, effect)
                    if at is None:
                        return [point.value for point in diagram.critical_points()]
                    return [getattr(diagram, side)(at)]

                sampled = [0, *(value for result in results for value in values(result))]
                low, high = envelope.minimum(at, side=side), envelope.maximum(at, side=side)
                assert low.value - 1e-9 * size <= min(sampled) and max(sampled) <= high.value + 1e-9 * size
                for extreme in (low, high):
                    nearby = [extreme.position + nudge * beam.length for nudge in (-1e-8, 0, 1e-8)]
                    diagrams = [getattr(beam.solve(crossing.loads(p)), effect) for p in nearby]
                    nudges = (0,) if at is not None else (-2e-8, -5e-9, 0, 5e-9, 2e-8)
                    places = [min(max(extreme.at + n * beam.length, 0), beam.length) for n in nudges]
                    reached = [getattr(diagram, side)(x) for diagram in diagrams for x in places]
                    assert pytest.approx(extreme.value, rel=1e-5, abs=1e-5 * size) in reached


def test_axles_keep_their_symbols_and_results_are_plain_floats():
    P = named("P", -50e3)
    crossing = Crossing(SIMPLE, [PointLoad(0, P), PointLoad(named("s", 4000), P)])
    assert [(load.at, load.force is P) for load in crossing.loads(7000)] == [(7000, True)]
    numbers = [*crossing.moment.peak(), *crossing.shear.peak(named("x", 2500))]
    assert {type(number) for number in numbers} == {float}


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Crossing(SIMPLE, PointLoad(0, -1)), "axles must be a list"),
        (lambda: Crossing(SIMPLE, []), "at least one axle"),
        (lambda: Crossing(SIMPLE, [LineLoad(0, 1, -1)]), "must be a PointLoad"),
        (lambda: Crossing(SIMPLE, [PointLoad(0, -1, 1)]), "no horizontal force"),
        (lambda: Crossing(SIMPLE, train(0)).shear.peak(10_001), "off the beam"),
        (lambda: Crossing(SIMPLE, train(0)).shear.peak(0, side="up"), "side must be"),
        (lambda: Crossing(Beam(1, supports={0: "pin", 1e-8: "pin"}), train(0)), "too close"),
    ],
)
def test_a_senseless_crossing_is_refused(attempt, cause):
    with pytest.raises(StructureError, match=cause):
        attempt()
