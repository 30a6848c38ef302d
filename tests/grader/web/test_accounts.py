import pytest

from grader.courses.auth import accounts
from grader.courses.roster import administration, people
from tests.grader.classroom import PASSWORD
from tests.grader.web.client import forms, words

NEW = {"password": "another good one", "password_again": "another good one"}
SETUP = {"name": "Ines", "login": "ines", "title": "Statics", "time_zone": "Europe/Lisbon", **NEW}


def test_setup_needs_the_token_and_works_once(site, stranger, app):
    token = administration.setup_token(site)
    assert token not in stranger.get("/sign-in").text + stranger.get("/setup").text
    refused = stranger.submit(stranger.get("/setup?token=guess"), SETUP)
    assert refused.status_code == 400 and "setup token is wrong" in refused.text
    assert forms(refused)[-1].fields["time_zone"] == "Europe/Lisbon"
    assert NEW["password"] not in refused.text

    assert stranger.submit(stranger.get(f"/setup?token={token}"), SETUP).status_code == 303
    assert "Ines" in words(stranger.get("/account"))
    second = app.test_client().send("/setup", {**SETUP, "login": "other", "token": token})
    assert second.location == "/sign-in"


def test_a_student_of_one_course_lands_on_it(room, student, stranger):
    reply = stranger.submit(stranger.get("/sign-in"), {"login": " ADA ", "password": PASSWORD})
    assert reply.location == f"/my/courses/{room.course_id}"


def test_signing_in_returns_to_the_page_that_was_asked_for(student, stranger):
    page = stranger.get("/account", follow_redirects=True)
    assert stranger.submit(page, {"login": "ada", "password": PASSWORD}).location == "/account"


@pytest.mark.parametrize(
    "target", ["https://example.com", "//example.com", "/\\example.com", "/\t/example.com"]
)
def test_signing_in_never_leads_to_another_site(room, student_client, target):
    reply = student_client.get("/sign-in", query_string={"next": target})
    assert reply.location == f"/my/courses/{room.course_id}"


def test_an_address_too_long_to_return_to_does_not_stop_a_sign_in(room, student, stranger):
    page = stranger.get("/sign-in", query_string={"next": "/" + "é" * 300})
    assert forms(page)[-1].action == "/sign-in"
    reply = stranger.submit(page, {"login": "ada", "password": PASSWORD})
    assert reply.location == f"/my/courses/{room.course_id}"


def test_guesses_from_one_browser_hold_up_no_other(app, student, stranger, clock):
    for _ in range(90):
        clock.advance(seconds=10)
        stranger.send("/sign-in", {"login": "ada", "password": "wrong"})
    assert stranger.send("/sign-in", {"login": "ada", "password": PASSWORD}).status_code == 429
    app.test_client().signed_in("ada")


def test_a_student_id_gets_past_a_guesser_who_drops_cookies(app, student, stranger):
    guess = {"login": "ada", "password": "wrong"}
    replies = [app.test_client().send("/sign-in", guess).status_code for _ in range(32)]
    assert replies == [400] * 30 + [429] * 2

    page, right = stranger.get("/sign-in?next=/account"), {"login": "ada", "password": PASSWORD}
    assert "student_id" not in forms(page)[-1].names
    asked = stranger.submit(page, right)
    assert asked.status_code == 429 and "Student id" in words(asked)
    slip = stranger.submit(asked, {**right, "student_id": "not hers"})
    assert slip.status_code == 400
    assert stranger.submit(slip, {**right, "student_id": student.member.student_id}).location == "/account"


def test_a_reset_link_gets_past_a_guesser_who_knows_the_student_id(app, room, student, stranger):
    for number, tries in (("", 31), (student.member.student_id, 6)):
        guess = {"login": "ada", "password": "wrong", "student_id": number}
        assert [app.test_client().send("/sign-in", guess) for _ in range(tries)][-1].status_code == 429
    stranger.submit(stranger.get(f"/link/{room.link(student.member).token}"), NEW)
    assert stranger.get("/account").status_code == 200


def test_wrong_passwords_are_slowed(student, stranger):
    replies = [stranger.send("/sign-in", {"login": "ada", "password": "wrong"}) for _ in range(6)]
    assert [reply.status_code for reply in replies] == [400] * 5 + [429]
    assert replies[-1].headers["Retry-After"] == "2"


def test_signing_in_needs_a_form_token(student, stranger):
    assert stranger.post("/sign-in", data={"login": "ada", "password": PASSWORD}).status_code == 400
    assert stranger.get("/account").status_code == 303


def test_signing_out_ends_the_session_on_the_server(site, student_client):
    session = student_client.get_cookie("loadpath-session").value
    assert "You are signed out" in student_client.send("/sign-out", follow_redirects=True).text
    assert accounts.session_user(site, session) is None


def test_a_new_password_signs_other_browsers_out(app, student_client, client_for):
    other, page = client_for("ada"), student_client.get("/account")
    slip = student_client.submit(page, {"current_password": PASSWORD, **NEW, "password_again": "different"})
    assert 'aria-invalid="true"' in slip.text and "not the same" in slip.text
    assert student_client.submit(page, {"current_password": PASSWORD, **NEW}).status_code == 303
    assert (student_client.get("/account").status_code, other.get("/account").status_code) == (200, 303)
    app.test_client().signed_in("ada", NEW["password"])


def test_a_slip_activates_a_place_once(site, room, stranger):
    member = people.add_member(site, room.instructor, room.course_id, "student", "Bo", student_id="S7")
    token = room.link(member).token
    page = stranger.get(
        "/join", query_string={"code": token.lower().replace("-", " ")}, follow_redirects=True
    )
    assert "Welcome, Bo" in words(page)
    assert "Welcome to Structures" in stranger.submit(page, NEW, follow_redirects=True).text
    assert "used already" in stranger.get(f"/link/{token}").text


def test_a_link_adds_a_course_to_an_account(site, room, student_client):
    other = room.other_course()
    member = people.add_member(site, other.instructor, other.course_id, "student", "Ada", student_id="1")
    student_client.submit(student_client.get(f"/link/{other.link(member).token}"), {"as_me": "yes"})
    home = words(student_client.get("/"))
    assert "Another course" in home and "Structures" in home


def test_a_reset_link_sets_a_password(app, room, student, stranger):
    page = stranger.get(f"/link/{room.link(student.member).token}")
    assert stranger.submit(page, NEW).status_code == 303
    app.test_client().signed_in("ada", NEW["password"])


def test_a_join_code_enrols_new_and_known_people(site, room, stranger, student_client):
    other = room.other_course()
    code = administration.set_joining(site, other.instructor, other.course_id, True)
    assert "No course has that join code" in stranger.get("/join?code=AAAAA-BBBBB").text
    page = stranger.get(f"/join?code={code}", follow_redirects=True)
    stranger.submit(page, {"name": "Cy", "student_id": "9", "login": "cy", **NEW})
    student_client.submit(student_client.get(f"/join/{code}"), {"student_id": "10"})
    listed = people.list_people(site, other.instructor, other.course_id)
    assert {one.login: one.member.student_id for one in listed if one.member.student_id} == {
        "ada": "10",
        "cy": "9",
    }
