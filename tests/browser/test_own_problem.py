import io
import math
import re
from pathlib import Path

import pypdf
from playwright.sync_api import expect

from grader.courses import quizzes
from grader.courses.demo import sample_course
from tests.browser.checks import check_page
from tests.browser.student import fill, press
from tests.browser.test_papers import download, working

PICTURE = Path(sample_course.__file__).with_name("bracket.png")
DESCRIPTION = "A tie holds up the end of a strut."


def type_row(page, name, **boxes):
    row = page.get_by_role("group", name=name, exact=True)
    for label, text in boxes.items():
        row.get_by_label(label).first.fill(text)
    return row


def test_a_typed_question_is_sat_with_carried_credit_and_printed_with_its_key(room, site, visit):
    ada = room.add("Ada")
    page = visit("instructor")
    page.goto(f"/courses/{room.course_id}/problems")
    check_page(page)
    page.get_by_role("link", name="Write a problem").click()
    expect(page.locator("#variant")).to_contain_text("A steel rod")
    page.get_by_role("link", name="start with an empty form").click()

    page.get_by_label("Title").fill("Tie of a bracket")
    page.get_by_label("Statement").fill("The tie carries {T}, and is {d} in diameter. Take {E:eq}.")
    page.get_by_label("Picture (optional)").set_input_files(PICTURE)
    page.get_by_label("What the picture shows").fill(DESCRIPTION)
    type_row(page, "Given 1", Name="T", Values="20 to 80", Unit="kN")
    type_row(page, "Given 2", Name="d", Values="20, 25, 32", Unit="mm")
    page.get_by_role("button", name="Add a given").click()
    expect(page.locator("[name='givens.2.name']")).to_be_focused()
    type_row(page, "Given 3", Name="E", Values="200", Unit="GPa")
    type_row(page, "Step 1", Name="sigma", Formula="T / d", Unit="MPa", Ask="Stress in the tie")
    expect(page.locator("[data-faults='steps.0.formula']")).to_contain_text("a force per length")
    check_page(page)
    page.get_by_role("button", name="Add a step").click()
    type_row(page, "Step 2", Name="A", Formula="pi * d^2 / 4", Unit="mm^2", Ask="Area of the tie")
    page.get_by_role("button", name="Move step 2 up").click()
    expect(page.locator("[name='steps.0.name']")).to_have_value("A")
    type_row(page, "Step 2", Formula="T / A")
    expect(page.locator("#variant img")).to_have_attribute("alt", DESCRIPTION)
    expect(page.locator("#findings")).to_contain_text("givens of their own")
    page.get_by_role("button", name="Exam", exact=True).click()
    expect(page.locator("#variant .part")).to_have_count(2)
    expect(page.locator("#part-working")).to_be_visible()
    page.locator("[name='answer.sigma']").fill(page.locator("#variant .key .reading").inner_text())
    page.keyboard.press("Enter")
    expect(page.locator("#variant")).to_contain_text("Score: 100")
    check_page(page)
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("It passes the checks")).to_be_visible()

    plain = visit("instructor", phone=True, javascript=False)
    plain.goto(page.url)
    type_row(plain, "Step 1").get_by_role("button", name="Add a likely slip").click()
    type_row(plain, "Slip 1", formula="pi * d^2", Hint="Use the radius.")
    plain.get_by_role("button", name="Save", exact=True).click()
    expect(plain.get_by_text("It passes the checks")).to_be_visible()

    page.get_by_role("link", name="Add to a quiz").click()
    page.get_by_role("button", name="Add", exact=True).click()
    page.get_by_role("radio", name="Exam Timed").check()
    page.locator("[name=minutes]").fill("30")
    page.get_by_role("button", name="Save the settings").click()
    expect(page.locator(".notice.ok")).to_contain_text("saved")
    [exam] = (listing.quiz for listing in quizzes.list_quizzes(site, room.instructor, room.course_id))
    quizzes.publish(site, room.instructor, exam.id)

    student = visit("ada", phone=True)
    student.goto(f"/my/quizzes/{exam.id}")
    press(student, "Start the exam")
    expect(student.get_by_role("img", name=DESCRIPTION)).to_have_js_property("naturalWidth", 500)
    check_page(student)
    force, diameter = map(float, re.findall(r"(\d+)\s(?:kN|mm)", student.locator(".problem").inner_text()))
    area = math.pi * diameter**2  # with the diameter for the radius
    fill(student, {"working": f"A = {area:.0f} mm^2", "sigma": f"{1000 * force / area:.3g}"})
    press(student, "Save and review")
    student.get_by_label("I have finished").check()
    press(student, "Hand in")
    expect(student.get_by_text("You handed this exam in")).to_be_visible()
    assert room.work(ada, exam).result.part("sigma").mark.verdict == "carried"
    assert room.grade(ada, exam) == 5

    page.goto(f"/quizzes/{exam.id}/print")
    page.get_by_role("button", name="Make the PDFs").click()
    with working(site):
        expect(page.get_by_text("Ready", exact=True)).to_be_visible(timeout=60_000)
    papers, keys = (pypdf.PdfReader(io.BytesIO(download(page, name))).pages for name in ("Papers", "Keys"))
    assert [image.image.size for sheet in papers for image in sheet.images] == [(500, 367)]
    paper, key = (" ".join(sheet.extract_text() for sheet in sheets) for sheets in (papers, keys))
    assert "Stress in the tie" in paper and "Area of the tie" not in paper
    force, diameter = map(float, re.findall(r"(\d+)\s(?:kN|mm)", paper))
    assert "Area of the tie" in key and f"{4000 * force / (math.pi * diameter**2):.3g}" in key
