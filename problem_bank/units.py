"""The closed table of units, and engineering notation.

Inside the code every quantity is a float in N, mm, s, rad, K and A, so stresses are MPa and masses
are tonnes. A number times a unit is such a float, and a unit times a unit is a unit:

>>> 5 * kN, 45 * kN * m / (kN * m), str(kN * m), str(mm**4)
(5000.0, 45.0, 'kN·m', 'mm⁴')
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from typing import NamedTuple


class Dimension(NamedTuple):
    """Powers of the base quantities. Angle is one, so that rad/s is not Hz."""

    force: int = 0
    length: int = 0
    time: int = 0
    angle: int = 0
    temperature: int = 0
    current: int = 0


_FORCE = Dimension(force=1)
_LENGTH = Dimension(length=1)
_STRESS = Dimension(force=1, length=-2)
_ENERGY = Dimension(force=1, length=1)
_MASS = Dimension(force=1, length=-1, time=2)
_TIME = Dimension(time=1)
_VOLUME = Dimension(length=3)
_POWER = Dimension(force=1, length=1, time=-1)
_CURRENT = Dimension(current=1)
_CHARGE = Dimension(time=1, current=1)
_VOLTAGE = _POWER._replace(current=-1)
_RESISTANCE = _POWER._replace(current=-2)
_INDUCTANCE = _ENERGY._replace(current=-2)
_CAPACITANCE = Dimension(force=-1, length=-1, time=2, current=2)
_POUND = 4.4482216152605
_INCH = 25.4
_FOOT = 12 * _INCH
_MM_OF_MERCURY = 133.322387415e-6


def _prefixed(
    symbol: str, size: float, dimension: Dimension, prefixes: str
) -> dict[str, tuple[float, Dimension]]:
    scales = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "": 1.0, "k": 1e3, "M": 1e6, "G": 1e9}
    return {one + symbol: (scale * size, dimension) for one, scale in scales.items() if one in prefixes}


#: Every unit is a product of powers of these: symbol -> (size in N, mm, s, rad, K, A; dimension).
#: To add a unit, add its line here, and any other spellings in `grader/marking/reading/spellings.py`.
ATOMS: dict[str, tuple[float, Dimension]] = {
    "mN": (1e-3, _FORCE),
    "N": (1.0, _FORCE),
    "daN": (10.0, _FORCE),
    "kN": (1e3, _FORCE),
    "MN": (1e6, _FORCE),
    "GN": (1e9, _FORCE),
    "kgf": (9.80665, _FORCE),
    "lb": (_POUND, _FORCE),
    "kip": (1e3 * _POUND, _FORCE),
    "nm": (1e-6, _LENGTH),
    "µm": (1e-3, _LENGTH),
    "mm": (1.0, _LENGTH),
    "cm": (10.0, _LENGTH),
    "dm": (100.0, _LENGTH),
    "m": (1e3, _LENGTH),
    "km": (1e6, _LENGTH),
    "µin": (1e-6 * _INCH, _LENGTH),
    "in": (_INCH, _LENGTH),
    "ft": (_FOOT, _LENGTH),
    "yd": (3 * _FOOT, _LENGTH),
    "mi": (5280 * _FOOT, _LENGTH),
    "mPa": (1e-9, _STRESS),
    "Pa": (1e-6, _STRESS),
    "kPa": (1e-3, _STRESS),
    "MPa": (1.0, _STRESS),
    "GPa": (1e3, _STRESS),
    "TPa": (1e6, _STRESS),
    "bar": (0.1, _STRESS),
    "psi": (_POUND / _INCH**2, _STRESS),
    "ksi": (1e3 * _POUND / _INCH**2, _STRESS),
    "psf": (_POUND / _FOOT**2, _STRESS),
    "ksf": (1e3 * _POUND / _FOOT**2, _STRESS),
    "mJ": (1.0, _ENERGY),
    "J": (1e3, _ENERGY),
    "kJ": (1e6, _ENERGY),
    "MJ": (1e9, _ENERGY),
    "g": (1e-6, _MASS),
    "kg": (1e-3, _MASS),
    "t": (1.0, _MASS),
    "lbm": (0.45359237e-3, _MASS),
    "slug": (_POUND / _FOOT, _MASS),
    "µs": (1e-6, _TIME),
    "ms": (1e-3, _TIME),
    "s": (1.0, _TIME),
    "min": (60.0, _TIME),
    "h": (3600.0, _TIME),
    "Hz": (1.0, Dimension(time=-1)),
    "kHz": (1e3, Dimension(time=-1)),
    "rpm": (1 / 60, Dimension(time=-1)),
    "µrad": (1e-6, Dimension(angle=1)),
    "mrad": (1e-3, Dimension(angle=1)),
    "rad": (1.0, Dimension(angle=1)),
    "°": (math.pi / 180, Dimension(angle=1)),
    "K": (1.0, Dimension(temperature=1)),
    "°C": (1.0, Dimension(temperature=1)),  # the size of a degree: a reading also needs `ZEROS`
    "°F": (5 / 9, Dimension(temperature=1)),
    "%": (0.01, Dimension()),
    "‰": (1e-3, Dimension()),
    "µε": (1e-6, Dimension()),
}
#: The units of other subjects. Many are single letters, so they never displace a reading of those above.
OTHER_ATOMS: dict[str, tuple[float, Dimension]] = {
    "°R": (5 / 9, Dimension(temperature=1)),
    "µL": (1.0, _VOLUME),
    "mL": (1e3, _VOLUME),
    "L": (1e6, _VOLUME),
    "gal": (231 * _INCH**3, _VOLUME),  # US
    "atm": (0.101325, _STRESS),
    "hPa": (1e-4, _STRESS),
    "mbar": (1e-4, _STRESS),
    "mmHg": (_MM_OF_MERCURY, _STRESS),
    "inHg": (_INCH * _MM_OF_MERCURY, _STRESS),
    "cP": (1e-9, _STRESS._replace(time=1)),
    "cSt": (1.0, Dimension(length=2, time=-1)),
    "MHz": (1e6, Dimension(time=-1)),
    "GHz": (1e9, Dimension(time=-1)),
    "nJ": (1e-6, _ENERGY),
    "µJ": (1e-3, _ENERGY),
    "GJ": (1e12, _ENERGY),
    "Wh": (3.6e6, _ENERGY),
    "kWh": (3.6e9, _ENERGY),
    "Btu": (1055.05585262e3, _ENERGY),
    "hp": (550 * _POUND * _FOOT, _POWER),
    **_prefixed("W", 1e3, _POWER, "µmkMG"),
    **_prefixed("A", 1.0, _CURRENT, "nµmk"),
    **_prefixed("V", 1e3, _VOLTAGE, "µmk"),  # with MV, mv would no longer be read
    **_prefixed("Ω", 1e3, _RESISTANCE, "µmkMG"),
    **_prefixed("C", 1.0, _CHARGE, "pnµm"),
    **_prefixed("F", 1e-3, _CAPACITANCE, "pnµm"),
    **_prefixed("H", 1e3, _INDUCTANCE, "nµm"),
}
ATOMS |= OTHER_ATOMS
#: Where each scale of temperature has its zero, in K.
ZEROS = {"K": 0.0, "°C": 273.15, "°F": 459.67 * 5 / 9, "°R": 0.0}

SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
FROM_SUPERSCRIPTS = {raised: plain for plain, raised in SUPERSCRIPTS.items()}
NO_BREAK = "\u00a0"

Powers = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Unit:
    """A product of powers of atoms, in the order written. Nothing cancels: mm/mm stays mm/mm."""

    powers: Powers
    factor: float = field(compare=False, repr=False)
    dimension: Dimension = field(compare=False, repr=False)
    symbol: str = field(compare=False, repr=False)

    def __str__(self) -> str:
        return self.symbol

    def __mul__(self, other: Unit) -> Unit:
        if not isinstance(other, Unit):
            return NotImplemented
        return unit_of(self.powers + other.powers)

    def __truediv__(self, other: Unit) -> Unit:
        if not isinstance(other, Unit):
            return NotImplemented
        return self * other**-1

    def __pow__(self, exponent: int) -> Unit:
        return unit_of(tuple((atom, power * exponent) for atom, power in self.powers))

    def __rmul__(self, number: float) -> float:
        return float(number) * self.factor

    def __rtruediv__(self, number: float) -> float:
        return float(number) / self.factor

    def after(self, number: str) -> str:
        """`number` followed by this unit, joined so that a line never breaks between them."""
        gap = "" if self.symbol in ("", "°") else NO_BREAK
        return number.replace(" ", NO_BREAK) + gap + self.symbol


@lru_cache(maxsize=4096)
def unit_of(powers: Powers) -> Unit:
    """The unit made of these (atom, power) pairs."""
    factor = math.prod(ATOMS[atom][0] ** power for atom, power in powers)
    dimension = Dimension(
        *(sum(ATOMS[atom][1][i] * power for atom, power in powers) for i in range(len(Dimension._fields)))
    )

    def product(pairs: list[tuple[str, int]]) -> str:
        return "·".join(atom + ("" if n == 1 else str(n).translate(SUPERSCRIPTS)) for atom, n in pairs)

    above = [(atom, power) for atom, power in powers if power > 0]
    below = [(atom, -power) for atom, power in powers if power < 0]
    if not (above and below):
        symbol = product(list(powers))
    elif len(below) == 1:
        symbol = f"{product(above)}/{product(below)}"
    else:
        symbol = f"{product(above)}/({product(below)})"
    return Unit(powers, float(factor), dimension, symbol)


@cache
def unit_named(symbol: str) -> Unit:
    """The unit whose own `symbol` this is. What people type is read by the marker instead."""
    above, _, below = symbol.partition("/")
    powers = []
    for side, sign in ((above, 1), (below, -1)):
        for atom, raised in re.findall(r"([^·()⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]*)", side):
            if atom not in ATOMS:
                raise ValueError(f"{symbol!r} is not in the table of units")
            powers.append((atom, sign * int(raised.translate(FROM_SUPERSCRIPTS) or 1)))
    return unit_of(tuple(powers))


one = unit_of(())
N, kN, MN, lb, kip = map(unit_named, ("N", "kN", "MN", "lb", "kip"))
um, mm, cm, m, km, inch, ft = map(unit_named, ("µm", "mm", "cm", "m", "km", "in", "ft"))
Pa, kPa, MPa, GPa, psi, ksi, psf = map(unit_named, ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf"))
J, kJ, MJ = map(unit_named, ("J", "kJ", "MJ"))
gram, kg, tonne = map(unit_named, ("g", "kg", "t"))
ms, s, hour, Hz = map(unit_named, ("ms", "s", "h", "Hz"))
mrad, rad, deg = map(unit_named, ("mrad", "rad", "°"))
K, degC = map(unit_named, ("K", "°C"))
W, kW, hp, rpm, litre = map(unit_named, ("W", "kW", "hp", "rpm", "L"))
ampere, volt, ohm, coulomb, farad, henry = map(unit_named, ("A", "V", "Ω", "C", "F", "H"))
percent, microstrain = map(unit_named, ("%", "µε"))


def without_noise(value: float) -> Decimal:
    """`value` as the decimal that was meant: 0.1 + 0.2 is 0.3."""
    return Decimal(f"{float(value):.12g}")


def course_figures(value: float) -> int:
    """Three significant figures, or four when the first digit is 1."""
    return 4 if f"{abs(float(value)):.11e}"[0] == "1" else 3


def last_place(value: float, figures: int | None = None) -> float:
    """One unit in the last figure of `value`, at course precision unless `figures` is given."""
    exponent = int(f"{float(value):.11e}".partition("e")[2])
    return 10.0 ** (exponent + 1 - (figures or course_figures(value)))


def rounded(value: float, figures: int | None = None) -> float:
    """`value` at course precision, or to `figures`, with ties rounded away from zero."""
    return float(_round(without_noise(value), figures or course_figures(value)))


def engineering(value: float, figures: int | None = None) -> str:
    """A result as the course reports it, or to `figures` significant figures.

    >>> [engineering(x) for x in (2.345, 12.345, -418352, 1.8e6)]
    ['2.35', '12.35', '−418 × 10³', '1.800 × 10⁶']
    """
    if value == 0:
        return "0"
    number = _round(without_noise(value), figures or course_figures(value))
    # Rounding can change the first digit (9.996, 1.9996), and with it the count of figures.
    number = _round(number, figures or course_figures(float(number)))
    return _written(number, plain=-3 <= number.adjusted() < 4)


def in_full(value: float) -> str:
    """A given as it is printed: every figure that it has, and no others.

    >>> [in_full(x) for x in (2.5, 200_000, 85.1e6, 12e-6)]
    ['2.5', '200 000', '85.1 × 10⁶', '12 × 10⁻⁶']
    """
    if value == 0:
        return "0"
    number = without_noise(value).normalize()
    return _written(number, plain=-3 <= number.adjusted() < 6)


def _round(number: Decimal, figures: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(number.adjusted() + 1 - figures), ROUND_HALF_UP)


def _written(number: Decimal, *, plain: bool) -> str:
    exponent = 0 if plain else 3 * (number.adjusted() // 3)
    mantissa = number.scaleb(-exponent)
    digits = format(mantissa, ",f" if mantissa.adjusted() >= 4 else "f").replace(",", " ").replace("-", "−")
    return f"{digits} × 10{str(exponent).translate(SUPERSCRIPTS)}" if exponent else digits
