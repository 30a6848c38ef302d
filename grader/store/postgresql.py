"""Connections to PostgreSQL that work behind a pooler, and time out. This module needs psycopg."""

import time
from collections.abc import Generator
from typing import Any, Self

import psycopg


class BoundedConnection(psycopg.Connection[Any]):
    """A connection that closes itself when the server falls silent.

    No setting does that. The server enforces `statement_timeout`, and the kernel of a frozen
    server still answers TCP's keepalives.
    """

    #: The longest silence, in seconds.
    timeout: float

    @classmethod
    def open(cls, timeout: float, *address: str, **options: Any) -> Self:
        # Behind a pooler, the next transaction may run on a server connection that never saw the PREPARE.
        connection = cls.connect(*address, prepare_threshold=None, **options)
        connection.timeout = timeout
        return connection

    def wait(self, gen: Any, *args: Any, **kwargs: Any) -> Any:
        """psycopg does all of a connection's input and output here."""
        try:
            return super().wait(self._bounded(gen), *args, **kwargs)
        except TimeoutError as error:
            self.close()  # a late reply would be taken for the next statement's
            raise psycopg.OperationalError(f"The server gave no answer for {self.timeout:g} s.") from error

    def _bounded(self, steps: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        """Pass on psycopg's I/O steps, and raise TimeoutError once the socket has been idle too long.

        psycopg polls several times a second. Before 3.3 its compiled loop never reports an idle socket.
        """
        heard_at = time.monotonic()
        try:
            wanted = next(steps)
            while True:
                if ready := (yield wanted):
                    heard_at = time.monotonic()
                elif time.monotonic() - heard_at > self.timeout:
                    raise TimeoutError
                wanted = steps.send(ready)
        except StopIteration as finished:
            return finished.value
