"""The page that makes tokens, and what a token opens."""

import logging
import re

import pytest

from grader.courses.auth import accounts
from tests.grader.classroom import PASSWORD
from tests.grader.web.client import forms, words


def test_a_token_is_shown_once_and_works_until_it_is_revoked(student, student_client, stranger, caplog):
    assert 'href="/account/tokens"' in student_client.get("/account").text
    made = student_client.submit(student_client.get("/account/tokens"), {"label": "<b>Phone</b>"})
    [token] = re.findall(r"lp_[\w-]+", made.text)
    headers = {"Authorization": f"bearer {token}"}
    with caplog.at_level(logging.INFO):
        assert stranger.get("/api/v1/courses", headers=headers).json["courses"][0]["role"] == "student"
    assert f"user={student.user.id} GET /api/v1/courses 200" in caplog.text and token not in caplog.text

    listing = student_client.get("/account/tokens")
    assert "<b>Phone</b>" in words(listing) and token not in listing.text
    assert forms(listing)[-1].action.endswith("/revoke")
    assert "You have none" in words(student_client.submit(listing, follow_redirects=True))
    refused = stranger.get("/api/v1/courses", headers=headers)
    assert (refused.status_code, refused.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_a_token_needs_a_label(student_client):
    reply = student_client.send("/account/tokens", {"label": " "})
    assert reply.status_code == 400 and "label cannot be empty" in words(reply)


def test_a_new_password_ends_a_token(site, student, ada):
    accounts.change_password(site, student.user, PASSWORD, "another good password")
    assert "password" in ada.get("/courses", 401)


def test_cookies_and_tokens_do_not_stand_for_each_other(student, student_client, ada):
    assert student_client.get("/api/v1/courses").status_code == 401
    ada.call("GET", "/courses", 401, headers={"Authorization": f"Bearer {student.session}"})
    assert ada.client.get("/account/tokens", headers=ada.headers).location.startswith("/sign-in")


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer é\0", "Basic YWRhOng=", "lp_x"])
def test_a_bad_header_is_refused(ada, header):
    assert "token" in ada.call("GET", "/courses", 401, headers={"Authorization": header})
