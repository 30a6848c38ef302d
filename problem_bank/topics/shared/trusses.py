"""Truss bridges: draw one, and work its reactions and the forces at a cut by hand."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from problem_bank.algebra import Quantity, hypot, named
from problem_bank.authoring import Problem, multiples, steps
from problem_bank.solver.plane import Member
from problem_bank.solver.truss_layouts import TrussLayout, howe, pratt, warren
from problem_bank.units import m

LAYOUTS = {"Warren": warren, "Pratt": pratt, "Howe": howe}

#: Downward loads, by joint.
Weights = Mapping[str, Quantity]


class Bridge(NamedTuple):
    name: str  # such as "Pratt deck truss"
    truss: TrussLayout
    panel: Quantity
    height: Quantity


class Cut(NamedTuple):
    """Three members that part a truss with level chords."""

    top: Member
    diagonal: Member
    bottom: Member


def draw_bridge(q: Problem, panels: Sequence[int] = (4, 5, 6)) -> Bridge:
    """A bridge of one of the usual layouts. Its sizes are givens, which `truss_figure` prints."""
    layout = q.pick("layout", list(LAYOUTS), keep=True)
    below = q.pick("hangs", ["above", "above", "below"], keep=True) == "below"
    count = q.pick("panels", panels)
    a = q.given("a", steps(2.5, 6, 0.25), m)
    h = q.given("h", multiples(0.1, 0.6 * a / m, 1.1 * a / m), m)
    return Bridge(f"{layout} {'deck ' * below}truss", LAYOUTS[layout](count, a, h, deck=below), a, h)


def downwards(weights: Weights) -> dict[str, tuple[float, float]]:
    """The loads as the solver and the drawers take them."""
    return {joint: (0, -float(weight)) for joint, weight in weights.items()}


def left_reaction(truss: TrussLayout, weights: Weights) -> float:
    """By moments about the right support."""
    start, end = (truss.joints[joint][0] for joint in (truss.deck[0], truss.deck[-1]))
    moments = (weight * _arm(truss, joint, end) for joint, weight in weights.items())
    return sum(moments) / named("L", end - start, m)


def cuts(truss: TrussLayout) -> list[Cut]:
    """Every cut through both chords and a diagonal, from left to right."""
    found = []
    for diagonal in truss.web:
        x = sum(truss.joints[joint][0] for joint in diagonal) / 2
        top, bottom = (
            [(a, b) for a, b in chord if truss.joints[a][0] < x < truss.joints[b][0]]
            for chord in (truss.top_chord, truss.bottom_chord)
        )
        if top and bottom and truss.direction(*diagonal)[0]:
            found.append(Cut(top[0], diagonal, bottom[0]))
    return found


def chord_force(
    bridge: Bridge, weights: Weights, reaction: Quantity, cut: Cut, chord: Member
) -> tuple[str, float]:
    """The joint where the other two members meet, and the chord's tension by moments about it."""
    truss = bridge.truss
    pivot = next(joint for joint in cut.diagonal if joint not in chord)
    x = truss.joints[pivot][0]
    moment: float = reaction * _arm(truss, truss.deck[0], x)
    for joint, weight in _left_of(truss, cut, weights).items():
        if truss.joints[joint][0] < x:
            moment -= weight * _arm(truss, joint, x)
    return pivot, (-1 if chord == cut.top else 1) * moment / bridge.height


def panel_shear(truss: TrussLayout, weights: Weights, reaction: Quantity, cut: Cut) -> float:
    """The net upward force on the part to the left of the cut."""
    return sum((-weight for weight in _left_of(truss, cut, weights).values()), start=1 * reaction)


def diagonal_force(q: Problem, bridge: Bridge, shear: float, diagonal: Member) -> float:
    """The tension whose vertical part balances `shear`. The diagonal's length is a step."""
    (x0, y0), (x1, y1) = sorted(bridge.truss.joints[joint] for joint in diagonal)
    length = q.step(f"L_{''.join(diagonal)}", hypot(named("x", x1 - x0, m), bridge.height), m)
    return (1 if y1 < y0 else -1) * shear * length / bridge.height


def _left_of(truss: TrussLayout, cut: Cut, weights: Weights) -> Weights:
    x = min(truss.joints[joint][0] for joint in cut.diagonal)
    return {joint: weight for joint, weight in weights.items() if truss.joints[joint][0] <= x}


def _arm(truss: TrussLayout, joint: str, x: float) -> Quantity:
    return named(f"d_{joint}", abs(x - truss.joints[joint][0]), m)
