"""A unit as an author writes it: the table's own symbols, in their own letter case, with one reading."""

import re

from problem_bank.algebra.parsing.characters import quoted, tidy
from problem_bank.algebra.parsing.tokens import FormulaError
from problem_bank.units import ATOMS, Unit, unit_named, unit_of

#: For what a keyboard lacks, and for habit.
ALIASES = {
    "deg": "°", "degC": "°C", "degF": "°F", "degR": "°R",
    "ohm": "Ω", "uohm": "µΩ", "mohm": "mΩ", "kohm": "kΩ", "Mohm": "MΩ", "Gohm": "GΩ",
    "microstrain": "µε", "inch": "in", "lbf": "lb", "kips": "kip", "hr": "h", "l": "L", "ml": "mL",
    "Nm": "N·m", "kNm": "kN·m", "Nmm": "N·mm", "plf": "lb/ft", "klf": "kip/ft", "pcf": "lb/ft³",
    "mph": "mi/h", "gpm": "gal/min",
    **{atom.replace("µ", "u"): atom for atom in ATOMS if atom.startswith("µ") and atom != "µε"},
}  # fmt: skip
_MAX_LENGTH, _MAX_POWERS = 40, 10
_FACTOR = re.compile(r"([^\d^]+)(?:\^?\(?(-?[1-9])\)?)?")
_JOINT = re.compile(r" ?[*.] ?| |-(?=\D)")


def is_unit_symbol(word: str) -> bool:
    word = word.replace("μ", "µ")
    return word in ATOMS or word in ALIASES


def parse_unit(text: str) -> Unit:
    """Raises FormulaError.

    >>> [str(parse_unit(text)) for text in ("kN*m", "mm^4", "W/(m^2*K)", "1/degC")]
    ['kN·m', 'mm⁴', 'W/(m²·K)', '°C⁻¹']
    """
    if len(text) > _MAX_LENGTH:
        raise FormulaError(f"{quoted(text)} is too long for a unit.")
    plain = re.sub(r"\brev ?/ ?min\b", "rpm", tidy(text).replace("μ", "µ"))
    above, slash, below = (side.strip() for side in plain.partition("/"))
    if below.startswith("(") and below.endswith(")"):
        below = below[1:-1].strip()
    elif _JOINT.search(below) or "/" in below:
        raise FormulaError(
            f"It is not clear what is under the line in {quoted(text)}: use one slash, as in W/(m^2*K)."
        )
    factors = [(word, 1) for word in _JOINT.split(above) if above not in ("", "1")]
    factors += [(word, -1) for word in _JOINT.split(below) if slash]
    powers = []
    for word, sign in factors:
        factor = _FACTOR.fullmatch(word)
        if not factor or not is_unit_symbol(factor[1]):
            raise FormulaError(_unknown(factor[1] if factor else text))
        own = unit_named(ALIASES.get(factor[1], factor[1])).powers
        exponents = [1] * (len(own) - 1) + [int(factor[2] or 1)]  # kNm2 is kN·m²
        powers += [(atom, sign * power * n) for (atom, power), n in zip(own, exponents, strict=True)]
    if sum(abs(power) for _, power in powers) > _MAX_POWERS:
        raise FormulaError(f"{quoted(text)} has more powers than a student could type.")
    return unit_named(unit_of(tuple(powers)).symbol)


def _unknown(word: str) -> str:
    alike = [symbol for symbol in (*ATOMS, *ALIASES) if symbol.lower() == word.lower()]
    advice = f"did you mean {' or '.join(alike)}?" if alike else "use its symbol, as in kN*m or kg/m^3."
    return f"{quoted(word)} is not in the table of units: {advice}"
