"""The typefaces, and which of them prints each character."""

import re
import struct
import unicodedata
import zlib
from contextlib import suppress
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any, cast

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from grader.printing.errors import PrintError

_FOLDER = Path(__file__).parents[2] / "fonts"
_FACES = {
    (False, False): "Regular",
    (True, False): "Bold",
    (False, True): "Italic",
    (True, True): "BoldItalic",
}
_PRIVATE_PLANE = 0xF0000


class Font(TTFont):
    """A font that can also print glyphs that have no character, such as a tall bracket."""

    face: Any

    def __init__(self, path: Path) -> None:
        # reportlab takes fonts of one name, or of one face's name, for the same font.
        tag = f"-{zlib.crc32(path.read_bytes()):08X}"
        super().__init__(path.stem + tag, str(path), asciiReadable=False)
        self.face.name += tag.encode()
        self._meanings: dict[int, str] = {}

    def has(self, character: str) -> bool:
        return bool(self.face.charToGlyph.get(ord(character)))

    def width(self, text: str, size: float) -> float:
        return float(sum(self.face.getCharWidth(ord(character)) for character in text)) * size / 1000

    def character_for(self, glyph: int, meaning: str) -> str:
        """A private-use character that prints the glyph of this index, and is copied as `meaning`."""
        code = _PRIVATE_PLANE + glyph
        self.face.charToGlyph[code] = glyph
        self.face.charWidths[code] = self.face.hmetrics[glyph][0] * 1000 / self.face.unitsPerEm
        # Prefer the font's own character, so that a file's bytes do not depend on what was printed before.
        own = self.face.glyphToChar.get(glyph)
        self._meanings[code] = unicodedata.normalize("NFKC", chr(own[0]) if own else meaning)
        return chr(code)

    def addObjects(self, doc: Any) -> None:
        """Embed the font. reportlab's map from glyphs back to text is wrong past U+FFFF, so fix it."""
        before = set(doc.idToObject)
        super().addObjects(doc)
        for name in doc.idToObject.keys() - before:
            if name.startswith("toUnicodeCMap:"):
                stream = doc.idToObject[name]
                stream.content = re.sub(r"(?<=> <)[0-9A-F]{5,}(?=>)", self._as_utf16, stream.content)

    def _as_utf16(self, digits: re.Match[str]) -> str:
        code = int(digits[0], 16)
        return self._meanings.get(code, chr(code)).encode("utf-16-be").hex()


def _load(path: Path) -> Font:
    """Register the font. If the file was loaded before, reportlab keeps the first, so return that."""
    font = Font(path)
    pdfmetrics.registerFont(font)
    return cast(Font, pdfmetrics.getFont(font.fontName))


@cache
def text_font(bold: bool, italic: bool) -> Font:
    return _load(_FOLDER / f"STIXTwoText-{_FACES[bold, italic]}.ttf")


@cache
def maths_font() -> Font:
    return _load(Path(str(files("ziamath.fonts") / "STIXTwoMath-Regular.ttf")))


@cache
def _sans_font() -> Font:
    return _load(_FOLDER / "DejaVuSans.ttf")


@lru_cache(maxsize=4)
def fallback_font(file: Path | str) -> Font:
    """A user's own font, for the characters that the others lack."""
    path = Path(file)
    with suppress(RuntimeError):  # there is no such user as ~name
        path = path.expanduser()
    if not path.is_file():
        raise PrintError(f"There is no font file {path}.")
    try:
        return _load(path)
    except (TTFError, OSError, LookupError, ValueError, struct.error) as error:
        raise PrintError(
            f"Cannot use the font {path}: it must be a TrueType font (.ttf or .ttc) that allows embedding."
        ) from error


@lru_cache(maxsize=8192)
def font_for(character: str, bold: bool, italic: bool, fallback: Font | None) -> Font:
    """The first font that has `character`. If none has, one whose empty box will stand for it."""
    if text_font(bold, italic).has(character):
        return text_font(bold, italic)
    # The maths font has a few CJK brackets and kana, which should match the user's font if there is one.
    is_symbol = unicodedata.east_asian_width(character) not in ("W", "F")
    if is_symbol and maths_font().has(character):
        return maths_font()
    if fallback and fallback.has(character) and not _sans_font().has(character):
        return fallback
    return _sans_font()
