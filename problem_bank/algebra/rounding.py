"""How far a line of working moves when the terms of its sums are written down before they are added."""

from problem_bank.algebra.terms import OPERATIONS, Operation, Term, Variable, addends, evaluate
from problem_bank.units import last_place, rounded


def with_rounded_terms(term: Term) -> tuple[float, float]:
    """The value of `term`, and the most that rounding each computed term of each sum in it can move that."""
    value, error, _ = _worked(term)
    return value, error


def cancellation(term: Term) -> float:
    """How many times larger `term` would be if nothing in its sums cancelled: 199 for 100 - 99.

    >>> cancellation(Operation("/", (Operation("-", (100.0, 99.0)), 4.0)))
    199.0
    """
    if not isinstance(term, Operation):
        return 1.0
    if term.name in ("+", "-"):
        sizes = [abs(evaluate(addend)) * cancellation(addend) for _, addend in addends(term)]
        return sum(sizes) / abs(value) if (value := evaluate(term)) else 1.0
    return max(map(cancellation, term.operands)) if term.name in ("*", "/", "neg", "abs") else 1.0


def _worked(term: Term) -> tuple[float, float, bool]:
    """Its value, its error, and whether it comes from givens alone."""
    if not isinstance(term, Operation):
        return (term.value, 0.0, term.exact) if isinstance(term, Variable) else (term, 0.0, True)
    if term.name in ("+", "-"):
        total, error, exact = 0.0, 0.0, True
        for sign, addend in addends(term):
            value, moved, from_givens = _worked(addend)
            if value and _is_computed(addend):
                # Every student gets the same term from givens alone, and so the same error in writing it.
                moved += abs(rounded(value) - value) if from_givens and not moved else last_place(value) / 2
            total, error, exact = (
                total + (value if sign == "+" else -value),
                error + moved,
                exact and from_givens,
            )
        return total, error, exact
    operands = [_worked(operand) for operand in term.operands]
    operation, values = OPERATIONS[term.name], [value for value, _, _ in operands]
    result, error = operation(*values), 0.0
    for index, (value, moved, _) in enumerate(operands):
        if moved:
            error += abs(operation(*values[:index], value + moved, *values[index + 1 :]) - result)
    return result, error, all(exact for _, _, exact in operands)


def _is_computed(term: Term) -> bool:
    if isinstance(term, Operation) and term.name == "neg":
        return _is_computed(term.operands[0])
    return isinstance(term, Operation) and bool(term.operands)
