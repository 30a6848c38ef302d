"""Free bodies of a beam, whole or to the left of a cut, and the resultants of its loads."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Unpack

from problem_bank.figures._beam.loads import draw_upright_forces
from problem_bank.figures._beam.reactions import Reactions, draw_free_body
from problem_bank.figures._beam.view import BeamOptions, BeamView, Outline, stations_of
from problem_bank.figures._canvas.geometry import arc
from problem_bank.figures._canvas.sketch import FORCE_WEIGHT
from problem_bank.figures.primitives import Figure, drawer
from problem_bank.solver.beams import Beam, BeamResult
from problem_bank.solver.loads import LineLoad, Load, PointLoad
from problem_bank.solver.piecewise import locate


@drawer
def free_body_figure(
    solved: BeamResult,
    *,
    reactions: Reactions = "assumed",
    names: Mapping[str, str] | None = None,
    **options: Unpack[BeamOptions],
) -> Figure:
    """The beam with arrows in place of its supports.

    The reactions at A are "R_A", "M_A" and, if any load has a horizontal part, "H_A". `names` gives
    other text for any of them, as in {"R_A": "$A_y$"}.
    """
    view = BeamView(solved.beam, solved.loads, **options)
    draw_free_body(view, solved, reactions, names=names)
    return view.finish()


@drawer
def cut_figure(solved: BeamResult, cut: float) -> Figure:
    """The free body left of `cut`, with N, V and M in their positive senses.

    It is lettered as `beam_figure(..., cut=cut)` is. A load or support at the cut itself is left out.
    """
    beam = solved.beam
    stations = stations_of(beam, solved.loads, [cut])
    last = locate(stations, cut, "a cut")[0]
    if last == 0:
        raise ValueError("there is nothing to the left of a cut at the beam's left end")
    cut, limit = stations[last], (stations[last - 1] + stations[last]) / 2
    part = Outline(
        cut,
        {x: EI for x, EI in beam.EI.items() if x < limit} if isinstance(beam.EI, Mapping) else None,
        {x: kind for x, kind in beam.supports.items() if x < limit},
        [x for x in beam.hinges if x < limit],
    )
    kept = [
        _up_to(load, cut)
        for load in solved.loads
        if (load.start if isinstance(load, LineLoad) else load.at) < limit
    ]
    view = BeamView(part, kept, compact=True)
    _draw_cut_forces(view)
    subject = f"The free body of a beam, left of a cut at {view.name(cut)},"
    draw_free_body(view, solved, "assumed", subject=subject)
    view.sentences.append(
        "On the cut face, $N$ pulls to the right, $V$ acts downwards and $M$ turns anticlockwise."
    )
    return view.finish()


@drawer
def resultants_figure(beam: Beam, loads: Sequence[LineLoad]) -> Figure:
    """The beam, lettered as under `loads`, with each replaced by its resultant: $W_1$ at $x_1$ from A."""
    resultants = [PointLoad(load.centroid, load.resultant) for load in loads]
    view = BeamView(beam, (), points=stations_of(beam, loads))
    view.labels = {force: f"$W_{number}$" for number, force in enumerate(resultants, 1)}
    view.draw_bar()
    view.draw_supports()
    view.annotate()
    tops = [34.0 + 36 * index for index in range(len(loads))]
    draw_upright_forces(view, resultants, tops)
    for number, (force, top) in enumerate(zip(resultants, tops, strict=True), 1):
        view.sketch.dimension((0, top - 12), (view.x(force.at), top - 12), f"$x_{number}$", offset=0.01)
        view.sentences.append(f"The resultant $W_{number}$ acts at $x_{number}$ from A.")
    return view.finish()


def _up_to(load: Load, cut: float) -> Load:
    if not isinstance(load, LineLoad) or load.end <= cut:
        return load
    first, last = load.intensities
    share = (cut - float(load.start)) / float(load.end - load.start)
    return replace(load, end=cut, end_intensity=None if first == last else first + (last - first) * share)


def _draw_cut_forces(view: BeamView) -> None:
    sketch, x = view.sketch, view.span
    sketch.arrow((x + 8, 14), (x + 8, -18), weight=FORCE_WEIGHT, ink="result")
    sketch.label("$V$", (x + 8, -18), sides="se s", gap=1.5, ink="result")
    turn = arc((x + 10, 0), 17, -1.0, 1.2)
    sketch.arrow(*turn, weight=FORCE_WEIGHT, ink="result")
    sketch.label("$M$", turn[-1], sides="ne n", ink="result", crowded="leader")
    sketch.arrow((x + 13, 0), (x + 50, 0), weight=FORCE_WEIGHT, ink="result")
    sketch.label("$N$", (x + 50, 0), sides="e", ink="result")
