"""The `loadpath` command. Each module of `commands` defines one subcommand, as `command`.

Those modules import heavy packages inside their functions, so that `--help` is quick.
"""

import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence

import click

from grader.cli import commands
from grader.cli.reporting import explained
from grader.settings import SettingsError


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="loadpath")
def loadpath() -> None:
    """Generate, mark and print structural mechanics problems."""


for _module in pkgutil.iter_modules(commands.__path__, f"{commands.__name__}."):
    loadpath.add_command(importlib.import_module(_module.name).command)


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command. Any error is one line on standard error, with a non-zero exit."""
    # The solver's matrices are tiny: threads would only slow its start and fight the server's own.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        # A pipe on Windows would otherwise use a code page that has no σ.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        with explained(SettingsError):
            status = loadpath.main(arguments, "loadpath", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = error.exit_code
    except click.ClickException as error:
        click.echo(f"Error: {' '.join(error.format_message().split())}", err=True)
        status = error.exit_code
    except click.Abort:
        status = 130
    sys.exit(status)
