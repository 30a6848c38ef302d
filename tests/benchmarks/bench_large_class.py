"""The staff's heaviest pages for 10,000 students, beside the same for 1,000, through `loadpath serve`.

A few students really do a six-question homework and a one-question one, and the rest of the class get
copies of their rows. The short one is regraded, which marks every student's own stored variant again.
That the number of queries is fixed is a test: tests/grader/web/staff/test_query_counts.py.
"""

import asyncio
import statistics
import time
from contextlib import ExitStack
from dataclasses import replace
from itertools import cycle

from sqlalchemy import func, insert, select

from grader.courses import quizzes
from grader.courses.auth import accounts
from grader.courses.delivery import student_views, submissions
from grader.courses.grades import regrading
from grader.store.tables import (
    attempts,
    events,
    members,
    sittings,
    variants,
)
from grader.store.tables import submissions as submissions_table
from tests.benchmarks.load import Browser
from tests.benchmarks.service import answers_to, classroom, enrol, publish, scaled, serving
from tests.benchmarks.timing import Row

SMALL, LARGE, ORIGINALS = scaled(1000), scaled(10_000), scaled(20)
ROUNDS, NOISE = 3, 1.25


def rows():
    with ExitStack() as stack:
        classes = [_Class(stack, size) for size in (LARGE, SMALL)]
        for one in classes:
            one.server.wait_until_idle()
        yield from asyncio.run(_compare(classes))


async def _compare(classes):
    found = []
    for job in classes[0].pages:
        # The first round warms up. The classes take turns, so that noise hits both alike.
        _, *rounds = [[await one.time_page(job) for one in classes] for _ in range(1 + ROUNDS)]
        found.append(_row(job, *map(statistics.median, zip(*rounds, strict=True))))
    found.append(_row("applying a regrade of one question", *[await one.time_regrade() for one in classes]))
    for one in classes:
        one.browser.close()
    return found


def _row(job, large, small):
    most = NOISE * LARGE / SMALL
    return Row(
        f"{job}, {LARGE:,} students",
        large,
        f"{SMALL:,} students",
        small,
        f"at most {most:g} times as long: it is {large / small:.1f}",
        large <= most * small,
    )


class _Class:
    def __init__(self, stack, size):
        room = stack.enter_context(classroom())
        self._site, self._size, asker = room.site, size, (room.site, room.instructor)
        long, short = publish(room, "homework"), publish(room, "homework", ["buckling.euler-strut"])
        for student in enrol(room, range(ORIGINALS)):
            for question_id in (*long.question_ids, *short.question_ids):
                attempt_id = student_views.open_question(room.site, student.user, question_id).attempt_id
                submissions.submit(room.site, student.user, attempt_id, answers_to(room.site, attempt_id))
        doubled = tuple(replace(question, points=2 * question.points) for question in short.edited.questions)
        quizzes.save_quiz(*asker, short.id, replace(short.edited, questions=doubled))
        self._regrade = f"/quizzes/{short.id}/regrade", regrading.preview_regrade(*asker, short.id).token
        enrol(room, range(ORIGINALS, size))
        with room.site.database.writing() as connection:
            _copy_work(connection, short.id)
            session = accounts.start_session(room.site, connection, room.instructor).session
        self.server = stack.enter_context(serving(room.site.settings.home))
        self.browser = Browser(self.server.port, session)
        self.pages = {
            "the gradebook": f"/courses/{room.course_id}/grades",
            "the statistics of six questions": f"/quizzes/{long.id}/statistics",
            "exporting the grades": f"/courses/{room.course_id}/grades/file",
        }

    async def time_page(self, job):
        began = time.perf_counter()
        await self.browser.get(self.pages[job])
        return time.perf_counter() - began

    async def time_regrade(self):
        (path, token), began = self._regrade, time.perf_counter()
        await self.browser.post(path, {"token": token})
        seconds = time.perf_counter() - began
        with self._site.database.reading() as connection:
            changed = connection.scalar(select(func.count()).where(events.c.action == "regraded"))
        assert changed > self._size / 2
        return seconds


def _copy_work(connection, regraded_quiz_id):
    """Give every student the work of one of the first few. Only a regrade reads variants: others share."""

    def read(table):
        return [row._asdict() for row in connection.execute(table.select())]

    students = connection.scalars(
        select(members.c.id).where(members.c.role == "student").order_by("id")
    ).all()
    begun, tried = read(sittings), read(attempts)
    drawn, sent = (
        {row["id"]: row for row in read(variants)},
        {row["attempt_id"]: row for row in read(submissions_table)},
    )
    copies, new_id = {variants: [], sittings: [], attempts: [], submissions_table: []}, len(tried)
    for member_id, original in zip(students[ORIGINALS:], cycle(students[:ORIGINALS])):
        copies[sittings] += [row | {"member_id": member_id} for row in begun if row["member_id"] == original]
        for attempt in (row for row in tried if row["member_id"] == original):
            new_id += 1
            copy = attempt | {"id": new_id, "member_id": member_id}
            if attempt["quiz_id"] == regraded_quiz_id:
                copies[variants].append(drawn[attempt["variant_id"]] | {"id": new_id})
                copy["variant_id"] = new_id
            copies[attempts].append(copy)
            copies[submissions_table].append(sent[attempt["id"]] | {"id": new_id, "attempt_id": new_id})
    for table, copied in copies.items():
        connection.execute(insert(table), copied)
