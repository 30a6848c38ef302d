"""A text of a problem file, and its placeholders. Braces in maths are LaTeX's, but for `{name:tex}`."""

import re
from collections.abc import Collection, Mapping
from itertools import accumulate
from typing import NamedTuple

from problem_bank.algebra import Quantity
from problem_bank.algebra.parsing import FormulaError
from problem_bank.algebra.parsing.characters import quoted
from problem_bank.problem_files.document import BACKSLASH_ADVICE
from problem_bank.problem_files.limits import MAX_LINE, MAX_MATHS_DEPTH

_MATHS = re.compile(r"((?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
_IN_WORDS = re.compile(r"\{([^{}:]*)(?::([^{}]*))?\}")
_IN_MATHS = re.compile(r"\{(\w+):(tex|eq|n|sym)\}")
_STYLES = ("", "eq", "n", "sym")
#: Commands that define others, which could expand without end, or that reach beyond the maths.
_REFUSED = re.compile(
    r"\\(?:(?:re)?new(?:command|environment)|[gex]?def|let|DeclareMathOperator|href|url|style|class|includegraphics)"
    r"(?![A-Za-z])"
)


class Placeholder(NamedTuple):
    name: str
    style: str


class Wording(NamedTuple):
    pieces: tuple[str | Placeholder, ...] = ()

    @property
    def shown(self) -> set[str]:
        """The names whose values it prints."""
        return {one.name for one in self.pieces if isinstance(one, Placeholder) and one.style != "sym"}

    def filled(self, values: Mapping[str, Quantity | str]) -> str:
        return "".join(
            one if isinstance(one, str) else _printed(values[one.name], one.style) for one in self.pieces
        )


def read_wording(text: str, names: Collection[str]) -> Wording:
    """Raises FormulaError."""
    pieces: list[str | Placeholder] = []
    for index, stretch in enumerate(_MATHS.split(text)):
        if is_maths := bool(index % 2):
            check_maths(stretch[1:-1])
        elif re.search(r"(?<!\\)\$", stretch):
            raise FormulaError(r"A $ opens maths that is never closed. For a dollar sign, write \$.")
        parts = (_IN_MATHS if is_maths else _IN_WORDS).split(stretch)
        pieces.append(parts[0])
        for name, style, after in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
            pieces += [_placeholder(name.strip(), (style or "").strip(), names, is_maths=is_maths), after]
    return Wording(tuple(piece for piece in pieces if piece))


def check_maths(latex: str) -> None:
    if re.search(r"[\t\n][a-z]", latex):  # what TOML makes of "\theta" and "\nu"
        raise FormulaError(f"Its maths has a tab or a new line before a letter. {BACKSLASH_ADVICE}")
    if len(latex) > MAX_LINE:
        raise FormulaError(f"One piece of its maths is over {MAX_LINE} characters long.")
    if refused := _REFUSED.search(latex):
        raise FormulaError(f"{refused[0]} cannot be used in its maths.")
    marks = re.findall(r"[{}]|\\left(?![a-z])|\\right(?![a-z])", latex)
    if max(accumulate(1 if mark in ("{", r"\left") else -1 for mark in marks), default=0) > MAX_MATHS_DEPTH:
        raise FormulaError(f"Its maths is nested more than {MAX_MATHS_DEPTH} deep.")


def _placeholder(name: str, style: str, names: Collection[str], *, is_maths: bool) -> Placeholder:
    if name not in names:
        raise FormulaError(
            f"{quoted(f'{{{name}}}')} cannot be shown here: use {', '.join(names) or 'no braces'}."
        )
    if is_maths and style != "tex":
        raise FormulaError(f"Between dollar signs, write {{{name}:tex}}.")
    if not is_maths and style not in _STYLES:
        raise FormulaError(f"Write {{{name}}}, {{{name}:eq}}, {{{name}:n}} or {{{name}:sym}}.")
    return Placeholder(name, style)


def _printed(value: Quantity | str, style: str) -> str:
    if isinstance(value, str):
        return rf"\text{{{value}}}" if style == "tex" else value
    return f"{{{value:tex}}}" if style == "tex" else format(value, style)
