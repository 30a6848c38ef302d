"""What the pages about papers share."""

import re

from grader.courses import Member, people
from grader.web.context import site, user


def students_in(course_id: int) -> list[Member]:
    members = (person.member for person in people.list_people(site(), user(), course_id))
    return [member for member in members if member.role == "student" and member.active]


def file_name(title: str, ending: str) -> str:
    """
    >>> file_name("Quiz 3: Trusses / frames", "keys.pdf")
    'quiz-3-trusses-frames-keys.pdf'
    """
    return "-".join([*re.findall(r"\w+", title[:80].lower()), ending])
