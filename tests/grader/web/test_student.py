"""A student's pages, with no script."""

import html
import re
from datetime import timedelta

import pytest

from grader.courses import Schedule, quizzes
from grader.courses.delivery import exams
from grader.courses.grades import review
from grader.marking import Rules
from grader.marking.reading import read_number
from problem_bank.units import MPa, deg, kN, m, mm
from tests.grader.classroom import CARRIED, DUE, LATE, PASSWORD, RIGHT, WRONG, together
from tests.grader.web.client import database_down, forms, words

JSON = {"Accept": "application/json"}


def boxes(answers):
    return {f"answer.{name}": text for name, text in answers.items()}


def question(client, quiz):
    return client.get(f"/my/questions/{quiz.question_ids[0]}", follow_redirects=True)


def in_boxes(page):
    fields = next(form for form in forms(page) if "answer.A" in form.names).fields
    return {name: fields[f"answer.{name}"] for name in "AF"}


def press(client, page, ending):
    [form] = (form for form in forms(page) if form.action.endswith(ending))
    return client.post(form.action, data=form.fields, follow_redirects=True)


def test_what_is_due_is_grouped_and_on_the_course_clock(room, student_client):
    room.quiz()
    room.quiz("practice")
    room.quiz("exam", schedule=Schedule(DUE, DUE + timedelta(hours=2)))
    room.quiz(questions=["square.1", "square.2"], publish=False)
    said = words(student_client.get(f"/my/courses/{room.course_id}"))
    assert "To do Homework New Due Mon 8 Mar, 10:00 EST, in 7 days" in said
    assert "Coming up Exam Opens Mon 8 Mar, 10:00 EST" in said
    assert "Practice Practice No due date" in said and "2 questions" not in said


def test_marks_hints_and_tries_are_shown_part_by_part(room, student_client):
    page = student_client.submit(question(student_client, room.quiz()), boxes(CARRIED), follow_redirects=True)
    said = words(page)
    assert "0 / 5 points · 2 tries left" in said and "Wrong Multiply the sides." in said
    assert "Carried This follows from your answer to (a)." in said and "5 / 10 points" in said
    assert "Trial 1 question 50 %" in words(student_client.get(f"/my/courses/{room.course_id}/progress"))


def test_an_answer_left_as_a_draft_is_pointed_out(room, student, student_client):
    quiz = room.quiz()
    room.submit(student, quiz, {"A": "600"})
    assert "not marked" not in words(student_client.get(f"/my/quizzes/{quiz.id}"))
    student_client.submit(question(student_client, quiz), {"answer.F": "30", "save": ""})
    assert "2 of 2 parts answered 1 answer not marked" in words(student_client.get(f"/my/quizzes/{quiz.id}"))
    assert "Draft" in words(student_client.get(f"/my/courses/{room.course_id}"))


def test_a_second_try_left_as_a_draft_is_pointed_out_while_it_could_count(room, student, student_client):
    quiz = room.quiz(tries=2)

    def is_pointed_out(draft):
        student_client.submit(question(student_client, quiz), {"answer.A": draft, "save": ""})
        return "1 answer not marked" in words(student_client.get(f"/my/quizzes/{quiz.id}"))

    room.submit(student, quiz, {"A": "500"})
    assert is_pointed_out("600") and not is_pointed_out(" 500")
    room.submit(student, quiz, {"A": "400"})
    assert not is_pointed_out("600")


def test_an_unreadable_answer_is_explained_as_plain_text(room, student_client):
    page = question(student_client, room.quiz())
    said = words(student_client.submit(page, boxes({"A": "5 <b>$x$"}), follow_redirects=True))
    assert "Unreadable" in said and "No try was used" in said and "2 tries" not in said


def test_a_hidden_unit_is_not_on_the_page(room, student_client):
    said = words(question(student_client, room.quiz(rules=Rules(require_unit=True))))
    assert "with its unit" in said and "kN" not in said


def test_an_answer_with_no_try_left_is_said_not_to_be_marked(room, student, student_client):
    quiz = room.quiz(tries=1)
    room.submit(student, quiz, WRONG)
    page = student_client.submit(question(student_client, quiz), boxes(RIGHT), follow_redirects=True)
    assert "No tries are left" in words(page) and room.grade(student, quiz) == 0


def test_a_double_click_and_a_second_tab_use_one_try(room, student, student_client, client_for):
    quiz, other = room.quiz(), client_for("ada")
    first, second = question(student_client, quiz), question(other, quiz)
    together(lambda: student_client.submit(first, boxes(WRONG)), lambda: other.submit(second, boxes(WRONG)))
    student_client.submit(first, boxes(WRONG))
    assert [part.tries_used for part in room.open(student, quiz).result.parts] == [1, 1]


def test_lateness_and_an_override_are_explained(site, room, student, student_client, clock):
    quiz = room.quiz(late_penalty=0.2)
    clock.set(DUE + timedelta(hours=1))
    page = student_client.submit(question(student_client, quiz), boxes(RIGHT), follow_redirects=True)
    assert "Lateness took 20 %" in words(page) and "8 / 10 points" in words(page)
    review.override(site, room.instructor, quiz.question_ids[0], student.member.id, "A", 1, "Was ill.")
    assert "Instructor set this mark: Was ill." in words(question(student_client, quiz))


def test_an_answer_after_the_close_is_kept_and_said_not_to_count(room, student, student_client, clock):
    quiz = room.quiz()
    page = question(student_client, quiz)
    clock.set(LATE)
    page = student_client.submit(page, boxes(RIGHT), follow_redirects=True)
    assert "does not count" in words(page) and in_boxes(page) == RIGHT
    assert room.grade(student, quiz) == 0


@pytest.mark.parametrize("kind", ["homework", "exam"])
def test_nothing_secret_is_sent_before_release(site, room, student, student_client, clock, kind):
    quiz = room.quiz(kind, ["trial.every-kind"])
    attempt_id = room.open(student, quiz).attempt_id
    variant = room.work(student, quiz).variant
    page = student_client.submit(question(student_client, quiz), {"answer.R_A": "1"}, follow_redirects=True)
    solution = f"/my/questions/{quiz.question_ids[0]}/attempts/{attempt_id}/solution"
    refused = student_client.send(solution)
    assert refused.status_code == 400
    key = variant.part("S")
    secrets = [key.answer, str(key.value), variant.part("M_x").formula, "Take moments about C"]
    sent = html.unescape(page.text + refused.text)
    assert not [one for one in [*secrets, str(variant.seed), *map(str, key.band)] if one in sent]
    assert ("Wrong" in words(page)) == (kind == "homework")

    clock.set(DUE + timedelta(hours=1))
    quizzes.release(site, room.instructor, quiz.id)
    shown = press(student_client, question(student_client, quiz), "/solution")
    assert key.answer in shown.text and "Take moments about C" in words(shown)


def test_practice_gives_the_solution_and_another_variant(room, student_client):
    first = question(student_client, room.quiz("practice"))
    solved = press(student_client, first, "/solution")
    assert "Answer 600 mm²" in words(solved) and "Submit" not in words(solved)
    fresh = press(student_client, solved, "/another")
    assert "Worked solution" not in words(fresh) and "Submit" in words(fresh)
    assert "does not count" in student_client.submit(first, boxes(RIGHT), follow_redirects=True).text


def test_an_exam_is_started_saved_and_handed_in(room, student, student_client):
    quiz = room.quiz("exam")
    front = question(student_client, quiz)
    assert "Before you start" in words(front) and "A bar" not in words(front)
    page = press(student_client, front, "/start")
    assert "Ends Mon 1 Mar, 11:00 EST, in 60 minutes" in words(page)
    page = student_client.submit(page, {**boxes(RIGHT), "save": ""}, follow_redirects=True)
    assert "saved" in words(page) and "Read as 30.0 kN" in words(page) and "Right" not in words(page)
    over = press(student_client, student_client.get(f"/my/quizzes/{quiz.id}"), "/hand-in")
    assert "You handed this exam in" in words(over) and "Your score" not in words(over)
    assert room.grade(student, quiz) == 10


def test_an_old_tab_undoes_nothing_but_a_box_can_be_cleared(room, student, student_client):
    quiz = room.quiz("exam")
    room.submit(student, quiz, WRONG)
    old = question(student_client, quiz)
    student_client.submit(old, {"answer.A": "600", "save": ""})
    student_client.submit(old, {"answer.F": "", "save": ""})
    assert in_boxes(question(student_client, quiz)) == {"A": "600", "F": ""}


def test_drafts_and_echoes_are_for_their_own_student(room, student, student_client, client_for):
    quiz = room.quiz()
    address = f"/my/attempts/{room.open(student, quiz).attempt_id}"
    room.add("Bo")
    for call in ("draft", "echo"):
        assert client_for("bo").send(f"{address}/{call}", boxes({"A": "1"}), headers=JSON).status_code == 404
    assert student_client.send(f"{address}/draft", {"answer.A": "6 cm2", "typed_at": "1e999"}).json["in_time"]
    assert "600" in student_client.send(f"{address}/echo", {"answer.A": "6 cm2"}).json["html"]
    page = question(student_client, quiz)
    assert in_boxes(page)["A"] == "6 cm2" and "a draft that is not submitted" in words(page)


class TestNothingTypedIsLost:
    @pytest.fixture
    def quiz(self, room):
        return room.quiz(schedule=Schedule())

    @pytest.fixture
    def page(self, student_client, quiz):
        return question(student_client, quiz)

    def test_after_the_sign_in_ends(self, room, student, student_client, clock, quiz, page):
        clock.advance(days=15)
        page = student_client.submit(page, boxes(RIGHT))
        assert page.status_code == 401
        page = student_client.submit(page, {"login": "ada", "password": "a slip"})
        student_client.delete_cookie("loadpath-forms")
        page = student_client.submit(page, {"login": "ada", "password": PASSWORD})
        page = student_client.submit(page, {"login": "ada", "password": PASSWORD})
        assert in_boxes(page) == RIGHT and room.grade(student, quiz) is None
        student_client.submit(page)
        assert room.grade(student, quiz) == 10

    def test_but_another_user_is_not_shown_it(self, room, student_client, clock, page):
        room.add("Bo")
        clock.advance(days=15)
        page = student_client.submit(page, boxes({"A": "123456"}))
        page = student_client.submit(page, {"login": "bo", "password": PASSWORD}, follow_redirects=True)
        assert "To do" in words(page) and "123456" not in page.text

    def test_with_a_stale_token(self, room, student, student_client, quiz, page):
        page = student_client.submit(page, {**boxes(RIGHT), "csrf_token": "old"})
        assert page.status_code == 400 and in_boxes(page) == RIGHT and room.grade(student, quiz) is None
        student_client.submit(page)
        assert room.grade(student, quiz) == 10

    @pytest.mark.parametrize("header", [{"Sec-Fetch-Site": "cross-site"}, {"Origin": "https://example.com"}])
    def test_but_a_form_from_another_site_is_not_offered_again(self, student_client, page, header):
        page = student_client.submit(page, {"answer.A": "123456", "csrf_token": ""}, headers=header)
        assert page.status_code == 400 and "123456" not in page.text

    def test_while_the_database_is_away(self, site, room, student, student_client, quiz, page):
        with database_down(site):
            page = student_client.submit(page, boxes(RIGHT))
        assert page.status_code == 503 and "unavailable" in words(page) and "30.0" in words(page)
        student_client.submit(page)
        assert room.grade(student, quiz) == 10

    def test_when_one_answer_is_too_long(self, student_client, page):
        answers = {"A": "600", "F": "3" * 2001}
        page = student_client.submit(page, boxes(answers))
        assert "at most 2000 characters" in words(page) and all(
            text in page.text for text in answers.values()
        )


def test_the_numbers_on_the_page_about_judging_can_be_read(stranger):
    table = stranger.get("/how-answers-are-judged").text.partition("an axial force")[0]
    units = {"45 kNm": kN * m, "250 N/mm2": MPa, "850 cm4": mm**4, "30°": deg}
    examples = re.findall("<code>(.*?)</code>", table)
    assert len(examples) > 10
    for text in examples:
        assert read_number(text, units.get(text, kN)).value > 0


def test_a_released_exam_shows_its_solution_only_to_those_who_sat_it(
    site, room, student_client, client_for, clock
):
    bo, quiz = room.add("Bo"), room.quiz("exam", ["trial.every-kind"])
    exams.start_exam(site, bo.user, quiz.id)
    clock.set(DUE + timedelta(hours=1))
    quizzes.release(site, room.instructor, quiz.id)
    client = client_for("bo")
    assert "Worked solution" in words(press(client, question(client, quiz), "/solution"))
    missed = words(question(student_client, quiz))
    assert "no record that you sat it" in missed and "beam" not in missed


def test_the_page_says_which_carried_answers_to_update_and_that_it_is_free(room, student_client):
    quiz = room.quiz(tries=2)
    for answers in ({"A": "50.0", "F": "9.99"}, CARRIED, {**CARRIED, "A": "600"}):
        page = student_client.submit(question(student_client, quiz), boxes(answers), follow_redirects=True)
    assert "5 / 10 points (a) Right (b) Out of date" in words(page) and "No tries are left" not in words(page)
    assert "bring (b) up to date. That uses no try." in words(page)
    assert "1 answer to update" in words(student_client.get(f"/my/quizzes/{quiz.id}"))
    page = student_client.submit(page, boxes(RIGHT), follow_redirects=True)
    assert "10 / 10 points" in words(page) and "date" not in words(page)


def test_only_practice_lists_its_questions_by_title(room, student_client):
    practice, homework = (room.quiz(kind) for kind in ("practice", "homework"))
    assert "Question 1: A bar" in words(student_client.get(f"/my/quizzes/{practice.id}"))
    assert "A bar" not in words(student_client.get(f"/my/quizzes/{homework.id}"))
