"""WTForms fields. They only convert what was typed: the rules are in `grader.courses`."""

import base64
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Any

from flask import abort, request
from wtforms import BooleanField, Field
from wtforms.validators import StopValidation

from grader.courses import Refused
from grader.courses.records.timing import from_local
from grader.web.filters import local_input, percent_input

Validator = Callable[[Any, Any], None]


class Text(Field):
    """Trimmed, and empty if it was not sent. A subclass's `parse` raises ValueError with the message."""

    def process_formdata(self, valuelist: list[str]) -> None:
        self.data = None  # if `parse` fails, and a validator such as Optional excuses it
        self.data = self.parse(valuelist[0].replace("\r\n", "\n").strip() if valuelist else "")

    def parse(self, text: str) -> Any:
        return text


class Verbatim(Field):
    """Exactly as typed, as a password must be. A request without it is a bad request."""

    def process_formdata(self, valuelist: list[str]) -> None:
        self.data = valuelist[0] if valuelist else abort(400)


class Flag(BooleanField):
    """True if it was sent at all: a ticked box, or the button that was pressed."""

    false_values = ()


class Number(Text):
    """With a decimal point or a decimal comma. `what` names it in the error message."""

    def __init__(self, what: str, low: float, high: float, *validators: Validator, **options: Any) -> None:
        super().__init__(what, validators, **options)
        self.low, self.high = low, high

    def parse(self, text: str) -> float:
        with suppress(ValueError):
            if self.low <= (value := float(text.replace(",", "."))) <= self.high:
                return value
        raise ValueError(f"The {self.label.text} must be a number from {self.low:g} to {self.high:g}.")


class WholeNumber(Number):
    def parse(self, text: str) -> int:
        if text.isdecimal() and len(text) < 20 and self.low <= int(text) <= self.high:
            return int(text)
        raise ValueError(f"The {self.label.text} must be a whole number from {self.low} to {self.high}.")


class RowId(WholeNumber):
    """An id or a revision, which the page itself put in the form."""

    def __init__(self, *validators: Validator, **options: Any) -> None:
        super().__init__(options["name"], 0, 2**31 - 1, *validators, **options)


class Percentage(Number):
    """Gives a share from 0 to 1. If untouched it gives the stored one exactly, so no regrade is needed."""

    def __init__(self, what: str, *validators: Validator, **options: Any) -> None:
        super().__init__(what, 0, 100, *validators, **options)

    def parse(self, text: str) -> float:
        if self.object_data is not None and text == percent_input(self.object_data):
            return float(self.object_data)
        return round(super().parse(text) / 100, 12)


class LocalTime(Text):
    """In the form's `meta.time_zone`. If untouched it gives the stored time, even in an hour that repeats."""

    def parse(self, text: str) -> datetime | None:
        stored, zone = self.object_data, vars(self.meta)["time_zone"]
        try:
            return stored if text == local_input(stored, zone) else from_local(text, zone)
        except Refused as error:
            raise ValueError(str(error)) from error


class File(Field):
    """The bytes of an upload."""

    def process_formdata(self, valuelist: list[str]) -> None:
        if not (file := request.files.get(self.name)):
            raise ValueError("Choose a file.")
        self.data = file.stream.read()


class Base64File(Text):
    """An upload that a preview page sends back in a hidden field. Empty if there is none."""

    def parse(self, text: str) -> bytes:
        try:
            return base64.b64decode(text, validate=True)
        except ValueError:
            raise ValueError("The file did not arrive whole. Upload it again.") from None


def only_if(name: str, value: object) -> Validator:
    """Ignore a field, which then gives None, unless the form's field `name` has this value."""

    def validate(form: Any, field: Any) -> None:
        if form[name].data != value:
            field.data, field.errors = None, []
            raise StopValidation

    return validate
