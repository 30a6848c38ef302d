"""Who in a file is a student, and which of their keys is their number."""

import json

import pytest

from grader.class_lists import ClassListError, UnknownColumnsError, read_class_list
from tests.grader.class_lists.files import sample

EXPECTED = json.loads(sample("expected.json"))
GIVEN = {"Okafor": "Nadia", "Lindqvist": "Tomas", "Harada": "Mei"}
WEBWORK = "1,Doe,Jo,C,,1,,jo@x.edu,jo,,0\n"


def read(text):
    return read_class_list(text.encode())


def ids(class_list):
    return [student.id for student in class_list.students]


@pytest.mark.parametrize(
    ("name", "system", "left_out"),
    [
        ("canvas-roster-report.csv", "canvas", {}),
        ("canvas-analytics.csv", "canvas", {}),
        ("role.csv", "spreadsheet", {"Strand": '"Instructor"', "Haddad": '"TA"'}),
        ("dropped.csv", "spreadsheet", {"Ferris": '"Dropped"'}),
        ("preview-user.xls", "blackboard", {"Strand": "preview user"}),
        ("two-sections.csv", "spreadsheet", {}),
        ("campus-id.csv", "spreadsheet", {"Statics": "above", "roster": "above"}),
        ("webwork.lst", "webwork", {}),
    ],
)
def test_samples(name, system, left_out):
    class_list = read_class_list(sample(name))
    assert [(student.id, student.name) for student in class_list.students] == [
        (one["id"], f"{GIVEN[one['family_name']]} {one['family_name']}") for one in EXPECTED[name]
    ]
    assert (class_list.system, class_list.conflicts, class_list.warnings) == (system, [], [])
    for skipped, (who, why) in zip(class_list.skipped, left_out.items(), strict=True):
        assert who in skipped.text and why in skipped.reason


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Student Name,Student ID,Student SIS ID", "Jo,55,007"),
        ("name,id,sis_id", "Jo,55,007"),
        ("Full name,Canvas user id,SIS Id", "Jo,55,007"),
        ("name,canvas_user_id,user_id,login_id", "Jo,55,007,jo"),
        ("Student,ID,Student number,Current Score", "Jo,55,007,80"),
    ],
)
def test_canvass_key_is_never_the_number(header, cells):
    [student] = read(f"{header}\n{cells}\n").students
    assert (student.id, student.identity["canvas_id"]) == ("007", "55")
    [student] = read(f"{header}\n{cells.replace('007', '')}\n").students
    assert "id" not in student.identity


def test_two_columns_that_may_each_be_the_number_are_asked_about():
    with pytest.raises(UnknownColumnsError, match="More than one column"):
        read("Name,Student ID,SIS ID\nJo,55,007\n")


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        *(("Role", role) for role in ("Teacher", "Non-editing teacher", "Teaching Assistant", "ta")),
        *(("Roles", role) for role in ("Teacher, Manager", "Observer", "Course Builder", "Demo Student")),
        ("Enrollment type", "TeacherEnrollment"),
        ("Rolle", "Trainer/in"),
        ("Rôle", "Enseignant"),
        *(("Status", state) for state in ("WITHDRAWN", "Dropped 12 Sep", "Drop/Delete", "Not enrolled")),
        ("Enrollment state", "inactive"),
        ("Availability", "No"),
    ],
)
def test_who_is_left_out(title, cell):
    class_list = read(f"ID;Name;Username;{title}\n1;Jo;jo;\n2;Al;al;{cell}\n")
    assert ids(class_list) == ["1"]
    assert f'"{cell}"' in class_list.skipped[0].reason


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        *(("Role", role) for role in ("Learner", "StudentEnrollment", "Teacher, Student", "Étudiant")),
        *(("Status", state) for state in ("Enrolled", "**Web Registered**", "active", "Audit")),
        ("Availability", "Yes"),
    ],
)
def test_who_is_a_student(title, cell):
    class_list = read(f"ID;Name;Username;{title}\n1;Jo;jo;{cell}\n")
    assert (ids(class_list), class_list.warnings) == (["1"], [])


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Role", "Student assistant"),
        *(("Status", state) for state in ("Waitlisted", "D", "Withdrawal pending", "Dropped, re-enrolled")),
    ],
)
def test_in_doubt_a_student_is_kept_with_a_warning(title, cell):
    class_list = read(f"ID;Name;{title}\n1;Jo;\n2;Al;{cell}\n")
    assert ids(class_list) == ["1", "2"]
    [warning] = class_list.warnings
    assert f"Al ({cell})" in warning


def test_roles_in_a_team_leave_nobody_out():
    assert ids(read("ID,Name,Role\n1,Jo,Designer\n2,Al,Manager\n3,Cy,Scribe\n")) == ["1", "2", "3"]


def test_a_teacher_is_left_out_whatever_the_students_are_called():
    assert ids(read("ID,Name,Role\n1,Jo,Cadet\n2,Al,Instructor\n")) == ["1"]


def test_a_sum_of_ids_is_no_student():
    assert ids(read("Name,ID\nJo,1\nAl,2\nTotal,3\n")) == ["1", "2"]


def test_a_list_of_staff_is_refused_with_the_cause():
    with pytest.raises(ClassListError, match=r"no students.*Teacher"):
        read("ID,Name,Role\n1,Jo,Teacher\n")


def test_brightspaces_demo_student():
    data = sample("brightspace.csv") + b"#Demo.7,#zzdemo7,ZZStudent,ZZDemo,,#\n"
    assert ids(read_class_list(data)) == ["00123", "00456", "10789"]


def test_a_student_has_the_sections_of_all_their_rows():
    students = read_class_list(sample("two-sections.csv")).students
    assert [student.section for student in students] == ["LEC 01; LAB 03", "LEC 01", "LEC 01; LAB 04"]


def test_a_later_row_may_leave_cells_empty_but_not_contradict():
    header = "id,name,email,section\n"
    [student] = read(f"{header}1,Jo,,A\n1,Jo,jo@x.edu,B\n1,JO.,JO@x.edu,A\n").students
    assert (student.email, student.section) == ("jo@x.edu", "A; B")
    for second in ("1,Al,jo@x.edu,B", "1,Jo,al@x.edu,B"):
        assert read(f"{header}1,Jo,jo@x.edu,A\n{second}\n").conflicts[0].rows == (2, 3)


def test_a_student_who_changed_section_stays():
    class_list = read("id,name,section,status\n1,Jo,A,Dropped\n1,Jo,B,Enrolled\n")
    assert [student.section for student in class_list.students] == ["B"]
    assert "by row 3" in class_list.skipped[0].reason


@pytest.mark.parametrize("top", ["", "# Autumn\n", sample("webwork.lst").decode().splitlines()[0] + "\n"])
def test_webwork_with_or_without_its_comments(top):
    others = "2,Roe,Al,D,,1,,,al,,0\n3,Poe,Cy,C,,,,,cy,secret,10\n#4,Low,Di,C,,1,,,di,,0\n5,Orr,Ed,O,,,,,ed\n"
    class_list = read(f"{top}{WEBWORK}{others}6,Fay,Flo,audit,,1,,,flo\n")
    assert (class_list.system, ids(class_list)) == ("webwork", ["1", "6"])
    assert "secret" not in repr(class_list)


def test_webwork_between_a_title_and_a_total():
    class_list = read_class_list(b"Statics\n" + sample("webwork.lst") + b"Total,,,,,4,,,,,0\n")
    assert ids(class_list) == [one["id"] for one in EXPECTED["webwork.lst"]]


def test_ids_that_differ_by_zeros_in_one_file_are_two_students():
    class_list = read("id,name\n007,Jo\n7,Al\n")
    assert ids(class_list) == ["007", "7"]
    assert "007 and 7" in class_list.warnings[0]
