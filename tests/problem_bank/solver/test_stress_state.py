"""The closed forms against the stress tensor: its rotation, eigenvalues and invariants."""

import math

import numpy as np
import pytest
from pytest import approx

from problem_bank.solver import stress_state as rules
from problem_bank.solver.errors import StructureError
from problem_bank.solver.stress_state import PlaneStress

STATES = np.random.RandomState(7).uniform(-150, 150, (20, 3)).round().tolist()
E, NU = 70e3, 0.33


def tensor(sigma_x, sigma_y, tau_xy):
    return np.array([[sigma_x, tau_xy, 0], [tau_xy, sigma_y, 0], [0, 0, 0]])


def von_mises(stress):
    return math.sqrt(1.5) * np.linalg.norm(stress - np.trace(stress) / 3 * np.eye(3))


def lame_stress(strain):
    return E * NU / ((1 + NU) * (1 - 2 * NU)) * np.trace(strain) * np.eye(3) + E / (1 + NU) * strain


@pytest.mark.parametrize("stresses", [*STATES, [0, 0, 50], [20, 90, 0], [60, 60, 0]])
def test_plane_stress(stresses):
    state, stress = PlaneStress(*stresses), tensor(*stresses)
    normal, along = np.array([[math.cos(0.6), math.sin(0.6), 0], [-math.sin(0.6), math.cos(0.6), 0]])
    assert state.on_plane(0.6) == approx((normal @ stress @ normal, along @ stress @ normal))

    minor, major = np.linalg.eigvalsh(stress[:2, :2])
    assert state.principal_stresses == approx((major, minor))
    assert state.on_plane(state.principal_angle) == approx((major, 0), abs=1e-9)
    spread = np.ptp(np.linalg.eigvalsh(stress))
    assert (state.tresca, state.absolute_maximum_shear) == approx((spread, spread / 2))
    assert state.von_mises == approx(von_mises(stress))

    x, y, z, gamma = state.strains(E, NU)
    assert lame_stress(tensor(x, y, gamma / 2) + np.diag([0, 0, z])) == approx(stress, abs=1e-9)
    assert rules.BIAXIAL_STRESS(E=E, nu=NU, epsilon_x=x, epsilon_y=y) == approx(stresses[0], abs=1e-9)


@pytest.mark.parametrize(("sigma_x", "sigma_y", "tau_xy"), STATES)
def test_principal_directions_are_eigenvectors(sigma_x, sigma_y, tau_xy):
    values, vectors = np.linalg.eigh([[sigma_x, tau_xy], [tau_xy, sigma_y]])
    angles = np.arctan(vectors[1] / vectors[0])
    assert rules.MAJOR_PRINCIPAL_ANGLE(tau_xy=tau_xy, sigma_1=values[1], sigma_y=sigma_y) == approx(angles[1])
    nearest = rules.NEAREST_PRINCIPAL_ANGLE(sigma_x=sigma_x, sigma_y=sigma_y, tau_xy=tau_xy)
    assert nearest == approx(min(angles, key=abs))


@pytest.mark.parametrize("microstrains", STATES[:5])
def test_three_axes(microstrains):
    strain = np.diag(microstrains) * 1e-6
    strains = dict(zip(("epsilon_x", "epsilon_y", "epsilon_z"), np.diag(strain), strict=True))
    x, y, z = np.diag(lame_stress(strain))
    assert rules.TRIAXIAL_STRESS(E=E, nu=NU, **strains) == approx(x)
    assert rules.TRIAXIAL_STRAIN(E=E, nu=NU, sigma_x=x, sigma_y=y, sigma_z=z) == approx(strain[0, 0])
    assert rules.VOLUMETRIC_STRAIN(**strains) == approx(np.linalg.det(np.eye(3) + strain) - 1, abs=1e-7)
    assert rules.VON_MISES_STRESS(sigma_1=x, sigma_2=y, sigma_3=z) == approx(von_mises(np.diag([x, y, z])))


def test_a_greater_stress_along_y_is_at_plus_90_degrees():
    assert PlaneStress(10, 50, -0.0).principal_angle == approx(math.pi / 2)


def test_senseless_input_is_refused():
    with pytest.raises(StructureError, match="sigma_y must be a finite"):
        PlaneStress(10, math.nan)
    with pytest.raises(StructureError, match=r"at most 0\.5"):
        PlaneStress(10, 20).strains(E, 0.7)
