"""Split CSV text into cells, working out its delimiter."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from grader.class_lists.errors import SheetError
from grader.class_lists.limits import HEADER_DEPTH, MAX_CELL_LENGTH

# A tie goes to the first: commas also turn up in names and decimals.
_USUAL = "\t;|,"
_RARE = ":~^，；"
_DECLARATION = re.compile(r'"?sep=([^\r\n" ])"?[,;\t ]*(?:\r\n?|\n)', re.IGNORECASE)


def candidate_tables(text: str) -> Iterator[Iterator[list[str]]]:
    """The text split by each delimiter that it may have, likeliest first."""
    if declared := _DECLARATION.match(text):
        yield _split(text[declared.end() :], declared[1])
        return
    start = text.lstrip()[:100_000]
    fits = {delimiter: _fit(start, delimiter) for delimiter in _USUAL + _RARE}
    usual = sorted(_USUAL, key=fits.__getitem__, reverse=True)
    rare = sorted(_RARE, key=fits.__getitem__, reverse=True)
    # Times of day put colons on every row, so a rare delimiter must win by far.
    ranked = rare + usual if fits[rare[0]][0] > 2 * fits[usual[0]][0] else usual + rare
    for delimiter in ranked:
        if delimiter == ranked[0] or delimiter in start:
            yield _split(text, delimiter)


def _fit(text: str, delimiter: str) -> tuple[int, int]:
    """How many of the first rows this delimiter splits, and how many into the same number of cells."""
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    widths = Counter(len(row) for row in islice(rows, 2 * HEADER_DEPTH) if len(row) > 1)
    return widths.total(), max(widths.values(), default=0)


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    # The added line makes a quote that is left open on the last line span two, like any other.
    lines = [*io.StringIO(text, newline=None), "\n"]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    done = 0
    try:
        for cells in reader:
            if reader.line_num > done + 1:
                _check_quotes(lines[done : reader.line_num], delimiter)
            done = reader.line_num
            yield cells
    except csv.Error:
        raise SheetError(
            f'Line {done + 1} has a quotation mark (") that is not closed, '
            f"or a cell of more than {MAX_CELL_LENGTH:,} characters."
        ) from None


def _check_quotes(lines: list[str], delimiter: str) -> None:
    """A cell may span lines only if it is properly quoted: a stray quote would swallow students."""
    tidy = (line.replace(f'" {delimiter}', f'"{delimiter}').rstrip() + "\n" for line in lines)
    list(csv.reader(tidy, delimiter=delimiter, skipinitialspace=True, strict=True))
