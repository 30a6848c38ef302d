"""Bridges and roofs seen from above."""

from collections.abc import Collection, Iterable, Mapping

from problem_bank.figures._canvas.geometry import moved
from problem_bank.figures._canvas.sketch import SMALL, THICK, THIN, Sketch
from problem_bank.figures._jointed.dimensions import describe_geometry, dimension_truss, gap_texts
from problem_bank.figures._jointed.loads import tributary_reach
from problem_bank.figures._jointed.members import MEMBER_WEIGHT, draw_members, highlighted
from problem_bank.figures._jointed.skeleton import Skeleton
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.figures.wording import listed, measure
from problem_bank.solver.plane import Member
from problem_bank.solver.trusses import Truss
from problem_bank.units import m


@drawer
def tributary_plan_figure(
    stations: Mapping[str, float], spacing: float, *, repeated: bool = False, shaded: Collection[str] = ()
) -> Figure:
    """Trusses `spacing` apart, crossed by a beam at each of one truss's joints, which are at `stations`.

    A deck lies between two trusses; a `repeated` roof has one on each side of the lettered truss.
    The area that each `shaded` joint carries is filled in.
    """
    span, bays = max(stations.values()), 2 if repeated else 1
    scale = min(270 / span, 130 / (bays * spacing))
    sketch, length, bay = Sketch(), span * scale, float(spacing) * scale
    levels = [-bay, 0.0, bay] if repeated else [0.0, bay]
    low, high = levels[0] - 9 * repeated, bay + 9 * repeated
    for joint in shaded:
        start, end = (x * scale for x in tributary_reach(stations, joint))
        corners = (start, -bay / 2 * repeated), (end, -bay / 2 * repeated), (end, bay / 2), (start, bay / 2)
        sketch.polygon(*corners, fill="light", weight=THIN, dashed=True)
    for y in levels:
        sketch.line((0, y), (length, y), weight=THICK)
    for joint, x in stations.items():
        sketch.line((x * scale, low), (x * scale, high), weight=0.7)
        sketch.disc((x * scale, 0), 2.1, fill="ink")
        sketch.label(
            joint, (x * scale, 0), sides=("sw se" if x == 0 else "se sw") if repeated else "s", gap=4
        )
    sketch.dimensions([(length + 12, y) for y in levels], [measure(spacing, m)] * bays, offset=-12)
    beams = "purlins" if repeated else "cross beams"
    notes = [f"Plan: heavy lines are trusses, and light lines are {beams}"]
    notes += [f"Shaded: the areas carried by {listed(shaded)}"] if shaded else []
    sketch.footnotes(notes)
    gaps = listed(text for text in gap_texts(list(stations.values()), merged=True) if text)
    return sketch.finish(
        f"{'Three' if repeated else 'Two'} parallel trusses, {measure(spacing, m)} apart, seen from above. "
        f"The {beams} meet {'the middle' if repeated else 'one'} truss at {listed(stations)}, with gaps of "
        f"{gaps}. " + " ".join(f"{note}." for note in notes)
    )


@drawer
def bracing_plan_figure(bracing: Truss, *, highlight: Iterable[Member] = ()) -> Figure:
    """A `lateral_bracing`, with north at the top and its chords thicker than its braces."""
    skeleton = Skeleton(bracing.joints, bracing.members, width=272, height=110)
    describe_geometry(skeleton, bracing, bracing.joints)
    skeleton.supports(bracing.supports)
    skeleton.sentences[-1] = f"It is held across its length at {listed(bracing.supports)}."
    heavy = highlighted(skeleton, bracing, highlight)
    weights = {ends: 0.8 if bracing.direction(*ends)[1] else 1.3 * MEMBER_WEIGHT for ends in bracing.members}
    draw_members(skeleton, weights, heavy=heavy)
    skeleton.pins(bracing.joints)
    left, _, _, top = skeleton.box
    tip = left - 12, top - 12
    skeleton.sketch.arrow(moved(tip, 0, -22), tip, weight=0.8)
    skeleton.sketch.label("North", tip, sides="n nw", size=SMALL)
    dimension_truss(skeleton, bracing, list(bracing.joints))
    skeleton.notes.append("Plan of the bracing")
    return skeleton.finish("A horizontal truss seen from above, with north at the top.")
