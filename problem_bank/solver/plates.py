"""Buckling of long thin plates of thickness t. Stresses are magnitudes."""

from problem_bank.solver.legends import Family

#: The k of a plate restrained along both edges, under uniform compression.
BOTH_EDGES_HELD = 4.0
#: The k of a plate restrained along one edge, under uniform compression.
ONE_EDGE_FREE = 0.425
#: The k of the compressed part of a web, where the stress rises linearly from zero across b.
LINEAR_STRESS = 6.0


_plate = Family("plate", {"t": "thickness", "h": "height of the web", "a": "spacing of the diaphragms"})

PLATE_BUCKLING = _plate(
    "sigma_crit = k * pi**2 * E / (12 * (1 - nu**2)) * (t / b)**2",
    "Buckling stress of a plate",
    k="coefficient for its edges and loading",
    b="width",
)
FREE_PLATE_BUCKLING = _plate(
    "sigma_crit = pi**2 * E / 12 * (t / L)**2", "Euler buckling stress of a strip with both edges free"
)
SHEAR_BUCKLING = _plate(
    "tau_crit = 5 * pi**2 * E / (12 * (1 - nu**2)) * ((t / h)**2 + (t / a)**2)",
    "Shear buckling stress of a web",
)
DIAPHRAGM_SPACING = _plate(
    "a = t / sqrt(12 * (1 - nu**2) * tau / (5 * pi**2 * E) - (t / h)**2)",
    "Widest diaphragm spacing, for a stress at which the web would buckle without any",
    listed_as=[SHEAR_BUCKLING],
)
