"""Formulas as people type them, read by a bounded grammar that evaluates nothing.

characters  one spelling for each character
tokens      numbers, signs, and runs of letters cut into the problem's symbols
grammar     sums, products, powers, functions and brackets
slashes     how far a denominator reaches
authored    the stricter reading of a formula in a problem file
unit_symbols  and of a unit there
"""

from problem_bank.algebra.parsing.grammar import parse_formula
from problem_bank.algebra.parsing.tokens import FormulaError

__all__ = ["FormulaError", "parse_formula"]
