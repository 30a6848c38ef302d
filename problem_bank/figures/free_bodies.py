"""Free bodies of a beam, whole or to the left of a cut, and the resultants that stand for its loads."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, Unpack

from problem_bank.figures.beam_loads import draw_axial_force, draw_couple, draw_loads, draw_upright_forces
from problem_bank.figures.beam_view import SPAN, BeamOptions, BeamView, Outline, stations_of
from problem_bank.figures.primitives import Figure
from problem_bank.figures.sketch import arc, drawer
from problem_bank.figures.symbols import FORCE_WEIGHT, dimension
from problem_bank.figures.wording import listed
from problem_bank.solver.beam_result import BeamResult
from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import LineLoad, Load, PointLoad
from problem_bank.solver.piecewise import locate
from problem_bank.units import Unit, engineering, kN, m

#: "assumed": symbols, on arrows that point up, right and anticlockwise. "values": the sizes of the
#: reactions, on arrows that point as they act.
Reactions = Literal["assumed", "values"]

_ARROW_LENGTH = 28.0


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
    view.draw_letters()
    view.draw_dimensions()
    tops = [34.0 + 36 * index for index in range(len(loads))]
    draw_upright_forces(view, resultants, tops)
    for number, (force, top) in enumerate(zip(resultants, tops, strict=True), 1):
        dimension(view.sketch, (0, top - 12), (view.x(force.at), top - 12), f"$x_{number}$", offset=0.01)
        view.sentences.append(f"The resultant $W_{number}$ acts at $x_{number}$ from A.")
    return view.finish()


def draw_free_body(
    view: BeamView,
    solved: BeamResult,
    reactions: Reactions,
    *,
    names: Mapping[str, str] | None = None,
    subject: str = "The free body of a horizontal beam",
) -> None:
    if reactions not in ("assumed", "values"):
        raise ValueError(f"reactions must be 'assumed' or 'values', not {reactions!r}")
    pushed = any(isinstance(load, PointLoad) and load.horizontal for load in solved.loads)
    if reactions == "values":  # which are wide, and stand beyond the ends
        wide = ("fixed", "slider", "pin") if pushed else ("fixed", "slider")
        ends = [view.supports.get(at) for at in (view.stations[0], view.stations[-1])]
        view.span = min(view.span, SPAN - 28 * sum(kind in wide for kind in ends))
    view.draw_bar(subject)
    view.draw_hinges()
    draw_loads(view)
    unused = dict(names or {})
    for at in sorted(view.supports):
        _draw_reactions(view, solved, at, reactions, unused, pushed=pushed)
    if unused:
        raise ValueError(f"the free body has no reaction called {next(iter(unused))!r}")
    view.draw_letters(beside=[at for at, kind in view.supports.items() if kind != "slider"])
    view.draw_dimensions()


def _draw_reactions(
    view: BeamView,
    solved: BeamResult,
    at: float,
    reactions: Reactions,
    names: dict[str, str],
    *,
    pushed: bool,
) -> None:
    """Those of the support `at`. Each of the `names` that it uses is taken out."""

    def shown(symbol: str, value: float, unit: Unit) -> tuple[str, bool]:
        """The text of a reaction, and whether its arrow points the positive way."""
        name = f"{symbol}_{view.name(at)}"
        text = unit.after(engineering(abs(value) / unit)) if reactions == "values" else f"${name}$"
        return names.pop(name, text), reactions == "assumed" or value >= 0

    kind, reaction, words = view.supports[at], solved.reaction(at), []
    if kind != "slider":
        text, upwards = shown("R", reaction.force, kN)
        x, half = view.x(at), view.half_depth(at)
        tail, head = (x, -half - _ARROW_LENGTH), (x, -half)
        view.sketch.arrow(*((tail, head) if upwards else (head, tail)), weight=FORCE_WEIGHT, ink="result")
        view.sketch.label(text, tail, sides="s sw se", gap=2, ink="result", crowded="leader")
        view.depths[at] = half + _ARROW_LENGTH + 13
        words.append(f"{text} {'upwards' if upwards else 'downwards'}")
    if pushed and kind != "roller":
        text, rightwards = shown("H", reaction.horizontal, kN)
        draw_axial_force(view, at, text, rightwards=rightwards, reaction=True)
        words.append(f"{text} to the {'right' if rightwards else 'left'}")
    if kind in ("fixed", "slider"):
        text, anticlockwise = shown("M", reaction.moment, kN * m)
        draw_couple(view, at, text, anticlockwise=anticlockwise, reaction=True)
        words.append(f"{text} {'anticlockwise' if anticlockwise else 'clockwise'}")
    view.sentences.append(f"The support at {view.name(at)} applies {listed(words)}.")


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
