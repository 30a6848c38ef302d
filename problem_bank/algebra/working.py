"""One line of a worked solution: symbol = formula = numbers put in = result."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from problem_bank.algebra.latex import Piece, Typesetter, number_piece, symbol_piece
from problem_bank.algebra.precision import (
    MAX_FIGURES,
    Rounded,
    at_course_precision,
    fewest_figures,
    longer,
    rounds_to,
)
from problem_bank.algebra.terms import Operation, Term, Variable, evaluate, substitute, variables, walk
from problem_bank.algebra.traced import MAX_PRINTED_FIGURES, is_round, printed_number
from problem_bank.markup import number_latex
from problem_bank.units import (
    ATOMS,
    OTHER_ATOMS,
    Dimension,
    J,
    MPa,
    N,
    Pa,
    Unit,
    W,
    ampere,
    coulomb,
    deg,
    farad,
    ft,
    henry,
    in_full,
    inch,
    kg,
    kip,
    kN,
    kPa,
    ksi,
    last_place,
    lb,
    litre,
    m,
    mm,
    ohm,
    one,
    psf,
    psi,
    rad,
    rounded,
    rpm,
    s,
    unit_named,
    unit_of,
    volt,
)

#: Past this many numbers a line is clearer, and fits the page, without a unit on each.
MAX_NUMBERS_WITH_UNITS = 5

#: The reader who types 30° into a calculator means 0.524, so these are never converted or left off.
_PLAIN_NUMBERS = ("°", "%")

_ROUNDINGS = ("ceil", "floor")

#: Floats give cos 90° as not quite 0.
_NOISE = 1e-9

#: A line with these units, and no metric ones, is worked in them.
_CUSTOMARY = {
    "lb", "kip", "µin", "in", "ft", "yd", "mi", "psi", "ksi", "psf", "ksf", "lbm", "slug", "gal", "Btu", "hp",
    "inHg",
}  # fmt: skip
_MASSES = {(N, m): kg, (lb, ft): unit_named("slug")}

System = Callable[[Unit], Unit]
#: Any value to show before the result, and the test of what a calculator gives.
_Ending = tuple[str, Callable[[float], bool]]


class Line(NamedTuple):
    pieces: tuple[str, ...]  # of LaTeX, between which it may wrap
    has_more_figures: bool  # of some value, than it is shown with elsewhere


def working(result: Variable, term: Term) -> Line:
    """The line for `result`, computed as `term`.

    The numbers are put in with consistent units, and with enough figures for a calculator to give the result.
    """
    unit = result.unit or one
    inputs = variables(term)
    sides = [[result.latex]]
    lengthened: dict[Variable, Rounded] = {}
    if isinstance(term, Operation):
        consistent = _consistent_system(result, term, inputs)
        in_degrees = _has_degrees(unit) and _gives_degrees(term)

        def system(own: Unit) -> Unit:
            if own == rpm:
                return own
            is_compound = own != deg and _has_degrees(own)
            return (
                _with_angle(consistent(own), deg if in_degrees else rad) if is_compound else consistent(own)
            )

        coefficients = [part for part in walk(term) if isinstance(part, float) and not part.is_integer()]
        with_units = len(inputs) + len(coefficients) <= MAX_NUMBERS_WITH_UNITS
        if not all(map(is_round, coefficients)):
            term = _with_long_coefficients_as_variables(term)
        worked_in = rad if unit == deg and not in_degrees else system(unit)
        keyed = term if consistent(rpm) == rpm else _with_minutes_shown(term, unit)
        lengthened, displayed = _figures(result, keyed, system, worked_in)

        def number(variable: Variable) -> Piece:
            if math.isnan(variable.value):
                return symbol_piece(variable)
            shown = system(variable.unit or one)
            printed = lengthened[variable].text if variable in lengthened else printed_number(variable, shown)
            return number_piece(number_latex(printed, shown if with_units or _typed_as(shown) != 1 else None))

        def as_printed(variable: Variable) -> float:
            shown = system(variable.unit or one)
            value = variable.value / shown.factor
            usual = value if variable.exact and is_round(value) else at_course_precision(value).value
            return (lengthened[variable].value if variable in lengthened else usual) * _typed_as(shown)

        def symbol(variable: Variable) -> Piece:
            return symbol_piece(variable) if variable.latex else number(variable)

        if inputs:
            sides.append(Typesetter(symbol).addends(term))
        sides.append(Typesetter(number).addends(keyed))
        if any(isinstance(part, Operation) and part.name in _ROUNDINGS for part in walk(keyed)):
            with suppress(ArithmeticError, ValueError):  # no figures will do, which `loadpath check` reports
                # A large count is reported to course precision, and ⌈6698.7⌉ = 6700 would look wrong.
                is_count = isinstance(keyed, Operation) and keyed.name in _ROUNDINGS
                if not is_count or evaluate(keyed, as_printed) == as_printed(result):
                    sides.append(Typesetter(number).addends(_before_rounding(keyed, as_printed)))
        if displayed:
            sides.append([number_latex(displayed, worked_in)])
    elif inputs and term != result:
        sides.append(Typesetter(symbol_piece).addends(term))
    sides.append([number_latex(printed_number(result, unit), unit)])

    subject, *others = [side for index, side in enumerate(sides) if side not in sides[:index]]
    pieces = [piece for first, *rest in others for piece in (f"= {first}", *rest)]
    return Line((f"{subject[0]} {pieces[0]}", *pieces[1:]), any(variable.name for variable in lengthened))


def _with_minutes_shown(term: Term, result: Unit) -> Term:
    """For a line that is worked in seconds: rpm going in is divided by 60, and coming out multiplied."""
    term = substitute(term, lambda own: Operation("/", (own, 60.0)) if own.unit == rpm else own)
    return Operation("*", (term, 60.0)) if result == rpm else term


def _before_rounding(term: Term, value_of: Callable[[Variable], float]) -> Term:
    """`term` with what each ceiling or floor holds worked out, to figures that show which way it goes."""
    if not isinstance(term, Operation):
        return term
    if term.name not in _ROUNDINGS or not isinstance(term.operands[0], Operation):
        return Operation(term.name, tuple(_before_rounding(operand, value_of) for operand in term.operands))
    value = round(evaluate(term.operands[0], value_of), 9)
    shown = at_course_precision(value)
    while math.ceil(shown.value) != math.ceil(value) or math.floor(shown.value) != math.floor(value):
        if shown.figures == MAX_FIGURES:
            break
        shown = Rounded(rounded(value, shown.figures + 1), shown.figures + 1)
    text = in_full(value) if value.is_integer() else shown.text
    return Operation(term.name, (Variable("", number_latex(text)),))


def _has_degrees(unit: Unit | None) -> bool:
    return unit is not None and ("°", 1) in unit.powers


def _with_angle(unit: Unit, angle: Unit) -> Unit:
    return unit_of(tuple((angle.symbol if atom in ("°", "rad") else atom, n) for atom, n in unit.powers))


def _with_long_coefficients_as_variables(term: Term) -> Term:
    """A coefficient such as 0.7071... is rounded in print, so it may need more figures as a step may."""
    if isinstance(term, Operation):
        return Operation(term.name, tuple(map(_with_long_coefficients_as_variables, term.operands)))
    return term if isinstance(term, Variable) or is_round(term) else Variable("", "", term)


def _gives_degrees(term: Term) -> bool:
    """Does a calculator that is set to degrees give this angle in them? A ratio of lengths is in radians."""
    if not isinstance(term, Operation):
        return isinstance(term, Variable) and _has_degrees(term.unit)
    if term.name in ("sin", "cos", "tan", "cot"):
        return False
    return term.name in ("asin", "acos", "atan") or any(map(_gives_degrees, term.operands))


def _figures(
    result: Variable, term: Term, system: System, worked_in: Unit
) -> tuple[dict[Variable, Rounded], str]:
    """The variables that need more figures than usual, and any value to show before the result."""
    scales, typed, rounded = {}, {}, {}
    for variable in variables(term):
        shown = system(variable.unit or one)
        number = variable.value / shown.factor
        scales[variable] = _typed_as(shown)
        typed[variable] = number
        if number and not (variable.exact and is_round(number)):
            rounded[variable] = number

    def value_of(numbers: Mapping[Variable, float], variable: Variable) -> float:
        return numbers.get(variable, typed[variable]) * scales[variable]

    def calculate(numbers: Mapping[Variable, float]) -> float:
        return evaluate(term, partial(value_of, numbers)) / _typed_as(worked_in)

    def endings() -> Iterable[_Ending]:
        if result.value:
            return _endings(result, worked_in)
        # Rounded terms seldom cancel exactly. They must cancel to their own last figure.
        size = _uncancelled(term, partial(value_of, {})) / _typed_as(worked_in)
        limit = max(min(last_place(size), 1) / 2, _NOISE)
        return [("", lambda calculated: abs(calculated) < limit)]

    for max_figures in (MAX_PRINTED_FIGURES, MAX_FIGURES):
        for displayed, is_result in endings():
            if (found := fewest_figures(rounded, calculate, is_result, max_figures)) is not None:
                usual = {variable: at_course_precision(number) for variable, number in rounded.items()}
                return {key: shown for key, shown in found.items() if shown != usual[key]}, displayed
    return {}, next(iter(endings()))[0]  # no figures will do, which `loadpath check` reports


def _endings(result: Variable, worked_in: Unit) -> Iterator[_Ending]:
    """Ways to end the line, best first.

    A value comes before the result where the unit changes. It does so at a tie too: no count of figures takes
    3 × 0.78166... to 2.345, but a few give "= 2.345 = 2.35".
    """
    unit, number = result.unit or one, result.value / worked_in.factor
    is_converted = not math.isclose(worked_in.factor, unit.factor)
    if result.exact and is_round(result.value / unit.factor):
        half = min(1, last_place(number)) / 2
        yield printed_number(result, worked_in) * is_converted, lambda value: abs(value - number) < half
        return
    key = at_course_precision(result.value / unit.factor)
    displayed: Rounded | None = at_course_precision(number)
    while is_converted and displayed and not rounds_to(displayed.value * worked_in.factor / unit.factor, key):
        displayed = longer(number, displayed)
    displayed = displayed or at_course_precision(number)
    yield displayed.text if is_converted else "", partial(rounds_to, result=displayed)
    if (more := longer(number, displayed)) and rounds_to(more.value * worked_in.factor / unit.factor, key):
        yield more.text, partial(rounds_to, result=more)


def _typed_as(unit: Unit) -> float:
    """What a printed 1 of `unit` counts for in the arithmetic."""
    return deg.factor if _has_degrees(unit) else unit.factor if unit.symbol in _PLAIN_NUMBERS else 1.0


def _uncancelled(term: Term, value_of: Callable[[Variable], float]) -> float:
    """The size that `term` would have if each sum in it were only its largest term."""
    if isinstance(term, Operation) and term.name in ("+", "-", "*", "neg", "abs"):
        sizes = [_uncancelled(operand, value_of) for operand in term.operands]
        return math.prod(sizes) if term.name == "*" else max(sizes)
    try:
        if isinstance(term, Operation) and term.name == "/":
            return _uncancelled(term.operands[0], value_of) / abs(evaluate(term.operands[1], value_of))
        return abs(evaluate(term, value_of))
    except (ArithmeticError, ValueError):  # in other units, float noise can put a zero below a root
        return 0.0


def _consistent_system(result: Variable, term: Term, inputs: list[Variable]) -> System:
    """The most natural units in which the printed numbers do give the printed result.

    Trying the arithmetic, not the dimensions, also serves empirical rules such as 0.33√f′c.
    """
    units = [variable.unit for variable in (*inputs, result) if variable.unit]
    atoms = {atom for unit in units for atom, _ in unit.powers}
    candidates: list[System] = [lambda unit: unit]
    if atoms & _CUSTOMARY and not any(_is_metric(atom) for atom in atoms):
        given = {atom for variable in inputs for atom, _ in (variable.unit or one).powers}
        candidates += _customary_systems(atoms, given, result.unit or one)
    if atoms & OTHER_ATOMS.keys() or (
        atoms & {"J", "kJ", "MJ"} and any(u.dimension.temperature for u in units)
    ):
        candidates.append(lambda unit: _coherent(unit, N, m, Pa, J))
    if any(unit.dimension.time for unit in units):
        candidates.append(lambda unit: _coherent(unit, N, m, Pa))
    if not any(atom in ("MPa", "GPa") or (atom == "mm" and n > 1) for u in units for atom, n in u.powers):
        candidates.append(lambda unit: _coherent(unit, kN, m, kPa))

    def number(variable: Variable, system: System) -> float:
        unit = system(variable.unit or one)
        return variable.value / unit * _typed_as(unit)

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


def _is_metric(atom: str) -> bool:
    return atom not in _CUSTOMARY and bool(ATOMS[atom][1].force or ATOMS[atom][1].length)


def _customary_systems(atoms: set[str], given: set[str], result: Unit) -> list[System]:
    """Kips or pounds, with inches where the line has any, but feet with a mass: a slug goes with them."""
    in_pounds = atoms & {"lbm", "slug", "hp"} or {atom for atom, _ in result.powers} & {"lb", "psi", "psf"}
    in_kips = atoms & {"kip", "ksi", "ksf"} and not in_pounds and ("kip" in given or "lb" not in given)
    if atoms & {"in", "µin", "psi", "ksi"} and not atoms & {"lbm", "slug"}:
        system = (kip, inch, ksi) if in_kips else (lb, inch, psi)
    else:
        system = (kip, ft, unit_named("ksf")) if in_kips else (lb, ft, psf)
    # Heat is reckoned in Btu, pounds of mass, feet and hours, which need nothing but one unit of length.
    return [_in_feet] * ("Btu" in atoms) + [lambda unit: _coherent(unit, *system)]


def _in_feet(unit: Unit) -> Unit:
    return unit_of(tuple(("ft" if ATOMS[atom][1] == ft.dimension else atom, n) for atom, n in unit.powers))


@cache
def _coherent(unit: Unit, force: Unit, length: Unit, stress: Unit, energy: Unit | None = None) -> Unit:
    """The unit for the same kind of quantity in the system of `force` and `length`."""
    if unit.symbol in _PLAIN_NUMBERS or unit.dimension == Dimension():
        return unit if unit.symbol in _PLAIN_NUMBERS else one
    counterparts = {
        N.dimension: force,
        m.dimension: length,
        MPa.dimension: stress,
        (N * m).dimension: force * length if energy is None else energy,
        kg.dimension: _MASSES.get((force, length), force * s**2 / length),
        litre.dimension: length**3,
        W.dimension: force * length / s if energy is None else W,
        (Pa * s).dimension: stress * s,
        (m**2 / s).dimension: length**2 / s,
        **{own.dimension: own for own in (ampere, volt, ohm, coulomb, farad, henry)},
        s.dimension: s,
        Dimension(time=-1): unit_of((("Hz", 1),)),
        Dimension(angle=1): unit_of((("rad", 1),)),
    }
    converted = one
    for atom, power in unit.powers:
        converted *= counterparts.get(ATOMS[atom][1], unit_of(((atom, 1),))) ** power
    return converted
