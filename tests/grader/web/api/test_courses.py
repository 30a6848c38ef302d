"""Courses, quizzes, templates and grades."""

from grader.courses import quizzes
from grader.courses.quizzes import extensions
from grader.courses.roster import people
from tests.grader.classroom import DUE, RIGHT


def test_courses_are_ones_own(room, ada, staff):
    room.other_course()
    course = {"id": room.course_id, "title": "Structures", "time_zone": "America/Toronto"}
    assert ada.get("/courses") == {"courses": [{**course, "role": "student"}]}
    assert staff.get("/courses") == {"courses": [{**course, "role": "instructor"}]}


def test_students_get_their_own_times_and_staff_get_drafts(site, room, student, ada, staff):
    quiz, draft = room.quiz(), room.quiz("exam", publish=False)
    extensions.extend(site, room.instructor, quiz.id, student.member.id, days=1)
    [own] = ada.get(f"/courses/{room.course_id}/quizzes")["quizzes"]
    assert own == ada.get(f"/quizzes/{quiz.id}") and own["due_at"] == "2027-03-09T15:00:00+00:00"
    ada.get(f"/quizzes/{draft.id}", 404)

    listed = {one["state"]: one for one in staff.get(f"/courses/{room.course_id}/quizzes")["quizzes"]}
    assert listed["draft"] == staff.get(f"/quizzes/{draft.id}")
    differences = {name: value for name, value in listed["published"].items() if value != own[name]}
    due, end = DUE.isoformat(), "2027-03-08T15:00:59.999999+00:00"
    assert differences == {"state": "published", "sitting": None, "due_at": due, "ends_at": end}


def test_templates_are_searched(room, staff):
    found = staff.get(f"/courses/{room.course_id}/templates?topic=square&difficulty=2")["templates"]
    assert found == [
        {"id": "square.2", "title": "Square 2", "topic": "square", "courses": [], "difficulty": 2}
    ]
    assert len(staff.get(f"/courses/{room.course_id}/templates?topic=trial&words=BAR")["templates"]) == 1


def test_a_student_gets_one_row_without_withheld_marks(site, room, student, ada, staff, clock):
    homework, exam = room.quiz(), room.quiz("exam")
    for quiz in (homework, exam, room.quiz("practice")):
        room.submit(student, quiz, RIGHT)
    room.submit(room.add("Bob"), homework, {"A": "600"})
    clock.advance(hours=2)
    grades = f"/courses/{room.course_id}/grades"
    book, own = staff.get(grades), ada.get(grades)
    assert [(row["name"], row["points"]) for row in book["students"]] == [
        ("Ada", [10, 10]),
        ("Bob", [5, None]),
    ]
    assert own["quizzes"] == book["quizzes"] and own["count"] == 1
    assert own["students"] == [{**book["students"][0], "points": [10, None], "total": 10}]
    quizzes.release(site, room.instructor, exam.id)
    assert ada.get(grades)["students"] == book["students"][:1]


def test_the_gradebook_is_paged(site, room, staff):
    for name in "FEDCBA":
        people.add_member(site, room.instructor, room.course_id, "student", name, student_id=name)
    pages = [staff.get(f"/courses/{room.course_id}/grades?per_page=3&page={page}") for page in (1, 2, 3)]
    assert ["".join(row["name"] for row in page["students"]) for page in pages] == ["ABC", "DEF", ""]
    assert [(page["next_page"], page["count"]) for page in pages] == [(2, 6), (None, 6), (None, 6)]
