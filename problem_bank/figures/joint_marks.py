"""What is written on a skeleton: its loads and its dimensions."""

import math
from collections.abc import Iterable, Mapping, Sequence, Sized
from itertools import groupby, pairwise

from problem_bank.figures.skeleton import Arrow, Skeleton
from problem_bank.figures.symbols import DOWN, LEFT, NEGLIGIBLE, RIGHT, UP, measure
from problem_bank.figures.wording import listed
from problem_bank.solver.arguments import finite
from problem_bank.solver.frames import Frame
from problem_bank.solver.plane import Member, PlaneStructure, Vector, ends_of
from problem_bank.solver.trusses import Truss
from problem_bank.units import Unit, m

#: For a joint, the text of its one load, or a text for each part that is not zero: x, y, couple.
LoadText = Mapping[str, str | Sequence[str]]

WAYS = {RIGHT: "to the right", LEFT: "to the left", UP: "upwards", DOWN: "downwards"}


def member_name(member: Member) -> str:
    return "".join(member)


def as_listed(structure: Truss | Frame, members: Iterable[Member]) -> list[Member]:
    """`members`, each named from the end that the structure names it from."""
    found = []
    for a, b in map(ends_of, members):
        structure.length(a, b)  # refuses a member that is not there
        found.append((a, b) if (a, b) in structure.members else (b, a))
    return found


def by_member(structure: Truss | Frame, texts: Mapping[Member, str] | None) -> dict[Member, str]:
    """`texts`, with their members `as_listed`."""
    texts = texts or {}
    return dict(zip(as_listed(structure, texts), texts.values(), strict=True))


def way_of(axis: int, value: float) -> float:
    """The direction of a signed x (axis 0) or y (axis 1) component."""
    return ((LEFT, RIGHT), (DOWN, UP))[axis][value > 0]


def check_loads(
    structure: PlaneStructure, loads: Mapping[str, Sequence[float]], given: LoadText | None, *, couples: bool
) -> None:
    """Refuse a load that cannot be drawn, and a text that would leave on show the size it was to hide."""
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
    """Which of x (0), y (1) and couple (2) the load has, but for rounding error."""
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


def tell_arrows(skeleton: Skeleton, subject: str, arrows: Iterable[Arrow]) -> None:
    """Describe forces, with equal ones together."""
    groups: dict[str, list[str]] = {}
    for arrow in arrows:
        groups.setdefault(f"{arrow.text or 'a force'} {WAYS[arrow.direction]}", []).append(arrow.joint)
    told = [f"{what} at {'each of ' * (len(at) > 1)}{listed(at)}" for what, at in groups.items()]
    if told:
        skeleton.sentences.append(f"{subject}: {'; '.join(told)}.")


def width_left(joints: Mapping[str, Vector], pushed: Iterable[str], width: float) -> float:
    """What remains of `width` when the `pushed` joints have level arrows that may stick out at the ends."""
    xs = [x for x, _ in joints.values()]
    near, at = 0.2 * (max(xs) - min(xs)), [joints[joint][0] for joint in pushed]
    return width - 34 * (any(x <= min(xs) + near for x in at) + any(x >= max(xs) - near for x in at))


def stations(joints: Mapping[str, Vector], names: Iterable[str], axis: int) -> list[list[str]]:
    """`names` grouped by their x (axis 0) or y (axis 1), in rising order."""

    def place(name: str) -> float:
        return round(joints[name][axis], 3)

    return [list(group) for _, group in groupby(sorted(names, key=place), key=place)]


def corners(structure: PlaneStructure) -> list[str]:
    """The joints whose height needs a dimension: all but those part way along a straight slope."""

    def on_slope(joint: str) -> bool:
        ways = [structure.direction(joint, other) for other in structure.neighbours(joint)]
        return any(
            x > 1e-6 and abs(y) > 1e-6 and math.hypot(x + back_x, y + back_y) < 1e-9
            for x, y in ways
            for back_x, back_y in ways
        )

    return [joint for joint in structure.joints if not on_slope(joint)]


def gap_texts(places: Sequence[float], *, merged: bool = False) -> list[str]:
    """The size of each gap. If `merged`, a run of equal gaps has one text, followed by empty ones."""
    texts: list[str] = []
    for _, equal in groupby((b - a for a, b in pairwise(places)), key=lambda gap: round(gap, 3)):
        gaps = list(equal)
        count, each, whole = len(gaps), measure(round(gaps[0], 6), m), measure(round(sum(gaps), 6), m)
        if not merged or count < 3:
            texts += [each] * count
        elif math.isclose(gaps[0], round(gaps[0], 1)):
            texts += [f"{count} × {each} = {whole}", *[""] * (count - 1)]
        else:  # a rounded panel length would not multiply back to the given span
            texts += [f"{whole} in {count} equal parts", *[""] * (count - 1)]
    return texts


def tell_chain(skeleton: Skeleton, axis: int, groups: Sequence[Sequence[str]], texts: Sequence[str]) -> None:
    """Describe a chain of dimensions along x (axis 0) or y (axis 1), between `stations`."""
    steps: list[tuple[str, list[Sequence[str]]]] = []
    for text, group in zip(texts, groups[1:], strict=True):
        if text:
            steps.append((text, []))
        steps[-1][1].append(group)
    told = [f"{text} to {', then '.join(map(listed, reached))}" for text, reached in steps]
    opening = ("Widths, going right from", "Heights, going up from")[axis]
    skeleton.sentences.append(f"{opening} {listed(groups[0])}: {'; '.join(told)}.")
