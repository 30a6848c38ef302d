"""Figures of loaded beams. Stations are lettered A, B, C, ... from the left.

>>> from problem_bank.solver.loads import PointLoad
>>> beam, load = Beam(3000, supports={0: "fixed"}), PointLoad(at=3000, force=-12e3)
>>> print(beam_figure(beam, [load], dimensions=["$L$"]).draw().description.replace(". ", ".\\n"))
A horizontal beam has the points A and B, from left to right.
It has a fixed support at A.
A downward force of 12 kN acts at B.
A to B is L.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Unpack

from problem_bank.figures._beam.loads import draw_loads, draw_upright_forces, force_text
from problem_bank.figures._beam.view import BeamOptions, BeamView, Outline, station_letter, stations_of
from problem_bank.figures._canvas.sketch import THIN
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.figures.wording import listed, measure
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import Load, PointLoad
from problem_bank.units import m

__all__ = ["BeamOptions", "Outline", "beam_figure", "station_letter", "stations_of", "train_figure"]

_WHEEL_RADIUS = 4.0


@drawer
def beam_figure(
    beam: Beam | Outline,
    loads: Iterable[Load] = (),
    *,
    cut: float | None = None,
    x_axis: bool = False,
    **options: Unpack[BeamOptions],
) -> Figure:
    """The beam on its supports, under `loads`. See `BeamOptions` for symbols in place of numbers.

    A `cut` is a dashed line, lettered as one more of the `points`. `x_axis` shows x running from A.
    """
    if cut is not None:
        options["points"] = [*options.get("points", ()), cut]
    view = BeamView(beam, loads, **options)
    view.draw_beam()
    draw_loads(view, cut)
    if cut is not None:
        x, at = view.x(cut), view.station(cut)
        view.sketch.line((x, -14), (x, 32), dashed=True)
        view.depths[at] = max(view.depths.get(at, 0.0), 14.0)
        view.sentences.append(f"A dashed line cuts the beam at {view.name(cut)}.")
    view.annotate()
    if x_axis:
        level = view.sketch.extent()[1] - 8
        view.sketch.line((0, level - 4), (0, level + 4), weight=THIN)
        view.sketch.arrow((0, level), (34, level), weight=0.7)
        view.sketch.label("$x$", (34, level), sides="e")
        view.sentences.append("The distance $x$ is measured to the right from A.")
    return view.finish()


@drawer
def train_figure(beam: Beam, axles: Iterable[PointLoad]) -> Figure:
    """The axles of a `Crossing`, with their spacing, rolling to the right over the middle of the beam.

    For the train in one position, use `beam_figure(beam, crossing.loads(position))`.
    """
    view = BeamView(beam, ())
    axles = sorted(axles, key=lambda axle: axle.at)
    if not axles or axles[-1].at - axles[0].at > beam.length:
        raise ValueError("a train is drawn with at least one axle, and no longer than its beam")
    shift = float(beam.length - axles[0].at - axles[-1].at) / 2
    placed = [replace(axle, at=float(axle.at) + shift) for axle in axles]
    view.draw_beam()
    view.annotate()

    sketch, places = view.sketch, [view.x(axle.at) for axle in placed]
    radius = min([_WHEEL_RADIUS, *((b - a) / 2 for a, b in pairwise(places))])
    deck = view.deepest(0, beam.length)
    for axle, x in zip(placed, places, strict=True):
        sketch.disc((x, view.half_depth(axle.at) + radius), radius, fill="white")
    draw_upright_forces(view, placed, [deck + 38] * len(placed), lift=2 * radius)
    sketch.arrow((places[-1] + 10, deck + 16), (places[-1] + 36, deck + 16), weight=0.7)
    sizes = listed([force_text(view, axle) for axle in placed])
    view.sentences.append(
        f"A train of axles rolls across it to the right. From the left, they carry {sizes}."
    )
    if len(axles) > 1:
        spacings = [measure(float(b.at) - float(a.at), m) for a, b in pairwise(axles)]
        level = sketch.extent()[3] + 8
        sketch.dimensions([(x, level) for x in places], spacings)
        gaps = "From the left, the gaps between them are" if spacings[1:] else "The gap between them is"
        view.sentences.append(f"{gaps} {listed(spacings)}.")
    return view.finish()
