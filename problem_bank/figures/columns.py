"""Figures of columns: upright, loaded from above, with the base named first in `ends`."""

import math

from problem_bank.algebra import Quantity
from problem_bank.figures._canvas.geometry import DOWN, LEFT, RIGHT
from problem_bank.figures._canvas.sketch import THIN, Sketch
from problem_bank.figures.primitives import Figure, Point, drawer
from problem_bank.figures.wording import measure
from problem_bank.solver.arguments import positive
from problem_bank.units import Unit, kN, m, mm

_HEIGHT = 150.0
_SWAY = 17.0  # the largest sideways movement, on paper
_COLUMN_WEIGHT = 3.0
_PROPPED_ROOT = 4.493409458  # the least positive root of tan k = k
_FIRST_MODES = {
    "pinned-pinned": " in one half-wave",
    "fixed-free": ", upright at the base and swaying furthest at the top",
    "fixed-pinned": ", upright at the base and bulging furthest above mid-height",
    "fixed-fixed": ", upright at both ends and bulging furthest at mid-height",
}
_TOPS = {
    "pinned": "pinned, and held against sideways movement",
    "fixed": "held against both rotation and sideways movement",
    "free": "free",
}


@drawer
def column_figure(
    length: float | str,
    ends: str = "pinned-pinned",
    *,
    load: float | str = "$P$",
    braces: int = 0,
    buckled: bool = False,
    bow: float | str | None = None,
) -> Figure:
    """A column with the `ends` of a solver's `Column`. `length`, `load` and `bow` are sizes or text.

    `braces` are equally spaced. `buckled` adds the dashed shape of the first mode, which for a braced
    column has one half-wave between braces. With `bow` the column itself is bent, with that largest offset.
    For the views about two axes, set two of these `beside` each other.
    """
    _check(length, ends, braces, buckled=buckled, bowed=bow is not None)
    (base, top), bays = ends.split("-"), int(braces) + 1
    sketch, length_text, load_text = Sketch(), _text(length, m), _text(load, kN)
    words = [f"An upright column is {length_text} long." if length_text else "An upright column."]
    words.append(f"Its base is {base}, and its top is {_TOPS[top]}.")

    shape = _shape(ends, bays) if buckled or bow is not None else []
    if bow is None:
        sketch.line((0, 0), (0, _HEIGHT), weight=_COLUMN_WEIGHT)
    else:
        words.append(_draw_bow(sketch, shape, _text(bow, mm)))
    if buckled:
        sketch.line(*shape, weight=1.2, dashed=True, ink="result")
        waves = _FIRST_MODES[ends] if bays == 1 else f" in {bays} half-waves"
        words.append(f"A dashed line shows it buckled{waves}.")
    _draw_ends(sketch, base, top)
    if load_text:
        x = 0.0 if bow is None else shape[-1][0]
        sketch.force((x, _HEIGHT + (8 if top == "fixed" else 3)), DOWN, load_text, length=28)
        words.append(f"A load of {load_text} pushes down on its top.")

    side = -26.0 if any(x < -1 for x, _ in shape) or top == "fixed" else -20.0  # of the dimensions
    if bays > 1:
        words.append(_draw_braces(sketch, bays, _bay_text(length, bays), side))
        side = sketch.extent()[0] - 4
    if length_text:
        sketch.dimension((side, 0), (side, _HEIGHT), length_text, offset=4)
    return sketch.finish(" ".join(words))


def _check(length: float | str, ends: str, braces: int, *, buckled: bool, bowed: bool) -> None:
    if not isinstance(length, str):
        positive("the length of a column", length)
    if ends not in _FIRST_MODES:
        raise ValueError(f"ends must be one of {', '.join(_FIRST_MODES)}, not {ends!r}")
    if not (braces >= 0 and float(braces).is_integer()):
        raise ValueError("braces are counted from 0, in whole numbers")
    if braces and (bowed or (buckled and ends != "pinned-pinned")):
        raise ValueError("a braced column is drawn straight, or buckled with both ends pinned")
    if buckled and bowed:
        raise ValueError("a column is drawn either buckled or bowed, not both")


def _text(size: float | str, unit: Unit) -> str:
    return size if isinstance(size, str) else measure(size, unit)


def _bay_text(length: float | str, bays: int) -> str:
    if not isinstance(length, str):
        return measure(float(length) / bays, length.unit if isinstance(length, Quantity) else m)
    is_sum = any(sign in length for sign in "+-−")
    return length and (f"({length})/{bays}" if is_sum else f"{length}/{bays}")


def _draw_braces(sketch: Sketch, bays: int, text: str, side: float) -> str:
    """The braces, with `text` on a dimension between each two at x = `side`. Returns them in words."""
    levels = [_HEIGHT * bay / bays for bay in range(bays + 1)]
    for y in levels[1:-1]:
        sketch.line((0, y), (26, y))
        sketch.ground((26, y - 8), (26, y + 8))
        for x in (0, 24):
            sketch.hinge((x, y), radius=1.9)
    if text:
        sketch.dimensions([(side, y) for y in levels], [text] * bays, offset=4)
    count = "One brace holds" if bays == 2 else f"{bays - 1} braces hold"
    lengths = f"lengths of {text}" if text else "equal lengths"
    return f"{count} it against sideways movement, dividing it into {bays} {lengths}."


def _draw_ends(sketch: Sketch, base: str, top: str) -> None:
    sketch.support((0, 0), "pin" if base == "pinned" else "fixed")
    if top == "pinned":
        sketch.support((0, _HEIGHT), "roller", RIGHT)
    elif top == "fixed":  # a block that slides between two guides
        sketch.rectangle((-5, _HEIGHT), (5, _HEIGHT + 8), fill="medium")
        for x, towards in ((-5, LEFT), (5, RIGHT)):
            sketch.support((x, _HEIGHT + 4), "slider", towards)


def _draw_bow(sketch: Sketch, shape: list[Point], text: str) -> str:
    sketch.line((0, 0), (0, _HEIGHT), weight=THIN, dashed=True)
    sketch.line(*shape, weight=_COLUMN_WEIGHT)
    x, y = max(shape)
    y = min(y, _HEIGHT - 3)
    sketch.arrow((0, y), (x - _COLUMN_WEIGHT / 2, y), weight=THIN, both=True)
    sketch.label(text, (x + 2, y), sides="e")
    place = "at mid-height" if math.isclose(y, _HEIGHT / 2) else "at most"
    amount = f" by {text} {place}" if text else ""
    return f"It bows to one side of a straight line{amount}, drawn exaggerated."


def _shape(ends: str, bays: int) -> list[Point]:
    """The buckled shape on paper, from the base up, with its largest movement to the right."""
    count = 16 + 12 * bays
    sways = [_first_mode(ends, bays * (step / count)) for step in range(count + 1)]
    scale = _SWAY / max(sways, key=lambda sway: round(abs(sway), 9)) * (1 if bays < 3 else 0.7)
    return [(sway * scale, _HEIGHT * step / count) for step, sway in enumerate(sways)]


def _first_mode(ends: str, height: float) -> float:
    """The solution of EI·y⁗ + P·y″ = 0 for these ends, at a `height` in unbraced lengths."""
    if ends == "pinned-pinned":
        return math.sin(math.pi * height)
    if ends == "fixed-pinned":
        return math.sin(_PROPPED_ROOT * (1 - height)) - (1 - height) * math.sin(_PROPPED_ROOT)
    return 1 - math.cos((0.5 if ends == "fixed-free" else 2) * math.pi * height)
