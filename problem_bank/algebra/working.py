"""One line of a worked solution: symbol = formula = numbers put in = result."""

import math
from collections.abc import Callable
from functools import cache

from problem_bank.algebra.latex import Piece, Typesetter, number_piece, symbol_piece
from problem_bank.algebra.terms import Operation, Term, Variable, evaluate, variables, walk
from problem_bank.algebra.traced import printed_number
from problem_bank.markup import number_latex
from problem_bank.units import ATOMS, Dimension, MPa, N, Pa, Unit, kg, kN, kPa, m, mm, one, s, unit_of

#: Past this many numbers a line is clearer, and fits the page, without a unit on each.
MAX_NUMBERS_WITH_UNITS = 5

#: The reader who types 30° into a calculator means 0.524, so these are never converted or left off.
_PLAIN_NUMBERS = ("°", "%")

System = Callable[[Unit], Unit]


def working(result: Variable, term: Term) -> tuple[str, ...]:
    """The line for `result`, computed as `term`: pieces of LaTeX between which it may wrap.

    The numbers are put in with consistent units, so that a student can repeat the arithmetic.
    """
    unit = result.unit or one
    inputs = variables(term)
    sides = [[result.latex]]
    if inputs and term != result:
        sides.append(Typesetter(symbol_piece).addends(term))
    if isinstance(term, Operation):
        system = _consistent_system(result, term, inputs)
        coefficients = [part for part in walk(term) if isinstance(part, float) and not part.is_integer()]
        with_units = len(inputs) + len(coefficients) <= MAX_NUMBERS_WITH_UNITS

        def number(variable: Variable) -> Piece:
            shown = system(variable.unit or one)
            printed = printed_number(variable, shown)
            return number_piece(
                number_latex(printed, shown if with_units or shown.symbol in _PLAIN_NUMBERS else None)
            )

        sides.append(Typesetter(number).addends(term))
        if not math.isclose(system(unit).factor, unit.factor) and result.value:
            sides.append([number_latex(printed_number(result, system(unit)), system(unit))])
    sides.append([number_latex(printed_number(result, unit), unit)])

    subject, *others = [side for index, side in enumerate(sides) if side not in sides[:index]]
    pieces = [piece for first, *rest in others for piece in (f"= {first}", *rest)]
    return (f"{subject[0]} {pieces[0]}", *pieces[1:])


def _consistent_system(result: Variable, term: Term, inputs: list[Variable]) -> System:
    """The most natural units in which the printed numbers do give the printed result.

    Trying the arithmetic, not the dimensions, also serves empirical rules such as 0.33√f′c.
    """
    units = [variable.unit for variable in (*inputs, result) if variable.unit]
    candidates: list[System] = [lambda unit: unit]
    if any(unit.dimension.time for unit in units):
        candidates.append(lambda unit: _coherent(unit, N, m, Pa))
    if not any(atom in ("MPa", "GPa") or (atom == "mm" and n > 1) for u in units for atom, n in u.powers):
        candidates.append(lambda unit: _coherent(unit, kN, m, kPa))

    def number(variable: Variable, system: System) -> float:
        unit = system(variable.unit or one)
        return variable.value if unit.symbol in _PLAIN_NUMBERS else variable.value / unit

    for system in candidates:
        try:
            value = evaluate(term, lambda variable, system=system: number(variable, system))  # type: ignore[misc]
        except (ArithmeticError, ValueError):
            continue
        expected = number(result, system)
        size = max([abs(number(variable, system)) for variable in inputs], default=0)
        if math.isclose(abs(value), abs(expected), rel_tol=1e-9, abs_tol=0 if expected else 1e-9 * size):
            return system
    return lambda unit: _coherent(unit, N, mm, MPa)


@cache
def _coherent(unit: Unit, force: Unit, length: Unit, stress: Unit) -> Unit:
    """The unit for the same kind of quantity in the system of `force` and `length`."""
    if unit.symbol in _PLAIN_NUMBERS or unit.dimension == Dimension():
        return unit if unit.symbol in _PLAIN_NUMBERS else one
    counterparts = {
        N.dimension: force,
        m.dimension: length,
        MPa.dimension: stress,
        (N * m).dimension: force * length,
        kg.dimension: kg if (force, length) == (N, m) else force * s**2 / length,
        s.dimension: s,
        Dimension(time=-1): unit_of((("Hz", 1),)),
        Dimension(angle=1): unit_of((("rad", 1),)),
    }
    converted = one
    for atom, power in unit.powers:
        converted *= counterparts.get(ATOMS[atom][1], unit_of(((atom, 1),))) ** power
    return converted
