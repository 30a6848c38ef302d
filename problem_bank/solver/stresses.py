"""Section properties by hand, and the stresses of bending and shear.

In the relations y is a distance from the neutral axis and a stress is a magnitude, unless the title
gives a sign. S is the elastic section modulus and Z the plastic one.
"""

from problem_bank.algebra import Relation
from problem_bank.solver.arguments import finite
from problem_bank.solver.errors import StructureError
from problem_bank.solver.sections import Section, Side

RECTANGLE_AREA = Relation("A = b * h", "Area of a rectangle")
RECTANGLE_I = Relation("I = b * h**3 / 12", "Second moment of area of a rectangle")
RECTANGLE_S = Relation("S = b * h**2 / 6", "Elastic modulus of a rectangle")
RECTANGLE_Z = Relation("Z = b * h**2 / 4", "Plastic modulus of a rectangle")
RECTANGLE_Q = Relation("Q = b * d * (h - d) / 2", "First moment of a rectangle at a depth d")
HOLLOW_RECTANGLE_I = Relation(
    "I = b * h**3 / 12 - b_i * h_i**3 / 12", "Second moment of area of a hollow rectangle"
)
CIRCLE_AREA = Relation("A = pi * d**2 / 4", "Area of a circle")
CIRCLE_DIAMETER = Relation("d = sqrt(4 * A / pi)", "Diameter of a circle of a given area")
CIRCLE_I = Relation("I = pi * d**4 / 64", "Second moment of area of a circle")
TUBE_AREA = Relation("A = pi * (d_o**2 - d_i**2) / 4", "Area of a tube")
TUBE_I = Relation("I = pi * (d_o**4 - d_i**4) / 64", "Second moment of area of a tube")
PARALLEL_AXES = Relation("I = I_0 + A * d**2", "Parallel axis theorem")
FIRST_MOMENT = Relation("Q = A * d", "First moment of an area whose centroid is d from the neutral axis")
SECTION_MODULUS = Relation("S = I / y", "Elastic section modulus")
RADIUS_OF_GYRATION = Relation("r = sqrt(I / A)", "Radius of gyration")

CURVATURE = Relation("phi = M / (E * I)", "Curvature")
CURVATURE_FROM_STRAIN = Relation("phi = epsilon / y", "Curvature from a strain")
RADIUS_OF_CURVATURE = Relation("R = 1 / phi", "Radius of curvature")
BENDING_STRAIN = Relation("epsilon = phi * y", "Bending strain")
MOMENT_FROM_CURVATURE = Relation("M = E * I * phi", "Moment from curvature")
BENDING_STRESS = Relation("sigma = M * y / I", "Bending stress")
EXTREME_FIBRE_STRESS = Relation("sigma = M / S", "Bending stress at the extreme fibre")
MOMENT_AT_STRESS = Relation("M = sigma * I / y", "Moment that causes a given stress")
REQUIRED_MODULUS = Relation("S = M / sigma_allow", "Section modulus required")
GREATEST_EDGE_STRESS = Relation(
    "sigma_max = -N / A + M * y / I",
    "Stress under a thrust N, on the side bent into tension (tension positive)",
)
LEAST_EDGE_STRESS = Relation(
    "sigma_min = -N / A - M * y / I", "Stress under a thrust N, on the compressed side (tension positive)"
)

SHEAR_STRESS = Relation("tau = V * Q / (I * b)", "Shear stress")
RECTANGLE_PEAK_SHEAR = Relation("tau_max = 3 * V / (2 * b * h)", "Peak shear stress in a rectangle")
SHEAR_AT_STRESS = Relation("V = tau * I * b / Q", "Shear force that causes a given stress")
SHEAR_FLOW = Relation("q = V * Q / I", "Shear flow")
FASTENER_SPACING = Relation("s = n * F / q", "Spacing of rows of n fasteners")

YIELD_MOMENT = Relation("M_y = sigma_y * S", "Moment at first yield")
PLASTIC_MOMENT = Relation("M_p = sigma_y * Z", "Plastic moment")
SHAPE_FACTOR = Relation("f = M_p / M_y", "Shape factor")
PARTLY_PLASTIC_MOMENT = Relation(
    "M = M_y * (1 + 2 * d / h * (1 - d / h))", "Moment in a rectangle yielded to a depth d from each face"
)
YIELD_DEPTH = Relation("d = h / 2 * (1 - sqrt(3 - 2 * M / M_y))", "Depth of yield in a rectangle")


def bending_stress(section: Section, moment: float, y: float) -> float:
    """The stress at height `y` of the section. Tension and a sagging `moment` are positive.

    The neutral axis is taken as level. A section with no axis of symmetry needs lateral restraint for that.
    """
    below_axis = section.centroid - section.checked_height(y)
    return BENDING_STRESS.value(M=finite("moment", moment), y=below_axis, I=section.second_moment)


def shear_stress(section: Section, shear: float, y: float, side: Side | None = None) -> float:
    """The magnitude of the shear stress at height `y`; at a step, on the narrower side or on `side`."""
    shear, y = abs(finite("shear", shear)), section.checked_height(y)
    width = section.width(y, side)
    if y in (section.bottom, section.top):
        return 0.0
    if not width:
        raise StructureError(f"the section has no material at y = {y:g} to carry shear")
    return SHEAR_STRESS.value(V=shear, Q=section.first_moment(y), I=section.second_moment, b=width)
