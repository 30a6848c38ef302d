import subprocess
import sys

import pytest

_OLD_PROGRAM = """
import grader.courses.on_paper.sitters
from grader.courses import quizzes, taking
from grader.courses.answering import MOST_SUBMISSIONS, submit
from grader.courses.on_paper import paper_entry
from grader.quiz import deal

from grader.courses.delivery import student_views, submissions
from grader.courses.paper import student_matching
assert taking is student_views and submit is submissions.submit and quizzes.publish
assert taking.__name__ == taking.__spec__.name == "grader.courses.delivery.student_views"
assert MOST_SUBMISSIONS == 300 and paper_entry.enter_paper and deal.__name__ == "draw_variants"
assert grader.courses.on_paper.sitters.Register is student_matching.StudentMatcher
assert grader.courses.access.Right is grader.courses.Right
"""


def test_a_program_with_the_old_paths_runs_and_is_told_which_lines_to_change():
    ran = subprocess.run([sys.executable, "-c", _OLD_PROGRAM], capture_output=True, text=True, check=False)
    assert ran.returncode == 0, ran.stderr
    warning = "<string>:{}: DeprecationWarning: grader.{} has moved to grader.{}.".format
    assert warning(3, "courses.taking", "courses.delivery.student_views") in ran.stderr
    assert warning(5, "courses.on_paper.paper_entry", "courses.paper.paper_entry") in ran.stderr
    assert warning(6, "quiz.deal", "quiz.draw_variants") in ran.stderr
    assert "courses.quizzes" not in ran.stderr


def test_a_name_that_never_existed_is_still_an_error():
    with pytest.raises(ImportError):
        from grader.courses import nonesuch  # noqa: F401
