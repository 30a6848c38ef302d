from typing import BinaryIO

import click

from grader.cli.reporting import explained
from grader.settings import Settings


@click.command("restore")
@click.argument("file", type=click.File("rb"))
@click.option("--replace", is_flag=True, help="Overwrite the data that the database holds.")
def command(file: BinaryIO, replace: bool) -> None:
    """Fill the database from the backup FILE.

    Stop the service first. A FILE of - is standard input.
    """
    from grader.store.backup import BackupError, restore, summary

    with explained(BackupError):
        counts = restore(Settings.from_environment(), file, replace=replace)
    click.echo(f"Restored. {summary(counts)}")
