"""How commands report: expected errors as one line, and results as JSON."""

import json
from collections.abc import Iterator
from contextlib import contextmanager

import click

json_option = click.option("--json", "as_json", is_flag=True, help="Write JSON.")


@contextmanager
def explained(*expected: type[Exception]) -> Iterator[None]:
    """Turn these errors, whose messages are written for users, into the command's one error line."""
    try:
        yield
    except expected as error:
        raise click.ClickException(str(error)) from error


def warn(message: str) -> None:
    click.echo(f"Warning: {message}", err=True)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def echo_json(document: object) -> None:
    click.echo(json.dumps(document, ensure_ascii=False, indent=2))
