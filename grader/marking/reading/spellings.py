"""The spellings of the units in `problem_bank.units.ATOMS`.

A word may have several readings; the kind of quantity asked for picks one.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import product

from grader.marking.reading.errors import Unreadable
from problem_bank.algebra.parsing.characters import quoted
from problem_bank.units import ATOMS, OTHER_ATOMS, Powers, kg, kN, m, s, unit_named

PREFIXES = {"nano": "n", "micro": "µ", "milli": "m", "centi": "c", "deci": "d", "deca": "da", "deka": "da"}
PREFIXES |= {"kilo": "k", "mega": "M", "giga": "G", "tera": "T"}

#: Names that take a prefix and a plural, in any letter case.
_NAMES = {
    "N": "newton", "m": "metre meter", "Pa": "pascal", "J": "joule", "g": "gram gramme", "s": "second sec",
    "Hz": "hertz", "rad": "radian", "in": "inch inche", "ft": "foot feet", "yd": "yard yd", "mi": "mile",
    "lb": "pound lb lbf poundforce", "lbm": "pound lb poundmass", "kip": "kip kipf kilopound klb klbf",
    "t": "tonne metricton", "slug": "slug", "min": "minute min", "h": "hour hr", "bar": "bar",
    "°": "degree deg", "K": "kelvin", "°C": "celsius centigrade", "°F": "fahrenheit",
    "%": "percent pct", "‰": "permille", "µε": "microstrain µstrain", "": "strain",
}  # fmt: skip
#: Other symbols, which have a letter case of their own.
_SYMBOLS = {
    "kN": "kNs", "mm": "mms", "cm": "cms", "kg": "kgs", "t": "Mg", "in": 'ins "', "ft": "'",
    "rad": "rads", "mrad": "mrads", "Hz": "cps", "°C": "C", "°F": "F", "K": "°K", "µε": "µ µe ppm", "": "ε",
    "ksi": "kpsi", "lb/ft": "plf", "kip/ft": "klf", "lb/ft³": "pcf", "lbm/ft³": "pcf", "kip/ft³": "kcf",
    "lb/in³": "pci", "km/h": "kph kmh kmph", "mi/h": "mph", "ft/s": "fps", "cm³": "cc",
    "m²": "sqm", "mm²": "sqmm", "cm²": "sqcm", "in²": "sqin", "ft²": "sqft",
}  # fmt: skip
#: The same for the units of other subjects.
_OTHER_NAMES = {
    "L": "litre liter ltr", "gal": "gallon gal", "atm": "atmosphere", "cP": "centipoise", "cSt": "centistoke",
    "W": "watt", "hp": "horsepower", "Wh": "watthour", "Btu": "btu", "A": "ampere amp", "V": "volt",
    "Ω": "ohm", "C": "coulomb", "F": "farad", "H": "henry henrie", "Hz": "hertz", "J": "joule", "bar": "bar",
    "°R": "rankine", "hPa": "hectopascal", "mmHg": "torr",
}  # fmt: skip
_OTHER_SYMBOLS = {
    "L": "l", "mL": "ml", "L/s": "lps", "L/min": "lpm", "gal/min": "gpm", "ft³/s": "cfs", "ft³/min": "cfm",
    "m³/s": "cumec cumecs", "kWh": "kWhr", "A·h": "Ah", "mA·h": "mAh", "Pa·s": "Pas", "mPa·s": "mPas",
    "m·K": "mK", "kg·K": "kgK", "m·°C": "mC", "kg·°C": "kgC", "Ω·m": "Ωm", "MΩ": "Mohm Mohms megohm megohms",
    "kΩ": "kohm kohms kilohm kilohms", "mΩ": "mohm mohms", "µΩ": "µohm µohms", "GΩ": "Gohm Gohms", "°R": "R",
}  # fmt: skip
#: Real units that are more likely a slip for another, so that neither reading is safe.
_DOUBTFUL = {
    "Mm": "would be megametres: for millimetres type mm",
    "Ms": "would be megaseconds: for milliseconds type ms",
    "Mrad": "would be megaradians: for milliradians type mrad",
    "mg": "would be milligrams: give the mass in g, kg or t",
    **dict.fromkeys(("ton", "tons", "Ton", "Tons"), "has several sizes: use tonnes, kN or kips"),
}
#: Units run together only as force or mass, length and time do, once each: kNm, ftlb, Nsm⁻¹.
_PLACES = {kN.dimension: "force", kg.dimension: "force", m.dimension: "length", s.dimension: "time"}
_MAX_RUN_LETTERS = 24


def _spellings(
    atoms: Collection[str], other_symbols: Mapping[str, str], own_names: Mapping[str, str]
) -> tuple[dict[str, list[Powers]], dict[str, list[Powers]]]:
    """Readings by exact spelling, and by spelling in small letters."""
    symbols = [(atom, atom) for atom in atoms]
    symbols += [(word, symbol) for symbol, words in other_symbols.items() for word in words.split()]
    symbols += [(word.replace("µ", "u"), symbol) for word, symbol in symbols if "µ" in word[:-1]]
    names = [(word, symbol) for symbol, words in own_names.items() for word in words.split()]
    names += [
        (prefix + word, letter + symbol)
        for (word, symbol), (prefix, letter) in product(names, PREFIXES.items())
        if letter + symbol in atoms and symbol and (letter, symbol) != ("m", "in")
    ]
    names += [("micron", "µm"), ("millistrain", "mm/m"), ("msec", "ms"), ("kilogramforce", "kgf")]
    names += [(word + "s", symbol) for word, symbol in names]
    exact: dict[str, list[Powers]] = {}
    folded: dict[str, list[Powers]] = {}
    for word, symbol in dict.fromkeys(symbols + names):
        for table, key in ((exact, word), (folded, word.lower())):
            table.setdefault(key, []).append(unit_named(symbol).powers)
    return exact, folded


_EXACT, _FOLDED = _spellings([atom for atom in ATOMS if atom not in OTHER_ATOMS], _SYMBOLS, _NAMES)
_OTHER_EXACT, _OTHER_FOLDED = _spellings(OTHER_ATOMS, _OTHER_SYMBOLS, _OTHER_NAMES)


def is_unit(word: str) -> bool:
    return word.lower() in _FOLDED


def readings(word: str, power: int) -> list[Powers]:
    """What `word` with a power after it could be. In a run such as kNm² the power is the last unit's.

    A word that is right as it stands is what it says: Nm is never nm, and mN is neither MN nor m·N.
    """
    if word in _DOUBTFUL:
        raise Unreadable(f"{quoted(word)} {_DOUBTFUL[word]}.")
    found = [raised(powers, power) for powers in _EXACT.get(word, [])]
    if found and word.endswith("s") and word[:-1] in ATOMS and (word, power) != ("ms", 1):
        found.append(((word[:-1], 1), ("s", power)))  # ms⁻², rads⁻¹ and lbs/in may end in seconds
    if not found:
        found = _runs(word, power, forgiving=False)
    if not found:
        found = [raised(powers, power) for powers in _forgiven(word)] + _runs(word, power, forgiving=True)
    if not found:
        raise Unreadable(f"{quoted(word)} is not a unit that can be read: check its spelling, or remove it.")
    return list(dict.fromkeys(found))


def readings_in_any_subject(word: str, power: int) -> list[Powers]:
    """As `readings`, with litres, watts and the electrical units too."""
    others = _OTHER_EXACT.get(word) or _OTHER_FOLDED.get(word.lower(), [])
    if word.startswith("M") and not word.lower().startswith(("milli", "micro")):  # ML and MV are never milli
        others = [powers for powers in others if not powers[0][0].startswith("m")]
    found = [raised(powers, power) for powers in others]
    try:
        return list(dict.fromkeys(found + readings(word, power)))
    except Unreadable:
        if not found:
            raise
        return found


def raised(powers: Powers, exponent: int) -> Powers:
    return tuple((atom, power * exponent) for atom, power in powers)


def _forgiven(word: str) -> list[Powers]:
    found = _EXACT.get(word) or _FOLDED.get(word.lower(), [])
    # Nobody reaches for a capital M to write milli, but many leave it out of mega.
    mega = [powers for powers in found if powers and powers[0][0].startswith("M")]
    return mega if mega and word.startswith("M") else found


def _runs(word: str, power: int, *, forgiving: bool) -> list[Powers]:
    """`word` as several units written with nothing between them."""

    def cuts(rest: str, taken: frozenset[str]) -> Iterator[Powers]:
        if not rest:
            yield ()
        for end in range(len(rest), 0, -1):
            for powers in _forgiven(rest[:end]) if forgiving else _EXACT.get(rest[:end], []):
                place = _PLACES.get(ATOMS[powers[0][0]][1]) if len(powers) == 1 else None
                if place and place not in taken and powers[0][0] != "nm":  # knm and mnm end in N·m
                    yield from (powers + others for others in cuts(rest[end:], taken | {place}))

    found = cuts(word, frozenset()) if len(word) <= _MAX_RUN_LETTERS else ()
    return [run[:-1] + raised(run[-1:], power) for run in found if len(run) > 1]
