"""Stress and strain at a point.

Tension is positive, angles run anticlockwise from x, and τ_xy is positive upwards on the right face.
"""

import math
from dataclasses import dataclass

from problem_bank.solver.arguments import check_fields, finite, poissons_ratio, positive
from problem_bank.solver.legends import Family

_SIGNS = (
    r"Tension and anticlockwise angles are positive, and $\tau_{xy}$ is positive upwards on the right face."
)
_stress = Family(
    "stress",
    {
        "sigma_x": "normal stress along x",
        "sigma_y": "normal stress along y",
        "sigma_z": "normal stress along z",
        "tau_xy": "shear stress",
        "theta": "angle from x to the normal",
        "C": "centre of Mohr's circle",
        "R": "its radius",
        "sigma_1": "first principal stress",
        "sigma_2": "second",
        "sigma_3": "third",
        "sigma_max": "greatest of the three principal stresses",
        "sigma_min": "least",
        "G": "shear modulus",
        "epsilon_x": "strain along x",
        "epsilon_y": "strain along y",
        "epsilon_z": "strain along z",
    },
)

NORMAL_STRESS_ON_PLANE = _stress(
    "sigma_theta = (sigma_x + sigma_y) / 2 + (sigma_x - sigma_y) / 2 * cos(2 * theta)"
    " + tau_xy * sin(2 * theta)",
    "Normal stress on an inclined plane",
    note=_SIGNS,
)
SHEAR_STRESS_ON_PLANE = _stress(
    "tau_theta = -(sigma_x - sigma_y) / 2 * sin(2 * theta) + tau_xy * cos(2 * theta)",
    "Shear stress on an inclined plane",
    note=_SIGNS,
)
MOHR_CENTRE = _stress("C = (sigma_x + sigma_y) / 2", "Centre of Mohr's circle")
MOHR_RADIUS = _stress("R = sqrt(((sigma_x - sigma_y) / 2)**2 + tau_xy**2)", "Radius of Mohr's circle")
MAJOR_STRESS = _stress("sigma_1 = C + R", "Greater principal stress in the plane")
MINOR_STRESS = _stress("sigma_2 = C - R", "Lesser principal stress in the plane")
NEAREST_PRINCIPAL_ANGLE = _stress(
    "theta_p = atan(2 * tau_xy / (sigma_x - sigma_y)) / 2", "Principal direction nearest to x", note=_SIGNS
)
MAJOR_PRINCIPAL_ANGLE = _stress(
    "theta_1 = atan(tau_xy / (sigma_1 - sigma_y))",
    "Direction of the greater principal stress, unless it is y",
    sigma_1="greater principal stress",
    sigma_y="normal stress along y",
    note=_SIGNS,
)
ABSOLUTE_MAXIMUM_SHEAR = _stress("tau_max = (sigma_max - sigma_min) / 2", "Absolute maximum shear stress")

SHEAR_MODULUS = _stress("G = E / (2 * (1 + nu))", "Shear modulus")
SHEAR_STRAIN = _stress("gamma_xy = tau_xy / G", "Shear strain")
BIAXIAL_STRAIN = _stress("epsilon_x = (sigma_x - nu * sigma_y) / E", "Strain along x, in plane stress")
THICKNESS_STRAIN = _stress(
    "epsilon_z = -nu * (sigma_x + sigma_y) / E", "Strain across a sheet in plane stress"
)
BIAXIAL_STRESS = _stress(
    "sigma_x = E / (1 - nu**2) * (epsilon_x + nu * epsilon_y)", "Stress along x from strains, in plane stress"
)
TRIAXIAL_STRAIN = _stress(
    "epsilon_x = (sigma_x - nu * (sigma_y + sigma_z)) / E", "Strain along x, under stress in three axes"
)
TRIAXIAL_STRESS = _stress(
    "sigma_x = E / ((1 + nu) * (1 - 2 * nu)) * ((1 - nu) * epsilon_x + nu * (epsilon_y + epsilon_z))",
    "Stress along x from strains in three axes",
)
VOLUMETRIC_STRAIN = _stress("epsilon_v = epsilon_x + epsilon_y + epsilon_z", "Volumetric strain")
LAME_CONSTANT = _stress("lambda_ = E * nu / ((1 + nu) * (1 - 2 * nu))", "Lamé's constant")
LAME_STRESS = _stress(
    "sigma_x = lambda_ * epsilon_v + 2 * G * epsilon_x",
    "Stress along x, in Lamé's form",
    lambda_="Lamé's constant",
    epsilon_v="volumetric strain",
)

TRESCA_STRESS = _stress("sigma_T = sigma_max - sigma_min", "Tresca stress")
VON_MISES_STRESS = _stress(
    "sigma_vm = sqrt(((sigma_1 - sigma_2)**2 + (sigma_2 - sigma_3)**2 + (sigma_3 - sigma_1)**2) / 2)",
    "Von Mises stress",
)
PLANE_VON_MISES_STRESS = _stress(
    "sigma_vm = sqrt(sigma_1**2 - sigma_1 * sigma_2 + sigma_2**2)", "Von Mises stress in plane stress"
)


@dataclass(frozen=True)
class PlaneStress:
    """The stresses on an element whose z faces are free.

    >>> state = PlaneStress(sigma_x=80, sigma_y=20, tau_xy=40)
    >>> state.principal_stresses, state.tresca
    ((100.0, 0.0), 100.0)
    """

    sigma_x: float
    sigma_y: float
    tau_xy: float = 0.0

    def __post_init__(self) -> None:
        check_fields(self, finite, "sigma_x", "sigma_y", "tau_xy")

    @property
    def centre(self) -> float:
        """The centre of Mohr's circle: the mean normal stress."""
        return MOHR_CENTRE.value(sigma_x=self.sigma_x, sigma_y=self.sigma_y)

    @property
    def radius(self) -> float:
        """The radius of Mohr's circle: the largest shear stress in the plane."""
        return MOHR_RADIUS.value(**vars(self))

    @property
    def principal_stresses(self) -> tuple[float, float]:
        """The two principal stresses in the plane, the greater first. The third is zero."""
        circle = {"C": self.centre, "R": self.radius}
        return MAJOR_STRESS.value(**circle), MINOR_STRESS.value(**circle)

    @property
    def principal_angle(self) -> float:
        """The direction of the greater principal stress, above -90° and up to 90°."""
        # Adding 0.0 turns a shear of -0.0, which would give -90°, into 0.0.
        return math.atan2(2 * self.tau_xy + 0.0, self.sigma_x - self.sigma_y) / 2

    @property
    def absolute_maximum_shear(self) -> float:
        """The largest shear stress on any plane, those out of the xy plane included."""
        return ABSOLUTE_MAXIMUM_SHEAR.value(**self._extremes)

    @property
    def tresca(self) -> float:
        """The greatest of the three principal stresses less the least."""
        return TRESCA_STRESS.value(**self._extremes)

    @property
    def von_mises(self) -> float:
        """The tension that would store the same energy of distortion."""
        sigma_1, sigma_2 = self.principal_stresses
        return PLANE_VON_MISES_STRESS.value(sigma_1=sigma_1, sigma_2=sigma_2)

    def on_plane(self, angle: float) -> tuple[float, float]:
        """The normal and shear stress on the right face of the element once it is turned by `angle`."""
        terms = {**vars(self), "theta": finite("angle", angle)}
        return NORMAL_STRESS_ON_PLANE.value(**terms), SHEAR_STRESS_ON_PLANE.value(**terms)

    def strains(self, E: float, nu: float) -> tuple[float, float, float, float]:
        """ε_x, ε_y, ε_z and γ_xy."""
        material = {"E": positive("E", E), "nu": poissons_ratio("nu", nu)}
        return (
            BIAXIAL_STRAIN.value(sigma_x=self.sigma_x, sigma_y=self.sigma_y, **material),
            BIAXIAL_STRAIN.value(sigma_x=self.sigma_y, sigma_y=self.sigma_x, **material),
            THICKNESS_STRAIN.value(sigma_x=self.sigma_x, sigma_y=self.sigma_y, **material),
            SHEAR_STRAIN.value(tau_xy=self.tau_xy, G=SHEAR_MODULUS.value(**material)),
        )

    @property
    def _extremes(self) -> dict[str, float]:
        stresses = (*self.principal_stresses, 0.0)
        return {"sigma_max": max(stresses), "sigma_min": min(stresses)}
