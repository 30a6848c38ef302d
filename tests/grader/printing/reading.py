"""Print, and read the PDFs back as a viewer would."""

import re
from pathlib import Path

import pypdf
import pypdfium2

from grader.printing import Options, Paper, export
from grader.quiz import Question, Quiz
from grader.quiz.paper_codes import new_code
from problem_bank.authoring import generate
from tests.samples import every_kind


def quiz_of(count=1, title="Quiz 3", **settings):
    return Quiz(title, (Question(pool=(every_kind.id,)),) * count, **settings)


def sample_paper(seed=1, count=1, **whose):
    variants = [generate(every_kind, seed * 100 + index) for index in range(count)]
    return Paper(new_code(seed), variants, **whose)


def printed(folder, quiz=None, papers=None, **options):
    options = Options(**{"fallback_font": None, **options})
    return export(quiz or quiz_of(), papers or [sample_paper()], options, folder)


def paper_pdf(folder, variant, **options):
    """The bytes of a paper with this one question."""
    printed(folder, papers=[Paper("CODE", [variant])], **options)
    return (folder / "papers.pdf").read_bytes()


def page_texts(source):
    """The text of each page, in the order drawn, with no white space: readers differ in where they put it."""
    pdf = pypdfium2.PdfDocument(source.read_bytes() if isinstance(source, Path) else source)
    return [squeezed(page.get_textpage().get_text_range()) for page in pdf]


def squeezed(text):
    return re.sub(r"\s", "", text)


def as_read(text):
    """Text as `page_texts` gives it: a raised digit is an ordinary one, set higher."""
    return squeezed(text).translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−"))


def bookmarks(path):
    reader = pypdf.PdfReader(path, strict=True)
    return {entry.title: reader.get_destination_page_number(entry) for entry in reader.outline}


def characters(page):
    """Each visible character of a pdfium page, with its left, bottom, right and top."""
    text = page.get_textpage()
    found = ((text.get_text_range(index, 1), text.get_charbox(index)) for index in range(text.count_chars()))
    return [(character, box) for character, box in found if character.strip()]


def rendered(path, index=0, dpi=100):
    return pypdfium2.PdfDocument(path.read_bytes())[index].render(scale=dpi / 72).to_pil().convert("L")
