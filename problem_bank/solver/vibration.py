"""Vibration with one degree of freedom. `beta` is the damping ratio, and x is measured from equilibrium.

The two rules in Δ₀ need millimetres and hertz, and keep the course's rounded constants.
"""

from problem_bank.algebra import Relation
from problem_bank.units import Hz

WALKING_FREQUENCY = 2 * Hz

ANGULAR_FREQUENCY = Relation("omega_n = sqrt(k / m)", "Natural angular frequency")
FREQUENCY = Relation("f_n = omega_n / (2 * pi)", "Frequency from angular frequency")
PERIOD = Relation("T = 1 / f", "Period")
STATIC_DEFLECTION = Relation("Delta_0 = m * g / k", "Deflection of a spring under its mass")
POINT_LOAD_FREQUENCY = Relation("f_n = 15.76 / sqrt(Delta_0)", "Natural frequency of a concentrated mass")
UNIFORM_LOAD_FREQUENCY = Relation(
    "f_n = 17.76 / sqrt(Delta_0)", "Natural frequency of a uniformly loaded simple span"
)

FREE_AMPLITUDE = Relation("A = sqrt(x_0**2 + (v_0 / omega_n)**2)", "Amplitude from initial conditions")
FREE_PHASE = Relation(
    "phi = atan(omega_n * x_0 / v_0)", "Phase, for a mass that starts with a positive speed"
)
FREE_DISPLACEMENT = Relation("x = A * sin(omega_n * t + phi)", "Displacement in free vibration")
PEAK_SPEED = Relation("v_max = A * omega_n", "Peak speed")
PEAK_ACCELERATION = Relation("a_max = A * omega_n**2", "Peak acceleration")
PEAK_SPRING_FORCE = Relation("F_max = m * g + k * A", "Peak force in a spring that carries the mass")

DAMPING_COEFFICIENT = Relation("c = 2 * beta * sqrt(m * k)", "Damping coefficient")
DAMPED_FREQUENCY = Relation("omega_d = omega_n * sqrt(1 - beta**2)", "Damped angular frequency")
DECAYED_AMPLITUDE = Relation("A = A_0 * exp(-beta * omega_n * t)", "Amplitude after a time t")
DECAY_TIME = Relation("t = log(A_0 / A) / (beta * omega_n)", "Time for the amplitude to fall to A")
LOGARITHMIC_DECREMENT = Relation(
    "delta = 2 * pi * beta / sqrt(1 - beta**2)", "Logarithm of the ratio of one peak to the next"
)
DAMPING_RATIO = Relation(
    "beta = delta / sqrt(4 * pi**2 + delta**2)", "Damping ratio from the logarithmic decrement"
)

FREQUENCY_RATIO = Relation("r = f / f_n", "Frequency ratio")
AMPLIFICATION = Relation("DAF = 1 / sqrt((1 - r**2)**2 + (2 * beta * r)**2)", "Dynamic amplification factor")
STEADY_AMPLITUDE = Relation("A = F_0 / k * DAF", "Steady amplitude under a harmonic force")
EQUIVALENT_LOAD = Relation("w_eq = w_stationary + w_0 * DAF", "Equivalent static load")

POINT_MASS_INERTIA = Relation("I_m = m * y**2", "Rotational inertia of a mass at a distance y")
ROD_INERTIA = Relation("I_m = m * L**2 / 12", "Rotational inertia of a rod about its middle")
ACCELERATING_MOMENT = Relation("M = I_m * alpha", "Moment that gives an angular acceleration")
ANGULAR_ACCELERATION = Relation("alpha = M / I_m", "Angular acceleration")
