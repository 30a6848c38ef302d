"""What can go wrong in finding or running a template."""

import traceback
from pathlib import Path


class TemplateError(Exception):
    """A template is at fault. The message says how and, where it can, in which file and line."""


class ShapeError(TemplateError):
    """The template is sound, but cannot be shaped as an instructor has asked."""


class UnknownTemplateError(LookupError):
    """No template or topic has that name. The message suggests one that does."""


class Rejected(Exception):
    """This draw will not do; the next one is tried."""


#: All that a student's numbers can rightly cause: a root of a negative, a beam of no length.
ARITHMETIC_ERRORS = (ArithmeticError, ValueError, Rejected)


def last_line(error: BaseException, source: Path) -> int | None:
    """The last line of the file `source` that the error passed through."""
    if isinstance(error, SyntaxError) and error.filename == str(source):
        return error.lineno
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == str(source)]
    return lines[-1] if lines else None


def located(error: BaseException, source: Path) -> str:
    """The error on one line, with its place in the file `source`."""
    cause = error.msg if isinstance(error, SyntaxError) else str(error)
    if not isinstance(error, TemplateError):
        cause = f"{type(error).__name__}: {cause}"
    line = last_line(error, source)
    return f"{source}{f', line {line}' if line else ''}: {' '.join(cause.split())}"
