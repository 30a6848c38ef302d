"""The text form of a diagram or a choice, in which keys are shown and answers are typed and stored.

A diagram gives each segment as "start shape end", with | between segments:

    15 straight 15 | -5 cap -25 | cup 0

A start that is left out continues from the segment before. "to" stands for a shape not yet chosen.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from problem_bank.authoring.variant import Segment
from problem_bank.markup import plain
from problem_bank.units import engineering

_CURVES = {"straight": "straight", "linear": "straight", "flat": "straight", "constant": "straight"}
_CURVES |= {"cup": "cup", "∪": "cup", "cap": "cap", "∩": "cap", "to": ""}
_CURVE_WORD = re.compile(rf"(?<![a-z])({'|'.join(_CURVES)})(?![a-z])", re.IGNORECASE)


class SegmentText(NamedTuple):
    """One segment as it stands in the boxes of a page. Any of the three may be empty."""

    start: str
    curve: str
    end: str


def diagram_text(segments: Sequence[SegmentText]) -> str:
    """The text form of what is in the boxes. Empty if they all are."""
    if not any(box.strip() for segment in segments for box in segment):
        return ""
    return " | ".join(
        f"{start.strip()} {curve or 'to'} {end.strip()}".strip() for start, curve, end in segments
    )


def diagram_key(
    segments: Sequence[Segment],
    shown: Callable[[float, tuple[float, float]], str] = lambda value, _: engineering(value),
) -> str:
    """The text form of a key, with each value as `shown` writes it for its band."""
    return diagram_text(
        [SegmentText(shown(s.start, s.start_band), s.curve, shown(s.end, s.end_band)) for s in segments]
    )


def diagram_boxes(text: str) -> list[SegmentText]:
    """The inverse of `diagram_text`. Text that it cannot divide lands in a start box."""
    segments = []
    for piece in re.split(r"[|;\n]", text.strip().strip("|;")):
        start, *rest = _CURVE_WORD.split(piece, maxsplit=1)
        curve, end = (
            (_CURVES[rest[0].casefold()], rest[1]) if rest and rest[0].casefold() in _CURVES else ("", "")
        )
        segments.append(SegmentText(start.strip(), curve, end.strip()))
    return segments


def choice_text(options: Sequence[str]) -> str:
    """The text form of these ticked options."""
    return "; ".join(map(plain, options))
