"""The names that programs are written against, one to a line. The solver and the figures have own tests."""

import inspect
from contextlib import suppress

from grader import printing, quiz
from grader.cli import loadpath
from grader.web.api.routing import OPERATIONS
from problem_bank import authoring
from problem_bank.authoring.draws import Draws
from problem_bank.authoring.errors import Rejected
from problem_bank.authoring.replay import run_once

_CALLED = (
    *(getattr(authoring, name) for name in ("template", "steps", "multiples", "table", "positive")),
    *(method for name, method in vars(authoring.Problem).items() if not name.startswith("_")),
    *(printing.Options, printing.Paper, printing.export, quiz.deal, quiz.load_quiz),
)


def surface(draws):
    """A template's parts are those of its first so many `draws`, since they differ between variants."""
    return {*_commands(loadpath, "loadpath"), *_routes(), *_arguments(), *_templates(draws)}


def _commands(command, path):
    yield path
    for parameter in command.params:
        yield from (f"{path} {flag}" for flag in parameter.opts + parameter.secondary_opts if flag[0] == "-")
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")


def _routes():
    for operation in OPERATIONS:
        route = f"{operation.method} {operation.path}"
        yield from (f"{route} takes {name}" for name in operation.takes.fields)
        yield from (f"{route} gives {name}" for name in operation.gives.fields)


def _arguments():
    for function in _CALLED:
        for place, (name, parameter) in enumerate(inspect.signature(function).parameters.items()):
            is_positional = parameter.kind is parameter.POSITIONAL_OR_KEYWORD
            yield f"{function.__qualname__} takes {name}" + f" at {place}" * is_positional


def _templates(draws):
    for template in authoring.registry().all():
        yield template.id
        for seed in range(draws):
            with suppress(Rejected):
                asked = run_once(template, Draws(template.id, seed)).asked
                # A part named for a drawn joint or member is too rare to be sure of meeting again.
                yield from (
                    f"{template.id} asks {step.name}" for step in asked if not _names_a_joint(step.name)
                )


def _names_a_joint(name):
    return name.rpartition("_")[2].isupper() and "_" in name
