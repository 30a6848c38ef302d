"""Write a table as CSV or XLSX, so that a spreadsheet does not run its text as formulas."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

Cell = str | float | None

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
DECIMALS = 4


def safe_cell(text: str) -> str:
    """Text for a CSV cell, which no spreadsheet will run as a formula. It is not for numbers.

    >>> safe_cell("=1+1"), safe_cell("O'Neil")
    ("'=1+1", "O'Neil")
    """
    return f"'{text}" if _FORMULA.match(text) else text


def csv_bytes(table: Iterable[Sequence[Cell]], quote_all: bool = False) -> bytes:
    """UTF-8, with text exactly as given and numbers with a point, no grouping and no exponent."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows(map(_plain, row) for row in table)
    return text.getvalue().encode(errors="replace")


def _plain(cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    return f"{cell:z.{DECIMALS}f}".rstrip("0").rstrip(".")


def xlsx_bytes(table: Sequence[Sequence[Cell]]) -> bytes:
    """One sheet whose first row stays in view. Cells are typed, so text needs no escape."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Grades")
    sheet.freeze_panes = "A2"
    for index, column in enumerate(zip(*table, strict=True), start=1):
        longest = max(len(_plain(cell)) for cell in column)
        sheet.column_dimensions[get_column_letter(index)].width = min(longest + 2, 40)

    def typed(value: Cell) -> object:
        if not isinstance(value, str):
            return None if value is None else round(value, DECIMALS)
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("", value))
        cell.data_type = "s"  # openpyxl would take =x for a formula and #N/A for an error.
        cell.number_format = "@"  # So that editing the cell leaves it text.
        return cell

    for row in table:
        sheet.append([typed(value) for value in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
