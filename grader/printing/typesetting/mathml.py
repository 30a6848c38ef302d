"""Convert LaTeX to MathML for ziamath, and refuse what it or latex2mathml would silently get wrong."""

import re
from xml.etree import ElementTree

from ziamath.tex import tex2mml

_DRAWN = {
    "math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "mfrac", "msqrt", "mroot",
    "msub", "msup", "msubsup", "mover", "munder", "munderover", "mtable", "mtr", "mtd",
}  # fmt: skip
_CHILDREN = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2}
_SELF_CONTAINED = {"mrow", "mi", "mn", "mtext", "msub", "msup", "msubsup"}
_RELATIONS = frozenset("=<>≤≥≈≠≡∝→⇒⟹⇔")
_SIGNS = frozenset("+−±∓×")
_OPENERS = frozenset("([{⟨⌈⌊,")
#: ziamath's em is a third too long.
_EM = 0.75


def mathml(latex: str, *, display: bool) -> ElementTree.Element:
    """Raises ValueError, naming the cause, for LaTeX that would not come out as written."""
    _check_source(latex)
    latex = re.sub(r"\^(\\circ\b|\{\\circ\})", r"\\text{°}", latex)
    try:
        text = tex2mml(latex, inline=not display)
    except Exception as error:  # latex2mathml's errors share no base class
        raise ValueError(f"it is not valid LaTeX ({type(error).__name__})") from error
    text = re.sub(r"(?<=<mtext>).*?(?=</mtext>)", _escaped, text)
    try:
        root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", text))
    except ElementTree.ParseError as error:
        raise ValueError("it has a stray & or <") from error
    for element in root.iter():
        _check_element(element)
        _space_operators(element)
    _flatten(root)
    for scripted in root.findall(".//msub"):
        _space_subscript_of_p(scripted)
    return root


def _flatten(root: ElementTree.Element) -> None:
    """Drop rows that do nothing: ziamath lays out what is in a row twice, so each one doubles its time."""
    for parent in reversed(list(root.iter())):
        for index, row in enumerate(parent):
            if row.tag == "mrow" and not row.attrib and len(row) == 1 and row[0].tag in _SELF_CONTAINED:
                parent[index] = row[0]
    if len(root) == 1 and root[0].tag == "mrow" and root.find(".//mspace[@linebreak]") is None:
        root[:] = list(root[0])


def _space_subscript_of_p(scripted: ElementTree.Element) -> None:
    """The font tucks a subscript so far under a P that a capital or a digit touches it."""
    base, script = scripted
    if base.text == "P" and script.text and not script.text.islower():
        scripted[1] = row = ElementTree.Element("mrow")
        row.extend([ElementTree.Element("mspace", width="0.01em"), script])


def _check_source(latex: str) -> None:
    bare, depth = re.sub(r"\\[\\{}%]", "", latex), 0
    if not latex.strip():
        raise ValueError("it is empty")
    if "%" in bare:
        raise ValueError(r"% starts a comment: write \%")
    for brace in re.findall("[{}]", bare):
        depth += 1 if brace == "{" else -1
        if depth < 0:
            break
    if depth:
        raise ValueError("its braces do not pair up")


def _escaped(words: re.Match[str]) -> str:
    # ziamath draws a hyphen-minus in text as a rule, so it becomes a true hyphen.
    text = words[0].replace(r"\%", "%").replace("-", "\u2010")
    return re.sub("&(?!#x)", "&amp;", text).replace("<", "&lt;")


def _check_element(element: ElementTree.Element) -> None:
    if command := re.search(r"\\[A-Za-z]*", element.text or ""):
        place = r" inside \text" if element.tag == "mtext" else ""
        raise ValueError(f"{command[0]} is not a known command{place}")
    if element.tag not in _DRAWN:
        raise ValueError(f"it needs <{element.tag}>, which cannot be printed")
    if len(element) != _CHILDREN.get(element.tag, len(element)):
        raise ValueError("a fraction, root or script lacks an argument")


def _space_operators(parent: ElementTree.Element) -> None:
    """Space signs as TeX does: a minus after = or ( belongs to its number."""
    after_operand = False
    for element in parent:
        sign = element.text or ""
        if sign in _RELATIONS or sign in _SIGNS:
            gap = 5 if sign in _RELATIONS else 4 if after_operand else 0
            element.tag = "mo"
            element.attrib |= dict.fromkeys(("lspace", "rspace"), f"{gap / 18 * _EM:.4f}em")
            element.set("stretchy", "false")
        elif element.tag == "mspace" and element.get("width", "").endswith("em"):
            element.set("width", f"{float(element.attrib['width'][:-2]) * _EM:.4f}em")
            continue
        elif sign in ("|", "/") and element.get("fence") != "true":
            element.attrib |= {"stretchy": "false", "lspace": "0", "rspace": "0"}
        after_operand = not (sign in _RELATIONS or sign in _SIGNS or sign in _OPENERS)
