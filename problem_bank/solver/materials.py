"""Material constants, and bars under axial load. Tension, lengthening and warming are positive."""

from problem_bank.algebra import Relation
from problem_bank.units import GPa, K, MPa, kg, kN, m

GRAVITY = 9810.0
STEEL_E = 200 * GPa
STEEL_YIELD = 350 * MPa
STEEL_DENSITY = 7850 * (kg / m**3)
STEEL_EXPANSION = 12e-6 / K
CONCRETE_UNIT_WEIGHT = 24 * (kN / m**3)
CONCRETE_EXPANSION = 10e-6 / K

STRESS = Relation("sigma = P / A", "Axial stress")
AXIAL_FORCE = Relation("P = sigma * A", "Axial force at a given stress")
STRAIN = Relation("epsilon = Delta / L", "Axial strain")
HOOKES_LAW = Relation("sigma = E * epsilon", "Hooke's law")
ELASTIC_STRAIN = Relation("epsilon = sigma / E", "Elastic strain")
YOUNGS_MODULUS = Relation("E = sigma / epsilon", "Young's modulus")
ELONGATION = Relation("Delta = P * L / (E * A)", "Elongation of a bar")
ELONGATION_FROM_STRAIN = Relation("Delta = epsilon * L", "Elongation from strain")
AXIAL_STIFFNESS = Relation("k = E * A / L", "Axial stiffness")
SERIES_STIFFNESS = Relation("k = k_1 * k_2 / (k_1 + k_2)", "Stiffness of two springs in series")
SPRING_FORCE = Relation("F = k * Delta", "Force in a spring")
PERMANENT_STRAIN = Relation("epsilon_p = epsilon - sigma / E", "Strain left after unloading")

STRAIN_ENERGY = Relation("U = P * Delta / 2", "Elastic strain energy")
BAR_STRAIN_ENERGY = Relation("U = P**2 * L / (2 * E * A)", "Elastic strain energy of a bar")
RESILIENCE = Relation("u_r = sigma_y**2 / (2 * E)", "Energy stored in a unit volume at yield")
TOUGHNESS = Relation(
    "u_t = sigma_y * (epsilon_u - epsilon_y / 2)",
    "Energy that breaks a unit volume of an elastic, perfectly plastic material",
)

THERMAL_STRAIN = Relation("epsilon_th = alpha * Delta_T", "Thermal strain")
THERMAL_EXPANSION = Relation("Delta_th = alpha * Delta_T * L", "Free thermal expansion")
THERMAL_STRESS = Relation("sigma = -E * alpha * Delta_T", "Thermal stress under full restraint")
GAP_CLOSING_TEMPERATURE = Relation("Delta_T = gap / (alpha * L)", "Rise in temperature that closes a gap")
THERMAL_STRESS_WITH_GAP = Relation(
    "sigma = -Max(Delta_th - gap, 0) * E / L", "Thermal stress in a bar with a gap to expand into"
)

FACTOR_OF_SAFETY = Relation("fos = capacity / demand", "Factor of safety")
ALLOWABLE_LOAD = Relation("P_allow = capacity / fos", "Allowable load")
ALLOWABLE_STRESS = Relation("sigma_allow = strength / fos", "Allowable stress")
REQUIRED_AREA = Relation("A = P / sigma_allow", "Area required")

FALL_SPEED = Relation("v = sqrt(2 * g * h)", "Speed after a free fall")
MOMENTUM = Relation("p = m * v", "Momentum")
KINETIC_ENERGY = Relation("U_k = m * v**2 / 2", "Kinetic energy")
POTENTIAL_ENERGY = Relation("U_g = m * g * h", "Potential energy")
FORCE_FROM_ENERGY = Relation("F = sqrt(2 * k * U)", "Force in a spring that stores a given energy")
IMPACT_STRETCH = Relation(
    "Delta_max = Delta_0 * (1 + sqrt(1 + 2 * h / Delta_0))",
    "Peak stretch under a weight that falls h before the wire takes it",
)
IMPACT_FORCE = Relation(
    "F_max = W * (1 + sqrt(1 + 2 * k * h / W))",
    "Peak force under a weight that falls h before the wire takes it",
)
