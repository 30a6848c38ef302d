"""What to print (`Paper`), and how (`Options`)."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_uppercase

from reportlab.lib.pagesizes import A4, LETTER

from grader.printing.errors import PrintError
from problem_bank.authoring import Variant

PAGE_SIZES = {"letter": LETTER, "a4": A4}
MAX_WORKING_SPACE = 150


@dataclass(frozen=True)
class Paper:
    """A lettered version, or one student's own paper. There is a variant for each question of the quiz."""

    code: str  # from `grader.quiz.paper_codes`
    variants: Sequence[Variant]
    label: str = ""  # "A", printed as "Version A"
    name: str = ""
    student_id: str = ""
    url: str = ""  # what the QR code holds in place of the code

    @property
    def owner(self) -> str:
        """Whose it is. The id comes first: after an Arabic name, 24-001 would print as 001-24."""
        version = f"Version {self.label}" if self.label else ""
        return " · ".join(filter(None, (version, self.student_id, self.name))) or self.code


@dataclass(frozen=True, kw_only=True)
class Options:
    """Raises PrintError if a setting makes no sense."""

    page_size: str = "letter"
    cover: bool = False  # a cover page in place of the compact heading
    working_space: float = 25  # mm for each part; it shrinks or grows so that questions fit their pages
    double_sided: bool = False  # pad each paper to an even number of pages
    formula_sheet: bool = False  # whatever the form of the questions
    sheet_with_exam_form: bool = True  # a question in the exam form brings the formula sheet with it
    catalogues: bool = False
    solutions: bool = False
    separate_files: bool = False  # papers and solutions as ZIPs, with a PDF for each paper
    fallback_font: Path | str | None = field(default_factory=lambda: os.getenv("LOADPATH_FALLBACK_FONT"))

    def __post_init__(self) -> None:
        if self.page_size not in PAGE_SIZES:
            raise PrintError(f"The page size must be {' or '.join(PAGE_SIZES)}, not {self.page_size!r}.")
        if not 0 <= self.working_space <= MAX_WORKING_SPACE:
            raise PrintError(
                f"The working space must be from 0 to {MAX_WORKING_SPACE} mm, not {self.working_space:g}."
            )


def version_label(index: int) -> str:
    """The letters of a version, counted from 0.

    >>> [version_label(index) for index in (0, 25, 26, 701, 702)]
    ['A', 'Z', 'AA', 'ZZ', 'AAA']
    """
    before, last = divmod(index, 26)
    return (version_label(before - 1) if before else "") + ascii_uppercase[last]
