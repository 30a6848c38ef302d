from playwright.sync_api import expect

from tests.browser.checks import check_page
from tests.grader.classroom import PASSWORD


def test_sign_in(room, visit):
    room.add("Ada")
    page = visit(phone=True)
    page.goto("/account")
    check_page(page)
    page.get_by_label("Sign-in name").fill("ada")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Your account")).to_be_visible()
    check_page(page)
