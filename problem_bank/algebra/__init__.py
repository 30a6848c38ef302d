"""Numbers that remember how they were worked out, so that a solution cannot drift from its key.

terms      the expression tree, and its value
traced     floats that build that tree as they are added and multiplied
relation   a named formula, declared once in SymPy
parsing    formulas as people type them
formulas   formulas as answers: their text, and how far two differ
dimensions whether its units balance
latex      the tree, typeset
rounding   how far writing down the terms of a sum moves it
precision  the figures that printed numbers need to give a printed result
comparison two sides with their values, and the sign between them
working    symbol = formula = numbers put in = result
"""

from problem_bank.algebra.relation import Relation
from problem_bank.algebra.traced import (
    Quantity,
    Traced,
    acos,
    asin,
    atan,
    ceiling,
    constant,
    cos,
    empirical,
    exp,
    hypot,
    largest,
    ln,
    macaulay,
    named,
    number_in,
    pi,
    sin,
    smallest,
    sqrt,
    tan,
)

__all__ = [
    "Quantity",
    "Relation",
    "Traced",
    "acos",
    "asin",
    "atan",
    "ceiling",
    "constant",
    "cos",
    "empirical",
    "exp",
    "hypot",
    "largest",
    "ln",
    "macaulay",
    "named",
    "number_in",
    "pi",
    "sin",
    "smallest",
    "sqrt",
    "tan",
]
