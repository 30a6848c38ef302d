"""A structure caches its analysis, so nothing may change it afterwards."""

import pickle

import pytest

from problem_bank.solver import Beam, Frame, PointLoad, Truss
from problem_bank.solver.moving_loads import Crossing

JOINTS = {"A": (0, 0), "B": (4000, 3000), "C": (8000, 0)}
MEMBERS = {("A", "B"): 4e8, ("B", "C"): 4e8, ("A", "C"): 4e8}
TRUSS, FRAME = (kind(JOINTS, MEMBERS, {"A": "pin", "C": "roller"}) for kind in (Truss, Frame))
BEAM = Beam(6000, EI={0: 1e13}, supports={0: "pin", 6000: "roller"})


@pytest.mark.parametrize(
    "kept",
    [
        BEAM.supports,
        BEAM.EI,
        TRUSS.with_stiffness(1e8).members,
        *(getattr(each, name) for each in (TRUSS, FRAME) for name in ("joints", "members", "supports")),
    ],
)
def test_a_structure_refuses_edits(kept):
    key = next(iter(kept))
    with pytest.raises(TypeError, match="build another"):
        kept[key] = 1
    with pytest.raises(TypeError, match="build another"):
        kept.pop(key)
    with pytest.raises(TypeError, match="build another"):
        kept |= {key: 1}


def test_another_can_be_built_from_its_parts():
    flatter = Truss(TRUSS.joints | {"B": (4000, 1000)}, TRUSS.members, TRUSS.supports)
    assert flatter.solve({"B": (0, -60)}).force("A", "C") == pytest.approx(120)


def test_structures_can_be_sent_to_another_process():
    truss, crossing = pickle.loads(pickle.dumps((TRUSS, Crossing(BEAM, [PointLoad(0, -1)]))))
    assert truss.solve({"B": (0, -60)}).force("A", "C") == pytest.approx(40)
    assert crossing.moment.peak().value == pytest.approx(6000 / 4)
