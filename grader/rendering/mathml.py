"""LaTeX as MathML, which browsers typeset themselves."""

from functools import lru_cache
from html import escape, unescape
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

# The converter passes markup inside \text{} straight through, so its output is written again from these.
_TAGS = {
    "mi", "mn", "mo", "mtext", "mspace", "mrow", "mfrac", "msqrt", "mroot", "msub", "msup", "msubsup",
    "mover", "munder", "munderover", "mstyle", "mpadded", "mphantom", "mtable", "mtr", "mtd",
}  # fmt: skip
_ATTRIBUTES = {
    "mathvariant", "stretchy", "fence", "form", "accent", "width", "displaystyle", "scriptlevel",
    "linethickness", "lspace", "rspace", "minsize", "maxsize", "movablelimits", "columnalign",
}  # fmt: skip
_GREEK_CAPITALS = frozenset("ΓΔΘΛΞΠΣΥΦΨΩ")
_PRIMES = ("′", "″", "‴")
_FUNCTIONS = ("sin", "cos", "tan", "cot", "ln", "log", "exp", "min", "max")
_BEFORE_A_NEGATIVE = frozenset("=([,<>≤≥")


@lru_cache(maxsize=4096)
def mathml(latex: str, *, display: bool = False) -> str:
    """One `<math>` element. Maths that will not convert is shown as its source, never dropped."""
    try:
        inside = _converted(latex)
    except ValueError:
        inside = f"<mtext>{escape(latex)}</mtext>"
    return f"""<math{' displaystyle="true"' if display else ""}>{inside}</math>"""


def check(latex: str) -> None:
    """Raise ValueError, naming the cause, if `latex` would not be typeset as it was meant."""
    _converted(latex)


def _converted(latex: str) -> str:
    try:
        root = convert_to_element(latex)
    except Exception as error:  # the converter's errors share no base class
        raise ValueError(f"it is not valid LaTeX ({type(error).__name__})") from error
    return "".join(map(_written, root))


def _written(element: Element) -> str:
    text, attributes = unescape(element.text or ""), dict(element.attrib)
    if element.tag not in _TAGS:
        raise ValueError(f"browsers cannot show <{element.tag}>")
    if text.startswith("\\") and len(text) > 1:
        raise ValueError(f"{text} is not a known command")
    tag, children = element.tag, list(element)
    if tag in ("msup", "msubsup") and unescape("".join(children[-1].itertext())) in _PRIMES:
        # The font's prime is raised already; as a superscript too it would float far above its letter.
        base, *subscript, prime = map(_written, children)
        primed = f"<mrow>{base}{prime}</mrow>"
        return f"<msub>{primed}{subscript[0]}</msub>" if subscript else primed
    if tag == "mo" and len(text) > 1 and text.isalpha():
        tag, attributes = "mi", {}  # min and max, which as operators would get a gap before the bracket
    if tag == "mi" and text in _GREEK_CAPITALS:
        attributes["mathvariant"] = "normal"  # as in print
    if tag == "mo" and text in "⟨⟩" and "fence" not in attributes:
        attributes["stretchy"] = "false"
    if tag == "mo" and text in ("/", *_PRIMES):
        attributes |= {"lspace": "0", "rspace": "0"}
    for before, child in pairwise(children):
        # Browsers take any sign that is not first in its row for a subtraction.
        if unescape(child.text or "") == "−" and unescape(before.text or "") in _BEFORE_A_NEGATIVE:
            child.set("form", "prefix")
    written = "".join(
        f' {name}="{escape(value)}"' for name, value in attributes.items() if name in _ATTRIBUTES
    )
    written += ' class="function"' * (tag == "mi" and text in _FUNCTIONS)
    return f"<{tag}{written}>{escape(text)}{''.join(map(_written, children))}</{tag}>"
