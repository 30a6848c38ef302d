"""Submit and Hand in, pressed while the server cannot be reached, are sent once it can be."""

import pytest
from playwright.sync_api import expect

from grader.courses import Schedule
from grader.courses.delivery import student_views, submissions
from grader.courses.quizzes import extensions
from tests.browser.checks import check_page
from tests.browser.student import box, expect_status, fill, open_question, press, sign_in, with_switch
from tests.grader.classroom import DUE, RIGHT, WRONG
from tests.grader.web.client import database_down

SUBMITS = "**/questions/*/attempts/*"


@pytest.fixture
def ada(room):
    return room.add("Ada")


@pytest.fixture
def page(ada, visit):
    return visit("ada", phone=True)


@pytest.fixture
def connect(page):
    return with_switch(page)


def submit_cut_off(page, connect, quiz, answers):
    open_question(page, quiz)
    connect(False)
    fill(page, answers)
    press(page, "Submit")
    expect_status(page, "Not submitted yet. There is no connection.")


def submitted(room, student, quiz):
    return [(one.source, one.answers) for one in room.work(student, quiz).submissions]


def expect_points(page, points):
    expect(page.locator("#outcome")).to_contain_text(f"{points} / 10")


def test_submit_is_sent_when_the_connection_returns(room, ada, page):
    quiz = room.quiz()
    open_question(page, quiz).context.set_offline(True)
    fill(page, RIGHT)
    press(page, "Submit")
    expect_status(page, "Not submitted yet. There is no connection. Your Submit is kept in this browser")
    check_page(page)
    page.context.set_offline(False)
    expect_points(page, 10)
    expect(page.locator("#status")).to_have_text("Submitted.")
    assert submitted(room, ada, quiz) == [("screen", RIGHT)]


@pytest.mark.parametrize("reloads", [False, True])
def test_typing_after_the_press_stays_a_draft(room, ada, page, connect, reloads):
    quiz = room.quiz()
    submit_cut_off(page, connect, quiz, WRONG)
    box(page, "A").fill("600")
    if reloads:
        page.reload()
    expect_status(page, "What you typed since is only a draft")
    connect(True)
    expect_points(page, 0)
    expect_status(page, "Draft saved, but not submitted. The marks are for what you submitted before.")
    expect(box(page, "A")).to_have_value("600")
    assert submitted(room, ada, quiz) == [("screen", WRONG)]
    assert room.open(ada, quiz).typed == {**WRONG, "A": "600"}


def test_pressing_again_replaces_what_is_waiting(room, ada, page, connect):
    quiz = room.quiz(tries=1)
    submit_cut_off(page, connect, quiz, WRONG)
    fill(page, RIGHT)
    press(page, "Submit")
    connect(True)
    expect_points(page, 10)
    assert submitted(room, ada, quiz) == [("screen", RIGHT)]


@pytest.mark.parametrize("path", ["/my/quizzes/{0.id}", "/my/courses/{0.course_id}"], ids=["quiz", "course"])
def test_another_page_sends_the_submit_of_a_closed_one_and_keeps_later_typing(room, ada, page, connect, path):
    quiz = room.quiz()
    submit_cut_off(page, connect, quiz, RIGHT)
    box(page, "A").fill("601")
    overview = page.context.new_page()
    page.close()
    overview.goto(path.format(quiz))
    expect_status(overview, "Question 1 of Homework is not submitted yet.")
    connect(True, overview)
    expect_status(overview, "Question 1 of Homework has now been submitted.")
    overview.wait_for_function("() => !Object.keys(localStorage).some((key) => key.startsWith('loadpath'))")
    assert submitted(room, ada, quiz) == [("screen", RIGHT)]
    assert room.open(ada, quiz).typed == {**RIGHT, "A": "601"}


def test_a_tab_that_is_still_cut_off_learns_that_another_sent_its_submit(room, ada, page):
    quiz = room.quiz()
    page.add_init_script(
        "{ const real = fetch;"
        "fetch = (url, how) => how?.method ? Promise.reject(new TypeError()) : real(url, how); }"
    )
    fill(open_question(page, quiz), RIGHT)
    press(page, "Submit")
    expect_status(page, "Not submitted yet.")
    page.context.new_page().goto(f"/my/quizzes/{quiz.id}")
    expect_points(page, 10)
    expect(page.locator("#status")).to_have_text("Submitted.")
    assert submitted(room, ada, quiz) == [("screen", RIGHT)]


def test_a_waiting_submit_does_not_undo_what_the_page_shows_from_another_device(
    site, room, ada, page, connect, clock
):
    quiz = room.quiz()
    open_question(page, quiz)
    fill(page, WRONG)
    expect_status(page, "Draft saved")
    connect(False)
    press(page, "Submit")
    clock.advance(minutes=10)
    submissions.save_draft(site, ada.user, room.open(ada, quiz).attempt_id, {"A": "600"})
    page.reload()
    connect(True)
    expect_status(page, "Draft saved, but not submitted. The marks are for what you submitted before.")
    assert submitted(room, ada, quiz) == [("screen", WRONG)]
    assert room.open(ada, quiz).typed == {**WRONG, "A": "600"}


def test_a_submit_whose_reply_is_lost_uses_one_try(room, ada, page):
    quiz = room.quiz()
    open_question(page, quiz)
    page.route(SUBMITS, lambda route: route.fetch() and route.fulfill(status=503, body="Away"), times=1)
    fill(page, WRONG)
    press(page, "Submit")
    expect(page.locator("#part-A")).to_contain_text("2 tries left")
    assert submitted(room, ada, quiz) == [("screen", WRONG)]


def test_a_submit_that_hangs_is_said_to_wait_and_is_sent_again(room, ada, page):
    quiz, held = room.quiz(), []
    page.clock.install()
    open_question(page, quiz)
    page.route(SUBMITS, lambda route: held.append(route), times=1)
    fill(page, RIGHT)
    press(page, "Submit")
    expect_status(page, "Marking…")
    page.clock.run_for(4000)
    expect_status(page, "Not submitted yet. The server has not answered.")
    page.clock.run_for(30_000)
    expect_points(page, 10)
    assert held and submitted(room, ada, quiz) == [("screen", RIGHT)]


def test_a_sign_in_that_ends_while_submit_waits(room, ada, page, connect, clock):
    quiz = room.quiz(schedule=Schedule())
    submit_cut_off(page, connect, quiz, RIGHT)
    box(page, "A").fill("601")
    clock.advance(days=15)
    connect(True)
    expect_status(page, "Not submitted yet. You are signed out.")
    page.get_by_role("link", name="Sign in again").click()
    sign_in(page, "ada")
    expect_points(page, 10)
    expect(box(page, "A")).to_have_value("601")
    assert submitted(room, ada, quiz) == [("screen", RIGHT)]


@pytest.mark.parametrize("reloads", [False, True])
def test_a_deadline_that_passes_while_submit_waits(room, ada, page, connect, clock, reloads):
    quiz = room.quiz()
    submit_cut_off(page, connect, quiz, RIGHT)
    clock.set(DUE)
    clock.advance(minutes=5)
    if reloads:
        page.reload()
        expect_status(page, "Not submitted yet.")
    connect(True)
    expect(page.get_by_text("what you sent does not count. It is kept, and staff can see it")).to_be_visible()
    expect(box(page, "A")).to_have_value("600")
    assert submitted(room, ada, quiz) == [("late", RIGHT)]


def test_another_page_says_that_a_submit_came_late(room, ada, page, connect, clock):
    quiz = room.quiz()
    submit_cut_off(page, connect, quiz, RIGHT)
    clock.advance(days=8)
    page.goto(f"/my/quizzes/{quiz.id}")
    connect(True)
    expect_status(page, "Your Submit for Question 1 of Homework arrived after it closed")
    assert submitted(room, ada, quiz) == [("late", RIGHT)]


def test_a_refused_submit_is_said_to_be_and_is_not_sent_again(room, ada, page):
    quiz = room.quiz()
    open_question(page, quiz)
    page.route(SUBMITS, lambda route: route.fulfill(status=400, json={"error": "That cannot be."}), times=1)
    fill(page, RIGHT)
    press(page, "Submit")
    expect_status(page, "Not submitted. That cannot be.")
    page.reload()
    expect_status(page, "not submitted")
    assert submitted(room, ada, quiz) == [] and room.open(ada, quiz).typed == RIGHT


def test_without_the_browsers_storage_submit_waits_in_the_page(room, ada, page):
    quiz = room.quiz()
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('Full'); }")
    open_question(page, quiz).context.set_offline(True)
    fill(page, RIGHT)
    press(page, "Submit")
    expect_status(page, "Keep this page open")
    page.context.set_offline(False)
    expect_points(page, 10)


@pytest.fixture
def exam(room, ada):
    quiz = room.quiz("exam")
    room.open(ada, quiz)
    return quiz


def hand_in(page):
    page.get_by_label("I have finished").check()
    press(page, "Hand in")
    expect_status(page, "Not handed in yet.")


def is_handed_in(room, student, quiz):
    return student_views.my_quiz(room.site, student.user, quiz.id).handed_in_at is not None


def test_hand_in_waits_for_the_server(site, room, ada, exam, page):
    page.goto(f"/my/quizzes/{exam.id}")
    with database_down(site):
        hand_in(page)
        check_page(page)
    expect(page.get_by_text("You handed this exam in")).to_be_visible()


def test_hand_in_outlives_the_page_and_follows_the_typing(room, ada, exam, page, connect):
    open_question(page, exam)
    connect(False)
    fill(page, RIGHT)
    page.goto(f"/my/quizzes/{exam.id}")
    hand_in(page)
    page.route("**/draft", lambda route: route.fulfill(status=503, body="Away"), times=1)
    expect_status(open_question(page, exam), "Not handed in yet.")
    connect(True)
    expect(page.get_by_text("You handed this exam in")).to_be_visible()
    assert room.grade(ada, exam) == 10


def test_changing_an_answer_calls_off_a_waiting_hand_in(room, ada, exam, page, connect):
    page.goto(f"/my/quizzes/{exam.id}")
    connect(False)
    hand_in(page)
    fill(open_question(page, exam), RIGHT)
    expect_status(page, "Hand in was called off")
    connect(True)
    expect_status(page, "All answers saved.")
    page.goto(f"/my/quizzes/{exam.id}", wait_until="networkidle")
    assert not is_handed_in(room, ada, exam)


def test_a_hand_in_left_waiting_does_not_end_an_exam_that_was_extended(
    site, room, ada, exam, page, connect, clock
):
    page.goto(f"/my/quizzes/{exam.id}")
    connect(False)
    hand_in(page)
    clock.advance(minutes=65)
    extensions.extend(site, room.instructor, exam.id, ada.member.id, minutes=30)
    page.reload()
    connect(True)
    expect_status(page, "Hand in was called off")
    assert not is_handed_in(room, ada, exam)


def test_hand_in_after_the_sign_in_ends(room, ada, exam, page):
    page.goto(f"/my/quizzes/{exam.id}")
    page.context.clear_cookies()
    hand_in(page)
    page.get_by_role("link", name="Sign in again").click()
    sign_in(page, "ada")
    expect(page.get_by_text("You handed this exam in")).to_be_visible()
