from pathlib import Path

import pytest

from grader.class_lists import read_class_list
from grader.courses import Refused, class_import, gradebook, links, people
from tests.grader.classroom import PASSWORD, RIGHT

ROSTERS = Path(__file__).parents[2] / "cases" / "rosters"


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
