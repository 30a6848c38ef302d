"""What holds for every request."""

import logging
import random
import re
from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Schedule, quizzes
from grader.courses.auth import accounts
from grader.courses.roster import administration
from grader.quiz import Question, Quiz
from grader.web import create_app
from grader.web.access import MAX_BYTES, rules
from grader.web.middleware import WAITED
from tests.grader.classroom import LATE, PASSWORD, RIGHT
from tests.grader.web.client import Client, database_down, words


def test_every_route_states_its_rule(app):
    assert [endpoint for endpoint, rule in rules(app).items() if rule is None] == []


def test_a_route_with_no_rule_is_not_served(app):
    app.get("/careless", endpoint="careless")(lambda: "the answer key")
    reply = app.test_client().get("/careless")
    assert rules(app)["careless"] is None
    assert reply.status_code == 500 and "answer key" not in reply.text


def test_pages_are_not_stored_and_allow_nothing_inline(student_client):
    headers = student_client.get("/").headers
    assert headers["Cache-Control"] == "no-store"
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]


def test_static_files_are_kept_for_good_and_need_no_database(site, student_client):
    addresses = re.findall(r'"(/static/[^"]+)"', student_client.get("/").text)
    assert any(address.endswith("problem/problem.css") for address in addresses)
    with database_down(site):
        for address in addresses:
            with student_client.get(address) as reply:
                assert reply.status_code == 200
                assert reply.cache_control.immutable and reply.cache_control.max_age > 1e7
                assert "Set-Cookie" not in reply.headers
    with student_client.get("/static/older/site.css") as reply:
        assert reply.cache_control.max_age == 0


def test_health_follows_the_database(site, stranger):
    assert stranger.get("/healthz").json == {"status": "ok"}
    with database_down(site):
        assert stranger.get("/healthz").status_code == 503


def _fits_a_proxy(reply):
    """nginx's own buffer for a reply's headers is 4 kB."""
    return len(f"HTTP/1.1 {reply.status}\r\n{reply.headers}") < 3900


@pytest.mark.parametrize("filler", ["a" * 5000, "é" * 900], ids=["long", "long once escaped"])
def test_no_redirect_is_too_large_for_a_proxy(room, stranger, student_client, filler):
    page = student_client.get(f"/my/questions/{room.quiz().question_ids[0]}")
    replies = [
        student_client.get(f"/sign-in?next=/{filler}"),
        student_client.submit(page, {"save": f"/{filler}"}),
        stranger.get(f"/account?{filler}"),
        stranger.get(f"/my//courses/1?{filler}"),
    ]
    assert [(reply.status_code, _fits_a_proxy(reply)) for reply in replies] == [(303, True)] * 4


def test_unread_messages_and_long_titles_fit_a_proxy(site, room, instructor_client):
    letters, token = random.Random(1), instructor_client.token
    for _ in range(6):
        name = "".join(chr(letters.randrange(0x20000, 0x2A000)) for _ in range(200))
        person = {"csrf_token": token, "name": name, "role": "assistant"}
        reply = instructor_client.post(f"/courses/{room.course_id}/people/new", data=person)
        assert reply.status_code == 303 and _fits_a_proxy(reply)
    assert f"{name} is added." in words(instructor_client.get("/"))
    quiz = quizzes.create_quiz(
        site, room.instructor, room.course_id, Quiz(name[:100], (Question(("trial.bar",)),)), Schedule()
    )
    file = instructor_client.get(f"/quizzes/{quiz.id}/file")
    assert "attachment" in file.headers["Content-Disposition"] and _fits_a_proxy(file)


def test_a_large_request_is_refused_with_the_limit(stranger):
    reply = stranger.send("/sign-in", {"login": "x" * MAX_BYTES, "password": "x"})
    assert reply.status_code == 413 and "0.5 MB" in reply.text


@pytest.mark.parametrize("address", ["/nowhere", "/my/quizzes/99", f"/my/quizzes/{10**30}"])
def test_a_missing_thing_is_a_page_or_json(student_client, address):
    page = student_client.get(address)
    assert page.status_code == 404 and "Not found" in words(page)
    assert "There is no" in student_client.get(address, headers={"Accept": "application/json"}).json["error"]


def test_staff_are_told_that_student_pages_are_not_theirs(room, instructor_client):
    reply = instructor_client.get(f"/my/courses/{room.course_id}")
    assert reply.status_code == 403 and "Only students" in reply.text


def test_the_log_has_request_ids_and_no_tokens(room, student, stranger, caplog, monkeypatch):
    token = room.link(student.member).token
    with caplog.at_level(logging.INFO):
        reply = stranger.get(f"/link/{token}")
        stranger.get(f"/sign-in?next=/link/{token}")
        stranger.get(f"/link/{token}/more")
        monkeypatch.setattr("grader.courses.roster.links.read_link", lambda *_: 1 / 0)
        failed = stranger.get(f"/link/{token}")
    assert f"request={reply.headers['X-Request-Id']} user=- GET /link/<token> 200" in caplog.text
    assert failed.headers["X-Request-Id"] in failed.text and "ZeroDivisionError" in caplog.text
    assert token not in caplog.text


@pytest.mark.parametrize("proxies, address", [(0, "127.0.0.1"), (1, "192.0.2.2"), (2, "192.0.2.1")])
def test_proxies_are_trusted_only_as_far_as_the_setting_says(site, room, monkeypatch, proxies, address):
    seen, sign_in = [], accounts.sign_in
    monkeypatch.setattr(accounts, "sign_in", lambda *a, **k: seen.append(k["address"]) or sign_in(*a, **k))
    app = create_app(replace(site, settings=replace(site.settings, proxies=proxies)))
    app.test_client_class = Client
    reply = app.test_client().send(
        "/sign-in",
        {"login": "instructor", "password": PASSWORD},
        headers={"X-Forwarded-For": "192.0.2.1, 192.0.2.2"},
    )
    assert seen == [address]
    cookies = reply.headers.getlist("Set-Cookie")
    assert len(cookies) == 3
    for cookie in cookies:
        assert "HttpOnly" in cookie and "SameSite=Lax" in cookie
        assert ("Secure" in cookie) == cookie.startswith("__Host-") == bool(proxies)
    assert ("Strict-Transport-Security" in reply.headers) == bool(proxies)


@pytest.mark.parametrize("waited, grade", [(3, 10), (1, 0)])
def test_waiting_for_a_thread_does_not_make_an_answer_late(
    room, student, student_client, clock, waited, grade
):
    quiz = room.quiz()
    page = student_client.get(f"/my/questions/{quiz.question_ids[0]}")
    clock.set(LATE + timedelta(seconds=2))
    answers = {f"answer.{name}": text for name, text in RIGHT.items()}
    student_client.submit(page, answers, environ_overrides={WAITED: waited})
    assert room.grade(student, quiz) == grade


def test_names_stay_text(site, room, student_client):
    administration.update_course(site, room.instructor, room.course_id, "<b>Bold</b>", "UTC", None)
    assert "<b>Bold</b>" in words(student_client.get("/"))
