"""Every key from the stress tensor: by rotation, by eigenvalues, and by the compliance matrix."""

import re

import numpy as np
import pytest

from grader.marking import mark
from problem_bank.authoring import registry
from problem_bank.units import rounded
from tests.problem_bank.topics.one_slip import assert_carries
from tests.problem_bank.topics.printed import printed


def tensor(p):
    return np.array([[p.sigma_x, p.tau_xy], [p.tau_xy, p.sigma_y]])


def normal_angle(p):
    """Of the weld's two normals, the one that points rightwards, as the figure draws it."""
    return np.radians(p.angle - 90 * np.sign(p.angle) * (p.givens["angle to"] == "weld"))


def test_inclined_plane():
    variants = printed("stress.inclined-plane")
    for p in variants:
        theta = normal_angle(p)
        n, t = np.array([np.cos(theta), np.sin(theta)]), np.array([-np.sin(theta), np.cos(theta)])
        p.has_keys(sigma_n=n @ tensor(p) @ n, tau_n=t @ tensor(p) @ n, sigma_t=t @ tensor(p) @ t)
    assert {p.loading for p in variants} == {"general", "no shear", "web"}
    assert {p.givens["angle to"] for p in variants} == {"normal", "weld"}


def test_inclined_plane_accepts_rounded_sines_and_terms():
    for p in printed("stress.inclined-plane", 20):
        cos, sin = (rounded(function(2 * normal_angle(p))) for function in (np.cos, np.sin))
        mean, half = (p.sigma_x + p.sigma_y) / 2, (p.sigma_x - p.sigma_y) / 2
        swing = rounded(half * cos) + rounded(p.tau_xy * sin)
        shear = rounded(p.tau_xy * cos) - rounded(half * sin)
        for part, value in zip(p.variant.parts, (mean + swing, shear, mean - swing), strict=True):
            assert part.band[0] <= rounded(value) <= part.band[1]


def test_mohrs_circle():
    variants = printed("stress.mohrs-circle")
    for p in variants:
        (low, high), vectors = np.linalg.eigh(tensor(p))
        angle = np.degrees(np.arctan(vectors[1, 1] / vectors[0, 1]))
        p.has_keys(C=(high + low) / 2, R=(high - low) / 2, sigma_1=high, sigma_2=low, theta_1=angle)
    assert {p.sigma_x > p.sigma_y for p in variants} == {p.tau_xy > 0 for p in variants} == {True, False}


def test_absolute_maximum_shear():
    answers = set()
    for p in printed("stress.absolute-maximum-shear"):
        low, high = np.linalg.eigvalsh(tensor(p))
        peak = np.ptp(np.linalg.eigvalsh(np.pad(tensor(p), (0, 1)))) / 2
        p.has_keys(sigma_1=high, sigma_2=low, tau_p=(high - low) / 2, tau_max=peak, planes=...)
        answer = p.part("planes").answer
        assert ("σ_1" in answer, "σ_2" in answer, "z-axis" in answer) == (high > 0, low < 0, high * low > 0)
        answers.add(answer)
    assert len(answers) == 3


def test_yield_criteria():
    signs = set()
    for p in printed("stress.yield-criteria"):
        low, high = np.linalg.eigvalsh(tensor(p))
        full = np.pad(tensor(p), (0, 1))
        tresca = np.ptp(np.linalg.eigvalsh(full))
        mises = np.sqrt(1.5) * np.linalg.norm(full - np.trace(full) / 3 * np.eye(3))
        p.has_keys(
            sigma_1=high, sigma_2=low, sigma_T=tresca, n_T=p.strength / tresca,
            sigma_vm=mises, n_vm=p.strength / mises,
        )  # fmt: skip
        signs.add((high > 0, low > 0))
    assert len(signs) == 3


def test_hookes_law():
    variants = printed("stress.hookes-law", 16)
    for p in variants:
        compliance = ((1 + p.nu) * np.eye(3) - p.nu) / p.E * 1e3  # microstrain for each MPa
        stresses = np.array([p.givens.get(f"sigma_{axis}", 0) for axis in "xyz"])
        strains = np.array([p.givens.get(f"epsilon_{axis}", 0) for axis in "xyz"])
        if p.find == "plate strains":
            x, y, z = compliance @ stresses
            # Pure shear is a tension and an equal compression at 45°.
            gamma = abs(np.ptp((compliance @ [p.tau_xy, -p.tau_xy, 0])[:2]))
            p.has_keys(epsilon_x=x, epsilon_y=y, gamma_xy=gamma, epsilon_z=z, Delta_t=z * p.t / 1e3)
        elif p.find == "plate stresses":
            x, y = np.linalg.solve(compliance[:2, :2], strains[:2])
            z = compliance[2] @ [x, y, 0]
            p.has_keys(sigma_x=x, sigma_y=y, epsilon_z=z, Delta_t=z * p.t / 1e3)
        elif p.find == "block strains":
            x, y, z = compliance @ stresses
            swelling = stresses.sum() * (1 - 2 * p.nu) / (p.E * 1e3)
            p.has_keys(epsilon_x=x, epsilon_y=y, epsilon_z=z, Delta_V=swelling * p.a**3)
        else:
            x, y, z = np.linalg.solve(compliance, strains)
            p.has_keys(sigma_x=x, sigma_y=y, sigma_z=z, tau_max=np.ptp([x, y, z]) / 2)
    assert len({p.find for p in variants}) == 4


@pytest.mark.parametrize("seed", range(3))
def test_wrong_principal_stresses_carry_to_both_factors_of_safety(seed):
    p = printed("stress.yield-criteria", seed + 1)[seed]
    high, low = (1.2 * p.part(name).value for name in ("sigma_1", "sigma_2"))
    tresca, mises = np.ptp([high, low, 0]), np.sqrt(high**2 - high * low + low**2)
    values = high, low, tresca, p.strength / tresca, mises, p.strength / mises
    answers = {part.name: f"{value:.5g}" for part, value in zip(p.variant.parts, values, strict=True)}
    marks = mark(p.variant, answers, template=registry().get(p.variant.template))
    assert [each.verdict for each in marks.parts] == ["wrong"] * 2 + ["carried"] * 4


def test_the_yield_story_suits_any_state_of_stress():
    for p in printed("stress.yield-criteria"):
        assert not re.search("most highly|girder|jib", str(p.variant.statement))


TENSILE, PLATE, BLOCK = {"signs": "tensile"}, {"find": "plate stresses"}, {"find": "block stresses"}


def direction(x, y):
    return np.degrees(np.arctan2(y, x))


def bracket(p, own):
    """What multiplies E/((1 + ν)(1 − 2ν)) in the stress along the strain `own`."""
    return (1 - 2 * p.nu) * own + p.nu * (p.epsilon_x + p.epsilon_y + p.epsilon_z)


@pytest.mark.parametrize(("name", "picks", "slipped", "later", "route"), [
    ("mohrs-circle", TENSILE, "C", "R", lambda p, a: np.hypot(p.sigma_x - a.C, p.tau_xy)),
    ("mohrs-circle", TENSILE, "C", "R", lambda p, a: np.hypot(p.sigma_y - a.C, p.tau_xy)),
    ("mohrs-circle", TENSILE, "sigma_1", "sigma_2", lambda p, a: p.sigma_x + p.sigma_y - a.sigma_1),
    ("mohrs-circle", TENSILE, "sigma_1", "sigma_2", lambda p, a: a.sigma_1 - 2 * a.R),
    ("mohrs-circle", TENSILE, "C", "theta_1", lambda p, a: direction(p.sigma_x - a.C, p.tau_xy) / 2),
    ("mohrs-circle", TENSILE, "R", "theta_1",
     lambda p, a: direction(np.sign(p.difference) * (a.R**2 - p.tau_xy**2) ** 0.5, p.tau_xy) / 2),
    ("mohrs-circle", TENSILE, "R", "theta_1",
     lambda p, a: np.sign(p.tau_xy) * np.degrees(np.arccos(p.difference / 2 / a.R)) / 2),
    ("mohrs-circle", TENSILE, "sigma_1", "theta_1", lambda p, a: direction(a.sigma_1 - p.sigma_y, p.tau_xy)),
    ("mohrs-circle", TENSILE, "sigma_1", "theta_1", lambda p, a: direction(p.tau_xy, a.sigma_1 - p.sigma_x)),
    ("absolute-maximum-shear", {"signs": "opposite"}, "tau_p", "tau_max", lambda p, a: a.tau_p),
    ("hookes-law", {"find": "plate strains"}, "epsilon_x", "epsilon_z",
     lambda p, a: -p.nu * (a.epsilon_x + a.epsilon_y) / (1 - p.nu)),
    ("hookes-law", PLATE, "sigma_x", "sigma_y", lambda p, a: p.E * p.epsilon_y / 1e3 + p.nu * a.sigma_x),
    ("hookes-law", PLATE, "sigma_x", "sigma_y", lambda p, a: (a.sigma_x - p.E * p.epsilon_x / 1e3) / p.nu),
    ("hookes-law", PLATE, "sigma_x", "sigma_y",
     lambda p, a: a.sigma_x * (p.epsilon_y + p.nu * p.epsilon_x) / (p.epsilon_x + p.nu * p.epsilon_y)),
    ("hookes-law", BLOCK, "sigma_x", "sigma_z",
     lambda p, a: a.sigma_x + p.E / (1 + p.nu) * (p.epsilon_z - p.epsilon_x) / 1e3),
    ("hookes-law", BLOCK, "sigma_x", "sigma_y",
     lambda p, a: a.sigma_x * bracket(p, p.epsilon_y) / bracket(p, p.epsilon_x)),
])  # fmt: skip
def test_a_slip_carries_along_other_routes(name, picks, slipped, later, route):
    assert_carries(f"stress.{name}", picks, slipped, later, route)
