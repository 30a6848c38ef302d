import click

from grader.cli.reporting import explained
from grader.cli.serving import LOOPBACK, PORT, opened
from grader.settings import Settings


@click.command("recover")
@click.argument("login", required=False)
@click.option("--address", default=f"http://{LOOPBACK}:{PORT}", show_default=True, help="Where the site is.")
def command(login: str | None, address: str) -> None:
    """Print a link that sets a new password for the sign-in name LOGIN.

    While there is no account at all, print the setup link.
    """
    from grader.courses import NotFound, StoreUnavailable
    from grader.courses.roster import administration, links
    from grader.store.schema import refuse_missing

    settings, address = Settings.from_environment(), address.rstrip("/")
    with explained(StoreUnavailable):
        refuse_missing(settings)
    with opened(settings) as site:
        if token := administration.setup_token(site):
            click.echo(f"There is no account yet. To make the first, open {address}/setup?token={token}")
            return
        try:
            token = links.recovery_token(site, login or "")
        except NotFound:
            cause = f"Nobody signs in as {login!r}." if login else "Give a sign-in name."
            known = ", ".join(links.instructor_logins(site))
            raise click.ClickException(f"{cause} The instructors are: {known}.") from None
    click.echo(f"To set a new password, open {address}/link/{token}\nThe link works once, within two days.")
