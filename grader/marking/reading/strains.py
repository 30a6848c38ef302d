"""The other ways in which a strain is written: as the bare ratio, or, for shear, as an angle."""

from typing import NamedTuple, Self

from grader.marking.reading.errors import Unreadable
from problem_bank.authoring.variant import NumberPart
from problem_bank.units import Unit, microstrain, one

#: In each unit, a size below anything that a gauge can read. A smaller number is the ratio itself.
_LEAST_MEASURED = {"µε": 0.1, "mm/m": 0.005}
#: A key within so many times that size could be matched by a smaller number, under some tolerance.
_CLEARANCE = 4


class Strain(NamedTuple):
    """What a part says about the strain that it asks for, if it asks for one."""

    is_shear: bool = False
    is_tiny: bool = False  # a bare number is in the part's unit, however small

    @classmethod
    def asked_by(cls, part: NumberPart) -> Self:
        # γ alone is not enough: it is a load factor too.
        is_named = "strain" in part.prompt.lower() or part.unit in _LEAST_MEASURED
        return cls(
            is_shear=is_named and part.symbol.startswith(r"\gamma"),
            is_tiny=abs(part.value) < _CLEARANCE * _LEAST_MEASURED.get(part.unit, 0),
        )

    def implied_unit(self, size: float, expected: Unit) -> Unit | None:
        """`one` for a bare number that is the strain itself, as 966 × 10⁻⁶ is where µε are asked for."""
        if self.is_tiny or not 0 < size < _LEAST_MEASURED.get(expected.symbol, 0):
            return None
        if expected == microstrain:
            return one
        # A factor of only a thousand is as likely to be a slip between m and mm.
        raise Unreadable(f"That could be the strain itself, or in {expected}: add mm/mm or {expected}.")
