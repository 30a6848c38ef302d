"""A server that is killed, and one that is asked to stop."""

import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException

import pytest
from sqlalchemy import select

from grader.courses import Schedule
from grader.store.tables import attempts
from tests.deploy.cluster import wait_until
from tests.faults.browser import boxes, has_unread_requests, question_of
from tests.grader.classroom import RIGHT


def test_every_acknowledged_answer_outlives_sigkill(room, start):
    practice, exam = (room.quiz(kind, schedule=Schedule()) for kind in ("practice", "exam"))
    students = [(room.add(f"s{number}"), quiz) for number, quiz in enumerate([practice, exam] * 3)]
    for student, quiz in students:
        room.open(student, quiz)
    # So that nothing but the server has the database open, and the next start has to recover it.
    room.site.database.close()
    [node] = start()
    acknowledged = [[] for _ in students]

    def answer_until_cut_off(entrant, taken):
        student, quiz = entrant
        browser = node.browser_of(student)
        page = browser.get(question_of(quiz))
        with suppress(OSError, HTTPException):
            for number in range(101, 350):
                assert browser.submit(page, boxes({"A": str(number)})).status == 303
                taken.append(number)
            raise AssertionError("The server was never killed.")

    with ThreadPoolExecutor(len(students)) as pool:
        answering = pool.map(answer_until_cut_off, students, acknowledged)
        try:
            wait_until(lambda: all(len(taken) >= 5 for taken in acknowledged))
        finally:
            node.process.kill()
            list(answering)

    [node] = start()
    for (student, quiz), taken in zip(students, acknowledged, strict=True):
        page, work = node.browser_of(student).get(question_of(quiz)), room.work(student, quiz)
        # The one in flight may have been stored too, but then all of it was.
        last = int(work.typed["A"])
        assert last in (taken[-1], taken[-1] + 1) and f'value="{last}"' in page.text
        if quiz is practice:
            assert [int(one.answers["A"]) for one in work.submissions] == list(range(101, last + 1))


def test_a_clean_stop_finishes_the_requests_in_flight(room, start):
    quiz, students = room.quiz(schedule=Schedule()), [room.add(f"s{number}") for number in range(10)]
    [node] = start()
    browsers = [node.browser_of(student) for student in students]
    pages = [browser.get(question_of(quiz)) for browser in browsers]
    with room.site.database.writing() as connection:
        connection.execute(select(attempts).with_for_update())
        # More than the server has threads, so that some are still in its queue.
        sent = [one.begin_submit(page, boxes(RIGHT)) for one, page in zip(browsers, pages, strict=True)]
        wait_until(lambda: not has_unread_requests(node.port))
        node.process.terminate()
        with pytest.raises(subprocess.TimeoutExpired):
            node.process.wait(0.5)
    assert [one.finish(reply).status for one, reply in zip(browsers, sent, strict=True)] == [303] * 10
    assert node.process.wait(30) == 0
    assert [room.grade(student, quiz) for student in students] == [10] * 10
