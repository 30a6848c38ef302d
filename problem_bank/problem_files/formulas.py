"""Conditions, and what can be told of a formula before it has any numbers."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from problem_bank.algebra.dimensions import (
    DimensionError,
    check_dimension,
    described,
    dimension_of,
    powers_of,
)
from problem_bank.algebra.parsing import FormulaError
from problem_bank.algebra.parsing.authored import parse_authored
from problem_bank.algebra.terms import PI, Operation, Term, substitute, variables, walk
from problem_bank.units import ZEROS, J, N, Unit, W, deg, m, percent, rad, s

#: The unit of each name. None stands for one that could not be read, so that one fault does not cause others.
Units = Mapping[str, Unit | None]

_COMPARISON = re.compile("(<=|>=|!=|==|[<>=≤≥≠])")
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!=", "==": "="}


class Comparison(NamedTuple):
    left: Term
    sign: str
    right: Term


class Condition(NamedTuple):
    """It holds if all its comparisons do, or with `is_any` if one does."""

    key: str
    comparisons: tuple[Comparison, ...]
    is_any: bool = False
    names: frozenset[str] = frozenset()  # that it uses


def read_condition(key: str, text: str, units: Units) -> Condition:
    """Raises FormulaError."""
    if text in ("otherwise", "never"):
        return Condition(key, (), is_any=text == "never")
    clauses = re.split(r"\b(and|or)\b", text)
    comparisons = []
    for clause in clauses[::2]:
        pieces = _COMPARISON.split(clause)
        if len(pieces) < 3:
            raise FormulaError("It must compare two values, as in sigma < 250 MPa.")
        if "or" in clauses and ("and" in clauses or len(pieces) > 3):
            raise FormulaError("“or” joins single comparisons only, with no “and” among them.")
        sides = [parse_authored(side, units) for side in pieces[::2]]
        for sign, (left, right) in zip(pieces[1::2], pairwise(sides), strict=True):
            _check_comparable(_with_units(left, units), _with_units(right, units))
            comparisons.append(Comparison(left, _SIGNS.get(sign, sign), right))
    used = (own.name for left, _, right in comparisons for own in (*variables(left), *variables(right)))
    return Condition(key, tuple(comparisons), "or" in clauses, frozenset(filter(None, used)))


def check_units(name: str, term: Term, units: Units, unit: Unit, *, is_slip: bool = False) -> None:
    """Raise FormulaError unless the step `name`, worked as `term`, is rightly in `unit`."""
    term = _with_units(term, units)
    try:
        check_dimension(term, unit, strict=True)
    except DimensionError as error:
        raise FormulaError(f"{name} {error}.") from None
    if not is_slip:
        _check_conversions(term, unit)


def check_scale(term: Term, units: Units, unit: Unit) -> None:
    """Raise FormulaError if a temperature reading in `unit` comes only from other scales, with no offset."""
    used = [own for own in variables(_with_units(term, units)) if str(own.unit) in ZEROS]
    if used and all(own.name and ZEROS[str(own.unit)] != ZEROS[unit.symbol] for own in used):
        offset = (ZEROS[str(used[0].unit)] - ZEROS[unit.symbol]) / (used[0].unit or unit)
        raise FormulaError(
            f"It gives {used[0].unit}, and a formula does not move the zero of a scale: "
            f"for {unit}, write {'+' if offset > 0 else '-'} {abs(offset):g} {used[0].unit} after it."
        )


def _with_units(term: Term, units: Units) -> Term:
    return substitute(term, lambda one: one._replace(unit=units[one.name]) if one.name else one)


def _check_comparable(left: Term, right: Term) -> None:
    try:
        ours, theirs = dimension_of(left, strict=True), dimension_of(right, strict=True)
    except DimensionError as error:
        raise FormulaError(f"It {error}.") from None
    if ours is not None and theirs is not None and ours != theirs:
        raise FormulaError(
            f"It compares {described(ours)} with {described(theirs)}. A number needs its unit, as in 250 MPa."
        )
    for side, other in ((left, right), (right, left)):
        unit = getattr(side, "unit", None)
        if unit in (deg, percent) and isinstance(other, float) and other:
            raise FormulaError(f"Give {other:g} its unit, as in {other:g} {unit}.")
    both = Operation("-", (left, right))
    _check_turns(both, _units_in(both))


def _units_in(term: Term) -> list[Unit]:
    return [one.unit for one in variables(term) if one.unit]


def _check_conversions(term: Term, unit: Unit) -> None:
    """Slips that leave the dimensions in balance: a conversion made twice, or turns taken for radians."""
    units, parts = [*_units_in(term), unit], list(walk(term))
    atoms = {atom for own in units for atom, _ in own.powers}
    factors = [
        factor for one in parts if isinstance(one, Operation) and one.name in "*/" for factor in one.operands
    ]
    for number, is_suspect in (
        (60, "rpm" in atoms),
        (30, "rpm" in atoms and PI in parts),
        (180, "°" in atoms and PI in parts),
        (100, unit == percent),
    ):
        if is_suspect and number in factors:
            raise FormulaError(f"Units are converted for you, so leave out the {number}.")
    for one in parts:
        if isinstance(one, Operation) and one.name in ("+", "-"):
            left, right = one.operands
            for side, other in ((left, right), (right, left)):
                if getattr(side, "unit", None) == deg and isinstance(other, float) and other:
                    raise FormulaError(f"Give {other:g} its unit, as in {other:g} deg.")
        is_raised = isinstance(one, Operation) and one.name in ("^", "sqrt")
        if is_raised and str(getattr(one.operands[0], "unit", "")) in ("°C", "°F"):  # type: ignore[union-attr]
            raise FormulaError("A power of a temperature needs it in K: add 273.15 K in a step before.")
    _check_turns(term, units)


def _check_turns(term: Term, units: list[Unit]) -> None:
    turning = [own for own in units if str(own) in ("rpm", "Hz", "kHz", "MHz", "GHz")]
    kinds = {powers_of(own) for own in units if own.powers[:1] and not str(own).endswith((str(J), "Wh"))}
    is_shaft = {powers_of(W), powers_of(N * m)} <= kinds
    is_angular = any(own.dimension == (rad / s).dimension for own in units)
    if len(turning) == 1 and (is_shaft or is_angular) and PI not in walk(term):
        raise FormulaError(
            f"{turning[0]} counts whole turns, each of 2π radians: write omega = 2*pi*n, or P = 2*pi*n*T."
        )
