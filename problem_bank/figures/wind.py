"""Masts and bridges, seen along the wind."""

from collections.abc import Collection

from problem_bank.figures._canvas.geometry import UP, between
from problem_bank.figures._canvas.sketch import THIN, Sketch
from problem_bank.figures._jointed.dimensions import describe_geometry, dimension_truss
from problem_bank.figures._jointed.loads import tributary_reach
from problem_bank.figures._jointed.members import draw_members
from problem_bank.figures._jointed.skeleton import Skeleton
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.figures.wording import listed, measure
from problem_bank.solver.truss_layouts import TrussLayout
from problem_bank.units import m


@drawer
def mast_figure(
    width: float, height: float, mast_width: float, mast_height: float, *, ball: bool = False
) -> Figure:
    """A rectangle, or a `ball` whose height is its width, on top of a mast."""
    sketch, scale = Sketch(), 160 / float(mast_height + height)
    half, stem = float(width) * scale / 2, float(mast_width) * scale / 2
    neck, top = float(mast_height) * scale, 160.0
    b, h, d, H = (measure(length, m) for length in (width, height, mast_width, mast_height))
    # The mast runs on behind a ball, so that no gap shows where they meet.
    sketch.rectangle((-stem, 0), (stem, neck + half * ball), fill="light")
    if ball:
        sketch.disc((0, neck + half), half, fill="light")
    else:
        sketch.rectangle((-half, neck), (half, top), fill="light")
    sketch.ground((-half - 6, 0), (half + 6, 0))
    sketch.dimension((-half, top), (half, top), b, offset=10)
    sketch.dimensions([(half + 6, y) for y in (0, neck, top)], [H, h], offset=-14)
    if ball:
        sketch.guide((stem + 3, neck), (half + 9, neck), weight=THIN)
        sketch.guide((3, top), (half + 9, top), weight=THIN)
        for x in (-half, half):
            sketch.guide((x, neck + half + 3), (x, top + 3), weight=THIN)
    for side in (-1, 1):
        sketch.arrow((side * (stem + 13), neck / 2), (side * stem, neck / 2), weight=THIN)
    sketch.label(d, (-stem - 13, neck / 2), sides="w")
    sketch.footnotes(["The wind blows into the page"])
    head = f"a circle {b} across" if ball else f"a rectangle {b} wide and {h} high"
    return sketch.finish(f"Seen along the wind: {head}, on top of a mast {d} wide and {H} high.")


@drawer
def windward_face_figure(truss: TrussLayout, handrail: float, *, shaded: Collection[str] = ()) -> Figure:
    """A bridge truss in front of a solid handrail of this height. `shaded` joints have their areas marked."""
    skeleton = Skeleton(truss.joints, truss.members, width=265, height=150)
    sketch, at, rise = skeleton.sketch, skeleton.at, float(handrail) * skeleton.scale
    stations = {joint: at[joint][0] for joint in truss.bottom}
    describe_geometry(skeleton, truss, truss.joints)
    sketch.rectangle((0, 0), (max(stations.values()), rise), fill="light", weight=THIN)
    for joint in shaded:
        if joint in stations:
            start, end = tributary_reach(stations, joint)
            sketch.rectangle((start, 0), (end, rise), fill="medium", weight=THIN)
    draw_members(skeleton)
    for joint in shaded:
        for far in () if joint in stations else truss.neighbours(joint):
            sketch.line(at[joint], between(at[joint], at[far]), weight=3.5, ink="result")
    skeleton.supports(truss.supports)
    for joint in truss.supports:
        skeleton.take(joint, UP)
    skeleton.pins(truss.joints)
    sketch.dimension((-16, 0), (-16, rise), measure(handrail, m), offset=12)
    sketch.guide((-20, rise), (-3, rise), weight=THIN)
    dimension_truss(skeleton, truss, list(truss.joints))
    skeleton.sentences.append(f"A handrail {measure(handrail, m)} high runs along the bottom.")
    skeleton.notes.append("The grey band is the handrail")
    if shaded:
        skeleton.notes.append(f"Marked: the areas that load {listed(shaded)}")
    return skeleton.finish("The windward truss of a bridge.")
