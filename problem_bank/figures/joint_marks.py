"""What is written on a skeleton: its loads, its dimensions and the text on its members."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise

from problem_bank.figures.layout import Box, bounds, collisions, text_width
from problem_bank.figures.primitives import Ink, Label, Path, Point, Shape
from problem_bank.figures.skeleton import Arrow, Skeleton
from problem_bank.figures.sketch import between, heading, polar
from problem_bank.figures.symbols import DOWN, LEFT, RIGHT, UP, measure
from problem_bank.figures.wording import listed
from problem_bank.solver.plane import Member, PlaneStructure, Vector
from problem_bank.units import Unit, m

#: For a joint, the text of its one load, or a text for each part that is not zero: x, y, couple.
LoadText = Mapping[str, str | Sequence[str]]

WAYS = {RIGHT: "to the right", LEFT: "to the left", UP: "upwards", DOWN: "downwards"}
MEMBER_TEXT_SIZE = 8.5
_HALF_TEXT = 0.46 * MEMBER_TEXT_SIZE + 1.3
#: How far up a member its text may stand, in order of preference.
_IN_LINE, _STAGGERED = (0.5, 0.4, 0.6, 0.32, 0.68), (0.435, 0.565, 0.5, 0.36, 0.64)


def member_name(member: Member) -> str:
    return "".join(member)


def way_of(axis: int, value: float) -> float:
    """The direction of a signed x (axis 0) or y (axis 1) component."""
    return ((LEFT, RIGHT), (DOWN, UP))[axis][value > 0]


def texts_for(joint: str, parts: Sequence[float], given: LoadText | None) -> dict[int, str]:
    """The text given for each part of a load that is not zero, by the part's number."""
    if not given or joint not in given:
        return {}
    text, acting = given[joint], [number for number, part in enumerate(parts) if part]
    texts = [text] if isinstance(text, str) else list(text)
    if len(texts) != len(acting):
        raise ValueError(f"the load at {joint} has {len(acting)} parts, so it needs {len(acting)} texts")
    return dict(zip(acting, texts, strict=True))


def load_arrows(
    loads: Mapping[str, Sequence[float]], unit: Unit, given: LoadText | None = None, *, bare: bool = False
) -> list[Arrow]:
    arrows = []
    for joint, parts in loads.items():
        texts = texts_for(joint, parts, given)
        for axis in (1, 0):
            if parts[axis]:
                text = texts[axis] if texts else measure(parts[axis], unit, bare=bare)
                arrows.append(Arrow(joint, way_of(axis, parts[axis]), text))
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


def tell_chain(
    skeleton: Skeleton, opening: str, groups: Sequence[Sequence[str]], texts: Sequence[str]
) -> None:
    """Describe a chain of dimensions between groups of joints that are in line with each other."""
    steps: list[tuple[str, list[Sequence[str]]]] = []
    for text, group in zip(texts, groups[1:], strict=True):
        if text:
            steps.append((text, []))
        steps[-1][1].append(group)
    told = [f"{text} to {', then '.join(map(listed, reached))}" for text, reached in steps]
    skeleton.sentences.append(f"{opening} {listed(groups[0])}: {'; '.join(told)}.")


def draw_members(
    skeleton: Skeleton,
    weights: Mapping[Member, float],
    inks: Mapping[Member, Ink],
    gaps: Mapping[Member, Box],
) -> None:
    """Lines from joint to joint, each broken where its text stands."""
    for member, weight in weights.items():
        start, end = (skeleton.at[joint] for joint in member)
        pieces = [(start, end)]
        if member in gaps:
            left, bottom, right, top = gaps[member]
            middle, way = between((left, bottom), (right, top)), heading(start, end)
            half = 1 / max(2 * abs(math.cos(way)) / (right - left), 2 * abs(math.sin(way)) / (top - bottom))
            pieces = [(start, polar(middle, -half - 0.1, way)), (polar(middle, half + 0.1, way), end)]
        for piece in pieces:
            skeleton.sketch.line(*piece, weight=weight, ink=inks.get(member, "black"))


def label_members(
    skeleton: Skeleton, texts: Mapping[Member, str], ink: Ink, *, all_or_none: bool = False
) -> dict[Member, Box]:
    """Set each text beside its member or in a gap in it, and return the gaps.

    A text that finds no room is listed under the figure instead. With `all_or_none` the rest join
    it there, as they do when the members are too short to stay legible under so much text.
    """
    spots = _arranged(skeleton, texts, _IN_LINE)
    if len(spots) < len(texts):
        spots = max(spots, _arranged(skeleton, texts, _STAGGERED), key=len)
    short = sum(math.dist(skeleton.at[a], skeleton.at[b]) < 46 for a, b in texts)
    if all_or_none and (len(spots) < len(texts) or short > 5):
        spots = {}
    left_over: dict[str, list[str]] = {}
    for member, text in texts.items():
        if member in spots:
            box, _ = spots[member]
            centre = between(box[:2], box[2:])
            skeleton.others.append(box)
            skeleton.sketch.label(text, centre, sides="c", size=MEMBER_TEXT_SIZE, ink=ink)
        else:
            left_over.setdefault(text, []).append(member_name(member))
    skeleton.notes += [f"{', '.join(names)}: {text}" for text, names in left_over.items()]
    return {member: box for member, (box, in_gap) in spots.items() if in_gap}


def _arranged(
    skeleton: Skeleton, texts: Mapping[Member, str], shares: Sequence[float]
) -> dict[Member, tuple[Box, bool]]:
    """The box of each text that finds room, and whether it is on the member itself."""
    at = skeleton.at
    lines = {member: Path((at[member[0]], at[member[1]])) for member in skeleton.members}
    paths = (*lines.values(), *skeleton.obstacles) if texts else ()
    placed: list[tuple[Shape, Box]] = [(path, bounds(path)) for path in paths]
    placed += [(Label("", (x, y)), (x - 2, y - 2, x + 2, y + 2)) for x, y in at.values()]
    found = {}
    # Upright members have the least choice, so they go first.
    for member in sorted(texts, key=lambda ends: abs(at[ends[0]][0] - at[ends[1]][0]) > 1):
        half = text_width(texts[member]) * MEMBER_TEXT_SIZE / 2 + 1.3
        for (x, y), in_gap in _spots(skeleton, member, half, shares):
            box = x - half, y - _HALF_TEXT, x + half, y + _HALF_TEXT
            if all(in_gap and shape is lines[member] for shape in collisions(box, placed)):
                placed.append((Label("", (x, y)), box))
                found[member] = box, in_gap
                break
    return found


def _spots(
    skeleton: Skeleton, member: Member, half: float, shares: Sequence[float]
) -> Iterable[tuple[Point, bool]]:
    """Where a text `half` wide each way might be centred, and whether that is on the member itself."""
    start, end = (skeleton.at[joint] for joint in member)
    way, length = heading(start, end), math.dist(start, end)
    cos, sin = abs(math.cos(way)), abs(math.sin(way))
    # A member is on the outline if all those that meet it lie to one side.
    sides = {
        math.copysign(1, turn)
        for a, b in skeleton.members
        if a in member or b in member
        for joint in (a, b)
        if joint not in member and abs(turn := math.sin(heading(start, skeleton.at[joint]) - way)) > 1e-6
    }
    reach = half * sin + _HALF_TEXT * cos + 1.2
    if len(sides) < 2:
        outwards = way - UP * next(iter(sides), -math.cos(way) or 1)
        yield polar(between(start, end), reach, outwards), False
    if 2 / max(cos / half, sin / _HALF_TEXT) < 0.7 * length:
        low, high = sorted((start, end), key=lambda point: point[1])
        for share in shares:
            yield between(low, high, share), True
    for side in (UP, DOWN):
        yield polar(between(start, end), reach, way + side), False
