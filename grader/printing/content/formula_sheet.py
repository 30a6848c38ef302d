"""The formula sheet and the catalogue pages.

They cover every template that the quiz could draw, so they are the same for all students.
"""

from grader.printing.options import Options
from grader.printing.typesetting.boxes import GREY, PALE, Box, fitted, placed, rule, stacked
from grader.printing.typesetting.pagination import Row, Tie, under_heading
from grader.printing.typesetting.tables import table_rows
from grader.printing.typesetting.text import Style, markup, maths, plain
from grader.quiz import Quiz
from grader.quiz.formula_sheet import sheet_of
from problem_bank.authoring.formula_sheet import FormulaSheet, SheetEntry, SheetTopic
from problem_bank.authoring.usage import usage_of

#: The formulas start at this share of the width, with their titles and legends to the left.
_FORMULA = 0.56
#: A formula that would have to shrink to less than this share of its size takes a line of its own.
_MIN_SCALE = 0.85


def printed_sheet(quiz: Quiz, options: Options) -> FormulaSheet:
    is_wanted = options.formula_sheet or (options.sheet_with_exam_form and quiz.has_exam_form)
    return sheet_of(quiz) if is_wanted else FormulaSheet(())


def reference_rows(
    quiz: Quiz, sheet: FormulaSheet, options: Options, style: Style, width: float
) -> list[Row]:
    lines = [row for topic in sheet.topics for row in _topic(topic, style, width)]
    # Only on request are the templates looked up: stored variants print even when those have gone.
    questions = quiz.questions if options.catalogues else ()
    tables = (table for one in questions for each in one.templates() for table in usage_of(each, ()).tables)
    catalogues = [row for table in dict.fromkeys(tables) for row in table_rows(table, style, width)]
    return [
        *_section("Formula sheet", lines, Tie.NEW_PAGE, style, width),
        *_section("Catalogue", catalogues, Tie.FREE if lines else Tie.NEW_PAGE, style, width),
    ]


def _topic(topic: SheetTopic, style: Style, width: float) -> list[Row]:
    heading, line = plain(topic.title, style.but(bold=True), width), rule(width, 0.3, PALE)
    rows = [Row(stacked([line, _entry(entry, style, width)], gap=3), 3) for entry in topic.entries]
    return under_heading(Row(heading, 10), rows, heading)


def _entry(entry: SheetEntry, style: Style, width: float) -> Box:
    if not entry.latex:
        return markup(entry.text, style.but(size=10), width)
    formula, room = maths(entry.latex, style), (1 - _FORMULA) * width
    is_wide = formula.width * _MIN_SCALE > room
    across = width if is_wide else _FORMULA * width - 14
    words = markup(entry.text, style.but(size=10), across)
    if entry.legend:
        words = stacked([words, markup(entry.legend, style.but(size=8.5, grey=GREY), across)])
    formula = fitted(formula, width if is_wide else room)
    if is_wide:
        return stacked([words, placed((width - formula.width, 0, formula))], gap=3)
    level = (words.ascent - words.descent - formula.ascent + formula.descent) / 2
    return placed((0, 0, words), (_FORMULA * width, level, formula))


def _section(title: str, rows: list[Row], tie: Tie, style: Style, width: float) -> list[Row]:
    if not rows:
        return []
    heading = stacked([markup(title, style.but(size=12.5, bold=True)), rule(width, 0.7)], gap=1)
    return under_heading(Row(heading, 22, tie), rows, heading)
