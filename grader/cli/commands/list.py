import click

from grader.cli.bank import json_option
from grader.cli.reporting import echo_json, warn


@click.command("list")
@json_option
@click.option("--markdown", is_flag=True, help="Write the page docs/templates.md.")
def command(as_json: bool, markdown: bool) -> None:
    """List the templates."""
    from grader.rendering.text import templates_markdown
    from problem_bank.authoring import registry

    templates = registry().all()
    for fault in registry().faults:
        warn(fault)
    if markdown:
        click.echo(templates_markdown(templates))
        return
    if as_json:
        fields = ("id", "title", "topic", "courses", "difficulty")
        echo_json([{field: getattr(template, field) for field in fields} for template in templates])
        return
    width = max(len(template.id) for template in templates)
    for template in templates:
        click.echo(f"{template.id:{width}}  {'*' * template.difficulty:3}  {template.title}")
