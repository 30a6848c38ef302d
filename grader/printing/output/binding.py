"""Gather many papers' pages into one file: a PDF with bookmarks, or a ZIP of PDFs."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO

from grader.printing.options import Paper
from grader.printing.typesetting.boxes import Box
from grader.printing.typesetting.pdf import Document

AddPaper = Callable[[Paper, Sequence[Box]], None]
NewDocument = Callable[[IO[bytes]], Document]

#: Bytes of UTF-8, well inside the 255 that file systems allow.
_MAX_STEM_BYTES = 120


@contextmanager
def one_pdf(file: IO[bytes], new_document: NewDocument) -> Iterator[AddPaper]:
    document = new_document(file)
    yield lambda paper, pages: document.add_pages(pages, f"{paper.owner} · {paper.code}")
    document.save()


@contextmanager
def zip_of_pdfs(file: IO[bytes], new_document: NewDocument) -> Iterator[AddPaper]:
    def add(paper: Paper, pages: Sequence[Box]) -> None:
        pdf = io.BytesIO()
        with one_pdf(pdf, new_document) as add_to_pdf:
            add_to_pdf(paper, pages)
        entry = zipfile.ZipInfo(_file_name(paper))  # its date is fixed, so the bytes are too
        entry.create_system, entry.external_attr = 3, 0o100644 << 16
        archive.writestr(entry, pdf.getvalue())

    with zipfile.ZipFile(file, "w") as archive:
        yield add


def _file_name(paper: Paper) -> str:
    """Letters, digits and hyphens only, whatever the name holds. The code keeps namesakes apart."""
    stem = "-".join(re.findall(r"[^\W_]+", paper.owner)).encode()[:_MAX_STEM_BYTES].decode(errors="ignore")
    return f"{stem}_{paper.code}.pdf"
