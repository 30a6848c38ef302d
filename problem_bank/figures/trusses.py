"""Trusses as a question shows them, and solved. Free bodies are in `truss_free_bodies`."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence

from problem_bank.figures.joint_marks import (
    LoadText,
    as_listed,
    by_member,
    check_loads,
    corners,
    gap_texts,
    load_arrows,
    member_name,
    stations,
    tell_arrows,
    tell_chain,
    way_of,
    width_left,
)
from problem_bank.figures.member_marks import draw_members, label_members
from problem_bank.figures.primitives import Figure
from problem_bank.figures.skeleton import Arrow, Skeleton
from problem_bank.figures.sketch import drawer
from problem_bank.figures.symbols import UP, hinge, measure
from problem_bank.figures.wording import SMALL, listed, result
from problem_bank.solver.plane import Member, Vector
from problem_bank.solver.truss_layouts import TrussLayout
from problem_bank.solver.trusses import Truss, TrussResult
from problem_bank.units import Unit, kN, m, one, rounded

MEMBER_WEIGHT = 1.2
_HIGHLIGHT_WEIGHT = 3.0


@drawer
def truss_figure(
    truss: Truss,
    loads: Mapping[str, Vector] | None = None,
    *,
    load_text: LoadText | None = None,
    member_text: Mapping[Member, str] | None = None,
    highlight: Iterable[Member] = (),
) -> Figure:
    """A truss to scale, with lengths in metres and `loads` as `Truss.solve` takes them.

    `load_text` replaces the sizes of loads: `{"C": "$P$"}`, or `{"C": ("$H$", "$V$")}` for two parts.
    Members in `highlight` are heavy.
    """
    loads = loads or {}
    check_loads(truss, loads, load_text, couples=False)
    pushed = [joint for joint, (x, _) in loads.items() if x]
    width = width_left(truss.joints, pushed, 284 - 14 * sum(joint in loads for joint in truss.supports))
    skeleton = Skeleton(truss.joints, truss.members, width=width, height=150)
    tell_geometry(skeleton, truss, truss.joints)
    skeleton.supports(truss.supports)
    arrows = load_arrows(loads, kN, load_text)
    tell_arrows(skeleton, "Loads", arrows)
    if not skeleton.has_room(arrows, SMALL) and not load_text:
        arrows = load_arrows(loads, kN, bare=True)
        skeleton.notes.append("Loads in kN")
    skeleton.forces(arrows)

    heavy = as_listed(truss, highlight)
    if heavy:
        skeleton.sentences.append(f"Drawn heavy: {listed(map(member_name, heavy))}.")
    texts = {member: text for member, text in by_member(truss, member_text).items() if text}
    if texts:
        marked = "; ".join(f"{member_name(member)}, {text}" for member, text in texts.items())
        skeleton.sentences.append(f"Members are marked: {marked}.")
    weights = {member: _HIGHLIGHT_WEIGHT if member in heavy else MEMBER_WEIGHT for member in truss.members}
    gaps = label_members(skeleton, texts, "black", all_or_none=True)
    draw_members(skeleton, weights, dict.fromkeys(heavy, "result"), gaps)
    draw_joints(skeleton, truss.joints)
    draw_dimensions(skeleton, truss, list(truss.joints))
    return skeleton.finish("A pin-jointed truss.")


@drawer
def solved_truss_figure(solved: TrussResult) -> Figure:
    """The force in every member, with the loads and reactions. A shallow truss is drawn deeper."""
    return _solved(solved, kN, "Forces in kN; tension is positive")


@drawer
def unit_load_figure(truss: Truss, joint: str) -> Figure:
    """The forces P* under a downward unit load at `joint`."""
    note = f"Virtual forces due to a unit load at {joint}; tension is positive"
    return _solved(truss.solve({joint: (0, -1)}), one, note)


def _solved(solved: TrussResult, unit: Unit, note: str) -> Figure:
    truss = solved.truss
    reactions = reaction_arrows(solved, truss.supports, unit)
    loads = load_arrows(short_loads(solved, truss.joints, unit), unit, bare=True)
    pushed = [arrow.joint for arrow in (*reactions, *loads) if abs(arrow.direction) != UP]
    # Numbers on the web need deep panels once there are many; a sloping chord halves their depth.
    depth = min(3.0 * len(truss.members), 88) * (1.6 if len(corners(truss)) < len(truss.joints) else 1)
    width = width_left(truss.joints, pushed, 310)
    skeleton = Skeleton(truss.joints, truss.members, width=width, height=170, least_height=depth)
    skeleton.notes.insert(0, note)
    skeleton.forces([*loads, *reactions], length=22)
    tell_arrows(skeleton, "Loads", loads)
    tell_arrows(skeleton, "Reactions", reactions)
    texts = {member: result(force, unit, bare=True) for member, force in solved.forces.items()}
    forces = "; ".join(f"{member_name(member)}, {text}" for member, text in texts.items())
    skeleton.sentences.append(f"Member forces: {forces}.")
    gaps = label_members(skeleton, texts, "result")
    draw_members(skeleton, dict.fromkeys(truss.members, 1.0), {}, gaps)
    draw_joints(skeleton, truss.joints)
    return skeleton.finish("The solved truss.")


def short_loads(solved: TrussResult, joints: Collection[str], unit: Unit) -> dict[str, Vector]:
    """The loads at `joints`. One of more than four figures was computed, so it is rounded like a result."""

    def short(part: float) -> float:
        number = part / unit
        return part if math.isclose(rounded(number, 4), number) else rounded(number) * unit

    return {at: (short(x), short(y)) for at, (x, y) in solved.loads.items() if at in joints}


def reaction_arrows(
    solved: TrussResult, joints: Iterable[str], unit: Unit, *, bare: bool = True
) -> list[Arrow]:
    """The reactions at those of `joints` that are supported, each pointing the way that it acts."""
    return [
        Arrow(joint, way_of(axis, part), result(abs(part), unit, bare=bare), "result")
        for joint in joints
        if joint in solved.truss.supports
        for axis in (1, 0)
        if (part := solved.reaction(joint)[axis])
    ]


def draw_joints(skeleton: Skeleton, joints: Iterable[str]) -> None:
    for joint in joints:
        hinge(skeleton.sketch, skeleton.at[joint], radius=2.1)
    skeleton.letters(joints)


def tell_geometry(skeleton: Skeleton, truss: Truss, joints: Iterable[str]) -> None:
    places = {joint: truss.joints[joint] for joint in joints}
    origin, (x0, y0) = next(iter(places.items()))

    def signed(length: float) -> str:
        return "−" * (length < -1e-6) + measure(round(length, 6), m, bare=True)

    at = ", ".join(f"{joint} ({signed(x - x0)}, {signed(y - y0)})" for joint, (x, y) in places.items())
    skeleton.sentences.append(
        f"Measured rightwards and upwards from {origin}, in metres, the joints are {at}."
    )
    members = [member_name(member) for member in truss.members if set(member) <= places.keys()]
    if members:
        skeleton.sentences.append(f"The members are {listed(members)}.")


def draw_dimensions(skeleton: Skeleton, truss: Truss, joints: Sequence[str]) -> None:
    """The heights, and a chain of widths: one for each chord, where their joints are out of step."""
    levels = stations(truss.joints, corners(truss) if len(joints) == len(truss.joints) else joints, 1)
    if len(levels) > 1:
        texts = gap_texts([truss.joints[level[0]][1] for level in levels])
        on_wall = len({truss.joints[joint][0] for joint in truss.supports}) == 1
        skeleton.heights([level[0] for level in levels], texts, left=on_wall)
        tell_chain(skeleton, 1, levels, texts)

    columns = stations(truss.joints, joints, 0)
    chains = [columns]
    if isinstance(truss, TrussLayout):
        by_chord = [
            [column for column in columns if column in (columns[0], columns[-1]) or set(column) & set(chord)]
            for chord in (truss.bottom, truss.top)
        ]
        chains = chains if columns in by_chord else by_chord
        if len(joints) == len(truss.joints) and _is_warren(truss):
            deck = [[joint] for joint in truss.deck]
            chains = [[], deck] if truss.deck == truss.top else [deck]
            skeleton.notes.append("All diagonals have the same slope")
    for above, chain in enumerate(chains):
        if len(chain) > 1:
            texts = gap_texts([truss.joints[column[0]][0] for column in chain], merged=True)
            skeleton.widths([column[0] for column in chain], texts, above=bool(above))
            tell_chain(skeleton, 0, chain, texts)


def _is_warren(truss: TrussLayout) -> bool:
    lengths = {round(truss.length(*member), 3) for member in truss.web}
    return (
        len(lengths) == 1
        and not set(truss.top) & set(truss.bottom)
        and len(truss.web) == len(truss.joints) - 1
    )
