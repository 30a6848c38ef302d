from dataclasses import replace

import pytest

from grader.courses import NotFound, Refused, quizzes
from grader.courses.delivery import student_views
from grader.courses.grades import review
from grader.courses.paper import papers
from grader.courses.paper.paper_entry import WouldReplace, enter_paper, paper_entry, withdraw_paper
from grader.quiz import Question
from tests.grader.classroom import CARRIED, RIGHT, WRONG, together


@pytest.fixture
def ada(room):
    return room.add("Ada")


def test_a_students_paper_is_their_variant_on_screen_whichever_comes_first(room, site, ada):
    bob, exam = room.add("Bob"), room.quiz("exam", [Question(topic="square"), "trial.bar"])
    room.open(ada, exam, 1)
    printed = list(papers.student_papers(site, room.instructor, exam.id))
    assert student_views.my_quiz(site, bob.user, exam.id).times.status == "ready"
    for student, paper in zip((ada, bob), printed, strict=True):
        assert paper.student.name == student.member.name
        assert [room.open(student, exam, i).problem.statement for i in (0, 1)] == [
            v.statement for v in paper.variants
        ]
    assert list(papers.student_papers(site, room.instructor, exam.id)) == printed
    assert papers.find_paper(site, room.instructor, printed[0].code.lower()) == printed[0]


def test_an_entry_is_marked_into_the_gradebook_and_can_be_corrected(room, site, clock, ada):
    assistant, exam = room.add("Assistant", "assistant").user, room.quiz("exam", publish=False)
    [paper] = papers.student_papers(site, assistant, exam.id)
    assert paper_entry(site, assistant, paper.code) is None
    clock.advance(days=30)
    assert enter_paper(site, assistant, paper.code, [RIGHT]).points == room.grade(ada, exam) == 10
    corrected = enter_paper(site, assistant, paper.code, [CARRIED])
    assert corrected.results[0].part("F").mark.verdict == "carried"
    assert paper_entry(site, assistant, paper.code) == corrected
    assert [one.answers for one in room.work(ada, exam).submissions] == [RIGHT, CARRIED]
    quizzes.release(site, room.instructor, exam.id)
    view = room.open(ada, exam)
    assert (view.typed, view.result.points, room.grade(ada, exam)) == (CARRIED, 5, 5)


def test_a_version_is_marked_against_its_own_variant(room, site, ada):
    exam = room.quiz("exam", ["square.1"])
    first, second = papers.version_papers(site, room.instructor, exam.id, 2)
    answers = [{"A": str(second.variants[0].givens["a"].value ** 2)}]
    assert (first.version, second.version) == ("A", "B")
    assert first.variants[0].seed != second.variants[0].seed
    with pytest.raises(Refused, match="which student"):
        enter_paper(site, room.instructor, second.code, answers)
    enter_paper(site, room.instructor, first.code, [{"A": "smudged"}], ada.member.id)
    assert [one.text for one in review.unreadable_answers(site, room.instructor, exam.id)] == ["smudged"]
    with pytest.raises(WouldReplace):
        enter_paper(site, room.instructor, second.code, answers, ada.member.id)
    enter_paper(site, room.instructor, second.code, answers, ada.member.id, replace=True)
    assert room.grade(ada, exam) == 10
    assert review.unreadable_answers(site, room.instructor, exam.id) == []


def test_a_paper_replaces_work_on_screen_only_when_told_and_can_be_withdrawn(room, site, ada):
    quiz = room.quiz()
    room.submit(ada, quiz, RIGHT)
    [paper] = papers.version_papers(site, room.instructor, quiz.id, 1)
    with pytest.raises(WouldReplace):
        enter_paper(site, room.instructor, paper.code, [WRONG], ada.member.id)
    enter_paper(site, room.instructor, paper.code, [WRONG], ada.member.id, replace=True)
    assert not room.submit(ada, quiz, RIGHT).counted
    assert (room.grade(ada, quiz), room.open(ada, quiz).typed) == (0, WRONG)
    withdraw_paper(site, room.instructor, quiz.id, ada.member.id)
    assert (room.grade(ada, quiz), room.open(ada, quiz).takes_answers) == (10, True)


def test_two_assistants_entering_at_once_give_one_mark(room, site, other_node, ada):
    exam = room.quiz("exam")
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    calls = [
        lambda n=node: enter_paper(n, room.instructor, paper.code, [RIGHT]) for node in (site, other_node)
    ]
    assert [entry.points for entry in together(*calls)] == [10, 10]
    work = review.student_work(site, room.instructor, exam.id, ada.member.id)
    assert [one.is_current for one in work.attempts] == [True, False]


def test_a_printed_paper_keeps_its_order_and_fixes_the_questions(room, site, ada):
    exam = room.quiz("exam", ["trial.bar", Question(("square.1",), points=3)])
    [old] = papers.version_papers(site, room.instructor, exam.id, 1)
    quizzes.save_quiz(
        site, room.instructor, exam.id, replace(exam.edited, questions=exam.edited.questions[::-1])
    )
    [new] = papers.version_papers(site, room.instructor, exam.id, 1)
    assert (new.variants, new.code != old.code) == (old.variants[::-1], True)
    with pytest.raises(Refused, match="Discard the papers"):
        quizzes.save_quiz(
            site, room.instructor, exam.id, replace(exam.edited, questions=exam.edited.questions[:1])
        )
    assert enter_paper(site, room.instructor, old.code, [RIGHT, {}], ada.member.id).points == 10
    with pytest.raises(Refused, match="were entered"):
        papers.discard_papers(site, room.instructor, exam.id)


def test_discarded_and_mistyped_codes_open_nothing(room, site, ada):
    exam = room.quiz("exam")
    [paper] = papers.student_papers(site, room.instructor, exam.id)
    with pytest.raises(Refused, match="paper code"):
        papers.find_paper(site, room.instructor, paper.code[:-1])
    papers.discard_papers(site, room.instructor, exam.id)
    with pytest.raises(NotFound):
        papers.find_paper(site, room.instructor, paper.code)
    quizzes.delete_quiz(site, room.instructor, exam.id)
