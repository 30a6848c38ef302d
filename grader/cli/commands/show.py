import textwrap

import click

from grader.cli.bank import seed_option, variant_of
from grader.cli.reporting import echo_json, json_option


@click.command("show")
@click.argument("template_id", metavar="ID")
@seed_option
@json_option
def command(template_id: str, seed: int, as_json: bool) -> None:
    """Show one variant of a template, with its key and solution."""
    from grader.rendering.text import variant_summary, variant_text

    variant = variant_of(template_id, seed)
    if as_json:
        echo_json(variant_summary(variant))
        return
    for line in variant_text(variant).splitlines():
        click.echo(line if line.startswith(" ") else textwrap.fill(line, 100))
