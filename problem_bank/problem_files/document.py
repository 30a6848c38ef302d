"""Between the text of a problem file and the plain mapping that it holds. Neither way checks the problem."""

import codecs
import re
import tomllib
from collections.abc import Mapping
from typing import Any

import tomli_w

from problem_bank.problem_files.errors import Fault, ProblemFileError
from problem_bank.problem_files.limits import MAX_FILE_BYTES

BACKSLASH_ADVICE = r"Put text that has a backslash in single quotes, as in '$\sigma$'."
_TOO_LONG = Fault("", f"The file is over {MAX_FILE_BYTES // 1000} kB.")


def decoded(data: bytes) -> str:
    """The text of a file, as any usual editor saves it."""
    if len(data) > 2 * MAX_FILE_BYTES:
        raise ProblemFileError(_TOO_LONG)
    try:
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return re.sub("\r\n?", "\n", data.decode("utf-16" if is_wide else "utf-8-sig"))
    except UnicodeDecodeError as error:
        # Any guess could turn µ or ° into another sign.
        line = data[: error.start].count(b"\n") + 1
        raise ProblemFileError(Fault("", f"Line {line} is not UTF-8 text: save the file as UTF-8.")) from None


def problem_mapping(text: str) -> dict[str, Any]:
    """Raises ProblemFileError if the text is too long, or is not TOML."""
    if len(text) > MAX_FILE_BYTES or len(data := text.encode(errors="replace")) > MAX_FILE_BYTES:
        raise ProblemFileError(_TOO_LONG)
    if data.decode() != text:
        raise ProblemFileError(Fault("", "The file has a character that is not valid Unicode."))
    try:
        return tomllib.loads(text.removeprefix("\ufeff"))
    except RecursionError:
        raise ProblemFileError(Fault("", "The file's brackets are nested too deeply.")) from None
    except ValueError as error:
        raise ProblemFileError(Fault("", f"This is not valid TOML: {error}.{_advice(text, error)}")) from None


def problem_text(mapping: Mapping[str, Any]) -> str:
    """TOML for `mapping`, laid out as the manual does: a line for each given, and a table for each step."""
    tables = {key: value for key, value in mapping.items() if isinstance(value, Mapping)}
    arrays = {
        key: value
        for key, value in mapping.items()
        if value and isinstance(value, list) and all(isinstance(entry, Mapping) for entry in value)
    }
    sections = [_lines({key: value for key, value in mapping.items() if key not in tables | arrays})]
    sections += [f"[{_key(key)}]\n{_lines(table)}" for key, table in tables.items()]
    sections += [f"[[{_key(key)}]]\n{_lines(table)}" for key, array in arrays.items() for table in array]
    return "\n".join(sections)


def _lines(table: Mapping[str, Any]) -> str:
    return "".join(f"{_key(key)} = {_value(value)}\n" for key, value in table.items())


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{_key(key)} = {_value(inner)}" for key, inner in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return f"'{value}'"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")


def _advice(text: str, error: ValueError) -> str:
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if "\\" in line:
        return f" {BACKSLASH_ADVICE}"
    if re.search("[“”‘’]", line):
        return ' Use straight quotation marks, as in "text".'
    if "\xa0" in line:
        return " That line has a no-break space: type its spaces again."
    return " Write a decimal with a point, as in 2.5." if re.search(r"= *\d+,\d", line) else ""
