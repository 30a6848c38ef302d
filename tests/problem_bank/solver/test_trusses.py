import math
import random

import numpy as np
import pytest

from problem_bank.algebra import named
from problem_bank.solver.errors import MechanismError, StructureError
from problem_bank.solver.truss_layouts import howe, pratt, warren
from problem_bank.solver.trusses import Truss
from tests.problem_bank.solver.random_structures import random_loads, random_truss

JOINTS = {"A": (0, 0), "B": (4000, 3000), "C": (8000, 0)}
MEMBERS = {("A", "B"): 4e8, ("B", "C"): 4e8, ("A", "C"): 4e8}
SUPPORTS = {"A": "pin", "C": "roller"}
LOAD = {"B": (0, -60e3)}


def triangle(joints=JOINTS, members=MEMBERS, supports=SUPPORTS):
    return Truss(joints, members, supports)


def test_a_triangle_by_hand():
    result = triangle().solve(LOAD)
    assert result.forces == pytest.approx({("A", "B"): -50e3, ("B", "C"): -50e3, ("A", "C"): 40e3})
    assert result.force("B", "A") == result.force("A", "B")
    assert result.displacement("C") == pytest.approx((0.8, 0))
    table = result.virtual_work("B", "down")
    assert table.rows[2][1:] == pytest.approx((40e3, 2 / 3, 8000, 4e8, 0.8 * 2 / 3))
    assert (table.rows[2].member, table.total) == (("A", "C"), pytest.approx(1.575))


@pytest.mark.parametrize("seed", range(24))
def test_every_joint_balances_and_every_member_fits(seed):
    truss, loads = random_truss(seed)
    result = truss.solve(loads)
    for joint in truss.joints:
        pulls = [
            np.multiply(result.force(joint, j), truss.direction(joint, j)) for j in truss.neighbours(joint)
        ]
        held = result.reaction(joint) if joint in truss.supports else (0, 0)
        assert sum(pulls) + held + loads.get(joint, (0, 0)) == pytest.approx([0, 0], abs=1e-6)
    for (a, b), EA in truss.members.items():
        stretch = np.subtract(result.displacement(b), result.displacement(a)) @ truss.direction(a, b)
        assert stretch == pytest.approx(result.force(a, b) * truss.length(a, b) / EA, abs=1e-9)


@pytest.mark.parametrize("seed", range(24))
def test_superposition_reciprocity_and_virtual_work(seed):
    truss, first = random_truss(seed)
    second = random_loads(random.Random(-seed - 1), truss.joints)
    both = {j: np.add(first.get(j, (0, 0)), second.get(j, (0, 0))) for j in truss.joints}
    one, two, summed = map(truss.solve, (first, second, both))
    assert summed.forces == pytest.approx({m: one.forces[m] + two.forces[m] for m in truss.members}, abs=1e-6)

    def work(loads, result):
        return sum(np.dot(load, result.displacement(joint)) for joint, load in loads.items())

    assert work(first, two) == pytest.approx(work(second, one), rel=1e-9)
    for joint in truss.joints:
        x, y = one.displacement(joint)
        totals = [one.virtual_work(joint, way).total for way in ("right", "left", "up", "down", (3, -4))]
        assert totals == pytest.approx([x, -x, y, -y, 0.6 * x - 0.8 * y], abs=1e-9)


def test_what_is_zero_reads_as_zero():
    truss = pratt(6, 3700, 2900).with_stiffness(4e8)
    result = truss.solve(dict.fromkeys(truss.deck[1:-1], (0, -33.3e3)))
    table = result.virtual_work("A", "down")
    zeros = [result.force("F", "G"), result.reaction("A")[0], result.reaction("M")[0], table.total]
    assert {repr(zero) for zero in zeros + [row.contribution for row in table.rows]} == {"0.0"}


def test_a_small_force_is_not_mistaken_for_noise():
    assert pratt(6, 4000, 3000).solve({"G": (0, -1e6), "F": (0, -0.01)}).force("F", "G") == pytest.approx(
        -0.01
    )


def test_loads_on_supports_go_straight_into_them():
    assert triangle().solve({"A": (5, -7)}).reaction("A") == (-5, 7)
    held = Truss({"A": (0, 0), "B": (9, 0)}, {("A", "B"): 1}, {"A": "pin", "B": "pin"}).solve({"B": (3, 4)})
    assert (held.force("A", "B"), held.reaction("B"), held.displacement("B")) == (0, (-3, -4), (0, 0))


def test_traced_values_go_in_and_plain_floats_come_out():
    truss = warren(named("n", 3), named("a", 4000), named("h", 3000)).with_stiffness(named("EA", 4e8))
    result = truss.solve({"C": (np.float64(5), -named("P", 6e4))})
    table = result.virtual_work("C", "down")
    numbers = [*result.forces.values(), *result.reaction("A"), *result.displacement("C"), *result.loads["C"]]
    numbers += [table.total, *table.rows[0][1:], *truss.joints["B"], truss.length("A", "B")]
    assert set(map(type, numbers)) == {float}


def test_a_slender_truss_of_fifty_panels():
    truss = pratt(50, 4000, 200).with_stiffness(4e8)
    result = truss.solve({truss.bottom[25]: (0, -1000)})
    assert min(result.forces.values()) == pytest.approx(-1000 * 200_000 / 4 / 200, rel=1e-11)
    energy = sum(P**2 * truss.length(*member) / 4e8 for member, P in result.forces.items())
    assert result.displacement(truss.bottom[25])[1] == pytest.approx(-energy / 1000, rel=1e-10)
    assert result.force(truss.top[24], truss.bottom[25]) == 0


@pytest.mark.parametrize("ratio", [1e-9, 1e-6, 1, 1e6, 1e9])
def test_three_bars_of_very_different_stiffness(ratio):
    joints = {"A": (-3000, 4000), "B": (0, 4000), "C": (3000, 4000), "D": (0, 0)}
    members = {("A", "D"): 4e8, ("B", "D"): 4e8 * ratio, ("C", "D"): 4e8}
    result = Truss(joints, members, dict.fromkeys("ABC", "pin")).solve({"D": (0, -1e4)})
    drop = 1e4 / (4e8 * ratio / 4000 + 2 * 4e8 / 5000 * 0.8**2)
    assert result.displacement("D")[1] == pytest.approx(-drop, rel=1e-6, abs=0)
    assert result.force("B", "D") == pytest.approx(4e8 * ratio / 4000 * drop, rel=1e-6)
    assert result.force("A", "D") == pytest.approx(4e8 / 5000 * 0.8 * drop, rel=1e-6)


def test_statics_needs_no_stiffness_but_the_rest_does():
    result = triangle(members=list(MEMBERS)).solve(LOAD)
    assert result.force("A", "C") == pytest.approx(40e3)
    for ask in (lambda: result.displacement("B"), lambda: result.virtual_work("B", "down")):
        with pytest.raises(StructureError, match="A-B has no EA, and displacements"):
            ask()
    with pytest.raises(StructureError, match="indeterminate"):
        triangle(members=list(MEMBERS), supports={"A": "pin", "C": "pin"}).solve(LOAD)


def test_with_stiffness_leaves_the_original_alone():
    truss = triangle()
    before = truss.solve(LOAD)
    assert truss.with_stiffness({("C", "A"): 8e8}).solve(LOAD).displacement("C")[0] == pytest.approx(0.4)
    assert before.displacement("C")[0] == pytest.approx(0.8)


def test_sides_of_a_cut():
    truss = howe(4, 4000, 3000)
    assert truss.sides_of_cut([("D", "B"), ("C", "D"), ("C", "E")]) == (tuple("ABC"), tuple("DEFGH"))
    with pytest.raises(StructureError, match="two pieces"):
        truss.sides_of_cut([("B", "D"), ("C", "E")])
    with pytest.raises(StructureError, match="two pieces"):
        truss.sides_of_cut([("A", "B"), ("A", "C"), ("F", "H"), ("G", "H")])
    with pytest.raises(StructureError, match="F-G does not cross"):
        truss.sides_of_cut([("A", "B"), ("A", "C"), ("F", "G")])


@pytest.mark.parametrize("angle", [0, 0.3, 1, math.pi / 2])
@pytest.mark.parametrize("origin", [0, 1e6])
def test_collinear_bars_pass_the_count_but_are_a_mechanism(angle, origin):
    along = {"A": 0, "B": 1700, "C": 4100}
    joints = {j: (origin + s * math.cos(angle), origin + s * math.sin(angle)) for j, s in along.items()}
    with pytest.raises(MechanismError, match="joint B can move"):
        Truss(joints, [("A", "B"), ("B", "C")], {"A": "pin", "C": "pin"}).solve({})


def test_a_very_shallow_truss_is_still_a_structure():
    truss = triangle(joints=JOINTS | {"B": (4000, 0.001)})
    assert truss.solve(LOAD).force("A", "C") == pytest.approx(30e3 * 4000 / 0.001)


@pytest.mark.parametrize(
    ("changes", "joint"),
    [
        ({"members": [("A", "B"), ("B", "C")]}, "C"),
        ({"supports": {"A": "pin", "C": "wall-roller"}}, "C"),
        ({"supports": dict.fromkeys("ABC", "roller")}, "A"),
        ({"supports": {}}, "[ABC]"),
        ({"joints": JOINTS | {"D": (1, 1)}}, "D"),
        ({"joints": JOINTS | {"D": (1, 1)}, "supports": dict.fromkeys("ABC", "pin")}, "D"),
    ],
)
def test_a_mechanism_names_a_joint_that_moves(changes, joint):
    with pytest.raises(MechanismError, match=f"joint {joint} can move"):
        triangle(**changes).solve(LOAD)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: triangle(joints=JOINTS | {"B": (0, 0)}), "A-B has no length"),
        (lambda: triangle(members=[("A", "A")]), "A-A has no length"),
        (lambda: triangle(joints=JOINTS | {"B": (math.nan, 0)}), "position of joint B"),
        (lambda: triangle(joints=JOINTS | {"B": (1, 2, 3)}), "position of joint B"),
        (lambda: triangle(members=MEMBERS | {("B", "A"): 1}), "B-A is listed twice"),
        (lambda: triangle(members=[("A", "Z")]), "unknown joint, 'Z'"),
        (lambda: triangle(members=[("A", "B", "C")]), "pair of joints"),
        (lambda: triangle(joints=[(0, 0)]), "joints must be a dict"),
        (lambda: triangle(members=None), "members must be a list"),
        (lambda: triangle(supports=["A", "C"]), "supports must be a dict"),
        (lambda: triangle().solve([("B", (0, 1))]), "loads must be a dict"),
        (lambda: triangle().idle_members({"Z": (0, 1)}), "unknown joint 'Z'"),
        (lambda: triangle().idle_members({"B": 5}), "load at joint B"),
        (lambda: triangle(members=[]), "no members"),
        (lambda: triangle(members=MEMBERS | {("A", "B"): 0}), "EA of member A-B"),
        (lambda: triangle(members=MEMBERS | {("A", "B"): math.inf}), "EA of member A-B"),
        (lambda: triangle(members=MEMBERS | {("A", "B"): "stiff"}), "EA of member A-B"),
        (lambda: triangle(supports={"A": "fixed"}), "one of pin, roller, wall-roller, not 'fixed'"),
        (lambda: triangle(supports={"A": ["pin"]}), "one of pin, roller, wall-roller"),
        (lambda: triangle(supports={"Z": "pin"}), "unknown joint 'Z'"),
        (lambda: triangle().with_stiffness(-1), "EA of member A-B"),
        (lambda: triangle().with_stiffness({("A", "B"): 1, ("B", "A"): 2}), "listed twice"),
        (lambda: triangle().solve({"Z": (0, 1)}), "unknown joint 'Z'"),
        (lambda: triangle().solve({"B": (0, math.inf)}), "load at joint B"),
        (lambda: triangle().solve({"B": -60e3}), "load at joint B"),
        (lambda: triangle().solve(LOAD).force("A", "Z"), "no member joins A and Z"),
        (lambda: triangle().solve(LOAD).reaction("B"), "B has no support"),
        (lambda: triangle().solve(LOAD).virtual_work("B", "north"), "unknown direction"),
        (lambda: triangle().solve(LOAD).virtual_work("B", (0, 0)), "points nowhere"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(StructureError, match=cause):
        attempt()
