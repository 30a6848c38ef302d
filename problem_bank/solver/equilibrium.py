"""The force method, on the matrix A of the equilibrium equations A·forces = loads.

A has a row for each free movement of a joint and a column for each unknown member force. It contains
geometry alone, so its rank tells a mechanism from a structure however stiff or soft the members are,
and a determinate structure needs no stiffness at all. Entries must be scaled to be about 1.
"""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from problem_bank.solver.errors import MechanismError, StructureError

Array = NDArray[np.float64]

#: A smaller singular value is rounding error: a unit load would need forces of more than 10⁹.
SINGULAR = 1e-9
#: A square matrix whose inverse has no larger entry is far from singular, and needs no closer look.
PLAINLY_STABLE = 1e5
#: A result this small beside the largest of its kind is rounding error. Inverting a matrix loses more
#: figures than the sums that `polynomials.NOISE` is for.
MATRIX_NOISE = 1e-11


class Equilibrium:
    """The equations of a stable structure. `joints` names the joint that each row can move, if any."""

    def __init__(self, matrix: Array, joints: Sequence[str | None]) -> None:
        rows, columns = matrix.shape
        #: Its columns are the sets of member forces that balance with no load: one for each redundant.
        self.self_stresses: Array = np.empty((columns, 0))
        if rows == columns:
            with suppress(np.linalg.LinAlgError):
                self._inverse = np.linalg.inv(matrix)
                if np.abs(self._inverse).max(initial=0.0) < PLAINLY_STABLE:
                    return
        movements, sizes, stresses = np.linalg.svd(matrix)
        rank = int((sizes > SINGULAR).sum())
        if rank < rows:
            freedom = np.linalg.norm(movements[:, rank:], axis=1).round(9)
            loosest = max((row for row in range(rows) if joints[row] is not None), key=lambda i: freedom[i])
            raise MechanismError(
                f"the structure is a mechanism: joint {joints[loosest]} can move without straining a member"
            )
        self._inverse = (stresses[:rank].T / sizes) @ movements.T
        self.self_stresses = stresses[rank:].T

    @property
    def redundants(self) -> int:
        return int(self.self_stresses.shape[1])

    def forces(self, loads: Array) -> Array:
        """Member forces that balance `loads`: the only such set, if there are no redundants."""
        return self._inverse @ loads

    def displacements(self, deformations: Array) -> Array:
        """The free movements that go with compatible deformations of the members, by virtual work."""
        return deformations @ self._inverse


def least_work(states: Array, root_flexibility: Array, strains: Array) -> Array:
    """The mix of self-stress `states` that restores compatibility.

    It minimises the complementary energy ½|strains + root_flexibility·forces|². Working with the root
    of the flexibility matrix loses half as many figures to members of very different stiffness.
    """
    orthogonal, triangular = np.linalg.qr(root_flexibility @ states)
    mix: Array = -states @ np.linalg.solve(triangular, orthogonal.T @ strains)
    return mix


def rank_of(matrix: Array) -> int:
    return int((np.linalg.svd(matrix, compute_uv=False) > SINGULAR).sum())


def without_matrix_noise(values: Array, scale: float = 0.0) -> Array:
    """`values`, with 0.0 for each that is only noise beside the largest of them, or beside `scale`."""
    sizes = np.abs(values)
    largest = sizes.max(initial=scale)
    if not largest < np.inf:
        raise StructureError("the loads or sizes are too extreme to compute with")
    return np.where(sizes > MATRIX_NOISE * largest, values, 0.0)
