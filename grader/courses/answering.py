"""What a student types: drafts, submissions and the echo of a reading."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from grader.courses.access import User
from grader.courses.attempts import (
    Attempt,
    add_submission,
    checked_answers,
    new_submission,
    own_attempt,
    save_attempt,
    scored,
    standing_of,
    submissions_of,
)
from grader.courses.errors import Refused
from grader.courses.quiz_records import CourseQuiz
from grader.courses.results import QuestionResult, question_result
from grader.courses.scoring import (
    Submission,
    fresh_standing,
    mark_try,
    overrides_not_beaten,
    overrides_to_json,
)
from grader.courses.site import Site
from grader.courses.timing import Window
from grader.marking.answers import is_blank, read_answer
from grader.marking.reading import Unreadable
from problem_bank.authoring import Variant

#: For one attempt. Past this, only a homework submission that uses a try is taken.
MOST_SUBMISSIONS = 300


@dataclass(frozen=True, slots=True)
class Saved:
    in_time: bool  # False: the text is kept, but the question takes no more answers
    superseded: tuple[str, ...]  # parts left as they were, because something typed later is stored
    times: Window  # so that a running clock learns of an extension


@dataclass(frozen=True, slots=True)
class Receipt:
    received_at: datetime
    counted: bool  # False: it came after the end, and is kept for staff to see
    out_of_tries: tuple[str, ...]  # parts whose new answers were kept but not marked
    result: QuestionResult | None  # None in an exam, and when it is not counted


@dataclass(frozen=True, slots=True)
class Echo:
    """At most one is set; neither, for a blank."""

    read_as: str = ""  # markup
    problem: str = ""  # plain text


def save_draft(
    site: Site,
    user: User,
    attempt_id: int,
    answers: Mapping[str, str],
    *,
    typed_at: datetime | None = None,
    received_at: datetime | None = None,
) -> Saved:
    """Keep what is in these boxes. In an exam, this is the answer that will count.

    Send only the parts that changed, so that two tabs do not undo each other; an empty text clears a
    box. `typed_at` orders saves that overtake each other. It must be on the server's clock: the
    view's `now`, plus the time that has passed in the browser. `received_at` is as for `submit`.
    """
    received_at = received_at or site.now()
    while True:
        with site.database.writing() as connection:
            attempt, sitting, quiz = own_attempt(connection, user, attempt_id)
            answers, times = checked_answers(answers, attempt.standing), quiz.window(sitting, received_at)
            in_time, is_exam = _is_in_time(attempt, times, received_at), quiz.in_force.kind == "exam"
            drafts, superseded = _merged(attempt, answers, min(typed_at or received_at, received_at))
            if is_exam and not in_time:
                news = {name: text for name, text in answers.items() if text != attempt.typed.get(name, "")}
                late = new_submission(received_at, "late", news, {})
                if news and _is_worth_keeping(late, submissions_of(connection, attempt_id), quiz):
                    add_submission(connection, attempt_id, late)
                return Saved(not news, (), times)  # a browser may resend what was saved in time
            if attempt.paper_id or save_attempt(connection, attempt, drafts=drafts, unmarked=is_exam):
                return Saved(in_time, superseded, times)


def submit(
    site: Site,
    user: User,
    attempt_id: int,
    answers: Mapping[str, str],
    *,
    received_at: datetime | None = None,
) -> Receipt:
    """Mark homework or practice; in an exam, save. Sending the same answers again uses no try.

    A blank never wipes a saved answer here, so a form may send all its boxes. `received_at` is when
    the request reached the server, by `site.now()`: never take it from the client.
    """
    received_at = received_at or site.now()
    while True:
        with site.database.reading() as connection:
            attempt, sitting, quiz = own_attempt(connection, user, attempt_id)
            if not (is_exam := quiz.in_force.kind == "exam"):
                variant = site.variants.get(connection, attempt.variant_id, quiz.regrades)
                before = submissions_of(connection, attempt_id)
        answers = checked_answers(answers, attempt.standing)
        filled = {name: text for name, text in answers.items() if not is_blank(text)}
        if is_exam:
            saved = save_draft(site, user, attempt_id, filled, received_at=received_at)
            return Receipt(received_at, saved.in_time, (), None)

        counted = _is_in_time(attempt, quiz.window(sitting, received_at), received_at)
        marks = mark_try(variant, filled, quiz.in_force.rules, before, quiz.tries) if counted else {}
        new = new_submission(received_at, "screen" if counted else "late", answers, marks)
        is_kept = bool(filled) and _is_worth_keeping(new, before, quiz)
        made = [*before, new] if is_kept else before
        standing = standing_of(quiz, sitting, attempt.standing, made)
        drafts, _ = _merged(attempt, {} if attempt.paper_id else filled, received_at)
        overrides = overrides_not_beaten(attempt.overrides, attempt.standing, standing)
        values = scored(standing, overrides, made)
        if len(overrides) < len(attempt.overrides):
            attempt, values["overrides"] = replace(attempt, overrides=overrides), overrides_to_json(overrides)
        with site.database.writing() as connection:
            if not save_attempt(connection, attempt, drafts=drafts, **values):
                continue
            if is_kept:
                add_submission(connection, attempt_id, new)
        if not counted:
            return Receipt(received_at, False, (), None)
        unmarked = tuple(name for name in filled if name not in marks)
        return Receipt(received_at, True, unmarked, question_result(quiz, attempt, standing, made))


def echo(site: Site, user: User, attempt_id: int, part: str, text: str) -> Echo:
    """How the text would be read. It is never judged, so this is safe in an exam, and uses no try."""
    with site.database.reading() as connection:
        attempt, sitting, quiz = own_attempt(connection, user, attempt_id)
        variant = site.variants.get(connection, attempt.variant_id, quiz.regrades)
    check_has_begun(quiz.window(sitting, site.now()))
    if quiz.in_force.kind == "exam" and sitting.started_at is None:
        raise Refused("You did not start this exam.")
    return echo_of(variant, quiz, part, text)


def echo_of(variant: Variant, quiz: CourseQuiz, part: str, text: str) -> Echo:
    text = checked_answers({part: text}, fresh_standing(variant))[part]
    if is_blank(text):
        return Echo()
    try:
        return Echo(read_answer(variant.part(part), text, quiz.in_force.rules).echo)
    except Unreadable as error:
        return Echo(problem=str(error))


def check_has_begun(times: Window) -> None:
    if times.status == "upcoming":
        raise Refused("This quiz is not open yet.")
    if times.status == "ready":
        raise Refused("Start the exam first.")


def takes_answers(attempt: Attempt, times: Window, at: datetime) -> bool:
    # Somebody who has seen the solution stays finished, even if the quiz is opened again for them.
    has_seen_solution = attempt.solution_seen_at is not None and attempt.solution_seen_at <= at
    return times.takes_answers and attempt.is_current and not has_seen_solution


def _is_in_time(attempt: Attempt, times: Window, at: datetime) -> bool:
    check_has_begun(times)
    return takes_answers(attempt, times, at)


def _merged(
    attempt: Attempt, answers: Mapping[str, str], typed_at: datetime
) -> tuple[dict[str, tuple[str, float]], tuple[str, ...]]:
    """The drafts with these answers in them, and the parts where a later text stays."""
    drafts, stamp, superseded = dict(attempt.drafts), typed_at.timestamp(), []
    for name, text in answers.items():
        if name not in drafts or stamp >= drafts[name][1]:
            drafts[name] = text, stamp
        elif text != drafts[name][0]:
            superseded.append(name)
    return drafts, tuple(superseded)


def _is_worth_keeping(new: Submission, before: Sequence[Submission], quiz: CourseQuiz) -> bool:
    """False for a mere repeat of the last one, such as a double click."""
    uses_try = any(mark.used_try for mark in new.marks.values())
    if before and not uses_try:
        last = before[-1]
        is_repeat = last.source == new.source and last.answers == new.answers
        is_repeat = is_repeat and last.marks.keys() == new.marks.keys()
        # The first click may be stored second, and it may have been in time when the other was not.
        if is_repeat and new.received_at >= last.received_at:
            return False
    if len(before) >= MOST_SUBMISSIONS and not (uses_try and quiz.tries):
        raise Refused(f"This question has had {MOST_SUBMISSIONS} submissions, which is the most it keeps.")
    return True
