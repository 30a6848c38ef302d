"""`python -m tests.faults.node SECONDS` is `loadpath serve`, giving up on a lock after that long.

It also leaves out the warm-up, which would draw the whole bank in every test.
"""

import sys
from functools import partial
from unittest import mock

from grader.cli import main
from grader.store import Database

if __name__ == "__main__":
    with (
        mock.patch("grader.store.schema.Database", partial(Database, patience=float(sys.argv[1]))),
        mock.patch("grader.web.startup.warm_up"),
    ):
        main(["serve", "--port", "0", "--no-worker"])
