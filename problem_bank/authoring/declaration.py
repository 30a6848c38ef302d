"""The `@template` decorator, and what it makes of a function."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from problem_bank.authoring.errors import TemplateError
from problem_bank.authoring.problem import Problem

Body = Callable[[Problem], None]

ID = re.compile(r"[a-z][a-z0-9-]*\.[a-z0-9][a-z0-9-]*")

CIV102 = ("CIV102",)
MECH0013 = ("MECH0013",)
BOTH_COURSES = CIV102 + MECH0013


@dataclass(frozen=True)
class Template:
    id: str
    title: str
    courses: tuple[str, ...]
    difficulty: int
    body: Body
    text: str = field(default="", repr=False)  # of its problem file, if it is not written in Python
    path: Path | None = None  # what messages call that file

    @property
    def topic(self) -> str:
        return self.id.partition(".")[0]

    @property
    def source(self) -> Path:
        return self.path or Path(self.body.__code__.co_filename)


def template(
    id: str, *, title: str, courses: Sequence[str] = (), difficulty: int = 2
) -> Callable[[Body], Template]:
    """Declare a template. Its id is "topic.name", and its difficulty runs from 1 to 3."""
    if not ID.fullmatch(id):
        raise TemplateError(f"the id {id!r} must be topic.name, in small letters, digits and hyphens")
    if difficulty not in (1, 2, 3):
        raise TemplateError(f"the difficulty of {id} must be 1, 2 or 3")
    names = (courses,) if isinstance(courses, str) else tuple(courses)
    return lambda body: Template(id, title, names, difficulty, body)
