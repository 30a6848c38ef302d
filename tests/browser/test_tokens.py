from playwright.sync_api import expect

from tests.browser.checks import check_page


def test_a_token_is_made_and_revoked_on_a_phone(room, visit):
    page = visit("instructor", phone=True)
    page.goto("/account")
    page.get_by_role("link", name="API tokens").click()
    page.get_by_label("Label").fill("Nightly copy of the gradebook")
    page.keyboard.press("Enter")
    headers = {"Authorization": f"Bearer {page.get_by_label('Token', exact=True).input_value()}"}
    check_page(page)
    assert page.request.get("/api/v1/courses", headers=headers).status == 200

    page.get_by_role("link", name="Back to your tokens").click()
    expect(page.get_by_text("Nightly copy")).to_be_visible()
    check_page(page)
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Revoke").click()
    expect(page.get_by_text("You have none.")).to_be_visible()
    assert page.request.get("/api/v1/courses", headers=headers).status == 401
