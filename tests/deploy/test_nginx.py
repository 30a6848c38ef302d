"""nginx with TLS, in front of two gunicorn nodes on PostgreSQL."""

import os
import re
import secrets
import signal
import threading
import time
from contextlib import ExitStack, closing
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

from sqlalchemy import select, text, update

from grader.courses import Schedule, open_site
from grader.courses.roster import administration
from grader.store.tables import attempts, quizzes, sign_in_failures
from grader.web.access import MAX_UPLOAD_BYTES
from tests.deploy.cluster import wait_until
from tests.deploy.stack import deployed, is_healthy
from tests.faults.browser import Browser, boxes, filled, has_unread_requests, question_of
from tests.grader.classroom import RIGHT, Classroom
from tests.grader.conftest import CHEAP_HASHER


def test_the_deployment(empty_database, own_templates):
    """One test, because starting it is nearly all of the cost. The nodes find no tables."""
    settings = empty_database("postgresql")
    with deployed(settings) as stack, closing(open_site(settings)) as site:
        room = Classroom.set_up(replace(site, hasher=CHEAP_HASHER))
        ada, browser = room.add("Ada"), stack.browser()
        _tls_is_required_and_cookies_are_secure(stack, browser)
        _a_client_cannot_name_its_own_address(stack, site)
        _links_name_the_public_address(stack, room)
        _time_in_a_queue_is_not_counted(stack, room, ada, browser)
        _a_client_cannot_backdate(room, ada, browser)
        token = room.link(ada.member).token
        _tokens_are_used(browser, token)
        _a_clean_stop_finishes_what_is_in_flight(stack, room, ada, browser)
        down = browser.get(f"/link/{token}")
        assert down.status == 503 and "reload it in a moment" in down.text

        wait_until(lambda: " GET 503 " in stack.log("access"))
        assert len(set(re.findall(r"POST 303 .* node=(\S+) 303", stack.log("access")))) == 2
        assert token not in "".join(map(stack.log, ["access", "error", "nodes"]))
        request_id = re.search(r"request=(\w+) user=\d+ GET /link/<token> 200", stack.log("nodes"))[1]
        assert f"request={request_id} GET 200" in stack.log("access")


def test_only_a_dead_node_is_passed_over(empty_database, own_templates):
    settings = empty_database("sqlite")
    with deployed(settings) as stack, closing(open_site(settings)) as site:
        room = Classroom.set_up(replace(site, hasher=CHEAP_HASHER))
        ada, browser = room.add("Ada"), stack.browser()
        browser.sign_in("ada")
        _long_addresses_are_answered(stack, room, browser)
        _bodies_that_no_node_reads_harm_nobody(stack)
        _slow_clients_block_no_thread(stack)
        _a_dead_node_loses_no_request(stack, room, ada, browser)
        _a_request_that_fails_on_every_node_takes_none_out(stack)


def _both_nodes_serve(stack):
    assert {stack.nodes_tried()[-1] for _ in range(6)} == set(stack.node_ports)


def _long_addresses_are_answered(stack, room, browser):
    """Escaping makes an address up to three times as long as it came."""
    assert browser.get("/sign-in?next=/" + "a" * 4000).status == 303
    assert stack.browser().get("/account?" + "&" * 4000).status == 303
    assert stack.browser().get("/my//courses/1?" + "a" * 4000).status == 303
    assert browser.submit(_opened(room, browser)[1], {"save": "/" + "a" * 400_000}).status == 303
    _both_nodes_serve(stack)


def _bodies_that_no_node_reads_harm_nobody(stack):
    browser = stack.browser()
    for _ in stack.nodes:
        assert browser.finish(browser.begin("POST", "/sign-in", bytes(MAX_UPLOAD_BYTES))).status == 413
    _both_nodes_serve(stack)


def _slow_clients_block_no_thread(stack):
    with ExitStack() as unfinished:
        for _ in range(20):  # more than the nodes have threads
            sent = stack.browser().begin("POST", "/sign-in", b"login=", {"Content-Length": "100"})
            unfinished.callback(sent.close)
        _both_nodes_serve(stack)


def _a_request_that_fails_on_every_node_takes_none_out(stack):
    """The nodes are killed. Stand-ins on their ports hang up on one request, and answer the rest."""

    class StandIn(BaseHTTPRequestHandler):
        def do_GET(self):
            if self.path == "/healthz":
                self.send_response(200)
                self.send_header("X-Request-Id", secrets.token_hex(6))
                self.end_headers()

    stack.signal_nodes(signal.SIGKILL)
    with ExitStack() as running:
        for port in stack.node_ports:
            wait_until(lambda port=port: not is_healthy(Browser(port)))
            server = running.enter_context(HTTPServer(("127.0.0.1", port), StandIn))
            threading.Thread(target=server.serve_forever, args=[0.01]).start()
            running.callback(server.shutdown)
        assert stack.browser().get("/fatal").status == 503
        _both_nodes_serve(stack)


def _a_dead_node_loses_no_request(stack, room, ada, browser):
    os.killpg(stack.nodes[0].pid, signal.SIGKILL)
    wait_until(lambda: stack.nodes_tried() == stack.node_ports)
    quiz, page = _opened(room, browser)
    assert [browser.submit(page, boxes(RIGHT)).status for _ in range(4)] == [303] * 4
    assert room.grade(ada, quiz) == 10


def _tls_is_required_and_cookies_are_secure(stack, browser):
    assert Browser(stack.http_port).get("/join?a=b").headers["Location"] == "https://127.0.0.1/join?a=b"
    reply = browser.sign_in("ada")
    cookies = reply.headers.get_all("Set-Cookie")
    assert reply.status == 303 and "Strict-Transport-Security" in reply.headers
    assert cookies and all(cookie.startswith("__Host-") and "; Secure" in cookie for cookie in cookies)
    sheet = re.search(r'href="(/static/[^"]+\.css)"', browser.get("/").text)[1]
    packed = browser.finish(browser.begin("GET", sheet, headers={"Accept-Encoding": "gzip"}))
    assert packed.headers["Content-Encoding"] == "gzip"


def _a_client_cannot_name_its_own_address(stack, site):
    assert stack.browser().sign_in("nobody", headers={"X-Forwarded-For": "192.0.2.1"}).status == 400
    with site.database.reading() as connection:
        counted = connection.scalars(select(sign_in_failures.c.key)).all()
    assert site.derive("address", "127.0.0.1") in counted


def _links_name_the_public_address(stack, room):
    administration.set_joining(room.site, room.instructor, room.course_id, True)
    browser = stack.browser()
    browser.sign_in("instructor")
    assert f"https://127.0.0.1:{stack.port}/" in browser.get(f"/courses/{room.course_id}/settings").text


def _opened(room, browser):
    quiz = room.quiz(schedule=Schedule())
    return quiz, browser.get(question_of(quiz))


def _let_it_close(room, quiz):
    time.sleep(0.3)
    with room.site.database.writing() as connection:
        connection.execute(update(quizzes).filter_by(id=quiz.id).values(due_at=room.site.now()))
    time.sleep(0.01)  # nginx counts in milliseconds


def _time_in_a_queue_is_not_counted(stack, room, ada, browser):
    quiz, page = _opened(room, browser)
    stack.signal_nodes(signal.SIGSTOP)
    sent = browser.begin_submit(page, boxes(RIGHT))
    wait_until(lambda: any(map(has_unread_requests, stack.node_ports)))
    _let_it_close(room, quiz)
    stack.signal_nodes(signal.SIGCONT)
    assert browser.finish(sent).status == 303 and room.grade(ada, quiz) == 10


def _a_client_cannot_backdate(room, ada, browser):
    """Neither with the header, nor by delaying the end of a request that it began in time."""
    quiz, page = _opened(room, browser)
    action, body = filled(page, boxes(RIGHT))
    headers = {"Content-Length": str(len(body)), "X-Request-Start": f"t={time.time():.3f}"}
    sent = browser.begin("POST", action, body[:-1], headers)
    _let_it_close(room, quiz)
    sent.send(body[-1:])
    assert browser.finish(sent).status == 303
    assert [one.source for one in room.work(ada, quiz).submissions] == ["late"]


def _tokens_are_used(browser, token):
    """In a path, a query and a referrer, and in a request that nginx itself refuses."""
    assert browser.get(f"/link/{token}").status == 200
    headers = {"Referer": f"https://127.0.0.1/link/{token}"}
    assert browser.finish(browser.begin("GET", f"/?token={token}", headers=headers)).status == 200
    headers["Content-Length"] = str(2 * MAX_UPLOAD_BYTES)
    assert browser.finish(browser.begin("POST", f"/link/{token}", headers=headers)).status == 413


def _a_clean_stop_finishes_what_is_in_flight(stack, room, ada, browser):
    quiz, page = _opened(room, browser)
    with room.site.database.writing() as connection:
        connection.execute(select(attempts).with_for_update())
        sent = [browser.begin_submit(page, boxes(RIGHT)) for _ in stack.nodes]
        wait_until(lambda: _waiting_for_locks(room.site) == len(sent))
        for node in stack.nodes:
            node.terminate()
        wait_until(lambda: stack.log("nodes").count("Handling signal: term") == len(stack.nodes))
    assert [browser.finish(one).status for one in sent] == [303, 303] and room.grade(ada, quiz) == 10
    assert [node.wait(60) for node in stack.nodes] == [0, 0]


def _waiting_for_locks(site):
    query = "SELECT wait_event_type FROM pg_stat_activity WHERE datname = current_database()"
    with site.database.reading() as connection:
        return connection.scalars(text(query)).all().count("Lock")
