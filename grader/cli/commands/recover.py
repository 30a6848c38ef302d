import click

from grader.cli.serving import LOOPBACK, PORT, opened, settings_from_environment


@click.command("recover")
@click.argument("login", required=False)
@click.option("--address", default=f"http://{LOOPBACK}:{PORT}", show_default=True, help="Where the site is.")
def command(login: str | None, address: str) -> None:
    """Print a link that sets a new password for the sign-in name LOGIN.

    While there is no account at all, print the setup link.
    """
    from grader.courses import NotFound
    from grader.courses.roster import administration, links

    settings, address = settings_from_environment(), address.rstrip("/")
    if settings.postgresql_url is None and not settings.sqlite_path.exists():
        raise click.ClickException(
            f"There is no data in {settings.home}. Set LOADPATH_HOME as the server has it."
        )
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
