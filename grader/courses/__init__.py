"""The rules of a course. Pages, the API and commands are thin layers over these packages.

Each package imports only from the rows below it, and lists its modules in its own `__init__.py`.

demo        the sample course
paper       printing exams, and entering their answers
grades      the gradebook, review, regrades and statistics
delivery    issuing variants, a student's views, submissions and exams
quizzes     editing, publishing and extensions
problems    a course's own problems; it stands beside quizzes
roster      courses, members, links and class lists
records     stored quizzes and attempts; timing, the late penalty, scoring, and who may see solutions
auth        accounts, API tokens and throttling
core        the site, roles and rights, the history and errors

    site = open_site(Settings.from_environment())       # once in each process
    user = accounts.session_user(site, cookie)          # or api_tokens.token_user
    view = student_views.open_question(site, user, question_id)
    receipt = submissions.submit(site, user, view.attempt_id, {"P_e": "418"})

A function takes the site, then the user who acts. It checks that user's right, runs its own
transactions, and returns frozen dataclasses. Functions that take a `Connection` run inside their
caller's transaction, and are not for pages. Errors have a one-line message for the user:

NotFound            no such thing, or none that this user may know of (404)
Forbidden           a member of the course, but in the wrong role (403)
Refused             bad input, or against a rule (400); TooManyAttempts is one (429)
StoreUnavailable    the database is locked, restarting or full (503): keep what was typed

Times are UTC; `timing.from_local` and `to_local` convert for a course's zone. A `User` is an account,
and a `Member` is a person in one course; work belongs to the member. See docs/glossary.md.
"""

from grader import deprecated
from grader.courses.core.access import Member, Right, Role, User
from grader.courses.core.errors import CourseError, Forbidden, NotFound, Refused, TooManyAttempts
from grader.courses.core.site import Site, open_site
from grader.courses.records.quiz_records import CourseQuiz
from grader.courses.records.timing import Schedule
from grader.store import StoreUnavailable

__all__ = [
    "CourseError",
    "CourseQuiz",
    "Forbidden",
    "Member",
    "NotFound",
    "Refused",
    "Right",
    "Role",
    "Schedule",
    "Site",
    "StoreUnavailable",
    "TooManyAttempts",
    "User",
    "open_site",
]

deprecated.forward_names(__name__)
