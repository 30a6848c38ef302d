from pathlib import Path

import click

from grader.cli.reporting import explained
from grader.settings import Settings


@click.command("backup")
@click.argument("file", type=click.Path(path_type=Path))
def command(file: Path) -> None:
    """Write everything in the database to FILE. It is safe while serving."""
    from grader.store.backup import BackupError, back_up, summary

    with explained(BackupError):
        counts = back_up(Settings.from_environment(), file)
    click.echo(f"Backed up to {file}. {summary(counts)}")
