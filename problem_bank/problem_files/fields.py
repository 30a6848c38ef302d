"""Typed values out of one table of a problem file. A wrong one is noted, so all are reported together."""

import contextlib
import difflib
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from problem_bank.algebra.parsing import FormulaError
from problem_bank.algebra.parsing.characters import quoted
from problem_bank.algebra.parsing.unit_symbols import parse_unit
from problem_bank.problem_files.document import BACKSLASH_ADVICE
from problem_bank.problem_files.errors import Fault, key_part
from problem_bank.problem_files.limits import MAX_LINE, MAX_MAGNITUDE
from problem_bank.units import Unit, one

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Fields:
    def __init__(self, table: Any, key: str, faults: list[Fault]) -> None:
        self.key, self.faults = key, faults
        self.values: Mapping[str, Any] = table if isinstance(table, dict) else {}
        if not isinstance(table, dict):
            self.fault("", "It must be a table, as in { key = value }.")

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def key_of(self, name: str) -> str:
        return ".".join(filter(None, (self.key, key_part(name))))

    def fault(self, name: str, cause: str) -> None:
        self.faults.append(Fault(self.key_of(name), cause))

    @contextlib.contextmanager
    def blaming(self, name: str) -> Iterator[None]:
        try:
            yield
        except FormulaError as error:
            self.fault(name, str(error))

    def allow(self, *names: str) -> None:
        for name in (name for name in self.values if name not in names):
            close = difflib.get_close_matches(name.lower(), names, n=1)
            advice = f"did you mean {close[0]}?" if close else f"the keys here are {', '.join(names)}."
            if self.key and name in ("require", "statement", "picture", "picture_description"):
                advice = "move it to the top of the file, above the first [heading]."
            self.fault(name, f"There is no such key: {advice}")

    def refuse(self, names: Collection[str], cause: str) -> None:
        for name in (name for name in names if name in self):
            self.fault(name, cause)

    def text(self, name: str, *, needed: bool = False, limit: int = MAX_LINE) -> str:
        value = self.values.get(name, "")
        if not isinstance(value, str):
            self.fault(name, "It must be text, in quotation marks.")
        elif len(value) > limit:
            self.fault(name, f"It is over {limit} characters long.")
        elif _CONTROL.search(value := value.replace("\r\n", "\n")):
            self.fault(name, f"It has a control character. {BACKSLASH_ADVICE}")
        elif needed and not value.strip():
            self.fault(name, "It is missing.")
        else:
            return value.strip()
        return ""

    def number(self, name: str, default: float | None = None) -> float | None:
        value = self.values.get(name, default)
        if value is None:
            self.fault(name, "It is missing.")
        elif cause := number_fault(value):
            self.fault(name, cause)
        else:
            return float(value)
        return None

    def flag(self, name: str) -> bool:
        if not isinstance(value := self.values.get(name, False), bool):
            self.fault(name, "It must be true or false, with no quotation marks.")
        return value is True

    def unit(self, name: str = "unit") -> Unit | None:
        """None if it cannot be read."""
        before = len(self.faults)
        with self.blaming(name):
            text = self.text(name)
            return None if self.faults[before:] else parse_unit(text) if text else one
        return None

    def table(self, name: str, limit: int) -> "Fields":
        return self._within(name, self.values.get(name, {}), limit)

    def listed(self, name: str, limit: int) -> "Fields":
        """A list, as a table whose keys count from 1. One text stands for a list of one."""
        value = self.values.get(name, [])
        if not isinstance(value := [value] if isinstance(value, str) else value, list):
            self.fault(name, f"It must be a list: in square brackets, or with [[{name}]] above each table.")
            value = []
        return self._within(name, {str(index): entry for index, entry in enumerate(value, 1)}, limit)

    def _within(self, name: str, table: Any, limit: int) -> "Fields":
        if isinstance(table, dict) and len(table) > limit:
            self.fault(name, f"It has {len(table)} entries, and the limit is {limit}.")
            table = dict(list(table.items())[:limit])
        return Fields(table, self.key_of(name), self.faults)


def number_fault(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        shown = f", not {quoted(value)}" if isinstance(value, str) else ""
        return f"It must be a number, with no quotation marks and no unit{shown}."
    if not is_in_range(value):
        return f"Its size must be between {1 / MAX_MAGNITUDE:g} and {MAX_MAGNITUDE:g}."
    return ""


def is_in_range(number: float) -> bool:
    return number == 0 or 1 / MAX_MAGNITUDE <= abs(number) <= MAX_MAGNITUDE
