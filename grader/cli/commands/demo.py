import logging
import signal
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from grader.cli.serving import LOOPBACK, listen, opened, port_option, run
from grader.settings import Settings

_ENDING = "Ctrl-C stops the demo, and removes its data."


@click.command("demo")
@port_option
def command(port: int) -> None:
    """Run a sample course with students and results. Nothing is kept, and real data is not touched."""
    with listen(LOOPBACK, port) as listener, TemporaryDirectory(prefix="loadpath-demo-") as folder:
        # So that the folder is removed even if the demo is stopped while it is being built.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        click.echo("Building the sample course...")
        from grader.courses.demo.sample_course import build_sample
        from grader.web.startup import start_logging

        with opened(Settings(Path(folder))) as site:
            sign_ins = [f"  {one.role:12}{one.login:20}{one.password}" for one in build_sample(site)]
            table = "\n".join([f"  {'role':12}{'sign-in name':20}password", *sign_ins])
            start_logging(logging.WARNING)
            run(site, listener, lambda address: f"\nLoadpath is at {address}\n\n{table}\n\n{_ENDING}")
