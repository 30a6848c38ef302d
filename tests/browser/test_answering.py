"""Homework and practice."""

import pytest
from playwright.sync_api import expect

from problem_bank.authoring.answer_text import diagram_boxes
from tests.browser.checks import check_page
from tests.browser.student import box, fill, open_question, press
from tests.grader.classroom import CARRIED, RIGHT, WRONG


@pytest.fixture
def ada(room):
    return room.add("Ada")


def test_from_what_is_due_to_marks_and_progress(room, ada, visit):
    quiz, page = room.quiz(), visit("ada", phone=True)
    page.goto(f"/my/courses/{room.course_id}")
    check_page(page)
    page.get_by_role("link", name="Homework").click()
    check_page(page)
    page.get_by_role("link", name="Question 1").click()

    box(page, "A").fill("5 kN")
    expect(page.locator("#part-A .echo")).to_contain_text("kN is a force")
    box(page, "A").fill("0.5 cm2")
    expect(page.locator("#part-A .echo")).to_contain_text("50")
    fill(page, CARRIED)
    page.get_by_role("button", name="Submit").dblclick()
    expect(page.locator("#part-A")).to_contain_text("Multiply the sides.")
    expect(page.locator("#part-F")).to_contain_text("Carried")
    page.reload()
    expect(page.locator("#part-A")).to_contain_text("2 tries left")

    fill(page, RIGHT)
    page.keyboard.press("Enter")
    expect(page.locator("#outcome")).to_contain_text("10 / 10")
    assert room.grade(ada, quiz) == 10
    for address in (f"/my/courses/{room.course_id}/progress", "/how-answers-are-judged"):
        page.goto(address)
        check_page(page)


def type_every_kind(page, keys):
    """From the first box to the Submit button, with no pointer."""
    keyboard = page.keyboard

    def enter(text):
        keyboard.insert_text(text)
        keyboard.press("Tab")

    def pick(index):
        for key in ["ArrowRight"] * index or ["Space"]:
            keyboard.press(key)
        keyboard.press("Tab")

    def options(name):
        return [one.get_attribute("value") for one in page.locator(f'label [name="choice.{name}"]').all()]

    box(page, "R_A").focus()
    enter(keys["R_A"])
    for start, curve, end in diagram_boxes(keys["V"]) + diagram_boxes(keys["M"]):
        enter(start)
        pick(["straight", "cup", "cap"].index(curve))
        enter(end)
    enter(keys["M_x"])
    pick(options("larger").index(keys["larger"]))
    enter(keys["S"])
    keyboard.type(keys["section"])
    keyboard.press("Tab")
    for option in options("loaded"):
        if option in keys["loaded"].split("; "):
            keyboard.press("Space")
        keyboard.press("Tab")


@pytest.mark.parametrize("javascript", [True, False])
def test_every_kind_of_part_by_keyboard_on_a_phone(room, ada, visit, javascript):
    quiz = room.quiz(questions=["trial.every-kind"])
    page = open_question(visit("ada", phone=True, javascript=javascript), quiz)
    type_every_kind(page, room.keys(ada, quiz))
    if javascript:
        expect(page.locator("#part-M_x .echo math")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("#outcome")).to_contain_text("10 / 10")
    if javascript:
        check_page(page)


def test_a_diagram_is_drawn_live_and_lined_up_with_its_beam(room, ada, visit):
    quiz = room.quiz(questions=["trial.every-kind"])
    page = open_question(visit("ada", phone=True), quiz)

    def middles(part, selector):
        """Found and measured in one step, since each echo draws the plot anew."""
        measure = (
            "(part, s) => [...part.querySelectorAll(s)].map(one => one.getBoundingClientRect().toJSON())"
        )
        return [
            (at["x"] + at["width"] / 2, at["y"] + at["height"] / 2) for at in part.evaluate(measure, selector)
        ]

    for name, text, is_below in (("V", "20", False), ("M", "20000 N m", True)):
        part = page.locator(f"#part-{name}")
        part.get_by_label("just right of A").fill("0")
        part.get_by_label("just left of B").fill(text)
        expect(part.locator(".plot .value")).to_have_text(["20"])
        (a, axis), (b, peak) = middles(part, ".plot circle")
        letters = sorted(x for x, _ in middles(part, "svg:not(.plot) text"))
        assert [a, b] == pytest.approx(letters[:2], abs=1.5)
        assert (peak > axis) == is_below


def test_practice_with_the_solution_and_another_variant(room, ada, visit):
    page = open_question(visit("ada", phone=True), room.quiz("practice", ["buckling.euler-strut"]))
    first = page.locator(".problem > p").first.inner_text()
    press(page, "Show the solution")
    expect(page.get_by_role("heading", name="Worked solution")).to_be_in_viewport()
    check_page(page)
    press(page, "Try another variant")
    expect(page.get_by_role("button", name="Submit")).to_be_visible()
    assert page.locator(".problem > p").first.inner_text() != first


def test_typing_while_a_submission_is_on_its_way_is_kept(room, ada, visit):
    quiz, held = room.quiz(), []
    page = open_question(visit("ada"), quiz)
    page.route("**/questions/*/attempts/*", lambda route: held.append(route))
    fill(page, WRONG)
    press(page, "Submit")
    with page.expect_response(
        lambda reply: "answer.A=601" in (reply.request.post_data or "") and "draft" in reply.url
    ):
        box(page, "A").fill("601")
    held[0].continue_()
    expect(page.locator("#part-A .mark")).to_contain_text("77.7")
    expect(page.locator("#status")).to_contain_text("Draft saved")
    assert room.open(ada, quiz).typed == {**WRONG, "A": "601"}
