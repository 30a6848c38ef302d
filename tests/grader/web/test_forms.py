from datetime import UTC, datetime

import pytest
from flask import abort, g
from wtforms.validators import Optional

from grader.courses import Refused, StoreUnavailable, TooManyAttempts
from grader.web import fields
from grader.web.access import impersonal
from grader.web.forms import FieldError, Form, catch_refusal


class Sample(Form):
    title = fields.Text()
    tick = fields.Flag()
    share = fields.Percentage("share", Optional())
    count = fields.WholeNumber("count", 1, 9, fields.only_if("tick", True))
    due = fields.LocalTime()


@pytest.fixture
def read(app):
    def read(posted, **stored):
        with app.test_request_context(method="POST", data=posted):
            return Sample.read(meta={"time_zone": "America/Toronto"}, **stored).data

    return read


def test_typed_values_are_converted(read):
    posted = {"title": " a\r\nb ", "tick": "", "share": "2,5", "count": " 3 "}
    assert read(posted) == {"title": "a\nb", "tick": True, "share": 0.025, "count": 3, "due": None}


def test_an_empty_or_unused_field_gives_none_and_not_what_is_stored(read):
    data = read({"count": "many"}, share=0.5, count=3, due=datetime(2027, 1, 1, tzinfo=UTC))
    assert data == {"title": "", "tick": False, "share": None, "count": None, "due": None}


def test_an_untouched_field_gives_exactly_what_is_stored(read):
    repeated_hour = datetime(2027, 11, 7, 6, 30, tzinfo=UTC)
    data = read({"share": "33.333333", "due": "2027-11-07T01:30"}, share=1 / 3, due=repeated_hour)
    assert (data["share"], data["due"]) == (1 / 3, repeated_hour)


@pytest.mark.parametrize("share", ["nan", "101", "-1", "half"])
def test_the_first_invalid_field_is_named(read, share):
    with pytest.raises(FieldError, match="The share must be a number from 0 to 100") as caught:
        read({"share": share, "tick": "on", "count": "0"})
    assert caught.value.name == "share"


@pytest.mark.parametrize(
    ("error", "page_fails", "status", "retry_after"),
    [
        (Refused("No."), False, 400, None),
        (TooManyAttempts(7), False, 429, "7"),
        (StoreUnavailable("Busy."), False, 503, "5"),
        (Refused("No."), True, 404, None),
    ],
)
def test_a_caught_refusal_sets_the_status_of_the_page(app, error, page_fails, status, retry_after):
    @app.post("/refusing")
    @impersonal
    def refusing():
        with catch_refusal():
            raise error
        return abort(404) if page_fails else str(g.error)

    reply = app.test_client().post("/refusing")
    assert (reply.status_code, reply.headers.get("Retry-After")) == (status, retry_after)
    assert str(error) in reply.text
