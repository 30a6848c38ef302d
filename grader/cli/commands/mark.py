from __future__ import annotations

import difflib
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from grader.cli.bank import form_option, rule_option, seed_option, variant_of
from grader.cli.reporting import echo_json, explained, json_option

if TYPE_CHECKING:
    from problem_bank.authoring.variant import Form


@click.command("mark")
@click.argument("template_id", metavar="ID")
@seed_option
@click.option(
    "--answer", "pairs", metavar="PART=TEXT", multiple=True, help="An answer. Repeat for each part."
)
@click.option(
    "--working", "lines", metavar="LINE", multiple=True, help="A line of working, in the exam form."
)
@rule_option
@json_option
@form_option
def command(
    template_id: str,
    seed: int,
    pairs: Sequence[str],
    lines: Sequence[str],
    rule: str,
    as_json: bool,
    form: Form,
) -> None:
    """Mark answers to one variant of a template.

    A diagram is each segment's first value, shape (straight, cup or cap) and last value, as in
    "M=0 straight 120 | 120 cup 0". Several choices have ; between them.
    """
    from grader.marking import Rules, mark
    from problem_bank.authoring.variant import WORKING

    with explained(ValueError):
        rules = Rules(tolerance=rule)
    variant = variant_of(template_id, seed, form)
    if lines and form != "exam":
        raise click.ClickException("Working is marked only in the exam form: add --form exam.")
    answers = _answers(pairs, [part.name for part in variant.asked])
    marks = mark(variant, answers | ({WORKING: "\n".join(lines)} if variant.working else {}), rules)
    asked, steps = marks.parts[: len(variant.asked)], marks.parts[-1].steps
    if as_json:
        found = {"score": marks.score, "parts": [part.summary() for part in asked]}
        echo_json(found | ({"working": marks.parts[-1].summary()} if steps else {}))
        return
    width = max(len(part.name) for part in marks.parts)
    for part in marks.parts:
        summary = part.summary()
        details = "  ".join(filter(None, (summary["read_as"], summary["hint"])))
        click.echo(
            f"{variant.letter(part.name):3} {part.name:{width}}  {part.verdict:10}  {details}".rstrip()
        )
    for step in steps:
        source = f"line {step.line}" if step.line else "the answers" if step.credit else "no line"
        click.echo(f"    {step.credit:4.0%} for {step.name}, from {source}")
    click.echo(f"Score: {marks.score:.0%}")


def _answers(pairs: Sequence[str], names: list[str]) -> dict[str, str]:
    answers: dict[str, str] = {}
    for pair in pairs:
        name, equals, text = pair.partition("=")
        name = name.strip()
        if not equals:
            raise click.ClickException(
                f"Write each answer as PART=TEXT, such as {names[0]}=12.5, not {pair!r}."
            )
        if name not in names:
            close = difflib.get_close_matches(name, names, n=1)
            advice = f"Did you mean {close[0]!r}? " if close else ""
            raise click.ClickException(
                f"There is no part {name!r}. {advice}The parts are {', '.join(names)}."
            )
        if name in answers:
            raise click.ClickException(f"There are two answers for {name}.")
        answers[name] = text
    return answers
