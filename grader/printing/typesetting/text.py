"""Lines and paragraphs, from the marked-up text of a problem or from a user's plain text."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from grader.printing.typesetting.boxes import BLACK, At, Box, Flaw, Item, Text, aligned, fitted, stacked
from grader.printing.typesetting.fonts import Font, font_for
from grader.printing.typesetting.maths import typeset
from problem_bank.figures.primitives import SCRIPT_SCALE, SCRIPT_SHIFTS
from problem_bank.markup import Run, plain_maths, simple_maths, spans, word_runs
from problem_bank.units import NO_BREAK

#: A line's extent above and below its baseline, as shares of the type's size.
_ASCENT, _DESCENT = 0.95, 0.35
#: How far an italic letter leans past its own width, in ems.
_OVERHANGS = {"f": 0.16, **dict.fromkeys("CEFHIJKMNPSTUVWXYZdlt", 0.06)}
#: Simple maths up to this many characters is never broken across lines.
_MAX_UNBROKEN_MATHS = 36


class Style(NamedTuple):
    size: float = 11
    bold: bool = False
    italic: bool = False
    grey: float = BLACK
    fallback: Font | None = None

    def but(self, **changes: Any) -> "Style":
        return self._replace(**changes)


class _Piece(NamedTuple):
    """Characters of one font on one baseline. `kern` is extra space after them."""

    text: str
    font: Font
    size: float
    rise: float
    width: float
    kern: float = 0.0


#: What stays together on a line.
_Word = list[_Piece | Box]


@lru_cache(maxsize=4096)
def markup(text: str, style: Style, width: float = math.inf) -> Box:
    """A problem's marked-up text, wrapped to `width`. The box is as wide as its longest line."""
    words: list[_Word] = [[]]
    for part in _parts(text, style):
        if isinstance(part, Box):
            words[-1].append(fitted(part, width))
            continue
        for index, word in enumerate(re.split(r"[ \t\n]+", part.text)):
            if index and words[-1]:
                words.append([])
            words[-1] += _pieces(Run(word, *part[1:]), style)
    return stacked(_line(line, style) for line in _wrapped(words, style, width))


@lru_cache(maxsize=1024)
def plain(text: str, style: Style, width: float = math.inf, align: float | None = None) -> Box:
    """A user's text, in any script, printed literally.

    With `align` (see `aligned`), lines are placed within `width`, mirrored for a right-to-left text.
    """
    text = unicodedata.normalize("NFC", text)
    directions = [way for way in map(unicodedata.bidirectional, text) if way in ("L", "R", "AL")]
    mixed = any(way != "L" for way in directions)
    right_to_left = mixed and directions[0] != "L"
    text = " ".join((_reshaper().reshape(text) if mixed else text).split())
    text = "".join(filter(_is_visible, text))
    lines = _wrapped([[*_pieces(Run(word), style)] for word in text.split()], style, width)
    if mixed:  # lines are broken in reading order, and only then reordered for display
        lines = [[*_pieces(Run(_in_display_order(line, right_to_left)), style)] for line in lines]
    boxes = [_line(line, style) for line in lines]
    if align is not None:
        boxes = [aligned(box, width, 1 - align if right_to_left else align) for box in boxes]
    return stacked(boxes)


def maths(latex: str, style: Style, *, display: bool = True) -> Box:
    """Typeset LaTeX. If that fails, it is printed as plain text, with a warning."""
    try:
        return typeset(latex, style.size, display=display)
    except ValueError as error:
        box = plain(plain_maths(latex), style)
        return Box(box.width, box.ascent, box.descent, [At(0, 0, box), Flaw(str(error))])


def _parts(text: str, style: Style) -> Iterator[Run | Box]:
    for span in spans(text):
        runs = simple_maths(span.text) if span.maths else word_runs(span.text)
        if runs is None or (span.maths and "'_" in span.text):  # a prime stands over its subscript
            yield maths(span.text, style, display=False)
            continue
        whole = span.maths and sum(len(run.text) for run in runs) <= _MAX_UNBROKEN_MATHS
        for run in runs:
            yield Run(
                run.text.replace(" ", NO_BREAK) if whole else run.text, run.italic, span.bold, run.shift
            )


@lru_cache(maxsize=16384)
def _pieces(run: Run, style: Style) -> tuple[_Piece, ...]:
    size = style.size * (SCRIPT_SCALE if run.shift else 1)
    rise = style.size * SCRIPT_SHIFTS[run.shift]
    face = (style.bold or run.bold, style.italic or run.italic, style.fallback)
    pieces = []
    for font, characters in groupby(run.text.replace(NO_BREAK, " "), lambda letter: font_for(letter, *face)):
        text = "".join(characters)
        kern = _OVERHANGS.get(text[-1], 0.02) * size if run.italic else 0.0
        pieces.append(_Piece(text, font, size, rise, font.width(text, size), kern))
    return tuple(pieces)


def _wrapped(words: Sequence[_Word], style: Style, width: float) -> list[_Word]:
    (space,) = _pieces(Run(" "), style)
    lines: list[_Word] = [[]]
    used = 0.0
    for word in filter(None, words):
        needed = _width(word) + space.width
        if lines[-1] and used + needed <= width:
            lines[-1] += (space, *word)
            used += needed
            continue
        # A word longer than a line, as in Chinese, which has no spaces, breaks anywhere.
        bits = [word] if _width(word) <= width else [[letter] for letter in _letters(word)]
        for index, bit in enumerate(bits):
            spaced = [space, *bit] if lines[-1] and not index else bit
            if lines[-1] and used + _width(spaced) > width:
                lines.append([])
                spaced, used = bit, 0.0
            lines[-1] += spaced
            used += _width(spaced)
    return lines


def _width(word: _Word) -> float:
    return sum(piece.width if isinstance(piece, Box) else piece.width + piece.kern for piece in word)


def _letters(word: _Word) -> Iterator[_Piece | Box]:
    for piece in word:
        if isinstance(piece, Box):
            yield piece
        else:
            for letter in piece.text:
                yield piece._replace(text=letter, width=piece.font.width(letter, piece.size), kern=0.0)


def _line(pieces: Iterable[_Piece | Box], style: Style) -> Box:
    items: list[Item] = []
    x, ascent, descent = 0.0, _ASCENT * style.size, _DESCENT * style.size
    kern, open_text = 0.0, None
    for piece in pieces:
        if isinstance(piece, Box):
            items.append(At(x + kern, 0, piece))
            ascent, descent = max(ascent, piece.ascent + 1), max(descent, piece.descent + 1)
            x, kern, open_text = x + kern + piece.width, 0.0, None
            continue
        if piece.rise >= 0:  # a subscript tucks in under a leaning letter
            x += kern
        if open_text and not kern and _set_alike(open_text, piece):
            items[-1] = open_text = open_text._replace(text=open_text.text + piece.text)
        else:
            open_text = Text(x, piece.rise, piece.text, piece.font, piece.size, style.grey)
            items.append(open_text)
        x, kern = x + piece.width, piece.kern
    return Box(x + kern, ascent, descent, items)


def _set_alike(text: Text, piece: _Piece) -> bool:
    return (text.y, text.font, text.size) == (piece.rise, piece.font, piece.size)


def _is_visible(character: str) -> bool:
    return unicodedata.category(character) not in ("Cc", "Cf", "Cs") and not "\ufe00" <= character <= "\ufe0f"


def _in_display_order(line: _Word, right_to_left: bool) -> str:
    # The package's top-level function is quicker, but leaves brackets facing the wrong way.
    from bidi.algorithm import get_display

    text = "".join(piece.text for piece in line if isinstance(piece, _Piece))
    # It refuses a character too new to have a direction. No font here has one either.
    text = "".join(letter if unicodedata.bidirectional(letter) else "\ufffd" for letter in text)
    return str(get_display(text, base_dir="R" if right_to_left else "L"))


@cache
def _reshaper() -> Any:
    """Joins Arabic letters. DejaVu lacks the one-glyph Allah, which many names would otherwise use."""
    from arabic_reshaper import ArabicReshaper

    return ArabicReshaper({"delete_harakat": False, "ARABIC LIGATURE ALLAH": False})
