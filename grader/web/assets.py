"""Static files. Their addresses contain a digest of them all, so browsers may cache them indefinitely."""

import hashlib
import mimetypes
from pathlib import Path
from typing import Any

from flask import Flask, Response, send_from_directory

from grader.rendering.html import STATIC as PROBLEM_FILES
from grader.web.access import impersonal

_SITE_FILES = Path(__file__).parent / "static"
_YEAR = 365 * 24 * 3600


def install(app: Flask) -> None:
    # The system's own table may lack these, or on Windows have them wrong.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("font/woff2", ".woff2")
    current = _digest()

    @app.get("/static/<version>/<path:filename>")
    @impersonal
    def static(version: str, filename: str) -> Response:
        inside = filename.removeprefix("problem/")
        folder = _SITE_FILES if inside == filename else PROBLEM_FILES
        response = send_from_directory(folder, inside, max_age=_YEAR if version == current else 0)
        response.cache_control.immutable = version == current
        return response

    @app.url_defaults
    def add_version(endpoint: str, values: dict[str, Any]) -> None:
        if endpoint == "static":
            values["version"] = current


def _digest() -> str:
    paths = sorted(path for folder in (_SITE_FILES, PROBLEM_FILES) for path in folder.rglob("*"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths if path.is_file())).hexdigest()[:10]
