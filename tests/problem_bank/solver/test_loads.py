import math
from dataclasses import FrozenInstanceError

import pytest

from problem_bank.algebra import named
from problem_bank.solver.errors import StructureError
from problem_bank.solver.loads import Couple, LineLoad, PointLoad
from problem_bank.units import kN, m


@pytest.mark.parametrize(
    ("load", "resultant", "centroid"),
    [
        (LineLoad(1000, 4000, -10), -30_000, 2500),
        (LineLoad(1000, 4000, 0, -10), -15_000, 3000),
        (LineLoad(1000, 4000, -10, 0), -15_000, 2000),
        (LineLoad(0, 6000, 2, 4), 18_000, (12_000 * 3000 + 6000 * 4000) / 18_000),
    ],
)
def test_resultant_and_centroid(load, resultant, centroid):
    assert (load.resultant, load.centroid) == pytest.approx((resultant, centroid))


def test_a_line_load_that_is_a_pure_couple_has_no_centroid():
    load = LineLoad(0, 1000, 0.1 + 0.2, -0.3)
    assert load.resultant == 0
    with pytest.raises(StructureError, match="no centroid"):
        _ = load.centroid


def test_a_load_keeps_its_symbols_and_gives_plain_floats():
    w, L = named("w", -12 * kN / m, kN / m), named("L", 6 * m, m)
    load = LineLoad(0, L, w)
    assert load.intensity is w and load.end is L
    assert type(load.resultant) is type(load.centroid) is float
    with pytest.raises(FrozenInstanceError):
        load.end = 1


@pytest.mark.parametrize("bad", [math.nan, math.inf, "heavy", "5"])
@pytest.mark.parametrize(("kind", "numbers"), [(PointLoad, 3), (Couple, 2), (LineLoad, 4)])
def test_every_field_must_be_a_finite_number(kind, numbers, bad):
    for index in range(numbers):
        with pytest.raises(StructureError, match="finite number"):
            kind(*[bad if place == index else place for place in range(numbers)])


@pytest.mark.parametrize("end", [1000, 500])
def test_a_line_load_must_run_forwards(end):
    with pytest.raises(StructureError, match="must end after it starts"):
        LineLoad(1000, end, -1)
