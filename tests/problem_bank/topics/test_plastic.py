"""Every key by statics and by thin strips, where the templates use work equations and moduli."""

from itertools import combinations

import numpy as np
import pytest

from grader.marking import mark
from problem_bank.authoring import registry
from tests.problem_bank.topics.one_slip import assert_carries
from tests.problem_bank.topics.printed import printed
from tests.problem_bank.topics.strips import centroid_and_second_moment, strips


def test_rectangle():
    variants = printed("plastic.rectangle", 16)
    for p in variants:
        y = (np.arange(4000) + 0.5) / 4000 * p.h / 2

        def moment(depth, p=p, y=y):
            stress = p.sigma_y * np.minimum(y / (p.h / 2 - depth + 1e-12), 1)
            return (stress * y).mean() * p.b * p.h / 1e6

        lever, both = p.L / 4 if p.supports == "simple" else p.L, {"M_y": moment(0), "M_p": moment(p.h / 2)}
        if p.known == "depth":
            p.has_keys(**both, M=moment(p.d), P=moment(p.d) / lever)
        else:
            assert moment(p.part("d").value) == pytest.approx(p.P * lever)
            p.has_keys(**both, M=p.P * lever, d=p.part("d").value)
    assert len({(p.supports, p.known) for p in variants}) == 4


def test_shape_factor():
    cases = set()
    for p in printed("plastic.shape-factor"):
        (y, width), (y_bar, I) = strips(p), centroid_and_second_moment(p)
        y_p = np.interp(width.sum() / 2, np.cumsum(width), y + 0.5)
        arms = np.where(abs(y - y_p) < 0.5, (y - y_p) ** 2 + 0.25, abs(y - y_p))
        M_y, M_p = p.sigma_y * I / max(y_bar, p.h - y_bar) / 1e6, p.sigma_y * (width * arms).sum() / 1e6
        p.has_keys(y_bar=y_bar, I=I, M_y=M_y, y_p=y_p, M_p=M_p, f=M_p / M_y)
        cases |= {p.shape, "web" if width[int(y_p)] == p.t_w else "flange"}
    assert cases == {"T", "inverted T", "I", "web", "flange"}


def test_determinate_beam():
    variants = printed("plastic.determinate-beam", 14)
    for p in variants:
        name, extra = "P" if p.layout == "point" else "w", {}
        if p.layout == "point":
            M = p.P * p.b / (p.a + p.b) * p.a
        elif p.layout == "cantilever":
            M = p.w * p.L * p.L / 2
        else:
            length, x = p.L + p.givens.get("c", 0), np.linspace(0, p.L, 4001)
            moments = p.w * length * (1 - length / 2 / p.L) * x - p.w * x**2 / 2
            M = abs(moments).max()
            if "overhang" in p.layout:
                extra = {"hinge": "At B" if abs(moments[-1]) == M else "Between A and B"}
                assert (extra["hinge"] == "At B") == (p.layout == "long overhang")
        n, factor = (p.sigma_y * modulus / 1e6 / M for modulus in (p.S, p.Z))
        loads = {f"{name}_y": n * p.givens[name], f"{name}_c": factor * p.givens[name], "lambda": factor}
        p.has_keys(M=M, n=n, **loads, **extra)
    assert len({p.layout for p in variants}) == 5


def test_indeterminate_beam():
    cases, places = set(), set()
    for p in printed("plastic.indeterminate-beam", 20):
        propped, uniform = p.givens["far end"] == "propped", p.loading == "uniform"
        name, L = ("w", p.L) if uniform else ("P", p.a + p.b)
        x = np.linspace(0, L, round(L * 2000) + 1)
        free = p.w * x * (L - x) / 2 if uniform else p.P * np.minimum(x * p.b, p.a * (L - x)) / L
        # The end moments are those of least strain energy, which is a least-squares fit.
        ends = np.array([1 - x / L, x / L][: 1 if propped else 2])
        weighted = ends * np.where((x == 0) | (x == x[-1]), 0.5, 1)
        elastic = abs(free - np.linalg.solve(weighted @ ends.T, weighted @ free) @ ends)
        # With M_p at each built-in end, the load rises until the sagging moment reaches M_p too.
        M_p = p.sigma_y * p.Z / 1e6
        factors = M_p * (1 + ends.sum(axis=0))[1:-1] / free[1:-1]
        keys = {"M_p": M_p, f"{name}_1": p.givens[name] * M_p / elastic.max(), "lambda": factors.min()}
        keys[f"{name}_c"] = p.givens[name] * factors.min()
        if not uniform:
            keys["first"] = {0: "At A", len(x) - 1: "At C"}.get(elastic.argmax(), "At B")
            places.add(keys["first"])
        elif propped:
            keys["x"] = x[1 + factors.argmin()]
        p.has_keys(rel=1e-4, **keys)
        cases.add((propped, uniform))
    assert (len(cases), len(places)) == (4, 3)


def portal_by_statics(p, foot, eaves, beam):
    """Each mechanism's load factor from equilibrium with its hinges, and the greatest safe factor.

    The unknowns are the moments at A to E, positive with tension inside, and the load factor.
    """
    L, limits = p.a + p.b, np.array([foot, eaves, beam, eaves, foot])
    balance = [[0, -p.b / L, 1, -p.a / L, 0, -p.V * p.a * p.b / L], [-1, 1, 0, -1, 1, -p.H * p.h]]
    safe = 0
    for held in map(list, combinations(range(5), 4)):
        matrix = np.vstack([balance, np.eye(6)[held]])
        for signs in np.ndindex(2, 2, 2, 2):
            *moments, factor = np.linalg.solve(matrix, [0, 0, *(limits[held] * (2 * np.array(signs) - 1))])
            safe = max(safe, factor) if all(np.abs(moments) <= limits + 1e-6) else safe
    combined = np.linalg.solve(
        np.vstack([balance, np.eye(6)[[0, 2, 3, 4]]]), [0, 0, -foot, beam, -eaves, foot]
    )
    factors = {
        "beam": (beam + eaves) * L / (p.V * p.a * p.b),
        "sway": 2 * (foot + eaves) / p.h / p.H,
        "combined": combined[5],
    }
    mode = min(factors, key=factors.get)
    assert factors[mode] == pytest.approx(safe)
    assert 1.2 < safe < 3
    return {f"lambda_{name}": factor for name, factor in factors.items()}, mode.capitalize(), safe


def test_portal_with_pinned_feet():
    modes = set()
    for p in printed("plastic.portal-pinned", 8):
        M_p = p.sigma_y * p.Z / 1e6
        factors, mode, factor = portal_by_statics(p, 0, M_p, M_p)
        R_A = factor * (p.V * p.b - p.H * p.h) / (p.a + p.b)
        p.has_keys(M_p=M_p, **factors, mechanism=mode, R_E=factor * p.V - R_A)
        modes |= {mode, p.load}
    assert modes == {"Sway", "Combined", "central", "offset"}


def test_portal_with_fixed_feet():
    modes = set()
    for p in printed("plastic.portal-fixed", 12):
        factors, mode, factor = portal_by_statics(p, p.M_col, min(p.M_col, p.M_beam), p.M_beam)
        p.has_keys(**factors, mechanism=mode, collapse_load=factor * p.givens[p.asked])
        modes |= {mode, p.columns}
    assert modes == {"Beam", "Sway", "Combined", "weaker", "stronger"}


@pytest.mark.parametrize("seed", range(2))
def test_a_wrong_plastic_moment_carries_to_the_reaction(seed):
    p = printed("plastic.portal-pinned", seed + 1)[seed]
    answers = {part.name: f"{1.3 * part.value:.5g}" for part in p.variant.parts if part.name != "mechanism"}
    choice = p.part("mechanism")
    answers["mechanism"] = choice.right[0]
    marks = mark(p.variant, answers, template=registry().get(p.variant.template))
    assert [each.verdict for each in marks.parts] == ["wrong", *["carried"] * 3, "right", "carried"]


def verdicts(p, **numbers):
    answers = {name: value if isinstance(value, str) else f"{value:.4g}" for name, value in numbers.items()}
    return [part.verdict for part in mark(p.variant, answers).parts if part.name in answers]


def test_a_bar_taken_on_its_side_carries_to_the_plastic_moment():
    (p,) = printed("plastic.rectangle", 1)
    M_y = p.sigma_y * p.h * p.b**2 / 6e6
    assert verdicts(p, M_y=M_y, M_p=1.5 * M_y) == ["wrong", "carried"]


def test_an_axis_left_at_the_centroid_carries_even_into_another_rectangle():
    crossed = False
    for p in printed("plastic.shape-factor", 4):
        (y, width), (y_bar, _) = strips(p), centroid_and_second_moment(p)
        M_p = p.sigma_y * (width * abs(y - y_bar)).sum() / 1e6
        assert verdicts(p, y_p=y_bar, M_p=M_p) in (["wrong", "carried"], ["wrong", "right"])
        crossed |= width[int(y_bar)] != width[int(p.part("y_p").value)]
    assert crossed


def test_a_first_hinge_in_the_wrong_place_carries_to_its_load():
    p = next(p for p in printed("plastic.indeterminate-beam", 3) if p.givens["far end"] == "propped")
    L, M_p = p.a + p.b, p.sigma_y * p.Z / 1e6
    P_1 = M_p * 2 * L**2 / (p.a * p.b * (L + p.b))
    assert verdicts(p, first="At A", P_1=P_1) == ["wrong", "carried"]
    # The prop has no moment to scale up, but a wrong plastic moment still carries past that choice.
    P_c = 2 * M_p * (L + p.b) / (p.a * p.b)
    assert verdicts(p, M_p=2 * M_p, first="At C", P_c=P_c) == ["wrong", "wrong", "carried"]


def couple_of_halves(p, a):
    """Half of the area at yield, times the distance between the centroids on the two sides of the axis."""
    y, width = strips(p)
    above = np.clip(y + 0.5 - a.y_p, 0, 1) * width
    return (
        p.sigma_y * width.sum() / 2e6 * (np.average(y, weights=above) - np.average(y, weights=width - above))
    )


DEPTH, LOAD, POINT = {"known": "depth"}, {"known": "load"}, {"layout": "point"}
PROPPED = {"loading": "uniform", "far end": "propped"}


@pytest.mark.parametrize(("name", "picks", "slipped", "later", "route"), [
    ("rectangle", DEPTH, "M_p", "M", lambda p, a: a.M_p * (1 - (1 - 2 * p.d / p.h) ** 2 / 3)),
    ("rectangle", DEPTH, "M_p", "M", lambda p, a: a.M_p - p.sigma_y * p.b * (p.h - 2 * p.d) ** 2 / 12e6),
    ("rectangle", LOAD, "M_p", "d", lambda p, a: p.h / 2 * (1 - (3 - 3 * a.M / a.M_p) ** 0.5)),
    ("rectangle", LOAD, "M_p", "d", lambda p, a: p.h / 2 - (3e6 * (a.M_p - a.M) / (p.sigma_y * p.b)) ** 0.5),
    ("shape-factor", {"shape": "I"}, "y_p", "M_p", couple_of_halves),
    ("determinate-beam", POINT, "M", "n", lambda p, a: p.sigma_y * p.S / 1e6 / a.M),
    ("determinate-beam", POINT, "M", "lambda", lambda p, a: p.sigma_y * p.Z / 1e6 / a.M),
    ("determinate-beam", POINT, "P_y", "P_c", lambda p, a: a.P_y * p.Z / p.S),
    ("determinate-beam", POINT, "n", "lambda", lambda p, a: a.n * p.Z / p.S),
    ("indeterminate-beam", {**PROPPED, "far end": "fixed"}, "w_1", "w_c", lambda p, a: 4 * a.w_1 / 3),
    ("indeterminate-beam", PROPPED, "x", "w_c", lambda p, a: 2 * a.M_p / (p.L - a.x) ** 2),
    ("indeterminate-beam", PROPPED, "x", "w_c", lambda p, a: 4 * a.M_p / a.x**2),
    ("portal-pinned", {}, "lambda_beam", "lambda_combined", lambda p, a: (
        (a.lambda_beam * p.V * p.a + a.lambda_sway * p.H * p.h - 2 * a.M_p) / (p.V * p.a + p.H * p.h)
    )),
    ("portal-pinned", {}, "lambda_sway", "lambda_combined", lambda p, a: (
        2 * a.M_p * (1 + p.a / p.b) / (p.V * p.a + 2 * a.M_p / a.lambda_sway)
    )),
])  # fmt: skip
def test_a_slip_carries_along_another_route(name, picks, slipped, later, route):
    assert_carries(f"plastic.{name}", picks, slipped, later, route)
