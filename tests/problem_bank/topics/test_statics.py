import cmath
import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq

from grader.marking import mark
from tests.problem_bank.topics.one_slip import assert_carries
from tests.problem_bank.topics.printed import printed


def told(p, index=0):
    """The description of one of the question's figures."""
    return [block.description for block in p.variant.statement if hasattr(block, "description")][index]


def cross(arm, force):
    return (arm.conjugate() * force).imag


def pointing(vertical, horizontal, run, rise):
    way = complex(run if horizontal == "right" else -run, rise if vertical == "up" else -rise)
    return way / abs(way)


def test_engineering_notation():
    variants = printed("statics.engineering-notation", seeds=15)
    assert {p.subject for p in variants} == {"tie rod", "floor", "footing"}
    for p in variants:
        assert all(part.figures_count for part in p.variant.parts)
        if p.subject == "tie rod":
            square_inches = math.pi * p.d**2 / 4
            p.has_keys(
                A=square_inches * 645.16,
                sigma=p.P * 4448 / square_inches / 645.16,
                V=square_inches * p.L * 12 * 25.4**3,
                Delta=p.epsilon * 1e-6 * p.L * 304.8,
            )
        elif p.subject == "floor":
            newtons, post = p.p * p.a * p.b * 4.448, p.c**2 * 645.16
            p.has_keys(A=p.a * p.b * 0.3048**2, P=newtons / 1000, A_post=post, sigma=newtons / post)
        else:
            volume, A = p.a * p.b * p.t / 1000, p.a * p.b / 0.3048**2
            W = p.gamma * volume
            p.has_keys(A=A, V=volume / 0.3048**3, W=W / 4.448, p=(p.P + W) * 1000 / 4.448 / A)


def test_no_given_retyped_with_its_unit_earns_a_mark():
    for p in printed("statics.engineering-notation", seeds=6):
        for given in p.variant.givens.values():
            typed = {part.name: f"{given.value} {given.unit}" for part in p.variant.parts}
            assert mark(p.variant, typed).score == 0


def test_too_many_figures_cost_marks():
    (p,) = printed("statics.engineering-notation", seeds=1)
    assert mark(p.variant, {part.name: part.answer for part in p.variant.parts}).score == 1
    assert mark(p.variant, {part.name: f"{part.value:.7e}" for part in p.variant.parts}).score < 1


def test_resultant():
    variants = printed("statics.resultant", seeds=20)
    assert {p.setting for p in variants} == {"ring", "mast"}
    assert any("slope" in p.givens for p in variants)
    for p in variants:
        if p.setting == "mast":
            guys = np.array([[p.x_B, p.y_B, -p.h], [p.x_C, p.y_C, -p.h]])
            R = [p.T_B, p.T_C] @ (guys / np.linalg.norm(guys, axis=1, keepdims=True))
            angle = math.degrees(math.acos(R["xy".index(p.axis)] / np.linalg.norm(R)))
            p.has_keys(R_x=R[0], R_y=R[1], R_z=R[2], R=np.linalg.norm(R), **{f"theta_{p.axis}": angle})
            continue
        R = 0
        for size, *ways, words in re.findall(r"([\d.]+) kN points (\w+) and to the (\w+), (.*?)\.", told(p)):
            numbers = [int(number) for number in re.findall(r"\d+", words)]
            tangent = math.tan(math.radians(numbers[0]))
            sides = numbers[::-1] if "slope" in words else (1, tangent) if "x-axis" in words else (tangent, 1)
            R += float(size) * pointing(*ways, *sides)
        p.has_keys(R_x=R.real, R_y=R.imag, R=abs(R), theta=math.degrees(cmath.phase(R)) % 360)


def test_moment_and_couple():
    variants = printed("statics.moment-and-couple", seeds=16)
    assert len({p.shape for p in variants}) == 3
    ways = {"to the right": 1, "upwards": 1j, "to the left": -1, "downwards": -1j}
    for p in variants:
        at = {"A": 0, "B": p.b, "C": complex(p.b, p.h), "D": 1j * p.h}
        at["B"] += p.c if p.shape == "narrow top" else 0
        at["D"] += 1j * p.c if p.shape == "low side" else 0
        slant = re.search(r"points (\w+) and to the (\w+)", told(p)).groups()
        F = p.F * pointing(*slant, 1, math.tan(math.radians(p.alpha)))
        pair = re.findall(rf"kN ({'|'.join(ways)}) at ([A-D])", told(p))
        couple = sum(cross(at[corner], p.P * ways[way]) for way, corner in pair) / 1000
        far, near = (part.name[-1] for part in p.variant.parts[:2])
        M = {f"M_{pivot}": cross(at[p.loaded] - at[pivot], F) / 1000 for pivot in (far, near)}
        d = abs(((at[far] - at[p.loaded]) / (F / p.F)).imag)
        p.has_keys(**M, d=d, M_couple=couple, M_total=couple + M[f"M_{near}"])


def test_distributed_load():
    variants = printed("statics.distributed-load", seeds=24)
    assert len({(p.shape1, p.shape2) for p in variants}) == 6
    for p in variants:
        keys = {}
        for n, start in ((1, 0), (2, p.L1 + p.gap)):
            w, L = p.givens[f"w{n}"], p.givens[f"L{n}"]
            light = w if p.givens[f"shape{n}"] == "uniform" else p.givens.get(f"w{n}_light", 0)
            ends = (w, light) if p.givens.get(f"heavy{n}") == "left" else (light, w)
            # Simpson's rule is exact for a linear load and its moment.
            x, strips = np.linspace(start, start + L, 3), np.linspace(*ends, 3) * [1, 4, 1] * L / 6
            keys |= {f"W{n}": strips.sum(), f"x{n}": np.average(x, weights=strips)}
        weights = [keys["W1"], keys["W2"]]
        p.has_keys(**keys, W=sum(weights), x_bar=np.average([keys["x1"], keys["x2"]], weights=weights))


def test_beam_reactions():
    variants = printed("statics.beam-reactions", seeds=30)
    assert (len({p.held for p in variants}), len({p.other for p in variants})) == (5, 3)
    for p in variants:
        x = dict(zip("ABCD", np.cumsum([0, p.a_B, p.a_C, p.a_D]), strict=True))
        P = p.P * pointing("down", "right" if p.leaning > 0 else "left", 1, math.tan(math.radians(p.alpha)))
        start, end = (x[name] for name in p.spread)
        down = {x[p.givens["inclined at"]]: -P.imag, x[p.givens["other at"]]: p.givens.get("Q", 0)}
        down = [*down.items(), ((start + end) / 2, p.w * (end - start))]
        couple = p.givens.get("M_0", 0) * (1 if p.other == "anticlockwise" else -1)
        pin, *roller = p.held[:: p.order]
        unknowns = {f"R_{name}": (1, x[name]) for name in p.held} | ({} if roller else {f"M_{pin}": (0, 1)})
        applied = [sum(F for _, F in down), sum(at * F for at, F in down) - couple]
        found = np.linalg.solve(np.transpose(list(unknowns.values())), applied)
        p.has_keys(P_y=-P.imag, **{f"H_{pin}": -P.real}, **dict(zip(unknowns, found, strict=True)))


def test_three_hinged_frame():
    variants = printed("statics.three-hinged-frame", seeds=14)
    assert (len({p.roof for p in variants}), len({p.wind for p in variants})) == (3, 2)
    for p in variants:
        gaps = {name[2:]: gap for name, gap in p.givens.items() if name.startswith("a_")}
        x = dict(zip(gaps, np.cumsum(list(gaps.values())), strict=True))
        hinge, span = complex(x["C"], p.h + p.givens.get("f", 0)), x["D"]
        if "P_F" in p.givens:
            left, right = [(x["F"], -1j * p.P_F)], [(x["G"], -1j * p.P_G)]
        else:
            left = [(x["C"] / 2, -1j * p.w_BC * p.a_C)]
            right = [(x["C"] + p.a_D / 2, -1j * p.w_CD * p.a_D)]
        if p.wind == "from the left":
            left.append((1j * p.h, p.Q))
        else:
            right.append((span + 1j * p.h, -p.Q))
        # Each half turns about its own foot, under its loads and the hinge force: C on the left half.
        rows = [[cross(hinge - foot, way) for way in (1, 1j)] for foot in (0, span)]
        turning = [-sum(cross(at, F) for at, F in left), sum(cross(at - span, F) for at, F in right)]
        C = complex(*np.linalg.solve(rows, turning))
        A, E = -C - sum(F for _, F in left), C - sum(F for _, F in right)
        C_y = -C.imag if p.wind == "from the left" else C.imag
        p.has_keys(A_x=A.real, A_y=A.imag, E_x=E.real, E_y=E.imag, C_y=C_y, F_C=abs(C))


def test_sliding_and_tipping():
    variants = printed("statics.sliding-and-tipping", seeds=30)
    assert len({(p.action, p.part("mode").answer) for p in variants}) == 6
    for p in variants:
        W, tilted = p.m * 9.81 / 1000, p.action == "tilt"

        def ground(load, p=p, W=W, tilted=tilted):
            """Friction, the normal force, and the anticlockwise moment about the leading edge."""
            weight = -1j * W * cmath.rect(1, math.radians(load) * tilted)
            pull = cmath.rect(0 if tilted else load, math.radians(p.givens.get("alpha", 0)))
            moment = cross(complex(-p.b, p.H) / 2, weight) + cross(1j * p.givens.get("h", 0), pull)
            return (weight + pull).real, -(weight + pull).imag, moment

        slide = brentq(lambda load, p=p: ground(load)[0] - p.mu * ground(load)[1], 0, 80)
        tip = brentq(lambda load: ground(load)[2], 0, 80)
        limits = {f"{'theta' if tilted else 'P'}_{mode}": at for mode, at in (("slide", slide), ("tip", tip))}
        p.has_keys(
            W=W, **limits, mode="It slides" if slide < tip else "It tips", F=ground(min(slide, tip))[0]
        )


def test_a_wrong_weight_carries_to_the_friction():
    p = next(p for p in printed("statics.sliding-and-tipping") if p.action == "pull")
    typed = {part.name: f"{1.2 * part.value:.4g}" for part in p.variant.parts if part.name != "mode"}
    verdicts = [part.verdict for part in mark(p.variant, typed | {"mode": p.part("mode").answer}).parts]
    assert verdicts == ["wrong", "carried", "carried", "right", "carried"]


SECOND_RISES = {"shape2": "trapezoidal", "heavy2": "right"}
PORTAL = {"roof": "flat, uniform load", "wind": "from the left"}


def about_C(p):
    return (p.w2_light + 2 * p.w2) * p.L2**2 / 6


def about_D(p, a):
    arm = {"A": p.a_B + p.a_C + p.a_D, "B": p.a_C + p.a_D, "C": p.a_D, "D": 0}
    far, near = (arm[name] for name in p.spread)
    return (a.P_y * arm[p.givens["inclined at"]] + p.w * (far**2 - near**2) / 2 - p.M_0) / arm["A"]


def left_thrust(p, a):
    return (a.A_y * p.a_C - p.w_BC * p.a_C**2 / 2) / p.h


ROUTES = [
    ("statics.distributed-load", {"shape1": "trapezoidal", "heavy1": "right"}, "W1", "x1",
     lambda p, a: (p.w1_light + 2 * p.w1) * p.L1**2 / 6 / a.W1),
    ("statics.distributed-load", SECOND_RISES, "W2", "x2", lambda p, a: p.L1 + p.gap + about_C(p) / a.W2),
    ("statics.distributed-load", SECOND_RISES, "W2", "x2",
     lambda p, a: (about_C(p) + (p.w2_light + p.w2) * p.L2 / 2 * (p.L1 + p.gap)) / a.W2),
    ("statics.beam-reactions", {"held": "AD", "order": 1, "other": "clockwise"}, "P_y", "R_A", about_D),
    ("statics.three-hinged-frame", PORTAL, "A_y", "A_x", left_thrust),
    ("statics.three-hinged-frame", PORTAL, "A_y", "E_x", lambda p, a: -p.Q - left_thrust(p, a)),
    ("statics.three-hinged-frame", PORTAL, "A_y", "C_y", lambda p, a: a.A_y - p.w_BC * p.a_C),
    ("statics.three-hinged-frame", PORTAL, "A_x", "F_C", lambda p, a: math.hypot(a.A_x + p.Q, a.C_y)),
    ("statics.sliding-and-tipping", {"action": "push", "first": "It slides"}, "W", "F",
     lambda p, a: p.mu * a.W),
    ("statics.sliding-and-tipping", {"action": "pull", "first": "It slides", "mu": 0.3}, "P_slide", "F",
     lambda p, a: p.mu * (a.W - a.P_slide * math.sin(math.radians(p.alpha)))),
    ("statics.sliding-and-tipping", {"action": "tilt", "first": "It slides"}, "theta_slide", "F",
     lambda p, a: p.mu * a.W * math.cos(math.radians(a.theta_slide))),
]  # fmt: skip


@pytest.mark.parametrize(("template", "picks", "slipped", "later", "route"), ROUTES)
def test_a_slip_carries_along_other_routes(template, picks, slipped, later, route):
    assert_carries(template, picks, slipped, later, route)
