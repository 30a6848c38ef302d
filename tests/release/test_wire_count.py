"""Release 0.1.0 asked for a cable's wires as any number, with a band. Each wire here has 22.9 mm²."""

from pathlib import Path

import pytest

from grader.courses.grades.rekeying import Rekeyer
from grader.marking import mark
from problem_bank.authoring import from_json

STORED = from_json(Path(__file__).with_name("wires-0.1.0.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("is_regraded", [False, True])
@pytest.mark.parametrize(
    ("A", "n", "verdict"),
    [
        ("8240", "359.8", "right"),
        ("8240", "362", "right"),
        ("9000", "392", "carried"),
        ("9000", "380", "wrong"),
    ],
)
def test_its_variants_are_marked_as_they_were(A, n, verdict, is_regraded):
    variant = Rekeyer().rekey(STORED) if is_regraded else STORED
    assert mark(variant, {"A": A, "n": n}).parts[-1].verdict == verdict
