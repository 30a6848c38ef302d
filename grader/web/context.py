"""The site, user, course and time of the current request."""

from datetime import datetime
from typing import cast

from flask import current_app, g, request

from grader.courses import Site, User
from grader.courses.roster.administration import Course

SITE = "loadpath.site"


def site() -> Site:
    return cast(Site, current_app.extensions[SITE])


def user() -> User:
    """Whoever is signed in, in a route that requires it."""
    return cast(User, g.user)


def visitor() -> User | None:
    """Whoever is signed in, if anybody."""
    return cast(User | None, g.get("user"))


def course() -> Course:
    """The course, in a route that `needs` a right and has a `course_id`."""
    return cast(Course, g.course)


def received_at() -> datetime:
    """When the request reached the server. This decides lateness."""
    return cast(datetime, g.received_at)


def user_tag() -> str:
    """An opaque id of the user, to keep one user's typing from another's in a shared browser."""
    return site().derive("typed by", user().id)[:16] if visitor() else ""


def wants_json() -> bool:
    return request.path.startswith("/api/") or request.accept_mimetypes.best == "application/json"


def cookie_name(site: Site, purpose: str) -> str:
    """Behind TLS, the prefix stops a neighbouring host of the same university from setting it."""
    return f"{'__Host-' if site.settings.proxies else ''}loadpath-{purpose}"
