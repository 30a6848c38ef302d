"""Marked, durable submissions through `loadpath serve`, beside a bare endpoint that commits one row.

Each is the first answer to its own variant, posted as the page's script posts it, with a session and a
form token. The two servers take turns at the same bodies, from the same number of connections.
"""

import asyncio
import sys
from collections import Counter
from tempfile import TemporaryDirectory

from sqlalchemy import func, select

from grader.store.tables import attempts, submissions, variants
from tests.benchmarks.load import Browser, answer_form, boxes, each
from tests.benchmarks.service import SKILL, answers_to, classroom, enrol, publish, scaled, serving
from tests.benchmarks.timing import Row

STUDENTS, AT_ONCE, ROUNDS = scaled(96), 16, 3


def rows():
    yield _row(f"a marked, durable submission, sent {AT_ONCE} at a time", SKILL)
    yield _row("the same with every answer right, so that no template is replayed", skill=100)


def _row(name, skill):
    with (
        classroom() as room,
        serving(room.site.settings.home) as ours,
        TemporaryDirectory(prefix="loadpath-bench-") as home,
        serving(home, (sys.executable, "-m", "tests.benchmarks.bare_server")) as bare,
    ):
        quiz, students = publish(room, "homework"), enrol(room, range(STUDENTS))
        ours.wait_until_idle()
        seconds, cpu = asyncio.run(_race(room.site, quiz, students, skill, ours, bare))
        count = STUDENTS * len(quiz.question_ids)
        note = (
            f"{count / seconds[ours]:.0f} a second against {count / seconds[bare]:.0f}, at "
            f"{1e3 * cpu[ours] / count:.2f} ms of CPU each against {1e3 * cpu[bare] / count:.2f}. "
            f"{_stored(room.site, count)}"
        )
    return Row(
        name,
        seconds[ours] / count,
        "bare Flask, committing one row",
        seconds[bare] / count,
        "half the rate",
        seconds[ours] <= 2 * seconds[bare],
        note,
    )


async def _race(site, quiz, students, skill, ours, bare):
    work = []
    for student in students:
        browser, forms = Browser(ours.port, student.session), []
        for question_id in quiz.question_ids:
            action, attempt_id = answer_form(await browser.get(f"/my/questions/{question_id}"))
            forms.append((action, boxes(answers_to(site, attempt_id, skill))))
        browser.close()
        work.append(({ours: browser, bare: Browser(bare.port)}, forms))

    seconds, cpu = Counter(), Counter()
    for turn in range(ROUNDS):
        for server in (ours, bare):

            async def send(item, server=server):
                browsers, forms = item
                for action, fields in forms:
                    await browsers[server].call(action if server is ours else "/", fields)
                browsers[server].close()

            before = server.cpu()
            seconds[server] += await each(send, work[turn::ROUNDS], AT_ONCE)
            cpu[server] += server.cpu() - before
    return seconds, cpu


def _stored(site, count):
    """Check that every submission was marked and kept, and describe them."""
    with site.database.reading() as connection:
        marks = connection.scalars(select(submissions.c.marks)).all()
        variant, attempt, submission = (
            connection.scalar(select(func.avg(sum(map(func.length, columns)))))
            for columns in (
                [variants.c.issued],
                attempts.c["drafts", "standing"],
                submissions.c["answers", "marks"],
            )
        )
    assert len(marks) == count
    assert all(any(part["used_try"] for part in one.values()) for one in marks)
    verdicts = Counter(part["verdict"] for one in marks for part in one.values())
    shares = ", ".join(f"{n / verdicts.total():.0%} {verdict}" for verdict, n in verdicts.most_common())
    return (
        f"Each has {verdicts.total() / count:.1f} parts: {shares}. Characters stored: {variant:,.0f} for "
        f"a variant, {attempt:,.0f} for its attempt and {submission:,.0f} for a submission."
    )
