import io
import re

import pytest
from openpyxl import load_workbook

from grader.class_lists import GRADE_FORMATS
from grader.courses.delivery import exams, student_views, submissions
from grader.courses.grades import gradebook
from grader.courses.roster import people
from tests.grader.classroom import CARRIED, DUE, RIGHT, WRONG
from tests.grader.web.client import forms, words


def work_path(quiz, student):
    return f"/quizzes/{quiz.id}/students/{student.member.id}"


def test_who_has_done_what(room, student, clock, instructor_client):
    quiz, bo = room.quiz(), room.add("Bo")
    room.submit(student, quiz, CARRIED)
    path = f"/quizzes/{quiz.id}/results"
    assert "Ada Ada In progress 5 5 Bo Bo Not started – –" in words(instructor_client.get(path))
    clock.advance(days=8)
    missed = words(instructor_client.get(f"{path}?show=Missed"))
    assert "Bo Bo Missed" in missed and "Ada" not in missed
    assert "Homework Finished 5 / 10" in words(instructor_client.get(f"/people/{student.member.id}"))
    assert "Homework Missed – / 10" in words(instructor_client.get(f"/people/{bo.member.id}"))


def test_every_submission_is_shown_as_typed(room, site, student, clock, instructor_client):
    quiz = room.quiz()
    view = room.open(student, quiz)
    room.submit(student, quiz, {"A": "<b>6</b>", "F": "77.7"})
    clock.set(DUE)
    clock.advance(seconds=67)
    submissions.submit(site, student.user, view.attempt_id, {"A": "600.0"})
    page = words(instructor_client.get(work_path(quiz, student)))
    length = re.search(r"and (\d+) mm long", page)[1]
    assert length in view.problem.statement[0].text
    assert "(a) <b>6</b> Unreadable (b) 77.7 Wrong" in page
    assert "Mon 8 Mar, 10:01:07 EST After the end (a) 600.0 Too late: not marked" in page


def test_late_typing_is_flagged_until_an_extension_counts_it(room, site, student, clock, instructor_client):
    exam, client, _ = room.quiz("exam"), instructor_client, room.add("Bo")
    attempt = room.open(student, exam).attempt_id
    clock.advance(minutes=61)
    submissions.save_draft(site, student.user, attempt, RIGHT)
    late = words(client.get(f"/quizzes/{exam.id}/results?show=late"))
    assert "1 student sent work after their end" in late and "Finished Came late" in late and "Bo" not in late
    page = words(client.submit(client.get(work_path(exam, student)), {"minutes": "1"}, follow_redirects=True))
    assert "now counts, in 1 question" in page and "Within extra time given later" in page
    assert "Came late" not in words(client.get(f"/quizzes/{exam.id}/results"))


def test_a_student_in_two_sections_is_found_under_each(room, site, instructor_client):
    people.add_member(
        site, room.instructor, room.course_id, "student", "Bo", student_id="2", section="L1; T2"
    )
    page = instructor_client.get(f"/quizzes/{room.quiz().id}/results?section=T2")
    assert "Bo 2 Not started" in words(page) and '<option value="L1"' in page.text


def test_earlier_practice_is_paged(room, site, student, instructor_client):
    quiz = room.quiz("practice")
    for number in range(6):
        room.submit(student, quiz, {"A": f"{number}.25"})
        student_views.another_variant(site, student.user, room.open(student, quiz).attempt_id)
    first, second = (words(instructor_client.get(f"{work_path(quiz, student)}?page={n}")) for n in (1, 2))
    assert "5.25" in first and "0.25" not in first and "0.25" in second and "Change the mark" not in first


def test_overrides(room, student, client_for):
    room.add("Tam", "assistant")
    quiz, client = room.quiz(), client_for("tam")
    room.submit(student, quiz, WRONG)
    key = quiz.question_ids[0]

    def override(part, credit, reason, **more):
        changes = {f"credit.{key}.{part}": credit, f"reason.{key}.{part}": reason, **more}
        return client.submit(client.get(work_path(quiz, student)), changes, follow_redirects=True)

    refused = override("F", "50", " ")
    assert refused.status_code == 400 and '<details class="override" open>' in refused.text
    assert [form.fields[f"credit.{key}.F"] for form in forms(refused) if f"credit.{key}.F" in form.names] == [
        "50"
    ]
    assert override("F", "150", "Why").status_code == 400
    assert "Tam set 50 %" in words(override("F", "50", "Good method"))
    assert room.grade(student, quiz) == 2.5
    override("", "100", "Excused")
    assert room.grade(student, quiz) == 10
    override("A", "100", "Not this part", remove="")
    assert room.grade(student, quiz) == 5


def test_a_mark_for_a_question_never_opened(room, student, instructor_client):
    quiz, other = room.quiz(), room.quiz()
    key, page = quiz.question_ids[0], instructor_client.get(work_path(quiz, student))
    typed = {f"credit.{key}.": "80", f"reason.{key}.": "Done in office hours"}
    assert instructor_client.submit(page, {**typed, "question": other.question_ids[0]}).status_code == 404
    instructor_client.submit(page, typed)
    assert room.grade(student, quiz) == 8


def test_the_queue_of_unreadable_answers(room, student, clock, instructor_client):
    quiz, bo = room.quiz(), room.add("Bo")
    room.submit(student, quiz, {"A": "600", "F": "thirty or so"})
    room.submit(bo, quiz, {"A": "no idea"})
    path = f"/quizzes/{quiz.id}/unreadable"
    assert "Nothing to go through" in words(instructor_client.get(path))
    clock.advance(days=8)
    assert "2 answers could not be read" in words(instructor_client.get(f"/quizzes/{quiz.id}/results"))
    page = instructor_client.get(path)
    assert "thirty or so" in words(page) and "Key30.0 kN" in words(page)
    page = instructor_client.submit(page, {"full": "100"}, follow_redirects=True)
    assert "Nothing to go through" in words(instructor_client.submit(page, follow_redirects=True))
    assert (room.grade(student, quiz), room.grade(bo, quiz)) == (10, 0)


def test_an_extension_keeps_the_local_hour(room, student, instructor_client):
    quiz = room.quiz()
    page = instructor_client.get(work_path(quiz, student))
    refused = instructor_client.submit(page, {"days": "-1", "minutes": "30"})
    assert refused.status_code == 400
    page = instructor_client.submit(refused, {"days": "7"}, follow_redirects=True)
    assert "Answers count until Mon 15 Mar, 10:30 EDT" in words(page)
    assert "Ada" in words(instructor_client.get(f"/quizzes/{quiz.id}/results?show=extended"))


def test_an_exam_that_was_handed_in_is_reopened(room, site, student, instructor_client):
    quiz = room.quiz("exam")
    room.open(student, quiz)
    exams.hand_in(site, student.user, quiz.id)
    page = instructor_client.get(work_path(quiz, student))
    page = instructor_client.submit(page, {"minutes": "10"}, follow_redirects=True)
    assert "still closed" in words(page) and "Answers count until Mon 1 Mar, 11:10" not in words(page)
    page = instructor_client.submit(page, {"reopen": "on"}, follow_redirects=True)
    assert "Answers count until Mon 1 Mar, 11:10" in words(page) and "still running" in words(page)


def test_a_regrade_is_offered_previewed_and_applied(room, student, instructor_client):
    quiz, bo, client = room.quiz(), room.add("Bo"), instructor_client
    room.submit(student, quiz, {"A": "610"})
    room.submit(bo, quiz, CARRIED)
    settings = client.get(f"/quizzes/{quiz.id}/settings")
    page = client.submit(settings, {"rule": "%", "carried_credit": "50"}, follow_redirects=True)
    assert "Preview the regrade" in words(page)
    assert "waiting for a regrade" in words(client.get(f"/courses/{room.course_id}/grades/export"))
    preview = client.get(f"/quizzes/{quiz.id}/regrade")
    assert "Tolerance: 2% (was: The course rule)" in words(preview)
    assert re.search(
        r"Who gains \(1\).*Ada 0 \(0 %\) 5 \(50 %\) Who loses \(1\).*Bo 5 \(50 %\) 2.5 \(25 %\)",
        words(preview),
    )
    assert room.grade(student, quiz) == 0
    assert client.submit(preview, {"token": "old"}).status_code == 400
    assert "1 student gained, and 1 lost" in words(client.submit(preview, follow_redirects=True))
    assert "up to date already" in words(client.submit(preview, follow_redirects=True))
    assert (room.grade(student, quiz), room.grade(bo, quiz)) == (5, 2.5)


def test_a_corrected_template_is_offered_a_regrade(room, student, own_templates, instructor_client):
    quiz = room.quiz()
    room.submit(student, quiz, {"A": "600", "F": "60.0"})
    own_templates.edit("A * f,", "2 * A * f,")
    assert "has been corrected" in words(instructor_client.get(f"/quizzes/{quiz.id}/results"))
    instructor_client.submit(instructor_client.get(f"/quizzes/{quiz.id}/regrade"))
    page = words(instructor_client.get(work_path(quiz, student)))
    assert "as a regrade corrected them" in page and "Key 60.0 kN" in page and "was 0 % before" in page


def test_statistics(room, instructor_client):
    quiz = room.quiz()
    assert "No student has a mark" in words(instructor_client.get(f"/quizzes/{quiz.id}/statistics"))
    for name, answers in zip("abcde", (RIGHT, RIGHT, CARRIED, CARRIED, WRONG), strict=True):
        room.submit(room.add(name * 3), quiz, answers)
    page = instructor_client.get(f"/quizzes/{quiz.id}/statistics")
    assert "Mean6 Median5" in words(page)
    assert re.findall(r'<rect [^>]*height="([^"]*)"', page.text) == ["82.5", "165.0", "165.0"]
    assert "2 from 50 to 60 %" in page.text
    # Credits of 1 1 0 0 0 against 1 1 1 1 0 correlate by 1/√6.
    assert "(a) Area 40 % 0.41 1.0 2 × Multiply the sides." in words(page)


@pytest.mark.parametrize("format", GRADE_FORMATS)
def test_each_export_shows_its_warnings_and_downloads(room, site, student, instructor_client, format):
    room.submit(student, room.quiz(), CARRIED)
    path = f"/courses/{room.course_id}/grades"
    assert "Ada Ada 5 5" in words(instructor_client.get(path))
    expected = gradebook.export_grades(site, room.instructor, room.course_id, format)
    page = instructor_client.get(f"{path}/export?format={format}")
    assert all(warning in words(page) for warning in expected.warnings)
    assert expected.warnings or format != "blackboard"
    file = instructor_client.get(re.search(r'href="([^"]*/file[^"]*)"', page.text)[1])
    assert file.headers["Content-Disposition"].endswith(f".{expected.extension}")
    assert file.headers["Cache-Control"] == "no-store"
    if format == "xlsx":
        assert list(load_workbook(io.BytesIO(file.data)).active.values)[1][-1] == 5
    else:
        assert file.data == expected.data
