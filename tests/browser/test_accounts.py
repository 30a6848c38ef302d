from playwright.sync_api import expect

from grader.courses.roster import administration, people
from tests.browser.checks import check_page
from tests.grader.classroom import PASSWORD


def choose_password(page):
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.keyboard.press("Enter")


def test_the_first_instructor_sets_up(site, visit):
    page = visit()
    page.goto(f"/setup?token={administration.setup_token(site)}")
    check_page(page)
    for label, text in {"Your name": "Ines", "Sign-in name": "ines", "Course title": "Statics"}.items():
        page.get_by_label(label).fill(text)
    choose_password(page)
    expect(page.get_by_role("link", name="Statics")).to_be_visible()


def test_a_student_activates_from_a_slip_then_signs_out_and_in(site, room, visit):
    member = people.add_member(site, room.instructor, room.course_id, "student", "Bo", student_id="s7")
    page = visit(phone=True)
    page.goto("/")
    check_page(page)
    page.get_by_role("link", name="Enter your code").click()
    page.get_by_label("Code").fill(room.link(member).token)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Welcome, Bo")).to_be_visible()
    check_page(page)
    choose_password(page)
    expect(page.get_by_role("heading", name="Structures")).to_be_visible()

    page.get_by_role("button", name="Sign out").click()
    page.get_by_label("Sign-in name").fill("s7")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Bo", exact=True).click()
    expect(page.get_by_role("heading", name="Your account")).to_be_visible()
    check_page(page)
