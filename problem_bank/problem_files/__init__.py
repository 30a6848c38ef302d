"""Problem files: a question written as data, which becomes an ordinary template. See docs/problem-file.md.

document   the TOML text, and the plain mapping that it holds
fields     typed values out of that mapping, with a fault for each that is wrong
wording    a text and its placeholders
formulas   conditions, and what is checked of a formula before it is run
reading    the mapping, checked, as a `model`
running    that model as calls on a `Problem`
loading    a template from a text, or from a file and its picture
"""

from problem_bank.problem_files.document import decoded, problem_mapping, problem_text
from problem_bank.problem_files.errors import Fault, ProblemFileError
from problem_bank.problem_files.loading import load_file, load_problem

__all__ = [
    "Fault",
    "ProblemFileError",
    "decoded",
    "load_file",
    "load_problem",
    "problem_mapping",
    "problem_text",
]
