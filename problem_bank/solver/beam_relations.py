"""The standard cases of a uniform beam, for worked solutions to cite.

Each gives a magnitude. P is a point load, w a uniform load on the whole span, and M a couple.
An off-centre load stands a from the left end A and b from the right end B, so that L = a + b.
A cantilever, propped or not, is fixed at A.

>>> SIMPLE_UNIFORM_MOMENT(w=10, L=8000)
80000000.0
"""

from problem_bank.algebra import Relation

SIMPLE_UNIFORM_REACTION = Relation("R = w * L / 2", "Reaction of a simple span under a uniform load")
SIMPLE_UNIFORM_MOMENT = Relation("M = w * L**2 / 8", "Midspan moment under a uniform load")
SIMPLE_UNIFORM_SLOPE = Relation("theta = w * L**3 / (24 * E * I)", "End slope under a uniform load")
SIMPLE_UNIFORM_DEFLECTION = Relation(
    "Delta = 5 * w * L**4 / (384 * E * I)", "Midspan deflection under a uniform load"
)
SIMPLE_CENTRAL_REACTION = Relation("R = P / 2", "Reaction of a simple span under a central load")
SIMPLE_CENTRAL_MOMENT = Relation("M = P * L / 4", "Moment under a central load")
SIMPLE_CENTRAL_SLOPE = Relation("theta = P * L**2 / (16 * E * I)", "End slope under a central load")
SIMPLE_CENTRAL_DEFLECTION = Relation("Delta = P * L**3 / (48 * E * I)", "Deflection under a central load")
SIMPLE_POINT_REACTION = Relation("R_A = P * b / L", "Reaction of a simple span under a point load")
SIMPLE_POINT_MOMENT = Relation("M = P * a * b / L", "Moment under a point load")
SIMPLE_POINT_SLOPE = Relation(
    "theta_A = P * a * b * (L + b) / (6 * E * I * L)", "End slope under a point load"
)
SIMPLE_POINT_DEFLECTION = Relation(
    "Delta = P * a**2 * b**2 / (3 * E * I * L)", "Deflection under a point load"
)
SIMPLE_COUPLE_NEAR_SLOPE = Relation("theta = M * L / (3 * E * I)", "Slope at the end where a couple acts")
SIMPLE_COUPLE_FAR_SLOPE = Relation("theta = M * L / (6 * E * I)", "Slope at the end far from a couple")

CANTILEVER_TIP_MOMENT = Relation("M = P * L", "Root moment under a tip load")
CANTILEVER_TIP_SLOPE = Relation("theta = P * L**2 / (2 * E * I)", "Tip slope under a tip load")
CANTILEVER_TIP_DEFLECTION = Relation("Delta = P * L**3 / (3 * E * I)", "Tip deflection under a tip load")
CANTILEVER_POINT_DEFLECTION = Relation(
    "Delta = P * a**2 * (3 * L - a) / (6 * E * I)", "Tip deflection under a load at a from the root"
)
CANTILEVER_UNIFORM_MOMENT = Relation("M = w * L**2 / 2", "Root moment under a uniform load")
CANTILEVER_UNIFORM_SLOPE = Relation("theta = w * L**3 / (6 * E * I)", "Tip slope under a uniform load")
CANTILEVER_UNIFORM_DEFLECTION = Relation(
    "Delta = w * L**4 / (8 * E * I)", "Tip deflection under a uniform load"
)
CANTILEVER_COUPLE_SLOPE = Relation("theta = M * L / (E * I)", "Tip slope under a tip couple")
CANTILEVER_COUPLE_DEFLECTION = Relation("Delta = M * L**2 / (2 * E * I)", "Tip deflection under a tip couple")

PROPPED_UNIFORM_PROP = Relation("R_B = 3 * w * L / 8", "Force in the prop under a uniform load")
PROPPED_UNIFORM_REACTION = Relation("R_A = 5 * w * L / 8", "Reaction at the fixed end under a uniform load")
PROPPED_UNIFORM_END_MOMENT = Relation(
    "M_A = w * L**2 / 8", "Hogging moment at the fixed end under a uniform load"
)
PROPPED_UNIFORM_SPAN_MOMENT = Relation(
    "M = 9 * w * L**2 / 128", "Largest sagging moment under a uniform load"
)
PROPPED_CENTRAL_PROP = Relation("R_B = 5 * P / 16", "Force in the prop under a central load")
PROPPED_CENTRAL_END_MOMENT = Relation(
    "M_A = 3 * P * L / 16", "Hogging moment at the fixed end under a central load"
)
PROPPED_CENTRAL_SPAN_MOMENT = Relation("M = 5 * P * L / 32", "Sagging moment under a central load")
PROPPED_POINT_PROP = Relation(
    "R_B = P * a**2 * (3 * L - a) / (2 * L**3)", "Force in the prop under a point load"
)
PROPPED_POINT_END_MOMENT = Relation(
    "M_A = P * a * b * (L + b) / (2 * L**2)", "Hogging moment at the fixed end under a point load"
)

FIXED_UNIFORM_END_MOMENT = Relation("M_A = w * L**2 / 12", "Fixed-end moment under a uniform load")
FIXED_UNIFORM_SPAN_MOMENT = Relation(
    "M = w * L**2 / 24", "Midspan moment between fixed ends under a uniform load"
)
FIXED_UNIFORM_DEFLECTION = Relation(
    "Delta = w * L**4 / (384 * E * I)", "Midspan deflection between fixed ends under a uniform load"
)
FIXED_CENTRAL_MOMENT = Relation("M = P * L / 8", "Moment at the fixed ends and under a central load")
FIXED_CENTRAL_DEFLECTION = Relation(
    "Delta = P * L**3 / (192 * E * I)", "Deflection between fixed ends under a central load"
)
FIXED_POINT_REACTION = Relation(
    "R_A = P * b**2 * (3 * a + b) / L**3", "Reaction at a fixed end under a point load"
)
FIXED_POINT_END_MOMENT = Relation("M_A = P * a * b**2 / L**2", "Fixed-end moment under a point load")
FIXED_POINT_SPAN_MOMENT = Relation(
    "M = 2 * P * a**2 * b**2 / L**3", "Moment between fixed ends under a point load"
)
FIXED_POINT_DEFLECTION = Relation(
    "Delta = P * a**3 * b**3 / (3 * E * I * L**3)", "Deflection between fixed ends under a point load"
)

TWO_SPAN_UNIFORM_REACTION = Relation("R = 5 * w * L / 4", "Middle reaction of two equal spans L")
TWO_SPAN_UNIFORM_MOMENT = Relation(
    "M = (w_1 * L_1**3 + w_2 * L_2**3) / (8 * (L_1 + L_2))", "Hogging moment over the middle support"
)

CURVATURE_RECTANGLE = Relation("A = phi * L", "Area of a rectangle of curvature")
CURVATURE_TRIANGLE = Relation("A = phi * L / 2", "Area of a triangle of curvature")
CURVATURE_PARABOLA = Relation("A = 2 * phi * L / 3", "Area of a parabola of curvature, level at its peak")
CURVATURE_SPANDREL = Relation("A = phi * L / 3", "Area of a parabola of curvature, level where it is zero")

SIMPLE_UNIFORM_COLLAPSE = Relation("w_c = 8 * M_p / L**2", "Uniform collapse load of a simple span")
SIMPLE_POINT_COLLAPSE = Relation("P_c = M_p * L / (a * b)", "Point collapse load of a simple span")
PROPPED_UNIFORM_COLLAPSE = Relation(
    "w_c = (6 + 4 * sqrt(2)) * M_p / L**2", "Uniform collapse load of a propped cantilever"
)
PROPPED_UNIFORM_HINGE = Relation("x = (2 - sqrt(2)) * L", "Distance from the fixed end to the sagging hinge")
PROPPED_CENTRAL_COLLAPSE = Relation("P_c = 6 * M_p / L", "Central collapse load of a propped cantilever")
PROPPED_POINT_COLLAPSE = Relation(
    "P_c = M_p * (L + b) / (a * b)", "Point collapse load of a propped cantilever"
)
FIXED_UNIFORM_COLLAPSE = Relation("w_c = 16 * M_p / L**2", "Uniform collapse load between fixed ends")
FIXED_POINT_COLLAPSE = Relation("P_c = 2 * M_p * L / (a * b)", "Point collapse load between fixed ends")
