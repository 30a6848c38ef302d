"""The reactions of a determinate beam, by hand."""

import math
from collections.abc import Sequence

from problem_bank.algebra import named
from problem_bank.authoring import Problem, positive
from problem_bank.figures.free_bodies import free_body_figure
from problem_bank.solver import LineLoad
from problem_bank.solver.beam_result import BeamResult
from problem_bank.solver.statics import TRIANGULAR_RESULTANT, UNIFORM_RESULTANT
from problem_bank.topics.beam.layouts import Action, DrawnBeam, Layout
from problem_bank.units import kN, m

_UPWARDS = positive("upwards")
AT_ITS_END = "A uniform load acts at the middle of its length."


def net_force(actions: Sequence[Action], way: int) -> float:
    """The sum of the forces: upwards if `way` is 1, downwards if it is -1."""
    return _total([(way * action.way, action.size) for action in actions if not action.is_couple])


def net_moment(actions: Sequence[Action], pivot: float, way: int) -> float:
    """The sum of the moments about `pivot`: anticlockwise if `way` is 1, clockwise if it is -1."""
    terms: list[tuple[int, float]] = []
    for action in actions:
        if action.is_couple:
            terms.append((way * action.way, action.size))
        elif action.at != pivot:
            arm = named(f"d_{action.name}", abs(action.at - pivot), m)
            terms.append((way * action.way * (1 if action.at > pivot else -1), action.size * arm))
    return _total(terms)


def resultant(q: Problem, drawn: DrawnBeam, first: str, last: str) -> list[Action]:
    """Work the resultant of any distributed load between two stations, which must not cut a triangle."""
    first, last = max(first, drawn.layout.spread[0]), min(last, drawn.layout.spread[1])
    if first >= last:
        return []
    L = named(f"L_{first}{last}", drawn.at[last] - drawn.at[first], m)
    if drawn.layout.triangular:
        size, share, where = TRIANGULAR_RESULTANT(w=drawn.w, L=L), 2 / 3, f"a third of the way from {last}"
    else:
        size, share, where = UNIFORM_RESULTANT(w=drawn.w, L=L), 1 / 2, f"midway between {first} and {last}"
    why = f"Replace the distributed load on {first}{last} by its resultant, which acts {where}."
    slips: dict[str, float] = {f"Include the distributed load on {first}{last}.": 0}
    if drawn.layout.triangular:
        slips["A triangular load is not at its peak all the way along."] = 2 * size
    called = f"the resultant of the distributed load on {first}{last}"
    W = q.step(f"W_{first}{last}", size, kN, why, slips=slips, called=called)
    return [Action("W", drawn.at[first] + share * float(L), W)]


def free_body(drawn: DrawnBeam, reactions: Sequence[Action], start: float, end: float) -> list[Action]:
    """All that acts from `start` to `end` inclusive, with no working. The ends need not be stations."""
    actions = [action for action in (*reactions, *drawn.actions) if start <= action.at <= end]
    first, last = (drawn.at[letter] for letter in drawn.layout.spread)
    ends = max(first, float(start)), min(last, float(end))
    if ends[0] >= ends[1]:
        return actions
    shares = [(at - first) / (last - first) if drawn.layout.triangular else 1 for at in ends]
    spread = LineLoad(*ends, *(share * float(drawn.w) for share in shares))
    return [*actions, Action("W", spread.centroid, named("W", spread.resultant, kN))]


def moments_at(drawn: DrawnBeam, reactions: Sequence[Action], x: float) -> tuple[float, float]:
    """The sagging moment at `x`, from the part to its left and from that to its right."""
    left, right = free_body(drawn, reactions, 0, x), free_body(drawn, reactions, x, drawn.beam.length)
    return net_moment(left, x, -1), net_moment(right, x, 1)


def ask_reactions(q: Problem, drawn: DrawnBeam, solved: BeamResult) -> list[Action]:
    """Ask for each vertical reaction, and for the moment at a fixed end."""
    layout, found = drawn.layout, []
    first, last, supports = layout.letters[0], layout.letters[-1], sorted(layout.supports)
    names = {f"M_{letter}": "$M_R$" for letter in supports if layout.supports[letter] == "fixed"}
    q.explain(free_body_figure(solved, names=names, points=list(drawn.at.values())))
    actions = list(drawn.actions)
    if hinge := layout.hinge:
        # The part with nothing but a pin or a roller at its far end leans on the other part.
        leans_left = supports[0] == first and supports[1] > hinge and layout.supports[first] != "fixed"
        prop = supports.pop(0 if leans_left else -1)
        ends, (first, last) = sorted((prop, hinge)), (hinge, last) if leans_left else (first, hinge)
        q.explain(f"A hinge carries no moment. So cut the beam at {hinge}, and start with {''.join(ends)}.")
        leaning = [action for action in actions if (action.at < drawn.at[hinge]) == leans_left]
        actions = [action for action in actions if action not in leaning]
        leaning += resultant(q, drawn, *ends)
        found.append(_ask_by_moments(q, drawn, solved, leaning, prop, hinge))
        why = f"The hinge holds up the rest of that load, and so presses down on {first}{last} with:"
        passed = q.step(
            f"F_{hinge}", net_force([*leaning, *found], -1), kN, why, called="the force on the hinge",
            slips={"A hinge carries no moment, but it does pass on a force.": 0},
        )
        actions.append(Action(hinge, drawn.at[hinge], passed))
    actions += resultant(q, drawn, first, last)

    near, *far = supports
    # Once the prop of a hinged beam is known, moments may be taken for the whole beam instead of this part.
    whole = [free_body(drawn, found, 0, drawn.beam.length)] if hinge else []
    others = [_ask_by_moments(q, drawn, solved, actions, letter, near, whole) for letter in far]
    bodies = [actions, *whole] if hinge else []
    left_out = {
        "The distributed load is among the vertical forces too.": "W",
        "The force on the hinge is among the vertical forces too.": hinge,
    }
    slips = {
        hint: net_force([*(action for action in actions if action.name != name), *others], -1)
        for hint, name in left_out.items() if any(action.name == name for action in actions)
    }
    R = q.ask(
        f"R_{near}", net_force([*actions, *others], -1), kN, f"Vertical reaction at {near}",
        role=_role(layout, near),
        why=f"The vertical forces on {first}{last} balance.",
        routes=[_balancing(body, drawn.at[near], drawn.at[pivot]) for body in bodies for pivot in far],
        slips=slips, sign=_UPWARDS, solver=solved.reaction(drawn.at[near]).force,
    )
    found += [*others, Action(near, drawn.at[near], R, way=1)]
    if not far:
        routes = [net_moment(body, drawn.at[near], -1) for body in whole]
        routes += [net_moment([*actions, found[-1]], drawn.at[letter], -1) for letter in hinge]
        M = q.ask(
            "M_R", net_moment(actions, drawn.at[near], -1), kN * m,
            f"Moment that the support at {near} applies to the beam",
            why=f"Take moments about {near} for {first}{last}. Each $d$ is a force's distance from {near}.",
            slips={AT_ITS_END: net_moment(_at_far_end(drawn, actions, drawn.at[near]), drawn.at[near], -1)},
            routes=routes, sign=positive("anticlockwise"), solver=solved.reaction(drawn.at[near]).moment,
        )
        found.append(Action(near, drawn.at[near], M, way=1, is_couple=True))
    return found


def _ask_by_moments(
    q: Problem, drawn: DrawnBeam, solved: BeamResult, actions: Sequence[Action], support: str, pivot: str,
    other_bodies: Sequence[Sequence[Action]] = (),
) -> Action:
    at, origin = drawn.at[support], drawn.at[pivot]
    span, way = named(f"d_{support}", abs(at - origin), m), -1 if at > origin else 1
    forces = [action for action in actions if not action.is_couple]
    beyond = [action for action in forces if (action.at - origin) * (at - origin) < 0]
    R = net_moment(actions, origin, way) / span
    slips = {"The applied couple has a moment too.": net_moment(forces, origin, way) / span}
    if beyond:
        hint = f"A load on the other side of {pivot} turns the beam the other way."
        slips[hint] = R - 2 * net_moment(beyond, origin, way) / span
    if drawn.layout.triangular:
        middle = sum(drawn.at[letter] for letter in drawn.layout.spread) / 2
        centred = [action._replace(at=middle) if action.name == "W" else action for action in actions]
        slips["A triangular load does not act at its middle."] = net_moment(centred, origin, way) / span
    else:
        slips[AT_ITS_END] = net_moment(_at_far_end(drawn, actions, origin), origin, way) / span
    size = q.ask(
        f"R_{support}", R, kN, f"Vertical reaction at {support}", role=_role(drawn.layout, support),
        why=f"Take moments about {pivot}. Each $d$ is a force's distance from {pivot}.",
        routes=[_balancing(body, at, origin) for body in other_bodies],
        slips=slips, sign=_UPWARDS, solver=solved.reaction(at).force,
    )
    return Action(support, at, size, way=1)


def _role(layout: Layout, support: str) -> str:
    """A reaction goes by its place among the supports, or by the end at which a cantilever is fixed."""
    if support == min(layout.supports) != layout.letters[-1]:
        return "left_reaction"
    return "right_reaction" if support == max(layout.supports) else "middle_reaction"


def _at_far_end(drawn: DrawnBeam, actions: Sequence[Action], pivot: float) -> list[Action]:
    """`actions`, with the resultant of a uniform load moved to the end of it that is further from `pivot`."""
    return [
        action._replace(at=action.at + math.copysign(action.size / drawn.w / 2, action.at - pivot))
        if action.name == "W" else action
        for action in actions
    ]


def _balancing(actions: Sequence[Action], at: float, pivot: float) -> float:
    """The upward force `at` a place that balances the moments of `actions` about `pivot`."""
    return net_moment(actions, pivot, -1) / (at - pivot)


def _total(terms: Sequence[tuple[int, float]]) -> float:
    """The sum of (sign, size) terms, with the positive ones first, as one would write it."""
    return sum(sign * size for sign, size in sorted(terms, key=lambda term: -term[0]))
