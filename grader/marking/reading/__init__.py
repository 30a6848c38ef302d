"""Read a typed number and its unit. Honest input is never misread, and ambiguous input is never guessed.

answer        the whole answer, and its echo
numbers       digits, decimal marks, powers of ten and fractions
surroundings  labels, tension and compression, and what else is put round a number
units         products, quotients and powers of units
spellings     the words for each unit, and when letter case is forgiven
kinds         which units may stand for which
"""

from grader.marking.reading.answer import Reading, read_key, read_number
from grader.marking.reading.errors import Unreadable

__all__ = ["Reading", "Unreadable", "read_key", "read_number"]
