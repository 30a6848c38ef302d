"""Forces, moments, loads and friction. x is rightwards and y upwards; angles and moments, anticlockwise."""

from typing import NamedTuple

from problem_bank.algebra import Relation
from problem_bank.solver.plane import Vector

X_COMPONENT = Relation("F_x = F * cos(theta)", "Horizontal component")
Y_COMPONENT = Relation("F_y = F * sin(theta)", "Vertical component")
COMPONENT_ALONG = Relation(
    "F_x = F * d_x / d", "Component of a force along a line that runs d_x in a length d"
)
RESULTANT = Relation("R = sqrt(R_x**2 + R_y**2)", "Resultant in the plane")
SPACE_RESULTANT = Relation("R = sqrt(R_x**2 + R_y**2 + R_z**2)", "Resultant in space")
INCLINATION = Relation("theta = atan(Abs(R_y / R_x))", "Acute angle to the horizontal")
DIRECTION_ANGLE = Relation("theta_x = acos(R_x / R)", "Angle to an axis, from its direction cosine")

MOMENT_OF_FORCE = Relation("M = x * F_y - y * F_x", "Moment about the origin of a force at (x, y)")
COUPLE = Relation("M = F * d", "Moment of a couple, or of a force with lever arm d")

UNIFORM_RESULTANT = Relation("W = w * L", "Resultant of a uniform load")
TRIANGULAR_RESULTANT = Relation("W = w * L / 2", "Resultant of a triangular load")
TRAPEZOIDAL_RESULTANT = Relation("W = (w_1 + w_2) * L / 2", "Resultant of a trapezoidal load")
TRIANGULAR_POSITION = Relation("x_bar = 2 * L / 3", "Position of a triangular load, from its light end")
TRAPEZOIDAL_POSITION = Relation(
    "x_bar = L * (w_1 + 2 * w_2) / (3 * (w_1 + w_2))", "Position of a trapezoidal load, from its first end"
)

WEIGHT = Relation("W = m * g", "Weight")
SELF_WEIGHT = Relation("w = gamma * A", "Weight of a unit length")
TRIBUTARY_LINE_LOAD = Relation("w = p * b", "Line load from a pressure on a tributary width")
TRIBUTARY_POINT_LOAD = Relation("P = p * A", "Point load from a pressure on a tributary area")

DEGREE_OF_INDETERMINACY = Relation(
    "n = r - 3 - c", "Degree of indeterminacy of a stable open frame with r reactions and c releases"
)

FRICTION_LIMIT = Relation("F_max = mu * N", "Largest friction force")
SLIDING_FORCE = Relation(
    "P_slide = mu * W / (cos(theta) + mu * sin(theta))",
    "Pull, at an angle above the level, that slides a block",
)
TIPPING_FORCE = Relation("P_tip = W * b / (2 * h)", "Level push at a height h that tips a block b wide")
TIPPING_PULL = Relation(
    "P_tip = W * b / (2 * h * cos(theta))", "Pull on the leading face, above the level, that tips a block"
)
SLIDING_SLOPE = Relation("theta_slide = atan(mu)", "Slope on which a block slides")
TIPPING_SLOPE = Relation("theta_tip = atan(b / h)", "Slope on which a block b wide and h high tips")


class Force(NamedTuple):
    """A force in the plane, acting `at` a point, with its `direction` anticlockwise from x.

    >>> Force(size=5, direction=0, at=(0, 2)).moment_about((0, 0))
    -10.0
    """

    size: float
    direction: float
    at: Vector = (0.0, 0.0)

    @property
    def x(self) -> float:
        """The rightward component."""
        return X_COMPONENT.value(F=self.size, theta=self.direction)

    @property
    def y(self) -> float:
        """The upward component."""
        return Y_COMPONENT.value(F=self.size, theta=self.direction)

    def moment_about(self, point: Vector) -> float:
        """The anticlockwise moment about (x, y)."""
        x, y = self.at[0] - point[0], self.at[1] - point[1]
        return MOMENT_OF_FORCE.value(x=x, y=y, F_x=self.x, F_y=self.y)
