"""What instructors and assistants see. The pages are in templates/staff/.

A course                                      A quiz
courses     its quizzes, settings, history    creating    the four ways to start one
people      the class and the staff           questions   points, order and pools
importing   class lists                       settings    kind, dates and rules; export, copy, delete
inviting    activation links                  states      publish, release and their reverses
bank        browse, preview, try, add         results     who has done what, statistics, regrade
grades      the gradebook and its exports     work        one student's work; overrides; unreadable answers

`pages`, `fields` and `paging` serve them all. To give a quiz another tab, list it in
staff/quiz_layout.html, extend that, and render with `**pages.quiz_context(quiz_id)`.
"""

from flask import Blueprint

blueprint = Blueprint("staff", __name__)

from grader.web.staff import (  # noqa: E402, F401  (they add their routes)
    bank,
    courses,
    creating,
    grades,
    importing,
    inviting,
    people,
    questions,
    results,
    settings,
    states,
    work,
)
