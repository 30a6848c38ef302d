"""The page on how answers are judged. Its text is that of the manual, docs/marking.md."""

from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt
from markupsafe import Markup


@cache
def marking_guide() -> Markup:
    in_wheel = Path(__file__).with_name("marking.md")
    source = in_wheel if in_wheel.is_file() else Path(__file__).parents[2] / "docs" / "marking.md"
    return Markup(MarkdownIt().enable("table").render(source.read_text(encoding="utf-8")))
