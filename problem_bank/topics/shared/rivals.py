"""Let a choice of what governs follow from the value that the student gave for it."""

import math
from collections.abc import Mapping

#: Wider than hand rounding, and narrower than the gap that `Problem.least` keeps between rivals.
_SAME = 0.01


def as_answered(rivals: Mapping[str, float], answer: float, governing: str) -> str:
    """The name of the rival whose value is `answer`, or else the one that is `governing`.

    >>> as_answered({"sagging": 89.7, "hogging": 108.4}, 89.7, "hogging")
    'sagging'
    """
    matches = (name for name in (governing, *rivals) if math.isclose(rivals[name], answer, rel_tol=_SAME))
    return next(matches, governing)
