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
from problem_bank.units import Unit, engineering

#: "assumed": symbols, on arrows that point up, right and anticlockwise. "actual": symbols, on arrows
#: that point as the reactions act. "values": their sizes, on such arrows.
Reactions = Literal["assumed", "actual", "values"]

_ARROW_LENGTH = 28.0


@drawer
def free_body_figure(
    result: BeamResult,
    *,
    reactions: Reactions = "assumed",
    names: Mapping[str, str] | None = None,
    **options: Unpack[BeamOptions],
) -> Figure:
    """The beam with arrows in place of its supports.

    The reactions at A are "R_A", "M_A" and, if any load has a horizontal part, "H_A". `names` gives
    other text for any of them, as in {"R_A": "$A_y$"}.
    """
    view = BeamView(result.beam, result.loads, **options)
    draw_free_body(view, result, reactions, names)
    return view.finish()


@drawer
def cut_figure(
    result: BeamResult,
    cut: float,
    *,
    forces: str = "NVM",
    reactions: Reactions = "assumed",
    names: Mapping[str, str] | None = None,
    **options: Unpack[BeamOptions],
) -> Figure:
    """The free body left of `cut`, with those of N, V and M that are in `forces`, in their positive senses.

    It is lettered as `beam_figure(..., cut=cut)` is. A load or support at the cut itself is left out,
    and texts for `dimensions` and `stiffnesses` are for this part alone.
    """
    if not forces or set(forces) - set("NVM"):
        raise ValueError(f"the forces at a cut are some of N, V and M, not {forces!r}")
    beam, points, labels = result.beam, options.get("points", ()), options.get("labels", {})
    stations = stations_of(beam, result.loads, [*points, cut])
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
        (load, _up_to(load, cut))
        for load in result.loads
        if (load.start if isinstance(load, LineLoad) else load.at) < limit
    ]
    options["points"] = [x for x in points if x < limit]
    options["labels"] = {
        piece: _label_up_to(labels[load], load, piece) for load, piece in kept if load in labels
    }
    options["compact"] = True
    view = BeamView(part, [piece for _, piece in kept], **options)
    _draw_cut_forces(view, forces)
    draw_free_body(
        view, result, reactions, names, f"The free body of a beam, left of a cut at {view.name(cut)},"
    )
    senses = {"N": "$N$ pulls to the right", "V": "$V$ acts downwards", "M": "$M$ turns anticlockwise"}
    view.sentences.append(f"On the cut face, {listed([senses[force] for force in forces])}.")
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
    result: BeamResult,
    reactions: Reactions,
    names: Mapping[str, str] | None = None,
    subject: str = "The free body of a horizontal beam",
) -> None:
    if reactions not in ("assumed", "actual", "values"):
        raise ValueError(f"reactions must be 'assumed', 'actual' or 'values', not {reactions!r}")
    unused = dict(names or {})

    def shown(symbol: str, at: float, value: float, unit: Unit) -> tuple[str, bool]:
        """The text of a reaction, and whether its arrow points the positive way."""
        name = f"{symbol}_{view.name(at)}"
        text = unit.after(engineering(abs(value) / unit)) if reactions == "values" else f"${name}$"
        return unused.pop(name, text), reactions == "assumed" or value >= 0

    pushed = any(isinstance(load, PointLoad) and load.horizontal for load in result.loads)
    if reactions == "values":  # which are wide, and stand beyond the ends
        wide = ("fixed", "slider", "pin") if pushed else ("fixed", "slider")
        ends = [view.supports.get(at) for at in (view.stations[0], view.stations[-1])]
        view.span = min(view.span, SPAN - 28 * sum(kind in wide for kind in ends))
    view.draw_bar(subject)
    view.draw_hinges()
    draw_loads(view)
    propped = [at for at, kind in view.supports.items() if kind != "slider"]
    for at, kind in sorted(view.supports.items()):
        reaction, words = result.reaction(at), []
        if at in propped:
            text, upwards = shown("R", at, reaction.force, view.force_unit)
            x, half = view.x(at), view.half_depth(at)
            tail, head = (x, -half - _ARROW_LENGTH), (x, -half)
            view.sketch.arrow(*((tail, head) if upwards else (head, tail)), weight=FORCE_WEIGHT, ink="result")
            view.sketch.label(text, tail, sides="s sw se", gap=2, ink="result", crowded="leader")
            view.depths[at] = half + _ARROW_LENGTH + 13
            words.append(f"{text} {'upwards' if upwards else 'downwards'}")
        if pushed and kind != "roller":
            text, rightwards = shown("H", at, reaction.horizontal, view.force_unit)
            draw_axial_force(view, at, text, rightwards=rightwards, reaction=True)
            words.append(f"{text} to the {'right' if rightwards else 'left'}")
        if kind in ("fixed", "slider"):
            text, anticlockwise = shown("M", at, reaction.moment, view.force_unit * view.length_unit)
            draw_couple(view, at, text, anticlockwise=anticlockwise, reaction=True)
            words.append(f"{text} {'anticlockwise' if anticlockwise else 'clockwise'}")
        view.sentences.append(f"The support at {view.name(at)} applies {listed(words)}.")
    if unused:
        raise ValueError(f"the free body has no reaction called {next(iter(unused))!r}")
    view.draw_letters(beside=propped)
    view.draw_dimensions()


def _up_to(load: Load, cut: float) -> Load:
    if not isinstance(load, LineLoad) or load.end <= cut:
        return load
    first, last = load.intensities
    share = (cut - float(load.start)) / float(load.end - load.start)
    return replace(load, end=cut, end_intensity=None if first == last else first + (last - first) * share)


def _label_up_to(label: str | tuple[str, str], load: Load, piece: Load) -> str | tuple[str, str]:
    """The label for the far end of a varying load does not hold at the cut, which is left unmarked."""
    if isinstance(piece, LineLoad) and piece != load and piece.end_intensity is not None:
        return label if isinstance(label, str) else label[0], ""
    return label


def _draw_cut_forces(view: BeamView, forces: str) -> None:
    sketch, x = view.sketch, view.span
    if "V" in forces:
        sketch.arrow((x + 8, 14), (x + 8, -18), weight=FORCE_WEIGHT, ink="result")
        sketch.label("$V$", (x + 8, -18), sides="se s", gap=1.5, ink="result")
    if "M" in forces:
        turn = arc((x + 10, 0), 17, -1.0, 1.2)
        sketch.arrow(*turn, weight=FORCE_WEIGHT, ink="result")
        sketch.label("$M$", turn[-1], sides="ne n", ink="result", crowded="leader")
    if "N" in forces:
        sketch.arrow((x + 13, 0), (x + 50, 0), weight=FORCE_WEIGHT, ink="result")
        sketch.label("$N$", (x + 50, 0), sides="e", ink="result")
