"""The rules of a course. Pages, the API and commands are thin layers over these modules.

    site = open_site(Settings.from_environment())       # once in each process
    user = accounts.session_user(site, cookie)          # or api_tokens.token_user
    view = taking.open_question(site, user, question_id)
    receipt = answering.submit(site, user, view.attempt_id, {"P_e": "418"})

A function takes the site, then the user who acts. It checks that user's right, runs its own
transactions, and returns frozen dataclasses. It raises, with one line that is fit to show:

NotFound            no such thing, or none that this user may know of (404)
Forbidden           in the course, but in the wrong role (403)
Refused             bad input, or against a rule (400); TooManyAttempts is one (429)
StoreUnavailable    the database is locked, restarting or full (503): keep what was typed

Times are UTC; `timing.from_local` and `to_local` convert for a course's zone. A `member_id` names a
person's place in one course, which owns their work; a `User` is an account, which holds places.
Functions that take a `Connection` are not for pages.

People
    access            roles and rights: `member.may(Right.MANAGE)` says whether to show a control
    administration    setup_token, set_up, my_courses, get_course, create_course, update_course, set_joining
    accounts          sign_in, session_user, sign_out, change_password
    api_tokens        create_token, list_tokens, revoke_token, token_user
    people            list_people, add_member, update_member, set_role, set_active, set_extra_time, join, ...
    links             issue_link, activation_links, read_link, redeem, redeem_as, recovery_token
    class_import      preview_import, save_import

Students
    taking            my_quizzes, my_quiz, my_times, open_question, another_variant, see_solution
    answering         save_draft, submit, echo
    exams             start_exam, hand_in; collect marks what was saved
    posed, results    the types of a problem without its key, and of its marks

Staff
    quizzes           list_quizzes, get_quiz, create_quiz, save_quiz, copy_quiz, publish, release, ...
    bank              find_templates, get_template, preview
    outline           Outline: add, move, pool and remove questions
    picking           pick_questions: generate a quiz from topics, a count and a difficulty
    extensions        extend
    review            student_work, override, unreadable_answers
    regrading         preview_regrade, apply_regrade; offer one on `needs_regrade` or stale_templates
    gradebook         gradebook, export_grades, quiz_results, student_results, progress (for students too)
    analysis          quiz_statistics
    on_paper          a package: printing, and entering what was written
    audit             history
    sample            build_sample: the demo course

Underneath
    timing, scoring, best_tries        the pure rules of time, tries and credit
    late_work                          what came after the end, and counting it when more time is given
    quiz_records, attempts, variants   what is stored, and how writers take turns
    issuing, reworking                 drawing variants, and correcting them
    issuing_ahead                      the worker draws an exam's variants before its rush
    site, limits, inputs, errors
"""

from grader.courses.access import Member, Right, Role, User
from grader.courses.errors import CourseError, Forbidden, NotFound, Refused, TooManyAttempts
from grader.courses.quiz_records import CourseQuiz
from grader.courses.site import Site, open_site
from grader.courses.timing import Schedule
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
