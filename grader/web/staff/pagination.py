"""Search and paginate long lists, by the query parameters `q`, `section` and `page`."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar
from urllib.parse import urlencode

from flask import request

from grader.courses import Member
from grader.courses.core.inputs import has_words
from grader.web.staff import blueprint

Item = TypeVar("Item")

PAGE_SIZE = 50


@dataclass(frozen=True)
class Page(Generic[Item]):
    rows: Sequence[Item]
    number: int  # from 1
    last: int
    before: int  # rows on earlier pages
    total: int


def page_number() -> int:
    return min(max(1, request.args.get("page", 1, type=int)), 10**6)


def paged(rows: Sequence[Item], size: int = PAGE_SIZE) -> Page[Item]:
    """A number past the end gives the last page, since lists shrink."""
    last = max(1, math.ceil(len(rows) / size))
    number = min(page_number(), last)
    before = (number - 1) * size
    return Page(rows[before : before + size], number, last, before, len(rows))


def searched(rows: Iterable[Item], member_of: Callable[[Item], Member]) -> list[Item]:
    """The rows whose member matches `q` and `section`."""
    words, section = request.args.get("q", ""), request.args.get("section", "")

    def matches(member: Member) -> bool:
        return section in ("", *member.sections) and (
            not words or has_words(f"{member.name} {member.student_id or ''} {member.email}", words)
        )

    return [row for row in rows if matches(member_of(row))]


def sections(members: Iterable[Member]) -> list[str]:
    return sorted({section for member in members for section in member.sections})


@blueprint.app_template_global()
def query_with(**changes: object) -> str:
    """The query of this address, with these changes."""
    return "?" + urlencode({**request.args.to_dict(), **changes})
