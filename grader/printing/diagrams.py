"""Shear and moment diagrams: blank axes for the student, and the key's own sketch."""

from collections.abc import Callable
from itertools import pairwise

from grader.printing.boxes import GREY, PALE, At, Box, Item, line
from grader.printing.text import Style, marked
from problem_bank.authoring.variant import DiagramPart, Segment

_AXES_REACH = 62.0
_KEY_WIDTH, _KEY_HEIGHT, _KEY_MARGIN = 170.0, 46.0, 24.0


def blank_axes(part: DiagramPart, style: Style, width: float) -> Box:
    """Axes that line up with the part's beam, when that is centred in `width`."""
    assert part.beam.span
    left, right = (end + (width - part.beam.width) / 2 for end in part.beam.span)
    style, reach = style.but(size=10), _AXES_REACH
    items: list[Item] = []
    for letter, share in zip(part.stations, part.positions, strict=True):
        x, label = left + share * (right - left), marked(letter, style)
        items.append(f"[2 2] 0 d {line(x, -reach, x, reach, grey=PALE)} [] 0 d")
        items.append(At(x - label.width / 2, -reach - 11, label))
    items += [line(left, 0, right, 0, 0.9), line(left, -reach, left, reach, 0.6)]
    above, below = "−+" if part.downwards else "+−"
    for text, y in ((above, reach * 0.6), ("0", 0), (below, -reach * 0.6)):
        label = marked(text, style)
        items.append(At(left - 5 - label.width, y - 3, label))
    title = marked(f"${part.symbol}$ ({part.unit})", style)
    items.append(At(max(left - title.width / 2, 0), reach + 5, title))
    return Box(width, reach + 15, reach + 14, items)


def key_diagram(part: DiagramPart, style: Style, written: Callable[[float], str]) -> Box:
    """The ends of each segment to scale, and the way that it curves. How far it curves is not stored."""
    way = -1 if part.downwards else 1
    heights = [way * value for segment in part.segments for value in (segment.start, segment.end)]
    scale = _KEY_HEIGHT / (max(0, *heights) - min(0, *heights) or 1)
    xs = [_KEY_MARGIN + share * _KEY_WIDTH for share in part.positions]
    outline, reach = [f"{xs[0]:.2f} 0 m"], [0.0]
    for (x0, x1), segment in zip(pairwise(xs), part.segments, strict=True):
        y0, y1 = way * scale * segment.start, way * scale * segment.end
        bulge = _bulge(segment, y1 - y0)
        handles = [(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t + bulge * 4 / 3) for t in (1 / 3, 2 / 3)]
        curve = " ".join(f"{x:.2f} {y:.2f}" for x, y in (*handles, (x1, y1)))
        outline.append(f"{x0:.2f} {y0:.2f} l {curve} c")
        reach += [y0, y1, (y0 + y1) / 2 + bulge]
    items: list[Item] = [f"0.92 g 0 G 0.8 w {' '.join(outline)} {xs[-1]:.2f} 0 l b"]

    style = style.but(size=8)
    top, bottom = max(reach) + 11, min(reach) - 19
    # Two for each station: the values just left and just right of it.
    ends = [0.0, *(value for segment in part.segments for value in (segment.start, segment.end)), 0.0]
    corners = [(x, way * scale * value) for x, value in zip(sorted(xs * 2), ends, strict=True)]
    for letter, x, before, after in zip(part.stations, xs, ends[::2], ends[1::2], strict=True):
        label = marked(letter, style.but(grey=GREY))
        items.append(At(x - label.width / 2, bottom, label))
        jumps = before and after and written(before) != written(after)
        for value, share in ((before, 1.0), (after, 0.0)) if jumps else ((before or after, 0.5),):
            if value:
                label, y = marked(written(value), style), way * scale * value
                left = x - label.width * share
                # A sloping line must pass clear of both ends of the label.
                under = [y, _height_at(left + 1, corners), _height_at(left + label.width - 1, corners)]
                items.append(At(left, max(under) + 3 if y > 0 else min(under) - 8.5, label))
    return Box(_KEY_WIDTH + 2 * _KEY_MARGIN, top, 2 - bottom, items)


def _height_at(x: float, corners: list[tuple[float, float]]) -> float:
    for (x0, y0), (x1, y1) in pairwise(corners):
        if x0 <= x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return 0.0


def _bulge(segment: Segment, rise: float) -> float:
    """How far the middle stands above the chord. A fifth of the rise never overshoots an end."""
    depth = abs(rise) / 5 if abs(rise) > 2 else _KEY_HEIGHT / 4
    return {"straight": 0.0, "cup": -depth, "cap": depth}[segment.curve]
