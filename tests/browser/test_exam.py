import re

import pytest
from playwright.sync_api import expect

from grader.courses import quizzes
from tests.browser.checks import check_page
from tests.browser.student import box, expect_status, fill, open_question, press
from tests.grader.classroom import RIGHT


@pytest.fixture
def ada(room):
    return room.add("Ada")


def test_start_answer_hand_in_and_see_the_release(site, room, ada, visit):
    quiz, page = room.quiz("exam", ["trial.bar", "square.1"]), visit("ada", phone=True)
    page.clock.set_system_time("2001-01-01")  # a wrong clock on the phone changes nothing
    page.goto(f"/my/quizzes/{quiz.id}")
    check_page(page)
    press(page, "Start the exam")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"59:\d\d left"))
    fill(page, RIGHT)
    check_page(page)
    press(page, "Save and go on")
    press(page, "Save and review")
    expect(page.get_by_text("2 of 2 parts answered")).to_be_visible()
    page.get_by_label("I have finished").check()
    press(page, "Hand in")
    expect(page.get_by_text("You handed this exam in")).to_be_visible()

    quizzes.release(site, room.instructor, quiz.id)
    press(open_question(page, quiz), "Show the solution")
    expect(page.locator("#outcome")).to_contain_text("10 / 10")
    expect(page.get_by_role("heading", name="Worked solution")).to_be_visible()


def test_the_last_seconds_are_saved_at_once_and_time_runs_out(room, ada, visit, clock):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    clock.advance(minutes=59, seconds=57)
    page = visit("ada")
    # With the page's longer timers stopped, only a save that does not wait can get through.
    page.add_init_script("{ const soon = setTimeout; setTimeout = (call, delay) => delay ? 0 : soon(call); }")
    fill(open_question(page, quiz), RIGHT)
    expect_status(page, "All answers saved.")
    clock.advance(seconds=4)
    expect(page.get_by_text("Time is up. The answers that were saved by then count.")).to_be_visible()
    assert room.grade(ada, quiz) == 10


def test_typing_counts_when_the_page_is_left_at_once(room, ada, visit, clock):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    page = open_question(visit("ada"), quiz)
    fill(page, RIGHT)
    page.goto("about:blank")
    for _ in range(200):
        if room.open(ada, quiz).typed == RIGHT:
            break
        page.wait_for_timeout(50)
    page.close()
    clock.advance(hours=2)
    assert room.grade(ada, quiz) == 10


def test_typing_that_arrives_too_late_is_said_not_to_count(room, ada, visit, clock):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    page = open_question(visit("ada"), quiz)
    clock.advance(minutes=61)
    box(page, "A").fill("600")
    expect_status(page, "does not count")
    assert room.grade(ada, quiz) == 0
