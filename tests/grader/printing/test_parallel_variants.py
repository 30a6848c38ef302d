import multiprocessing

from grader.printing.parallel_variants import draw_in_parallel
from grader.quiz import Question, Quiz, draw_variants


def test_a_large_class_is_drawn_as_each_student_would_be_alone():
    quiz = Quiz("Quiz", (Question(pool=("buckling.euler-strut",)),))
    keys = [(7, str(student)) for student in range(60)]
    assert list(draw_in_parallel(quiz, keys, solutions=True)) == [draw_variants(quiz, *key) for key in keys]
    assert multiprocessing.active_children() == []
