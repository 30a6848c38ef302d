from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, BinaryIO

import click

from grader.cli.reporting import counted, echo_json, explained, json_option, warn

if TYPE_CHECKING:
    from grader.class_lists import ClassList


@click.group("roster")
def command() -> None:
    """Work with class lists."""


@command.command()
@click.argument("file", type=click.File("rb"))
@click.option(
    "--column",
    "mappings",
    multiple=True,
    metavar="FIELD=HEADER",
    help="Say which column, by its header or its number from 1, holds a field: id, name, given_name, "
    "family_name, email, username, section or canvas_id.",
)
@click.option("--encoding", metavar="NAME", help="The encoding of a file that marks none, such as cp1250.")
@json_option
def preview(file: BinaryIO, mappings: tuple[str, ...], encoding: str | None, as_json: bool) -> None:
    """Show the students in FILE, and the rows that would be skipped.

    FILE is an export of Canvas, Moodle, Blackboard, Brightspace or WeBWorK, or any CSV or XLSX list.
    """
    from grader.class_lists import ClassListError, UnknownColumnsError, read_class_list
    from grader.class_lists.limits import MAX_BYTES

    with explained(ClassListError, OSError):
        try:
            class_list = read_class_list(file.read(MAX_BYTES + 1), _columns(mappings), encoding)
        except UnknownColumnsError as error:
            raise click.ClickException(
                f"{error} The columns are: {', '.join(error.header[:20])}. "
                "Name them with --column id=HEADER --column name=HEADER."
            ) from error
    if as_json:
        echo_json(asdict(class_list))
    else:
        _echo_table(class_list)
    for message in [*class_list.warnings, *map(str, class_list.conflicts)]:
        warn(message)


def _columns(mappings: tuple[str, ...]) -> dict[str, str]:
    columns = {}
    for mapping in mappings:
        field, _, header = (part.strip() for part in mapping.partition("="))
        if not header:
            raise click.UsageError(f"--column takes FIELD=HEADER, not {mapping!r}.")
        if field in columns:
            raise click.UsageError(f"--column names the field {field!r} twice.")
        columns[field] = header
    return columns


def _echo_table(class_list: ClassList) -> None:
    from rich.cells import cell_len, set_cell_size

    table = [("ID", "Name", "Email", "Section")]
    table += [(each.id, each.name, each.email, each.section) for each in class_list.students]
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for row in table:
        click.echo("  ".join(map(set_cell_size, row, widths)).rstrip())
    click.echo(f"\n{counted(len(class_list.students), 'student')}, read as a {class_list.system} list.")
    for skipped in class_list.skipped:
        click.echo(f"Skipped row {skipped.row} ({skipped.text}): {skipped.reason}")
