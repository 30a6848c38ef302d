import math
import re

import pytest

from grader.marking import mark
from tests.problem_bank.topics.joints import (
    deck_loads,
    described,
    ends,
    length_of,
    member_forces,
    run_of,
    supported_forces,
)
from tests.problem_bank.topics.one_slip import assert_carries
from tests.problem_bank.topics.printed import printed


def test_drag():
    variants = printed("wind.drag", seeds=40)
    assert [len({p.givens[key] for p in variants}) for key in ("head", "section", "speed")] == [3, 2, 2]
    for p in variants:
        v, h = p.v / (3.6 if p.speed == "km/h" else 1), p.givens.get("h", p.b)
        areas = p.b * h * (math.pi / 4 if "spherical" in p.head else 1), p.d * p.H
        drags = 1.5 if "sign" in p.head else 0.75, 1.5 if p.section == "square" else 0.75
        head, mast = (0.6 * c_D * area / 1000 for c_D, area in zip(drags, areas, strict=True))
        p.has_keys(
            **{f"F_{p.head.split()[-1]}": head * v**2},
            F_mast=mast * v**2,
            M=(head * (p.H + h / 2) + mast * p.H / 2) * v**2,
            F_d=2 * sum(areas),
            v_d=math.sqrt(2 * sum(areas) / (head + mast)),
        )
        assert p.part("M").value / 1000 / (math.pi * p.d**2 / 4 * 0.012) < 200  # MPa, in a 12 mm steel tube


def test_joint_loads():
    variants, at_ends = printed("wind.joint-loads", seeds=20), set()
    assert len({p.layout for p in variants}) == 3
    for p in variants:
        joints, members = described(p)
        top = 0
        for member in members:
            x, y = run_of(joints, member)
            width = p.b_d if x and y else p.b_c if x else p.b_v
            top += (p.top in member) * length_of(joints, member) * width / 2000
        x, span = joints[p.bottom][0], max(joints.values())[0]
        bottom = p.h_r * (min(x + p.a / 2, span) - (x - p.a / 2))
        at_ends.add(x == span)
        L_d = length_of(joints, "AB")
        p.has_keys(L_d=L_d, A_top=top, W_top=2 * top, A_bottom=bottom, W_bottom=2 * bottom)
    assert at_ends == {True, False}


def blown(joints, members, W):
    """The forces under wind from the north, and from the south."""
    south = [joint for joint, (_, y) in joints.items() if y == 0]
    loads = {joint: W / 2 if joint in (south[0], south[-1]) else W for joint in south}
    cases = (
        {f"{at}′": (0, -load) for at, load in loads.items()},
        {at: (0, load) for at, load in loads.items()},
    )
    return [member_forces(joints, members, case, south[0], south[-1]) for case in cases]


def named_in(p, part):
    return re.search(r" in (\S+?),? ", p.part(part).prompt)[1]


def test_bottom_bracing():
    variants = printed("wind.bottom-bracing")
    assert len({p.pattern for p in variants}) == 5
    for p in variants:
        (joints, members), W = described(p), 2 * p.h_r * p.a
        north, south = blown(joints, members, W)
        diagonals = [member for member in members if all(run_of(joints, member))]
        p.has_keys(
            W=W,
            F_d=north[named_in(p, "F_d")],
            F_north=north[named_in(p, "F_north")],
            F_south=south[named_in(p, "F_south")],
            F_max=max(-forces[member] for forces in (north, south) for member in diagonals),
        )


def test_top_bracing():
    wind_governs = set()
    for p in printed("wind.top-bracing"):
        (joints, members), strut = described(p), named_in(p, "F_wind")
        forces = supported_forces(joints, members, deck_loads(joints, p.P))
        level = [bar for bar in members if ends(strut)[0] in bar and not run_of(joints, bar)[1]]
        chord, other = sorted(forces[bar] for bar in level)
        assert chord < 1.01 * other  # so that one of them does carry more
        wind = max(-case[strut] for case in blown(*described(p, 1), p.W))
        p.has_keys(F_c=chord, R=-chord / 50, F_wind=wind, F=max(wind, -chord / 50))
        wind_governs.add(wind > -chord / 50)
    assert wind_governs == {True, False}


def test_a_wrong_joint_load_carries_through_the_bracing():
    (p,) = printed("wind.bottom-bracing", seeds=1)
    marks = mark(p.variant, {part.name: f"{part.value / 2:.4g}" for part in p.variant.parts})
    assert [each.credit for each in marks.parts] == [0, 1, 1, 1, 1]
    assert marks.parts[-1].verdict == "carried"


SIGN = {"head": "flat sign", "section": "square", "speed": "m/s"}
FALLING = {"pattern": "falling", "panels": 5}  # the shears are 2W in the end panel and W in the next

ROUTES = [
    ("wind.drag", SIGN, "F_sign", "F_mast", lambda p, a: a.F_sign * p.d * p.H / (p.b * p.h)),
    ("wind.drag", SIGN, "F_sign", "F_d", lambda p, a: 2 * (a.F_sign + a.F_mast) / (0.0009 * p.v**2)),
    ("wind.bottom-bracing", FALLING, "W", "F_north", lambda p, a: -a.W),
    ("wind.bottom-bracing", FALLING, "F_north", "F_south", lambda p, a: -a.W - a.F_north),
    ("wind.bottom-bracing", FALLING, "F_d", "F_max", lambda p, a: 2 * a.F_d),
]  # fmt: skip


@pytest.mark.parametrize(("template", "picks", "slipped", "later", "route"), ROUTES)
def test_a_slip_carries_along_other_routes(template, picks, slipped, later, route):
    assert_carries(template, picks, slipped, later, route)
