from playwright.sync_api import expect

from grader.courses.paper import paper_entry, papers
from grader.quiz import Question
from tests.browser.checks import check_page
from tests.browser.student import box, expect_status, fill, open_question, press, with_switch

CHAIN = Question(("trial.chain",), form="exam")


def test_working_is_echoed_kept_offline_and_marked(room, visit):
    ada, quiz = room.add("Ada"), room.quiz("homework", [CHAIN])
    page = visit("ada", phone=True)
    connect = with_switch(page)
    open_question(page, quiz)
    fill(page, {"working": "\nby statics"})
    expect(page.locator("#part-working .echo")).to_contain_text("line 2")
    expect_status(page, "Draft saved")
    connect(False)
    working = "\nA = 600 mm^2\nF = 40 kN"
    fill(page, {"working": working, "M": "320000"})
    expect_status(page, "Not saved yet")
    page.reload()
    expect(box(page, "working")).to_have_value(working)
    connect(True)
    press(page, "Submit")
    expect(page.locator(".earned li").first).to_contain_text("Line 2: A = 600 mm^2")
    check_page(page)
    assert room.grade(ada, quiz) == 7.5

    plain = open_question(visit("ada", javascript=False), quiz)
    expect(box(plain, "working")).to_have_value(working)
    fill(plain, {"M": "240000"})
    press(plain, "Submit")
    expect(plain.locator("#outcome")).to_contain_text("10 / 10")
    assert room.work(ada, quiz).result.part("working").tries_used == 1


def test_a_marker_ticks_steps_from_the_keyboard(room, visit):
    room.add("Ada")
    [paper] = papers.student_papers(room.site, room.instructor, room.quiz("exam", [CHAIN]).id)
    page = visit("instructor")
    page.goto(f"/p/{paper.code}")
    check_page(page)
    page.locator("[name='q0.answer.M']").focus()
    page.keyboard.type("320000\n \n\n\nF = 40 kN\n")
    expect(page.locator("[data-kind=working] .echo")).to_have_text("Read as 1 value")
    page.keyboard.type("\n\n")
    expect(page.get_by_text("Saved for")).to_be_visible()
    assert paper_entry.paper_entry(room.site, room.instructor, paper.code).points == 7.5
