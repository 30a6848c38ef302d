"""Setting quizzes. The functions of `editing` and `publishing` can be called on the package itself.

editing           create, list, edit, copy and delete
publishing        publish, release, and take either back
validation        what a quiz must satisfy, and what may change once students have started
reshaping         what a changed shape does to variants that are drawn already
shape_preview     what can be set for a question, and a variant in that shape
question_list     add, move, pool and remove questions
quiz_generator    choose questions from topics, a count and a difficulty
extensions        more time for one student
"""

from grader.courses.quizzes.editing import (
    QuizListing,
    copy_quiz,
    create_quiz,
    delete_quiz,
    get_quiz,
    has_started,
    list_quizzes,
    save_quiz,
)
from grader.courses.quizzes.publishing import publish, release, unpublish, withdraw_release

__all__ = [
    "QuizListing",
    "copy_quiz",
    "create_quiz",
    "delete_quiz",
    "get_quiz",
    "has_started",
    "list_quizzes",
    "publish",
    "release",
    "save_quiz",
    "unpublish",
    "withdraw_release",
]
