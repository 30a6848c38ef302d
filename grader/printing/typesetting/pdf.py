"""A PDF file, made from boxes. The same pages always give the same bytes."""

import base64
import io
import re
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import filterfalse
from typing import IO, Any

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from grader.printing.typesetting.boxes import At, Box, Image, Text
from grader.printing.typesetting.fonts import Font, text_font

#: Embedding a font is not thread-safe: it moves a file position that all documents share.
_SAVING = threading.Lock()
_MAX_NAMED = 8
#: Where a picture goes among a page's operators. Text cannot imitate it, since its line breaks are escaped.
_PICTURE = re.compile(r"\n%(picture\d+)\n")

# ASCII85 encoding is slow, and makes every page a quarter larger.
rl_config.useA85 = 0


@dataclass
class Faults:
    """What did not print as it should."""

    missing: set[str] = field(default_factory=set)  # characters that no font has
    flaws: set[str] = field(default_factory=set)

    def warnings(self) -> list[str]:
        lines = sorted(self.flaws)[:_MAX_NAMED]
        if self.missing:
            named = [f"{character} (U+{ord(character):04X})" for character in sorted(self.missing)]
            more = f" and {len(named) - _MAX_NAMED} more" if len(named) > _MAX_NAMED else ""
            lines.append(
                f"No font has {', '.join(named[:_MAX_NAMED])}{more}, so empty boxes were printed instead. "
                "Name a TrueType font that has them with --font or LOADPATH_FALLBACK_FONT."
            )
        return lines


class Document:
    def __init__(self, file: IO[bytes], size: tuple[float, float], title: str, faults: Faults) -> None:
        # Left to itself, reportlab names Helvetica on every page, which a print shop's checks reject.
        font = text_font(False, False)
        settings: dict[str, Any] = {"invariant": 1, "initialFontName": font.fontName, "lang": "en"}
        self._canvas: Any = Canvas(file, size, pageCompression=1, **settings)
        self._canvas.setTitle(title)
        self._canvas.setCreator("Loadpath")
        self._canvas.setAuthor("")
        self._canvas.setSubject("")
        self._operators = lru_cache(maxsize=4096)(self._operators_for)
        self._shown = lru_cache(maxsize=8192)(self._show)
        self._faults = faults
        self._images: dict[str, str] = {}  # the name of each in the file, by digest

    def add_pages(self, pages: Iterable[Box], bookmark: str) -> None:
        """Each page has its origin at the bottom left corner. The bookmark points to the first."""
        place = str(self._canvas.getPageNumber())
        self._canvas.bookmarkPage(place)
        self._canvas.addOutlineEntry(" ".join(bookmark.split()), place)
        for page in pages:
            # A picture is drawn by the canvas itself, which lists it among the page's resources.
            for index, piece in enumerate(_PICTURE.split(f"1 j\n{self._operators_for(page)}")):
                (self._canvas.doForm if index % 2 else self._canvas.addLiteral)(piece)
            self._canvas.showPage()

    def save(self) -> None:
        with _SAVING:
            self._canvas.save()
        self._operators.cache_clear()
        self._shown.cache_clear()

    def _operators_for(self, box: Box) -> str:
        lines = []
        for item in box.items:
            if isinstance(item, At):
                x, y, inner, scale = item
                operators = self._operators(inner)
                if scale != 1:
                    operators = f"q {scale:.4f} 0 0 {scale:.4f} {x:.2f} {y:.2f} cm\n{operators}\nQ"
                elif x or y:
                    operators = f"q 1 0 0 1 {x:.2f} {y:.2f} cm\n{operators}\nQ"
                lines.append(operators)
            elif isinstance(item, Text):
                x, y, text, font, size, grey = item
                lines.append(f"{grey} g q 1 0 0 1 {x:.2f} {y:.2f} cm {self._shown(text, font, size)} Q")
            elif isinstance(item, Image):
                lines.append(f"q {item.width:.2f} 0 0 {item.height:.2f} 0 0 cm\n%{self._embedded(item)}\nQ")
            elif isinstance(item, str):
                lines.append(item)
            else:
                self._faults.flaws.add(item.message)
        return "\n".join(lines)

    def _embedded(self, image: Image) -> str:
        """The name of its form. It is stored once, however many pages show it."""
        if image.digest not in self._images:
            name = self._images[image.digest] = f"picture{len(self._images)}"
            self._canvas.beginForm(name, 0, 0, 1, 1)
            self._canvas.drawImage(ImageReader(io.BytesIO(base64.b64decode(image.data))), 0, 0, 1, 1)
            self._canvas.endForm()
        return self._images[image.digest]

    def _show(self, text: str, font: Font, size: float) -> str:
        """The operators that set `text` at the origin."""
        self._faults.missing.update(filterfalse(font.has, set(text)))
        run = self._canvas.beginText()
        run.setFont(font.fontName, size, leading=0)
        run.textOut(text)
        return str(run.getCode())
