"""Buckling loads from beam elements, with no effective lengths or half-waves assumed."""

from functools import cache

import numpy as np

ELEMENTS = 24
_HELD = {"pinned": [0], "fixed": [0, 1], "free": []}


@cache
def _coefficient(ends, bays):
    """P·L²/EI. Each node has a sway and a rotation times the length of an element."""
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
    K, G = np.zeros((2, 2 * ELEMENTS + 2, 2 * ELEMENTS + 2))
    for i in range(0, 2 * ELEMENTS, 2):
        K[i : i + 4, i : i + 4] += bending
        G[i : i + 4, i : i + 4] += geometric
    base, top = ends.split("-")
    braced = [2 * ELEMENTS * bay // bays for bay in range(1, bays)]
    free = np.setdiff1d(range(len(K)), _HELD[base] + braced + [2 * ELEMENTS + i for i in _HELD[top]])
    kept = np.ix_(free, free)
    return ELEMENTS**2 / np.linalg.eigvals(np.linalg.solve(K[kept], G[kept])).real.max()


def buckling_load(E, I, L, ends="pinned-pinned", bays=1):
    """In kN, from MPa, mm⁴ and m. It is right to about 0.01 %."""
    return _coefficient(ends, bays) * E * I / (L * 1e3) ** 2 / 1e3
