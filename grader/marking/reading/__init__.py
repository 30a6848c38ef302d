"""Read a typed number and its unit. Honest input is never misread, and ambiguous input is never guessed.

answer     the whole answer: a label, a number, a unit, tension or compression
numbers    digits, decimal marks, powers of ten and fractions
units      products, quotients and powers of units
spellings  the words for each unit, and when letter case is forgiven
kinds      which units may stand for which
"""

from grader.marking.reading.answer import Reading, read_number
from grader.marking.reading.errors import Unreadable

__all__ = ["Reading", "Unreadable", "read_number"]
