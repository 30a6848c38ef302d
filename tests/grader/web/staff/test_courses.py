from grader.courses.roster import administration, people
from tests.grader.web.client import words


def test_create_a_course(room, site, instructor_client):
    form = instructor_client.get("/courses/new")
    refused = instructor_client.submit(form, {"title": " ", "decimal_mark": ","})
    assert refused.status_code == 400
    page = instructor_client.submit(refused, {"title": "Statics <b>"}, follow_redirects=True)
    assert "Statics <b>" in words(page) and "Bring in your class" in words(page)
    made = administration.my_courses(site, room.instructor)[0]
    assert (made.time_zone, made.decimal_mark) == ("America/Toronto", ",")


def test_only_an_instructor_is_offered_a_new_course(student_client):
    assert student_client.get("/courses/new").status_code == 403


def test_settings_and_the_join_code(room, site, instructor_client):
    page = instructor_client.get(f"/courses/{room.course_id}/settings")
    page = instructor_client.submit(page, {"time_zone": "Europe/London"}, follow_redirects=True)
    page = instructor_client.submit(page, {"allow": ""}, follow_redirects=True)
    course = administration.get_course(site, room.instructor, room.course_id)
    assert course.time_zone == "Europe/London" and course.join_code in words(page)
    instructor_client.submit(page)
    assert administration.get_course(site, room.instructor, room.course_id).join_code is None


def test_a_template_that_did_not_load_is_named(room, own_templates, instructor_client):
    assert "did not load" not in words(instructor_client.get(f"/courses/{room.course_id}"))
    quiz = room.quiz()
    own_templates.edit("def bar(q):", "def bar(q)")
    assert "trial.py, line" in words(instructor_client.get(f"/courses/{room.course_id}"))
    assert "trial.bar Not installed" in words(instructor_client.get(f"/quizzes/{quiz.id}"))


def test_the_history_is_paged_and_filtered(room, site, student, instructor_client):
    for step in range(1, 52):
        people.set_extra_time(site, room.instructor, student.member.id, 1 + step / 100)
    path = f"/courses/{room.course_id}/history"
    newest, older = (words(instructor_client.get(f"{path}?page={number}")) for number in (1, 2))
    assert "Time × 1.51;" in newest and "Time × 1.02;" in newest and "Time × 1.01;" not in newest
    assert "Time × 1.01;" in older and "Added as student" in older and "Older" not in older
    assert "Time ×" not in words(instructor_client.get(f"{path}?action=people"))
