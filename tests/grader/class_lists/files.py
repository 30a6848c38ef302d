"""Sample class lists, and workbooks made for a test. All the students are invented."""

import io
import zipfile
from pathlib import Path

import openpyxl

ROSTERS = Path(__file__).parents[2] / "cases" / "rosters"


def sample(name):
    return (ROSTERS / name).read_bytes()


def workbook(*sheets, formats=None):
    """An XLSX file with these lists of rows. `formats` maps cells of the last sheet to number formats."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, start=1):
        sheet = book.create_sheet(f"Sheet {number}")
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def archive(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return data.getvalue()
