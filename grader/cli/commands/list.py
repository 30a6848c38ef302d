import click

from grader.cli.bank import warn_of_unloaded_templates
from grader.cli.reporting import echo_json, json_option


@click.command("list")
@json_option
@click.option("--markdown", is_flag=True, help="Write Markdown, as in docs/templates.md.")
def command(as_json: bool, markdown: bool) -> None:
    """List the templates, with one to three stars for their difficulty."""
    from grader.rendering.text import templates_markdown
    from problem_bank.authoring import registry

    if as_json and markdown:
        raise click.UsageError("Give --json or --markdown, not both.")
    templates = registry().all()
    warn_of_unloaded_templates()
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
