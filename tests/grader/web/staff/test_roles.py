"""Staff see the controls that their rights allow, and every link that they see leads somewhere."""

import html
import re

import pytest

from tests.grader.classroom import RIGHT
from tests.grader.web.client import forms


@pytest.fixture
def busy(room, student, clock):
    """A course with something on every page."""
    quiz = room.quiz(questions=("trial.bar", "trial.every-kind"))
    room.submit(student, quiz, {**RIGHT, "F": "thirty or so"})
    room.open(student, quiz, 1)
    room.submit(student, room.quiz("practice"), RIGHT)
    room.quiz("exam", publish=False)
    room.add("Tam", "assistant")
    clock.advance(days=8)
    return quiz


def crawl(client, start):
    pages, waiting, addresses = {}, [start], client.application.url_map.bind("")
    while waiting:
        if (path := waiting.pop()) in pages:
            continue
        page = pages[path] = client.get(path)
        assert page.status_code == 200, path
        if page.mimetype != "text/html":
            continue
        assert not re.search(r"<style|\sstyle=|<script(?![^>]* src=)|\son\w+=", page.text), path
        links = {
            html.unescape(link).partition("#")[0]
            for link in re.findall(r'<a [^>]*href="(/[^"]*)"', page.text)
        }
        for link in links:
            endpoint, _ = addresses.match(link.partition("?")[0])
            # Of the bank's many problems, the trial ones will do.
            if endpoint.startswith("staff.") and not re.search(r"/bank/(?!trial)|/bank\?", link):
                waiting.append(link)
    return {path: page for path, page in pages.items() if page.mimetype == "text/html"}


def actions(pages):
    """The last word of each address that a page posts to."""
    return {
        (form.action or path).partition("?")[0].rpartition("/")[2].partition("#")[0] or "try"
        for path, page in pages.items()
        for form in forms(page)
        if "csrf_token" in form.names
    }


def test_an_assistant_is_offered_marking_and_nothing_else(busy, room, client_for):
    pages = crawl(client_for("tam"), f"/courses/{room.course_id}")
    assert f"/quizzes/{busy.id}/statistics" in pages
    assert {action for action in actions(pages) if not action.isdecimal()} == {
        "sign-out",
        "override",
        "unreadable",
        "try",
    }
    assert not any('name="do"' in page.text or 'name="points.' in page.text for page in pages.values())


def test_an_instructor_is_offered_everything(busy, room, instructor_client):
    offered = actions(crawl(instructor_client, f"/courses/{room.course_id}"))
    assert offered >= {
        "publish",
        "release",
        "settings",
        "extension",
        "role",
        "active",
        "link",
        "copy",
        "delete",
    }


def test_a_refused_form_shows_nothing_to_the_wrong_people(busy, room, student, app, client_for):
    """A refusal shows its page again, so the right must be checked before the fields are read."""
    room.other_course()
    values = {"course_id": room.course_id, "quiz_id": busy.id, "member_id": student.member.id}
    values["question_id"] = busy.question_ids[0]
    addresses = app.url_map.bind("")
    for login, status in (("colleague", 404), ("ada", 403)):
        client = client_for(login)
        token = client.token
        for rule in app.url_map.iter_rules():
            if rule.endpoint.startswith("staff.") and rule.arguments:
                given = {name: values.get(name, "trial.bar") for name in rule.arguments}
                for method in rule.methods & {"GET", "POST"}:
                    path = addresses.build(rule.endpoint, given, method=method)
                    reply = client.open(path, method=method, data={"csrf_token": token})
                    assert reply.status_code == status, (login, method, path)


def test_a_student_who_was_given_a_staff_address_is_led_on(room, student_client):
    quiz, course = room.quiz(), f"/courses/{room.course_id}"
    for given, own in ((course, f"/my{course}"), (f"/quizzes/{quiz.id}/results", f"/my/quizzes/{quiz.id}")):
        page = student_client.get(given)
        assert page.status_code == 403 and f'href="{own}">Open it as a student' in page.text
        assert student_client.get(own).status_code == 200
