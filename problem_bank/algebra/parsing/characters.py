r"""One spelling for each character that people type or paste, in a formula or in a number.

Unicode's own NFKC would turn 10³ into 103 and 2½ into 21⁄2, so scripts and fractions are spelled out:

>>> print(tidy("−１.２ × 10⁻³"), tidy("½w₀L²"), tidy(r"$2\pi\,\text{rad}$"))
-1.2 * 10^-3 \frac{1}{2}w_{0}L^2 2π rad
"""

import re
import unicodedata
from functools import lru_cache

from problem_bank.markup import GREEK

#: Longer text is refused unread.
MAX_CHARACTERS = 200
#: A number whose power of ten is past this, either way, is a slip of the finger.
MAX_EXPONENT = 99

_LOOKALIKES = {
    "-": "−˗➖⁃﹣¯", "+": "➕", "*": "×·⋅∙•∗✕✖⨯・･", "/": "÷⁄∕", "^": "ˆ", "°": "º˚ᵒ∘", "'": "′’‘´`ʼ٬",
    '"': "″“”", "<": "⟨〈\u2329‹❬", ">": "⟩〉\u232a›❭", "=": "≈≃≅∼~～", ",": "،", ".": "。", "%": "٪",
    "e": "ᴇ⏨", "x": "х", "Δ": "∆", "K": "Κ", "M": "Μ", "N": "Ν",
}  # fmt: skip
_PLAIN = {lookalike: plain for plain, lookalikes in _LOOKALIKES.items() for lookalike in lookalikes}
_SPACES = (*",;:> ", "quad", "qquad", "space", "enspace", "thinspace", "medspace", "thickspace")
#: Commands that change only the size or the look of what follows.
_STYLES = (
    "!", "negthinspace", "left", "middle", "right", "displaystyle", "textstyle", "scriptstyle",
    "rm", "it", "bf", "small", "large", "Large", "boxed", "underline",
    "mathrm", "mathit", "mathbf", "boldsymbol",
    *(size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "m", "r")),
)  # fmt: skip
_COMMANDS = {
    **dict.fromkeys(_SPACES, " "), **dict.fromkeys(_STYLES, ""),
    **GREEK, "vartheta": "θ", "times": "*", "cdot": "*", "div": "/", "approx": "=", "langle": "<",
    "rangle": ">", "circ": "°", "degree": "°", "ast": "*", "sim": "=", "simeq": "=", "lt": "<", "gt": ">",
    "lparen": "(", "rparen": ")", "lbrack": "[", "rbrack": "]", "lbrace": "{", "rbrace": "}",
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), r"\frac"),
}  # fmt: skip
_FONT = re.compile(r"\\(?:text(?:rm|it|bf|normal)?|math(?:rm|it|bf|sf)|mbox|operatorname) ?\{([^{}]*)\}")
_GAP = re.compile(r"\\[hm]space\*? ?\{[^{}]*\}|(?<=\S)~+(?=[\\(]|[^\W\d_])")
_WRAPPERS = (
    re.compile(r"\s*\\[(\[]((?:(?!\\[)\]]).)*)\\[)\]]\s*"),
    re.compile(r"\s*\\boxed ?\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}\s*"),
)
_COMMAND = re.compile(r"\\([A-Za-z]+|.)")
# A plain minus before raised digits belongs to them: few keyboards have a raised one.
_RAISED = re.compile(r"\^?(-?[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ]+)(?=([.,]?\d)?)")
_LOWERED = re.compile("[₀-₉ₐ-ₜᵢ-ᵪ]+")
_NEEDS_TIDYING = re.compile(r"[^!#%-\[\]-_a-} ]|\*\*|  ")


def tidy(text: str) -> str:
    r"""`text` with `-`, `*`, `/`, `^`, `=`, ASCII digits and single spaces, and no LaTeX but `\frac`."""
    if not _NEEDS_TIDYING.search(text):
        return text.strip()
    if "\\" in text or "$" in text:
        text = _GAP.sub(" ", text.replace("$", ""))
        for wrapper in _WRAPPERS:
            text = whole[1] if (whole := wrapper.fullmatch(text)) else text
    text = "".join(map(_plain, text.replace("**", "^")))
    if "\\" in text:
        # The \! comes to nothing, and keeps the m of \cdot\text{m} out of the command before it.
        text = _FONT.sub(r"\\!\1", text).replace("{,}", ",")
        text = _COMMAND.sub(lambda command: _COMMANDS.get(command[1], command[1]), text)
        text = text.replace("^{°}", "°").replace("^°", "°")
    if not text.isascii():
        text = _RAISED.sub(_power, text)
        text = _LOWERED.sub(lambda lowered: f"_{{{unicodedata.normalize('NFKC', lowered[0])}}}", text)
    return " ".join(text.split())


def quoted(text: str) -> str:
    """A piece of what was typed, short enough for a message."""
    return f"“{text}”" if len(text) <= 30 else f"“{text[:29]}…”"


@lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    category = unicodedata.category(character)
    if character in _PLAIN:
        return _PLAIN[character]
    if character.isspace():
        return " "
    if category == "Cf" or "\ufe00" <= character <= "\ufe0f":  # invisible: direction marks, joiners
        return ""
    if category.startswith("C"):
        return "\ufffd"
    if category == "Pd":
        return "-"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if unicodedata.decomposition(character).startswith(("<super>", "<sub>")):
        return character
    compatible = unicodedata.normalize("NFKC", character)
    above, slash, below = compatible.partition("⁄")
    if slash:
        return rf"\frac{{{above}}}{{{below}}}"
    return "".join(_PLAIN.get(part, part) for part in compatible)


def _power(raised: re.Match[str]) -> str:
    power = unicodedata.normalize("NFKC", raised[1]).replace("−", "-")
    # The space keeps the 2 of sin²2θ out of the power.
    return f"^{power} " if raised[2] and power[-1].isdigit() else f"^{power}"
