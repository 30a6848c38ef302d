import os
from collections.abc import Sequence

import click

from grader.cli.bank import templates_named


@click.command("check")
@click.argument("names", metavar="[ID|TOPIC]...", nargs=-1)
@click.option(
    "--seeds", type=click.IntRange(1, 100_000), default=50, show_default=True, help="For each template."
)
@click.option(
    "--jobs", type=click.IntRange(1, 60), help="Processes to use. The default is one for each core."
)
def command(names: Sequence[str], seeds: int, jobs: int | None) -> None:
    """Sweep templates for faults. Exits with 1 if there are any."""
    from grader.checking import check_templates
    from problem_bank.authoring import registry

    templates = templates_named(names)
    for message in registry().faults:
        click.echo(f"FAIL  {message}")
    failed = []
    for report in check_templates(templates, seeds, jobs or min(os.cpu_count() or 1, 60)):
        figures = f"{report.draws:.1f} draws, {report.unique:.0%} unique, copying earns {report.copied:.0%}"
        click.echo(f"FAIL  {report.template}" if report.faults else f"ok    {report.template}  ({figures})")
        for fault in report.faults:
            more = f" and {len(fault.seeds) - 1} more" if len(fault.seeds) > 1 else ""
            click.echo(f"      {f'seed {fault.seeds[0]}{more}: ' if fault.seeds else ''}{fault.message}")
        failed += [f"{report.template}: {fault.message}" for fault in report.faults[:1]]
    if problems := [*registry().faults, *failed]:
        raise click.ClickException(
            problems[0] + (f" ({len(problems) - 1} more failed)" if problems[1:] else "")
        )
    click.echo(f"No faults in {len(templates)} template{'s' * (len(templates) != 1)} over {seeds} seeds.")
