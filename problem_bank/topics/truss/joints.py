"""Member forces by the method of joints, and by inspection."""

import math
from collections.abc import Sequence
from itertools import combinations, islice

from problem_bank.algebra import Quantity
from problem_bank.authoring import CIV102, Problem, steps, template
from problem_bank.figures.trusses import solved_truss_figure, truss_figure
from problem_bank.figures.wording import listed
from problem_bank.topics.shared import trusses
from problem_bank.topics.shared.trusses import DrawnTruss, name
from problem_bank.topics.truss.resolving import MEMBER_ROLES, route, work_joints
from problem_bank.units import kN

#: Joint loads, in kN.
LOADS = {"bridge": steps(20, 120, 5), "roof": steps(6, 30, 1), "cantilever": steps(8, 48, 2)}
MAX_EQUATIONS = 8


def draw_weights(q: Problem, kind: str, drawn: DrawnTruss, counts: Sequence[int]) -> dict[str, Quantity]:
    """Draw loads at a number of joints from `counts`. A cantilever has one at or next to its tip."""
    joints = drawn.loaded_joints
    patterns = [
        pattern for count in counts for pattern in combinations(joints, count)
        if not drawn.is_cantilever or pattern[-1] in joints[-2:]
    ]
    loaded = q.pick("loaded", {" ".join(pattern): pattern for pattern in patterns})
    return {joint: q.given(f"P_{joint}", LOADS[kind], kN) for joint in loaded}


@template("truss.method-of-joints", title="Member forces joint by joint", courses=CIV102)
def method_of_joints(q: Problem) -> None:
    kind = q.pick("kind", ["bridge", "bridge", "roof", "cantilever"], keep=True)
    if kind == "bridge":
        drawn = trusses.draw_bridge(q, (4, 5))
    else:
        drawn = trusses.draw_roof(q, [4]) if kind == "roof" else trusses.draw_cantilever(q, [3])
    weights = draw_weights(q, kind, drawn, (2, 3))
    q.require(not drawn.is_cantilever or drawn.truss.deck[-1] in weights, "the tip must be loaded")
    solved = drawn.truss.solve(trusses.downwards(weights))

    # A force that only repeats a load, the reaction or an earlier force is worked, but not asked.
    seen, asked, moves = [0, solved.reaction("A")[1], *weights.values()], [], []
    for move in islice(route(drawn), MAX_EQUATIONS):
        size = abs(solved.force(*move.member))
        moves.append(move)
        asked += [] if any(math.isclose(size, other) for other in seen) else [move.member]
        seen.append(size)
        if len(asked) == 4:
            break
    q.require(len(asked) == 4, "four different forces must lie near the start")
    method = q.aid(f" Use the method of joints to find the forces in {listed(map(name, asked))}.")
    q.say(f"{drawn.introduction}{method} Ignore the weight of the truss.")
    q.show(truss_figure(drawn.truss, solved.loads, highlight=asked))
    q.goals(*MEMBER_ROLES)

    R = trusses.ask_reaction(q, drawn, weights, solved)
    q.explain("Start where only two members meet. Then move on to a joint with at most two unknown forces.")
    work_joints(q, drawn, solved, moves, asked, weights, R)
    q.remark("The remaining joints give the other forces in the same way.")
    q.remark(solved_truss_figure(solved))


@template("truss.zero-force-members", title="Members that carry no force", courses=CIV102)
def zero_force_members(q: Problem) -> None:
    kind = q.pick("kind", ["bridge", "roof", "roof", "cantilever"], keep=True)
    if kind == "bridge":
        layout, hangs = q.pick("form", {"through": ("Pratt", "above"), "deck": ("Howe", "below")}, keep=True)
        drawn = trusses.draw_bridge(q, (5, 6), layouts=[layout], hangs=[hangs])
    else:
        drawn = trusses.draw_roof(q) if kind == "roof" else trusses.draw_cantilever(q)
    truss, weights = drawn.truss, draw_weights(q, kind, drawn, (1, 2))
    solved = truss.solve(trusses.downwards(weights))
    idle = truss.idle_members(solved.loads)
    q.require(len(idle) >= 2, "two members or more must be idle")
    q.require(all(force or member in idle for member, force in solved.forces.items()), "no chance zeros")
    options = [member for member in truss.web if drawn.is_cantilever or not set(member) & set(truss.supports)]
    options += [*truss.top_chord[-2:], truss.bottom_chord[-1]] if drawn.is_cantilever else []

    # The forces asked for are not among the options, so that their prompts rule nothing out.
    moves = list(islice(route(drawn, idle), MAX_EQUATIONS))
    ahead = [move.member for move in moves if move.joint != moves[0].joint and move.member not in options]
    beside = [member for member in ahead if any(set(member) & set(other) for other in idle)]
    q.require(bool(beside), "a chord member near the start must meet an idle one")
    asked = [member for member in ahead if member in beside[:2]]
    moves = moves[: [move.member for move in moves].index(asked[-1]) + 1]
    q.say(f"{drawn.introduction} It carries only the loading shown. Ignore the weight of the truss.")
    q.show(truss_figure(truss, solved.loads))
    q.goals("idle", *MEMBER_ROLES[: len(asked)])

    q.explain(
        "Suppose that everything at a joint, loads and reactions included, acts along one line, except for "
        "one member. Nothing can balance that member across the line, so it carries no force. Strike it out, "
        "and look again."
    )
    found = "; ".join(f"{name(member)} at joint {joint}" for member, joint in idle.items())
    q.ask_choice(
        "idle", [name(member) for member in idle], [name(member) for member in options],
        "Which of these members carry no force?", why=f"In turn, this removes {found}.", weight=2,
    )
    R = trusses.ask_reaction(q, drawn, weights, solved)
    q.explain("Work from joint to joint, leaving out the members that carry nothing.")
    work_joints(q, drawn, solved, moves, asked, weights, R)
    q.remark(solved_truss_figure(solved))
