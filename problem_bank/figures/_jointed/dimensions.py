"""Dimension a skeleton, and describe its geometry in words."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise

from problem_bank.figures._jointed.members import member_name
from problem_bank.figures._jointed.skeleton import Skeleton
from problem_bank.figures.wording import listed, measure
from problem_bank.solver.plane import PlaneStructure, Vector
from problem_bank.solver.truss_layouts import TrussLayout
from problem_bank.solver.trusses import Truss
from problem_bank.units import m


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


def dimension_chain(
    skeleton: Skeleton, axis: int, groups: Sequence[list[str]], texts: Sequence[str], *, flipped: bool = False
) -> None:
    """Draw and describe the widths (axis 0) or heights (axis 1) between `stations`.

    Widths go below and heights on the right, or on the opposite side if `flipped`.
    """
    (skeleton.widths, skeleton.heights)[axis]([group[0] for group in groups], texts, flipped=flipped)
    steps: list[tuple[str, list[Sequence[str]]]] = []
    for text, group in zip(texts, groups[1:], strict=True):
        if text:
            steps.append((text, []))
        steps[-1][1].append(group)
    words = [f"{text} to {', then '.join(map(listed, reached))}" for text, reached in steps]
    opening = ("Widths, going right from", "Heights, going up from")[axis]
    skeleton.sentences.append(f"{opening} {listed(groups[0])}: {'; '.join(words)}.")


def describe_geometry(skeleton: Skeleton, truss: Truss, joints: Iterable[str]) -> None:
    places = {joint: truss.joints[joint] for joint in joints}
    origin, (x0, y0) = next(iter(places.items()))

    def signed(length: float) -> str:
        return "−" * (length < -1e-6) + measure(round(length, 6), m, bare=True)

    at = ", ".join(f"{joint} ({signed(x - x0)}, {signed(y - y0)})" for joint, (x, y) in places.items())
    skeleton.sentences.append(
        f"Measured rightwards and upwards from {origin}, in metres, the joints are {at}."
    )
    members = [member_name(member) for member in truss.members if set(member) <= places.keys()]
    if members:
        skeleton.sentences.append(f"The members are {listed(members)}.")


def dimension_truss(skeleton: Skeleton, truss: Truss, joints: Sequence[str]) -> None:
    """Dimension the heights and widths. Chords whose joints do not line up have a chain of widths each."""
    levels = stations(truss.joints, corners(truss) if len(joints) == len(truss.joints) else joints, 1)
    if len(levels) > 1:
        texts = gap_texts([truss.joints[level[0]][1] for level in levels])
        on_wall = len({truss.joints[joint][0] for joint in truss.supports}) == 1
        dimension_chain(skeleton, 1, levels, texts, flipped=on_wall)

    columns = stations(truss.joints, joints, 0)
    chains = [columns]
    if isinstance(truss, TrussLayout):
        by_chord = [
            [column for column in columns if column in (columns[0], columns[-1]) or set(column) & set(chord)]
            for chord in (truss.bottom, truss.top)
        ]
        chains = chains if columns in by_chord else by_chord
        if len(joints) == len(truss.joints) and _is_warren(truss):
            deck = [[joint] for joint in truss.deck]
            chains = [[], deck] if truss.deck == truss.top else [deck]
            skeleton.notes.append("All diagonals have the same slope")
    for above, chain in enumerate(chains):
        if len(chain) > 1:
            texts = gap_texts([truss.joints[column[0]][0] for column in chain], merged=True)
            dimension_chain(skeleton, 0, chain, texts, flipped=bool(above))


def _is_warren(truss: TrussLayout) -> bool:
    lengths = {round(truss.length(*member), 3) for member in truss.web}
    chords_meet = set(truss.top) & set(truss.bottom)
    return len(lengths) == 1 and not chords_meet and len(truss.web) == len(truss.joints) - 1
