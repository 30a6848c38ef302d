"""Typeset maths. ziamath places the glyphs, and they are printed as text, which can be searched."""

import re
import threading
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import count
from typing import Any, NamedTuple

import ziamath
from ziamath.drawable import Glyph, HLine
from ziamath.mathtable import AssembledGlyph
from ziamath.nodes import Mnode
from ziamath.nodes.nodetools import subglyph

from grader.printing.typesetting.boxes import Box, Item, Text, scaled
from grader.printing.typesetting.fonts import maths_font
from grader.printing.typesetting.mathml import mathml

#: ziamath's limits on small type suit this size, so maths is laid out at it and then scaled.
_SIZE = 24
_DIGIT = re.compile("[0-9]")
#: ziamath is not thread-safe: it reads its font through one shared file position.
_LOCK = threading.Lock()


class _Layout(NamedTuple):
    box: Box
    digits: str  # those that it shows, in the order in which they are drawn


def check(latex: str) -> None:
    """Raise ValueError, naming the cause, if `latex` would not be printed as it is meant."""
    typeset(latex, _SIZE, display=True)


@lru_cache(maxsize=4096)
def typeset(latex: str, size: float, *, display: bool) -> Box:
    """Raises ValueError as `check` does."""
    try:
        box = _with_shared_layout(latex, display) or _layout(latex, display).box
    except ValueError as error:
        raise ValueError(f"Cannot typeset ${latex}$: {error}") from error
    return scaled(box, size / _SIZE)


def _with_shared_layout(latex: str, display: bool) -> Box | None:
    """Layout is slow, but digits are all one width: so lay out stand-in digits once, and swap them.

    None if the stand-ins are not drawn once each and in order, as in a cube root or a set length.
    """
    places = count()
    pattern = _DIGIT.sub(lambda _: _stand_in(next(places)), latex)
    box, drawn = _layout(pattern, display)
    if drawn != "".join(_DIGIT.findall(pattern)):
        return None
    digits, sets = map(int, _DIGIT.findall(latex)), _digit_sets()

    def swapped(text: str) -> str:
        return "".join(sets[glyph][next(digits)] if glyph in sets else glyph for glyph in text)

    items = [item._replace(text=swapped(item.text)) if isinstance(item, Text) else item for item in box.items]
    return Box(box.width, box.ascent, box.descent, items)


def _stand_in(place: int) -> str:
    """0 to 9, then 1 to 0, and so on: each ten differ from the last, so that a change of order shows."""
    return str((place + place // 10) % 10)


@lru_cache(maxsize=8192)
def _layout(latex: str, display: bool) -> _Layout:
    source = mathml(latex, display=display)
    with _LOCK:
        try:
            root = ziamath.Math(source, size=_SIZE).node
        except Exception as error:  # ziamath has no errors of its own
            raise ValueError(f"it cannot be laid out ({type(error).__name__})") from error
        items = _joined(list(_items(root, 0, 0)))
    sets = _digit_sets()
    glyphs = "".join(item.text for item in items if isinstance(item, Text))
    digits = "".join(str(sets[glyph].index(glyph)) for glyph in glyphs if glyph in sets)
    width = max(root.bbox.xmax, root.xadvance())
    return _Layout(Box(width, max(root.bbox.ymax, 0), max(-root.bbox.ymin, 0), items), digits)


def _items(node: Any, x: float, y: float) -> Iterator[Item]:
    """What ziamath would draw for `node` at x, y. Its own y is downwards."""
    if isinstance(node, Mnode):
        for (right, down), child in zip(node.nodexy, node.nodes, strict=True):
            yield from _items(child, x + right, y - down)
    elif isinstance(node, HLine):
        yield f"0 g {x:.2f} {y - node.lw:.2f} {node.length:.2f} {node.lw:.2f} re f"
    elif not isinstance(node, Glyph):
        raise ValueError("it has a box or a ruled table, which cannot be printed")
    elif not node.char.isspace():
        if node.glyph.index == 0:
            raise ValueError(f"the maths font has no {node.char!r} (U+{ord(node.char):04X})")
        font, built = maths_font(), isinstance(node.glyph, AssembledGlyph)
        pieces = zip(node.glyph.glyphs, node.glyph.offsets, strict=True) if built else [(node.glyph, 0)]
        for glyph, offset in pieces:
            shift = node.funit_to_points(offset)
            right, up = (0, shift) if built and node.glyph.vert else (shift, 0)
            character = font.character_for(glyph.index, " " if built else node.char)
            yield Text(x + right, y + up, character, font, node.size)


def _joined(items: list[Item]) -> list[Item]:
    """Glyphs that follow on from each other become one string."""
    joined: list[Item] = []
    for item in items:
        last = joined[-1] if joined else None
        if (
            isinstance(item, Text)
            and isinstance(last, Text)
            and (item.y, item.size) == (last.y, last.size)
            and abs(last.x + last.font.width(last.text, last.size) - item.x) < 0.01
        ):
            joined[-1] = last._replace(text=last.text + item.text)
        else:
            joined.append(item)
    return joined


@cache
def _digit_sets() -> dict[str, str]:
    """Map each digit's glyph to the glyphs 0 to 9 of its kind: subscripts and powers have their own."""
    with _LOCK:
        font = ziamath.Latex("0").font
        plain = [font.glyph(digit) for digit in "0123456789"]
        kinds = (plain, [subglyph(glyph, font) for glyph in plain])
    sets = [
        "".join(maths_font().character_for(glyph.index, str(digit)) for digit, glyph in enumerate(kind))
        for kind in kinds
    ]
    return {glyph: ten for ten in sets for glyph in ten}
