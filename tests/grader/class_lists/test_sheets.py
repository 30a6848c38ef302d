import csv
import io
import random
import zipfile

import pytest

from grader.class_lists import SheetError, read_rows
from tests.grader.class_lists.files import archive, workbook


def cells(data, **options):
    return [list(row.cells) for row in read_rows(data, **options).rows]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", ",;\t|:~")
def test_any_delimiter_and_line_ending(delimiter, newline):
    table = [["id", "R", "M"], ["007", "12.5 kN", "-3,2"], ["008", "4e3", 'a "b"']]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=newline).writerows(table)
    assert cells(text.getvalue().encode()) == table


def test_decimal_commas_are_not_delimiters():
    assert cells(b"Exam 1, version A\nid;R;M\n1;2,5;-3,2\n2;1,5;0,4\n")[2] == ["1", "2,5", "-3,2"]


def test_a_declared_delimiter_is_obeyed_and_not_counted_as_a_row():
    assert read_rows(b"sep=!\r\na,b!c\r\n").rows == [(1, ("a,b", "c"))]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    rows = read_rows(b'\na,b\n , \n"two\nlines",x\nlast\n').rows
    assert rows == [(2, ("a", "b")), (4, ("two lines", "x")), (5, ("last",))]
    assert rows[2].cell(1) == ""


def test_text_is_tidied_but_superscripts_survive():
    assert cells("\u200b Zoe\u0301\xa0 L\u200e,2×10³ mm²".encode()) == [["Zoé L", "2×10³ mm²"]]


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("name", ["Zoé", "王小明", "Иван"])
def test_unicode_needs_no_guess(name, encoding, mark):
    sheet = read_rows(f"{mark}id\tname\r\n1\t{name}\r\n".encode(encoding))
    assert (sheet.rows[0].cells, sheet.rows[1].cells, sheet.warnings) == (("id", "name"), ("1", name), [])


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Zoé Lefèvre", "Sam O’Neil", "João Gonçalves", "Åsa Þórsdóttir"]),
        ("cp1250", ["Łukasz Wałęsa", "Małgorzata Dąbrowska"]),
        ("mac_roman", ["Zoé Lefèvre", "Jürgen Müller"]),
        ("cp850", ["Zoé Lefèvre", "Jürgen Müller"]),
        ("cp1251", ["Иван Петров", "Мария Соколова", "Алексей Новиков"]),
        ("cp1253", ["Γιώργος Παπαδόπουλος", "Μαρία Νικολάου"]),
        ("cp1255", ["דוד כהן", "שרה לוי", "משה מזרחי"]),
        ("cp1256", ["محمد علي", "فاطمة حسن", "أحمد إبراهيم"]),
        ("gbk", ["王小明", "李华", "张伟"]),
        ("cp950", ["陳怡君", "林志明", "黃雅婷"]),
        ("cp932", ["山田 太郎", "佐藤 花子"]),
        ("cp949", ["김민준", "이서연", "박지훈"]),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_reported(encoding, names):
    sheet = read_rows("".join(f"{index};{name}\n" for index, name in enumerate(names)).encode(encoding))
    assert [row.cell(1) for row in sheet.rows] == names
    assert "guessed" in sheet.warnings[0]


def test_a_named_encoding_outranks_a_guess_but_not_a_mark():
    assert read_rows("Dvořák".encode("cp1250"), "cp1250") == ([(1, ("Dvořák",))], [])
    assert cells("Dvořák".encode("utf-8-sig"), encoding="cp1250") == [["Dvořák"]]


@pytest.mark.parametrize("encoding", ["klingon", "zlib", "a\0"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(SheetError, match="not a text encoding"):
        read_rows(b"a,b", encoding)


def test_workbook_numbers_read_as_they_were_typed():
    row = [123, 10789.0, 1234, -3.25, 1.5e-7, 0.125, 123456789012, 1234567890123456789, "12.5 kN"]
    data = workbook([[], row], formats={"A2": "00000", "C2": r"000\-000", "D2": "0.0", "F2": "0%"})
    typed = "00123|10789|001-234|-3.25|1.5e-07|12.5%|123456789012|1.23456789012346E+18|12.5 kN"
    assert read_rows(data).rows == [(2, tuple(typed.split("|")))]


def test_a_workbook_that_understates_its_size_is_read_whole():
    source = zipfile.ZipFile(io.BytesIO(workbook([["a", "b"], ["c", "d"]])))
    members = {name: source.read(name).replace(b'"A1:B2"', b'"A1:A1"') for name in source.namelist()}
    assert cells(archive(members)) == [["a", "b"], ["c", "d"]]


def test_the_sheet_with_the_header_is_chosen_and_the_others_are_named():
    sheet = read_rows(workbook([["Read me"]], [["id"], [1]]), is_header=lambda row: "id" in row)
    assert sheet == ([(1, ("id",)), (2, ("1",))], ['Only the sheet "Sheet 2" was read, not "Sheet 1".'])


REFUSALS = {
    "empty": lambda: b" \n,,\n",
    r"old Excel \(.xls\).*save it as XLSX": lambda: bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600),
    "PDF. Export": lambda: b"%PDF-1.7\n",
    "ODS.*save it as XLSX": lambda: archive({"mimetype": "", "content.xml": ""}),
    "not a workbook": lambda: archive({"word/document.xml": ""}),
    "damaged": lambda: workbook([["a"]])[:-200],
    "web page": lambda: b"<html><table>",
    "Line 2 holds binary": lambda: b"id,name\n1,a\x01b\n",
    "Line 3 is not valid utf-8": lambda: "é,è\nü,a\n".encode() + b"\xe9,b",
    "Line 2 has a quotation mark": lambda: b'id,name\n1,"Ann\n2,Bo\n3,"Cy"\n',
    "Line 3 has a quotation mark": lambda: b'id,name\n1,Ann\n2,"B',
    "larger than 10 MB": lambda: b"a" * (10 * 2**20 + 1),
    "more than 20,000 rows": lambda: b"a,b\n" * 20_001,
    "Row 2 has a cell of more than 2,000": lambda: b"a\n" + b"b" * 2_001,
    "more than 2,000 columns": lambda: b"a," * 2_001,
    "more than 2,000,000 cells": lambda: (b"," * 1_999 + b"\n") * 1_001,
    "unpacks to more than 20 MB": lambda: archive({"xl/workbook.xml": bytes(20 * 2**20 + 1)}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(SheetError, match=cause):
        read_rows(REFUSALS[cause]())


def test_random_tables_survive_every_way_of_saving_them():
    draw = random.Random(1)
    words = ["12.5 kN", "-3,2", "Lefèvre, Zoé", "a;b", 'say "x"', "007", "", "王", "10:30"]
    for _ in range(200):
        width = draw.randint(2, 6)
        table = [[f"h{column}" for column in range(width)]]
        table += [[str(row), *draw.choices(words, k=width - 1)] for row in range(draw.randint(1, 8))]
        text = io.StringIO()
        quoting = draw.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
        csv.writer(text, delimiter=draw.choice(",;\t|"), quoting=quoting).writerows(table)
        encoding = draw.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
        assert cells(text.getvalue().encode(encoding)) == table
