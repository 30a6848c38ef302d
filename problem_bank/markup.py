r"""The text of a problem: plain words, `**bold**` and `$LaTeX$`. A dollar sign is written `\$`.

Pages, papers, figures and the terminal all read text through this module.
"""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from problem_bank.units import FROM_SUPERSCRIPTS, NO_BREAK, SUPERSCRIPTS, Unit

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε",
    "zeta": "ζ", "eta": "η", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν",
    "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "varphi": "φ",
    "chi": "χ", "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Pi": "Π",
    "Sigma": "Σ", "Phi": "Φ", "Omega": "Ω",
}  # fmt: skip
_SIGNS = {
    "times": " × ", "cdot": "·", "le": " ≤ ", "leq": " ≤ ", "ge": " ≥ ", "geq": " ≥ ",
    "approx": " ≈ ", "ne": " ≠ ", "pm": "±", "circ": "°", "prime": "′", "%": "%",
    ",": NO_BREAK, ";": NO_BREAK, " ": NO_BREAK, "!": "",
}  # fmt: skip
_RAISED = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_ENDS_A_TERM = {*"}+-=<>,.)", r"\right", r"\rangle", r"\le", r"\ge", r"\quad"}
_MARKS = re.compile(r"(?<!\\)\$(.+?)(?<!\\)\$|(\*\*)", re.DOTALL)


class Span(NamedTuple):
    """A stretch of words, or one piece of maths without its dollar signs."""

    text: str
    maths: bool = False
    bold: bool = False


class Run(NamedTuple):
    """Characters that share a face and a baseline."""

    text: str
    italic: bool = False
    bold: bool = False
    shift: Literal["", "sub", "sup"] = ""


def spans(text: str) -> list[Span]:
    """Split text into words and maths."""
    found, bold, start = [], False, 0
    for mark in _MARKS.finditer(text):
        found.append(Span(text[start : mark.start()].replace(r"\$", "$"), bold=bold))
        if mark[2]:
            bold = not bold
        else:
            found.append(Span(mark[1], maths=True, bold=bold))
        start = mark.end()
    found.append(Span(text[start:].replace(r"\$", "$"), bold=bold))
    return [span for span in found if span.text]


@lru_cache(maxsize=8192)
def runs(text: str) -> tuple[Run, ...]:
    """Text as runs of type, for a label. Its maths must be simple: see `simple_maths`."""
    found: list[Run] = []
    for span in spans(text):
        pieces = simple_maths(span.text) if span.maths else word_runs(span.text)
        if pieces is None:
            raise ValueError(f"${span.text}$ is too complex for a label: use symbols and subscripts only")
        found += [run._replace(bold=span.bold) for run in pieces]
    return tuple(found)


def word_runs(words: str) -> tuple[Run, ...]:
    """Plain words as runs, with the exponent of 10⁶ or mm⁴ raised as in maths."""
    found = []
    for index, piece in enumerate(re.split(f"({_RAISED.pattern})", words)):
        if index % 2:
            found.append(Run(piece.translate(FROM_SUPERSCRIPTS).replace("-", "−"), shift="sup"))
        elif piece:
            found.append(Run(piece))
    return tuple(found)


@lru_cache(maxsize=8192)
def simple_maths(latex: str) -> tuple[Run, ...] | None:
    """Maths that is one line of symbols with scripts, as runs; None if it needs a typesetter."""
    tokens = _TOKEN.findall(latex)[::-1]
    found: list[Run] = []

    def add(text: str, style: Run, *, letter: bool = False) -> None:
        if style.shift:
            text = text.strip()
        run = style._replace(text=text, italic=style.italic and letter)
        if found and found[-1][1:] == run[1:]:
            run = run._replace(text=found.pop().text + text)
        found.append(run)

    def read(style: Run, *, words: bool = False) -> None:
        token = tokens.pop()
        name = token[1:] if token[0] == "\\" else None
        if token == "{":
            while tokens[-1] != "}":
                read(style, words=words)
            tokens.pop()
        elif token in ("_", "^"):
            if style.shift or (found and found[-1].shift):
                raise ValueError("stacked scripts")
            degree = tokens[-1] == r"\circ" or tokens[-3:] == ["}", r"\circ", "{"]
            read(style if degree else style._replace(shift="sub" if token == "_" else "sup"))
        elif name in ("mathrm", "text"):
            read(style._replace(italic=False), words=name == "text")
        elif name in GREEK:
            add(GREEK[name], style, letter=name.islower())
        elif name in _SIGNS:
            add(_SIGNS[name], style)
        elif name is not None or token in "}&":
            raise ValueError(token)
        elif words:
            add(token, style)
        elif token in "=<>+-":
            unary = token in "+-" and (not found or found[-1].text[-1:] in " ([")
            sign = token.replace("-", "−")
            add(sign if unary else f" {sign} ", style)
        elif not token.isspace():
            add({"'": "′", ",": ", "}.get(token, token), style, letter=token.isalpha())

    try:
        while tokens:
            read(Run("", italic=True))
    except (ValueError, IndexError):
        return None
    return tuple(found)


@lru_cache(maxsize=2048)
def symbol_latex(name: str) -> str:
    r"""The symbol for a name: `P_e`, `sigma_top`, `P1`, `y_bar` and `f_c_prime` are set as expected.

    >>> symbol_latex("sigma_top"), symbol_latex("y_bar"), symbol_latex("f_c_prime")
    ('\\sigma_{\\mathrm{top}}', '\\bar{y}', "f'_{c}")
    """
    base, *rest = re.sub(r"^([A-Za-z]+)(\d+)", r"\1_\2", name).split("_")

    def letters(word: str, longest_italic: int) -> str:
        if word in GREEK:
            return "\\" + {"epsilon": "varepsilon", "phi": "varphi"}.get(word, word)
        upright = len(word) > longest_italic and not word.isdigit() and word not in ("xy", "yz", "xz")
        return rf"\mathrm{{{word}}}" if upright else word

    latex = letters("FOS" if base == "fos" else base, 2)
    if "bar" in rest:
        latex = rf"\bar{{{latex}}}"
    if "prime" in rest:
        latex += "'"
    subscripts = [letters(word, 1) for word in rest if word not in ("bar", "prime", "")]
    return f"{latex}_{{{','.join(subscripts)}}}" if subscripts else latex


def number_latex(number: str, unit: Unit | None = None) -> str:
    """A number from `engineering` or `in_full`, with its unit, as LaTeX."""
    latex = _raise(number).replace(" × ", r"\times").replace(" ", r"\,").replace("−", "-")
    if unit and unit.symbol == "°" and latex.endswith("}"):
        return latex + r"\text{°}"  # after a power of ten, a raised circle would be a second superscript
    return latex + _unit_latex(unit.symbol) if unit else latex


@lru_cache(maxsize=256)
def _unit_latex(symbol: str) -> str:
    if symbol in ("", "°"):
        return r"^{\circ}" if symbol else ""
    # Each atom is text, so that every typesetter keeps it upright.
    atoms = re.sub(r"[^/()⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda atom: rf"\text{{{atom[0]}}}", symbol)
    return r"\," + _raise(atoms).replace(r"\text{%}", r"\%")


def _raise(text: str) -> str:
    return _RAISED.sub(lambda raised: f"^{{{raised[0].translate(FROM_SUPERSCRIPTS)}}}", text)


def plain(text: str) -> str:
    """Text for a terminal or a screen reader: no marks, and maths on one line in Unicode."""
    pieces = (plain_maths(span.text) if span.maths else span.text for span in spans(text))
    return "".join(pieces).replace(NO_BREAK, " ")


def plain_maths(latex: str) -> str:
    r"""LaTeX on one line: `\frac{\pi^2 EI}{L^2}` is `(π²EI)/L²`."""
    tokens = _TOKEN.findall(latex.replace(r"\log_{10}", r"\text{ log₁₀}"))[::-1]
    words = {**GREEK, **_SIGNS, "langle": "⟨", "rangle": "⟩", "sum": "Σ", "int": "∫", "quad": "  "}
    words |= {"partial": "∂", "Rightarrow": " ⇒ ", "to": " → ", "left": "", "right": ""}
    words |= {"lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋"}

    def enclosed(text: str) -> str:
        return text if re.fullmatch(r"[\d.]+|\w(_\w+)?[²³⁴]?|\([^()]*\)[²³⁴]?", text) else f"({text})"

    def read(*, spaced: bool = False) -> str:
        token = tokens.pop() if tokens else ""
        if token == "{":
            inside = ""
            while tokens and tokens[-1] != "}":
                inside += read(spaced=spaced)
            del tokens[-1:]
            return inside
        if token in (r"\frac", r"\dfrac", r"\tfrac"):
            fraction = f"{enclosed(read())}/{enclosed(read())}"
            # Followed by a factor, it needs brackets: 1/2wL is not (1/2)wL.
            after = next((token for token in reversed(tokens) if token not in (" ", r"\,")), "}")
            return fraction if after in _ENDS_A_TERM else f"({fraction})"
        if token == r"\sqrt":
            return "√" + enclosed(read())
        if token == r"\left" and tokens[-2:] == ["-", "|"]:
            del tokens[-2:]
            return "|−"
        if token in (r"\bar", r"\dot"):
            return read() + ("\u0304" if token == r"\bar" else "\u0307")
        if token in (r"\text", r"\mathrm", r"\operatorname"):
            return read(spaced=True)
        if token == "^":
            power = read().replace(" − ", "-").replace("−", "-")
            if re.fullmatch(r"-?\d+", power):
                return power.translate(SUPERSCRIPTS)
            return power if power in "°′*" else "^" + enclosed(power)
        if token == "_":
            return "_" + read() + ("" if not tokens or tokens[-1] in "^}),/" else " ")
        if token.startswith("\\"):
            return words.get(token[1:], f" {token[1:]} ")
        if spaced:
            return token
        return {"=": " = ", "+": " + ", "-": " − ", "<": " < ", ">": " > ", "'": "′", " ": ""}.get(
            token, token
        )

    line = ""
    while tokens:
        line += read()
    line = re.sub(r"\s+", " ", line)
    return re.sub(r"(^|[(⟨⌈]|[=,]\s?)\s?− ", r"\1−", line).replace("( ", "(").replace(" )", ")").strip()
