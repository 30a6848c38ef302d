"""The working of a paper. A marker ticks the steps that they see, and a tick is its step's line."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from grader.courses.core.errors import Refused
from grader.marking import Rules, shown_key
from problem_bank.authoring import Variant
from problem_bank.authoring.shaping import working_line
from problem_bank.authoring.variant import NumberPart, Part

_STEP_NUMBERS = re.compile(
    r"\d{1,3}(?: \d{1,3})*|(?:steps?|s):? ?\d{1,3}(?:[ ,]+(?:steps?|s)? ?\d{1,3})*", re.IGNORECASE
)
#: What a spreadsheet makes of 1,3 or 1-3, or leaves of them.
_DOUBTFUL = re.compile(r"(?:steps? ?|s)?\d[\d\s.,/–-]*", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Tick:
    prompt: str  # markup
    line: str


def ticks_of(variant: Variant, rules: Rules) -> list[Tick]:
    """One for each hidden step, in the order of the printed key."""
    steps = variant.working.steps if variant.working else ()
    return [Tick(step.part.prompt, _line(step.part, rules)) for step in steps]


def split_ticked(working: str, ticks: Sequence[Tick]) -> tuple[list[bool], str]:
    """Which steps the working has ticked, and its other lines."""
    others, ticked = working.split("\n"), []
    for tick in ticks:
        ticked.append(tick.line in others)
        if ticked[-1]:
            others.remove(tick.line)
    return ticked, "\n".join(others)


def merged_working(entered: str, seen: str, sent: str) -> str:
    """`entered`, with the changes of a marker who was shown `seen` and left it as `sent`.

    >>> merged_working("A = 1\\nB = 2", "A = 1", "C = 3")
    'B = 2\\nC = 3'
    """
    now, before, after = (Counter(_lines(text)) for text in (entered, seen, sent))
    if after == before:
        return entered
    # A line that both markers added is wanted once.
    left = (now - (before - after)) | ((now & before & after) + (after - before))
    lines = []
    for line in _lines(sent) if now == before else [*_lines(entered), *_lines(sent)]:
        if left[line]:
            left[line] -= 1
            lines.append(line)
    return "\n".join(lines)


def cell_items(cell: str) -> tuple[list[int], list[str]]:
    """The step numbers in a sheet's cell, and its lines of working.

    >>> cell_items("s1 s3; Ay = 24 kN")
    ([1, 3], ['Ay = 24 kN'])
    """
    numbers, lines = list[int](), []
    for item in _lines(cell.replace(";", "\n")):
        if _STEP_NUMBERS.fullmatch(item):
            numbers += map(int, re.findall(r"\d+", item))
        else:
            lines.append(item)
    return numbers, lines


def working_from(numbers: Iterable[int], lines: Sequence[str], ticks: Sequence[Tick]) -> str:
    """The working for these `cell_items`."""
    how = "Give steps as s1 s3, and a value with its symbol, as A = 600."
    if doubtful := next(filter(_DOUBTFUL.fullmatch, lines), None):
        raise Refused(f"“{doubtful[:40]}” could be steps, or a value. {how}")
    chosen = sorted(set(numbers))
    if absent := [number for number in chosen if not 1 <= number <= len(ticks)]:
        raise Refused(f"The key has no step {absent[0]}: its last is {len(ticks)}. {how}")
    return "\n".join([*(ticks[number - 1].line for number in chosen), *lines])


def _line(part: Part, rules: Rules) -> str:
    """With the figures and decimal mark that the rules ask for, so that it always earns its step."""
    key = shown_key(part, rules)
    if rules.decimal_mark == "," and isinstance(part, NumberPart):
        key = key.replace(".", ",")
    return working_line(replace(part, answer=key))


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]
