"""The paper's heading or cover page: title, name, time allowed, instructions and the table of points."""

import math
from functools import lru_cache

from grader.marking import Rules
from grader.printing.content.points import counted, points_text
from grader.printing.options import Paper
from grader.printing.typesetting.boxes import GREY, At, Box, Item, aligned, beside, fitted, line, placed, rule
from grader.printing.typesetting.pagination import Row
from grader.printing.typesetting.text import Style, plain
from grader.quiz import Quiz

#: Widths in the table of points: each question's column, and the column of row titles.
_CELL, _STUB = 36.0, 56.0


def heading_rows(quiz: Quiz, paper: Paper, style: Style, width: float) -> list[Row]:
    """The compact heading, above the first question."""
    name = _field("Name", paper.name, style, 0.6 * width)
    number = _field("Student ID", paper.student_id, style, 0.4 * width - 16)
    return [
        Row(plain(quiz.title, style.but(size=17, bold=True), width, 0)),
        Row(plain(_summary(quiz, paper), style, width), 1),
        Row(beside(name, number, gap=16), 14),
        *_instructions(quiz, style.but(size=10), width, gap=3),
        *(Row(grid, 8) for grid in _points_table(quiz, style, width)),
    ]


def cover_rows(quiz: Quiz, paper: Paper, style: Style, width: float) -> list[Row]:
    large, inner = style.but(size=13), 0.76 * width
    return [
        Row(Box(width, 50, 0)),
        Row(rule(width, 1.2)),
        Row(plain(quiz.title, style.but(size=24, bold=True), width, 0.5), 16),
        Row(plain(_summary(quiz, paper), large, width, 0.5), 8),
        Row(rule(width, 1.2), 16),
        Row(aligned(_field("Name", paper.name, large, inner), width, 0.5), 44),
        Row(aligned(_field("Student ID", paper.student_id, large, inner), width, 0.5), 20),
        Row(plain("Instructions", style.but(size=12.5, bold=True)), 44),
        *_instructions(quiz, style, width, gap=5),
        Row(Box(width, 20, 0)),
        *(Row(aligned(grid, width, 0.5), 10) for grid in _points_table(quiz, style, width)),
    ]


def _summary(quiz: Quiz, paper: Paper) -> str:
    facts = (
        f"Version {paper.label}" if paper.label else "",
        f"Time allowed: {_duration(quiz.minutes)}" if quiz.minutes else "",
        f"{counted(len(quiz.questions), 'question')}, {counted(quiz.points)}",
    )
    return " · ".join(filter(None, facts))


def _duration(minutes: int) -> str:
    """
    >>> _duration(90), _duration(120), _duration(150)
    ('90 minutes', '2 hours', '2 hours 30 minutes')
    """
    hours, rest = divmod(minutes, 60) if minutes >= 120 else (0, minutes)
    return " ".join(counted(count, unit) for count, unit in ((hours, "hour"), (rest, "minute")) if count)


def _field(label: str, value: str, style: Style, width: float) -> Box:
    """A labelled line, filled in if the value is known. A very long value takes several lines."""
    title = plain(label, style.but(grey=GREY))
    start = title.width + 6
    room = width - start - 4
    entry = fitted(plain(value, style.but(size=style.size + 1), 1.3 * room), room)
    under = rule(width - start)
    return placed((0, 0, title), (start + 4, 0, entry), (start, -max(entry.descent, 4), under))


def _instructions(quiz: Quiz, style: Style, width: float, gap: float) -> list[Row]:
    paragraphs = [*filter(str.strip, quiz.instructions.splitlines()), _how_to_answer(quiz.rules)]
    boxes = [plain(paragraph, style, width, 0) for paragraph in paragraphs]
    return [Row(box, gap if index else 8) for index, box in enumerate(boxes)]


def _how_to_answer(rules: Rules) -> str:
    if rules.figures:
        precision = f"Give numbers to {counted(rules.figures, 'significant figure')}."
    elif rules.tolerance.strip().endswith("%"):
        precision = f"Numbers must be right to within {rules.tolerance.strip()}."
    else:
        precision = "Give numbers to three significant figures, or four if the first is a 1."
    return f"Write each answer in its box{', with its unit' if rules.require_unit else ''}. {precision}"


@lru_cache(maxsize=4)
def _points_table(quiz: Quiz, style: Style, width: float) -> list[Box]:
    """A column for each question and the total, over as many grids as they need."""
    columns = [
        (str(number), points_text(question.points)) for number, question in enumerate(quiz.questions, 1)
    ]
    columns.append(("Total", points_text(quiz.points)))
    grids = math.ceil(len(columns) / ((width - _STUB) // _CELL))
    each = math.ceil(len(columns) / grids)
    return [_grid(columns[start : start + each], style) for start in range(0, len(columns), each)]


def _grid(columns: list[tuple[str, str]], style: Style) -> Box:
    style, right = style.but(size=9.5), _STUB + _CELL * len(columns)
    levels = (0, -15, -30, -52)
    items: list[Item] = [line(-0.25, y, right + 0.25, y) for y in levels]
    items += [line(x, 0, x, levels[-1]) for x in (0, *(_STUB + _CELL * i for i in range(len(columns) + 1)))]
    for title, y in (("Question", -10.5), ("Points", -25.5), ("Score", -44)):
        items.append(At(6, y, plain(title, style)))
    for index, (title, points) in enumerate(columns):
        x = _STUB + _CELL * index
        items.append(At(x, -10.5, aligned(plain(title, style.but(bold=True)), _CELL, 0.5)))
        items.append(At(x, -25.5, aligned(plain(points, style), _CELL, 0.5)))
    return Box(right, 0, -levels[-1], items)
