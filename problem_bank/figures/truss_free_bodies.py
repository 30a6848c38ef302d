"""Free bodies of a truss. Every member that is cut is drawn pulling, so that tension comes out positive."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import Literal

from problem_bank.figures._canvas.geometry import LEFT, RIGHT, UP, angle_between, arc, between, heading, polar
from problem_bank.figures._canvas.layout import middle_of
from problem_bank.figures._canvas.sketch import FORCE_WEIGHT, SMALL, THIN, sides_facing
from problem_bank.figures._jointed.dimensions import describe_geometry, dimension_truss
from problem_bank.figures._jointed.loads import load_arrows, loads_at, reactions_at
from problem_bank.figures._jointed.members import MEMBER_WEIGHT, as_listed, member_name
from problem_bank.figures._jointed.skeleton import WAYS, Skeleton
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.figures.wording import listed, result
from problem_bank.solver.plane import Member
from problem_bank.solver.trusses import TrussResult
from problem_bank.units import deg, kN

_SPOKE = 58.0


@drawer
def cut_figure(
    solved: TrussResult, cut: Iterable[Member], *, side: Literal["left", "right"] = "left"
) -> Figure:
    """The piece on one `side` of a cut. The cut members' far joints stay, in grey, to take moments about."""
    truss = solved.truss
    members = as_listed(truss, cut)
    kept = truss.sides_of_cut(members)[("left", "right").index(side)]
    shown = [joint for joint in truss.joints if joint in kept or any(joint in member for member in members)]
    whole = [member for member in truss.members if set(member) <= set(kept)]
    reactions = reactions_at(solved, kept, kN)
    loads = loads_at(solved, kept, kN)
    joints = {joint: truss.joints[joint] for joint in shown}
    pushed = [arrow.joint for arrow in (*reactions, *loads) if abs(arrow.direction) != UP]
    depth = 95 if len({y for _, y in joints.values()}) > 2 else 52  # a truss that tapers needs more
    skeleton = Skeleton(joints, whole + members, width=285, height=150, min_height=depth, pushed=pushed)
    sketch, at = skeleton.sketch, skeleton.at
    skeleton.notes.insert(0, "Forces in kN")
    describe_geometry(skeleton, truss, kept)
    for a, b in whole:
        sketch.line(at[a], at[b], weight=MEMBER_WEIGHT)
    skeleton.forces([*loads, *reactions])
    skeleton.describe_arrows("Loads", loads)
    skeleton.describe_arrows("Reactions", reactions)

    _draw_pulls(skeleton, members, kept, RIGHT if side == "left" else LEFT)
    skeleton.pins(kept)
    beyond = [joint for joint in shown if joint not in kept]
    for joint in beyond:
        sketch.disc(at[joint], 1.8, weight=0.7, fill="white", ink="grey")
    skeleton.letters(beyond)
    dimension_truss(skeleton, truss, shown)
    return skeleton.finish(
        f"The free body to the {side} of a cut through {listed(map(member_name, members))}."
    )


@drawer
def joint_figure(solved: TrussResult, joint: str) -> Figure:
    """One joint with its load and reaction, and the angle of each sloping member to the horizontal."""
    truss = solved.truss
    ways = {other: heading(truss.joints[joint], truss.joints[other]) for other in truss.neighbours(joint)}
    ends = {joint: (0.0, 0.0)} | {other: polar((0, 0), _SPOKE, way) for other, way in ways.items()}
    xs, ys = zip(*ends.values(), strict=True)
    members = [(joint, other) for other in ways]
    skeleton = Skeleton(ends, members, width=max(xs) - min(xs) + 1e-6, height=max(ys) - min(ys) + 1e-6)
    sketch, at = skeleton.sketch, skeleton.at[joint]

    pulls = []
    for (other, way), member in zip(ways.items(), as_listed(truss, members), strict=True):
        tip, symbol = skeleton.at[other], _force_symbol(member)
        sketch.arrow(at, tip, weight=FORCE_WEIGHT, ink="result")
        sketch.label(symbol, tip, sides=sides_facing(way), ink="result")
        level = RIGHT if math.cos(way) > 0 else LEFT
        square = [words for axis, words in WAYS.items() if angle_between(way, axis) < 1e-6]
        slope = result(angle_between(way, level), deg)
        sloping = f"{WAYS[level]}, {slope} {'above' if math.sin(way) > 0 else 'below'} the horizontal"
        pulls.append(f"{symbol} pulls {square[0] if square else sloping}")
        if not square:
            _mark_slope(skeleton, joint, level, way, slope, ways.values())

    reactions = reactions_at(solved, [joint], kN, bare=False)
    loads = load_arrows({joint: solved.loads.get(joint, (0, 0))}, kN)
    skeleton.forces([*loads, *reactions], length=40)
    skeleton.sentences.append(f"{listed(pulls)}.")
    skeleton.describe_arrows("Load", loads)
    skeleton.describe_arrows("Reaction", reactions)
    sketch.hinge(at)
    skeleton.letters([joint])
    return skeleton.finish(f"The free body of joint {joint}.")


def _draw_pulls(skeleton: Skeleton, members: Sequence[Member], kept: Collection[str], missing: float) -> None:
    """An arrow along each member that is cut. The piece that is gone lay in the direction `missing`."""
    sketch, at = skeleton.sketch, skeleton.at
    middles = {member: between(at[member[0]], at[member[1]]) for member in members}
    centre = middle_of(middles.values())
    pulls = []
    for member in members:
        near, far = member if member[0] in kept else member[::-1]
        stub, tip = between(at[near], at[far], 0.2), between(at[near], at[far], 0.66)
        sketch.line(at[near], stub, weight=MEMBER_WEIGHT)
        sketch.line(tip, at[far], weight=THIN, dashed=True, ink="grey")
        sketch.arrow(stub, tip, weight=FORCE_WEIGHT, ink="result")
        # A chord is named on its outer side, and a web member on the side that faces the missing piece.
        way, middle = heading(at[near], at[far]), middles[member]
        outer = math.dist(middle, centre) > 0.5 * max(math.dist(other, centre) for other in middles.values())
        facing = heading(centre, middle) if outer else missing
        aside = min((way + UP, way - UP), key=lambda normal: angle_between(normal, facing))
        anchors = [between(at[near], at[far], share) for share in (0.5, 0.62, 0.38)]
        sides = f"{sides_facing(aside, 3)} {sides_facing(aside + math.pi, 3)}"
        sketch.label(_force_symbol(member), *anchors, sides=sides, gap=4, ink="result", crowded="leader")
        skeleton.reserve(near, (at[near][0], middle[1]), 0, 16)
        pulls.append(f"{_force_symbol(member)} pulls on {near} towards {far}")
    skeleton.sentences.append(f"At the cut, {listed(pulls)}.")


def _mark_slope(
    skeleton: Skeleton, joint: str, level: float, way: float, text: str, ways: Iterable[float]
) -> None:
    sketch, at, turn = skeleton.sketch, skeleton.at[joint], math.remainder(way - level, math.tau)
    if all(angle_between(level, other) > 1e-6 for other in ways):
        sketch.line(at, polar(at, 44, level), weight=THIN, dashed=True, ink="grey")
    radius = 20 + 14 * math.cos(turn) ** 2  # so that two arcs from one line stay apart
    sketch.line(*arc(at, radius, level, level + turn), weight=THIN)
    # An angle too narrow for its text has it just outside, across the horizontal or beyond the member.
    inside = [polar(at, radius + further, level + turn / 2) for further in (14, 20, 28)]
    outside = [polar(at, radius + 8, level + share) for share in (-math.copysign(0.25, turn), turn * 1.1)]
    outside.append(polar(at, radius + 8, level + turn + math.copysign(0.35, turn)))
    sketch.label(text, *inside, *outside, polar(at, radius + 48, level + turn / 2), sides="c", size=SMALL)


def _force_symbol(member: Member) -> str:
    return f"$F_{{{member_name(member)}}}$"
