"""Accounts: `registration` creates them, `sign_in` and `cookies` sign them in."""

from flask import Blueprint

blueprint = Blueprint("accounts", __name__)

from grader.web.accounts import api_tokens, registration, sign_in  # noqa: E402, F401  (they add routes)
