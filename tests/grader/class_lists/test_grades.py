import csv
import io
import math

import openpyxl
import pytest

from grader.class_lists import (
    GRADE_FORMATS,
    GradeColumn,
    GradeRow,
    Student,
    grade_file,
    read_class_list,
    safe_cell,
)
from tests.grader.class_lists.files import sample

QUIZ = [GradeColumn("Quiz 1", 10)]


def from_sample(format, name):
    students = read_class_list(sample(name)).students
    return grade_file(format, QUIZ, list(map(GradeRow, students, [[8.5], [None], [0]])))


def for_students(format, *students, columns=QUIZ, score=1):
    return grade_file(format, columns, [GradeRow(student, [score] * len(columns)) for student in students])


def keyed(**identity):
    return Student(next(iter(identity.values())), "Jo Doe", identity.get("email", ""), "", identity)


def lines(file):
    return file.data.decode().splitlines()


def table(file):
    return list(csv.reader(io.StringIO(file.data.decode("utf-8-sig"))))


def test_canvas():
    file = from_sample("canvas", "canvas.csv")
    assert lines(file) == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1",
        "    Points Possible,,,,,10",
        '"Lefèvre, Zoé",101,00123,lefevrez,LEC01,8.5',
        '"O\'Neil, Sam",102,00456,oneils,LEC01,',
        '"Müller, Jürgen",103,10789,mullerj,LEC01,0',
    ]
    assert (file.extension, file.media_type, file.warnings) == ("csv", "text/csv", [])


def test_our_id_never_goes_in_canvass_column():
    file = for_students("canvas", Student("101", "Jo Doe"), keyed(email="al@x.edu"))
    assert lines(file)[2:] == ["Jo Doe,,101,,,1", "Jo Doe,,,,,1"]
    assert "cannot match Jo Doe (al@x.edu)" in file.warnings[0]
    assert "no Canvas ID for Jo Doe (101)" in file.warnings[1]


@pytest.mark.parametrize("title", ["Final Score", "Beams: Current Grade so far", "Final Points"])
def test_titles_that_canvas_drops(title):
    [warning] = for_students("canvas", keyed(canvas_id="1"), columns=[GradeColumn(title, 5)]).warnings
    assert f'Rename "{title}"' in warning


def test_canvas_is_given_no_number_to_take_for_an_assignments_id():
    titles = ("Beams (1)", "Beams [1]", "Exam  (2026) ", "Beams (a)", "(1) Beams")
    file = for_students("canvas", keyed(canvas_id="1"), columns=[GradeColumn(title, 5) for title in titles])
    assert table(file)[0][5:] == ["Beams [1]", "Beams [1] - 2", "Exam [2026]", "Beams (a)", "(1) Beams"]
    assert '"Beams (1)"' in file.warnings[0]


def test_a_title_can_still_name_a_canvas_assignment():
    file = for_students("canvas", keyed(canvas_id="1"), columns=[GradeColumn("Beams (405123)", 5)])
    assert table(file)[0][5:] == ["Beams (405123)"]
    assert "assignment with the id 405123" in file.warnings[0]


@pytest.mark.parametrize(
    ("points", "score", "warned"), [(100, 100 + 1e-9, False), (120, 90, True), (100, 100.5, True)]
)
def test_moodle_may_refuse_a_grade_over_100(points, score, warned):
    file = for_students("moodle", keyed(email="jo@x.edu"), columns=[GradeColumn("Exam", points)], score=score)
    assert ["over 100" in text and '"Exam"' in text for text in file.warnings] == [True] * warned
    assert float(table(file)[1][-1]) == pytest.approx(score)


def test_moodle():
    file = from_sample("moodle", "moodle.csv")
    assert lines(file)[:3] == [
        "First name,Last name,ID number,Email address,Quiz 1",
        "Zoé,Lefèvre,00123,lefevrez@example.edu,8.5",
        "Sam,O'Neil,00456,oneils@example.edu,",
    ]
    assert file.warnings == []


def test_moodle_keeps_the_case_of_an_address_and_leaves_out_unknown_users():
    lowered = Student("1", "Jo", "jo@x.edu", "", {"email": "Jo@X.edu"})
    file = for_students("moodle", lowered, keyed(username="al"))
    assert lines(file)[1:] == [",Jo,,Jo@X.edu,1"]
    assert "Jo Doe (al)" in file.warnings[0]


def test_moodle_is_matched_on_the_column_that_everyone_has():
    file = from_sample("moodle", "canvas.csv")
    assert [row[2] for row in table(file)] == ["ID number", "00123", "00456", "10789"]
    assert file.warnings == ['In Moodle, identify users by the column "ID number".']


def test_blackboard():
    file = from_sample("blackboard", "blackboard.xls")
    assert lines(file)[:3] == [
        '"Last Name","First Name","Username","Student ID","Quiz 1"',
        '"Lefèvre","Zoé","lefevrez","00123","8.5"',
        '"O\'Neil","Sam","oneils","00456",""',
    ]
    [warning] = file.warnings
    assert '"Quiz 1" as text worth no points' in warning


def test_blackboard_needs_usernames_and_knows_its_own_columns():
    [warning] = for_students("blackboard", keyed(id="007"), columns=[GradeColumn("Quiz |42", 5)]).warnings
    assert "username, and there is none for Jo Doe (007)" in warning


@pytest.mark.parametrize(
    ("cells", "written"),
    [("Jo Doe;Jo;", ["", "Jo Doe"]), ("Doe, Jo;;Doe", ["Jo", "Doe"]), ("Doe;Jo;", ["Jo", "Doe"])],
)
def test_no_half_of_a_name_is_lost(cells, written):
    [student] = read_class_list(f"ID;Name;First name;Last name\n1;{cells}\n".encode()).students
    assert table(for_students("moodle", student))[1][:2] == written


def test_brightspace():
    file = from_sample("brightspace", "brightspace.csv")
    assert lines(file)[:3] == [
        "OrgDefinedId,Username,Quiz 1 Points Grade,End-of-Line Indicator",
        "#00123,#lefevrez,8.5,#",
        "#00456,#oneils,,#",
    ]
    [warning] = file.warnings
    assert "caps" in warning and '10 for "Quiz 1"' in warning
    assert "cannot match" in for_students("brightspace", keyed(email="jo@x.edu")).warnings[0]


def test_brightspace_is_told_to_let_a_bonus_exceed_the_maximum():
    assert '"Can Exceed" for "Quiz 1"' in for_students("brightspace", keyed(id="1"), score=11).warnings[-1]
    assert len(for_students("brightspace", keyed(id="1"), score=10 + 1e-9).warnings) == 1


def test_plain_csv_has_the_mark_that_excel_needs():
    assert lines(from_sample("csv", "moodle.csv"))[:2] == [
        "\ufeffStudent ID,Name,Email,Section,Quiz 1 (out of 10)",
        "00123,Zoé Lefèvre,lefevrez@example.edu,Tutorial 1,8.5",
    ]


def test_xlsx_cells_are_typed():
    columns = [GradeColumn("A", 5), GradeColumn("B", 5)]
    file = grade_file("xlsx", columns, [GradeRow(Student("007", "=1+1\x07", "", "#N/A"), [-1.5, None])])
    number, name, _, section, score, blank = openpyxl.load_workbook(io.BytesIO(file.data)).active[2]
    assert [cell.value for cell in (number, name, score, blank)] == ["007", "=1+1", -1.5, None]
    assert [cell.data_type for cell in (number, name, section, score)] == ["s", "s", "s", "n"]
    assert file.extension == "xlsx"


@pytest.mark.parametrize("format", GRADE_FORMATS)
@pytest.mark.parametrize(
    "name", ["canvas.csv", "moodle.csv", "blackboard.xls", "brightspace.csv", "typed.csv"]
)
def test_every_file_reads_back_as_the_same_class(format, name):
    class_list = read_class_list(from_sample(format, name).data)
    ids, names = ["00123", "00456", "10789"], ["Zoé Lefèvre", "Sam O'Neil", "Jürgen Müller"]
    assert [student.id for student in class_list.students] == ids
    # Brightspace's file has no names.
    assert [student.name for student in class_list.students] == (ids if format == "brightspace" else names)


@pytest.mark.parametrize(
    ("score", "text"),
    [(1234567.5, "1234567.5"), (100, "100"), (2 / 3, "0.6667"), (-1e-9, "0"), (-2.5, "-2.5")],
)
def test_scores_are_plain_numbers(score, text):
    assert table(for_students("csv", keyed(id="1"), score=score))[1][-1] == text


@pytest.mark.parametrize("format", [format for format in GRADE_FORMATS if format != "xlsx"])
@pytest.mark.parametrize("start", "=+-@")
def test_no_cell_can_run_as_a_formula(format, start):
    text = f"{start}SUM(1)"
    identity = dict.fromkeys(["id", "username", "email", "canvas_id", "given_name", "family_name"], text)
    file = for_students(format, Student(text, text, text, text, identity), columns=[GradeColumn(text, 5)])
    cells = [cell for row in table(file) for cell in row]
    assert any(text in cell for cell in cells)
    assert not any(cell.startswith(start) for cell in cells)


@pytest.mark.parametrize("format", ["canvas", "moodle", "blackboard"])
def test_a_key_that_merely_starts_with_a_sign_still_matches(format):
    file = for_students(format, keyed(username="-jo"))
    assert "-jo" in table(file)[-1]
    assert "without saving it in a spreadsheet" in file.warnings[-1]


def test_safe_cell_sees_past_leading_spaces():
    assert [safe_cell(text) for text in (" =1", "\t1", "a=1", "")] == ["' =1", "'\t1", "a=1", ""]


def test_columns_never_share_a_title():
    columns = [GradeColumn(title, 5) for title in ("Quiz", "quiz", "Section")]
    file = for_students("canvas", keyed(canvas_id="1"), columns=columns)
    assert table(file)[0][5:] == ["Quiz", "quiz - 2", "Section - 2"]
    assert len(file.warnings) == 2


def test_a_warning_stays_short_for_a_large_class():
    file = for_students("blackboard", *(Student(str(number), "Jo") for number in range(10_000)))
    assert len(lines(file)) == 10_001
    assert "and 9,995 more" in file.warnings[1]


@pytest.mark.parametrize(
    ("format", "scores", "cause"),
    [("pdf", [1], "not a grade format"), ("csv", [1, 2], "2 scores"), ("moodle", [math.nan], "not a number")],
)
def test_bad_arguments(format, scores, cause):
    with pytest.raises(ValueError, match=cause):
        grade_file(format, QUIZ, [GradeRow(keyed(id="1"), scores)])
