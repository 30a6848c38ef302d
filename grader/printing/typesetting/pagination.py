"""Break a column of rows into pages, keeping together what belongs together."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from grader.printing.typesetting.boxes import At, Box, Item, scaled

#: Working space shrinks this far to save a page break, and grows this far to fill a page.
_LEAST_ROOM, _MAX_ROOM = 0.6, 3.0
#: A question too long for one page starts a new page, unless less than this share of the page is used.
_NEARLY_EMPTY = 0.3


class Hold(IntEnum):
    """How a row is tied to the one above. A tie gives way only if all that it binds is more than a page."""

    NEW_PAGE = 0
    FREE = 1
    QUESTION = 2
    CLOSE = 3
    TIGHT = 4
    FIRM = 5
    ALWAYS = 6


class Row(NamedTuple):
    box: Box
    gap: float = 0.0  # above it, except at the top of a page
    hold: Hold = Hold.FREE
    room: float = 0.0  # working space above it
    resume: tuple[Box, ...] = ()  # repeated above it if it starts a page, such as a heading or a figure


def held(rows: Sequence[Row], hold: Hold) -> list[Row]:
    """`rows`, each tied at least as firmly as `hold`."""
    return [row if row.hold >= hold else row._replace(hold=hold) for row in rows]


def continued(rows: Sequence[Row], heading: Box) -> list[Row]:
    """`rows`, with `heading` above whichever of them starts a page."""
    return [row._replace(resume=(heading, *row.resume)) for row in rows]


def paginate(rows: Sequence[Row], height: float) -> list[Box]:
    """A box for each page, hanging from its baseline, with an item for each row."""
    pages: list[list[Row]] = [[]]

    def fits(rows: Sequence[Row], share: float) -> bool:
        return bool(pages[-1]) and _height([*pages[-1], *rows], share) <= height

    def place(group: Sequence[Row], breaking: int, share: float = _LEAST_ROOM) -> None:
        """On this page with `share` of the working space, else on the next, else in pieces.

        It is cut at each tie that is no firmer than `breaking`.
        """
        if fits(group, share):
            pages[-1] += group
        elif breaking == Hold.ALWAYS or _height(_resumed(group)) <= height:
            pages.append(_resumed(group))  # if it is still too tall, `_page` shrinks it
        elif breaking == Hold.QUESTION:
            place_parts(group)
        else:
            for piece in _split(group, breaking):
                place(piece, breaking + 1)

    def place_parts(question: Sequence[Row]) -> None:
        """Parts keep their whole working space, unless less of it lets the question end on this page."""
        if _height(pages[-1]) > _NEARLY_EMPTY * height:
            pages.append([])
        done = 0
        for part in _split(question, Hold.QUESTION):
            place(part, Hold.CLOSE, _LEAST_ROOM if fits(question[done:], _LEAST_ROOM) else 1.0)
            done += len(part)

    for section in _split(rows, Hold.NEW_PAGE):
        pages.append([])
        place(section, Hold.FREE)
    return [_page(page, height) for page in pages if page]


def _split(rows: Sequence[Row], breaking: int) -> Iterator[Sequence[Row]]:
    starts = [index for index, row in enumerate(rows) if not index or row.hold <= breaking]
    return (rows[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False))


def _resumed(rows: Sequence[Row]) -> list[Row]:
    return [*(Row(box, gap=8) for box in rows[0].resume), *rows]


def _height(rows: Sequence[Row], share: float = _LEAST_ROOM) -> float:
    """With this share of their working space."""
    heights = sum(row.gap + row.room * share + row.box.ascent + row.box.descent for row in rows)
    return heights - rows[0].gap if rows else 0.0


def _page(rows: Sequence[Row], height: float) -> Box:
    room, spare = sum(row.room for row in rows), height - _height(rows)
    stretch = min(_LEAST_ROOM + max(spare, 0) / room, _MAX_ROOM) if room else 0.0
    items: list[Item] = []
    y = rows[0].gap
    for row in rows:
        y -= row.gap + row.room * stretch + row.box.ascent
        items.append(At(0, y, row.box))
        y -= row.box.descent
    page = Box(max(row.box.width for row in rows), 0, -y, items)
    return page if spare >= 0 else scaled(page, height / page.height)
