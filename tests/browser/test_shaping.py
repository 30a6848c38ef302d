"""An instructor shapes a question. The finer cases are in tests/grader/web/staff/test_shaping.py."""

from playwright.sync_api import expect

from tests.browser.checks import check_page
from tests.browser.test_instructor import follow, press, shows


def test_the_preview_follows_the_form_and_a_student_gets_what_it_showed(room, visit):
    ada = room.add("Ada")
    quiz = room.quiz(questions=["truss.method-of-sections"], half_points=True)
    page = visit("instructor")
    page.goto(f"/quizzes/{quiz.id}")
    follow(page, "Shape question 1")
    preview = page.locator("#preview")
    page.get_by_label("Form", exact=True).select_option("exam")
    expect(preview).to_contain_text("Working")
    expect(page.locator("[name=part][value=reaction]")).not_to_be_checked()
    page.get_by_label("Title").fill("Footbridge")
    page.locator("[name=part][value=bottom_chord]").uncheck()
    page.get_by_label("Weight of diagonal").fill("2")
    page.get_by_text("Narrow the draws").click()
    page.get_by_label("a, in m", exact=True).fill("30")
    expect(preview).to_contain_text("It can be 2.5 to 6 m")
    page.get_by_label("a, in m", exact=True).fill("3 to 4")
    expect(preview.locator(".aside")).to_have_text(["2.5 points", "5 points", "2.5 points"])
    first = preview.inner_text()
    page.get_by_role("button", name="Another variant").click()
    expect(preview).not_to_have_text(first, use_inner_text=True)
    check_page(page)
    press(page, "Save", check=True)
    shows(page, "asks for top_chord, diagonal")
    problem = room.open(ada, room.reread(quiz)).problem
    assert (problem.title, [part.share for part in problem.parts]) == ("Footbridge", [0.25, 0.5, 0.25])


def test_it_works_on_a_phone_without_javascript(room, visit):
    quiz = room.quiz(questions=["trial.chain"])
    page = visit("instructor", phone=True, javascript=False)
    page.goto(f"/questions/{quiz.question_ids[0]}/shape")
    page.get_by_label("Introduction").fill("Mind the **pin**.")
    press(page, "Preview")
    expect(page.locator("#preview")).to_contain_text("Mind the pin.")
    press(page, "Another variant")
    press(page, "Save")
    assert room.reread(quiz).edited.questions[0].intro == "Mind the **pin**."
