"""Everything here is worked in SI units, from the printed givens."""

import math

import numpy as np
from pytest import approx

from grader.marking import mark
from tests.problem_bank.topics.one_slip import assert_carries, each_route
from tests.problem_bank.topics.printed import printed


def area(p):
    if p.shape == "strip":
        return p.b * p.t * 1e-6
    radii = (p.d / 2e3, 0) if p.shape == "rod" else (p.d_o / 2e3, p.d_i / 2e3)
    return math.pi * (radii[0] ** 2 - radii[1] ** 2)


def seen(variants, name):
    return {p.givens[name] for p in variants}


def area_under(xs, ys):
    return float(np.diff(xs) @ np.convolve(ys, [0.5, 0.5], "valid"))


def test_stress_and_strain():
    variants = printed("material.stress-and-strain")
    for p in variants:
        k = p.E * 1e6 * area(p) / p.L
        if p.known == "stretch":
            force = k * p.Delta / 1e3
            third = {"P": force / 1e3}
        else:
            force = p.m * 9.81 if p.known == "mass" else p.P * 1e3
            third = {"Delta": force / k * 1e3}
        p.has_keys(sigma=force / area(p) / 1e6, epsilon=force / k / p.L, k=k / 1e6, **third)
    assert seen(variants, "known") == {"force", "mass", "stretch"}
    assert seen(variants, "shape") == {"rod", "strip", "tube"}


def test_stepped_bar_by_the_stiffness_method():
    variants = printed("material.stepped-bar")
    for p in variants:
        names, drawn = ["AB", "BC", "CD"][: p.segments], p.variant.statement[1].description
        E, L, d = (np.array([p.givens[f"{symbol}_{name}"] for name in names]) for symbol in "ELd")
        k = E * 1e6 * math.pi * (d / 2e3) ** 2 / L
        loads = [
            p.givens[f"P_{end}"] * (1e3 if f"to the right at {end}" in drawn else -1e3) for _, end in names
        ]
        stretching = np.eye(len(k)) - np.eye(len(k), k=-1)
        u = np.linalg.solve(stretching.T @ np.diag(k) @ stretching, loads)
        peak = max(abs(E * (stretching @ u) / L))
        p.has_keys(N_AB=k[0] * u[0] / 1e3, sigma_max=peak, Delta_AB=u[0] * 1e3, u=u[-1] * 1e3)
        assert peak < 200
    assert seen(variants, "segments") == {2, 3}
    assert {p.part("u").value > 0 for p in variants} == {True, False}


def test_thermal():
    variants = printed("material.thermal", 16)
    for p in variants:
        closing = p.gap / 1e3 / p.L / p.alpha
        second = p.E * p.alpha * p.change * {"rises": -1, "falls": 1}[p.way]
        p.has_keys(
            Delta_th=p.gap * p.rise / closing,
            Delta_T_s=closing,
            sigma_1=p.E * p.alpha * min(0, closing - p.rise),
            sigma_2=second,
            N_2=second * p.A / 1e3,
        )
        low, high = p.part("sigma_1").band
        assert high - low < 3  # a key of zero too
    assert {p.part("sigma_1").value == 0 for p in variants} == {True, False}
    assert (len(seen(variants, "member")), len(seen(variants, "way"))) == (3, 2)


def test_tensile_test():
    variants = printed("material.tensile-test")
    for p in variants:
        stresses = np.array([p.P_A, p.P_B, p.P_C, p.P_D]) / 1e3 / area(p)
        strains = np.array([p.Delta_A, p.Delta_B, p.Delta_C, p.Delta_D]) / p.L_0
        E = stresses[0] / strains[0]
        # Both kinds of yield stress are where the 0.2 % offset line crosses the curve.
        proof = np.interp(0.002, strains - stresses / E, stresses)
        assert p.part("sigma_y").value == approx(proof, rel=1.5e-3)
        sigma_y = stresses[0 if p.metal == "steel" else 1]
        p.has_keys(E=E, sigma_y=sigma_y, sigma_u=max(stresses), epsilon_f=100 * max(strains))
    assert seen(variants, "metal") == {"steel", "aluminium alloy"}


def test_permanent_set_by_stepping_through_the_history():
    variants = printed("material.permanent-set")
    for p in variants:
        k, squash = p.E * area(p) / p.L, p.sigma_y * 1e3 * area(p)  # kN/mm and kN
        peak = p.Delta_max if p.known == "peak" else p.part("Delta_max").value
        force = 0
        for _ in range(200):
            force = min(squash, force + k * peak / 200)
        left = peak - force / k
        if p.known == "set":
            assert left == approx(p.Delta_p)
        unknown = {"Delta_p": left} if p.known == "peak" else {"Delta_max": p.Delta_p + squash / k}
        p.has_keys(epsilon_y=squash / k / p.L / 1e3, P_max=force, Delta_2=left + p.P_2 / k, **unknown)
        assert force > p.P_2
    assert seen(variants, "known") == {"peak", "set"}


def test_strain_energy():
    variants = printed("material.strain-energy")
    for p in variants:
        rest = [(p.epsilon_u, p.sigma_y)]
        if p.curve == "hardening":
            rest = [(p.epsilon_h, p.sigma_y), (p.epsilon_u, p.sigma_u)]
        strains, stresses = np.array([(0, 0), (p.sigma_y / p.E, p.sigma_y), *rest]).T
        work = area_under(strains * p.L, stresses * 1e6 * area(p))
        p.has_keys(
            U=(p.P * 1e3 / area(p)) ** 2 / (2e6 * p.E) * area(p) * p.L,
            u_r=area_under(strains[:2], stresses[:2]),
            u_t=area_under(strains, stresses),
            W=work / 1e3,
        )
    assert seen(variants, "curve") == {"flat", "hardening"}


def test_factor_of_safety():
    variants = printed("material.factor-of-safety")
    for p in variants:
        rods, allowed = 2 * p.pairs, min(p.sigma_y / p.fos_y, p.sigma_u / p.fos_u)
        dead = p.m * 9.81e-3
        if p.task == "size":
            total = dead + p.p * p.a * p.b
            A = total * 1e3 / allowed / rods
            rest = {"P": total / rods, "A": A, "d": 2 * math.sqrt(A / math.pi)}
        else:
            total = rods * allowed * math.pi * (p.d / 2) ** 2 / 1e3
            rest = {"P_allow": total / rods, "p": (total - dead) / p.a / p.b}
        p.has_keys(sigma_allow=allowed, P_dead=dead / rods, **rest)
        assert (allowed == p.sigma_y / p.fos_y) == (p.governs == "yield")
    assert (seen(variants, "task"), seen(variants, "governs")) == ({"size", "rate"}, {"yield", "fracture"})


def test_falling_mass_as_a_vibration_that_starts_at_impact():
    variants = printed("material.falling-mass")
    for p in variants:
        time, A = math.sqrt(2 * p.h / 9.81), math.pi * (p.d / 2e3) ** 2
        flexibility = p.L / (p.E * 1e6 * A) + (1e-3 / p.k_s if "k_s" in p.givens else 0)
        sag, speed = p.m * 9.81 * flexibility, 9.81 * time
        travel = sag + math.hypot(sag, speed * math.sqrt(p.m * flexibility))
        force = travel / flexibility
        last = {"sigma_max": force / A / 1e6} if p.last == "stress" else {"Delta_max": travel * 1e3}
        p.has_keys(v=speed, p=p.m * 9.81 * time, k=1e-3 / flexibility, F_max=force / 1e3, **last)
        assert force / A < 1001e6
    assert (len(seen(variants, "hung from")), len(seen(variants, "last"))) == (2, 2)


def test_a_wrong_allowable_stress_carries_to_the_diameter():
    p = next(p for p in printed("material.factor-of-safety") if p.task == "size")
    answers = {part.name: part.answer for part in p.variant.parts}
    A = p.part("P").value * 1e3 / p.sigma_y
    answers |= {"sigma_allow": f"{p.sigma_y}", "A": f"{A:.4g}", "d": f"{math.sqrt(4 * A / math.pi):.4g}"}
    verdicts = [part.verdict for part in mark(p.variant, answers).parts]
    assert verdicts == ["wrong", "right", "right", "carried", "carried"]


def shifted(p, a, effect):
    """What the error in N_AB adds to the stress or the stretch of each segment, in MPa or mm."""
    names = ["AB", "BC", "CD"][: p.segments]
    E, L, d = (np.array([p.givens[f"{symbol}_{name}"] for name in names]) for symbol in "ELd")
    stress = (a.N_AB - p.part("N_AB").value) * 1e3 / (math.pi * d**2 / 4)
    return stress if effect == "stress" else stress * L * 1e3 / E


def tip_stress(p):
    return p.sense_BC * p.P_C * 1e3 / (math.pi * p.d_BC**2 / 4)


def tip_governs(p):
    """Of two segments that pull or push alike, the outer is much the more stressed."""
    inner = p.part("N_AB").value * 1e3 / (math.pi * p.d_AB**2 / 4)
    return p.segments == 2 and tip_stress(p) / inner > 1.1


def peak_force(p, k):
    return p.m * p.g * (1 + math.sqrt(1 + 2e3 * k * p.h / (p.m * p.g)))


ROUTES = {
    "stress-and-strain": [
        ("Delta", "k", lambda p, a: p.P / a.Delta, lambda p: p.known == "force"),
        ("P", "k", lambda p, a: a.P / p.Delta, lambda p: p.known == "stretch"),
    ],
    "stepped-bar": [
        ("N_AB", "u", lambda p, a: a.u + sum(shifted(p, a, "stretch"))),
        ("N_AB", "u", lambda p, a: a.u + sum(shifted(p, a, "stretch")[:2]), lambda p: p.segments == 3),
        ("N_AB", "sigma_max", lambda p, a: abs(tip_stress(p) + shifted(p, a, "stress")[-1]), tip_governs),
        ("sigma_max", "Delta_AB", lambda p, a: math.copysign(a.sigma_max, a.N_AB) * p.L_AB * 1e3 / p.E_AB,
         lambda p: abs(p.part("Delta_AB").value) * p.E_AB / p.L_AB > 999 * p.part("sigma_max").value),
    ],
    "thermal": [
        ("Delta_th", "Delta_T_s", lambda p, a: p.rise * p.gap / a.Delta_th),
        ("Delta_T_s", "sigma_1", lambda p, a: -p.E * p.alpha * (p.rise - a.Delta_T_s),
         lambda p: p.fit == "narrow"),
        ("Delta_th", "sigma_2", lambda p, a: -p.E * a.Delta_th / (p.L * 1e3) * p.change / p.rise,
         lambda p: p.way == "rises"),
    ],
    "strain-energy": [("U", "W", lambda p, a: a.u_t * p.L * (p.P * 1e3) ** 2 * p.L / (2e3 * p.E * a.U))],
    "falling-mass": [
        ("v", "F_max", lambda p, a: p.m * (p.g + math.sqrt(p.g**2 + a.k * 1e3 * a.v**2 / p.m)) / 1e3),
        ("k", "sigma_max", lambda p, a: p.E * peak_force(p, a.k) / a.k / (p.L * 1e3),
         lambda p: (p.givens["hung from"], p.last) == ("support", "stress")),
    ],
    "tensile-test": [
        ("E", "sigma_y", lambda p, a: a.E * p.Delta_A / p.L_0 * p.P_B / p.P_A),
        ("sigma_y", "sigma_u", lambda p, a: a.sigma_y * p.P_C / p.P_B),
    ],
    "permanent-set": [
        ("epsilon_y", "P_max", lambda p, a: p.E * a.epsilon_y * area(p) * 1e3),
        ("P_max", "Delta_p", lambda p, a: p.Delta_max - a.P_max * p.L / (p.E * area(p)),
         lambda p: p.known == "peak"),
        ("P_max", "Delta_max", lambda p, a: p.Delta_p + a.P_max * p.L / (p.E * area(p)),
         lambda p: p.known == "set"),
        ("P_max", "Delta_2", lambda p, a: p.Delta_p + a.epsilon_y * p.L * 1e3 * p.P_2 / a.P_max,
         lambda p: p.known == "set"),
    ],
}  # fmt: skip


@each_route("material", ROUTES)
def test_a_slip_carries_along_other_routes(case):
    assert_carries(*case, others_blank=True)
