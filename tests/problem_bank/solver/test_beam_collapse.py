import math
from itertools import pairwise

import numpy as np
import pytest

from problem_bank.solver.beam_collapse import beam_collapse
from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import StructureError
from problem_bank.solver.loads import Couple, LineLoad, PointLoad
from tests.problem_bank.solver.random_beams import loaded_beams

MP = 120e6


def assert_safe(beam, loads, collapse):
    """The lower-bound theorem: the diagram balances the factored loads, and nowhere exceeds Mp."""
    factor, moment, L = collapse.load_factor, collapse.moment, beam.length
    xs = np.concatenate([np.linspace(a, b, 41)[1:-1] for a, b in pairwise(moment.breaks)])
    found = np.array([moment(x) for x in xs])
    assert max(
        *abs(found), *(abs(side(x)) for x in moment.breaks for side in (moment.left, moment.right))
    ) <= MP * (1 + 1e-9)

    # Some set of reactions must give this diagram, no moment at hinges, and none beyond the right end.
    xs = np.concatenate([xs, beam.hinges, [1.5 * L, 2 * L]])
    found = np.concatenate([found, np.zeros(len(beam.hinges) + 2)])
    for load in loads:
        if isinstance(load, PointLoad):
            found -= factor * load.force * np.maximum(xs - load.at, 0)
        elif isinstance(load, Couple):
            found += factor * load.moment * (xs > load.at)
        else:
            first, last = load.intensities
            rate = (last - first) / (load.end - load.start)
            a, b = np.maximum(xs - load.start, 0), np.maximum(xs - load.end, 0)
            found -= factor * (first * a**2 / 2 - last * b**2 / 2 + rate * (a**3 - b**3) / 6)
    reactions = [np.maximum(xs - x, 0) / L for x, kind in beam.supports.items() if kind != "slider"]
    reactions += [1.0 * (xs > x) for x, kind in beam.supports.items() if kind in ("fixed", "slider")]
    matrix = np.column_stack(reactions)
    assert matrix @ np.linalg.lstsq(matrix, found, rcond=None)[0] == pytest.approx(found, abs=1e-7 * MP)


def assert_mechanism(beam, loads, collapse):
    """The upper-bound theorem: the shape fits the supports, and the loads do the work that hinges absorb."""
    shape, L = collapse.shape, beam.length
    slopes = [(shape(b) - shape(a)) / (b - a) for a, b in pairwise(shape.breaks)]

    def joint_rotations(x):
        """The turn of the cross-section at x, as reached from each side that has a beam."""
        turned = {hinge.side: hinge.rotation for hinge in collapse.hinges if hinge.at == x}
        turns = []
        if x > 0:
            turns.append(slopes[np.searchsorted(shape.breaks, x, "left") - 1] + turned.get("left", 0))
        if x < L:
            turns.append(slopes[np.searchsorted(shape.breaks, x, "right") - 1] - turned.get("right", 0))
        return turns

    for x in shape.breaks:
        kind, turns = beam.supports.get(x), joint_rotations(x)
        assert kind in (None, "slider") or shape(x) == 0
        if x not in beam.hinges:
            held = 0 if kind in ("fixed", "slider") else turns[0]
            assert turns == pytest.approx([held] * len(turns), abs=1e-7)

    work = 0
    for load in loads:
        if isinstance(load, PointLoad):
            work += load.force * shape(load.at)
        elif isinstance(load, Couple):
            work += load.moment * joint_rotations(load.at)[0]
        else:
            first, last = load.intensities
            work += first * shape.integral(load.start, load.end)
            work += (
                (last - first)
                / (load.end - load.start)
                * shape.first_moment(load.start, load.end, load.start)
            )
    assert collapse.load_factor * work == pytest.approx(
        MP * sum(abs(hinge.rotation) for hinge in collapse.hinges), rel=1e-8
    )
    for hinge in collapse.hinges:
        assert getattr(collapse.moment, hinge.side)(hinge.at) == pytest.approx(hinge.moment, rel=1e-7)
        assert hinge.moment == math.copysign(MP, hinge.rotation)


def test_random_beams_satisfy_both_bound_theorems():
    for beam, loads in loaded_beams(150, seed=11):
        if beam.solve(loads).moment.peak().value:
            collapse = beam_collapse(beam, loads, MP)
            assert_safe(beam, loads, collapse)
            assert_mechanism(beam, loads, collapse)
            assert collapse.first_hinge_factor <= collapse.load_factor * (1 + 1e-9)


@pytest.mark.parametrize("end", ["pin", "fixed"])
@pytest.mark.parametrize("spans", [2, 3, 4, 7])
def test_equal_spans_that_collapse_together(spans, end):
    supports = {5000 * n: "roller" for n in range(spans)} | {0: end, 5000 * spans: end}
    beam, loads = Beam(5000 * spans, supports=supports), [LineLoad(0, 5000 * spans, -1)]
    collapse = beam_collapse(beam, loads, MP)
    assert collapse.load_factor == pytest.approx((16 if end == "fixed" else 6 + 32**0.5) * MP / 5000**2)
    assert_safe(beam, loads, collapse)
    assert_mechanism(beam, loads, collapse)


def test_a_part_that_stays_standing_keeps_its_elastic_moments():
    beam = Beam(8000, supports={0: "fixed", 6000: "roller"})
    collapse = beam_collapse(beam, [PointLoad(8000, -1000)], MP)
    assert [hinge.at for hinge in collapse.hinges] == [6000]
    assert collapse.moment(0) == pytest.approx(MP / 2)

    # Once the first span fails, the second is a propped cantilever with Mp on its propped end.
    beam = Beam(8000, supports={0: "pin", 4000: "roller", 8000: "fixed"})
    assert beam_collapse(beam, [PointLoad(2000, -1000)], MP).moment(8000) == pytest.approx(MP / 2)


def test_a_couple_can_turn_a_joint_between_two_hinges():
    collapse = beam_collapse(Beam(6000, supports={0: "fixed", 6000: "fixed"}), [Couple(2500, 1e6)], MP)
    assert collapse.load_factor == pytest.approx(2 * MP / 1e6)
    assert [(hinge.at, hinge.side, hinge.moment) for hinge in collapse.hinges] == [
        (2500, "left", MP),
        (2500, "right", -MP),
    ]


def test_results_are_plain_floats():
    collapse = beam_collapse(Beam(6000, supports={0: "fixed", 6000: "pin"}), [LineLoad(0, 6000, -1)], 10**8)
    numbers = [*collapse[:3], *collapse.shape.peak(), *collapse.moment.peak(), collapse.moment(1)]
    numbers += [number for hinge in collapse.hinges for number in hinge[:3]]
    assert {type(number) for number in numbers} == {float}


@pytest.mark.parametrize(
    ("at", "Mp", "cause"),
    [
        (0, MP, "do not bend the beam"),
        (500, 0, "Mp must be positive"),
        (500, math.nan, "Mp must be a finite"),
    ],
)
def test_a_senseless_collapse_is_refused(at, Mp, cause):
    with pytest.raises(StructureError, match=cause):
        beam_collapse(Beam(1000, supports={0: "fixed"}), [PointLoad(at, -1)], Mp)
