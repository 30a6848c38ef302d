"""Declare an API operation: check its token, validate its input and serialise its result."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Literal

from flask import g, jsonify, request
from flask.typing import ResponseReturnValue
from marshmallow import Schema, ValidationError

from grader.courses import Refused, Right
from grader.courses.auth import api_tokens
from grader.web.access import View, by_token
from grader.web.api import blueprint
from grader.web.api.schemas import Input
from grader.web.context import site


@dataclass(frozen=True)
class Operation:
    method: Literal["GET", "POST"]
    path: str
    right: Right | None
    takes: Input  # the query of a GET, or the body of a POST
    gives: Schema
    view: Callable[..., Any]


OPERATIONS: list[Operation] = []


def operation(
    method: Literal["GET", "POST"],
    path: str,
    right: Right | None,
    *,
    takes: type[Input] = Input,
    gives: type[Schema],
) -> Callable[[View], View]:
    """The view is called with the ids in `path` and the fields of `takes`. Its name and docstring are public.

    `right` only states the rule: the course function that the view calls is what checks it.
    """

    def declare(view: View) -> View:
        declared = Operation(method, path, right, takes(), gives(), view)
        OPERATIONS.append(declared)

        @blueprint.route(path, methods=[method])
        @by_token(right)
        @wraps(view)
        def serve(**ids: int) -> ResponseReturnValue:
            return jsonify(declared.gives.dump(view(**ids, **_arguments(declared))))

        return view

    return declare


@blueprint.before_request
def _read_token() -> ResponseReturnValue | None:
    if request.endpoint == "api.openapi":
        return None
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer":
        why = "Send a token in the header 'Authorization: Bearer TOKEN'. Your account page makes them."
    elif holder := api_tokens.token_user(site(), token.strip()):
        g.user = holder
        return None
    else:
        why = "That token is unknown. It may have been revoked, or ended by a change of password."
    return jsonify(error=why), 401, {"WWW-Authenticate": "Bearer"}


def _arguments(declared: Operation) -> dict[str, Any]:
    """The validated input. Unknown fields are refused, so that misplaced answers are never silently lost."""
    if declared.method == "POST" and request.args:
        raise Refused("A POST takes no query. Send JSON in the body.")
    try:
        return dict(declared.takes.load(_body() if declared.method == "POST" else request.args.to_dict()))
    except ValidationError as error:
        raise Refused(_first_error(error.messages)) from None


def _body() -> dict[str, Any]:
    try:
        body = json.loads(request.get_data().decode("utf-8-sig") or "{}")
    except UnicodeDecodeError:
        raise Refused("The body is not UTF-8.") from None
    except json.JSONDecodeError as error:
        raise Refused(f"The body is not JSON. {error}.") from None
    except (ValueError, RecursionError):
        raise Refused("The body has a number that is too long, or is nested too deeply.") from None
    if not isinstance(body, dict):
        raise Refused("The body must be a JSON object.")
    return body


def _first_error(messages: Any) -> str:
    """
    >>> _first_error({"answers": {"F": {"value": ["Not a valid string."]}}})
    "'answers.F': Not a valid string."
    """
    names = []
    while isinstance(messages, dict):
        name, messages = next(iter(messages.items()))
        names.append(name[:40])
    # marshmallow adds a level that says whether a mapping's key or its value is at fault.
    return f"{'.'.join(names[:2])!r}: {messages[0]}"
