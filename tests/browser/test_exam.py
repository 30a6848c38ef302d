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


def test_a_save_that_hangs_in_the_last_seconds_is_sent_again(room, ada, visit, clock):
    quiz, held = room.quiz("exam"), []
    room.open(ada, quiz)
    clock.advance(minutes=59, seconds=48)
    page = open_question(visit("ada"), quiz)
    page.route("**/draft", lambda route: held.append(route), times=1)
    box(page, "A").fill("600")
    expect_status(page, "All answers saved.")
    assert held and room.open(ada, quiz).typed["A"] == "600"


def test_late_typing_for_another_question_is_said_not_to_count(room, ada, visit, clock):
    quiz = room.quiz("exam", ["trial.bar", "square.1"])
    room.open(ada, quiz)
    page = visit("ada")
    page.add_init_script("window.connected = fetch; fetch = () => Promise.reject(new TypeError())")
    box(open_question(page, quiz), "A").fill("600")
    page.goto(f"/my/questions/{quiz.question_ids[1]}")
    clock.advance(minutes=61)
    page.evaluate("() => { fetch = connected; }")
    expect_status(page, "typing for another question arrived after it closed")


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


def test_a_tab_that_was_open_already_sends_the_typing_of_a_closed_one_before_handing_in(room, ada, visit):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    overview = visit("ada")
    overview.goto(f"/my/quizzes/{quiz.id}")
    cut_off = overview.context.new_page()
    cut_off.add_init_script("fetch = () => Promise.reject(new TypeError())")
    fill(open_question(cut_off, quiz), RIGHT)
    cut_off.close()
    overview.get_by_label("I have finished").check()
    press(overview, "Hand in")
    expect(overview.get_by_text("You handed this exam in")).to_be_visible()
    assert room.grade(ada, quiz) == 10


def test_a_second_tab_shows_the_answer_that_counts(room, ada, visit):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    first = open_question(visit("ada"), quiz)
    second = open_question(first.context.new_page(), quiz)
    box(first, "A").fill("600")
    expect(box(second, "A")).to_have_value("600")
    box(second, "F").fill("30.0")
    press(second, "Save and review")
    expect(second.get_by_text("2 of 2 parts answered")).to_be_visible()
    assert room.open(ada, quiz).typed == {"A": "600", "F": "30.0"}


@pytest.mark.parametrize("presses_save", [False, True])
def test_a_save_that_is_overtaken_does_not_undo_the_later_one(room, ada, visit, clock, presses_save):
    """The server's clock stands still here, so the page's runs ahead of it, as after a slow load."""
    quiz, held = room.quiz("exam"), []
    room.open(ada, quiz)
    page = open_question(visit("ada"), quiz)
    page.route("**/draft", lambda route: held.append(route), times=1)
    with page.expect_request("**/draft"):
        box(page, "A").fill("60")
    with page.expect_response(lambda reply: "A=600" in reply.request.post_data and "echo" not in reply.url):
        box(page, "A").fill("600")
        if presses_save:
            press(page, "Save")
    with page.expect_response(lambda reply: "A=60&" in reply.request.post_data and "draft" in reply.url):
        held[0].continue_()
    expect_status(page, "All answers saved.")
    assert room.open(ada, quiz).typed["A"] == "600"


def test_typing_counts_after_the_devices_clock_is_put_back(room, ada, visit, clock):
    quiz = room.quiz("exam")
    room.submit(ada, quiz, {"A": "60"})
    page = open_question(visit("ada"), quiz)
    page.route("**/clock", lambda route: route.abort())
    page.evaluate("() => { const now = Date.now; Date.now = () => now() - 3600_000; }")
    with page.expect_response("**/draft"):
        box(page, "A").fill("600")
    assert room.open(ada, quiz).typed["A"] == "600"
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^59:\d\d left"))


def test_with_no_connection_the_page_says_what_is_saved_and_what_is_not_done(room, ada, visit):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    page = open_question(visit("ada"), quiz)
    fill(page, RIGHT)
    expect_status(page, "All answers saved.")
    page.context.set_offline(True)
    press(page, "Save and review")
    expect_status(page, "Your answers were saved earlier. There is no connection.")
