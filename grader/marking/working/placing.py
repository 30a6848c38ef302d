"""Decide which line of working stands for which hidden part. One line serves one part.

Lines are matched by value and kind of unit. The symbol only breaks ties, and places a wrong value.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.marking.marker import Marker
from grader.marking.reading.numbers import DecimalMark
from grader.marking.working.lines import Line, Value, names, number_text, value_of
from problem_bank.authoring.variant import NumberPart, Part
from problem_bank.units import Dimension, unit_named

#: With more stray values than this near a key, they are a sweep of guesses, and only the symbol counts.
MAX_RIVALS = 3
#: For a part that no line earns, how many lines are tried as its wrong value.
_MAX_WRONG_VALUES = 2


class Placed(NamedTuple):
    line: Line | None  # None for a slip that only the answers show
    text: str


Placing = dict[str, Placed]
#: A value in N, mm, s and rad, with its kind.
Known = tuple[float, Dimension]


class Placer:
    def __init__(
        self,
        hidden: Sequence[Part],
        lines: Sequence[Line],
        known: Sequence[Known],
        marker_for: Callable[[Placing], Marker],
        decimal_mark: DecimalMark,
    ) -> None:
        """`known` has the problem's givens, true steps and typed answers: writing one down is no guess."""
        self._hidden, self._known, self._marker_for = hidden, known, marker_for
        self._values = {
            part.name: [value for line in lines if (value := value_of(line, part, decimal_mark))]
            for part in hidden
        }
        self._right = self._right_lines()

    def placings(self) -> Iterator[Placing]:
        """The likeliest; the lines in their order; and each that differs from the first in one choice."""
        choices: dict[str, int] = {}
        yield self._placing({}, choices)
        yield self._in_order()
        for name, count in choices.items():
            yield from (self._placing({name: index}, {}) for index in range(1, count))

    def _right_lines(self) -> Placing:
        marker, placing = self._marker_for({}), Placing()
        for by_symbol in (True, False):
            for part in (part for part in self._hidden if part.name not in placing):
                found = (
                    Placed(value.line, text)
                    for value in self._credible(part, placing)
                    if names(value.line, part) or not by_symbol
                    for text in _either_sign(value, part)
                    if marker.is_right(part, text)
                )
                if placed := next(found, None):
                    placing[part.name] = placed
        return placing

    def _in_order(self) -> Placing:
        """For a slip that spoils several lines at once, so that none follows from another."""
        placing = dict(self._right)
        for part in (part for part in self._hidden if part.name not in self._right):
            free = (value for value in self._credible(part, placing) if not self._is_known(value, part))
            if value := next(free, None):
                placing[part.name] = Placed(value.line, _as_typed(value, part))
        return placing

    def _placing(self, chosen: Mapping[str, int], choices: dict[str, int]) -> Placing:
        """Take option `chosen` for a part, or else its first. `choices` is given how many each part has."""
        placing = dict(self._right)
        for part in self._hidden:
            options = self._options(part, placing)
            choices[part.name] = len(options)
            if placed := options[min(chosen.get(part.name, 0), len(options) - 1)]:
                placing[part.name] = placed
        return placing

    def _options(self, part: Part, placing: Placing) -> list[Placed | None]:
        if right := self._right.get(part.name):
            # Its sign was forgiven, since the convention was hidden. But it may be the student's slip.
            as_typed = next(value for value in self._values[part.name] if value.line == right.line)
            is_signed = isinstance(part, NumberPart) and part.sense in ("signed", "axial")
            return [right, *[Placed(right.line, as_typed.text)] * (is_signed and as_typed.text != right.text)]
        marker = self._marker_for(placing)
        for value in self._credible(part, placing):
            for text in _either_sign(value, part):
                if marker.is_carried(part, text):
                    return [Placed(value.line, text)]
        free = self._free(part, placing)
        if named := [value for value in free if names(value.line, part)]:
            return [*(Placed(named[-1].line, text) for text in _either_sign(named[-1], part)), None]
        # A value that is true of something else is the last to suspect, though a slip can land on one.
        unnamed = [value for value in free if not self._is_spoken_for(value)]
        ranked = sorted(unnamed, key=lambda value: (self._is_known(value, part), _distance(value, part)))
        wrong = [Placed(one.line, _either_sign(one, part)[0]) for one in ranked[:_MAX_WRONG_VALUES]]
        blank_at = int(bool(ranked) and not self._is_known(ranked[0], part))
        return [*wrong[:blank_at], None, *wrong[blank_at:]]

    def _free(self, part: Part, placing: Placing) -> list[Value]:
        taken = [placed.line for placed in placing.values()]
        return [value for value in self._values[part.name] if value.line not in taken]

    def _credible(self, part: Part, placing: Placing) -> list[Value]:
        """The lines that may earn the part."""
        free, values = self._free(part, placing), self._values[part.name]
        if isinstance(part, NumberPart):
            strays = {
                v.number for v in values if _distance(v, part) < math.log(2) and not self._is_known(v, part)
            }
            # After a slip, each later part of its kind has a stray value of its own.
            alike = sum(isinstance(other, NumberPart) and other.unit == part.unit for other in self._hidden)
            if len(strays) < MAX_RIVALS + alike:
                return free
        elif len({value.text for value in values}) <= (MAX_RIVALS if part.kind == "formula" else 1):
            return free
        last = [value for value in values if names(value.line, part)][-1:]
        return [value for value in last if value in free]

    def _is_known(self, value: Value, part: Part) -> bool:
        if not isinstance(part, NumberPart) or value.number is None:
            return False
        unit = unit_named(part.unit)
        size = abs(value.number * unit)
        return any(
            kind == unit.dimension and math.isclose(size, abs(own), rel_tol=0.005)
            for own, kind in self._known
        )

    def _is_spoken_for(self, value: Value) -> bool:
        return any(names(value.line, part) for part in self._hidden)


def _either_sign(value: Value, part: Part) -> list[str]:
    """The student has not seen the part's sign convention. The key's sign comes first."""
    if not isinstance(part, NumberPart) or not value.number or part.sense == "temperature":
        return [value.text]
    like_key = math.copysign(value.number, part.value)
    signs = (1,) if part.sense in ("plain", "magnitude", "count") else (1, -1)
    return [number_text(sign * like_key, part) for sign in signs]


def _as_typed(value: Value, part: Part) -> str:
    return value.text if value.text in (texts := _either_sign(value, part)) else texts[0]


def _distance(value: Value, part: Part) -> float:
    if not isinstance(part, NumberPart):
        return 0.0
    return abs(math.log(abs(value.number / part.value))) if value.number and part.value else math.inf
