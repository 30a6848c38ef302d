import click

from grader.cli.serving import LOOPBACK, listen, opened, port_option, run
from grader.settings import Settings


@click.command("serve")
@click.option("--host", default=LOOPBACK, show_default=True, help="0.0.0.0 serves the whole network.")
@port_option
@click.option(
    "--no-worker", is_flag=True, help="Leave print jobs to a `loadpath worker` that runs elsewhere."
)
def command(host: str, port: int, no_worker: bool) -> None:
    """Run the service, with its data in LOADPATH_HOME."""
    settings = Settings.from_environment()
    with listen(host, port) as listener, opened(settings) as site:
        from grader.courses.roster.administration import setup_token
        from grader.web.startup import start_logging

        def greeting(address: str) -> str:
            lines = [f"Loadpath is at {address}", f"Its data folder is {settings.home}"]
            if token := setup_token(site):
                lines.append(f"To make the first instructor, open {address}/setup?token={token}")
            return "\n".join(lines)

        start_logging()
        run(site, listener, greeting, worker=not no_worker)
