import numpy as np
import pytest

from grader.marking import mark
from tests.problem_bank.topics.one_slip import assert_carries, each_route
from tests.problem_bank.topics.printed import printed
from tests.problem_bank.topics.strips import strips

#: The keys use the printed y_b and I, which are rounded; these tests use the strips' own.
ROUNDING = 2e-3


def largest_shear(p):
    """In kN, as the larger reaction."""
    if p.loading == "point":
        return p.P * max(p.a, p.c) / (p.a + p.c)
    return p.w * p.L + p.P if p.loading == "cantilever" else p.w * p.L / 2


def first_moments(p, y, width):
    """Each 1 mm strip's first moment for a unit of its width, and I, checked against what is printed."""
    centroid = np.average(y, weights=width)
    I = (width * ((y - centroid) ** 2 + 1 / 12)).sum()
    assert p.y_b == pytest.approx(centroid, abs=0.0501) and pytest.approx(I, rel=5e-4) == p.I
    return y - centroid, I


def flange_joint(p):
    """Q of everything but the flange, the width of the webs, and I."""
    y, width = strips(p)
    arm, I = first_moments(p, y, width)
    rest = y < p.h - p.t_f if p.flange == "top" else y > p.t_f
    return abs((width * arm)[rest].sum()), width[len(y) // 2], I


def side_joint(p):
    """Q of one top flange board, the width of its joints, and I."""
    y, webs = np.arange(p.h) + 0.5, 2 if p.shape in ("box", "channel") else 1
    top = y > p.h - p.t_f
    arm, I = first_moments(p, y, np.where(top | (y < p.t_f) * (p.shape in ("box", "I")), p.b, webs * p.t_w))
    board = p.b - 2 * p.t_w if webs == 2 else (p.b - p.t_w) / 2
    return board * arm[top].sum(), webs * p.t_f, I


def test_rectangle():
    variants = printed("shear.rectangle")
    for p in variants:
        V, I = largest_shear(p), p.b * p.h**3 / 12
        peak = 1500 * V / (p.b * p.h)
        tau = peak * (1 - (2 * p.d / p.h - 1) ** 2)
        p.has_keys(V=V, I=I, Q=p.b * (p.h / 2 - (np.arange(p.d) + 0.5)).sum(), tau_K=tau, tau_max=peak)
    assert len({p.loading for p in variants}) == 3 and {p.d < p.h / 2 for p in variants} == {True, False}


def test_a_wrong_second_moment_carries_to_both_stresses_in_a_rectangle():
    p = printed("shear.rectangle", 1)[0]
    factors = {"V": 1, "I": 2, "Q": 1, "tau_K": 0.5, "tau_max": 0.5}
    answers = {name: f"{p.part(name).value * factor:.4g}" for name, factor in factors.items()}
    verdicts = [part.verdict for part in mark(p.variant, answers).parts]
    assert verdicts == ["right", "wrong", "right", "carried", "carried"]


def test_built_up():
    variants = printed("shear.built-up", 15)
    for p in variants:
        (Q, webs, I), (y, width) = flange_joint(p), strips(p)
        Q_max = (width * abs(y - np.average(y, weights=width))).sum() / 2
        per_Q, flange = 1000 * p.V / I, width[-1 if p.flange == "top" else 0]
        stresses = {"tau_f": per_Q * Q / flange, "tau_w": per_Q * Q / webs, "tau_max": per_Q * Q_max / webs}
        p.has_keys(Q=Q, Q_max=Q_max, **stresses, rel=ROUNDING)
    assert len({p.shape for p in variants}) == 6


def test_horizontal_glue():
    variants = printed("shear.horizontal-glue", 12)
    for p in variants:
        V, (Q, b, I) = largest_shear(p), flange_joint(p)
        tau = 1000 * V * Q / (I * b)
        p.has_keys(V=V, Q=Q, b_glue=b, tau=tau, fos=p.tau_u / tau, rel=ROUNDING)
    assert len({p.shape for p in variants}) == 6


def test_vertical_glue():
    variants = printed("shear.vertical-glue")
    for p in variants:
        Q, b, I = side_joint(p)
        tau = 1000 * p.V * Q / (I * b)
        p.has_keys(Q=Q, b_glue=b, tau=tau, V_allow=p.V * p.tau_u / p.fos / tau, rel=ROUNDING)
    assert len({p.shape for p in variants}) == 4


def test_nail_spacing():
    variants, lines = printed("shear.nail-spacing", 18), set()
    for p in variants:
        V, (Q, _, I) = largest_shear(p), (side_joint if p.driven == "horizontally" else flange_joint)(p)
        flow, nails = 1000 * V * Q / I, 2 if p.shape in ("box", "channel", "π") else 1
        p.has_keys(V=V, Q=Q, q=flow, s=nails * p.F / flow, rel=ROUNDING)
        lines.add((p.driven, nails))
    assert len(lines) == 3


def test_a_wrong_shear_carries_to_the_spacing():
    p = printed("shear.nail-spacing", 1)[0]
    factors = {"V": 2, "Q": 1, "q": 2, "s": 0.5}
    answers = {name: f"{p.part(name).value * factor:.4g}" for name, factor in factors.items()}
    verdicts = [part.verdict for part in mark(p.variant, answers).parts]
    assert verdicts == ["wrong", "right", "carried", "carried"]


ROUTES = {
    "rectangle": [("tau_K", "tau_max", lambda p, a: a.tau_K * p.b * p.h**2 / 8 / a.Q)],
    "built-up": [
        ("tau_f", "tau_w", lambda p, a: a.tau_f * p.b / p.t_w, lambda p: p.shape in ("T", "inverted T")),
        ("tau_w", "Q_max",
         lambda p, a: a.Q + p.V * 1e3 * a.Q / (p.I * a.tau_w) * (p.h - p.t_f - p.y_b) ** 2 / 2,
         lambda p: p.flange == "top"),
        ("tau_w", "tau_max", lambda p, a: a.tau_w * a.Q_max / a.Q),
    ],
    "vertical-glue": [("tau", "V_allow", lambda p, a: p.V * p.tau_u / p.fos / a.tau)],
}  # fmt: skip


@each_route("shear", ROUTES)
def test_a_slip_carries_along_other_routes(case):
    assert_carries(*case, others_blank=True)
