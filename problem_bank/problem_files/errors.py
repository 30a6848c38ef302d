"""What is wrong with a problem file."""

import re
from typing import NamedTuple

from problem_bank.authoring.errors import TemplateError


def key_part(name: str) -> str:
    """`name` as it stands in a fault's key: in quotation marks if it is a phrase, such as a hint."""
    short = name if len(name) <= 60 else f"{name[:59]}…"
    return short if re.fullmatch(r"[\w-]*", short) else f'"{short}"'


class Fault(NamedTuple):
    key: str  # such as "steps.2.formula", counting from 1; empty for the file as a whole
    cause: str

    def __str__(self) -> str:
        return f"{self.key}: {self.cause}" if self.key else self.cause


class ProblemFileError(TemplateError):
    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))
