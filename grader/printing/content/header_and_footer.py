"""Each page's margins, running header (title and owner) and footer (page number, paper code, QR code)."""

from collections.abc import Sequence

from grader.printing.options import Paper
from grader.printing.typesetting.boxes import GREY, PALE, At, Box, Item, fitted, line
from grader.printing.typesetting.qr_code import qr_box
from grader.printing.typesetting.text import Style, plain

#: From the edges of the page to its body.
MARGIN, BODY_HEAD, BODY_FOOT = 58.0, 60.0, 100.0
_HEAD, _FOOT = 38.0, 28.0


def full_pages(
    pages: Sequence[Box], paper: Paper, title: str, style: Style, size: tuple[float, float]
) -> list[Box]:
    """Add the footer, and the header after the first page. The origin is at the bottom left."""
    (width, height), small = size, style.but(size=9, grey=GREY)
    right, half = width - MARGIN, width / 2 - MARGIN - 8
    owner, qr = _shortened(paper.owner, small, half), qr_box(paper.url or paper.code)
    running_title = _shortened(title, small, 2 * half - owner.width)
    head: list[Item] = [
        At(MARGIN, height - _HEAD, running_title),
        At(right - owner.width, height - _HEAD, owner),
        line(MARGIN, height - _HEAD - 5, right, height - _HEAD - 5, 0.4, PALE),
    ]
    label, code = plain("Paper code", small), plain(paper.code, style.but(size=12, bold=True))
    foot = [
        At(right - qr.width, _FOOT, qr),
        At(right - qr.width - 13 - label.width, _FOOT + 15, label),
        At(right - qr.width - 13 - code.width, _FOOT + 1, code),
    ]
    sheets = []
    for number, page in enumerate(pages, 1):
        page_number = At(MARGIN, _FOOT + 1, plain(f"Page {number} of {len(pages)}", style.but(size=10)))
        body = At(MARGIN, height - BODY_HEAD, page)
        items: list[Item] = [body, page_number, *foot]
        sheets.append(Box(width, height, 0, items if number == 1 else head + items))
    return sheets


def _shortened(text: str, style: Style, width: float) -> Box:
    """One line. A little too long, it is set smaller; longer still, its end is cut."""
    box = plain(text, style)
    if box.width > 1.25 * width:
        box = plain(text[: int(len(text) * 1.15 * width / box.width)] + "…", style)
    return fitted(box, width)
