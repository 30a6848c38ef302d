"""Dimension lines round a cross-section: heights on its left, and widths above and below it.

The right side is left free for named levels, bars and stress blocks.
"""

import math
from collections.abc import Iterable, Sequence

from problem_bank.figures._canvas.geometry import between, moved, polar
from problem_bank.figures._canvas.layout import text_width
from problem_bank.figures._canvas.sketch import ARROW_TAIL, SHORT_DIMENSION, THIN
from problem_bank.figures._section.outline import Outline, snapped
from problem_bank.figures._section.sizes import ACROSS, UPWARDS, Size, is_symmetric
from problem_bank.figures.primitives import LABEL_SIZE
from problem_bank.figures.wording import listed, millimetres
from problem_bank.solver.sections import Circle, Piece, Section

_TIER = 19.0


def _clear_height(low: float, high: float, taken: Iterable[float]) -> float:
    """A height between `low` and `high`, as near the middle as it can be while clear of those `taken`."""
    others = [low - 1, high + 1, *taken]
    steps = sorted(range(3, 18), key=lambda step: abs(step - 10))
    heights = [low + (high - low) * step / 20 for step in steps]
    return max(heights, key=lambda y: min(16.0, *(abs(y - other) for other in others)))


class Dimensions:
    """Draws `sizes` at least `margin` from the outline, avoiding the heights on paper that are `taken`."""

    def __init__(
        self, outline: Outline, sizes: Sequence[Size], *, taken: Iterable[float] = (), margin: float = 0.0
    ) -> None:
        self._outline, self._sketch, self._margin = outline, outline.sketch, margin
        self._taken = list(taken)
        self._tiers: dict[bool, list[list[tuple[float, float]]]] = {True: [], False: []}
        self._leaders = 0
        ordered = sorted(sizes, key=lambda size: size.high - size.low)
        upright = [size for size in ordered if size.axis == UPWARDS]
        self._taken += [outline.y(y) for size in upright for y in (size.low, size.high)]
        wall_reach = 0.0
        for size in ordered:
            if size.wall:
                wall_reach = min(wall_reach, self._on_wall(size))
            elif size.text.startswith("Ø") and size.first.width < 0.999 * (outline.right - outline.left):
                self._leader(size)
            elif size.axis == ACROSS:
                self._across(size)
        self._upwards(upright, wall_reach)

    def _across(self, size: Size) -> None:
        outline, section = self._outline, self._outline.section
        pieces = size.first, size.second
        from_top = max(section.top - piece.top for piece in pieces)
        from_bottom = max(piece.bottom - section.bottom for piece in pieces)
        covers = [
            piece
            for piece in outline.solids
            if any(piece.left + 1e-6 < x < piece.right - 1e-6 for x in (size.low, size.high))
        ]
        # It goes to the side that its witness lines reach without crossing material, or else the nearer.
        over = any(piece.top > size.second.top for piece in covers)
        under = any(piece.bottom < size.second.bottom for piece in covers)
        above = not over and (under or snapped(from_top - from_bottom) <= 0)
        low, high, half = outline.x(size.low), outline.x(size.high), _width(size.text) / 2
        fits = high - low >= max(SHORT_DIMENSION, 2 * half + 4)
        extent = (low, high) if fits else (low - ARROW_TAIL - 2 * half - 4, high + ARROW_TAIL)
        sign = 1 if above else -1
        y = outline.height * above + sign * (self._margin + 11 + _TIER * _tier(self._tiers[above], extent))
        for x, piece in zip((low, high), pieces, strict=True):
            edge = piece.centroid if isinstance(piece, Circle) else piece.top if above else piece.bottom
            self._sketch.line((x, outline.y(edge) + 2.5 * sign), (x, y + 3 * sign), weight=THIN)
        self._sketch.dimension_line((low, y), (high, y))
        if fits:
            self._sketch.label(size.text, ((low + high) / 2, y), sides="n" if above else "s", gap=2)
        else:
            self._sketch.label(size.text, (low - _tail(low, high), y), sides="w", gap=2)

    def _upwards(self, sizes: Sequence[Size], wall_reach: float) -> None:
        outline = self._outline
        tiers: list[list[tuple[float, float]]] = []
        members: dict[int, list[tuple[Size, float]]] = {}
        for size in sizes:
            low, high = outline.y(size.low), outline.y(size.high)
            # A thin piece has its text by the arrow that points in from the middle of the section.
            inwards = low - 7.5 if low + high > outline.height else high + 7.5
            middle = (low + high) / 2 if high - low >= 12.5 else inwards
            extent = (low - ARROW_TAIL - 3, high + ARROW_TAIL + 3) if _tail(low, high) else (low, high)
            members.setdefault(_tier(tiers, extent), []).append((size, middle))
        x = -self._margin - 11
        for _, tier in sorted(members.items()):
            # A long line must pass outside the text on the walls, which a flange's arrows need not.
            if any(size.high - size.low > 0.3 * outline.section.height for size, _ in tier):
                x = min(x, wall_reach - 6)
            for size, middle in tier:
                low, high = outline.y(size.low), outline.y(size.high)
                for y, piece in zip((low, high), (size.first, size.second), strict=True):
                    edge = piece.centre if isinstance(piece, Circle) else piece.left
                    self._sketch.line((outline.x(edge) - 2.5, y), (-4, y), weight=THIN)
                    self._sketch.guide((-4, y), (x - 3, y), weight=THIN, ink="black")
                self._sketch.dimension_line((x, low), (x, high))
                shifts = [shift for shift in (8, -8, 16, -16) if high - low > 2 * abs(shift) + 12]
                anchors = [(x, middle + shift) for shift in (0, *shifts)]
                self._sketch.label(size.text, *anchors, sides="w", gap=3.5, crowded="leader")
            x -= max(_width(size.text) for size, _ in tier) + 10

    def _on_wall(self, size: Size) -> float:
        """A thickness, on the wall itself. Returns the x that its text reaches to on the left."""
        outline, sketch, piece = self._outline, self._sketch, size.second
        low, high, width = outline.x(size.low), outline.x(size.high), _width(size.text)
        if isinstance(piece, Circle):
            centre, way = outline.point(piece.centre, piece.centroid), 1.25 * math.pi
            inner, outer = (polar(centre, p.width * outline.scale / 2, way) for p in (piece, size.first))
            sketch.dimension_line(inner, outer)
            sketch.label(size.text, polar(outer, _tail(low, high), way), sides="sw w s", gap=2)
            return 0.0
        if piece.height < piece.width and size.first is piece and piece.height * outline.scale < 12:  # a tab
            y = outline.y(piece.bottom) - 9
            for x in (low, high):
                sketch.line((x, y + 7), (x, y - 3), weight=THIN)
            sketch.dimension_line((low, y), (high, y))
            sketch.label(size.text, (high + _tail(low, high), y), sides="e se", gap=2)
            self._taken.append(y)
            return 0.0
        y = _clear_height(outline.y(piece.bottom), outline.y(piece.top), self._taken)
        self._taken.append(y)
        sketch.dimension_line((low, y), (high, y))
        if high - low > max(width + 6, SHORT_DIMENSION) and not self._margin:
            sketch.label(size.text, between((low, y), (high, y)), sides="n s", gap=2, crowded="leader")
            return 0.0
        end = low - _tail(low, high)
        sketch.label(size.text, (end, y), sides="w nw sw", gap=2.5)
        return end - width - 2.5

    def _leader(self, size: Size) -> None:
        """A diameter, by an arrow from beyond the top right of the section."""
        outline = self._outline
        circles = (piece for piece in outline.section.pieces if isinstance(piece, Circle))
        alike = [circle for circle in circles if circle.width == size.first.width]
        circle = max(alike, key=lambda circle: circle.centre)
        centre, way = outline.point(circle.centre, circle.centroid), math.radians(40 - 28 * self._leaders)
        self._leaders += 1
        beyond = polar(centre, (outline.width + 8 - centre[0]) / math.cos(way), way)
        corner = outline.width, outline.height
        end = polar(centre, min(math.dist(centre, beyond), math.dist(centre, corner) + 30), way)
        self._sketch.arrow(end, polar(centre, circle.width * outline.scale / 2, way), weight=THIN)
        self._sketch.line(end, moved(end, 5, 0), weight=THIN)
        text = f"{len(alike)} × {size.text}" if len(alike) > 1 else size.text
        self._sketch.label(text, moved(end, 5, 0), sides="e ne se", gap=2)


def describe_section(section: Section, sizes: Sequence[Size]) -> str:
    """Describe the size and place of every piece, and then the dimensions as they are printed."""
    left, pieces = min(piece.left for piece in section.pieces), section.pieces
    symmetric = is_symmetric(pieces)
    middle = (left + max(piece.right for piece in pieces)) / 2

    def place(piece: Piece) -> str:
        offset = snapped(piece.centre - middle)
        if not symmetric:
            return f"its middle {millimetres(piece.centre - left)} from the left edge"
        side = "right" if offset > 0 else "left"
        return f"its middle {millimetres(offset)} {side} of centre" if offset else "centred"

    def described(piece: Piece) -> str:
        wide, high = millimetres(piece.width), millimetres(piece.height)
        if isinstance(piece, Circle):
            shape = f"a {'round hole' if piece.hole else 'circle'} of diameter {wide}"
        else:
            shape = f"a {'rectangular hole' if piece.hole else 'rectangle'} {wide} wide and {high} high"
        low, top = (millimetres(y - section.bottom) for y in (piece.bottom, piece.top))
        return shape if len(pieces) == 1 else f"{shape}, from {low} to {top} above the bottom, {place(piece)}"

    if len(pieces) == 1:
        return f"In mm, it is {described(pieces[0])}."
    parts = "; ".join(f"({number}) {described(piece)}" for number, piece in enumerate(pieces, 1))
    groups = {
        "widths": [size.text for size in sizes if size.axis == ACROSS and not size.wall],
        "heights": [size.text for size in sizes if size.axis == UPWARDS],
        "across a wall": [size.text for size in sizes if size.wall],
    }
    printed = "; ".join(f"{name}, {listed(texts)}" for name, texts in groups.items() if texts)
    return f"In mm, it is made of: {parts}." + f" The printed dimensions are: {printed}." * bool(sizes)


def _tail(low: float, high: float) -> float:
    """How far the arrows of a dimension reach beyond its ends."""
    return ARROW_TAIL if high - low < SHORT_DIMENSION else 0.0


def _width(text: str) -> float:
    return text_width(text) * LABEL_SIZE


def _tier(tiers: list[list[tuple[float, float]]], extent: tuple[float, float]) -> int:
    """Put `extent` in the first row of dimensions beyond all that it overlaps, and return that row."""
    low, high = extent
    clashes = [n for n, tier in enumerate(tiers) if any(low < b - 0.01 and a + 0.01 < high for a, b in tier)]
    number = max(clashes, default=-1) + 1
    if number == len(tiers):
        tiers.append([])
    tiers[number].append(extent)
    return number
