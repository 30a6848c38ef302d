"""`Program` checks that every error here has the one shape."""

import json

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from grader.web.access import MAX_BYTES
from tests.grader.web.client import database_down

BAD_BODIES = {
    b"": "'answers': Missing",
    b'{"answers": {': "not JSON",
    b"answers=1": "not JSON",
    b"\xff\xfe{}": "not UTF-8",
    b'{"answers": {"A": "\xed\xa0\x80"}}': "not UTF-8",
    b"[]": "must be a JSON object",
    b"null": "must be a JSON object",
    b"[" * 100_000: "nested too deeply",
    b"9" * 5000: "too long",
    b'{"answers": []}': "'answers': Not a valid mapping",
    b'{"answers": null}': "'answers': Field may not be null",
    b'{"answers": {"A": 600}}': "'answers.A': Not a valid string",
    b'{"answers": {"A": NaN}}': "'answers.A': Not a valid string",
    b'{"answers": {"A": null}}': "'answers.A': Field may not be null",
    b'{"answers": {"A": "6\\u0000"}}': "NUL",
    b'{"answers": {"A": "6\\ud800"}}': "surrogate",
    b'{"answers": {"\\udfff": "6"}}': "surrogate",
    b'{"answers": {"A": "600", "Z": "1"}}': "no part 'Z'. Its parts are A, F",
    b'{"answers": {"A": "%s"}}' % (b"1" * 2001): "at most 2000 characters",
    b'{"answers": {"A": "600"}, "received_at": "2020"}': "'received_at': Unknown field",
    b'{"answers": {}, "\\ud800\\n": 1}': "Unknown field",
}


def test_a_bad_body_is_refused_by_its_cause_and_nothing_is_kept(room, ada):
    quiz = room.quiz()
    before = ada.open(quiz)
    for action in ("save", "submit"):
        for body, cause in BAD_BODIES.items():
            assert cause in ada.call("POST", f"/attempts/{before['id']}/{action}", 400, data=body)
    assert ada.open(quiz) == before


def test_any_json_is_taken_or_refused(room, student, ada):
    quiz = room.quiz("practice", ["trial.every-kind"])
    submit = f"/api/v1/attempts/{ada.open(quiz)['id']}/submit"
    texts = st.text(
        st.characters(exclude_categories=()) | st.sampled_from("$*\\{}<1.e|x\0\ud800"), max_size=9
    )
    values = st.recursive(
        st.none() | st.booleans() | st.floats() | texts,
        lambda inner: st.lists(inner, max_size=2) | st.dictionaries(texts, inner, max_size=2),
        max_leaves=3,
    )
    answers = st.dictionaries(st.sampled_from(list(room.keys(student, quiz))), texts | values, max_size=2)

    @settings(max_examples=60, suppress_health_check=[HealthCheck.too_slow])
    @given(st.fixed_dictionaries({"answers": answers | values}) | values)
    def send(body):
        reply = ada.client.post(submit, data=json.dumps(body), headers=ada.headers)
        assert reply.status_code in (200, 400) and reply.is_json

    send()


def test_answers_sent_to_the_wrong_place_are_refused_and_not_lost(room, ada):
    quiz = room.quiz("exam")
    ada.post(f"/quizzes/{quiz.id}/start")
    assert "'answers': Unknown" in ada.post(f"/quizzes/{quiz.id}/hand-in", {"A": "600"}, 400)
    assert "no query" in ada.post(f"/quizzes/{quiz.id}/hand-in?A=600", status=400)
    assert ada.get(f"/quizzes/{quiz.id}")["status"] == "open"


def test_a_bad_query_is_refused_by_its_name(room, staff):
    queries = ["page=0", "page=x", "page=", "page=%00", f"page={'9' * 5000}", "per_page=1001", "pgae=2"]
    for path in [*(f"grades?{query}" for query in queries), "templates?difficulty=4", "templates?words=%00"]:
        name = path.partition("?")[2].partition("=")[0]
        assert staff.get(f"/courses/{room.course_id}/{path}", 400).startswith(f"'{name}': ")


def test_no_id_is_too_strange_to_be_not_found(ada):
    for path, methods in ada.description["paths"].items():
        before, brace, rest = path.removeprefix("/api/v1").partition("{")
        [(method, operation)] = methods.items()
        body = {"json": {"answers": {}}} if "requestBody" in operation else {}
        for strange in (0, -1, 2**31, 2**64, "9" * 5000, "1.5", "%00", "%ED%A0%80") if brace else ():
            address = f"{before}{strange}{rest.partition('}')[2]}"
            assert "There is no" in ada.call(method.upper(), address, 404, **body)


def test_the_errors_of_http_itself(site, room, ada, monkeypatch):
    assert "no" in ada.get("/nowhere", 404)
    assert ada.call("DELETE", "/courses", 405) == "This address takes GET, and not DELETE."
    assert ada.get("/attempts/1/submit", 405) == "This address takes POST, and not GET."
    assert "0.5 MB" in ada.post("/attempts/1/submit", {"A": "1" * MAX_BYTES}, 413)
    assert "Only staff" in ada.get(f"/courses/{room.course_id}/templates", 403)
    with database_down(site):
        assert "database" in ada.get("/courses", 503)
        assert ada.client.get("/api/v1/courses", headers=ada.headers).headers["Retry-After"] == "5"
    monkeypatch.setattr("grader.courses.roster.administration.my_courses", lambda *_: 1 / 0)
    assert "reference" in ada.get("/courses", 500)
