"""Questions with their worked solutions, for an author to look at."""

import io
from collections.abc import Sequence

from reportlab.lib.pagesizes import LETTER

from grader.printing.boxes import placed
from grader.printing.document import Document, Faults
from grader.printing.flow import paginate
from grader.printing.pages import BODY_FOOT, BODY_HEAD, MARGIN
from grader.printing.questions import question_rows, work_rows
from grader.printing.text import Style
from problem_bank.authoring import Variant

_POINTS = 10


def preview_pdf(variants: Sequence[Variant]) -> bytes:
    """Each question starts a page, as on a paper with no working space, and its solution follows."""
    file, style = io.BytesIO(), Style()
    document = Document(file, LETTER, "Preview", Faults())
    width, top = LETTER[0] - 2 * MARGIN, LETTER[1] - BODY_HEAD
    for number, variant in enumerate(variants, 1):
        rows = question_rows(number, variant, _POINTS, style, width, room=0, units=True)
        pages = paginate(rows + work_rows(variant, _POINTS, style, width), top - BODY_FOOT)
        sheets = (placed((MARGIN, top, page)) for page in pages)
        document.add_pages(sheets, f"{variant.template}, seed {variant.seed}")
    document.save()
    return file.getvalue()
