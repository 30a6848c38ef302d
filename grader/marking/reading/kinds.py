"""Which units may stand for which. Kinds are finer than dimensions: joules are no moment."""

from problem_bank.units import ATOMS, Dimension, J, Unit, W, unit_named

_CURVATURES = (Dimension(length=-1), Dimension(length=-1, angle=1))
_PER_SECOND = Dimension(time=-1)
_RADIANS_PER_SECOND = Dimension(time=-1, angle=1)


def _in_joules(unit: Unit) -> bool:
    """Or in watts, which are joules per second."""
    return any(ATOMS[atom][1] in (J.dimension, W.dimension) for atom, _ in unit.powers)


def _counts_cycles(unit: Unit) -> bool:
    return any(ATOMS[atom][1] == _PER_SECOND for atom, _ in unit.powers)


_EXAMPLES = {
    "N": "a force", "N·m": "a moment", "J": "an energy", "Pa": "a stress or pressure",
    "J/m³": "an energy per volume", "N/m": "a force per length", "N/m³": "a weight per volume",
    "m": "a length", "m²": "an area", "m³": "a length cubed", "m⁴": "a second moment of area",
    "N·m²": "a flexural rigidity", "N·m/rad": "a rotational stiffness", "m/N": "a flexibility",
    "m⁻¹": "a curvature", "rad/m": "an angle per length", "rad": "an angle", "%": "a ratio",
    "kg": "a mass", "kg/m": "a mass per length", "kg/m³": "a density", "s": "a time", "m/s": "a speed",
    "m/s²": "an acceleration", "Hz": "a frequency in cycles", "rad/s": "an angular frequency",
    "N·s/m": "a damping coefficient", "K": "a temperature", "K⁻¹": "a coefficient of expansion",
    "W": "a power", "m³/s": "a flow", "Pa·s": "a viscosity", "A": "a current", "V": "a voltage",
    "Ω": "a resistance", "C": "a charge", "F": "a capacitance", "H": "an inductance",
}  # fmt: skip
_KINDS = {(unit.dimension, _in_joules(unit)): _EXAMPLES[unit.symbol] for unit in map(unit_named, _EXAMPLES)}


def serves(typed: Unit, expected: Unit) -> bool:
    """May an answer that is expected in one unit be given in the other?"""
    is_never_a_moment = expected.dimension.current or expected.dimension == W.dimension
    if _in_joules(typed) and not _in_joules(expected) and not is_never_a_moment:
        return False
    if (typed.dimension, expected.dimension) == (_PER_SECOND, _RADIANS_PER_SECOND):
        return not _counts_cycles(typed)
    return typed.dimension == expected.dimension or (
        typed.dimension in _CURVATURES and expected.dimension in _CURVATURES
    )


def mismatch(typed: Unit, expected: Unit, *, reveal: bool) -> str:
    """Tell a student that `typed` is the wrong kind of unit, naming `expected` only if `reveal`."""
    found, wanted = (_KINDS.get((unit.dimension, _in_joules(unit))) for unit in (typed, expected))
    cause = f"{typed.symbol or 'That'} is {found or 'the wrong kind of unit'}"
    if not expected.powers:
        return f"{cause}, but this asks for a plain number, with no unit."
    if wanted:
        return f"{cause}{', but' if found else ':'} this asks for {wanted}{f', such as {expected}' * reveal}."
    if reveal:
        return f"{cause}: this asks for a value in a unit such as {expected}."
    return f"{cause}: check what kind of quantity this asks for."
