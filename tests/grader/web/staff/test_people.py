import csv
import io
import re

import pytest

from grader.class_lists import read_class_list
from grader.courses import Refused
from grader.courses.roster import class_import, links, people
from tests.grader.web.client import words

CODE = re.compile(r"(?:[A-Z0-9]{5}-){3}[A-Z0-9]{5}")


def enrol(room, *rows):
    listed = read_class_list("\n".join(["Student number,Name,Section", *rows]).encode())
    preview = class_import.preview_import(room.site, room.instructor, room.course_id, listed)
    class_import.save_import(room.site, room.instructor, room.course_id, preview.id)


def member(room, someone):
    return people.get_member(room.site, room.instructor, someone.member.id)


def test_search_and_pages(room, instructor_client):
    enrol(room, *(f"{n:05},Pupil {n:03},T{n % 2}" for n in range(120)), "77777,Zoé Lefèvre,T1")

    def names(query):
        page = instructor_client.get(f"/courses/{room.course_id}/people?{query}")
        return re.findall(r'href="/people/\d+">([^<]*)', page.text)

    assert names("")[:2] == ["Instructor", "Pupil 000"]
    assert [len(names(f"page={page}")) for page in (1, 2, 3, 99, -1, "x")] == [50, 50, 22, 22, 50, 50]
    assert names("q=lefev+ZOE") == names("q=7777") == ["Zoé Lefèvre"]
    assert names("section=T0&page=2") == [f"Pupil {n:03}" for n in range(100, 120, 2)]
    assert names("show=staff") == ["Instructor"]
    assert (
        "section=T0&amp;page=2" in instructor_client.get(f"/courses/{room.course_id}/people?section=T0").text
    )


def test_a_refused_person_comes_back_as_typed(room, student, instructor_client):
    form = instructor_client.get(f"/courses/{room.course_id}/people/new")
    page = instructor_client.submit(form, {"name": "Bo", "student_id": "ada", "section": "T2"})
    assert page.status_code == 400 and "Another student" in words(page)
    page = instructor_client.submit(page, {"student_id": "007"}, follow_redirects=True)
    assert "Student id007" in words(page) and "SectionT2" in words(page)


def test_edit_extra_time_remove_and_restore(room, student, instructor_client):
    def submit(changes):
        page = instructor_client.get(f"/people/{student.member.id}")
        return instructor_client.submit(page, changes)

    submit({"name": "Ada Byron"})
    submit({"extra": "25"})
    refused = submit({"extra": "lots"})
    assert refused.status_code == 400 and 'value="lots"' in refused.text
    assert (member(room, student).name, member(room, student).extra_time) == ("Ada Byron", 1.25)
    submit({})
    assert not member(room, student).active
    assert "Ada" in words(instructor_client.get(f"/courses/{room.course_id}/people?show=removed"))
    submit({"restore": ""})
    assert member(room, student).active


def test_staff_change_role_but_students_and_oneself_do_not(room, site, student, instructor_client):
    tam = room.add("Tam", "assistant")
    instructor_client.submit(instructor_client.get(f"/people/{tam.member.id}"), {"role": "instructor"})
    assert member(room, tam).role == "instructor"
    for who, role in ((student, "assistant"), (tam, "student"), (tam, "owner")):
        assert instructor_client.send(f"/people/{who.member.id}/role", {"role": role}).status_code == 400
    with pytest.raises(Refused, match="own role"):
        people.set_role(site, tam.user, tam.member.id, "assistant")


def test_the_links_of_a_demoted_instructor_stop_working(room, site, student):
    tam = room.add("Tam", "instructor")
    link = links.issue_link(site, tam.user, student.member.id)
    people.set_role(site, room.instructor, tam.member.id, "assistant")
    with pytest.raises(Refused, match="expired"):
        links.read_link(site, link.token)


def test_slips_then_a_spreadsheet(room, site, student, instructor_client, stranger):
    enrol(room, "001,Zed Young,T1", "002,=Bo Adams,T2")
    path = f"/courses/{room.course_id}/links"
    assert "2 students cannot sign in yet" in words(instructor_client.get(f"/courses/{room.course_id}"))
    codes = CODE.findall(instructor_client.send(path, {"as": "slips"}).text)
    assert [links.read_link(site, code).name for code in codes] == ["Zed Young", "=Bo Adams"]
    assert people.headcount(site, room.instructor, room.course_id) == people.Headcount(3, 2, 2)

    assert "none was made" in words(instructor_client.send(path, {"as": "csv"}, follow_redirects=True))
    file = instructor_client.send(path, {"as": "csv", "renew": "on"})
    rows = list(csv.DictReader(io.StringIO(file.data.decode("utf-8-sig"))))
    assert [(row["Student ID"], row["Name"]) for row in rows] == [("002", "'=Bo Adams"), ("001", "Zed Young")]
    assert "Zed Young" in words(stranger.get(rows[1]["Link"]))
    assert stranger.get(f"/link/{codes[0]}").status_code == 400


def test_a_reset(site, student, instructor_client):
    page = instructor_client.send(f"/people/{student.member.id}/link")
    assert "new password" in words(page)
    assert links.read_link(site, CODE.search(page.text)[0]).is_reset
