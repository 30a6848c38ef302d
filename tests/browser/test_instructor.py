"""An instructor's journeys. The finer cases are in tests/grader/web/staff/."""

from pathlib import Path

from playwright.sync_api import expect

from grader.courses import quizzes
from grader.courses.roster import links
from tests.browser.checks import check_page
from tests.grader.classroom import CARRIED

ROSTERS = Path(__file__).parents[1] / "cases" / "rosters"


def follow(page, name, *, check=True):
    _go(page, page.get_by_role("link", name=name, exact=True).first, check)


def press(page, name, *, check=False):
    _go(page, page.get_by_role("button", name=name, exact=True).first, check)


def _go(page, control, check):
    with page.expect_navigation():
        control.click()
    if check:
        check_page(page)


def shows(page, text):
    expect(page.locator("main")).to_contain_text(text)


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return Path(download.value.path())


def test_a_course_and_its_people(room, site, visit, tmp_path):
    page = visit("instructor", phone=True)
    page.goto("/")
    follow(page, "New course")
    page.get_by_label("Title").fill("Statics")
    press(page, "Create the course", check=True)
    follow(page, "Import a class list")
    chooser = page.get_by_label("Class list")
    (large := tmp_path / "large.csv").write_bytes(b"x" * 11_000_000)
    chooser.set_input_files(large)
    expect(chooser).to_have_js_property("validationMessage", "That file is too large: the limit is 10 MB.")
    chooser.set_input_files(ROSTERS / "canvas.csv")
    press(page, "Preview")
    press(page, "Choose the columns", check=True)
    press(page, "Preview", check=True)
    press(page, "Save this class list", check=True)
    shows(page, "3 students added")

    follow(page, "Activation links")
    with page.expect_navigation():
        page.get_by_role("button", name="Make slips to print").dblclick()
    check_page(page)
    assert links.read_link(site, page.locator(".slip .code").first.inner_text()).course_title == "Statics"
    follow(page, "People", check=False)
    page.get_by_label("Name, id or email").fill("muller")
    press(page, "Search")
    _go(page, page.locator("tbody a"), check=True)
    page.get_by_label("Extra time").fill("50")
    press(page, "Save the extra time")
    press(page, "Make an activation link", check=True)
    follow(page, "Settings")
    press(page, "Make a join code")
    follow(page, "History")
    shows(page, "Time × 1.5")


def test_building_a_quiz(room, site, visit):
    page = visit("instructor")
    page.goto(f"/courses/{room.course_id}")
    follow(page, "New quiz", check=False)
    page.get_by_label("Title").fill("Week 1")
    press(page, "Create, and pick problems")
    page.get_by_label("Topic").select_option("square")
    press(page, "Search")
    for name in ("Square 1", "Square 2", "Square 3"):
        page.get_by_role("checkbox", name=name).check()
    page.get_by_role("button", name="Preview Square 2").click()
    shows(page, "A square has sides of")
    check_page(page)
    press(page, "Add as questions", check=True)

    page.get_by_label("Points for question 1").fill("4")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.get_by_role("button", name="Move question 1 down").focus()
    for place in (2, 3):
        with page.expect_navigation():
            page.keyboard.press("Enter")
        expect(page.get_by_role("button", name=f"Move question {place} down")).to_be_focused()

    follow(page, "Settings")
    page.get_by_role("radio", name="Exam Timed").check()
    expect(page.get_by_label("Tries at each part", exact=True)).to_be_hidden()
    page.get_by_label("Minutes allowed").fill("45")
    press(page, "Save the settings")
    press(page, "Publish")
    [listing] = quizzes.list_quizzes(site, room.instructor, room.course_id)
    made = listing.quiz.edited
    assert (listing.quiz.state, made.kind, made.minutes) == ("published", "exam", 45)
    assert [(*one.pool, one.points) for one in made.questions] == [
        ("square.2", 10),
        ("square.3", 10),
        ("square.1", 4),
    ]


def test_generating_exporting_and_trying_without_javascript(room, visit):
    page = visit("instructor", javascript=False)
    page.goto(f"/courses/{room.course_id}/quizzes/generate")
    page.get_by_label("Title").fill("Bars")
    page.get_by_label("Trial").check()
    page.get_by_label("Number of questions").fill("2")
    page.get_by_label("Difficulty").select_option(label="Easy")
    press(page, "Generate")
    moved = page.locator(".questions .source a").first.inner_text()  # the two easy ones come in either order
    press(page, "Move question 1 down")
    follow(page, "Settings", check=False)
    file = downloaded(page, page.get_by_role("link", name="Export the quiz file"))
    press(page, "Copy")
    shows(page, "This is the copy")
    page.goto(f"/courses/{room.course_id}/quizzes/import")
    page.get_by_label("Quiz file").set_input_files(file)
    press(page, "Import")
    expect(page.locator(".questions > li").last).to_contain_text(moved)
    follow(page, "A bar", check=False)
    follow(page, "Next variant", check=False)
    page.get_by_label("Area").fill("6 cm2")
    press(page, "Try these answers")
    shows(page, "Score: 50")


def test_the_other_forms_on_a_phone(room, visit):
    page, quiz = visit("instructor", phone=True), room.quiz(questions=("trial.every-kind", "trial.bar"))
    for path in (
        "people/new",
        "quizzes/generate",
        "quizzes/ready",
        "bank/trial.every-kind",
        "bank?topic=trial",
    ):
        page.goto(f"/courses/{room.course_id}/{path}")
        check_page(page)
    for path in ("", "/settings"):
        page.goto(f"/quizzes/{quiz.id}{path}")
        check_page(page)


def test_marking_regrading_and_grades(room, clock, visit):
    quiz, ada, bo = room.quiz(), room.add("Ada"), room.add("Bo")
    room.submit(ada, quiz, {"A": "600", "F": "thirty or so"})
    room.submit(bo, quiz, CARRIED)
    clock.advance(days=8)
    page = visit("instructor", phone=True)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/courses/{room.course_id}")
    follow(page, "Homework")
    follow(page, "Go through them")
    press(page, "Give full credit")
    shows(page, "Nothing to go through")

    follow(page, "Results", check=False)
    follow(page, "Bo", check=False)
    page.get_by_text("Change the mark for (a)").click()
    page.get_by_label("Credit").first.fill("40")
    page.get_by_label("Reason").first.fill("Good sketch")
    page.get_by_text("Give an extension").click()
    check_page(page)
    press(page, "Set the mark")
    page.get_by_text("Give an extension").click()
    page.get_by_label("Extra days").fill("7")
    press(page, "Save the extension")
    shows(page, "Answers count until Mon 15 Mar, 10:00 EDT")

    follow(page, "Settings", check=False)
    page.get_by_label("Carry-forward credit").fill("50")
    press(page, "Save the settings")
    follow(page, "Preview the regrade")
    press(page, "Apply the regrade")
    press(page, "Release results")
    assert room.reread(quiz).state == "released"
    follow(page, "Statistics")
    follow(page, "Structures", check=False)
    follow(page, "Gradebook")
    follow(page, "Export")
    file = downloaded(page, page.get_by_role("link", name="Download the CSV file"))
    assert file.read_text(encoding="utf-8").splitlines()[1:] == ["Ada,Ada,,,10", "Bo,Bo,,,4.5"]
