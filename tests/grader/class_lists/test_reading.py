import json
import random
from datetime import datetime

import pytest

from grader.class_lists import ClassListError, Student, UnknownColumnsError, read_class_list
from tests.grader.class_lists.files import sample, workbook

EXPECTED = json.loads(sample("expected.json"))
SYSTEMS = {
    "canvas.csv": "canvas",
    "moodle.csv": "moodle",
    "blackboard.xls": "blackboard",
    "brightspace.csv": "brightspace",
    "typed.csv": "spreadsheet",
}


def read(text, columns=None):
    return read_class_list(text.encode(), columns)


def people(class_list):
    return [(student.id, student.name) for student in class_list.students]


def reasons(class_list):
    return {skipped.row: skipped.reason for skipped in class_list.skipped}


@pytest.mark.parametrize("name", SYSTEMS)
def test_samples(name):
    class_list = read_class_list(sample(name))
    assert (class_list.system, class_list.conflicts) == (SYSTEMS[name], [])
    assert people(class_list) == [
        (student["id"], f"{given} {student['family_name']}")
        for student, given in zip(EXPECTED[name], ["Zoé", "Sam", "Jürgen"], strict=True)
    ]
    assert len(class_list.warnings) == (name == "typed.csv")  # Its code page is a guess.


def test_canvas_keeps_every_key_and_explains_its_extra_rows():
    class_list = read_class_list(sample("canvas.csv"))
    keys = {"id": "00123", "canvas_id": "101", "username": "lefevrez"}
    identity = {**keys, "name": "Lefèvre, Zoé", "section": "LEC01"}
    assert class_list.students[0] == Student("00123", "Zoé Lefèvre", "", "LEC01", identity)
    assert list(reasons(class_list)) == [2, 3, 7]
    assert "test student" in reasons(class_list)[7]


def test_canvas_without_sis_columns_does_not_take_its_own_id_for_the_institutions():
    class_list = read('Section,ID,Student,Quiz\n,,    Points Possible,10\nA,101,"Doe, Jo",\n')
    assert class_list.students[0].identity == {"canvas_id": "101", "name": "Doe, Jo", "section": "A"}


def test_only_canvass_own_test_student_is_skipped():
    header = "Student,ID,SIS User ID,SIS Login ID\n"
    class_list = read(f'{header}"Student, Test",1,007,ts\n"Étudiant, Test",2,,{"a1" * 20}\n,3,008,anon\n')
    assert people(class_list) == [("007", "Test Student"), ("008", "008")]


@pytest.mark.parametrize(
    "header",
    [
        "First name,Last name,ID number,Email address",
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse",
        "Prénom,Nom,Numéro d’identification,Adresse de courriel",
        "Nombre,Apellido(s),Número de ID,Dirección de correo",
        "Nome,Sobrenome,Número de identificação,Endereço de e-mail",
        "Nome,Cognome,Codice identificativo,Indirizzo email",
        "Voornaam,Achternaam,ID-nummer,E-mailadres",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты",
        "名,姓,IDナンバー,メールアドレス",
    ],
)
def test_moodle_in_other_languages(header):
    class_list = read(f"{header}\nJo,Doe,007,Jo@Example.edu\n")
    assert class_list.system == "moodle"
    identity = {"id": "007", "given_name": "Jo", "family_name": "Doe", "email": "Jo@Example.edu"}
    assert class_list.students == [Student("007", "Jo Doe", "Jo@Example.edu", "", identity)]


def test_the_id_is_the_number_else_the_username_else_the_address():
    class_list = read("id,name,username,email\n1,A,a,a@x.edu\n,B,b,b@x.edu\nNaN,C,,c@x.edu\n,D,,\n")
    assert people(class_list) == [("1", "A"), ("b", "B"), ("c@x.edu", "C")]
    assert "No student number was found for B, C" in class_list.warnings[0]
    assert list(reasons(class_list)) == [5]


@pytest.mark.parametrize(
    ("header", "cells", "name"),
    [
        ("Name", "King, Martin, Jr.", "Martin King, Jr."),
        ("Name", "Martin King, Jr.", "Martin King, Jr."),
        ("Name (last, first)", "'t Hart, Jan", "Jan 't Hart"),
        ("Name;Vorname", "Müller;Jürgen", "Jürgen Müller"),
        ("Name;Surname", "Jo;Doe", "Jo Doe"),
        ("Name;First name", "Jo Doe;Jo", "Jo Doe"),
        ("First name;Last name", ";Sukarno", "Sukarno"),
    ],
)
def test_names(header, cells, name):
    assert people(read(f"ID;{header}\n1;{cells}\n")) == [("1", name)]


@pytest.mark.parametrize(
    "typed", ["10789", "'10789", '"=""10789"""', "10789.0", "10 789", "10,789", "１０７８９"]
)
def test_spellings_of_one_id(typed):
    assert people(read(f"id;name\n{typed};Jo\n")) == [("10789", "Jo")]


@pytest.mark.parametrize("real", ["00123", "12E345", "21-934-567", "12.345.678-9", "s1234567"])
def test_real_ids_are_left_alone(real):
    assert people(read(f"id;name\n{real};Jo\n")) == [(real, "Jo")]


@pytest.mark.parametrize("mangled", ["1.23457E+11", "1,23457E+11", "1E+11", "#REF!", "#N/A", "#####"])
def test_a_mangled_id_refuses_its_row(mangled):
    class_list = read(f"id;name;email\n{mangled};Jo;jo@x.edu\n2;Al;al@x.edu\n")
    assert people(class_list) == [("2", "Al")]
    assert f"turned its student number into {mangled}" in reasons(class_list)[2]


def test_a_workbook_with_numeric_ids_behind_a_cover_sheet():
    rows = [["Autumn"], [], ["Student No.", "Name"], [123, "Jo"], [123456789012, "Al", "a note"]]
    rows += [[12345678901234567, "Cy"], [datetime(2026, 3, 1), "Di"]]
    class_list = read_class_list(workbook([["Read me"]], rows, formats={"A4": "00000"}))
    assert people(class_list) == [("00123", "Jo"), ("123456789012", "Al")]
    assert list(reasons(class_list)) == [1, 6, 7]


def test_titles_full_of_commas_do_not_hide_the_header():
    titles = "Structures, autumn\nRoom 4, Mondays\nEmail;lecturer@x.edu\n"
    assert people(read(f"{titles}id;name\n1;Doe, Jo\n2;Roe, Al\n")) == [("1", "Jo Doe"), ("2", "Al Roe")]


def test_every_row_that_is_not_a_student_is_listed_with_its_reason():
    class_list = read(f"Title\nid,name\n1,Jo\nID,Name\n1,Jo\n2,Roe, Al\n3,{'x' * 201}\nTotal,3\n")
    assert people(class_list) == [("1", "Jo")]
    causes = {1: "above", 4: "the header", 5: "row 3", 6: "more cells", 7: "200 characters", 8: "no name"}
    assert reasons(class_list).keys() == causes.keys()
    assert all(cause in reasons(class_list)[row] for row, cause in causes.items())


def test_a_note_under_a_systems_export_is_not_a_student():
    class_list = read_class_list(sample("brightspace.csv") + b"Checked on Monday\n#00999,,,,,#\n")
    assert [student.id for student in class_list.students] == ["00123", "00456", "10789", "00999"]
    assert reasons(class_list) == {5: "It has no name."}


def test_rows_that_differ_under_one_id_are_both_held_back():
    class_list = read_class_list(sample("conflict.csv") + b"00456,Al,al@example.edu\n")
    [conflict] = class_list.conflicts
    assert (conflict.id, conflict.rows) == ("00123", (2, 3))
    assert [student.name for student in conflict.students] == ["Zoé Lefèvre", "Sam Other"]
    assert people(class_list) == [("00456", "Al")]


def test_ids_that_differ_only_in_case_conflict():
    assert read("id,name\nab1,Jo\nAB1,Al\n").conflicts[0].rows == (2, 3)


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        ("123,Jo,\n10789,Al,", "leading zeros: 123"),
        ("1,Jo,\n2,Al,\nabout 3,Cy,", "these are not: about 3"),
        ("1,ZoÃ©,", "lost before the file was saved: ZoÃ©"),
        ("1,Jo,a@x.edu\n2,Al,A@x.edu", "a@x.edu (1, 2)"),
        ("1,Jo,jo at x", '"jo at x" is not an email address'),
        ("1,,a@x.edu", "No name was found for 1"),
    ],
)
def test_doubts_are_warned_of(rows, doubt):
    [warning] = read(f"id,name,email\n{rows}\n").warnings
    assert doubt in warning


def test_a_student_number_outranks_a_bare_id():
    assert people(read("ID,Student number,Name\n1,007,Jo\n")) == [("007", "Jo")]


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("Code,Who,Q1", "No column of student numbers"),
        ("ID,Who,Q1", "No column of names"),
        ("Student ID,Name,Student number", "More than one column could be the student number"),
    ],
)
def test_unknown_columns_can_be_mapped(header, cause):
    text = f"Autumn\n{header}\n007,Jo,5\n008,Al,6\n"
    with pytest.raises(UnknownColumnsError, match=cause) as raised:
        read(text)
    assert raised.value.header == header.split(",")
    assert raised.value.samples == [["007", "Jo", "5"], ["008", "Al", "6"]]
    assert people(read(text, {"id": 0, "name": 1})) == [("007", "Jo"), ("008", "Al")]


def test_a_list_with_no_header_keeps_its_first_student():
    text = "007,Jo,Student\n008,Al,Student\n"
    with pytest.raises(UnknownColumnsError) as raised:
        read(text)
    assert raised.value.header == ["Column 1", "Column 2", "Column 3"]
    assert people(read(text, {"id": 0, "name": 1})) == [("007", "Jo"), ("008", "Al")]


def test_a_row_that_may_not_be_a_header_is_not_dropped_silently():
    assert reasons(read("jd,Jo\nar,Al\n", {"id": 0, "name": 1})) == {1: "It was taken as the header."}


def test_addresses_chosen_as_ids_are_still_addresses():
    [student] = read("id,name,email\n1,Jo,jo@x.edu\n", {"id": 2}).students
    assert (student.id, student.email) == ("jo@x.edu", "jo@x.edu")


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"age": 0}, "not a field"),
        ({"id": 2}, "no column 3"),
        ({"id": -1}, "no column"),
        ({"id": "x"}, "'x'"),
    ],
)
def test_a_wrong_mapping_is_refused(columns, cause):
    with pytest.raises(ClassListError, match=cause):
        read("id,name\n1,Jo\n", columns)


def test_a_list_of_nobody_is_refused_with_the_cause():
    with pytest.raises(ClassListError, match=r"no students.*1.2E\+11"):
        read("id,name\n1.2E+11,Jo\n")


def test_a_damaged_file_is_read_or_refused_in_one_line():
    draw = random.Random(2)
    originals = [*map(sample, SYSTEMS), workbook([["id", "name"], [1, "Jo"]])]
    for _ in range(600):
        data = bytearray(draw.choice(originals))
        for _ in range(draw.randint(1, 4)):
            start = draw.randrange(len(data))
            data[start : start + draw.randint(0, 9)] = draw.choice([b'"', b"\n", b",", draw.randbytes(2)])
        try:
            class_list = read_class_list(bytes(data))
        except ClassListError as error:
            assert len(str(error).splitlines()) == 1
        else:
            ids = [student.id for student in class_list.students]
            assert all(ids) and len(set(ids)) == len(ids)
