from __future__ import annotations

import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from grader.cli.bank import warn_of_unloaded_templates
from grader.cli.reporting import counted, explained, warn

if TYPE_CHECKING:
    from grader.class_lists import Student
    from grader.printing import Paper
    from grader.quiz import Quiz

MAX_VERSIONS = 5000
_DEFAULT_SEED = 1


@click.command("print")
@click.argument("source", metavar="QUIZ")
@click.option("--out", required=True, type=click.Path(path_type=Path), metavar="DIR", help="Where to write.")
@click.option("--versions", type=int, metavar="N", help="Print N lettered versions.  [default: 1]")
@click.option("--roster", type=click.File("rb"), help="Print a paper for each student on this class list.")
@click.option("--seed", type=int, metavar="N", help=f"Decides every number.  [default: {_DEFAULT_SEED}]")
@click.option(
    "--page-size",
    type=click.Choice(["letter", "a4"], case_sensitive=False),
    default="letter",
    show_default=True,
)
@click.option("--cover", is_flag=True, help="Start with a cover page, not a compact heading.")
@click.option(
    "--working-space", type=float, default=25, show_default=True, metavar="MM", help="Space for each part."
)
@click.option("--double-sided", is_flag=True, help="Pad each paper to an even number of pages.")
@click.option(
    "--formula-sheet/--no-formula-sheet",
    default=None,
    help="Add the formulas that the quiz uses.  [default: if a question is in the exam form]",
)
@click.option("--catalogues", is_flag=True, help="Add the section tables that the quiz picks from.")
@click.option("--solutions", is_flag=True, help="Also write full worked solutions.")
@click.option("--zip", "separate_files", is_flag=True, help="Write ZIPs with a PDF for each paper.")
@click.option(
    "--font",
    metavar="FILE",
    help="A TrueType font for Chinese, Japanese or Korean.  [default: LOADPATH_FALLBACK_FONT]",
)
def command(
    source: str,
    out: Path,
    versions: int | None,
    roster: BinaryIO | None,
    seed: int | None,
    font: str | None,
    formula_sheet: bool | None,
    **layout: Any,
) -> None:
    """Print a quiz: papers.pdf, keys.pdf and answers.csv.

    QUIZ is a quiz file, or the name of a ready quiz. The same quiz, seed and class list always give
    the same files.
    """
    from grader.checking.typesetting import check_wording
    from grader.printing import Options, PrintError, export, version_label
    from grader.quiz import QuizError, load_quiz
    from grader.quiz.shape_checks import check_each, too_few_variants
    from problem_bank.authoring import TemplateError

    if versions is not None and roster:
        raise click.UsageError("Give --versions or --roster, not both.")
    if versions is not None and not 1 <= versions <= MAX_VERSIONS:
        raise click.UsageError(f"--versions must be from 1 to {MAX_VERSIONS}, not {versions}.")
    with explained(QuizError, PrintError, TemplateError):
        quiz, options = load_quiz(source), Options(**layout)
        check_each(quiz, check_wording)
        if formula_sheet is not None:
            options = replace(options, formula_sheet=formula_sheet, sheet_with_exam_form=formula_sheet)
        warn_of_unloaded_templates()  # a question that draws from their topic would leave them out
        if font:
            options = replace(options, fallback_font=font)
        if roster:
            owners = [{"name": student.name, "student_id": student.id} for student in _students(roster)]
        else:
            owners = [{"label": version_label(index)} for index in range(versions or 1)]
        for number, question in enumerate(quiz.questions, 1):
            if warning := too_few_variants(question, len(owners)):
                warn(f"Question {number}: {warning}")
        papers = _papers(quiz, _DEFAULT_SEED if seed is None else seed, owners, options.solutions)
        with closing(papers), _progress_bar(len(owners)) as progress:
            result = export(quiz, papers, options, out, progress)

    click.echo(f"Set {counted(result.papers, 'paper')}, {counted(result.pages, 'page')} in all:")
    for file in result.files:
        click.echo(f"  {file}")
    for message in result.warnings:
        warn(message)
    if seed is None and quiz.kind == "exam":
        click.echo(
            "Anyone with this quiz file can print the same keys. For a real exam, give a secret --seed."
        )


def _papers(
    quiz: Quiz, seed: int, owners: list[dict[str, str]], solutions: bool
) -> Generator[Paper, None, None]:
    """A student's paper depends on their id and not on their row, so a late enrolment changes no other."""
    from grader.printing import Paper
    from grader.printing.parallel_variants import draw_in_parallel
    from grader.quiz.paper_codes import new_code

    keys = [(seed, owner.get("label", ""), owner.get("student_id", "")) for owner in owners]
    for owner, variants in zip(owners, draw_in_parallel(quiz, keys, solutions=solutions), strict=True):
        code = new_code(quiz.title, *(f"{variant.template} {variant.seed}" for variant in variants))
        yield Paper(code, variants, **owner)


def _students(roster: BinaryIO) -> list[Student]:
    from grader.class_lists import ClassListError, UnknownColumnsError, read_class_list
    from grader.class_lists.limits import MAX_BYTES
    from grader.class_lists.records import some

    with explained(ClassListError, OSError):
        try:
            class_list = read_class_list(roster.read(MAX_BYTES + 1))
        except UnknownColumnsError as error:
            advice = f'In {roster.name}, head one column "Student ID" and one "Name".'
            raise click.ClickException(f"{error} {advice}") from error
    if class_list.conflicts:  # going on would leave students in the exam room without a paper
        ids = some([conflict.id for conflict in class_list.conflicts])
        raise click.ClickException(
            f"In {roster.name}, different rows share an id: {ids}. `loadpath roster preview` shows them."
        )
    for message in class_list.warnings:
        warn(message)
    for skipped in class_list.skipped:
        warn(f"No paper for row {skipped.row} ({skipped.text}): {skipped.reason}")
    return class_list.students


@contextmanager
def _progress_bar(total: int) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Setting papers", total=total)
        yield lambda done: bar.update(task, completed=done)
