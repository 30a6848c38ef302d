import io
import json
from pathlib import Path

import pytest

from grader.courses.roster import people
from tests.grader.web.client import forms, words

ROSTERS = Path(__file__).parents[3] / "cases" / "rosters"
EXPECTED = json.loads((ROSTERS / "expected.json").read_text(encoding="utf-8"))


@pytest.fixture
def upload(room, instructor_client):
    def send(data, **fields):
        path = f"/courses/{room.course_id}/class-list"
        return instructor_client.send(path, {"file": [(io.BytesIO(data), "list")], **fields})

    return send


@pytest.fixture
def save(instructor_client):
    def send(preview, **changes):
        [form] = (form for form in forms(preview) if "preview" in form.names)
        return instructor_client.submit(
            preview, {"preview": form.fields["preview"], **changes}, follow_redirects=True
        )

    return send


def students(room):
    everybody = people.list_people(room.site, room.instructor, room.course_id)
    return {one.member.student_id: one.member.name for one in everybody[1:] if one.member.active}


@pytest.mark.parametrize(
    "name", sorted(path.name for path in ROSTERS.glob("[!.]*.*") if path.suffix != ".json")
)
def test_every_sample_file(room, upload, save, name):
    preview = upload((ROSTERS / name).read_bytes())
    assert preview.status_code == 200 and not students(room)
    if name == "conflict.csv":
        assert "The id 00123 is on rows that differ" in words(preview)
        assert "Save this class list" not in words(preview)
        return
    assert "3 students added" in words(save(preview))
    saved = students(room)
    assert set(saved) == {one["id"] for one in EXPECTED[name]}
    for one in EXPECTED[name]:
        assert saved[one["id"]].endswith(one["family_name"]) and saved[one["id"]] in words(preview)


def test_skipped_rows_are_listed(upload):
    assert "Points Possible" in words(upload((ROSTERS / "canvas.csv").read_bytes()))


def test_the_preview_says_who_is_left_out_and_who_may_be_doubled(room, upload):
    people.add_member(room.site, room.instructor, room.course_id, "student", "Mei Harada", student_id="9")
    page = words(upload((ROSTERS / "role.csv").read_bytes()))
    assert "Omar, Haddad, 18200411" in page and 'Its role is "TA".' in page
    assert "Mei Harada (20533104) and Mei Harada (9)" in page


def test_a_list_that_gives_a_student_anothers_id_is_refused(room, upload, save):
    save(upload(b"id,name,email\n1,Ada Byron,a@x.edu\n2,Bo Adams,b@x.edu\n"))
    page = upload(b"id,name,email\n2,Ada Byron,a@x.edu\n")
    assert page.status_code == 400 and "Ada Byron and Bo Adams would both have the id 2" in words(page)


def test_unknown_columns_are_mapped_then_read_in_another_encoding(room, upload, save, instructor_client):
    page = upload("Кто;Какой\nИван Петров;0042\nОльга Ли;0043\n".encode("cp1251"), encoding="cp1252")
    assert "Which column is which?" in words(page) and "0042" in words(page)
    page = instructor_client.submit(page, {"column.id": "1", "column.name": "0"})
    assert "Èâàí Ïåòðîâ" in words(page)
    unreadable = instructor_client.submit(page, {"encoding": "utf-8"})
    assert unreadable.status_code == 400 and "not valid utf-8" in words(unreadable)
    save(instructor_client.submit(unreadable, {"encoding": "cp1251"}))
    assert students(room) == {"0042": "Иван Петров", "0043": "Ольга Ли"}


def test_recognised_columns_can_be_chosen_anew(room, upload, save, instructor_client):
    page = instructor_client.submit(upload(b"ID,Name,Card\n1,Ada Byron,900\n"), {"choose_columns": ""})
    assert forms(page)[-1].fields["column.id"] == "0"
    save(instructor_client.submit(page, {"column.id": "2"}))
    assert students(room) == {"900": "Ada Byron"}


def test_a_second_list_updates_and_removes_only_if_asked(room, upload, save):
    save(upload(b"id,name\n1,Ada Byron\n2,Bo Adams\n"))
    second = b"id,name\n1,Ada King\n"
    preview = upload(second)
    assert "Ada King was Ada Byron" in words(preview) and "Bo Adams" in words(preview)
    save(preview)
    assert students(room) == {"1": "Ada King", "2": "Bo Adams"}
    assert "1 removed" in words(save(upload(second), remove_absent="on"))
    assert students(room) == {"1": "Ada King"}


def test_a_preview_that_is_out_of_date_is_not_saved(room, upload, save):
    preview = upload(b"id,name\nAda,Somebody Else\n")
    room.add("Ada")
    assert "has changed since this preview" in words(save(preview))
    assert students(room) == {"Ada": "Ada"}


@pytest.mark.parametrize(
    ("size", "status", "message"), [(10 * 2**20 + 1, 400, "larger than 10 MB"), (11_000_000, 413, "10.5 MB")]
)
def test_a_file_past_the_limit(upload, size, status, message):
    page = upload(b"x" * size)
    assert page.status_code == status and message in words(page)


def test_what_is_not_a_class_list(room, upload, instructor_client):
    path = f"/courses/{room.course_id}/class-list"
    for page, message in (
        (upload(b"%PDF-1.7"), "PDF"),
        (upload(b"id,name\n1,A B\n", encoding="punycode"), "Choose an encoding"),
        (instructor_client.send(path), "Choose a file"),
        (instructor_client.send(f"{path}/reread", {"carried": "é"}), "Upload it again"),
    ):
        assert page.status_code == 400 and message in words(page)
