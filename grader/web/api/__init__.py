"""The JSON API. A route or a field that has been released is never changed or taken away.

routing     `operation`: one declaration gives a route its token check, its schemas and its description
courses     read courses, quizzes, templates and grades
attempts    start exams, open questions, save and submit answers
schemas     the JSON, in and out
openapi     the OpenAPI description, made from the operations
"""

from flask import Blueprint

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")

from grader.web.api import attempts, courses, openapi  # noqa: E402, F401  (they add their routes)
