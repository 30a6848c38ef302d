from tests.grader.classroom import CARRIED, RIGHT, statements


def test_no_page_makes_more_queries_for_a_larger_class(room, site, clock, instructor_client):
    homework, exam = room.quiz(), room.quiz("exam")
    course = f"/courses/{room.course_id}"
    pages = [course, *(f"{course}/{page}" for page in ("people", "grades", "grades/export", "grades/file"))]
    pages += [
        f"/quizzes/{quiz.id}/{page}"
        for quiz in (homework, exam)
        for page in ("results", "statistics", "regrade")
    ]

    def count(page):
        with statements(site) as run:
            assert instructor_client.get(page).status_code == 200
        return len(run)

    def counts_after(names):
        for student in map(room.add, names):
            room.submit(student, homework, CARRIED)
            room.submit(student, exam, RIGHT)
        clock.advance(hours=2)
        instructor_client.get(f"{course}/grades")  # the first look marks the exam
        return {page: count(page) for page in pages}

    assert counts_after("AB") == counts_after("CDEFGHI")
