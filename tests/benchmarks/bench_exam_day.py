"""A hall signs in, opens a six-question exam within 30 s, saves its answers and hands in.

Each student makes the requests that the pages and their scripts make, on a connection that stays open,
with static files already cached. To keep the run short, each answers the first two questions, in about
30 s each, with one echo, one draft, one save and one look at the clock. A request is timed from when it
was due, so a server that falls behind pays for the whole queue.

They sit two exams. The first is published in good time, so the worker has drawn every variant. The second
is published at the last moment: the hall starts once the first question is drawn, and the worker draws the
others meanwhile, on the same two cores. In both it marks what is handed in.
"""

import asyncio
import math
import random
import statistics
import time
from collections import defaultdict
from contextlib import suppress

from sqlalchemy import func, select

from grader.courses.delivery import exams
from grader.store.tables import attempts, submissions
from tests.benchmarks.load import FAILURES, Browser, answer_form, boxes, each
from tests.benchmarks.service import (
    SCALE,
    SIX_QUESTIONS,
    answers_to,
    classroom,
    enrol,
    publish,
    scaled,
    serving,
)
from tests.benchmarks.timing import Row, median_times
from tests.grader.classroom import PASSWORD

STUDENTS = scaled(1000)
#: Seconds. They shrink with the class, so that the rate of requests stays the same.
OPENING, FOR_A_QUESTION = 30 * SCALE, 30 * SCALE
#: Each further one adds about 40 s to the run.
ANSWERED = 2
#: Students who sit the exam one at a time afterwards, as the baseline.
ALONE = 10


def rows():
    with classroom() as room, serving(room.site.settings.home) as server:
        logins = [student.user.login for student in enrol(room, range(ALONE + STUDENTS))]
        _allow_many_sockets()
        server.wait_until_idle()
        yield from asyncio.run(_day(room, server, logins))


async def _day(room, server, logins):
    site, browsers = room.site, [Browser(server.port) for _ in logins]
    people = list(zip(browsers, logins, strict=True))
    await _sign_in(site, server, people[:ALONE])
    signing_in = await _sign_in(site, server, people[ALONE:])
    in_good_time = await _exam(room, server, browsers, "published in good time", len(SIX_QUESTIONS))
    at_the_last_moment = await _exam(room, server, browsers, "published at the last moment", 1)
    return [signing_in, *in_good_time, *at_the_last_moment]


async def _exam(room, server, browsers, when, drawn):
    """The hall starts once the worker has `drawn` so many questions."""
    site, quiz = room.site, publish(room, "exam")
    issuing = _wait_for_question(site, quiz.question_ids[drawn - 1])

    hall, luck = _Hall(site, quiz, server, FOR_A_QUESTION), random.Random(1)
    began, cpu = time.perf_counter(), server.cpu()
    await asyncio.gather(*(hall.sit(one, began + luck.uniform(0, OPENING)) for one in browsers[ALONE:]))
    seconds, cpu = time.perf_counter() - began, server.cpu() - cpu

    alone = _Hall(site, quiz, server, for_a_question=0)
    for browser in browsers[:ALONE]:
        await alone.sit(browser, time.perf_counter())
    assert not alone.errors, alone.errors

    lost, opening, whole = hall.lost(), _p99(hall.opening), _p99(hall.waits)
    costs = ", ".join(f"{kind} {1e3 * statistics.fmean(used):.1f}" for kind, used in alone.cpu.items())
    baseline = "one student at a time"
    return [
        Row(
            f"p99 as {STUDENTS:,} students open an exam in {OPENING:g} s, {when}",
            opening,
            baseline,
            _p99(alone.opening),
            "under 500 ms",
            opening < 0.5 and not hall.errors,
            f"The median is {1e3 * statistics.median(hall.opening):.0f} ms. "
            f"The worker had taken {issuing:.0f} s to draw up to question {drawn}.",
        ),
        Row(
            f"p99 as they open, save and hand in, {when}",
            whole,
            baseline,
            _p99(alone.waits),
            "under 500 ms, no errors, nothing lost",
            whole < 0.5 and not hall.errors and not lost,
            f"{len(hall.waits):,} requests in {seconds:.0f} s took {cpu:.0f} s of CPU, with a median of "
            f"{1e3 * statistics.median(hall.waits):.0f} ms. Errors: {len(hall.errors)}"
            f"{''.join(f', such as {error!r}' for error in hall.errors[:1])}. Lost: {lost} of "
            f"{len(hall.saved):,} saved questions. CPU for each request, alone, in ms: {costs}.",
        ),
    ]


def _wait_for_question(site, question_id):
    began, issued = time.perf_counter(), select(func.count()).where(attempts.c.question_id == question_id)
    while (waited := time.perf_counter() - began) < 600:
        with site.database.reading() as connection:
            if connection.scalar(issued) == ALONE + STUDENTS:
                return waited
        time.sleep(0.5)
    raise TimeoutError("The worker did not draw the question.")


async def _sign_in(site, server, people):
    async def sign_in(person):
        browser, login = person
        await browser.get("/sign-in")
        await browser.post("/sign-in", {"login": login, "password": PASSWORD})
        browser.close()

    hashed, cpu = site.hasher.hash(PASSWORD), server.cpu()
    seconds = await each(sign_in, people, at_once=16)
    cpu = server.cpu() - cpu
    [check] = median_times(lambda: site.hasher.verify(hashed, PASSWORD), rounds=5)
    name, note = (
        f"{len(people):,} sign-ins, 16 at a time",
        f"Each takes {1e3 * cpu / len(people):.0f} ms of CPU.",
    )
    return Row(name, seconds, "their Argon2 checks alone, on one core", check * len(people), "", None, note)


class _Hall:
    def __init__(self, site, quiz, server, for_a_question):
        self._site, self._quiz, self._server, self._for_a_question = site, quiz, server, for_a_question
        self._pace = random.Random(2)
        self.waits, self.opening, self.errors = [], [], []
        self.saved = {}  # by attempt: the answers that the server acknowledged
        self.cpu = defaultdict(list)  # by kind of request; it means something only for one student at a time

    async def sit(self, browser, arrival):
        """A student gives up at their first error."""
        try:
            await self._sit(browser, arrival)
        except FAILURES as error:
            self.errors.append(error)
        finally:
            browser.close()

    def lost(self):
        """How many acknowledged saves did not end as a marked submission of the same text."""
        exams.collect(self._site, self._quiz.course_id)  # any that the worker has not reached yet
        query = select(attempts.c.id, submissions.c.answers).join(submissions)
        with self._site.database.reading() as connection:
            marked = dict(connection.execute(query.where(attempts.c.score.is_not(None))).all())
        return sum(marked.get(attempt_id) != answers for attempt_id, answers in self.saved.items())

    async def _sit(self, browser, arrival):
        home, ask = f"/my/quizzes/{self._quiz.id}", self._ask
        step = self._for_a_question * self._pace.uniform(2 / 3, 4 / 3)
        await ask("the exam's page", browser.get(home), arrival, opens=True)
        first = await ask("start", browser.post(f"{home}/start"), opens=True)
        page = await ask("a new question", browser.get(first.location), opens=True)
        onwards = [*(f"/my/questions/{key}" for key in self._quiz.question_ids[1:ANSWERED]), home]
        for index, onward in enumerate(onwards):
            action, attempt_id = answer_form(page)
            answers, live = answers_to(self._site, attempt_id), f"/my/attempts/{attempt_id}"
            (name, text), *rest = answers.items()
            began = arrival + index * step
            await ask("an echo", browser.call(f"{live}/echo", boxes({name: text})), began + 0.7 * step)
            await ask("a draft", browser.call(f"{live}/draft", boxes({name: text})), began + 0.75 * step)
            await ask("the clock", browser.call(f"{home}/clock"), began + 0.95 * step)
            # The first part is not sent again, so it counts only if its draft was kept.
            await ask("a save", browser.call(action, {**boxes(dict(rest)), "save": onward}), began + step)
            self.saved[attempt_id] = answers
            page = await ask("the exam's page" if onward == home else "a new question", browser.get(onward))
        await ask("hand in", browser.post(f"{home}/hand-in"))
        await ask("the exam's page", browser.get(home))

    async def _ask(self, kind, request, due=None, opens=False):
        """With no `due`, it follows at once from the reply before it."""
        if due is None or not self._for_a_question:
            due = time.perf_counter()
        await asyncio.sleep(due - time.perf_counter())
        cpu = self._server.cpu()
        reply = await request
        self.waits.append(time.perf_counter() - due)
        self.cpu[kind].append(self._server.cpu() - cpu)
        if opens:
            self.opening.append(self.waits[-1])
        return reply


def _p99(waits):
    return sorted(waits)[math.ceil(0.99 * len(waits)) - 1]


def _allow_many_sockets():
    """A shell often allows only 256 or 1,024 open files."""
    with suppress(ImportError, ValueError):
        import resource

        allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(allowed, 2 * STUDENTS), ceiling))
