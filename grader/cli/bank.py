"""Options and look-ups for the commands that work on templates."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from grader.cli.reporting import explained, warn

if TYPE_CHECKING:
    from problem_bank.authoring import Template, Variant
    from problem_bank.authoring.variant import Form

seed_option = click.option("--seed", type=int, default=0, show_default=True, help="Which variant.")
form_option = click.option(
    "--form",
    type=click.Choice(["guided", "exam"]),
    default="guided",
    show_default=True,
    help="The exam form hides the aids, and asks only the goals.",
)
rule_option = click.option("--rule", default="course", show_default=True, help="course, 3sf, 4sf, 2%, ...")


def variant_of(template_id: str, seed: int, form: Form) -> Variant:
    from problem_bank.authoring import Shape, TemplateError, UnknownTemplateError, generate, registry

    with explained(UnknownTemplateError, TemplateError):
        return generate(registry().get(template_id), seed, shape=Shape(form))


def warn_of_unloaded_templates() -> None:
    from problem_bank.authoring import registry

    for fault in registry().faults:
        warn(fault)


def templates_named(names: Sequence[str]) -> list[Template]:
    """The templates with these ids or in these topics; with no names, all of them."""
    from problem_bank.authoring import UnknownTemplateError, registry

    with explained(UnknownTemplateError):
        groups = [[registry().get(name)] if "." in name else registry().in_topic(name) for name in names]
    return list(dict.fromkeys(template for group in groups for template in group)) or registry().all()
