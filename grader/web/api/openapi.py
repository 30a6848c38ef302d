"""The OpenAPI description."""

import inspect
import re
from functools import cache
from typing import Any

from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from flask import jsonify, request
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from grader.web.access import impersonal
from grader.web.api import blueprint
from grader.web.api.routing import OPERATIONS, Operation
from grader.web.api.schemas import Error, Output

_ID = re.compile(r"<int:(\w+)>")


class _Converter(OpenAPIConverter):
    def schema2jsonschema(self, schema: Schema) -> dict[str, Any]:
        described: dict[str, Any] = super().schema2jsonschema(schema)  # type: ignore[no-untyped-call]
        if isinstance(schema, Output):
            described.pop("additionalProperties", None)  # replies may gain fields
        return {**described, "description": inspect.getdoc(schema)}


class _Plugin(MarshmallowPlugin):
    Converter = _Converter


@blueprint.get("/openapi.json")
@impersonal
def openapi() -> ResponseReturnValue:
    return jsonify({**_description(), "servers": [{"url": request.script_root or "/"}]})


@cache
def _description() -> dict[str, Any]:
    spec = APISpec("Loadpath", "1", "3.1.0", [_Plugin()], security=[{"token": []}])
    spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
    for operation in OPERATIONS:
        path = _ID.sub(r"{\1}", f"{blueprint.url_prefix}{operation.path}")
        spec.path(path, operations={operation.method.lower(): _described(operation)})
    return spec.to_dict()


def _described(operation: Operation) -> dict[str, Any]:
    summary, _, more = (inspect.getdoc(operation.view) or "").partition("\n\n")
    rule = f"Only {operation.right.value}." if operation.right else ""
    parameters: list[dict[str, Any]] = [
        {"in": "path", "name": name, "required": True, "schema": {"type": "integer"}}
        for name in _ID.findall(operation.path)
    ]
    described = {
        "operationId": operation.view.__name__,
        "summary": summary,
        "description": f"{more} {rule}".strip(),
        "parameters": parameters,
        "responses": {
            "200": {"description": "Done.", **_json(operation.gives)},
            "default": {"description": "Not done.", **_json(Error())},
        },
    }
    if operation.method == "GET":
        parameters.append({"in": "query", "schema": operation.takes})
    elif operation.takes.fields:
        described["requestBody"] = {"required": True, **_json(operation.takes)}
    return described


def _json(schema: Schema) -> dict[str, Any]:
    return {"content": {"application/json": {"schema": schema}}}
