"""Masonry, which takes no tension. N is a thrust, and a stress is positive in tension.

The H and V of a parabolic arch are in `cables`.
"""

from problem_bank.solver.legends import Family
from problem_bank.solver.materials import STRESS
from problem_bank.solver.stresses import BENDING_STRESS

_masonry = Family(
    "masonry",
    {
        "N": "thrust",
        "t": "thickness",
        "b": "width",
        "e": "eccentricity of the thrust",
        "h": "height",
        "y": "distance from the centroid to the edge",
    },
)

ARCH_THRUST = _masonry(
    "N = sqrt(H**2 + V**2)",
    "Thrust along an arch",
    H="horizontal component",
    V="vertical component",
    listed_as=[],
)
ECCENTRICITY = _masonry("e = M / N", "Distance of the thrust line from the centroid")
MIDDLE_THIRD = _masonry("e_max = t / 6", "Largest eccentricity that leaves a rectangle free of tension")
KERN_DISTANCE = _masonry(
    "e_max = I / (A * y)", "Largest eccentricity that leaves the fibre at y free of tension"
)
NEAR_EDGE_STRESS = _masonry(
    "sigma_near = -N / (b * t) * (1 + 6 * e / t)",
    "Stress at the edge nearer the thrust, while uncracked",
    note="Tension is positive.",
)
FAR_EDGE_STRESS = _masonry(
    "sigma_far = -N / (b * t) * (1 - 6 * e / t)",
    "Stress at the edge further from the thrust, while uncracked",
    note="Tension is positive.",
)

TOWER_WEIGHT = _masonry("N = gamma * A * h", "Weight of a prismatic tower", gamma="unit weight", listed_as=[])
TOWER_WIND_MOMENT = _masonry(
    "M = p * b * h**2 / 2", "Moment at the base from wind on a face b wide", p="wind pressure", listed_as=[]
)
DECOMPRESSION_MOMENT = _masonry(
    "M_0 = N * I / (A * y)", "Moment at first tension", listed_as=[STRESS, BENDING_STRESS]
)
TOWER_WIND_PRESSURE = _masonry(
    "p = 2 * M / (b * h**2)", "Wind pressure that causes a given base moment", listed_as=[]
)
