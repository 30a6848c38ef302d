"""Run `loadpath` in this process, as a user would from a shell."""

import contextlib
import io
import json
from typing import NamedTuple
from unittest import mock

from grader.cli import main


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def error(self):
        """The one line that a failure must leave on standard error."""
        assert self.status != 0
        (line,) = self.err.splitlines()
        return line


def loadpath(*arguments, stdin=""):
    out, err = io.StringIO(), io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        mock.patch("sys.stdin", io.StringIO(stdin)),
    ):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as exit:
            return Result(exit.code or 0, out.getvalue(), err.getvalue())
    raise AssertionError("the command must end by exiting")
