import multiprocessing

from grader.printing.dealing import dealt
from grader.quiz import Question, Quiz, deal


def test_a_large_class_is_dealt_as_each_student_would_be_alone():
    quiz = Quiz("Quiz", (Question(pool=("buckling.euler-strut",)),))
    keys = [(7, str(student)) for student in range(60)]
    assert list(dealt(quiz, keys, solutions=True)) == [deal(quiz, *key) for key in keys]
    assert multiprocessing.active_children() == []
