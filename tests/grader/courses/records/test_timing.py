from datetime import datetime, timedelta

import pytest

from grader.courses import Refused, Schedule
from grader.courses.records.timing import Sitting, days_later, from_local, late_share, window
from grader.quiz import Quiz
from tests.grader.classroom import DUE, START, ZONE

TICK, DAY, MINUTE = timedelta(microseconds=1), timedelta(days=1), timedelta(minutes=1)
at = datetime.fromisoformat
#: The last moment of the minute DUE.
END = DUE + MINUTE - TICK


def test_days_keep_the_local_hour_across_both_changes_of_the_clocks():
    assert days_later(at("2027-03-12T17:00-05:00"), 3, ZONE) == at("2027-03-15T17:00-04:00")
    assert days_later(at("2027-11-05T17:00-04:00"), 3, ZONE) == at("2027-11-08T17:00-05:00")


@pytest.mark.parametrize(
    "after, share", [(-DAY, 0), (0 * DAY, 0), (TICK, 0.25), (DAY, 0.25), (DAY + TICK, 0.5), (9 * DAY, 1)]
)
def test_each_day_begun_costs_the_penalty(after, share):
    assert late_share(0.25, DUE, END + after, ZONE) == share


def test_a_late_day_is_a_local_day():
    assert late_share(0.25, at("2027-11-06T17:00-04:00"), at("2027-11-07T16:59-05:00"), ZONE) == 0.25
    assert late_share(0.25, at("2027-03-13T17:00-05:00"), at("2027-03-14T17:01-04:00"), ZONE) == 0.5


@pytest.mark.parametrize(
    "penalty, closes, released, now, status",
    [
        (None, None, None, START - TICK, "upcoming"),
        (None, None, None, END, "open"),
        (None, DUE + DAY, None, END + TICK, "closed"),
        (0.25, None, None, END + 3 * DAY, "late"),
        (0.25, None, None, END + 3 * DAY + TICK, "closed"),
        (0.0, None, None, DUE + 99 * DAY, "late"),
        (0.25, DUE + DAY, None, END + DAY + TICK, "closed"),
        (0.25, DUE + DAY, START, END + DAY, "late"),
        (0.25, None, START, END, "open"),
        (0.25, None, START, END + TICK, "closed"),
        (0.25, None, DUE + DAY, DUE + DAY - TICK, "late"),
    ],
)
def test_when_homework_takes_answers(penalty, closes, released, now, status):
    quiz = Quiz("T", (), late_penalty=penalty)
    assert window(quiz, Schedule(START, DUE, closes), released, ZONE, Sitting(), now).status == status


@pytest.mark.parametrize(
    "sitting, deadline",
    [
        (Sitting(started_at=START), START + 60 * MINUTE),
        (Sitting(extra_time=1.25, started_at=START), START + 75 * MINUTE),
        (Sitting(extra_time=1.5, extra_minutes=10, started_at=START), START + 100 * MINUTE),
        (Sitting(extra_time=2, started_at=DUE - 5 * MINUTE), END),
        (Sitting(extra_minutes=10, started_at=DUE - 5 * MINUTE), END + 10 * MINUTE),
    ],
)
def test_an_exams_deadline(sitting, deadline):
    quiz, schedule = Quiz("T", (), "exam", 60), Schedule(START, DUE, DUE)
    statuses = [
        window(quiz, schedule, None, ZONE, sitting, now).status for now in (deadline, deadline + TICK)
    ]
    assert statuses == ["open", "closed"]


@pytest.mark.parametrize("kind", ["homework", "exam", "practice"])
@pytest.mark.parametrize("typed, last", [("23:59", "23:59:59.999999"), ("23:59:10", "23:59:10")])
def test_a_time_in_minutes_includes_that_minute(kind, typed, last):
    due, end = from_local(f"2027-03-08 {typed}", ZONE), at(f"2027-03-08T{last}-05:00")
    quiz, schedule, sitting = Quiz("T", (), kind), Schedule(None, due, due), Sitting(started_at=START)
    before, after = (window(quiz, schedule, None, ZONE, sitting, now) for now in (end, end + TICK))
    assert (before.status, before.due_at, before.ends_at, after.status) == ("open", due, end, "closed")


@pytest.mark.parametrize("text", ["2027-03-14T02:30", "next Friday", "0001-01-01T00:00+05:00"])
def test_a_time_that_does_not_exist_is_refused(text):
    with pytest.raises(Refused):
        from_local(text, ZONE)
