"""A formula sheet as HTML. `static/problem.css` styles it."""

from markupsafe import Markup

from grader.rendering.html import text_html
from grader.rendering.mathml import mathml
from problem_bank.authoring.formula_sheet import FormulaSheet, SheetEntry


def sheet_html(sheet: FormulaSheet) -> Markup:
    """Its topics, each under an `h2`. Its gaps are left out."""
    section = Markup('<section class="formulas"><h2>{}</h2><ul>{}</ul></section>')
    topics = [
        section.format(topic.title, Markup().join(map(_entry, topic.entries))) for topic in sheet.topics
    ]
    return Markup("\n").join(topics) or Markup("<p>No formulas are given.</p>")


def _entry(entry: SheetEntry) -> Markup:
    if not entry.latex:
        return Markup("<li><p>{}</p></li>").format(text_html(entry.text))
    return Markup('<li><p>{}<small>{}</small></p><div class="working" tabindex="0">{}</div></li>').format(
        text_html(entry.text), text_html(entry.legend), Markup(mathml(entry.latex, display=True))
    )
