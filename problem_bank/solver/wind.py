"""Wind on a bridge, and the forces that its bracing must resist. All are magnitudes."""

from problem_bank.algebra import Relation
from problem_bank.units import kg, kPa, m

AIR_DENSITY = 1.2 * (kg / m**3)
DRAG_COEFFICIENTS = {"boxy": 1.5, "round": 0.75}
DESIGN_WIND_PRESSURE = 2.0 * kPa

DRAG_FORCE = Relation("F = rho * v**2 * c_D * A / 2", "Drag force")
WIND_PRESSURE = Relation("p = rho * v**2 * c_D / 2", "Wind pressure")
WIND_SPEED = Relation("v = sqrt(2 * p / (rho * c_D))", "Wind speed that causes a given pressure")
WIND_FORCE = Relation("F = p * A", "Wind force on a frontal area")
CHORD_RESTRAINT = Relation("R = 0.02 * P", "Force that holds a compression chord in line")
BRACING_FORCE = Relation("F = Max(F_wind, R)", "Force that governs top bracing: the larger, never the sum")
