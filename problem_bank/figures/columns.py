"""Figures of columns: upright, loaded from above, with the base named first in `ends`."""

import math
from collections.abc import Callable

from problem_bank.algebra import Quantity
from problem_bank.figures.primitives import Figure, Point
from problem_bank.figures.sketch import THIN, Sketch, drawer
from problem_bank.figures.symbols import (
    DOWN,
    LEFT,
    RIGHT,
    dimension,
    dimensions,
    force,
    ground,
    hinge,
    measure,
    support,
)
from problem_bank.solver.columns import EFFECTIVE_LENGTH_FACTORS
from problem_bank.units import Unit, kN, m, mm

_HEIGHT = 150.0
_SWAY = 17.0  # the largest sideways movement, on paper
_COLUMN_WEIGHT = 3.0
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
    mode: int = 1,
    bow: float | str | None = None,
    unit: Unit = m,
) -> Figure:
    """A column with the `ends` of a solver's `Column`. `length`, `load` and `bow` are sizes or text.

    `braces` are equally spaced. `buckled` adds the dashed shape of the given `mode`, which for a braced
    column has one half-wave between braces. With `bow` the column itself is bent, by that much at most.
    For the views about two axes, set two of these `beside` each other.
    """
    if ends not in EFFECTIVE_LENGTH_FACTORS:
        raise ValueError(f"ends must be one of {', '.join(EFFECTIVE_LENGTH_FACTORS)}, not {ends!r}")
    if not (braces >= 0 and mode >= 1 and float(braces).is_integer() and float(mode).is_integer()):
        raise ValueError("braces are counted from 0 and modes from 1, in whole numbers")
    bays, mode = int(braces) + 1, int(mode)
    if bays > 1 and (bow is not None or (buckled and (ends != "pinned-pinned" or mode > 1))):
        raise ValueError("a braced column is drawn straight, or in its first mode with both ends pinned")
    if buckled and bow is not None:
        raise ValueError("a column is drawn either buckled or bowed, not both")
    base, top = ends.split("-")
    sketch, length_text, load_text = Sketch(), _text(length, unit), _text(load, kN)
    words = [f"An upright column is {length_text} long." if length_text else "An upright column."]
    words.append(f"Its base is {base}, and its top is {_TOPS[top]}.")

    shape = _shape(ends, mode * bays) if buckled or bow is not None else []
    head = (0.0, _HEIGHT)
    if bow is None:
        sketch.line((0, 0), head, weight=_COLUMN_WEIGHT)
    else:
        sketch.line((0, 0), head, weight=THIN, dashed=True)
        sketch.line(*shape, weight=_COLUMN_WEIGHT)
        head = shape[-1]
        words.append(_draw_bow(sketch, shape, _text(bow, mm)))
    if buckled:
        sketch.line(*shape, weight=1.2, dashed=True, ink="result")
        words.append(f"A dashed line shows it buckled{_shape_words(ends, mode * bays)}.")
    _draw_ends(sketch, base, top)
    if load_text:
        force(sketch, (head[0], _HEIGHT + (8 if top == "fixed" else 3)), DOWN, load_text, length=28)
        words.append(f"A load of {load_text} pushes down on its top.")

    levels = [(0.0, _HEIGHT * bay / bays) for bay in range(bays + 1)]
    for _, y in levels[1:-1]:
        sketch.line((0, y), (26, y))
        ground(sketch, (26, y - 8), (26, y + 8))
        for x in (0, 24):
            hinge(sketch, (x, y), radius=1.9)
    clear = 30.0 if any(x < -1 for x, _ in shape) or top == "fixed" else 24.0
    if bays > 1:
        count = "One brace holds" if bays == 2 else f"{bays - 1} braces hold"
        bay_text = f"{length_text}/{bays}" if isinstance(length, str) else _bay(length, bays, unit)
        if length_text:
            dimensions(sketch, [(-clear + 4, y) for _, y in levels], [bay_text] * bays, offset=4)
        lengths = f"lengths of {bay_text}" if length_text else "equal lengths"
        words.append(f"{count} it against sideways movement, dividing it into {bays} {lengths}.")
        clear = 8 - sketch.extent()[0]
    if length_text:
        dimension(sketch, (-clear + 4, 0), (-clear + 4, _HEIGHT), length_text, offset=4)
    return sketch.finish(" ".join(words))


def _text(size: float | str, unit: Unit) -> str:
    return size if isinstance(size, str) else measure(size, unit)


def _bay(length: float, bays: int, unit: Unit) -> str:
    return measure(float(length) / bays, length.unit if isinstance(length, Quantity) else unit)


def _draw_ends(sketch: Sketch, base: str, top: str) -> None:
    support(sketch, (0, 0), "pin" if base == "pinned" else "fixed")
    if top == "pinned":
        support(sketch, (0, _HEIGHT), "roller", RIGHT)
    elif top == "fixed":  # a block that slides between two guides
        sketch.rectangle((-5, _HEIGHT), (5, _HEIGHT + 8), fill="medium")
        for x, towards in ((-5, LEFT), (5, RIGHT)):
            support(sketch, (x, _HEIGHT + 4), "slider", towards)


def _draw_bow(sketch: Sketch, shape: list[Point], text: str) -> str:
    x, y = max(shape)
    y = min(y, _HEIGHT - 3)
    sketch.arrow((0, y), (x - _COLUMN_WEIGHT / 2, y), weight=THIN, both=True)
    if text:
        sketch.label(text, (x + 2, y), sides="e")
    place = "at mid-height" if math.isclose(y, _HEIGHT / 2) else "at most"
    return (
        f"It bows to one side of a straight line{f' by {text} {place}' if text else ''}, drawn exaggerated."
    )


def _shape(ends: str, mode: int) -> list[Point]:
    """The buckled shape on paper, from the base up, with its largest movement to the right."""
    curve, count = _eigenfunction(ends, mode), 16 + 12 * mode
    sways = [curve(step / count) for step in range(count + 1)]
    scale = _SWAY / max(sways, key=lambda sway: round(abs(sway), 9)) * (1 if mode < 3 else 0.7)
    return [(sway * scale, _HEIGHT * step / count) for step, sway in enumerate(sways)]


def _eigenfunction(ends: str, mode: int) -> Callable[[float], float]:
    """The solution of EI·y⁗ + P·y″ = 0 for these ends, against the share of the height."""
    if ends == "pinned-pinned":
        return lambda s: math.sin(mode * math.pi * s)
    if ends == "fixed-free":
        return lambda s: 1 - math.cos((mode - 0.5) * math.pi * s)
    if ends == "fixed-fixed" and mode % 2:
        return lambda s: 1 - math.cos((mode + 1) * math.pi * s)
    # What is left is fixed-pinned, which is also each half of an antisymmetric fixed-fixed mode.
    turns = mode if ends == "fixed-pinned" else mode // 2
    k = turns * math.pi
    for _ in range(12):  # converges on a root of tan k = k
        k = turns * math.pi + math.atan(k)
    pin = 1.0 if ends == "fixed-pinned" else 0.5
    return lambda s: math.sin(k * (1 - s / pin)) - (1 - s / pin) * math.sin(k)


def _shape_words(ends: str, mode: int) -> str:
    if ends == "pinned-pinned":
        return " in one half-wave" if mode == 1 else f" in {mode} half-waves"
    if mode > 1:
        return f" in mode {mode}"
    return {
        "fixed-free": ", upright at the base and swaying furthest at the top",
        "fixed-pinned": ", upright at the base and bulging furthest above mid-height",
        "fixed-fixed": ", upright at both ends and bulging furthest at mid-height",
    }[ends]
