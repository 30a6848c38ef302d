"""The time of a request, as a proxy states it. tests/deploy/test_nginx.py has the real proxy."""

from unittest import mock

import pytest
from flask import request

from grader.web import wsgi
from grader.web.access import impersonal
from grader.web.middleware import WAITED

NOW = 1_800_000_000


@pytest.mark.parametrize(
    "trust, header, waited",
    [
        ("1", f"t={NOW - 3}.500", 2.5),
        ("1", f"t={NOW + 3}.000", 0),
        ("1", f"t={NOW - 3600}.000", 60),
        ("1", "t=nan", None),
        ("1", f"t={NOW - 9}.000,t={NOW}.000", None),
        ("", f"t={NOW - 3}.500", None),
    ],
)
def test_the_header_counts_only_when_trusted_and_within_bounds(site, monkeypatch, trust, header, waited):
    monkeypatch.setenv("LOADPATH_PROXIES", "1")
    monkeypatch.setenv("LOADPATH_TRUST_REQUEST_START", trust)
    stand_ins = {"start_logging": mock.Mock(), "warm_up": mock.Mock(), "time": mock.Mock(time=lambda: NOW)}
    with mock.patch.multiple(wsgi, open_site=lambda _: site, **stand_ins):
        app = wsgi.create()
        app.get("/waited")(impersonal(lambda: [request.environ.get(WAITED)]))
        assert app.test_client().get("/waited", headers={"X-Request-Start": header}).json == [waited]
