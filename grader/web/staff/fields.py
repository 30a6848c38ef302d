"""Read the fields of a form. What cannot be read is refused beside its own field."""

import base64
from datetime import datetime

from flask import request

from grader.courses import Refused
from grader.courses.records.timing import from_local
from grader.web.filters import local_input
from grader.web.forms import FieldError
from grader.web.staff import blueprint


def text(name: str) -> str:
    return request.form.get(name, "").replace("\r\n", "\n").strip()


def number(name: str, what: str, least: float, most: float) -> float:
    """With a decimal point or a decimal comma."""
    try:
        if least <= (value := float(text(name).replace(",", "."))) <= most:
            return value
    except ValueError:
        pass
    raise FieldError(name, f"The {what} must be a number from {least:g} to {most:g}.")


def whole(name: str, what: str, least: int, most: int) -> int:
    typed = text(name)
    if typed.isdecimal() and len(typed) < 20 and least <= int(typed) <= most:
        return int(typed)
    raise FieldError(name, f"The {what} must be a whole number from {least} to {most}.")


def row_id(name: str) -> int:
    """An id, or a revision, that the page itself put in the form."""
    return whole(name, name, 0, 2**31 - 1)


def share(name: str, what: str, stored: float | None = None) -> float:
    """From a percentage. An untouched field gives `stored` to the last bit, and so asks for no regrade."""
    if stored is not None and text(name) == percent_input(stored):
        return stored
    return round(number(name, what, 0, 100) / 100, 12)


def moment(name: str, zone: str, stored: datetime | None) -> datetime | None:
    """An untouched field gives `stored`, even in the hour that the clocks repeat."""
    try:
        return stored if text(name) == local_input(stored, zone) else from_local(text(name), zone)
    except Refused as error:
        raise FieldError(name, str(error)) from error


def upload(name: str) -> bytes:
    if not (file := request.files.get(name)):
        raise FieldError(name, "Choose a file.")
    return file.stream.read()


def carried() -> bytes:
    """An upload that a preview carried on, in base64 in a hidden field. Empty if there is none."""
    try:
        return base64.b64decode(text("carried"), validate=True)
    except ValueError:
        raise Refused("The file did not arrive whole. Upload it again.") from None


@blueprint.app_template_filter()
def number_input(value: float) -> str:
    """
    >>> number_input(10.0), number_input(0.125)
    ('10', '0.125')
    """
    return repr(value).removesuffix(".0")


@blueprint.app_template_filter()
def percent_input(value: float | None) -> str:
    """
    >>> percent_input(0.07), percent_input(1 / 3), percent_input(None)
    ('7', '33.333333', '')
    """
    return "" if value is None else f"{100 * value:.8g}"
