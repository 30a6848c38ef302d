from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import closing
from typing import TYPE_CHECKING

import click

from grader.cli.bank import templates_named
from grader.cli.reporting import counted

if TYPE_CHECKING:
    from grader.checking import Report

#: Windows cannot wait on many more processes at once.
_MAX_JOBS = 60


@click.command("check")
@click.argument("names", metavar="[ID|TOPIC]...", nargs=-1)
@click.option(
    "--seeds", type=click.IntRange(1, 100_000), default=50, show_default=True, help="For each template."
)
@click.option(
    "--jobs", type=click.IntRange(1, _MAX_JOBS), help="Processes to use. The default is one for each core."
)
def command(names: Sequence[str], seeds: int, jobs: int | None) -> None:
    """Sweep templates for faults. Exits with 1 if there are any."""
    from grader.checking import check_templates
    from problem_bank.authoring import registry

    templates = templates_named(names)
    failures = list(registry().faults)
    for message in failures:
        click.echo(f"FAIL  {message}")
    with closing(check_templates(templates, seeds, jobs or min(os.cpu_count() or 1, _MAX_JOBS))) as reports:
        for report in reports:
            _echo_report(report)
            if report.faults:
                failures.append(f"{report.template}: {report.faults[0].message}")
    if failures:
        first, *others = failures
        raise click.ClickException(f"{first} ({len(others)} more failed)" if others else first)
    click.echo(f"No faults in {counted(len(templates), 'template')} over {counted(seeds, 'seed')}.")


def _echo_report(report: Report) -> None:
    figures = f"{report.draws:.1f} draws, {report.unique:.0%} unique, copying earns {report.copied:.0%}"
    click.echo(f"FAIL  {report.template}" if report.faults else f"ok    {report.template}  ({figures})")
    for fault in report.faults:
        more = f" and {len(fault.seeds) - 1} more" if len(fault.seeds) > 1 else ""
        where = f"seed {fault.seeds[0]}{more}: " if fault.seeds else ""
        click.echo(f"      {where}{fault.message}")
