"""Build and solve a propped cantilever, and read its peak moment and deflection."""

import math

from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import LineLoad, PointLoad
from tests.benchmarks.timing import race
from tests.validation.pynite_beam import pynite_beam

LENGTH, EI, SUPPORTS = 8000, 2e13, {0: "fixed", 8000: "roller"}


def loads():
    return [PointLoad(at=6000, force=-30e3), LineLoad(start=1000, end=5000, intensity=-10)]


def ours():
    result = Beam(LENGTH, EI, SUPPORTS).solve(loads())
    return result.moment.minimum().value, result.deflection.minimum().value


def pynite():
    member = pynite_beam(LENGTH, EI, SUPPORTS, (), loads())[1][0, LENGTH]
    return -member.max_moment("Mz"), member.min_deflection("dy")


def rows():
    # Pynite finds the peak moment exactly, but samples the deflection at 100 points.
    for found, expected, tolerance in zip(ours(), pynite(), (1e-9, 1e-3), strict=True):
        if not math.isclose(found, expected, rel_tol=tolerance):
            raise AssertionError(f"the two solvers disagree: {found} and {expected}")
    return [race("propped cantilever: build, solve, two peaks", ours, "Pynite", pynite, times_as_fast=5)]
