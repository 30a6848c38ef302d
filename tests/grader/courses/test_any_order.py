"""A quiz is driven through random orders of all that staff and students do, with a moving clock.

A new course rule belongs here too: add a `rule` for the action, or a check to `promises_hold`.
Chance seldom gets far into a term, so each term begins with one of the `STORIES`, and goes on at random.
LOADPATH_TEST_TERMS sets how many terms are run for each story.
"""

import csv
import io
import os
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, timedelta
from functools import cache
from itertools import count
from zoneinfo import ZoneInfo

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import seed as seeded
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test
from sqlalchemy import select

from grader.courses import NotFound, Refused, Schedule, quizzes
from grader.courses.delivery import exams, student_views, submissions
from grader.courses.grades import gradebook, regrading, review
from grader.courses.paper import answer_sheets, paper_entry, papers
from grader.courses.quizzes import extensions
from grader.courses.roster import administration, people
from grader.marking import Rules
from grader.store.tables import attempts, variants
from problem_bank.authoring import from_json
from tests.grader.classroom import CARRIED, RIGHT, START, WRONG, ZONE, Classroom

TERMS = int(os.environ.get("LOADPATH_TEST_TERMS", "2"))
MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)

WHO, QUESTION = st.sampled_from([0, 0, 1]), st.sampled_from([0, 0, 1])
#: For `trial.bar`: right, carried, wrong and unreadable.
ANSWERS = st.fixed_dictionaries(
    {},
    optional={
        "A": st.sampled_from(["600", "50.0", "77.7", "lots"]),
        "F": st.sampled_from(["30.0", "2.50", "88.8"]),
    },
).filter(bool)
#: From now: the opening, the due date and the close.
UNDATED, SOON, LATER = (None, None, None), (None, 2 * HOUR, None), (HOUR, DAY, None)
DATES = st.sampled_from([UNDATED, SOON, (None, DAY, 3 * DAY), LATER])
KINDS = st.sampled_from(["exam", "homework"])
_names = count()


@cache
def _seed_of(stored):
    return from_json(stored).seed


def refusable():
    """Any action may be against the rules just now. No other exception is allowed."""
    return suppress(Refused, NotFound)


def days_after(moment, days):
    return (moment.astimezone(ZoneInfo(ZONE)) + days * DAY).astimezone(UTC)


def moved(moment, sitting):
    return days_after(moment, sitting.extra_days) + sitting.extra_minutes * MINUTE


def is_surely_in_time(work, at):
    """By the guides alone, and not by the course's code. It leaves out the days of a late penalty."""
    quiz, sitting = work.quiz, work.sitting
    opens, due, minutes = quiz.schedule.opens_at, quiz.schedule.due_at, quiz.in_force.minutes
    if quiz.paper_only or quiz.state == "draft" or sitting.paper_id or (opens and at < opens):
        return False
    handed_in, reopened = sitting.handed_in_at, sitting.reopened_at
    if (handed_in and at >= handed_in) or (reopened and at <= reopened):
        return False
    if due and at >= moved(due, sitting) + MINUTE:
        return False
    if quiz.in_force.kind == "exam" and sitting.started_at:
        allowed = (minutes or 0) * sitting.extra_time + sitting.extra_minutes
        return not minutes or at <= sitting.started_at + allowed * MINUTE
    return bool(due) or not quiz.released_at or at < moved(quiz.released_at, sitting)


def share_kept(work, at):
    """What the late penalty leaves of work that came at this time."""
    due, penalty = work.quiz.schedule.due_at, work.quiz.in_force.late_penalty
    if not (due and penalty):
        return 1
    late = next(days for days in count() if at < days_after(moved(due, work.sitting), days) + MINUTE)
    return max(0, 1 - penalty * late)


def credit_earned(work, attempt, area_part):
    """For both parts of `trial.bar` together. A correction and a mark carried from the error never add."""
    tries = [one for one in attempt.submissions if one.source == "screen"]
    whole = [one for one in attempt.submissions if one.source in ("exam", "paper")]

    def worth(part, verdict):
        return [
            one.marks[part].credit * (1 if whole else share_kept(work, one.received_at))
            for one in whole[-1:] or tries
            if part in one.marks and one.marks[part].verdict == verdict
        ]

    area, force, carried = (
        max(worth(*key), default=0) for key in [(area_part, "right"), ("F", "right"), ("F", "carried")]
    )
    return area + max(force, carried) if worth("F", "right") else max(area, carried)


class Term(RuleBasedStateMachine):
    def __init__(self, room, story):
        super().__init__()
        self.story = story
        self.site, self.clock, self.staff = room.site, room.site.now, (room.site, room.instructor)
        self.clock.set(START)
        self.room = Classroom(*self.staff, administration.create_course(*self.staff, "Term", ZONE).id)
        self.students = [self.room.add(f"Student{next(_names)}") for _ in range(2)]
        self.is_online = False
        self.printed = {}  # papers, by student; None for the lettered version
        # What the students have been told or shown. A variant is known by its seed.
        self.submitted, self.saved = set(), {}  # (student, seed, part, text); text by (student, seed, part)
        self.entered = {}  # a paper's text by (student, seed, part)
        self.opened, self.keys_read = set(), {}  # (student, seed); when, by (student, seed)
        self.overrides = {}  # (credit, whether the right answer had come) by (student, question, paper, part)

    @initialize(
        kind=KINDS, dates=DATES, penalty=st.sampled_from([None, 0.25]), online=st.sampled_from([1, 1, 1, 0])
    )
    def begin(self, **drawn):
        fixed, *steps = self.story
        self.create(**drawn | fixed)
        for name, *arguments in steps:
            getattr(self, name)(*arguments)
            self.promises_hold()

    def create(self, kind, dates, penalty, online, form="guided"):
        self.is_online = bool(online)
        self.area = "working" if form == "exam" else "A"  # the part that takes the area
        self.right = self.as_asked(RIGHT)
        self.quiz_id = self.room.quiz(
            kind,
            ["trial.bar"] * 2,
            self.schedule(dates),
            publish=online,
            late_penalty=penalty,
            tries=2,
            form=form,
        ).id

    def as_asked(self, answers):
        """In the exam form, the area is a line of working."""
        if self.area == "A" or "A" not in answers:
            return answers
        return {name: text for name, text in answers.items() if name != "A"} | {
            "working": f"A = {answers['A']}"
        }

    @property
    def quiz(self):
        return quizzes.get_quiz(*self.staff, self.quiz_id)

    def schedule(self, dates):
        now = self.clock().replace(second=0)
        return Schedule(*(later and now + later for later in dates))

    def attempts_of(self, who):
        """Every attempt's id and seed, whether or not the student was ever given the id."""
        own = (attempts.c.member_id == self.students[who].member.id, attempts.c.quiz_id == self.quiz_id)
        with self.site.database.reading() as connection:
            rows = connection.execute(select(attempts.c.id, variants.c.issued).join(variants).where(*own))
            return {key: _seed_of(text) for key, text in rows}

    def work(self, who):
        return review.student_work(*self.staff, self.quiz_id, self.students[who].member.id)

    @rule(seconds=st.sampled_from([30, 25 * 60, 61 * 60, 2 * 3600, 25 * 3600, 4 * 86400]))
    def wait(self, seconds):
        self.clock.advance(seconds=seconds)

    # Students

    def open(self, who, question):
        """Start if need be, and give an attempt to answer: the one shown, or else one that a tab has kept."""
        student, quiz = self.students[who], self.quiz
        with refusable():
            if student_views.my_quiz(self.site, student.user, quiz.id).times.status == "ready":
                exams.start_exam(self.site, student.user, quiz.id)
                on_screen = {(who, one.seen.seed) for one in self.work(who).attempts if not one.paper_id}
                assert not {one for one in on_screen & self.opened if not self.was_on_paper(*one)}
        with refusable():
            attempt = student_views.open_question(
                self.site, student.user, quiz.question_ids[question]
            ).attempt_id
            self.opened.add((who, self.attempts_of(who)[attempt]))
            return attempt
        return max(self.attempts_of(who), default=0)

    def was_on_paper(self, who, seed):
        return any(key[:2] == (who, seed) for key in self.entered)

    def note_counted(self, who, seed):
        assert (who, seed) not in self.keys_read
        assert self.is_online

    @rule(who=WHO, question=QUESTION)
    def start(self, who, question):
        self.open(who, question)

    @rule(who=WHO, question=QUESTION, answers=ANSWERS, submits=st.booleans())
    def answer(self, who, question, answers, submits):
        self.clock.advance(seconds=1)
        answers = self.as_asked(answers)
        attempt, user = self.open(who, question), self.students[who].user
        work, counted = self.work(who), False
        is_exam, before = work.quiz.in_force.kind == "exam", work.attempts
        with refusable():
            if submits:
                counted = submissions.submit(self.site, user, attempt, answers).counted
            else:
                counted = submissions.save_draft(self.site, user, attempt, answers).in_time
            seed = self.attempts_of(who)[attempt]
            is_resent = any(one.seen.seed == seed and answers.items() <= one.typed.items() for one in before)
            if counted and not is_resent:
                self.note_counted(who, seed)
            if submits and not is_exam:
                self.submitted |= {(who, seed, *pair) for pair in answers.items()}
            if counted or is_exam or submits:
                self.saved |= {(who, seed, part): text for part, text in answers.items()}
            else:
                self.saved = {key: text for key, text in self.saved.items() if key[:2] != (who, seed)}
        if is_surely_in_time(work, self.clock()) and not any(reader == who for reader, _ in self.keys_read):
            assert counted

    @rule(who=WHO)
    def guess_at_parts(self, who):
        work = self.work(who)
        if work.quiz.in_force.kind == "exam" and not (work.sitting.started_at or work.sitting.paper_id):
            for attempt in self.attempts_of(who):
                for send in (submissions.save_draft, submissions.submit):
                    with pytest.raises((Refused, NotFound)) as refusal:
                        send(self.site, self.students[who].user, attempt, {"Z": "1"})
                    assert "Its parts" not in str(refusal.value)

    @rule(who=WHO)
    def hand_in(self, who):
        with refusable():
            exams.hand_in(self.site, self.students[who].user, self.quiz_id)

    @rule(who=WHO)
    def read_solutions(self, who):
        with refusable():
            student_views.open_question(self.site, self.students[who].user, self.quiz.question_ids[0])
        for attempt, seed in self.attempts_of(who).items():
            with refusable():
                student_views.see_solution(self.site, self.students[who].user, attempt)
                self.keys_read.setdefault((who, seed), self.clock())
                self.opened.add((who, seed))
                work = self.work(who)
                assert (work.quiz.state, work.times.status) == ("released", "closed")
                assert work.quiz.in_force.kind != "exam" or work.sitting.started_at or work.sitting.paper_id

    # Staff

    @rule(change=st.sampled_from([quizzes.publish, quizzes.unpublish, quizzes.withdraw_release]))
    def publish_or_withdraw(self, change):
        with refusable():
            was_draft = self.quiz.state == "draft"
            change(*self.staff, self.quiz_id)
            self.is_online = {quizzes.publish: self.is_online or was_draft, quizzes.unpublish: False}.get(
                change, self.is_online
            )

    @rule()
    def release(self):
        with refusable():
            quizzes.release(*self.staff, self.quiz_id)

    @rule(who=WHO, days=st.sampled_from([0, 2, 30]), minutes=st.sampled_from([0, 90]), reopen=st.booleans())
    def extend(self, who, days, minutes, reopen):
        member = self.students[who].member
        extensions.extend(*self.staff, self.quiz_id, member.id, days=days, minutes=minutes, reopen=reopen)

    @rule(who=WHO, factor=st.sampled_from([1, 2]))
    def give_extra_time(self, who, factor):
        people.set_extra_time(*self.staff, self.students[who].member.id, factor)

    @rule(
        dates=st.none() | DATES,
        change=st.sampled_from([
            {}, {"kind": "exam", "minutes": 60}, {"kind": "homework"}, {"minutes": 120}, {"tries": 3},
            {"late_penalty": 0.5}, {"late_penalty": None}, {"rules": Rules("2%", carried_credit=0.5)},
        ]),
        points=st.sampled_from([10, 10, 0, 7]),
    )  # fmt: skip
    def edit(self, dates, change, points):
        first, second = (edited := self.quiz.edited).questions
        edited = replace(edited, questions=(first, replace(second, points=points)), **change)
        with refusable():
            quizzes.save_quiz(*self.staff, self.quiz_id, edited, dates and self.schedule(dates))

    @rule(
        who=WHO, question=QUESTION, part=st.sampled_from(["A", None]), credit=st.sampled_from([0, 0.5, None])
    )
    def override(self, who, question, part, credit):
        key, member = self.quiz.question_ids[question], self.students[who].member
        part = part and self.area
        review.override(*self.staff, key, member.id, part, credit, "Seen")
        attempt = next(one for one in self.work(who).attempts if one.question_id == key and one.is_current)
        for name in [part] if part else self.right:
            sent = [attempt.typed, *(one.answers for one in attempt.submissions)]
            place = (who, key, attempt.paper_id, name)
            earners = self.right if name == "working" else [name]
            self.overrides[place] = (
                credit,
                any(one.get(by) == self.right[by] for one in sent for by in earners),
            )

    @rule()
    def regrade(self):
        def grades():
            return {
                one.student.id: one.points or 0 for one in gradebook.quiz_results(*self.staff, self.quiz_id)
            }

        before, preview = grades(), regrading.preview_regrade(*self.staff, self.quiz_id)
        regrading.apply_regrade(*self.staff, self.quiz_id, preview.token)
        after = grades()
        for change in (*preview.gains, *preview.losses):
            assert (before[change.student.id], after[change.student.id]) == (change.before, change.after)
        for key in after:
            gain = after[key] / preview.out_of_after - before[key] / preview.out_of_before
            if abs(gain) > 0.005:  # more than the rounding of points
                assert key in [one.student.id for one in (preview.gains if gain > 0 else preview.losses)]

    @rule(who=WHO | st.none())
    def print_paper(self, who):
        if who is None:
            [paper] = papers.version_papers(*self.staff, self.quiz_id, 1)
        else:
            [paper] = papers.student_papers(*self.staff, self.quiz_id, [self.students[who].member.id])
        if who not in self.printed:
            assert not any((who, variant.seed) in self.keys_read for variant in paper.variants)
        assert self.printed.setdefault(who, paper).variants == paper.variants

    @rule(who=WHO, lettered=st.booleans(), answers=ANSWERS, by_sheet=st.booleans(), agrees=st.booleans())
    def enter(self, who, lettered, answers, by_sheet, agrees):
        self.print_paper(None if lettered else who)
        paper, member = self.printed[None if lettered else who], self.students[who].member
        seed, is_correction = paper.variants[0].seed, self.work(who).sitting.paper_id == paper.id
        earlier, answers = self.work(who).attempts, self.as_asked(answers)
        with refusable():
            if by_sheet:
                row = f"{paper.code},{member.student_id},{answers.get(self.area, '')},{answers.get('F', '')}"
                columns = "Q1a,Q1b" if self.area == "A" else "Q1 working,Q1a"
                upload = answer_sheets.Upload(
                    f"Paper code,Student id,{columns}\n{row}".encode(), replace=agrees
                )
                preview = answer_sheets.preview_sheet(*self.staff, self.quiz_id, upload)
                if preview.refused:
                    return
                answer_sheets.save_sheet(*self.staff, self.quiz_id, upload, preview.fingerprint)
                assert self.room.grade(self.students[who], self.quiz) == preview.marked[0].points
            else:
                paper_entry.enter_paper(*self.staff, paper.code, [answers, {}], member.id, replace=agrees)
            assert agrees or is_correction or (who, seed) not in self.keys_read
            if all(one.paper_id != paper.id for one in earlier):
                blank = [one for one in earlier if one.is_current and not (one.paper_id or one.typed)]
                for key, part in ((one.question_id, part) for one in blank for part in self.right):
                    if given := self.overrides.get((who, key, None, part)):
                        self.overrides[who, key, paper.id, part] = given
            if not (by_sheet and is_correction):
                self.entered = {key: text for key, text in self.entered.items() if key[:2] != (who, seed)}
            self.entered |= {(who, seed, part): text for part, text in answers.items()}

    @rule(who=WHO)
    def withdraw_paper(self, who):
        with refusable():
            paper_entry.withdraw_paper(*self.staff, self.quiz_id, self.students[who].member.id)

    # After every step

    @invariant()
    def promises_hold(self):
        works = [self.work(who) for who in range(len(self.students))]
        self.no_acknowledged_answer_is_gone(works)
        self.the_students_page_the_gradebook_and_the_export_agree(works)
        for who, work in enumerate(works):
            for attempt in work.attempts:
                self.work_that_came_in_time_counts(who, work, attempt)
                self.the_mark_is_what_was_earned_or_given(who, work, attempt)

    def work_that_came_in_time_counts(self, who, work, attempt):
        read = self.keys_read.get((who, attempt.seen.seed))
        for later, one in enumerate(attempt.submissions, 1):
            is_followed = any(other.source == "screen" for other in attempt.submissions[later:])
            is_informed = read is not None and read <= one.received_at
            if one.source == "late" and attempt.is_current and not (is_followed or is_informed):
                assert not is_surely_in_time(work, one.received_at)
            if one.source in ("screen", "extended"):
                assert read is None or one.received_at <= read

    def the_mark_is_what_was_earned_or_given(self, who, work, attempt):
        for part in attempt.result.parts:
            place = (who, attempt.question_id, attempt.paper_id, part.name)
            credit, was_right = self.overrides.get(place, (None, False))
            if part.override:
                assert part.credit == credit
                is_marked_whole = work.quiz.in_force.kind == "exam" or attempt.paper_id
                assert was_right or not (is_marked_whole and part.answer == self.right[part.name])
            elif credit is not None:
                assert part.credit > credit
                del self.overrides[place]
        if not any(part.override for part in attempt.result.parts):
            assert sum(part.credit for part in attempt.result.parts) == pytest.approx(
                credit_earned(work, attempt, self.area)
            )
        for one in attempt.submissions if self.area == "working" else ():
            if one.marked_answers.get("F") == RIGHT["F"] or one.marked_answers.get("working") == "A = 600":
                assert one.marks["working"].credit == 1

    def no_acknowledged_answer_is_gone(self, works):
        sent, in_boxes, on_paper = set(), set(), set()
        for who, work in enumerate(works):
            for attempt in work.attempts:
                place = (who, attempt.seen.seed)
                (on_paper if attempt.paper_id else in_boxes).update(
                    (*place, *p) for p in attempt.typed.items()
                )
                sent |= {(*place, *pair) for one in attempt.submissions for pair in one.answers.items()}
                is_over = work.quiz.in_force.kind == "exam" and work.times.status == "closed"
                if attempt.is_current and (is_over or attempt.paper_id):
                    assert {
                        one.name: one.answer for one in attempt.result.parts if one.answer
                    } == attempt.typed
        assert self.submitted <= sent
        assert {(*key, text) for key, text in self.saved.items()} <= in_boxes | sent | on_paper
        assert {(*key, text) for key, text in self.entered.items()} <= on_paper

    def the_students_page_the_gradebook_and_the_export_agree(self, works):
        book = gradebook.gradebook(*self.staff, self.room.course_id)
        export = gradebook.export_grades(*self.staff, self.room.course_id, "csv")
        lines = list(csv.DictReader(io.StringIO(export.data.decode("utf-8-sig"))))
        for student, work in zip(self.students, works, strict=True):
            [row] = (row for row in book.rows if row.student.id == student.member.id)
            grade = row.points[0] if book.quizzes else None
            [line] = (line for line in lines if student.member.student_id in line.values())
            if book.quizzes:
                [cell] = (text for name, text in line.items() if book.quizzes[0].in_force.title in name)
                assert (float(cell) if cell else None) == grade
            counting = [one.result.points for one in work.attempts if one.is_current]
            assert sum(counting) == pytest.approx(grade or 0)
            for page in student_views.my_quizzes(self.site, student.user, self.room.course_id):
                assert page.points == (grade if page.shows_marks else None)
                assert not (page.times.takes_answers and page.shows_solutions)
                assert self.is_online or page.times.status == "closed"
                is_over = work.quiz.state == "released" and not is_surely_in_time(work, self.clock())
                assert is_over or not page.shows_solutions
                if page.kind == "exam":
                    assert is_over or not page.shows_marks
                    is_sat = work.sitting.started_at or work.sitting.paper_id
                    assert is_sat or not (page.can_open or page.shows_solutions)


def _quiz(kind, dates, penalty=None, online=1, form="guided"):
    return {"kind": kind, "dates": dates, "penalty": penalty, "online": online, "form": form}


#: How a term begins: what is fixed about its quiz, then rules of `Term` with their arguments.
STORIES = {
    "from nothing": [{}],
    "late homework": [
        _quiz("homework", SOON), ("wait", 2 * 3600 + 30), ("answer", 0, 0, WRONG, True), ("wait", 3600),
        ("answer", 0, 0, RIGHT, True), ("extend", 0, 2, 0, False),
    ],
    "a corrected error, with a penalty": [
        _quiz("homework", SOON, 0.25), ("answer", 0, 0, CARRIED, True), ("answer", 0, 0, {"A": "600"}, True),
        ("wait", 25 * 3600), ("answer", 1, 0, RIGHT, True), ("extend", 1, 2, 0, False),
    ],
    "a dropped question": [
        _quiz("homework", SOON), ("answer", 0, 0, RIGHT, True), ("override", 1, 1, None, 0.5),
        ("edit", None, {}, 0), ("regrade",),
    ],
    "solutions that were read": [
        _quiz("homework", SOON), ("wait", 3 * 3600), ("release",), ("read_solutions", 0), ("print_paper", 0),
        ("extend", 0, 2, 0, False), ("answer", 0, 0, RIGHT, True),
    ],
    "homework made an exam": [
        _quiz("homework", SOON), ("wait", 3 * 3600), ("start", 0, 0),
        ("edit", SOON, {"kind": "exam", "minutes": 60}, 10), ("start", 0, 0),
    ],
    "a reopened exam": [
        _quiz("exam", SOON), ("answer", 0, 0, WRONG, False), ("hand_in", 0), ("override", 0, 0, "A", 0.5),
        ("extend", 0, 0, 0, True), ("answer", 0, 0, RIGHT, False), ("wait", 61 * 60),
        ("answer", 0, 1, CARRIED, False), ("give_extra_time", 0, 2),
    ],
    "a missed exam": [
        _quiz("exam", UNDATED), ("print_paper", 0), ("guess_at_parts", 0), ("extend", 1, 2, 0, False),
        ("release",), ("read_solutions", 0), ("answer", 1, 0, RIGHT, False),
    ],
    "two markers of a paper exam": [
        _quiz("exam", UNDATED, online=0), ("enter", 0, False, {"A": "600"}, True, False),
        ("enter", 0, False, {"F": "30.0"}, True, False), ("release",),
        ("publish_or_withdraw", quizzes.withdraw_release),
    ],
    "homework in the exam form": [
        _quiz("homework", SOON, 0.25, form="exam"), ("answer", 0, 0, CARRIED, True),
        ("answer", 0, 0, {"A": "77.7"}, True), ("wait", 25 * 3600), ("answer", 0, 0, RIGHT, True),
        ("answer", 1, 0, {"F": "30.0"}, True), ("edit", None, {}, 7), ("regrade",),
    ],
    "an exam in the exam form, on screen and on paper": [
        _quiz("exam", SOON, form="exam"), ("answer", 0, 0, WRONG, False), ("hand_in", 0),
        ("override", 0, 0, "A", 0.5), ("extend", 0, 0, 0, True), ("answer", 0, 0, {"F": "30.0"}, False),
        ("enter", 1, False, {"F": "2.50"}, True, False), ("enter", 1, False, {"A": "50.0"}, True, False),
    ],
}  # fmt: skip


@pytest.mark.parametrize("story", STORIES)
def test_no_order_of_events_loses_leaks_or_misawards_a_mark(room, story):
    run_state_machine_as_test(
        seeded(story)(lambda: Term(room, STORIES[story])),
        settings=settings(
            max_examples=TERMS,
            stateful_step_count=20,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        ),
    )
