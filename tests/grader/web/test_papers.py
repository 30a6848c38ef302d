import io
from urllib.parse import urlsplit

import pytest

from grader.courses.paper import papers
from grader.courses.paper.paper_entry import enter_paper
from grader.courses.roster import people
from grader.quiz.paper_codes import new_code
from tests.grader.classroom import RIGHT
from tests.grader.jobs.running import run_all, scanned
from tests.grader.printing.reading import page_texts
from tests.grader.web.client import database_down, forms, words

CARRIED = {"q0.answer.A": "50.0", "q0.answer.F": "2.50"}


@pytest.fixture
def exam(room):
    return room.quiz("exam")


@pytest.fixture
def version(room, exam):
    return next(papers.version_papers(room.site, room.instructor, exam.id, 1)).code


def test_an_assistant_prints_and_the_qr_code_opens_the_paper(room, site, student, exam, client_for):
    room.add("Assistant", "assistant")
    client = client_for("assistant")
    export = client.submit(
        client.get(f"/quizzes/{exam.id}/print"), {"page_size": "a4", "cover": "on"}
    ).location
    assert 'http-equiv="refresh"' in client.get(export).text
    run_all(site)
    assert "2 pages in all" in words(client.get(export)) and "refresh" not in client.get(export).text
    reply = client.get(f"{export}/files/papers.pdf")
    assert reply.is_streamed and reply.content_length == len(reply.data)
    assert reply.headers["Content-Disposition"] == "attachment; filename=exam-papers.pdf"
    assert (reply.mimetype, reply.headers["Cache-Control"]) == ("application/pdf", "no-store")
    link = urlsplit(scanned(reply.data))
    assert link.netloc == "localhost" and forms(client.get(link.path))[-1].fields["student"] == "Ada (Ada)"
    assert client.get(f"{export}/files/solutions.pdf").status_code == 404
    assert forms(client.get(f"/quizzes/{exam.id}/print"))[-1].fields["page_size"] == "a4"


def test_a_section_or_one_student_can_be_printed(room, site, student, exam, instructor_client):
    people.add_member(
        site, room.instructor, room.course_id, "student", "Bob", student_id="2", section="L1; T2"
    )
    form = instructor_client.get(f"/quizzes/{exam.id}/print")
    for choice, name in ({"section": "T2"}, "Bob"), ({"whom": "student", "student": "ada"}, "Ada"):
        export = instructor_client.submit(form, choice).location
        run_all(site)
        [page] = page_texts(instructor_client.get(f"{export}/files/papers.pdf").data)
        assert name in page
    for choice in {"whom": "versions", "versions": "27"}, {"working_space": "nan"}, {"page_size": "a0"}:
        reply = instructor_client.submit(form, choice)
        assert reply.status_code == 400 and 'aria-invalid="true"' in reply.text


def test_an_export_that_no_worker_takes_says_so_and_can_be_cancelled(clock, exam, instructor_client):
    form = instructor_client.get(f"/quizzes/{exam.id}/print")
    export = instructor_client.submit(form, {"whom": "versions"}).location
    clock.advance(minutes=1)
    page = instructor_client.get(export)
    assert "No worker has taken" in words(page)
    assert "Cancelled" in words(instructor_client.submit(page, follow_redirects=True))


def test_a_code_tells_students_and_strangers_nothing(room, version, student_client, stranger, client_for):
    room.other_course()
    for client in student_client, client_for("colleague"):
        real, made_up = (client.get(f"/p/{code}") for code in (version, new_code(1)))
        assert (real.status_code, words(real)) == (made_up.status_code, words(made_up))
        assert real.status_code == client.send(f"/p/{version}", CARRIED).status_code == 404
        assert client.send(f"/p/{version}/echo/0", {"q0.answer.A": "1"}).status_code == 404
    for code in version, new_code(1):
        assert stranger.get(f"/p/{code}").location == f"/sign-in?next=/p/{code}"


def test_students_reach_no_page_or_file(room, site, exam, instructor_client, student, student_client):
    export = instructor_client.submit(
        instructor_client.get(f"/quizzes/{exam.id}/print"), {"whom": "class"}
    ).location
    run_all(site)
    quiz = f"/quizzes/{exam.id}"
    for path in export, f"{export}/files/keys.pdf", f"{quiz}/print", f"{quiz}/papers", f"{quiz}/sheet":
        assert (instructor_client.get(path).status_code, student_client.get(path).status_code) == (200, 403)
    withdraw = f"{quiz}/papers/{student.member.id}/withdraw"
    for path in f"{export}/cancel", f"{quiz}/print", f"{quiz}/print/discard", f"{quiz}/sheet", withdraw:
        assert student_client.send(path).status_code == 403


def test_a_paper_is_found_by_code_letter_or_scanned_address(exam, version, instructor_client):
    def found(code):
        return instructor_client.get(f"/quizzes/{exam.id}/papers", query_string={"code": code})

    for typed in version.lower().replace("-", " "), "a", f"https://example.edu/p/{version}":
        assert found(typed).location == f"/p/{version}"
    assert found("K7").status_code == 400 and "no such paper" in words(found(new_code(1)))


def test_an_entry_is_saved_corrected_and_withdrawn(room, exam, version, student, instructor_client):
    client = instructor_client
    refused = client.submit(client.get(f"/p/{version}"), {**CARRIED, "student": "nobody"})
    assert refused.status_code == 400 and forms(refused)[-1].fields["q0.answer.F"] == "2.50"
    saved = client.submit(refused, {"student": "ada"}, follow_redirects=True)
    assert "Saved for Ada (Ada): 5 of 10" in words(saved) and "Carried" in words(saved)
    again = client.get(f"/p/{version}?student={student.member.id}")
    saved = client.submit(again, {"q0.answer.A": "600", "q0.answer.F": "30.0"}, follow_redirects=True)
    assert room.grade(student, exam) == 10
    client.submit(saved)
    assert room.grade(student, exam) is None


def test_a_correction_keeps_every_kind_of_answer_that_a_sheet_gave(room, site, student, instructor_client):
    exam = room.quiz("exam", ["trial.every-kind"])
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    keys = {part.name: part.answer for part in paper.variants[0].parts}
    loose = {"larger": keys["larger"].upper(), "loaded": "c and a", "section": keys["section"].lower()}
    assert enter_paper(site, room.instructor, paper.code, [keys | loose]).points == 10
    assert instructor_client.submit(instructor_client.get(f"/p/{paper.code}")).status_code == 303
    assert room.grade(student, exam) == 10


def test_the_entry_page_labels_options_as_the_paper_does(room, site, student, instructor_client):
    exam = room.quiz("exam", ["trial.every-kind"])
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    options = paper.variants[0].part("loaded").options
    page = " ".join(words(instructor_client.get(f"/p/{paper.code}")).split())
    assert " ".join(f"{number}. {option}" for number, option in enumerate(options, 1)) in page


def test_the_wrong_name_on_a_version_overwrites_nobody(room, site, exam, version, student, instructor_client):
    bob = room.add("Bob")
    for one in student, bob:
        enter_paper(site, room.instructor, version, [RIGHT], one.member.id)
    asked = instructor_client.submit(instructor_client.get(f"/p/{version}"), {**CARRIED, "student": "Ada"})
    assert "already entered for Ada: 10 points" in words(asked)
    consent = {"replace": str(student.member.id)}
    assert instructor_client.submit(asked, {**consent, "student": "Bob"}).status_code == 400
    assert instructor_client.submit(asked, consent).status_code == 303
    assert (room.grade(student, exam), room.grade(bob, exam)) == (5, 10)


def test_typing_survives_a_stale_page_and_a_busy_database(site, version, student, instructor_client):
    page = instructor_client.get(f"/p/{version}")
    stale = instructor_client.submit(page, {**CARRIED, "csrf_token": "old"})
    assert "Paper " + version in words(stale) and forms(stale)[-1].fields["q0.answer.F"] == "2.50"
    with database_down(site):
        assert "2.50" in instructor_client.submit(page, CARRIED).text


def test_the_echo_reads_and_does_not_judge(version, instructor_client):
    def echo(text, question=0):
        return instructor_client.send(f"/p/{version}/echo/{question}", {f"q{question}.answer.F": text})

    assert "2.5" in echo("2,5 kN").json["html"] and echo("<b>").json["problem"]
    assert echo("1", question=1).status_code == 404


def test_a_sheet_is_previewed_and_then_saved(room, site, exam, version, student, instructor_client):
    client, data = instructor_client, b"code,id,1a,1b\nA,Ada,600,<b>\nZ,<i>,1,1"
    assert client.get(f"/quizzes/{exam.id}/sheet/blank.csv").text.splitlines()[1] == ",Ada,Ada,,"
    form = client.get(f"/quizzes/{exam.id}/sheet")
    assert "Choose a file" in words(client.submit(form))
    preview = client.submit(form, {"file": (io.BytesIO(data), "sheet.csv")})
    assert "Row 3 ZNo version Z" in words(preview) and "Q1b, “<b>”" in words(preview)
    enter_paper(site, room.instructor, version, [RIGHT], student.member.id)
    again = client.submit(preview)
    assert again.status_code == 409 and "Correction: was 10" in words(again)
    assert "1 paper saved" in words(client.submit(again, follow_redirects=True))
    assert room.grade(student, exam) == 5


def test_two_markers_correcting_one_paper_keep_each_others_work(
    room, site, exam, version, student, instructor_client
):
    client, address = instructor_client, f"/p/{version}?student={student.member.id}"
    enter_paper(site, room.instructor, version, [{"A": "77.7", "F": "77.7"}], student.member.id)
    first, second, third = (client.get(address) for _ in range(3))
    client.submit(first, {"q0.answer.A": "600"})
    client.submit(second, {"q0.answer.F": "30.0"})
    assert room.work(student, exam).typed == RIGHT

    asked = client.submit(third, {"q0.answer.A": "50.0"})
    assert asked.status_code == 400 and "Saving replaces 1(a), “600”." in words(asked)
    client.submit(asked, {"replace": str(student.member.id)})
    assert room.work(student, exam).typed == {"A": "50.0", "F": "30.0"}


def test_a_second_markers_empty_boxes_erase_nothing(room, exam, version, student, instructor_client):
    client = instructor_client
    first, second = (client.get(f"/p/{version}") for _ in range(2))
    client.submit(first, {"student": "ada", "q0.answer.A": "600"})
    asked = client.submit(second, {"student": "ada", "q0.answer.F": "30.0"})
    client.submit(asked, {"replace": str(student.member.id)})
    assert room.work(student, exam).typed == RIGHT
    client.submit(client.get(f"/p/{version}?student={student.member.id}"), {"q0.answer.F": ""})
    assert room.work(student, exam).typed == {"A": "600", "F": ""}
