from pathlib import Path

import pytest

from grader.class_lists import ClassList, Student, read_class_list
from grader.courses import Refused
from grader.courses.grades import gradebook
from grader.courses.roster import administration, class_import, links, people
from tests.grader.classroom import PASSWORD, RIGHT

ROSTERS = Path(__file__).parents[3] / "cases" / "rosters"


def _preview(room, data):
    class_list = read_class_list(data.encode() if isinstance(data, str) else data)
    return class_import.preview_import(room.site, room.instructor, room.course_id, class_list)


def _save(room, preview, **options):
    return class_import.save_import(room.site, room.instructor, room.course_id, preview.id, **options)


def _students(room):
    everybody = (person.member for person in people.list_people(room.site, room.instructor, room.course_id))
    return {one.student_id: one for one in everybody if one.role == "student" and one.active}


@pytest.mark.parametrize(
    "name", ["canvas.csv", "moodle.csv", "blackboard.xls", "brightspace.csv", "typed.csv"]
)
def test_a_list_is_saved_as_read_and_again_changes_nothing(room, name):
    data = (ROSTERS / name).read_bytes()
    preview = _preview(room, data)
    assert _students(room) == {}
    assert _save(room, preview) == preview.changes
    assert {
        class_import.as_student(one).id: class_import.as_student(one) for one in _students(room).values()
    } == {student.id: student for student in read_class_list(data).students}
    again = _preview(room, data).changes
    assert (again.new, again.changed, again.absent) == ((), (), ())


def test_importing_again_updates_and_deletes_no_work(room, site):
    ada, quiz = room.add("007"), room.quiz()
    room.submit(ada, quiz, RIGHT)
    people.set_extra_time(site, room.instructor, ada.member.id, 1.5)
    _save(room, _preview(room, "id,name,email\n007,Ada A,a@example.edu\n2,Bob B,\n3,Cy C,"))
    preview = _preview(room, "id,name\n007,Ada Z\n2,Bob B\n4,Di D")
    changes = preview.changes
    assert [one.name for one in (*changes.new, *changes.unchanged, *changes.absent)] == [
        "Di D",
        "Bob B",
        "Cy C",
    ]
    assert [(change.before.name, change.after.name) for change in changes.changed] == [("Ada A", "Ada Z")]
    _save(room, preview)
    assert set(_students(room)) == {"007", "2", "3", "4"}
    assert (_students(room)["007"].email, _students(room)["007"].extra_time) == ("a@example.edu", 1.5)

    _save(room, _preview(room, "id,name\n2,Bob B"), remove_absent=True)
    assert set(_students(room)) == {"2"}
    _save(room, _preview(room, "id,name\n007,Ada Z"))
    assert room.grade(ada, quiz) == 10


def test_a_student_first_known_by_address_keeps_their_place(room):
    _save(room, _preview(room, "name,email\nAda A,a@example.edu"))
    place = _students(room)["a@example.edu"].id
    _save(room, _preview(room, "id,name,email\n1,Ada A,a@example.edu"))
    _save(room, _preview(room, "name,email\nAda A,a@example.edu"))
    assert {number: one.id for number, one in _students(room).items()} == {"1": place}
    assert len(_preview(room, "id,name,email\n2,Bob B,a@example.edu").changes.new) == 1


def test_a_student_in_conflict_is_not_removed_as_absent(room):
    _save(room, _preview(room, "id,name\n1,Ada A\n2,Bob B"))
    _save(room, _preview(room, "id,name\n1,Ada A\n2,Bob B\n2,Rob R"), remove_absent=True)
    assert _students(room)["2"].name == "Bob B"


def test_a_preview_is_saved_once_and_only_while_it_is_true(room, site):
    first, second = _preview(room, "id,name\n1,Ada A"), _preview(room, "id,name\n1,Ada Z")
    with pytest.raises(Refused):
        _save(room.other_course(), first)
    _save(room, first)
    with pytest.raises(Refused, match="saved already"):
        _save(room, first)
    with pytest.raises(Refused, match="has changed"):
        _save(room, second)
    third = _preview(room, "id,name\n1,Ada Z")
    links.redeem(site, room.link(_students(room)["1"]).token, PASSWORD)
    assert len(_save(room, third).changed) == 1


def test_grades_go_back_under_the_files_own_keys(room, site):
    header = "Student,ID,SIS User ID,SIS Login ID,Section"
    ada, quiz = room.add("007"), room.quiz()
    room.submit(ada, quiz, RIGHT)
    _save(room, _preview(room, f'{header}\n"A, Ada",55,007,ada,L1'))
    exported = gradebook.export_grades(site, room.instructor, room.course_id, "canvas").data.decode()
    assert exported.splitlines()[-1] == '"A, Ada",55,007,ada,L1,10'
    people.update_member(
        site, room.instructor, ada.member.id, "Ada A", student_id="008", email="", section="L1"
    )
    assert b"55,008,ada" in gradebook.export_grades(site, room.instructor, room.course_id, "canvas").data


FIRST, SECOND = ((ROSTERS / "again" / name).read_bytes() for name in ("first.csv", "second.csv"))
WITH_ZEROS = {"0417731": "Nadia Okafor", "0097958": "Tomas Lindqvist", "1533104": "Mei Harada"}


def _import(room, data, **options):
    return _save(room, _preview(room, data), **options)


def _places(room):
    return {number: one.id for number, one in _students(room).items()}


def _add(room, name, number, **details):
    return people.add_member(
        room.site, room.instructor, room.course_id, "student", name, student_id=number, **details
    )


def _join(room, name, number):
    code = administration.set_joining(room.site, room.instructor, room.course_id, True)
    return people.join(room.site, code, name=name, student_id=number, login="joiner", password=PASSWORD)


def _store(room, *identities):
    """Save students as an earlier release read them."""
    students = [
        Student(one.get("id") or one.get("username") or one["email"], one["name"], one["email"], "", one)
        for one in identities
    ]
    listed = ClassList("spreadsheet", students, [], [], [])
    _save(room, class_import.preview_import(room.site, room.instructor, room.course_id, listed))


@pytest.mark.parametrize("files", [(FIRST, SECOND), (SECOND, FIRST)], ids=["lost", "regained"])
@pytest.mark.parametrize("columns", [4, 3, 1])
def test_leading_zeros_are_kept_and_double_nobody(room, files, columns):
    _import(room, files[0])
    places = {one.name: one.id for one in _students(room).values()}
    again = b"\n".join(b",".join(line.split(b",")[:columns]) for line in files[1].splitlines())
    changes = _import(room, again, remove_absent=True)
    assert (changes.new, changes.absent, changes.warnings) == ((), (), ())
    assert _places(room) == {number: places[name] for number, name in WITH_ZEROS.items()}
    exported = gradebook.export_grades(room.site, room.instructor, room.course_id, "brightspace").data
    assert b"#0417731," in exported and b"#0097958," in exported
    assert _preview(room, SECOND).changes.changed == ()


@pytest.mark.parametrize("enter", [_add, _join])
@pytest.mark.parametrize("name", ["Nadia Okafor", "nadia", "N. Okafor"])
@pytest.mark.parametrize(("number", "data"), [("417731", FIRST), ("0417731", SECOND)], ids=["typed", "file"])
def test_zeros_do_not_double_one_who_came_before_the_list(room, enter, name, number, data):
    enter(room, name, number)
    place = _places(room)[number]
    assert len(_import(room, data).new) == 2
    assert _places(room)["0417731"] == place
    assert _students(room)["0417731"].identity["id"] == "0417731"


@pytest.mark.parametrize("enter", [_add, _join])
@pytest.mark.parametrize(("number", "data"), [("417731", FIRST), ("0417731", SECOND)], ids=["typed", "file"])
def test_zeros_do_not_double_one_who_comes_after_the_list(room, enter, number, data):
    _import(room, data)
    with pytest.raises(Refused, match=r"already|has the id"):
        enter(room, "Nadia Okafor", number)


def test_a_numeric_login_keeps_its_zeros(room):
    _import(room, "username,name\n00123,Ada A")
    assert len(_import(room, "username,name\n123,Ada A").unchanged) == 1


def test_007_and_7_stay_two_students(room):
    _import(room, "id,name\n007,Ada Smith\n7,Bob Smith")
    places = _places(room)
    assert len(_import(room, "id,name\n7,Bob Smith\n007,Ada Smith").unchanged) == 2
    _import(room, "id,name\n7,Ada Smith\n7,Bob Smith\n8,Cy C", remove_absent=True)
    changes = _import(room, "id,name\n7,Ada Smith\n8,Cy C")
    assert [one.name for one in changes.absent] == ["Bob Smith"]
    assert _places(room).items() >= places.items()
    assert [_students(room)[number].name for number in ("007", "7")] == ["Ada Smith", "Bob Smith"]


def test_a_stranger_with_a_like_id_takes_nobodys_place(room):
    ada = _add(room, "Ada Smith", "007")
    changes = _import(room, "id,name\n7,Bob Smith")
    assert (len(changes.new), changes.absent) == (1, (ada,))
    assert "Bob Smith (7)" in changes.warnings[0] and "Ada Smith (007)" in changes.warnings[0]
    _add(room, "Cy Smith", "07")


def test_a_place_follows_its_student_when_their_short_id_is_anothers(room):
    ada = _add(room, "Ada A", "7")
    _import(room, "id,name\n7,Bob B\n007,Ada A")
    assert _places(room)["007"] == ada.id and _students(room)["7"].name == "Bob B"


@pytest.mark.parametrize("removed", ["0417731", "417731"])
@pytest.mark.parametrize("data", [FIRST, SECOND], ids=["zeros", "none"])
def test_a_double_is_pointed_out_and_once_removed_stays_so(room, site, removed, data):
    nadia = {"name": "Nadia Okafor", "email": "nokafor@example.edu"}
    _store(room, {"id": "0417731", **nadia}, {"id": "417731", **nadia})
    assert "Nadia Okafor (0417731)" in _preview(room, data).changes.warnings[0]
    places = _places(room)
    people.update_member(
        site, room.instructor, places[removed], "Nadia Okafor", student_id=removed, email="", section="X"
    )
    people.set_active(site, room.instructor, places.pop(removed), False)
    warnings = _import(room, data).warnings
    assert ["a removed student" in text for text in warnings] == [True] * (
        (removed, data) == ("0417731", FIRST)
    )
    assert len(_places(room)) == 3 and _places(room).items() >= places.items()
    assert _preview(room, data).changes.changed == ()


@pytest.mark.parametrize(
    ("name", "stored", "number"),
    [
        ("canvas-roster-report.csv", {"id": "48211"}, "020417731"),
        ("canvas-roster-report.csv", {"id": "48211", "email": ""}, "020417731"),
        ("canvas-analytics.csv", {"canvas_id": "6048211"}, "930417731"),
        ("campus-id.csv", {}, "N20417731"),
        ("webwork.lst", {"username": "nokafor"}, "20417731"),
        ("dropped.csv", {"id": "48211"}, "20417731"),
    ],
)
def test_a_list_that_was_misread_before_corrects_its_students(room, name, stored, number):
    _store(room, {"name": "Nadia Okafor", "email": "nokafor@example.edu", **stored})
    [place] = _places(room).values()
    changes = _import(room, (ROSTERS / name).read_bytes())
    assert (len(changes.new), changes.absent, _places(room)[number]) == (2, (), place)


def test_a_stored_canvas_key_that_is_anothers_number_moves_no_work(room):
    _store(room, {"id": "1", "name": "Ada A", "email": ""}, {"id": "2", "name": "Bob B", "email": ""})
    before = _places(room)
    _import(room, "Student Name,Student ID,Student SIS ID\nAda A,1,2\nBob B,2,1")
    assert _places(room) == {"2": before["1"], "1": before["2"]}


def test_a_stored_canvas_key_stops_being_a_number(room):
    _store(room, {"id": "55", "name": "Ada A", "email": ""})
    _import(room, "Student Name,Student ID,Student SIS ID\nAda A,55,")
    exported = gradebook.export_grades(room.site, room.instructor, room.course_id, "canvas").data
    assert exported.splitlines()[-1] == b"Ada A,55,,,"


def test_one_added_by_hand_is_known_by_their_address_and_keeps_their_number(room):
    ada = _add(room, "Ada A", "007", email="a@example.edu")
    _import(room, "name,email\nAda A,A@example.edu")
    assert _places(room) == {"007": ada.id}


def test_namesakes_are_not_merged(room):
    _import(room, "id,name,email\n1,Wei Wang,office@x.edu\n2,Al B,office@x.edu")
    assert len(_import(room, "id,name,email\n3,Wei Wang,office@x.edu").new) == 1


def test_a_student_is_in_each_of_their_sections(room):
    _import(room, (ROSTERS / "two-sections.csv").read_bytes())
    assert _students(room)["20417731"].sections == ["LEC 01", "LAB 03"]


def test_people_are_listed_by_family_name(room, site):
    changes = _import(room, "id,first name,last name\n1,Al,Zhu\n2,Ana,García Pérez\n3,Zoé,Émond\n4,Bo,Hay")
    names = ["Zoé Émond", "Ana García Pérez", "Bo Hay", "Al Zhu"]
    asked = (site, room.instructor, room.course_id)
    assert [one.name for one in changes.new] == names
    assert [one.name for one in _students(room).values()] == names
    assert [row.student.name for row in gradebook.gradebook(*asked).rows] == names
    assert [link.member.name for link in links.activation_links(*asked)] == names
    assert [one.name for one in _preview(room, "id,name\n9,Cy C").changes.absent] == names
