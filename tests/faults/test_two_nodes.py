"""Two servers on one database. The rules behind each race are tested with threads in tests/grader."""

import io
import re
import threading
from contextlib import closing
from dataclasses import replace

import pypdf
from sqlalchemy import func, select

from grader.courses import Schedule, open_site
from grader.courses.auth import throttling
from grader.courses.paper import print_jobs
from grader.jobs.print_job import run_job
from grader.store.tables import variants
from tests.faults.browser import Browser, boxes, question_of
from tests.grader.classroom import PASSWORD, WRONG, Classroom, together
from tests.grader.conftest import CHEAP_HASHER


def test_two_nodes_act_as_one(settings, start):
    """One test, because starting the nodes is nearly all of the cost. They find no tables."""
    nodes = start(2)
    with closing(open_site(settings)) as site:
        room = Classroom.set_up(replace(site, hasher=CHEAP_HASHER))
        quiz, ada = room.quiz(questions=["trial.bar"] * 5, schedule=Schedule()), room.add("Ada")
        browsers = _a_sign_in_works_on_both(nodes, "ada")
        for index in range(5):
            page = _first_visits_at_once_show_one_variant(browsers, question_of(quiz, index))
            _the_same_submission_at_once_uses_one_try(browsers, page, lambda i=index: room.work(ada, quiz, i))
        with site.database.reading() as connection:
            assert connection.scalar(select(func.count()).select_from(variants)) == 5
        _a_print_job_comes_from_both(room, quiz, _a_sign_in_works_on_both(nodes, "instructor"))
        _guesses_on_both_count_together(nodes)


def _a_sign_in_works_on_both(nodes, login):
    """Its form is from one node, and is sent to the other."""
    here = Browser(nodes[0].port)
    form, there = here.get("/sign-in"), here.at(nodes[1].port)
    assert there.submit(form, {"login": login, "password": PASSWORD}).status == 303
    browsers = [there.at(node.port) for node in nodes]
    assert [browser.get("/").status for browser in browsers] == [200, 200]
    return [browsers[0], browsers[0].at(nodes[1].port)]  # with one form token


def _first_visits_at_once_show_one_variant(browsers, path):
    pages = together(*(lambda one=one: one.get(path) for one in browsers))
    assert len({re.search(r"/attempts/\d+", page.text)[0] for page in pages}) == 1
    return pages[0]


def _the_same_submission_at_once_uses_one_try(browsers, page, work):
    replies = together(*(lambda one=one: one.submit(page, boxes(WRONG)) for one in browsers))
    assert [reply.status for reply in replies] == [303, 303]
    assert [part.tries_used for part in work().result.parts] == [1, 1]


def _a_print_job_comes_from_both(room, quiz, browsers):
    job_id = print_jobs.order_print(room.site, room.instructor, quiz.id, print_jobs.PrintOrder("/paper/"))
    run_job(room.site, job_id, threading.Event())
    link = re.search(r'href="([^"]*/papers\.pdf)"', browsers[0].get(f"/exports/{job_id}").text)[1]
    first, second = (browser.get(link).body for browser in browsers)
    assert first == second and "Ada" in pypdf.PdfReader(io.BytesIO(first)).pages[0].extract_text()


def _guesses_on_both_count_together(nodes):
    guesser = Browser(nodes[0].port)
    form, guess = guesser.get("/sign-in"), {"login": "nobody", "password": "a guess"}
    turns = [guesser.at(nodes[turn % 2].port) for turn in range(throttling.FREE_TRIES + 3)]
    # All at once, so that a slow machine cannot sit out the wait between two.
    replies = together(*(lambda one=one: one.submit(form, guess) for one in turns))
    assert sorted(reply.status for reply in replies) == [400] * throttling.FREE_TRIES + [429] * 3
