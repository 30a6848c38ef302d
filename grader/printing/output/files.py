"""Write the files of one print job: all of them, complete, or none."""

import codecs
import csv
import shutil
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from grader.printing.content.booklets import Booklets
from grader.printing.errors import PrintError
from grader.printing.options import Options, Paper
from grader.printing.output.answers_csv import COLUMNS, answer_rows
from grader.printing.output.binding import one_pdf, zip_of_pdfs
from grader.printing.typesetting.pdf import Document, Faults
from grader.quiz import Quiz

_EVERY_FILE = ("papers.pdf", "papers.zip", "keys.pdf", "solutions.pdf", "solutions.zip", "answers.csv")


@dataclass(frozen=True)
class Export:
    files: list[Path]
    papers: int
    pages: int  # of the papers alone: what the print shop will count
    warnings: list[str]


def export(
    quiz: Quiz,
    papers: Iterable[Paper],
    options: Options,
    folder: Path | str,
    progress: Callable[[int], object] = lambda done: None,
) -> Export:
    """Write papers.pdf, keys.pdf, answers.csv and whatever `options` add, into `folder`.

    `papers` is read once, one at a time, and `progress` is told how many are done. If anything
    raises, `progress` included, the folder's files are as they were. Raises PrintError for a cause
    that the instructor can fix.
    """
    if not quiz.questions:
        raise PrintError("The quiz has no questions to print.")
    folder, booklets, faults = Path(folder), Booklets(quiz, options), Faults()
    suffix = "zip" if options.separate_files else "pdf"
    makers = {f"papers.{suffix}": booklets.paper, "keys.pdf": booklets.key}
    if options.solutions:
        makers[f"solutions.{suffix}"] = booklets.solutions
    names = [*makers, "answers.csv"]

    count, pages = 0, Counter[str]()
    with _all_or_none(folder, names) as drafts, ExitStack() as stack:
        adders = {}
        for name in makers:
            title = f"{quiz.title}: {Path(name).stem}"
            new_document = partial(Document, size=booklets.size, title=title, faults=faults)
            binding = zip_of_pdfs if name.endswith(".zip") else one_pdf
            adders[name] = stack.enter_context(binding(drafts[name], new_document))
        # The byte-order mark tells Excel that this is UTF-8.
        table = csv.writer(codecs.getwriter("utf-8-sig")(drafts["answers.csv"], "replace"))
        table.writerow(COLUMNS)
        for count, paper in enumerate(papers, 1):
            if len(paper.variants) != len(quiz.questions):
                raise PrintError(f"Paper {paper.code} does not have one variant for each question.")
            for name, make in makers.items():
                booklet = make(paper)
                adders[name](paper, booklet)
                pages[name] += len(booklet)
            table.writerows(answer_rows(quiz, paper))
            progress(count)
        if not count:
            raise PrintError("There are no papers to print.")

    warnings = [*booklets.sheet.gaps, *faults.warnings(), *_stale_file_warnings(folder, names)]
    return Export([folder / name for name in names], count, pages[names[0]], warnings)


def _stale_file_warnings(folder: Path, written: Sequence[str]) -> list[str]:
    return [
        f"{folder / name} is from an earlier print job, and may not match these papers."
        for name in _EVERY_FILE
        if name not in written and (folder / name).exists()
    ]


@contextmanager
def _all_or_none(folder: Path, names: Sequence[str]) -> Iterator[dict[str, IO[bytes]]]:
    """Temporary files that take these names once all are complete. A killed process leaves none."""
    with ExitStack() as stack:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for name in names:
                if (folder / name).is_dir():
                    raise PrintError(f"Cannot write {folder / name}: it is a folder.")
            drafts: dict[str, IO[bytes]] = {
                name: stack.enter_context(tempfile.TemporaryFile(dir=folder)) for name in names
            }
            yield drafts
            staging = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix=".", dir=folder)))
            for name, draft in drafts.items():
                draft.seek(0)
                with (staging / name).open("wb") as file:
                    shutil.copyfileobj(draft, file)
            for name in names:
                (staging / name).replace(folder / name)
        except FileExistsError as error:
            raise PrintError(f"Cannot write to {folder}: it is a file, not a folder.") from error
        except OSError as error:
            raise PrintError(f"Cannot write to {folder}: {error.strerror or error}.") from error
