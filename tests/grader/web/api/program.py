"""A client of the API that holds every reply against the published description."""

import re
from datetime import datetime, timedelta

from grader.courses.auth import api_tokens

_TYPES = {
    "object": (dict,),
    "array": (list,),
    "string": (str,),
    "integer": (int,),
    "number": (int, float),
    "boolean": (bool,),
    "null": (type(None),),
}
_KEYWORDS = {"type", "properties", "required", "additionalProperties", "items", "enum", "format"}


class Program:
    def __init__(self, app, site, user):
        self.client = app.test_client()
        self.headers = {"Authorization": f"Bearer {api_tokens.create_token(site, user, 'A test')}"}
        self.description = self.client.get("/api/v1/openapi.json").json
        self.succeeded = set()  # operation ids

    def get(self, path, status=200):
        return self.call("GET", path, status)

    def post(self, path, answers=None, status=200):
        return self.call("POST", path, status, **({} if answers is None else {"json": {"answers": answers}}))

    def open(self, quiz):
        return self.post(f"/questions/{quiz.question_ids[0]}/open")

    def call(self, method, path, status, **options):
        """The body; of an error, its message."""
        reply = self.client.open(f"/api/v1{path}", method=method, **{"headers": self.headers, **options})
        assert (reply.status_code, reply.mimetype) == (status, "application/json"), reply.text
        assert "Set-Cookie" not in reply.headers
        if status != 200:
            assert faults(reply.json, {"$ref": "#/components/schemas/Error"}, self.description) == []
            assert reply.json["error"].isprintable()
            return reply.json["error"]
        [operation] = (
            methods[method.lower()]
            for pattern, methods in self.description["paths"].items()
            if re.fullmatch(re.sub(r"{\w+}", r"\\d+", pattern), reply.request.path)
        )
        schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
        assert faults(reply.json, schema, self.description) == []
        self.succeeded.add(operation["operationId"])
        return reply.json


def faults(value, schema, description, at=""):
    """Where `value` departs from a JSON Schema. Stricter than the standard: nothing may be undescribed."""
    if "$ref" in schema:
        named = description["components"]["schemas"][schema["$ref"].removeprefix("#/components/schemas/")]
        return faults(value, named, description, at)
    if "anyOf" in schema:
        return min((faults(value, option, description, at) for option in schema["anyOf"]), key=len)
    assert set(schema) - {"description"} <= _KEYWORDS
    types = [schema["type"]] if isinstance(schema["type"], str) else schema["type"]
    if not any(type(value) in _TYPES[name] for name in types) or value not in schema.get("enum", [value]):
        return [f"{at} is {value!r}"]
    if value and schema.get("format") == "date-time":
        return [] if datetime.fromisoformat(value).utcoffset() == timedelta(0) else [f"{at} is not in UTC"]
    if isinstance(value, list):
        return [fault for item in value for fault in faults(item, schema["items"], description, f"{at}[]")]
    found = []
    if isinstance(value, dict):
        found += [f"{at}.{name} is missing" for name in schema.get("required", ()) if name not in value]
        for name, item in value.items():
            inner = schema.get("properties", {}).get(name) or schema.get("additionalProperties")
            found += faults(item, inner, description, f"{at}.{name}") if inner else [f"{at}.{name} is extra"]
    return found
