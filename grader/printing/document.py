"""A PDF file, made from boxes. The same pages always give the same bytes."""

import threading
import zlib
from functools import lru_cache
from typing import IO, Any

from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from grader.printing.boxes import At, Box, Text
from grader.printing.fonts import Font, text_font

#: Embedding a font moves a file position that all documents share.
_SAVING = threading.Lock()


class Document:
    """`missing` gathers the characters that no font has, and `flaws` any other warnings."""

    def __init__(self, file: IO[bytes], size: tuple[float, float], title: str) -> None:
        # Left to itself, reportlab names Helvetica on every page, which a print shop's checks reject.
        font = text_font(False, False)
        pdfmetrics.registerFont(font)
        self._canvas: Any = Canvas(file, size, invariant=1, initialFontName=font.fontName, lang="en")
        self._canvas.setTitle(title)
        self._canvas.setCreator("Loadpath")
        self._canvas.setAuthor("")
        self._canvas.setSubject("")
        self._operators = lru_cache(maxsize=4096)(self._operators_for)
        self._shown = lru_cache(maxsize=8192)(self._show)
        self.pages = 0
        self.missing: set[str] = set()
        self.flaws: set[str] = set()

    def bookmark(self, title: str) -> None:
        """Point a bookmark at the next page."""
        self._canvas.bookmarkPage(str(self.pages))
        self._canvas.addOutlineEntry(title, str(self.pages))

    def add_page(self, page: Box) -> None:
        """`page` has its origin at the bottom left corner."""
        self._canvas.showPage()
        # reportlab would hold every page's text until the end. Packed now, it takes a fifth of the memory.
        packed = zlib.compress(f"1 j\n{self._operators_for(page)}\n".encode(), 4)
        filters = pdfdoc.PDFDictionary({"Filter": pdfdoc.PDFName("FlateDecode")})
        self._canvas._doc.Pages.pages[-1].Contents = pdfdoc.PDFStream(filters, packed)
        self.pages += 1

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
                lines.append(f"{grey} g BT {x:.2f} {y:.2f} Td {self._shown(text, font, size)} ET")
            elif isinstance(item, str):
                lines.append(item)
            else:
                self.flaws.add(item.message)
        return "\n".join(lines)

    def _show(self, text: str, font: Font, size: float) -> str:
        self.missing.update(character for character in text if not font.has(character))
        pdf = self._canvas._doc
        return " ".join(
            f"{font.getSubsetInternalName(subset, pdf)} {size:.2f} Tf <{codes.hex()}> Tj"
            for subset, codes in font.splitString(text, pdf)
        )
