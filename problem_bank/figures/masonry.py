"""Masonry: half an arch, a pier under a thrust, a tower in the wind, and the stresses on a joint."""

from typing import NamedTuple

from problem_bank.figures._canvas.geometry import DOWN, LEFT, RIGHT, UP, polar
from problem_bank.figures._canvas.sketch import SMALL, THIN, Sketch
from problem_bank.figures.primitives import Figure, Fill, drawer
from problem_bank.figures.wording import measure, result
from problem_bank.solver.cables import ParabolicCable
from problem_bank.units import deg, kN, kPa, m


class Tower(NamedTuple):
    """A tower whose plan measures `along` the wind by `across` it. It is hollow if it has a `wall`."""

    height: float
    along: float
    across: float
    wall: float | None = None
    round: bool = False


@drawer
def half_arch_figure(arch: ParabolicCable) -> Figure:
    """The free body of the left half of a parabolic arch, in symbols."""
    sketch, half = Sketch(), 130.0
    scale = 2 * half / float(arch.span)
    curve = [(half * step / 16, arch.sag_at(arch.span * step / 32) * scale) for step in range(17)]
    rise = curve[-1][1]
    sketch.line(*curve, weight=4)
    sketch.force((-2, 0), RIGHT, "$H$", ink="result")
    sketch.force((0, -2), UP, "$V$", ink="result", length=26)
    sketch.force((half + 1, rise), LEFT, "$H$", ink="result")
    sketch.force((half / 2, 0.75 * rise + 3), DOWN, "$wL/2$")
    sketch.dimension((half, 0), (half, rise - 4), "$h$", offset=-1)
    sketch.line((6, 0), (half, 0), weight=THIN, dashed=True)
    sketch.dimensions([(x, -48) for x in (0, half / 2, half)], ["$L/4$", "$L/4$"], offset=-1)
    return sketch.finish(
        "The free body of the left half of an arch. At the support, $H$ acts to the right and $V$ upwards. "
        "At the crown, higher by $h$, $H$ acts to the left. The load $wL/2$ acts $L/4$ from each end."
    )


@drawer
def pier_figure(
    thickness: float,
    height: float,
    at: float,
    *,
    thrust: tuple[float, float] | None = None,
    parts: tuple[float, float] | None = None,
) -> Figure:
    """A pier, pushed down and to the right on its top, `at` a distance from its left face.

    Give the `thrust` and its angle to the vertical, or else its horizontal and vertical `parts`.
    """
    sketch, top = Sketch(), 125.0
    width, x = (float(length) * top / float(height) for length in (thickness, at))
    sketch.rectangle((0, 0), (width, top), fill="light", weight=1.2)
    sketch.ground((-24, 0), (width + 24, 0))
    if thrust:
        size, angle, lean = measure(thrust[0], kN), measure(thrust[1], deg), float(thrust[1])
        sketch.force((x, top), DOWN + lean, size, length=62)
        sketch.line((x, top), (x, top + 50), weight=THIN, dashed=True)
        sketch.angle_mark((x, top), UP, UP + lean, "", radius=40)
        sketch.label(angle, (x, top + 40), sides="e")
        words = f"A thrust of {size} pushes down and to the right, at {angle} to the vertical,"
    elif parts:
        across, down = (measure(part, kN) for part in parts)
        sketch.force((x - 1, top + 3), RIGHT, across, length=x + 20)
        sketch.force((x, top), DOWN, down, length=42)
        words = f"Forces of {across} to the right and {down} downwards act"
    else:
        raise ValueError("a pier needs a thrust, or its two parts")
    wide, high, inset = (measure(length, m) for length in (thickness, height, at))
    sketch.line((x, top), (x, top - 20), weight=THIN)
    sketch.arrow((-14, top - 15), (0, top - 15), weight=THIN)
    sketch.arrow((x + 14, top - 15), (x, top - 15), weight=THIN)
    sketch.line((0, top - 15), (x, top - 15), weight=THIN)
    sketch.label(inset, (-14, top - 15), sides="w")
    sketch.dimension((width, 0), (width, top), high, offset=-16)
    sketch.dimension((0, -5), (width, -5), wide, offset=-12)
    return sketch.finish(
        f"A pier {wide} thick and {high} high. {words} on its top, {inset} from the left face."
    )


@drawer
def tower_figure(tower: Tower, pressure: float) -> Figure:
    """The elevation and, to a larger scale, the plan, with the wind from the left."""
    sketch, top = Sketch(), 150.0
    width = float(tower.along) * top / float(tower.height)
    high, along, across = (measure(length, m) for length in tower[:3])
    wind = measure(pressure, kPa)
    sketch.rectangle((0, 0), (width, top), fill="light", weight=1.2)
    sketch.ground((-32, 0), (width + 26, 0))
    sketch.line_load((-20, 4), (-20, top), -2, pitch=15)
    sketch.label(wind, (-20, top / 2), sides="w", ink="load")
    sketch.dimension((width, 0), (width, top), high, offset=-14)
    sketch.label("Elevation", (width / 2, -10), sides="s")

    scale = 76 / float(max(tower.along, tower.across))
    x, y = width + 150, top / 2
    dx, dy, wall = (float(size) * scale for size in (tower.along / 2, tower.across / 2, tower.wall or 0))
    rings: list[tuple[float, Fill]] = [(0, "light"), (wall, "white")]
    for inset, fill in rings[: 2 if wall else 1]:
        if tower.round:
            sketch.disc((x, y), dx - inset, fill=fill)
        else:
            sketch.rectangle((x - dx + inset, y - dy + inset), (x + dx - inset, y + dy - inset), fill=fill)
    heads = x - dx - 3
    sketch.line_load((heads - 18, y - dy), (heads - 18, y + dy), heads, pitch=15)
    sketch.dimension((x - dx, y + dy), (x + dx, y + dy), along, offset=12)
    plan = f"a circle {along} across"
    if not tower.round:
        sketch.dimension((x + dx, y - dy), (x + dx, y + dy), across, offset=-12)
        plan = f"a rectangle, {along} along the wind and {across} across it"
    if tower.wall:
        thick = measure(tower.wall, m)
        sketch.arrow((x, y - dy + wall + 12), (x, y - dy + wall), weight=THIN)
        sketch.arrow((x, y - dy - 14), (x, y - dy), weight=THIN)
        sketch.label(thick, (x, y - dy - 14), sides="s")
        plan += f", hollow, with walls {thick} thick"
    sketch.label("Plan, enlarged", (x, -10), sides="s")
    return sketch.finish(f"A tower {high} high, under a wind of {wind} from the left. Its plan is {plan}.")


@drawer
def joint_figure(
    thickness: float, eccentricity: float, left: float, right: float, *, middle_third: bool = False
) -> Figure:
    """A thrust to the right of a joint's centre, over the stresses at its `left` and `right` edges."""
    sketch, half = Sketch(), 75.0
    x, offset = 2 * half * float(eccentricity / thickness), f"$e$ = {result(eccentricity, m)}"
    sketch.rectangle((-half, 0), (half, 14), fill="light")
    notes = ["Tension is positive, and is drawn above the line"]
    if middle_third:
        sketch.rectangle((-half / 3, 0), (half / 3, 14), fill="medium", weight=THIN)
        notes.append("The middle third is darker")
    sketch.line((0, -4), (0, 40), weight=THIN, dashed=True)
    sketch.force((x, 14), DOWN, "", length=36)
    sketch.label("$N$", polar((x, 14), 36, UP), sides="n ne", ink="load")
    sketch.dimension((0, 34), (x, 34), "", offset=1)
    sketch.label(offset, (0, 34), sides="w", gap=5)

    scale = 44 / max(abs(float(left)), abs(float(right)))
    axis = -14 - max(0.0, float(left), float(right)) * scale
    corners = (-half, axis + float(left) * scale), (half, axis + float(right) * scale)
    sketch.polygon((-half, axis), *corners, (half, axis), fill="light", weight=0.9, ink="result")
    sketch.line((-half, axis), (half, axis), weight=0.8)
    texts = result(left, kPa), result(right, kPa)
    for text, corner, side in zip(texts, corners, "we", strict=True):
        sketch.label(text, corner, sides=side, size=SMALL, ink="result")
    sketch.footnotes(notes)
    return sketch.finish(
        f"A thrust $N$ acts {offset} to the right of the centre of a joint. The stress is linear, from "
        f"{texts[0]} at the left edge to {texts[1]} at the right. {'. '.join(notes)}."
    )
