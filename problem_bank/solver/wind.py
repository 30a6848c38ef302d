"""Wind on a bridge, and the forces that its bracing must resist. All are magnitudes."""

from problem_bank.solver.legends import Family
from problem_bank.units import kg, kPa, m

AIR_DENSITY = 1.2 * (kg / m**3)
DRAG_COEFFICIENTS = {"boxy": 1.5, "round": 0.75}
DESIGN_WIND_PRESSURE = 2.0 * kPa


_wind = Family(
    "wind",
    {
        "rho": "density of air",
        "v": "wind speed",
        "c_D": "drag coefficient",
        "A": "frontal area",
        "p": "wind pressure",
    },
)

DRAG_FORCE = _wind("F = rho * v**2 * c_D * A / 2", "Drag force")
WIND_PRESSURE = _wind("p = rho * v**2 * c_D / 2", "Wind pressure")
WIND_SPEED = _wind(
    "v = sqrt(2 * p / (rho * c_D))", "Wind speed that causes a given pressure", listed_as=[WIND_PRESSURE]
)
WIND_FORCE = _wind("F = p * A", "Wind force on a frontal area", listed_as=[])
CHORD_RESTRAINT = _wind(
    "R = 0.02 * P", "Force that holds a compression chord in line", P="compression in the chord"
)
BRACING_FORCE = _wind(
    "F = Max(F_wind, R)",
    "Force that governs top bracing: the larger, never the sum",
    F_wind="force from the wind",
    R="force that holds the chord in line",
)
