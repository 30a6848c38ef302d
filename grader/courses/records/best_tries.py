"""Choose the tries that count, so that a carried error is always paid for once.

Each part keeps its best try. But a carried mark rests on an error, and the two stand or fall together:
a student who corrects (a) gets either the new mark for (a), or the marks that were carried from the old
answer, whichever is worth more. Once the later parts are worked again, nothing rests on the error.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

#: A part, and the credit of its wrong answer.
Error = tuple[str, float]

#: Every combination of this many corrected errors is tried. With more, they count all or none.
MAX_ERRORS_COMBINED = 8


@dataclass(frozen=True, slots=True)
class Try:
    credit: float  # before the late penalty
    late_share: float = 0.0
    errors: frozenset[Error] = frozenset()  # those that the credit rests on


@dataclass(frozen=True, slots=True)
class Counted:
    credit: float  # after the late penalty
    late_share: float
    is_waiting: bool  # a better try counts only once the parts carried from this one are worked again
    is_outdated: bool  # its best try rests on an error that has been corrected since


def best_tries(tries: Mapping[str, Sequence[Try]], weights: Mapping[str, float]) -> dict[str, Counted]:
    """What counts for each part. Adding a try never lowers the weighted total.

    >>> carried = Try(1.0, errors=frozenset({("a", 0.0)}))
    >>> counted = best_tries({"a": [Try(0.0), Try(1.0)], "b": [carried]}, {"a": 1, "b": 1})
    >>> counted["a"].credit, counted["b"].credit
    (0.0, 1.0)
    """
    best = {name: _highest(own) for name, own in tries.items()}
    named = {error for own in tries.values() for one in own for error in one.errors}
    corrected = {(name, credit) for name, credit in named if best[name] > credit}
    standalone = {name: _highest(_clear_of(own, corrected)) for name, own in tries.items()}
    better = [one for name, own in tries.items() for one in own if one.credit > standalone[name]]
    in_question = sorted(corrected & {error for one in better for error in one.errors})

    def with_errors(kept: Sequence[Error]) -> dict[str, Counted]:
        counted = {}
        for name, own in tries.items():
            allowed = _highest(_clear_of(own, corrected.difference(kept)))
            credit = min([allowed, *(credit for part, credit in kept if part == name)])
            counted[name] = Counted(*_earliest(own, credit), credit < allowed, standalone[name] < best[name])
        return counted

    # Most errors first, so that in a tie every part keeps the mark that it had.
    count = len(in_question)
    sizes = range(count, -1, -1) if count <= MAX_ERRORS_COMBINED else (count, 0)
    return max(
        (with_errors(kept) for size in sizes for kept in combinations(in_question, size)),
        key=lambda counted: round(sum(weights[name] * one.credit for name, one in counted.items()), 9),
    )


def _highest(tries: Iterable[Try]) -> float:
    return max((one.credit for one in tries), default=0.0)


def _clear_of(tries: Iterable[Try], errors: set[Error]) -> list[Try]:
    return [one for one in tries if one.errors.isdisjoint(errors)]


def _earliest(tries: Iterable[Try], credit: float) -> tuple[float, float]:
    """At most `credit`, and its late share. A mark carried in time is not made late by its update."""
    earned = ((min(one.credit, credit) * (1 - one.late_share), one.late_share) for one in tries)
    return max([(0.0, 0.0), *earned], key=lambda pair: pair[0])
