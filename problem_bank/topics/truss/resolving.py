"""The method of joints by hand: which joint comes next, and one equation there for each member."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from problem_bank.algebra import Quantity, atan, cos, named, sin
from problem_bank.authoring import AXIAL, Problem
from problem_bank.figures.truss_free_bodies import joint_figure
from problem_bank.solver.plane import Member, Vector
from problem_bank.solver.trusses import DIRECTIONS, Truss, TrussResult, in_line
from problem_bank.topics.shared.fractions import over
from problem_bank.topics.shared.trusses import DrawnTruss, Weights, name
from problem_bank.topics.truss.other_ways import Acting, across_cuts, by_each_axis, by_equal_thrust, resolved
from problem_bank.units import deg, kN, m

LEVEL, UPRIGHT = DIRECTIONS["right"], DIRECTIONS["up"]
SINE_SLIP = "Check which side takes the sine."
#: The roles of the forces that `work_joints` asks for, in order.
MEMBER_ROLES = ("first_member", "second_member", "third_member", "fourth_member")


class Move(NamedTuple):
    """Find `member` at `joint`, by resolving at right angles to `other` if that is still unknown."""

    joint: str
    member: Member
    other: Member | None = None


def route(drawn: DrawnTruss, idle: Collection[Member] = ()) -> Iterator[Move]:
    """The order of working: from the left support or a cantilever's tip, the next joint with two unknowns."""
    truss = drawn.truss
    joints = [joint for joint in truss.joints if joint not in truss.supports]
    joints = joints[::-1] if drawn.is_cantilever else [truss.deck[0], *joints]
    unknown = [member for member in truss.members if member not in idle]
    while True:
        for joint in joints:
            members = [member for member in unknown if joint in member]
            if 1 <= len(members) <= 2:
                break
        else:
            return
        yield from moves_at(truss, joint, members)
        unknown = [member for member in unknown if member not in members]


def moves_at(truss: Truss, joint: str, members: Sequence[Member]) -> list[Move]:
    """Order a joint's one or two unknowns: a sloping member first, preferably one in line with no other."""

    def wait(member: Member) -> tuple[bool, bool]:
        line = truss.direction(*member)
        continues = sum(in_line(line, truss.direction(joint, far)) for far in truss.neighbours(joint)) > 1
        return not _slopes(line), continues

    first, *others = sorted(members, key=wait)
    return [Move(joint, first, *others), *(Move(joint, other) for other in others)]


class Resolver:
    """Writes the equations at the joints of one truss. Each slope is a step, when first it is needed."""

    def __init__(self, q: Problem, truss: Truss) -> None:
        self._q, self._truss = q, truss
        self._angles: dict[float, Quantity] = {}

    def work_slopes(self, members: Sequence[Member]) -> None:
        for a, b in members:
            line = self._truss.direction(a, b)
            if _slopes(line) and _steepness(line) not in self._angles:
                x, y = (abs(part) * self._truss.length(a, b) for part in line)
                number = len(self._angles) + 1
                self._angles[_steepness(line)] = self._q.step(
                    f"theta_{number}", atan(named("y", y, m) / named("x", x, m)), deg,
                    f"Member {a}{b} climbs $y$ in a run of $x$, so its angle to the horizontal is:",
                    slips={SINE_SLIP: math.atan2(x, y)}, called=f"the angle of {a}{b} to the horizontal",
                )

    def pull(self, joint: str, member: Member) -> Vector:
        """The way that a tension in `member` acts on `joint`."""
        return self._truss.direction(joint, member[member[0] == joint])

    def wording(self, move: Move) -> str:
        across = self._across(move)
        if move.other and _slopes(across):
            return f"Resolve at right angles to {name(move.other)}, so that its force drops out."
        return f"Resolve {'vertically' if across[0] else 'horizontally'}."

    def tension(self, move: Move, acting: Acting, *, swapped: bool = False) -> float:
        """The force that balances `acting`. With `swapped`, as if sines and cosines were mixed up."""
        across, line = self._across(move), self.pull(move.joint, move.member)

        def sign(way: Vector) -> int:
            return -1 if _cross(across, way) * _cross(across, line) > 0 else 1

        total: float = sum(sign(way) * force for way, force in acting if in_line(way, line))
        oblique = [
            sign(way) * force * self._sine(across, way, swapped)
            for way, force in acting
            if not in_line(way, line) and not in_line(way, across)
        ]
        if oblique:
            total += over(sum(oblique), self._sine(across, line, swapped))
        return total

    def _across(self, move: Move) -> Vector:
        if move.other:
            return self._truss.direction(*move.other)
        return UPRIGHT if self._truss.direction(*move.member)[0] else LEVEL

    def _sine(self, first: Vector, second: Vector, swapped: bool) -> float:
        """The sine of the angle between two lines, in terms of the slopes that have been worked."""
        sloping = sorted((line for line in (first, second) if _slopes(line)), key=_steepness, reverse=True)
        angles = [self._angles[_steepness(line)] for line in sloping]
        if len(angles) == 2:
            same_way = math.prod((*first, *second)) > 0
            return sin(angles[0] - angles[1] if same_way else angles[0] + angles[1])
        if angles:
            to_level = not (first[1] and second[1])
            return (sin if to_level != swapped else cos)(angles[0])
        return 1


def work_joints(
    q: Problem, drawn: DrawnTruss, solved: TrussResult, moves: Sequence[Move], asked: Collection[Member],
    weights: Weights, reaction: Quantity,
) -> None:
    """Follow `moves`, drawing each joint. A member that is neither known nor unknown there is idle."""
    resolver, at, roles = Resolver(q, solved.truss), None, iter(MEMBER_ROLES)
    outside = outside_forces(drawn, weights, reaction)
    idle = {member: 0.0 for member, force in solved.forces.items() if not force}
    known: dict[Member, float] = {}
    by_sections: dict[Member, float] = {}  # what follows from the reaction alone
    for move in moves:
        joint, member, other = move
        meeting = [each for each in known if joint in each]
        if joint != at:
            at = joint
            q.explain(f"Isolate joint {joint}, and draw each member's force as a tension.")
            q.explain(joint_figure(solved, joint))
            resolver.work_slopes([*meeting, member, *([other] if other else [])])
        pulls = [(resolver.pull(joint, each), known[each]) for each in meeting]
        acting = [*outside.get(joint, ()), *pulls]
        force, exact, why = resolver.tension(move, acting), solved.force(*member), resolver.wording(move)
        line, unknown = resolver.pull(joint, member), resolver.pull(joint, other) if other else None
        afresh = [(resolver.pull(joint, each), by_sections[each]) for each in meeting]
        by_sections[member] = resolved(line, [*outside.get(joint, ()), *afresh], unknown)
        if member in asked:
            answers = {each: known[each] for each in known if each in asked}
            routes = [
                by_sections[member],
                *([] if other else by_each_axis(line, acting)),
                *across_cuts(drawn.truss, member, idle | known),
                *by_equal_thrust(drawn, solved, member, answers, reaction),
            ]
            slips = {SINE_SLIP: resolver.tension(move, acting, swapped=True)}
            if pulls and joint in solved.loads:
                slips[f"The load at {joint} acts on that joint too."] = resolver.tension(move, pulls)
            if any(pull < 0 for _, pull in pulls):
                unsigned = [*outside.get(joint, ()), *((way, abs(pull)) for way, pull in pulls)]
                hint = f"Check the sign of each force that you bring to joint {joint}."
                slips[hint] = resolver.tension(move, unsigned)
            force = q.ask(
                f"F_{name(member)}", force, kN, f"Force in {name(member)}", role=next(roles),
                why=why, slips=slips, sign=AXIAL, routes=routes, solver=exact,
            )
        else:
            force = q.step(
                f"F_{name(member)}", force, kN, why, solver=exact, called=f"the force in {name(member)}"
            )
        if exact:
            known[member] = force


def outside_forces(drawn: DrawnTruss, weights: Weights, reaction: Quantity) -> dict[str, Acting]:
    """The loads, and the reaction of a simple span. A route from a cantilever's tip meets no reaction."""
    forces: dict[str, Acting] = {joint: [(DIRECTIONS["down"], weight)] for joint, weight in weights.items()}
    return forces if drawn.is_cantilever else {**forces, drawn.truss.deck[0]: [(UPRIGHT, reaction)]}


def _slopes(line: Vector) -> bool:
    return all(line)


def _steepness(line: Vector) -> float:
    return round(abs(line[1] / line[0]), 9)


def _cross(first: Vector, second: Vector) -> float:
    return first[0] * second[1] - first[1] * second[0]
