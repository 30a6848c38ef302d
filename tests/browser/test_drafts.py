"""Nothing typed is lost."""

import pytest
from playwright.sync_api import expect

from grader.courses import Schedule
from grader.courses.delivery import submissions
from tests.browser.student import box, expect_status, fill, open_question, press, sign_in
from tests.grader.classroom import RIGHT
from tests.grader.web.client import database_down


@pytest.fixture
def ada(room):
    return room.add("Ada")


@pytest.fixture
def quiz(room, ada):
    return room.quiz(schedule=Schedule())


def test_offline_and_back(room, ada, quiz, visit):
    page = open_question(visit("ada", phone=True), quiz)
    page.context.set_offline(True)
    fill(page, RIGHT)
    expect_status(page, "Not saved yet. There is no connection.")
    page.context.set_offline(False)
    expect_status(page, "Draft saved, but not submitted.")
    assert room.open(ada, quiz).typed == RIGHT and room.grade(ada, quiz) is None


def test_unsent_typing_outlives_the_page_and_is_its_users_alone(room, ada, quiz, visit):
    room.add("Bo")
    page = visit("ada")
    # A route would not catch the request that a closing page sends.
    page.add_init_script("if (!sessionStorage.isConnected) fetch = () => Promise.reject(new TypeError())")
    open_question(page, quiz)
    box(page, "A").fill("123456")
    page.reload()
    expect(box(page, "A")).to_have_value("123456")

    for login, typed in (("bo", ""), ("ada", "123456")):
        assert room.open(ada, quiz).typed == {}
        press(page, "Sign out")
        expect(page.get_by_text("You are signed out")).to_be_visible()
        # Ada's course page stays cut off, or it would race her question's page to send the typing.
        page.evaluate("flag => { sessionStorage.isConnected = flag; }", "yes" if login == "bo" else "")
        sign_in(page, login)
        page.wait_for_url("**/my/courses/*")
        page.evaluate("sessionStorage.isConnected = true")
        expect(box(open_question(page, quiz), "A")).to_have_value(typed)
    expect_status(page, "Draft saved")
    assert room.open(ada, quiz).typed == {"A": "123456"}


def test_older_unsent_typing_gives_way_to_newer_from_another_device(site, room, ada, quiz, visit, clock):
    page = open_question(visit("ada"), quiz)
    page.context.set_offline(True)
    box(page, "A").fill("1")
    clock.advance(minutes=10)
    submissions.save_draft(site, ada.user, room.open(ada, quiz).attempt_id, {"A": "2"})
    page.context.set_offline(False)
    expect(box(page, "A")).to_have_value("2")


@pytest.mark.parametrize("javascript", [True, False])
def test_a_submit_after_the_sign_in_ends(room, ada, quiz, visit, clock, javascript):
    page = open_question(visit("ada", javascript=javascript), quiz)
    clock.advance(days=15)
    fill(page, RIGHT)
    if javascript:
        expect_status(page, "You are signed out.")
    press(page, "Submit")
    sign_in(page, "ada")
    expect(box(page, "F")).to_have_value(RIGHT["F"])
    if not javascript:
        press(page, "Submit")
    expect(page.locator("#outcome")).to_contain_text("10 / 10")
    expect(page.get_by_text("What you typed is still here")).to_have_count(0)


def test_a_stale_token_and_an_unavailable_database(site, quiz, visit):
    page = open_question(visit("ada"), quiz)
    with database_down(site):
        fill(page, RIGHT)
        press(page, "Submit")
        expect_status(page, "Not submitted yet. The database is busy or unavailable")
        page.context.clear_cookies(name="loadpath-forms")
    expect(page.locator("#outcome")).to_contain_text("10 / 10")
