from grader.web.access import rules


def test_every_route_states_its_rule(app):
    assert [endpoint for endpoint, rule in rules(app).items() if rule is None] == []


def test_account(student_client):
    assert "Ada" in student_client.get("/account").text
