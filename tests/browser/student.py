"""Short ways through a student's pages."""

from playwright.sync_api import expect

from tests.grader.classroom import PASSWORD


def open_question(page, quiz, index=0):
    page.goto(f"/my/questions/{quiz.question_ids[index]}")
    return page


def box(page, name):
    return page.locator(f'[name="answer.{name}"]')


def fill(page, answers):
    for name, text in answers.items():
        box(page, name).fill(text)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def expect_status(page, words):
    expect(page.locator("#status")).to_contain_text(words)


def sign_in(page, login):
    page.get_by_label("Sign-in name").fill(login)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")


def with_switch(page):
    """Gives `connect(bool)`, which cuts off the scripts of this browser's pages, though pages still load."""
    # A route would not catch the request that a closing page sends.
    page.context.add_init_script(
        "{ const real = fetch;"
        "fetch = (...all) => localStorage.cut ? Promise.reject(new TypeError()) : real(...all); }"
    )

    def connect(is_connected, on=page):
        on.evaluate("cut => { localStorage.cut = cut; }", "" if is_connected else "yes")
        on.evaluate("dispatchEvent(new Event(localStorage.cut ? 'offline' : 'online'))")

    return connect
