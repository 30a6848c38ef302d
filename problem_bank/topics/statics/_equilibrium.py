"""Sums of forces and of moments, written as by hand: sizes and distances, each with its sign in front."""

from collections.abc import Iterable
from typing import NamedTuple

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import Problem
from problem_bank.solver.plane import Vector
from problem_bank.units import m


class Component(NamedTuple):
    """A force along `axis` (0 for x, 1 for y), rightwards or upwards if `sense` is 1 and else -1."""

    size: Quantity
    axis: int
    sense: int
    at: Vector
    place: str  # the subscript of its lever arm


def along(axis: int, components: Iterable[Component], *, sense: int = 1) -> list[float]:
    """The forces along an axis. A `sense` of -1 gives the terms of the force that balances them."""
    return [sense * each.sense * each.size for each in components if each.axis == axis]


def moments(pivot: Vector, components: Iterable[Component], *, sense: int = 1) -> list[float]:
    """The anticlockwise moments, or the clockwise ones for a `sense` of -1. Arms are called x and y."""
    terms: list[float] = []
    for size, axis, way, at, place in components:
        offset = float(at[1 - axis]) - float(pivot[1 - axis])
        if abs(offset) > 1e-6:
            turn = way * (1 if offset > 0 else -1) * (1 if axis else -1)
            terms.append(sense * turn * (size * named(f"{'yx'[axis]}_{place}", abs(offset), m)))
    return terms


def added(q: Problem, terms: Iterable[float], *, least: float = 0.3) -> float:
    """The sum. The variant is drawn again if the terms cancel to under the share `least` of their sizes."""
    ordered = sorted(terms, key=lambda term: term < 0)
    total = sum(ordered)
    q.require(abs(total) >= least * sum(abs(float(term)) for term in ordered), "the terms nearly cancel")
    return total
