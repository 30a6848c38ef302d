import pytest

from grader.courses.delivery import exams, formula_sheets
from grader.quiz import Question
from problem_bank.authoring import usage
from tests.grader.classroom import together
from tests.grader.jobs.running import run_all
from tests.grader.printing.reading import page_texts
from tests.grader.web.client import forms, words

STRUT = "buckling.euler-strut"
EULER = "Euler buckling load"


@pytest.fixture
def exam(room):
    return room.quiz("exam", [Question((STRUT,), form="exam"), Question(("trial.bar",), form="guided")])


def test_a_student_has_the_sheet_only_while_they_may_see_the_questions(room, student, student_client, exam):
    address = f"/my/quizzes/{exam.id}/formula-sheet"
    assert student_client.get(address).location == f"/my/quizzes/{exam.id}"
    room.open(student, exam)
    shaped, guided = (student_client.get(f"/my/questions/{key}").text for key in exam.question_ids)
    assert address in shaped and address not in guided
    assert EULER in words(student_client.get(address))
    exams.hand_in(room.site, student.user, exam.id)
    assert student_client.get(address).location == f"/my/quizzes/{exam.id}"


def test_a_guided_quiz_gives_students_no_formulas(room, student_client):
    homework = room.quiz(questions=[STRUT])
    page = words(student_client.get(f"/my/quizzes/{homework.id}/formula-sheet"))
    assert "No formulas" in page and EULER not in page


def test_staff_see_the_gaps_and_students_do_not(
    room, student, student_client, instructor_client, own_templates, exam
):
    room.open(student, exam)
    own_templates.edit('"trial.bar"', '"trial.renamed"')
    staff = words(instructor_client.get(f"/quizzes/{exam.id}/formula-sheet"))
    assert EULER in staff and "nothing for question 2" in staff
    assert formula_sheets.my_formula_sheet(room.site, student.user, exam.id).gaps == ()
    assert EULER in words(student_client.get(f"/my/quizzes/{exam.id}/formula-sheet"))


def test_a_hall_that_asks_at_once_has_each_template_drawn_once(room, student, exam):
    room.open(student, exam)
    usage.usage_of.cache_clear()
    sheets = together(*[lambda: formula_sheets.my_formula_sheet(room.site, student.user, exam.id)] * 6)
    assert sheets == [sheets[0]] * 6 and sheets[0].topics
    assert usage.usage_of.cache_info().misses == 2


def test_the_print_page_ticks_the_sheet_and_remembers_that_it_was_unticked(site, exam, instructor_client):
    address = f"/quizzes/{exam.id}/print"

    def offered():
        return next(
            dict(form.fields) for form in forms(instructor_client.get(address)) if "page_size" in form.fields
        )

    for is_wanted in True, False:
        fields = offered() | {"whom": "versions"}
        assert "formula_sheet" in fields
        if not is_wanted:
            del fields["formula_sheet"]
        export = instructor_client.send(address, fields).location
        run_all(site)
        pages = page_texts(instructor_client.get(f"{export}/files/papers.pdf").data)
        assert ("Formulasheet" in pages[-1]) == is_wanted
    assert "formula_sheet" not in offered()
