"""Check the loads at the joints of a skeleton, turn them into arrows, and describe them."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence, Sized

from problem_bank.figures._canvas.geometry import DOWN, LEFT, RIGHT, UP
from problem_bank.figures._canvas.sketch import NEGLIGIBLE
from problem_bank.figures._jointed.skeleton import Arrow, Skeleton
from problem_bank.figures.wording import listed, measure, result
from problem_bank.solver.arguments import finite
from problem_bank.solver.plane import PlaneStructure, Vector
from problem_bank.solver.trusses import TrussResult
from problem_bank.units import Unit, rounded

#: For a joint, the text of its one load, or a text for each part that is not zero: x, y, couple.
LoadText = Mapping[str, str | Sequence[str]]

WAYS = {RIGHT: "to the right", LEFT: "to the left", UP: "upwards", DOWN: "downwards"}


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


def describe_arrows(skeleton: Skeleton, subject: str, arrows: Iterable[Arrow]) -> None:
    """Describe forces, with equal ones together."""
    groups: dict[str, list[str]] = {}
    for arrow in arrows:
        groups.setdefault(f"{arrow.text or 'a force'} {WAYS[arrow.direction]}", []).append(arrow.joint)
    words = [f"{what} at {'each of ' * (len(at) > 1)}{listed(at)}" for what, at in groups.items()]
    if words:
        skeleton.sentences.append(f"{subject}: {'; '.join(words)}.")


def width_left(joints: Mapping[str, Vector], pushed: Iterable[str], width: float) -> float:
    """What remains of `width` after allowing for horizontal arrows at `pushed` joints near the ends."""
    xs = [x for x, _ in joints.values()]
    near, at = 0.2 * (max(xs) - min(xs)), [joints[joint][0] for joint in pushed]
    return width - 34 * (any(x <= min(xs) + near for x in at) + any(x >= max(xs) - near for x in at))


def rounded_loads(solved: TrussResult, joints: Collection[str], unit: Unit) -> dict[str, Vector]:
    """The loads at `joints`. One of more than four figures was computed, so it is rounded like a result."""

    def short(part: float) -> float:
        number = part / unit
        return part if math.isclose(rounded(number, 4), number) else rounded(number) * unit

    return {at: (short(x), short(y)) for at, (x, y) in solved.loads.items() if at in joints}


def reaction_arrows(
    solved: TrussResult, joints: Iterable[str], unit: Unit, *, bare: bool = True
) -> list[Arrow]:
    """The reactions at those of `joints` that are supported, each pointing the way that it acts."""
    return [
        Arrow(joint, way_of(axis, part), result(abs(part), unit, bare=bare), "result")
        for joint in joints
        if joint in solved.truss.supports
        for axis in (1, 0)
        if (part := solved.reaction(joint)[axis])
    ]
