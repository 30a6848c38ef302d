"""The formula sheet and the catalogue pages.

They cover every template that the quiz could draw, so they are the same for all students.
"""

from grader.printing.options import Options
from grader.printing.typesetting.boxes import PALE, fitted, placed, rule, stacked
from grader.printing.typesetting.pagination import Row, Tie, under_heading
from grader.printing.typesetting.tables import table_rows
from grader.printing.typesetting.text import Style, markup, maths
from grader.quiz import Quiz
from problem_bank.authoring.usage import catalogue_tables, relations_used
from problem_bank.authoring.variant import Table


def reference_rows(quiz: Quiz, options: Options, style: Style, width: float) -> list[Row]:
    if not (options.formula_sheet or options.catalogues):
        return []  # stored variants print even when their templates have gone
    formulas: set[tuple[str, str]] = set()
    tables: dict[Table, None] = {}
    for template in dict.fromkeys(each for question in quiz.questions for each in question.templates()):
        if options.formula_sheet:
            formulas.update((relation.title, relation.latex) for relation in relations_used(template))
        if options.catalogues:
            tables.update(dict.fromkeys(catalogue_tables(template)))
    # Sorted, because the questions' own order would give away the method for each.
    lines = [_formula(title, latex, style, width) for title, latex in sorted(formulas)]
    catalogues = [row for table in tables for row in table_rows(table, style, width)]
    return [
        *_section("Formula sheet", lines, Tie.NEW_PAGE, style, width),
        *_section("Catalogue", catalogues, Tie.FREE if lines else Tie.NEW_PAGE, style, width),
    ]


def _formula(title: str, latex: str, style: Style, width: float) -> Row:
    name = markup(title, style.but(size=10), 0.46 * width)
    both = placed((0, 0, name), (0.5 * width, 0, fitted(maths(latex, style), 0.5 * width)))
    return Row(stacked([both, rule(width, 0.3, PALE)], gap=4), 4)


def _section(title: str, rows: list[Row], tie: Tie, style: Style, width: float) -> list[Row]:
    if not rows:
        return []
    heading = stacked([markup(title, style.but(size=12.5, bold=True)), rule(width, 0.7)], gap=1)
    return under_heading(Row(heading, 22, tie), rows, heading)
