"""The dimension of a term, worked out from the units of its variables. Angles count as plain numbers."""

from problem_bank.algebra.relation import Applied
from problem_bank.algebra.terms import Empirical, Operation, Pure, Term, Variable, evaluate, variables
from problem_bank.units import SUPERSCRIPTS, Dimension, Unit, unit_named

#: A power for each field of `Dimension`. A root makes them fractions.
Powers = tuple[float, ...]

_NONE: Powers = (0.0,) * len(Dimension._fields)


class DimensionError(ValueError):
    """The message says what does not balance, and reads on from the name of a step."""


def powers_of(unit: Unit) -> Powers:
    return tuple(map(float, unit.dimension._replace(angle=0)))


_NAMES = {
    powers_of(unit_named(symbol)): name
    for symbol, name in {
        "": "a plain number", "N": "a force", "m": "a length", "m²": "an area", "m³": "a length cubed",
        "Pa": "a stress or pressure", "N/m": "a force per length", "J": "a moment or energy",
        "kg": "a mass", "kg/m³": "a density", "s": "a time", "Hz": "a rate", "m/s": "a speed",
        "m/s²": "an acceleration", "m³/s": "a flow", "K": "a temperature", "W": "a power",
        "A": "a current", "V": "a voltage", "Ω": "a resistance", "C": "a charge", "F": "a capacitance",
        "H": "an inductance",
    }.items()
}  # fmt: skip


def check_dimension(term: Term, unit: Unit, *, strict: bool = False) -> None:
    """Raise DimensionError unless `term` balances, and could be a value in `unit`."""
    found = dimension_of(term, strict=strict)
    if found is not None and found != powers_of(unit):
        stated = f"{unit} is {described(powers_of(unit))}" if unit.symbol else "it has no unit"
        raise DimensionError(f"works out as {described(found)}, but {stated}")


def dimension_of(term: Term, *, strict: bool = False) -> Powers | None:
    """None if it cannot be told: a plain float may be a length in mm. If `strict`, no number is."""
    if isinstance(term, Variable):
        return None if term.unit is None else powers_of(term.unit)
    if not isinstance(term, Operation):
        return _NONE if term and (strict or isinstance(term, Pure)) else None
    if isinstance(term, Empirical) or (isinstance(term, Applied) and term.relation.empirical):
        return None
    found = [dimension_of(operand, strict=strict) for operand in term.operands]
    match term.name:
        case "+" | "-" | "min" | "max":
            # In Python, the 50 of h - 50 is in mm.
            known = [own for own, part in zip(found, term.operands, strict=True) if strict or variables(part)]
            return _common(known or found, "compares" if term.name.isalpha() else "adds or subtracts")
        case "*" | "/":
            left, right = found
            if left is None or right is None:
                return None
            sign = 1 if term.name == "*" else -1
            return tuple(_snapped(a + sign * b) for a, b in zip(left, right, strict=True))
        case "sqrt":
            return _raised(found[0], 0.5)
        case "^" | "macaulay":
            _need_plain(found[1], "has a power that is")
            if not variables(term.operands[1]):
                return _raised(found[0], evaluate(term.operands[1]))
            if strict:
                _need_plain(found[0], "takes a varying power of")
            return found[0] if found[0] == _NONE else None
        case "neg" | "abs":
            return found[0]
        case "ceil" | "floor" if not strict:
            return found[0] if found[0] == _NONE else None
    for own in found:
        _need_plain(own, f"takes {term.name} of")
    return _NONE


def described(powers: Powers) -> str:
    """In words, such as "a force per length" or "force·length²"."""

    def product(sign: int) -> list[str]:
        own = [(name, sign * power) for name, power in zip(Dimension._fields, powers, strict=True)]
        return [name + _exponent(power) for name, power in own if power > 0]

    above, below = "·".join(product(1)) or "1", "·".join(product(-1))
    below = f"({below})" if "·" in below else below
    return _NAMES.get(powers) or (f"{above}/{below}" if below else above)


def _exponent(power: float) -> str:
    return "" if power == 1 else f"{power:.0f}".translate(SUPERSCRIPTS) if power % 1 == 0 else f"^{power:g}"


def _common(found: list[Powers | None], verb: str) -> Powers | None:
    known = list(dict.fromkeys(own for own in found if own is not None))
    if len(known) > 1:
        raise DimensionError(f"{verb} {described(known[0])} and {described(known[1])}")
    return known[0] if known else None


def _raised(powers: Powers | None, exponent: float) -> Powers | None:
    if powers is None:
        return None
    return tuple(_snapped(power * exponent) for power in powers)


def _snapped(power: float) -> float:
    """Thirds that are rounded must still add up to a whole."""
    return float(round(power)) if abs(power - round(power)) < 1e-4 else round(power, 6)


def _need_plain(powers: Powers | None, verb: str) -> None:
    if powers not in (None, _NONE):
        raise DimensionError(f"{verb} {described(powers)}, where a plain number is needed")
