"""Masonry, which takes no tension. N is a thrust, and a stress is positive in tension.

The H and V of a parabolic arch are in `cables`.
"""

from problem_bank.algebra import Relation

ARCH_THRUST = Relation("N = sqrt(H**2 + V**2)", "Thrust along an arch")
ECCENTRICITY = Relation("e = M / N", "Distance of the thrust line from the centroid")
MIDDLE_THIRD = Relation("e_max = t / 6", "Largest eccentricity that leaves a rectangle free of tension")
KERN_DISTANCE = Relation(
    "e_max = I / (A * y)", "Largest eccentricity that leaves the fibre at y free of tension"
)
NEAR_EDGE_STRESS = Relation(
    "sigma_near = -N / (b * t) * (1 + 6 * e / t)", "Stress at the edge nearer the thrust, while uncracked"
)
FAR_EDGE_STRESS = Relation(
    "sigma_far = -N / (b * t) * (1 - 6 * e / t)",
    "Stress at the edge further from the thrust, while uncracked",
)

TOWER_WEIGHT = Relation("N = gamma * A * h", "Weight of a prismatic tower")
TOWER_WIND_MOMENT = Relation("M = p * b * h**2 / 2", "Moment at the base from wind on a face b wide")
DECOMPRESSION_MOMENT = Relation("M_0 = N * I / (A * y)", "Moment at first tension")
TOWER_WIND_PRESSURE = Relation("p = 2 * M / (b * h**2)", "Wind pressure that causes a given base moment")
