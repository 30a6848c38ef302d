"""Read an XLSX workbook as cells of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from grader.class_lists.errors import SheetError
from grader.class_lists.limits import MAX_UNPACKED_BYTES, MEGABYTE

# Excel keeps this many digits, and turns any more into zeros.
_MAX_DIGITS = 15


def worksheets(data: bytes) -> dict[str, Iterator[list[str]]]:
    """The rows of each sheet that is not hidden, by its title. A formula gives its last saved value."""
    import openpyxl

    with _damage_explained(), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and extensions, which do not matter here.
        _check_archive(zipfile.ZipFile(io.BytesIO(data)))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        return {sheet.title: _rows(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"}


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except SheetError:
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl share no narrower class.
        raise SheetError("The workbook is damaged or incomplete. Save it again as XLSX or CSV.") from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    names = archive.namelist()
    if "content.xml" in names:
        raise SheetError("This is an OpenDocument (ODS) file. Open it and save it as XLSX or CSV.")
    if not any(name.startswith("xl/") and name.endswith(".xml") for name in names) or (
        "xl/workbook.bin" in names
    ):
        raise SheetError("This is an archive or a document, not a workbook. Save the list as XLSX or CSV.")
    # zipfile unpacks no more than the sizes that the archive states.
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise SheetError(
            f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB. Save the sheet as CSV."
        )


def _rows(sheet: Any) -> Iterator[list[str]]:
    with _damage_explained():
        sheet.reset_dimensions()  # Some programs state a wrong size, which would cut rows off.
        for row in sheet.iter_rows():
            yield ["" if cell.value is None else _text(cell.value, cell.number_format) for cell in row]


def _text(value: object, number_format: str | None) -> str:
    """A cell as it was typed: a number keeps all its digits, and the zeros that its format adds.

    >>> _text(123, "00000"), _text(1234, r"000\\-000"), _text(0.1 + 0.2, "0.0"), _text(0.125, "0%")
    ('00123', '001-234', '0.3', '12.5%')
    """
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if abs(value) >= 10**_MAX_DIGITS:
        return f"{Decimal(f'{value:.{_MAX_DIGITS}g}').normalize():E}"
    pattern = (number_format or "").split(";")[0]
    if "%" in re.sub(r'"[^"]*"|\\.', "", pattern):
        return f"{value * 100:.{_MAX_DIGITS}g}%"
    mask = re.sub(r'["\\]', "", pattern)
    if value >= 0 and value == int(value) and re.fullmatch(r"[A-Z]*0[0 /-]*0", mask):
        places = mask.count("0")
        digits = str(int(value)).zfill(places)
        groups = iter([digits[: 1 - places], *digits[1 - places :]])
        return "".join(next(groups) if mark == "0" else mark for mark in mask)
    return f"{value:.{_MAX_DIGITS}g}"
