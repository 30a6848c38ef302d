"""Figures of masses: on springs and dampers, and on an arm that turns."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from problem_bank.figures._canvas.geometry import DOWN, arc
from problem_bank.figures._canvas.sketch import FORCE_WEIGHT, THIN, Sketch
from problem_bank.figures.plots import Axis, Curve, Mark, plot_figure
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.figures.wording import listed, measure
from problem_bank.solver.vibration import AMPLIFICATION
from problem_bank.units import kg, m

_REACH, _PITCH = 66.0, 34.0  # of one spring, and between it and its neighbour
_BLOCK_DEPTH = 28.0
_ARM_SPAN = 280.0
_MASS_LETTERS = "ABCDEFGH"
_MAX_PEAK = 7.0


@drawer
def oscillator_figure(
    mass: float,
    springs: Sequence[str],
    *,
    series: bool = False,
    damper: str = "",
    shaken_by: str = "",
    standing: bool = False,
    x_axis: bool = False,
) -> Figure:
    """A mass that hangs from labelled `springs`, or is `standing` on them, side by side or in `series`.

    `damper` and `shaken_by` label a dashpot and a vertical force. `x_axis` shows x running downwards.
    """
    if not springs or (not series and len(springs) + bool(damper) > 2):
        raise ValueError("a mass needs a spring, and has room for two springs or dampers side by side")
    sketch, way = Sketch(), 1 if standing else -1
    near = way * _REACH * (0.75 * len(springs) if series else 1)
    far = near + way * _BLOCK_DEPTH
    columns = [springs] if series else [[text] for text in springs]
    places = [-_PITCH / 2, _PITCH / 2] if len(columns) + bool(damper) == 2 else [0.0]
    sketch.ground((-34 * way, 0), (34 * way, 0))
    for x, column in zip(places, columns, strict=False):
        levels = [near * count / len(column) for count in range(len(column) + 1)]
        for (start, end), text in zip(pairwise(levels), column, strict=True):
            sketch.coil((x, start), (x, end))
            sketch.label(text, (x, (start + end) / 2), sides="w" if x < 0 else "e", gap=10)
        for level in levels[1:-1]:
            sketch.dot((x, level), 1.8)
    sketch.block((-30, near), (30, far), measure(mass, kg))

    joined = "end to end" if series else "side by side"
    carrier = "a spring" if len(springs) == 1 else f"{len(springs)} springs {joined}"
    verb = "stands on" if standing else "hangs from"
    words = [f"A mass of {measure(mass, kg)} {verb} {carrier}, labelled {listed(springs)}."]
    if damper:
        _dashpot(sketch, places[-1], near, damper)
        words.append(f"A damper, labelled {damper}, acts beside it.")
    if shaken_by:
        sketch.force((0, far), DOWN, shaken_by, pulling=not standing, length=26)
        words.append(f"A vertical force {shaken_by} acts on the mass.")
    if x_axis:
        level = (near + far) / 2
        sketch.line((34, level), (50, level), weight=THIN)
        sketch.arrow((44, level), (44, level - 24), weight=THIN)
        sketch.label("$x$", (44, level - 18), sides="e", gap=5)
        words.append("The displacement $x$ is measured downwards.")
    return sketch.finish(" ".join(words))


def _dashpot(sketch: Sketch, x: float, reach: float, text: str) -> None:
    floor, piston, rim = 0.36 * reach, 0.5 * reach, 0.64 * reach
    sketch.line((x, 0), (x, floor))
    sketch.line((x - 7, rim), (x - 7, floor), (x + 7, floor), (x + 7, rim))
    sketch.line((x - 4.5, piston), (x + 4.5, piston), weight=1.8)
    sketch.line((x, piston), (x, reach))
    sketch.label(text, (x + 7, piston), sides="e", gap=4)


@drawer
def resonance_figure(r: float, beta: float) -> Figure:
    """The amplification against the frequency ratio, with `r` marked. A sharp peak is cut off."""
    curve = Curve.of(lambda ratio: AMPLIFICATION.value(r=ratio, beta=beta), 0, max(2.5, 1.2 * r))
    mark = Mark(r, AMPLIFICATION.value(r=r, beta=beta), guides=True)
    height = 1.1 * max(mark.y, min(_MAX_PEAK, max(y for _, y in curve.points)))
    return plot_figure(Axis("Frequency ratio $r$"), Axis("DAF", high=height), [curve], [mark]).draw()


@drawer
def rotor_figure(masses: Mapping[float, float]) -> Figure:
    """A plan view of an arm that turns about O, with `masses` by their position to the right of O.

    The masses are lettered from the left. The arm ends at the outermost of them, or at O.
    """
    if not 1 <= len(masses) <= len(_MASS_LETTERS) or 0 in masses:
        raise ValueError(f"a rotor needs 1 to {len(_MASS_LETTERS)} masses, and none of them on its axis")
    stations = sorted([0.0, *map(float, masses)])
    scale, heaviest = _ARM_SPAN / (stations[-1] - stations[0]), max(masses.values())
    sketch, names = Sketch(), {0.0: "O"}
    sketch.line((stations[0] * scale, 0), (stations[-1] * scale, 0), weight=2.4)
    sketch.hinge((0, 0), radius=3.4)
    sketch.arrow(*arc((0, 0), 16, 0.3, math.pi - 0.25), weight=FORCE_WEIGHT, ink="load")
    sketch.label("$M$", (0, 16), sides="n", ink="load")
    sketch.label("O", (0, -10), sides="s")
    words = ["A plan of a straight arm, which a moment $M$ turns about the point O."]
    for letter, (at, mass) in zip(_MASS_LETTERS, sorted(masses.items()), strict=False):
        x, radius = float(at) * scale, 9.5 * (float(mass) / float(heaviest)) ** (1 / 3)
        sketch.disc((x, 0), radius, fill="medium")
        sketch.label(measure(mass, kg), (x, 10), sides="n")
        sketch.label(letter, (x, -10), sides="s")
        names[float(at)] = letter
        words.append(f"A mass of {measure(mass, kg)} is at {letter}, {'left' if at < 0 else 'right'} of O.")
    gaps = {(names[a], names[b]): measure(b - a, m) for a, b in pairwise(stations)}
    sketch.dimensions([(at * scale, -24) for at in stations], list(gaps.values()), offset=-16)
    words += [f"{left} to {right} is {gap}." for (left, right), gap in gaps.items()]
    sketch.footnotes(["Seen from above"])
    return sketch.finish(" ".join(words))
