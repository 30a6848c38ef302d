"""Bounds that keep the work for any file small. docs/problem-file.md states them."""

MAX_FILE_BYTES = 30_000
MAX_GIVENS = 30
MAX_SYMBOLS = 8
MAX_STEPS = 24
#: Of slips or choices in a step, of conditions in `require`, and of entries on the sheet.
MAX_ENTRIES = 12
MAX_VALUES = 1000
#: Numbers, names and signs, in all the formulas and conditions together.
MAX_TERMS = 600
MAX_NAME = 24
MAX_LINE = 300
MAX_TEXT = 3000
MAX_MATHS_DEPTH = 6
#: No value, in its own unit, is larger than this or nearer to zero than its reciprocal.
MAX_MAGNITUDE = 1e30
