"""A comparison in a worked solution: each side with its value, and the sign that is true of them."""

from problem_bank.algebra.dimensions import DimensionError, dimension_of, powers_of
from problem_bank.algebra.latex import formula_latex
from problem_bank.algebra.terms import Variable, variables
from problem_bank.algebra.traced import Traced, printed_number
from problem_bank.markup import number_latex
from problem_bank.units import ZEROS, MPa, N, Unit, kN, m, mm, one

#: Each sign where it holds, and where it does not.
_SIGNS = {
    "<": ("<", r"\ge"), "<=": (r"\le", ">"), ">": (">", r"\le"), ">=": (r"\ge", "<"),
    "=": ("=", r"\ne"), "!=": (r"\ne", "="),
}  # fmt: skip


def comparison_latex(left: Traced, sign: str, right: Traced, *, holds: bool) -> str:
    unit = _common_unit(left, right)
    return f"{_side(left, unit)} {_SIGNS[sign][not holds]} {_side(right, unit)}"


def _common_unit(left: Traced, right: Traced) -> Unit | None:
    for term in (left.term, right.term):
        if isinstance(term, Variable) and term.unit:
            return term.unit
    try:
        kinds = [dimension_of(side.term, strict=True) for side in (left, right)]
    except DimensionError:
        return None
    used = [own.unit for side in (left, right) for own in variables(side.term) if own.unit]
    return next((unit for unit in (one, *used, N, mm, MPa, kN * m) if powers_of(unit) in kinds), None)


def _side(side: Traced, unit: Unit | None) -> str:
    term, formula = side.term, formula_latex(side.term)
    if unit is None or not variables(term):
        return formula
    if not isinstance(term, Variable):
        term = Variable("", "", float(side), unit, exact=False)
    elif term.unit and term.unit.symbol in ZEROS:  # it may be a reading, which a factor does not convert
        unit = term.unit
    value = number_latex(printed_number(term, unit), unit)
    return formula if value == formula else f"{formula} = {value}"
