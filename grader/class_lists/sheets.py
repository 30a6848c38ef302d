"""Any uploaded table, CSV or XLSX, as rows of text. The format is told from the content."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

from grader.class_lists import delimited, limits, workbooks
from grader.class_lists.decoding import decode
from grader.class_lists.errors import SheetError
from grader.class_lists.records import Row, Sheet, some

HeaderTest = Callable[[Sequence[str]], bool]

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "This is an old Excel (.xls) file, or one with a password. "
    "Open it and save it as XLSX or CSV, with no password.",
    b"%PDF": "This is a PDF. Export the list as CSV or XLSX instead.",
    b"{\\rtf": "This is a word processor's file. Paste the list into a spreadsheet and save it as XLSX.",
}
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head)", re.IGNORECASE)
# Joiners (U+200C, U+200D) are not here: Persian and Indic names are spelt with them.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]"
)
_LAST_SPREADSHEET_ROW = 2**20


def read_rows(
    data: bytes, encoding: str | None = None, is_header: HeaderTest | None = None, *, keep_lines: bool = False
) -> Sheet:
    """The rows that are not empty, with tidy spaces and in Unicode's composed form. Raises `SheetError`.

    Cells are never read as numbers. `encoding` is for text that does not mark its own. `is_header` tells
    whether a row is the caller's header, and so settles which delimiter or worksheet is meant.
    A line break in a cell becomes a space, unless `keep_lines`.

    >>> read_rows(b"id;R_A;M\\n\\n007; 12.5 kN ;-3,2\\n").rows[1]
    Row(number=3, cells=('007', '12.5 kN', '-3,2'))
    """
    if len(data) > limits.MAX_BYTES:
        raise SheetError(f"The file is larger than {limits.MAX_BYTES // limits.MEGABYTE} MB.")
    for signature, advice in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise SheetError(advice)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_workbook(data, is_header, keep_lines)
    text, warnings = decode(data, encoding)
    if _MARKUP.match(text):
        raise SheetError("This is a web page or XML. Open it in a spreadsheet and save it as XLSX or CSV.")
    if text.count("\n") > _LAST_SPREADSHEET_ROW or text.count("\r") > _LAST_SPREADSHEET_ROW:
        raise _too_many_rows()
    _, rows = _choose(delimited.candidate_tables(text), is_header, keep_lines)
    return Sheet(rows, warnings)


def _read_workbook(data: bytes, is_header: HeaderTest | None, keep_lines: bool) -> Sheet:
    sheets = workbooks.worksheets(data)
    chosen, rows = _choose(islice(sheets.values(), limits.MAX_SHEETS), is_header, keep_lines)
    # Give the rows one width, as saving the sheet as CSV would.
    width = max(len(row.cells) for row in rows)
    if width * len(rows) > limits.MAX_CELLS:
        raise _too_many_cells()
    rows = [Row(row.number, row.cells + ("",) * (width - len(row.cells))) for row in rows]
    others = [f'"{title}"' for title in sheets]
    title = others.pop(chosen)
    return Sheet(rows, [f"Only the sheet {title} was read, not {some(others)}."] if others else [])


def _choose(
    tables: Iterable[Iterable[list[str]]], is_header: HeaderTest | None, keep_lines: bool
) -> tuple[int, list[Row]]:
    """The first table that has the header, else the first that is not empty: its position and rows."""
    fallback: tuple[int, Iterable[Row]] | None = None
    for position, table in enumerate(tables):
        rows = _tidy_rows(table, _tidy_lines if keep_lines else _tidy)
        try:
            start = list(islice(rows, limits.HEADER_DEPTH))
        except SheetError:
            if fallback is None:
                raise
            continue
        if start and (is_header is None or any(is_header(row.cells) for row in start)):
            return position, [*start, *rows]
        if start and fallback is None:
            fallback = position, chain(start, rows)
    if fallback is None:
        raise SheetError("The file is empty.")
    return fallback[0], list(fallback[1])


def _tidy_rows(table: Iterable[list[str]], tidy: Callable[[str], str]) -> Iterator[Row]:
    row_count = cell_count = 0
    for number, cells in enumerate(table, start=1):
        cell_count += len(cells)
        if cell_count > limits.MAX_CELLS:
            raise _too_many_cells()
        if number > _LAST_SPREADSHEET_ROW + 1:
            raise _too_many_rows()
        if not any(cells):
            continue
        if any(cells[limits.MAX_COLUMNS :]):
            raise SheetError(f"Row {number} has more than {limits.MAX_COLUMNS:,} columns.")
        if max(map(len, cells)) > limits.MAX_CELL_LENGTH:
            raise SheetError(f"Row {number} has a cell of more than {limits.MAX_CELL_LENGTH:,} characters.")
        row = Row(number, tuple(map(tidy, cells[: limits.MAX_COLUMNS])))
        if any(row.cells):
            row_count += 1
            if row_count > limits.MAX_ROWS:
                raise _too_many_rows()
            yield row


def _tidy_lines(cell: str) -> str:
    return "\n".join(filter(None, map(_tidy, re.split("[\r\n]", cell))))


def _tidy(cell: str) -> str:
    # NFC, not NFKC, which would turn 10³ into 103.
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())


def _too_many_rows() -> SheetError:
    return SheetError(f"The file has more than {limits.MAX_ROWS:,} rows. Split it.")


def _too_many_cells() -> SheetError:
    return SheetError(f"The file has more than {limits.MAX_CELLS:,} cells. Delete the columns not needed.")
