"""Signing in, and the ways to come by an account."""

from flask import Blueprint

blueprint = Blueprint("accounts", __name__)

from grader.web.accounts import joining, signing_in, tokens  # noqa: E402, F401  (they add their routes)
