"""The grammar of a typed unit: products, quotients and powers. The units are in `problem_bank.units`."""

import math
import re
from collections.abc import Callable
from contextlib import suppress

from grader.marking.reading.errors import Unreadable
from grader.marking.reading.kinds import mismatch, serves
from grader.marking.reading.spellings import PREFIXES, is_unit, raised, readings, readings_in_any_subject
from problem_bank.algebra.parsing.characters import quoted
from problem_bank.units import ATOMS, OTHER_ATOMS, Powers, Unit, unit_of

# No real unit comes near these bounds, which keep the work small and the unit's size finite.
_MAX_TOKENS = 16
_MAX_READINGS = 64
_MAX_POWERS = 10
_SIGNS = ("(", ")", "/")

#: Phrases, in the order in which they are replaced by signs or single words.
_PHRASES = [
    (re.compile(phrase, re.IGNORECASE), plain)
    for phrase, plain in {
        "μ": "µ",
        "''": '"',
        r"[\[{]": "(",
        r"[\]}]": ")",
        r"^\^[0o]$": "°",
        r"(?:°|\bdeg(?:ree)?s?)[ .]?(?:([cfkr])(?:elsius|entigrade|ahrenheit|elvin|ankine)?)\b": r"°\1",
        r"\b(mm|in)(?:ch|ches)?[ .]+(?:of )?(?:hg|mercury)\b": r"\1Hg",
        r"\bper (cent|mille)\b": r"per\1",
        r"\b(pound|kilogram|metric)s?[ -](force|mass|ton)(?:ne)?": r"\1\2",
        r"\b(horse|(?:kilo)?watt)[ -](power|hour)": r"\1\2",
        r"\blb_\(?([fm])\b\)?": r"lb\1",
        r"\b(?:cycles?|cyc|revs?|revolutions?) ?(?:/|per) ?s(?:ec|econd)?\b": "Hz",
        r"\b(?:cycles?|cyc|revs?|revolutions?) ?(?:/|per) ?min(?:ute)?\b": "rpm",
        r"\b(?:per|inverse)\b": "/",
        r"\bk(?=[ *./-]*(?:ft|in)(?![a-z]))|(?:(?<=ft)|(?<=in))[ *.-]+k\b": " kip ",  # k alone is no kip
        r"\b(?:square|sq)[. ]+([a-z]+)": r"\1^2",
        r"\b(?:cubic|cu)[. ]+([a-z]+)": r"\1^3",
        r" (?:squared|sq)\b": "^2",
        r" cubed\b": "^3",
        r" to the (?:fourth|4th)(?: power)?\b": "^4",
        r" to the power(?: of)? ": "^",
        r" x ": "*",
        r"(?<![\w^-])1 ?/": "/",
    }.items()
]
_LOOSE_PREFIX = re.compile(rf"(?<![\w°/])([kKMGµ]|(?i:{'|'.join(PREFIXES)}))[ -]([^\W\d_]+)")
_TOKEN = re.compile(
    r"""(?:(?P<word>°[Rr]\b|°[CFKcfk]?|[%‰'"]|[^\W\d_]+)|(?P<close>\)))"""
    r"(?: ?\^ ?(?P<bracket>\()?(?P<power>[-+]?[1-9])(?(bracket)\))| ?(?P<bare>-[1-9]|[2-9]))?"
    r"|(?P<sign>[(/])|[ *._]|-(?= ?[^\W\d_])"
)

#: A sign, or a word or closing bracket with its power.
Token = tuple[str, int]
Readings = Callable[[str, int], list[Powers]]


def read_unit(text: str, expected: Unit, *, reveal: bool) -> Unit:
    """The one reading of `text` that serves for `expected`, which messages name only if `reveal`."""
    if any(atom in OTHER_ATOMS for atom, _ in expected.powers):
        return _read(text, expected, reveal, readings_in_any_subject)
    try:
        return _read(text, expected, reveal, readings)
    except Unreadable:
        # Litres may stand for m³, but a stray W or A after a force is no watt or ampere.
        with suppress(Unreadable):
            return _read(text, expected, reveal, readings_in_any_subject)
        raise


def _read(text: str, expected: Unit, reveal: bool, spelt: Readings) -> Unit:
    if text in ("k", "K") and not expected.dimension.temperature:
        raise Unreadable(f"{quoted(text)} alone could mean thousands, kN or kips: type the whole unit.")
    units = unit_readings(text, spelt)
    if expected.dimension.temperature and not expected.dimension.angle:
        units = [_in_degrees_of(expected, unit, reveal=reveal) for unit in units]
    serving = [unit for unit in units if serves(unit, expected)]
    if not serving:
        raise Unreadable(mismatch(units[0], expected, reveal=reveal))
    for other in serving[1:]:
        if not math.isclose(other.factor, serving[0].factor):
            raise Unreadable(
                f"{quoted(text)} could be {other} or {serving[0]}: type the one that you mean, as shown here."
            )
    return serving[0]


def unit_readings(text: str, spelt: Readings = readings) -> list[Unit]:
    """Every unit that `text` could mean, the likeliest first."""
    tokens = _tokens(text)
    found = _quotient(tokens, text, spelt)
    if tokens:
        raise _malformed(text)
    return [unit_of(powers) for powers in found]


def _in_degrees_of(expected: Unit, typed: Unit, *, reveal: bool) -> Unit:
    """`typed`, with plain degrees taken to be on the temperature scale of `expected`."""
    if all(atom != "°" for atom, _ in typed.powers):
        return typed
    if not reveal:
        raise Unreadable("Say which degrees these are: type °C, K or °F.")
    scale = next(atom for atom, _ in expected.powers if ATOMS[atom][1].temperature)
    return unit_of(tuple((scale if atom == "°" else atom, power) for atom, power in typed.powers))


def _malformed(text: str) -> Unreadable:
    return Unreadable(f"{quoted(text)} cannot be read as a unit: type one number, then its unit alone.")


def _tokens(text: str) -> list[Token]:
    """The tokens of `text`, last first."""
    plain = text
    for phrase, replacement in _PHRASES:
        plain = phrase.sub(replacement, plain)
    plain = _LOOSE_PREFIX.sub(_joined, plain)
    tokens: list[Token] = []
    position = 0
    while position < len(plain):
        token = _TOKEN.match(plain, position)
        if not token or len(tokens) == _MAX_TOKENS:
            raise _malformed(text)
        if name := token["word"] or token["close"] or token["sign"]:
            tokens.append((name, int(token["power"] or token["bare"] or 1)))
        position = token.end()
    powers = [abs(power) for name, power in tokens if name not in _SIGNS]
    bracket_powers = [abs(power) for name, power in tokens if name == ")"]
    if not 0 < sum(powers) * math.prod(bracket_powers) <= _MAX_POWERS:
        raise _malformed(text)
    return tokens[::-1]


def _joined(loose: re.Match[str]) -> str:
    """Close up k N, k Nm and kilo-newton. M N may be metre-newtons in capitals, so it stays apart."""
    word = loose[1] + loose[2]
    return word if (is_unit(word) or loose[1] in ("k", "K")) and word != "MN" else loose[0]


def _quotient(tokens: list[Token], text: str, spelt: Readings) -> list[Powers]:
    """Every reading of the tokens up to a closing bracket."""
    found: list[Powers] = [()]
    below = first_below = False
    while tokens and tokens[-1][0] != ")":
        name, power = tokens.pop()
        if name == "/":
            if first_below:
                raise _malformed(text)
            below = first_below = True
            continue
        if name == "(":
            inside = _quotient(tokens, text, spelt)
            if not tokens:
                raise _malformed(text)
            power = tokens.pop()[1]
            factors = [raised(powers, power) for powers in inside]
        else:
            factors = spelt(name, power)
        # People write both µm/m·K for µm/(m·K) and N/m·s for N·s/m.
        signs = (-1,) if first_below else (-1, 1) if below else (1,)
        found = [so_far + raised(factor, sign) for so_far in found for sign in signs for factor in factors]
        if len(found) > _MAX_READINGS:
            raise _malformed(text)
        first_below = False
    if first_below:
        raise _malformed(text)
    return found
