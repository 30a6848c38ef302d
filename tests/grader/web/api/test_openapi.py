"""The OpenAPI description and docs/api.md tell the truth."""

import re
import threading
from pathlib import Path

from werkzeug.serving import make_server

from tests.grader.classroom import RIGHT
from tests.grader.web.api.program import faults

GUIDE = (Path(__file__).parents[4] / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_routes_are_those_described_and_those_in_the_guide(app, ada):
    served = {
        f"{method} {re.sub(r'<int:(.+?)>', lambda found: '{' + found[1] + '}', rule.rule)}"
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api/") and rule.endpoint != "api.openapi"
    }
    paths = ada.description["paths"]
    assert served == {f"{method.upper()} {path}" for path in paths for method in paths[path]}
    assert served == {f"{method} /api/v1{path}" for method, path in re.findall(r"\| `(\w+) (/\S+)`", GUIDE)}


def test_every_operation_replies_as_described(room, ada, staff):
    exam, practice = room.quiz("exam"), room.quiz("practice", ["trial.bar"])
    for path in ("/courses", f"/quizzes/{exam.id}", f"/quizzes/{practice.id}/formula-sheet"):
        ada.get(path)
    for listing in ("quizzes", "grades", "templates"):
        staff.get(f"/courses/{room.course_id}/{listing}")
    for action in ("start", "hand-in"):
        ada.post(f"/quizzes/{exam.id}/{action}")
    attempt = ada.open(practice)["id"]
    for action, answers in {"save": RIGHT, "submit": RIGHT, "solution": None, "another": None}.items():
        ada.post(f"/attempts/{attempt}/{action}", answers)
    described = [one["operationId"] for path in ada.description["paths"].values() for one in path.values()]
    assert sorted(ada.succeeded | staff.succeeded) == sorted(described)


def test_a_reply_that_departs_from_its_schema_is_noticed(ada):
    reply = {"courses": [{"id": "1", "title": None, "role": "dean", "seed": 5}]}
    assert faults(reply, {"$ref": "#/components/schemas/Courses"}, ada.description) == [
        ".courses[].time_zone is missing",
        ".courses[].id is '1'",
        ".courses[].title is None",
        ".courses[].role is 'dean'",
        ".courses[].seed is extra",
    ]


def test_the_example_runs(app, room, ada, monkeypatch, capsys):
    room.quiz("practice")
    [example] = re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)
    server = make_server("127.0.0.1", 0, app)
    monkeypatch.setenv("LOADPATH_URL", f"http://127.0.0.1:{server.port}")
    monkeypatch.setenv("LOADPATH_TOKEN", ada.headers["Authorization"].split()[1])
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    serving = threading.Thread(target=server.serve_forever, args=[0.01])
    serving.start()
    try:
        exec(example, {})
    finally:
        server.shutdown()
        serving.join()
    statement, *rest = capsys.readouterr().out.splitlines()
    assert statement.startswith("A bar 20") and rest == ["Verdict: right", "A = 600 mm²", "F = 30.0 kN"]
