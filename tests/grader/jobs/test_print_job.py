import io
import threading
import zipfile
from dataclasses import replace

import pytest
from sqlalchemy import func, select

from grader import printing
from grader.courses import NotFound, Refused, quizzes
from grader.courses.paper import papers, print_jobs, print_runs
from grader.courses.paper.print_runs import Superseded
from grader.courses.roster import people
from grader.jobs.print_job import run_job
from grader.store.tables import exported_pieces
from tests.grader.classroom import together
from tests.grader.jobs.running import LINK, downloaded, ordered, run_all, scanned
from tests.grader.printing.reading import page_texts


@pytest.fixture
def exam(room):
    return room.quiz("exam", ["square.1"])


def job(room, job_id):
    return print_jobs.get_print(room.site, room.instructor, job_id)


def pieces_stored(site):
    with site.database.reading() as connection:
        return connection.scalar(select(func.count()).select_from(exported_pieces))


def test_each_paper_has_its_students_numbers_and_link_from_any_node(room, other_node, exam, monkeypatch):
    monkeypatch.setattr(print_runs, "PIECE_BYTES", 5000)
    students = room.add("Ada"), room.add("Bob")
    job_id = ordered(room, exam)
    assert (job(room, job_id).state, job(room, job_id).files) == ("queued", {})
    run_all(room.site)
    pdf = downloaded(room, job_id, "papers.pdf", other_node)
    assert len(pdf) > 10_000 and job(room, job_id).pages == 2
    for page, (student, text) in enumerate(zip(students, page_texts(pdf), strict=True)):
        room.open(student, exam)
        side = room.work(student, exam).variant.givens["a"].value
        assert student.member.name in text and f"sidesof{side:g}mm" in text
        link = scanned(pdf, page)
        assert link.startswith(LINK)
        assert (
            papers.find_paper(room.site, room.instructor, link.removeprefix(LINK)).student.id
            == student.member.id
        )
    again = ordered(room, exam)
    run_all(room.site)
    assert downloaded(room, again, "papers.pdf") == pdf


def test_options_and_warnings_come_through(room, exam, monkeypatch):
    monkeypatch.delenv("LOADPATH_FALLBACK_FONT", raising=False)
    people.add_member(room.site, room.instructor, room.course_id, "student", "王芳", student_id="1")
    job_id = ordered(room, exam, layout={"solutions": True, "separate_files": True, "cover": True})
    run_all(room.site)
    done = job(room, job_id)
    assert list(done.files) == ["papers.zip", "keys.pdf", "solutions.zip", "answers.csv"]
    assert done.pages == 2 and "No font has 王" in done.messages[0]
    assert len(zipfile.ZipFile(io.BytesIO(downloaded(room, job_id, "papers.zip"))).namelist()) == 1


def test_orders_are_checked_and_a_double_click_makes_one(room, exam):
    for order, message in ({}, "no students"), ({"versions": 27}, "1 to 26"), ({"versions": 0}, "1 to 26"):
        with pytest.raises(Refused, match=message):
            ordered(room, exam, **order)
    assert len(set(together(*[lambda: ordered(room, exam, versions=1)] * 2))) == 1
    for versions in (2, 3):
        ordered(room, exam, versions=versions)
    with pytest.raises(Refused, match="unfinished"):
        ordered(room, exam, versions=4)


def test_only_one_worker_gets_a_job(room, site, other_node, exam):
    job_id = ordered(room, exam, versions=1)
    runs = together(*(lambda n=node: print_runs.claim(n, job_id) for node in (site, other_node)))
    assert runs.count(None) == 1 and any(isinstance(run, print_runs.Run) for run in runs)


def test_a_worker_given_up_for_dead_can_change_nothing(room, site, clock, exam):
    job_id = ordered(room, exam, versions=1)
    slow = print_runs.claim(site, job_id)
    slow.store("papers.pdf", io.BytesIO(b"half a file"))
    with pytest.raises(NotFound):
        downloaded(room, job_id, "papers.pdf")
    clock.advance(seconds=40)
    assert print_runs.sweep(site) is None and not job(room, job_id).is_unattended
    clock.advance(seconds=10)
    assert job(room, job_id).is_unattended
    assert print_runs.sweep(site) == job_id
    print_runs.claim(site, job_id)
    with pytest.raises(Superseded):
        slow.store("keys.pdf", io.BytesIO(b"more"))
    with pytest.raises(Superseded):
        slow.finish({"papers.pdf": 11}, 1, 1, [])
    assert pieces_stored(site) == 0


def test_a_job_that_kills_three_workers_has_failed(room, site, clock, exam):
    job_id = ordered(room, exam, versions=1)
    for _ in range(3):
        print_runs.claim(site, job_id).store("papers.pdf", io.BytesIO(b"half a file"))
        clock.advance(minutes=1)
        print_runs.sweep(site)
    assert print_runs.sweep(site) is None
    assert (job(room, job_id).state, pieces_stored(site)) == ("failed", 0)
    assert "interrupted 3 times" in job(room, job_id).messages[0]


def while_printing(monkeypatch, act):
    """Call `act` once, after the first paper is set."""
    export, pending = printing.export, [act]

    def interrupted(quiz, stream, options, folder, progress):
        def watched(done):
            while pending:
                pending.pop()()
            progress(done)

        return export(quiz, stream, options, folder, watched)

    monkeypatch.setattr(printing, "export", interrupted)


def test_a_job_cancelled_midway_leaves_nothing(room, site, exam, monkeypatch):
    job_id = ordered(room, exam, versions=2)
    while_printing(monkeypatch, lambda: print_jobs.cancel_print(site, room.instructor, job_id))
    run_all(site)
    assert (job(room, job_id).state, job(room, job_id).files, pieces_stored(site)) == ("cancelled", {}, 0)


def test_a_worker_told_to_stop_hands_its_job_back(room, site, exam, monkeypatch):
    job_id, stopping = ordered(room, exam, versions=2), threading.Event()
    while_printing(monkeypatch, stopping.set)
    run_job(site, job_id, stopping)
    assert (job(room, job_id).state, job(room, job_id).is_retry) == ("queued", False)


def test_an_edit_midway_starts_the_job_again_and_one_later_outdates_it(room, site, exam, monkeypatch):
    def retitle(title):
        quizzes.save_quiz(site, room.instructor, exam.id, replace(exam.edited, title=title))

    job_id = ordered(room, exam, versions=2)
    while_printing(monkeypatch, lambda: retitle("Midterm"))
    run_all(site)
    assert all("Midterm" in page for page in page_texts(downloaded(room, job_id, "papers.pdf")))
    quizzes.unpublish(site, room.instructor, exam.id)
    assert not job(room, job_id).is_outdated
    retitle("Final")
    assert job(room, job_id).is_outdated


def test_a_failure_says_why_but_shows_no_internals(room, site, exam, monkeypatch):
    job_id = ordered(room, exam, versions=1, layout={"page_size": "a0"})
    run_all(site)
    assert job(room, job_id).state == "failed" and "page size must be" in job(room, job_id).messages[0]
    job_id = ordered(room, exam, versions=1)
    while_printing(monkeypatch, lambda: {}["secret"])
    run_all(site)
    assert job(room, job_id).state == "failed" and "secret" not in job(room, job_id).messages[0]


def test_files_expire_and_codes_do_not(room, site, clock, exam):
    job_id = ordered(room, exam, versions=1)
    run_all(site)
    clock.advance(days=6)
    run_all(site)
    code = scanned(downloaded(room, job_id, "papers.pdf")).removeprefix(LINK)
    clock.advance(days=1)
    with pytest.raises(NotFound):
        downloaded(room, job_id, "papers.pdf")
    run_all(site)
    assert (print_jobs.list_prints(site, room.instructor, exam.id), pieces_stored(site)) == ([], 0)
    assert papers.find_paper(site, room.instructor, code).version == "A"


def test_discarding_the_papers_deletes_their_files_and_breaks_a_download(room, site, exam, monkeypatch):
    monkeypatch.setattr(print_runs, "PIECE_BYTES", 5000)
    job_id = ordered(room, exam, versions=1)
    run_all(site)
    _, pieces = print_jobs.printed_file(site, room.instructor, job_id, "papers.pdf")
    assert len(next(pieces)) == 5000
    papers.discard_papers(site, room.instructor, exam.id)
    with pytest.raises(NotFound):
        next(pieces)
    assert pieces_stored(site) == 0
