"""Check the loads at the joints of a skeleton, and turn them into arrows. Find what each joint carries."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence, Sized
from itertools import pairwise

from problem_bank.figures._canvas.geometry import DOWN, LEFT, RIGHT, UP
from problem_bank.figures._canvas.sketch import NEGLIGIBLE
from problem_bank.figures._jointed.skeleton import Arrow
from problem_bank.figures.wording import measure, result
from problem_bank.solver.arguments import finite
from problem_bank.solver.plane import PlaneStructure
from problem_bank.solver.trusses import TrussResult
from problem_bank.units import Unit, rounded

#: For a joint, the text of its one load, or a text for each part that is not zero: x, y, couple.
LoadText = Mapping[str, str | Sequence[str]]


def way_of(axis: int, value: float) -> float:
    """The direction of a signed x (axis 0) or y (axis 1) component."""
    return ((LEFT, RIGHT), (DOWN, UP))[axis][value > 0]


def check_loads(
    structure: PlaneStructure, loads: Mapping[str, Sequence[float]], given: LoadText | None, *, couples: bool
) -> None:
    """Refuse a load that cannot be drawn, and a text for a joint with no load, which would hide nothing."""
    for joint, load in loads.items():
        structure.neighbours(joint)  # refuses a joint that is not there
        if not isinstance(load, Sized) or len(load) not in (2, 2 + couples):
            form = "(x, y) or (x, y, couple)" if couples else "(x, y)"
            raise ValueError(f"the load at {joint} must be {form}, not {load!r}")
        for part in load:
            finite(f"each part of the load at {joint}", part)
    if stray := [joint for joint in given or () if joint not in loads]:
        raise ValueError(f"there is a text for the load at {stray[0]!r}, but no load there")


def acting(load: Sequence[float]) -> list[int]:
    """Which of x (0), y (1) and couple (2) the load has, ignoring rounding error."""
    noise = NEGLIGIBLE * math.hypot(load[0], load[1])
    return [number for number, part in enumerate(load) if abs(float(part)) > noise]


def texts_for(joint: str, load: Sequence[float], given: LoadText | None) -> dict[int, str]:
    """The text given for each `acting` part of a load, by the part's number."""
    if not given or joint not in given:
        return {}
    text, parts = given[joint], acting(load)
    texts = [text] if isinstance(text, str) else list(text)
    if len(texts) != len(parts):
        raise ValueError(f"the load at {joint} has {len(parts)} parts, so it needs {len(parts)} texts")
    return dict(zip(parts, texts, strict=True))


def load_arrows(
    loads: Mapping[str, Sequence[float]], unit: Unit, given: LoadText | None = None, *, bare: bool = False
) -> list[Arrow]:
    arrows = []
    for joint, load in loads.items():
        texts = texts_for(joint, load, given)
        for axis in (1, 0):
            if axis in acting(load):
                text = texts[axis] if texts else measure(load[axis], unit, bare=bare)
                arrows.append(Arrow(joint, way_of(axis, load[axis]), text))
    return arrows


def loads_at(solved: TrussResult, joints: Collection[str], unit: Unit) -> list[Arrow]:
    """The loads at `joints`. One of more than four figures was computed, so it is rounded like a result."""

    def short(part: float) -> float:
        number = part / unit
        return part if math.isclose(rounded(number, 4), number) else rounded(number) * unit

    loads = {at: (short(x), short(y)) for at, (x, y) in solved.loads.items() if at in joints}
    return load_arrows(loads, unit, bare=True)


def reactions_at(solved: TrussResult, joints: Iterable[str], unit: Unit, *, bare: bool = True) -> list[Arrow]:
    """The reactions at those of `joints` that are supported, each pointing the way that it acts."""
    return [
        Arrow(joint, way_of(axis, part), result(abs(part), unit, bare=bare), "result")
        for joint in joints
        if joint in solved.truss.supports
        for axis in (1, 0)
        if (part := solved.reaction(joint)[axis])
    ]


def tributary_reach(stations: Mapping[str, float], joint: str) -> tuple[float, float]:
    """The ends of `joint`'s tributary length: halfway to the station on each side."""
    places = list(stations.values())
    edges = [places[0], *((a + b) / 2 for a, b in pairwise(places)), places[-1]]
    index = list(stations).index(joint)
    return edges[index], edges[index + 1]
