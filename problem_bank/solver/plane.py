"""What trusses and frames share: named joints in the plane, straight members, and supports."""

import math
from collections.abc import Iterable, Mapping

from problem_bank.solver.arguments import ReadOnly, listed, mapping, one_of
from problem_bank.solver.errors import StructureError

Vector = tuple[float, float]
Member = tuple[str, str]

#: What each kind of support restrains: 0 is movement along x, 1 is movement along y, 2 is rotation.
HELD = {"pin": (0, 1), "roller": (1,), "wall-roller": (0,), "slider": (0, 2), "fixed": (0, 1, 2)}

#: Joints closer than this, in mm, are at the same place.
MIN_MEMBER_LENGTH = 1e-9


class PlaneStructure:
    """Joints at (x, y), with x rightwards and y upwards. A member may be named from either end."""

    def __init__(
        self,
        joints: Mapping[str, Vector],
        members: Iterable[Member],
        supports: Mapping[str, str],
        support_kinds: tuple[str, ...],
    ) -> None:
        places = mapping("joints", joints, '{"A": (0, 0)}').items()
        self.joints = ReadOnly({name: pair(at, "the position of joint", name) for name, at in places})
        self._joint_numbers = {name: number for number, name in enumerate(self.joints)}
        self._member_numbers: dict[Member, int] = {}
        self._pairs: list[Member] = []
        self._lengths: list[float] = []
        for member in listed("members", members):
            self._add(member)
        if not self._pairs:
            raise StructureError("the structure has no members")
        self.supports = ReadOnly(mapping("supports", supports, '{"A": "pin"}'))
        for joint, kind in self.supports.items():
            self._joint_number(joint)
            one_of(f"the support at {joint}", kind, support_kinds)

    def length(self, a: str, b: str) -> float:
        """The length of the member between `a` and `b`."""
        return self._lengths[self._member_number(a, b)]

    def direction(self, a: str, b: str) -> Vector:
        """The unit vector along a member, from `a` towards `b`."""
        length = self.length(a, b)
        (xa, ya), (xb, yb) = self.joints[a], self.joints[b]
        return (xb - xa) / length, (yb - ya) / length

    def neighbours(self, joint: str) -> tuple[str, ...]:
        """The far end of each member that meets at `joint`."""
        self._joint_number(joint)
        return tuple(b for a, b in self._member_numbers if a == joint)

    def _add(self, member: Member) -> None:
        a, b = ends_of(member)
        try:
            length = math.dist(self.joints[a], self.joints[b])
        except KeyError as unknown:
            raise StructureError(f"member {a}-{b} ends at an unknown joint, {unknown}") from None
        if length < MIN_MEMBER_LENGTH:
            raise StructureError(f"member {a}-{b} has no length")
        if (a, b) in self._member_numbers:
            raise StructureError(f"member {a}-{b} is listed twice")
        self._member_numbers[a, b] = self._member_numbers[b, a] = len(self._pairs)
        self._pairs.append((a, b))
        self._lengths.append(length)

    def _joint_number(self, joint: str) -> int:
        try:
            return self._joint_numbers[joint]
        except KeyError:
            raise StructureError(f"unknown joint {joint!r}") from None

    def _member_number(self, a: str, b: str) -> int:
        try:
            return self._member_numbers[a, b]
        except KeyError:
            raise StructureError(f"no member joins {a} and {b}") from None

    def _support_number(self, joint: str) -> int:
        number = self._joint_number(joint)
        if joint not in self.supports:
            raise StructureError(f"joint {joint} has no support")
        return number


def ends_of(member: Member) -> Member:
    try:
        a, b = member
    except (TypeError, ValueError):
        raise StructureError(f"a member is a pair of joints, not {member!r}") from None
    return a, b


def pair(value: Vector, *what: str) -> Vector:
    """`value` as two plain, finite floats. `what` names it, and is joined only for an error, for speed."""
    try:
        x, y = value
        if math.isfinite(x) and math.isfinite(y):
            return float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        pass
    raise StructureError(f"{' '.join(map(str, what))} must be two finite numbers, not {value!r}")
