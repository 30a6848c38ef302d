"""When a student may work on a quiz, and what lateness costs. Pure functions of the times."""

import math
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Literal
from zoneinfo import ZoneInfo

from grader.courses.core.errors import Refused
from grader.quiz import Quiz

Status = Literal[
    "upcoming",  # not open yet
    "ready",  # an exam that the student may start
    "open",
    "late",  # past the due date, and still taking answers
    "closed",
]


@dataclass(frozen=True, slots=True)
class Schedule:
    """A quiz's dates. Any may be None. An exam or a practice has one end, so `due_at` equals `closes_at`."""

    opens_at: datetime | None = None
    due_at: datetime | None = None
    closes_at: datetime | None = None  # for homework with a late penalty: the end of late work


@dataclass(frozen=True, slots=True)
class Sitting:
    """One student's own times for one quiz: their extension, start and hand-in."""

    extra_time: float = 1.0
    extra_days: int = 0
    extra_minutes: int = 0
    started_at: datetime | None = None
    handed_in_at: datetime | None = None
    paper_id: int | None = None
    reopened_at: datetime | None = None
    marks_seen_at: datetime | None = None


@dataclass(frozen=True, slots=True)
class Window:
    """When one student may work, with extra time and extensions. An answer at `ends_at` is in time."""

    status: Status
    opens_at: datetime | None
    due_at: datetime | None
    ends_at: datetime | None  # the last moment that an answer counts; in a running exam, its deadline
    minutes: float | None  # the time allowed in an exam, before the close caps it
    is_sat: bool = False  # the student has begun on screen, or a paper is entered for them
    start_by: datetime | None = None  # if a release, and not a closing time, ends the chance to start an exam

    @property
    def takes_answers(self) -> bool:
        return self.status in ("open", "late")


def window(
    quiz: Quiz, schedule: Schedule, released_at: datetime | None, zone: str, sitting: Sitting, now: datetime
) -> Window:
    due, closes = (extended(moment, sitting, zone) for moment in (schedule.due_at, schedule.closes_at))
    ends, minutes, on_time_until = closes and last_moment(closes), None, due and last_moment(due)
    is_exam, is_started = quiz.kind == "exam", sitting.started_at is not None
    if is_exam and quiz.minutes:
        minutes = quiz.minutes * sitting.extra_time + sitting.extra_minutes
        if sitting.started_at:
            ends = _earlier(ends, sitting.started_at + timedelta(minutes=minutes))
    elif quiz.kind == "homework" and on_time_until:
        if quiz.late_penalty is None:
            ends = on_time_until
        elif quiz.late_penalty:
            days_with_credit = math.ceil(round(1 / max(quiz.late_penalty, 1e-3), 9)) - 1
            ends = _earlier(ends, days_later(on_time_until, days_with_credit, zone))
    is_late = on_time_until is not None and now > on_time_until
    # With no close to wait for, it is the release that ends new work; never before the due date, though.
    # With no due date either, the release is the date that an extension moves.
    cut_off = None
    if released_at and not closes and not (is_exam and is_started):
        cut_off = released_at if due else extended(released_at, sitting, zone)
    is_cut_short = cut_off is not None and now >= cut_off and (is_late or not due)
    is_handed_in = sitting.handed_in_at is not None and now >= sitting.handed_in_at
    status: Status
    if sitting.paper_id or is_handed_in or is_cut_short or (ends and now > ends):
        status = "closed"
    elif schedule.opens_at and now < schedule.opens_at and not (is_exam and is_started):
        status = "upcoming"
    elif is_exam and not is_started:
        status = "ready"
    else:
        status = "late" if is_late else "open"
    is_sat, start_by = is_started or sitting.paper_id is not None, cut_off if is_exam else None
    if cut_off and not (is_exam or due or is_cut_short):
        ends = cut_off
    return Window(status, schedule.opens_at, due, ends, minutes, is_sat, start_by)


def last_moment(deadline: datetime) -> datetime:
    """A time that is given in minutes includes that minute.

    >>> f"{last_moment(datetime(2027, 1, 15, 23, 59)):%H:%M:%S.%f}"
    '23:59:59.999999'
    """
    is_in_minutes = not (deadline.second or deadline.microsecond)
    return deadline + timedelta(minutes=1, microseconds=-1) if is_in_minutes else deadline


def extended(moment: datetime | None, sitting: Sitting, zone: str) -> datetime | None:
    if moment is None or not (sitting.extra_days or sitting.extra_minutes):
        return moment
    return days_later(moment, sitting.extra_days, zone) + timedelta(minutes=sitting.extra_minutes)


def days_later(moment: datetime, days: int, zone: str) -> datetime:
    """The same hour on the local clock, even if the clocks change in between."""
    return (moment.astimezone(ZoneInfo(zone)) + timedelta(days=days)).astimezone(UTC) if days else moment


def late_share(penalty: float | None, due: datetime | None, received: datetime, zone: str) -> float:
    """The late penalty, as the share lost: `penalty` for each local day begun after `due`."""
    if not penalty or due is None or received <= (due := last_moment(due)):
        return 0.0
    days = max(1, (received - due).days)
    while received > days_later(due, days, zone):
        days += 1
    return min(1.0, penalty * days)


def from_local(text: str, zone: str) -> datetime | None:
    """The instant for a date and time typed on the course's clock. None for an empty box.

    >>> from_local("2027-01-15T23:59", "America/Toronto").isoformat()
    '2027-01-16T04:59:00+00:00'
    """
    if not text.strip():
        return None
    try:
        typed = datetime.fromisoformat(text.strip())
        moment = (typed if typed.tzinfo else typed.replace(tzinfo=ZoneInfo(zone))).astimezone(UTC)
        is_skipped = not typed.tzinfo and to_local(moment, zone).replace(tzinfo=None) != typed
    except (ValueError, OverflowError):
        raise Refused(f"{text[:40]!r} is not a date and time, such as 2027-01-15 23:59.") from None
    if is_skipped:
        raise Refused(f"The clocks skip {typed:%H:%M} on {typed:%Y-%m-%d} in {zone}.")
    return moment


def to_local(moment: datetime, zone: str) -> datetime:
    return moment.astimezone(ZoneInfo(zone))


def _earlier(first: datetime | None, second: datetime) -> datetime:
    return second if first is None else min(first, second)
