import re
from dataclasses import replace
from functools import partial
from itertools import accumulate

import numpy as np
import pytest

from grader.marking import mark
from problem_bank.authoring import registry, remake
from problem_bank.authoring.variant import Given
from tests.problem_bank.topics.bending import Elements, lowest_point, one_of_each, shown, stiffness
from tests.problem_bank.topics.one_slip import assert_carries


def test_cantilever():
    for p in one_of_each("deflection.moment-area-cantilever", "loading", "fixed", count=8):
        L, EI = p.a + p.givens.get("b", 0), stiffness(p)
        if p.loading == "two forces":
            forces, spread, moments = [(p.a, p.P1), (L, p.P2)], [], (p.P1 * p.a, p.P2 * L)
        else:
            reach, at = p.a if p.loading.startswith("inner") else L, L if "tip" in p.loading else p.a
            forces, spread, moments = [(at, p.P)], [(0, reach, p.w, p.w)], (p.w * reach**2 / 2, p.P * at)
        beam = Elements(L, EI, fixed=[0], forces=forces, spread=spread)
        phi_1, phi_2 = 1e3 * np.array(moments) / EI
        p.has_keys(phi_1=phi_1, phi_2=phi_2, theta=beam.slope(L), Delta=beam.drop(L))


def test_symmetric():
    for p in one_of_each("deflection.moment-area-symmetric", "loading", "overhang", count=10):
        half = p.a + p.givens.get("b", 0)
        left, middle, right, end = accumulate([p.c, half, half, p.c])  # a bare overhang changes nothing
        places = {"central": [middle], "pair": [left + p.a, right - p.a], "tips": [0, end], "uniform": []}
        forces = [(at, p.P) for at in places[p.loading]]
        spread = [] if forces else [(left, right, p.w, p.w)]
        beam = Elements(end, stiffness(p), pins=[left, right], forces=forces, spread=spread, nodes=[middle])
        p.has_keys(
            phi=1e3 * abs(beam.moment(middle)) / stiffness(p),
            theta=abs(beam.slope(left)),
            Delta_mid=-beam.drop(middle),
            Delta_tip=-beam.drop(0),
        )


def test_asymmetric():
    for p in one_of_each("deflection.moment-area-asymmetric", "case", "tangent", count=6):
        L, EI = p.a + p.b + p.givens.get("c", 0), stiffness(p)  # from the support with the tangent
        sizes = [p.P] if "P" in p.givens else [p.P1, p.P2] if p.tangent == "left" else [p.P2, p.P1]
        forces = list(zip([p.a, p.a + p.b], sizes, strict=False))
        build = partial(Elements, L, EI, pins=[0, L], forces=forces)
        beam = build()
        keys = {f"phi_{n}": 1e3 * beam.moment(at) / EI for n, (at, _) in enumerate(forces, 1)}
        if p.case == "largest deflection":
            keys["x"], keys["Delta_max"] = lowest_point(build, 0.45 * L, 0.55 * L)
        else:
            keys["Delta"] = beam.drop(p.a)
        p.has_keys(deviation=beam.slope(0) * L, theta=beam.slope(0), **keys)


def test_stepped_stiffness():
    for p in one_of_each("deflection.stepped-stiffness", "layout", count=3):
        bare, plated, reach = stiffness(p), p.E * p.I_p / 1e6, p.a + p.b

        def EI(x, p=p, bare=bare, plated=plated, reach=reach):
            return plated if abs(x - reach) < p.b else bare

        if p.layout == "simple":
            loaded, steps = reach, [p.a, reach + p.b]
            beam = Elements(2 * reach, EI, pins=[0, 2 * reach], forces=[(reach, p.P)], nodes=steps)
        else:
            loaded, beam = 0, Elements(reach, EI, fixed=[reach], forces=[(0, p.P)], nodes=[p.a])
        at_step, peak = 1e3 * abs(beam.moment(p.a)), 1e3 * abs(beam.moment(reach))
        p.has_keys(
            phi_1=at_step / bare,
            phi_2=at_step / plated,
            phi_3=peak / plated,
            theta=abs(beam.slope(0)),
            Delta=beam.drop(loaded),
        )


def test_double_integration():
    for p in one_of_each("deflection.double-integration", "case", count=8):
        (held, loading), L, EI = p.case.split(", "), p.L, stiffness(p)
        values = {name: p.givens[name] for name in ("w", "P", "M_0", "L") if name in p.givens}
        size = next(iter(values.values()))
        loads = {
            "uniform": {"spread": [(0, L, size, size)]},
            "rising": {"spread": [(0, L, 0, size)]},
            "falling": {"spread": [(0, L, size, 0)]},
            "force": {"forces": [(0, size)]},
            "couple at A": {"couples": [(0, size)]},
            "couple at B": {"couples": [(L, -size)]},
        }[loading]
        build = partial(
            Elements, L, EI, **loads, **({"pins": [0, L]} if held == "simple" else {"fixed": [L]})
        )
        places = L * np.array([0.1, 0.3, 0.45, 0.6, 0.75, 0.9])
        beam = build(nodes=places)
        for x in places:
            assert shown(p, "M", x=x, **values) == pytest.approx(beam.moment(x))
            assert shown(p, "EIy", x=x, **values) == pytest.approx(EI * beam.drop(x) / 1e3)
        assert shown(p, "C_1", **values) == pytest.approx(EI * beam.slope(0) / 1e3)
        if held == "simple":
            at, drop = lowest_point(build, 0.45 * L, 0.55 * L)
            p.has_keys(M=..., C_1=..., EIy=..., x_peak=at, y_max=drop)
        else:
            assert shown(p, "C_2", **values) == pytest.approx(EI * beam.drop(0) / 1e3)
            p.has_keys(M=..., C_1=..., C_2=..., EIy=..., y_max=beam.drop(0))


def test_macaulay():
    for p in one_of_each("deflection.macaulay", "layout", count=6):
        gaps = [p.givens[name] for name in "abcd" if name in p.givens]
        at, EI = dict(zip("ABCDE", [0, *accumulate(gaps)], strict=False)), stiffness(p)
        start, end = re.search(r"over ([A-E])([A-E])", p.variant.statement[0].text).groups()
        roller = re.search(r"roller support at ([A-E])", p.variant.statement[1].description)[1]
        forces = [(x, p.givens[f"P_{letter}"]) for letter, x in at.items() if f"P_{letter}" in p.givens]
        places = [x + share * gap for x, gap in zip(at.values(), gaps, strict=False) for share in (0.3, 0.7)]
        spread = [(at[start], at[end], p.w, p.w)]
        beam = Elements(sum(gaps), EI, pins=[0, at[roller]], forces=forces, spread=spread, nodes=places)
        scale = beam.reaction(0) * sum(gaps)  # the key shows four figures of each term
        for x in places:
            assert shown(p, "M", x=x) == pytest.approx(beam.moment(x), abs=5e-4 * scale)
            assert shown(p, "EIy", x=x) == pytest.approx(
                EI * beam.drop(x) / 1e3, abs=3e-4 * scale * x * sum(gaps)
            )
        p.has_keys(
            R_A=beam.reaction(0),
            M=...,
            C_1=EI * beam.slope(0) / 1e3,
            EIy=...,
            y=beam.drop(at[p.part("y").prompt[-1]]),
        )


def share(text):
    above, below = text.split("/")
    return int(above) / int(below)


def test_standard_formulas():
    for p in one_of_each("deflection.standard-formulas", "layout", "load", "to the tip", count=6):
        L, EI, P, w = p.L, stiffness(p), p.givens.get("P", 0), p.givens.get("w", 0)
        turns = moves = L
        if p.layout == "simple":
            turns, moves = 0, L / 2
            beam = Elements(L, EI, pins=[0, L], forces=[(L / 2, p.times * P)], spread=[(0, L, w, w)])
        elif p.layout == "overhang":
            turns = moves = end = L + L * share(p.overhang)
            beam = Elements(end, EI, pins=[0, L], forces=[(end, P)], spread=[(L, end, w, w)])
        elif p.layout == "two forces":
            beam = Elements(L, EI, fixed=[0], forces=[(L * share(p.inner), p.times * P), (L, P)])
        else:
            at, reach = [L * share(p.inner), L][:: 1 if p.givens["to the tip"] == "w" else -1]
            beam = Elements(L, EI, fixed=[0], forces=[(at, p.times * P)], spread=[(0, reach, w, w)])
        values = {"P": P, "w": w, "L": L, "E": p.E, "I": p.I / 1e6}
        assert 1e3 * shown(p, "theta_formula", **values) == pytest.approx(beam.slope(turns))
        assert 1e3 * shown(p, "Delta_formula", **values) == pytest.approx(beam.drop(moves))
        assert "." not in p.part("theta_formula").answer + p.part("Delta_formula").answer
        p.has_keys(theta_formula=..., Delta_formula=..., theta=beam.slope(turns), Delta=beam.drop(moves))


def test_two_equal_forces_give_the_published_formula():
    template, wanted = registry().get("deflection.standard-formulas"), {"inner": "1/2", "times": 1}
    variant = next(
        p.variant
        for p in one_of_each(template.id, "layout", "load", "to the tip", count=6)
        if p.layout == "two forces"
    )
    givens = {**variant.givens, **{name: Given(value) for name, value in wanted.items()}}
    assert (
        remake(template, replace(variant, givens=givens)).part("Delta_formula").answer == "7*P*L^3/(16*E*I)"
    )


def verdicts(p, answers):
    return [part.verdict for part in mark(p.variant, answers).parts]


def test_a_wrong_moment_carries_through_every_curvature_of_a_plated_beam():
    for p in one_of_each("deflection.stepped-stiffness", "layout", count=3):
        doubled = {part.name: f"{2 * part.value:.4g}" for part in p.variant.parts}
        assert verdicts(p, doubled) == ["wrong", *["carried"] * 4]


def test_an_overhang_taken_as_rigid_is_told_that_it_bends():
    variants = one_of_each("deflection.standard-formulas", "layout", "load", "to the tip", count=6)
    p = next(p for p in variants if p.givens.get("load") == "P")
    turn_of_span = f"({p.overhang})*P*L^2/(3*E*I)"
    assert mark(p.variant, {"theta_formula": turn_of_span}).parts[0].hint.startswith("The overhang bends")


def test_a_wrong_moment_carries_through_the_integration():
    p = next(
        p
        for p in one_of_each("deflection.double-integration", "case", count=8)
        if p.case == "cantilever, uniform"
    )
    y = 1e3 * p.w * p.L**4 / (4 * stiffness(p))
    answers = {"M": "-wx^2", "C_1": "-wL^3/3", "C_2": "wL^4/4", "EIy": "w(x^4 - 4L^3x + 3L^4)/12"}
    assert verdicts(p, {**answers, "y_max": f"{y:.4g}"}) == ["wrong", *["carried"] * 4]


def test_a_load_that_is_never_cancelled_carries_through_macaulays_method():
    p = next(
        p for p in one_of_each("deflection.macaulay", "layout", count=6) if p.layout == "force, then a patch"
    )
    R, P, w, (B, C, _, L) = p.part("R_A").value, p.P_B, p.w, accumulate([p.a, p.b, p.c, p.d])
    C_1 = (R * L**3 / 6 - P * (L - B) ** 3 / 6 - w * (L - C) ** 4 / 24) / L
    assert p.part("y").prompt.endswith("C")
    answers = {
        "R_A": f"{R:.4g}",
        "M": f"{R:.4g}x - {P}<x - {B:g}> - {w / 2:g}<x - {C:g}>^2",
        "C_1": f"{C_1:.4g}",
        "EIy": f"{C_1:.4g}x - {R / 6:.4g}x^3 + {P / 6:.4g}<x - {B:g}>^3 + {w / 24:.4g}<x - {C:g}>^4",
        "y": f"{1e3 * (C_1 * C - R * C**3 / 6 + P * (C - B) ** 3 / 6) / stiffness(p):.4g}",
    }
    marks = mark(p.variant, answers).parts
    assert (marks[1].verdict, marks[1].hint[:6]) == ("wrong", "Cancel")
    assert {part.verdict for part in marks[2:]} <= {"right", "carried"}


TWO_LOADS, LARGEST = {"case": "two loads", "tangent": "left"}, {"case": "largest deflection"}


@pytest.mark.parametrize(("name", "picks", "slipped", "later", "route"), [
    ("moment-area-cantilever", {"loading": "two forces"}, "phi_1", "phi_2", lambda p, a: (
        a.phi_1 * p.P2 * (p.a + p.b) / (p.P1 * p.a)
    )),
    ("moment-area-symmetric", {"loading": "pair"}, "theta", "Delta_mid", lambda p, a: (
        a.phi * (p.b**2 / 2 + p.a / 2 * (p.b + p.a / 3)) - a.theta * (p.a + p.b)
    )),
    ("moment-area-symmetric", {"loading": "central"}, "Delta_mid", "Delta_tip", lambda p, a: (
        a.Delta_mid + a.theta * (p.c + 2 * p.a / 3)
    )),
    ("moment-area-symmetric", {"loading": "tips"}, "Delta_mid", "Delta_tip", lambda p, a: (
        a.Delta_mid - a.theta * (p.c + p.a / 2) - a.phi * p.c**2 / 3
    )),
    ("stepped-stiffness", {"layout": "simple"}, "theta", "Delta", lambda p, a: (
        a.theta * (p.a + p.b) - a.phi_1 * p.a / 2 * (p.b + p.a / 3) - (2 * a.phi_2 + a.phi_3) * p.b**2 / 6
    )),
    ("moment-area-asymmetric", TWO_LOADS, "phi_1", "phi_2", lambda p, a: (
        a.phi_1 * (p.a + p.b) / p.a - 1e3 * p.P1 * p.b / stiffness(p)
    )),
    ("moment-area-asymmetric", TWO_LOADS, "phi_1", "phi_2", lambda p, a: (
        (1e3 * (p.P1 + p.P2) / stiffness(p) - a.phi_1 / p.a) * p.c
    )),
    ("moment-area-asymmetric", LARGEST, "x", "Delta_max", lambda p, a: a.phi_1 * a.x**3 / (3 * p.a)),
    ("moment-area-asymmetric", LARGEST, "theta", "Delta_max", lambda p, a: (
        a.theta * a.x - a.phi_1 * a.x**3 / (6 * p.a)
    )),
    ("standard-formulas", {}, "theta", "Delta", lambda p, a: a.Delta * a.theta / p.part("theta").value),
])  # fmt: skip
def test_a_slip_carries_along_another_route(name, picks, slipped, later, route):
    assert_carries(f"deflection.{name}", picks, slipped, later, route)
