import pytest

from grader.courses import Forbidden
from grader.courses.grades import gradebook, regrading, review, statistics
from grader.courses.roster import people
from grader.quiz import Question
from tests.grader.classroom import CARRIED, RIGHT, WRONG, statements


def test_totals_are_the_sums_of_what_is_shown(room, site):
    ada, _, gone = room.add("Ada"), room.add("Bob"), room.add("Gone")
    first, second = room.quiz(questions=[Question(("trial.bar",), points=1.25)] * 2), room.quiz()
    room.quiz(publish=False)
    for index in range(2):
        room.submit(ada, first, CARRIED, index)
    room.submit(ada, second, RIGHT)
    people.set_active(site, room.instructor, gone.member.id, False)
    book = gradebook.gradebook(site, room.instructor, room.course_id)
    assert [(row.student.name, row.points, row.total) for row in book.rows] == [
        ("Ada", (1.26, 10), 11.26),
        ("Bob", (None, None), 0),
    ]
    assert book.out_of == 12.5
    assert gradebook.quiz_results(site, room.instructor, first.id)[0].questions == (0.63, 0.63)


def test_statistics_of_a_small_class(room, site):
    quiz = room.quiz()
    assert statistics.quiz_statistics(site, room.instructor, quiz.id).mean is None
    room.add("Absent")
    for number, answers in enumerate([RIGHT, RIGHT, RIGHT, CARRIED, WRONG, {"A": "50.0"}]):
        room.submit(room.add(f"S{number}"), quiz, answers)
    found = statistics.quiz_statistics(site, room.instructor, quiz.id)
    assert (found.students, found.mean, found.median) == (6, pytest.approx(35 / 6), 7.5)
    assert found.distribution == (2, 0, 0, 0, 0, 1, 0, 0, 0, 3)
    area, force = found.parts
    assert (area.difficulty, force.difficulty) == (0.5, pytest.approx(4 / 6))
    # Phi for the table [[3, 0], [1, 2]] is 6 / sqrt(3 * 3 * 4 * 2).
    assert area.discrimination == pytest.approx(6 / 72**0.5)
    assert area.hints == (("Multiply the sides.", 2),)


def test_a_part_that_is_named_for_its_draw_is_still_one_part(room, site, own_templates):
    own_templates.edit('q.ask("F"', 'q.ask(f"F_{round(L)}"')
    quiz = room.quiz()
    for name in "ABCD":
        room.submit(room.add(name), quiz, {"A": "600"})
    parts = statistics.quiz_statistics(site, room.instructor, quiz.id).parts
    assert [(part.letter, part.students) for part in parts] == [("(a)", 4), ("(b)", 4)]


def test_progress_is_a_students_own(room, site):
    ada, bob, quiz = room.add("Ada"), room.add("Bob"), room.quiz()
    room.submit(ada, quiz, RIGHT)
    room.submit(bob, quiz, CARRIED)
    asked = [(bob.user, None), (room.instructor, ada.member.id), (room.instructor, None)]
    assert [gradebook.progress(site, user, room.course_id, of)[0].score for user, of in asked] == [
        0.5,
        1,
        0.75,
    ]
    with pytest.raises(Forbidden):
        gradebook.progress(site, bob.user, room.course_id, ada.member.id)


def test_queries_do_not_grow_with_the_class_and_open_no_variant(room, site, clock):
    homework, exam = room.quiz(), room.quiz("exam")
    asker = (site, room.instructor)

    def queries_after(names):
        for student in map(room.add, names):
            room.submit(student, homework, CARRIED)
            room.submit(student, exam, RIGHT)
        clock.advance(hours=2)
        with statements(site) as run:
            gradebook.gradebook(*asker, room.course_id)
        assert any("variants" in sql for sql in run), "the first look marks the exam"
        with statements(site) as run:
            gradebook.export_grades(*asker, room.course_id, "csv")
            gradebook.progress(*asker, room.course_id)
            for look in (gradebook.quiz_results, statistics.quiz_statistics, review.unreadable_answers):
                look(*asker, exam.id)
        assert not any("variants" in sql for sql in run)
        with statements(site) as regrade:
            regrading.preview_regrade(*asker, homework.id)
        return len(run), len(regrade)

    assert queries_after("A") == queries_after("BCDEF")
