"""Build, solve and read a truss from nothing each time, beside PyNiteFEA.

Pynite has its quickest settings for so small a model: springs for bars, dense matrices, no stability check.
"""

import numpy as np

from problem_bank.solver.truss_layouts import howe
from problem_bank.solver.trusses import Truss
from tests.benchmarks.timing import race
from tests.validation import pynite_models as peer


def rows():
    layout = howe(panels=6, panel_length=4000, height=3000).with_stiffness(4e8)
    joints, members, supports = layout.joints, layout.members, layout.supports
    loads = dict.fromkeys(layout.deck[1:-1], (0, -60e3))

    def ours():
        result = Truss(joints, members, supports).solve(loads)
        forces = [result.force(*member) for member in members]
        return forces, [*map(result.displacement, joints)], [*map(result.reaction, supports)]

    def pynite():
        model = peer.solved_truss(joints, members, supports, loads)
        forces = [peer.tension(model, *member) for member in members]
        return (
            forces,
            [peer.displacement(model, j) for j in joints],
            [peer.reaction(model, j) for j in supports],
        )

    for our_values, their_values in zip(ours(), pynite(), strict=True):
        np.testing.assert_allclose(our_values, their_values, rtol=1e-9, atol=1e-6)
    name = f"{len(members)}-member truss: build, solve, read forces, displacements and reactions"
    return [race(name, ours, "PyNiteFEA", pynite, times_as_fast=50)]
