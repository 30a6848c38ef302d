"""Thin plates under end compression, and a girder in elevation with its diaphragms."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from problem_bank.figures._canvas.geometry import DOWN
from problem_bank.figures._canvas.sketch import THICK, Sketch
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.figures.wording import listed, measure, millimetres
from problem_bank.units import mm

_PLATE_LENGTH, _MAX_WIDTH, _BETWEEN = 96.0, 60.0, 30.0
_STRESS_ARROW = 17.0
_SPAN = 290.0
_EDGES = ("both long edges free", "its left edge held and its right edge free", "both long edges held")


class Plate(NamedTuple):
    """A plate with 0, 1 or 2 long edges restrained (`held`). A `rising` stress is zero at the left edge."""

    width: float
    held: int
    rising: bool = False


@drawer
def plates_figure(plates: Mapping[str, Plate], length: float) -> Figure:
    """Named plates of one length, upright and side by side. Their widths are to one scale."""
    sketch, left, words = Sketch(), 0.0, []
    scale = _MAX_WIDTH / max(float(plate.width) for plate in plates.values())
    for name, plate in plates.items():
        if plate.held not in (0, 1, 2):
            raise ValueError(f"a plate has 0, 1 or 2 long edges held, not {plate.held}")
        right = left + scale * float(plate.width)
        sketch.rectangle((left, 0), (right, _PLATE_LENGTH), fill="light", weight=0.7)
        edges = ((left, _PLATE_LENGTH), (left, 0)), ((right, 0), (right, _PLATE_LENGTH))
        for start, end in edges[: plate.held]:
            sketch.ground(start, end)
            sketch.line(start, end, weight=THICK)
        _compress(sketch, left, right, rising=plate.rising)
        middle, under = (left + right) / 2, -_STRESS_ARROW - 10
        sketch.dimension((left, under), (right, under), "", offset=-0.01)
        sketch.label(millimetres(plate.width), (middle, under - 3), sides="s")
        sketch.label(f"**{name}**", (middle, _PLATE_LENGTH + _STRESS_ARROW + 3), sides="n")
        stress = "rises linearly from zero at the left edge" if plate.rising else "is uniform"
        words.append(
            f"Plate {name} is {millimetres(plate.width)} mm wide, with {_EDGES[plate.held]}. "
            f"The compression on its ends {stress}."
        )
        left = right + _BETWEEN
    edge = left - _BETWEEN + 7
    sketch.dimension((edge, 0), (edge, _PLATE_LENGTH), millimetres(length), offset=-12)
    sketch.footnotes(["Dimensions in mm", "Hatched edges are held", "The length is not to scale"])
    return sketch.finish(" ".join([f"Upright plates, each {millimetres(length)} mm long.", *words]))


def _compress(sketch: Sketch, left: float, right: float, *, rising: bool) -> None:
    count = max(1, round((right - left) / 9))
    for end, outwards in ((_PLATE_LENGTH + 1, _STRESS_ARROW), (-1, -_STRESS_ARROW)):
        sketch.line((left, end + outwards * (not rising)), (right, end + outwards), weight=0.7, ink="load")
        for number in range(count + 1):
            x, share = left + (right - left) * number / count, number / count if rising else 1
            if share > 0.35:
                sketch.arrow((x, end + outwards * share), (x, end), weight=0.7, ink="load")


@drawer
def girder_figure(
    depth: float, spacing: float, panels: int, *, forces: Sequence[int] = (), uniform: bool = False
) -> Figure:
    """A simply supported girder to scale, with a diaphragm at each end of its equal panels.

    A force P stands on each diaphragm in `forces`, counted from 0 at the left. A `uniform` load is w.
    """
    if not all(0 <= number <= panels for number in forces):
        raise ValueError(f"a force must stand on one of the diaphragms 0 to {panels}")
    sketch, step = Sketch(), _SPAN / panels
    top = step * float(depth) / float(spacing)
    sketch.rectangle((0, 0), (_SPAN, top), fill="light")
    for y in (0, top):
        sketch.line((-2, y), (_SPAN + 2, y), weight=THICK)
    for number in range(1, panels):
        sketch.line((number * step, 0), (number * step, top), dashed=True)
    sketch.support((0, -1), "pin")
    sketch.support((_SPAN, -1), "roller")
    gap, span = measure(spacing, mm), measure(panels * float(spacing), mm)
    words = [
        f"A girder in elevation spans {span}, from a pin at the left to a roller at the right. Diaphragms at "
        f"the ends and every {gap} divide it into {panels} equal panels."
    ]
    for number in forces:
        sketch.force((number * step, top + 1), DOWN, "$P$")
    if forces:
        places = listed(measure(number * float(spacing), mm) for number in forces)
        words.append(f"A downward force $P$ acts at {places} from the left end.")
    if uniform:
        for number in range(21):
            x = _SPAN * number / 20
            sketch.arrow((x, top + 16), (x, top + 1), weight=0.7, ink="load")
        sketch.line((0, top + 16), (_SPAN, top + 16), weight=0.7, ink="load")
        sketch.label("$w$", (_SPAN / 2, top + 16), sides="n", ink="load")
        words.append("A uniform downward load $w$ covers the span.")
    marks = [(number * step, -26.0) for number in range(panels + 1)]
    sketch.dimensions(marks, [millimetres(spacing)] * panels, offset=-0.01)
    sketch.footnotes(["Dimensions in mm", "Diaphragms at the dashed lines and at both ends"])
    return sketch.finish(" ".join(words))
