import io
import threading
from contextlib import contextmanager

import openpyxl
from playwright.sync_api import expect

from grader.courses.paper import papers
from grader.jobs.worker import work
from tests.browser.checks import check_page
from tests.grader.jobs.running import scanned


@contextmanager
def working(site):
    stopping = threading.Event()
    thread = threading.Thread(target=work, args=(site, stopping))
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name, exact=True).click()
    return started.value.path().read_bytes()


def test_an_exam_is_printed_then_marked_by_hand_and_from_a_sheet(room, site, visit):
    ada, bob, exam = room.add("Ada"), room.add("Bob"), room.quiz("exam", ["trial.bar", "trial.every-kind"])
    page = visit("instructor")
    page.goto(f"/quizzes/{exam.id}/papers")
    page.get_by_role("link", name="Print", exact=True).click()
    page.get_by_label("Lettered versions").check()
    page.get_by_label("Number of versions").fill("2")
    check_page(page)
    page.get_by_role("button", name="Make the PDFs").click()
    expect(page.get_by_text("Waiting for its turn")).to_be_visible()
    check_page(page)
    plain = visit("instructor", phone=True, javascript=False)
    plain.goto(page.url)
    with working(site):
        for watcher in page, plain:
            expect(watcher.get_by_text("Ready", exact=True)).to_be_visible(timeout=60_000)
    check_page(page)

    page.goto(scanned(download(page, "Papers")))
    expect(page.get_by_label("Sat by")).to_be_focused()
    for text in "ada", "50.0", "2,50 kN":
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    expect(page.locator(".echo").nth(1)).to_have_text("Read as 2.50 kN")
    variant = papers.find_paper(site, room.instructor, page.url.rpartition("/")[2]).variants[1]
    for name in "R_A", "M_x", "S":
        page.locator(f"[name='q1.answer.{name}']").fill(variant.part(name).answer)
    for name in "VM":
        for index, segment in enumerate(variant.part(name).segments):
            box = f"[name='q1.diagram.{name}.{index}"
            page.locator(f"{box}.start']").fill(f"{segment.start:.4g}")
            page.locator(f"{box}.curve'][value={segment.curve}]").check()
            page.locator(f"{box}.end']").fill(f"{segment.end:.4g}")
    for name in "larger", "loaded":
        for option in variant.part(name).right:
            page.locator(f"[name='q1.choice.{name}'][value='{option}']").check()
    page.locator("[name='q1.answer.section']").select_option(variant.part("section").answer)
    check_page(page)
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("status")).to_contain_text("15 of 20")
    expect(page.get_by_label("Next paper’s code")).to_be_focused()
    check_page(page)

    page.get_by_role("link", name="From a spreadsheet").click()
    check_page(page)
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Blank XLSX")))
    sheet = book.active
    sheet["A2"], sheet["D2"] = "B", "8-Mar"
    sheet["A3"], sheet["D3"], sheet["E3"] = "B", "600", "smudged"
    book.save(data := io.BytesIO())
    file = {"name": "sheet.xlsx", "mimeType": "application/octet-stream", "buffer": data.getvalue()}
    page.get_by_label("Answer sheet").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("list", name="Rows left out")).to_contain_text("Row 2")
    expect(page.get_by_role("list", name="Rows marked")).to_contain_text("Q1b, “smudged”")
    page.set_viewport_size({"width": 375, "height": 740})
    check_page(page)
    page.get_by_role("button", name="Save 1 paper").click()
    expect(page.get_by_text("1 paper saved")).to_be_visible()
    check_page(page)
    assert (room.grade(ada, exam), room.grade(bob, exam)) == (15, 5)
