"""Energy methods, against the moments of statics and the bending of a chain of short rigid links."""

import math
from fractions import Fraction

import numpy as np
import pytest

from grader.marking import mark
from tests.problem_bank.topics.bending import Elements, one_of_each, shown, stiffness
from tests.problem_bank.topics.one_slip import assert_carries

DOWN, RIGHT, LEFT = -1j, 1, -1


def turning(arm, force):
    """The anticlockwise moment of a force, with vectors as complex numbers."""
    return (np.conj(arm) * force).imag


def swing(point, places, turns):
    """How far `point` moves when the bar kinks anticlockwise by `turns` at `places`."""
    return np.sum(1j * (point - places) * turns)


def middles(start, end, count=2000):
    return start + (end - start) * (np.arange(count) + 0.5) / count


class Straight:
    """In kN and m. `loads` are (size, place, way); results are in mm and mrad."""

    def __init__(self, p, form, loads, stiffer=1):
        share, self.form, self.loads = float(Fraction(p.share)), form, loads
        B = {"bent bar": share * 1j, "overhang": 1}.get(form, share) * p.L
        C = {"bent bar": B + p.L, "overhang": (1 + share) * p.L}.get(form, p.L)
        self.at, self.EI = {"A": 0, "B": B, "C": C}, stiffness(p)
        if form != "bent bar":
            acting = [(self.at[place[0]], self.at[place[-1]], size, way) for size, place, way in loads]
            self.beam = Elements(
                C, lambda x: self.EI * (stiffer if x < B else 1), nodes=[B, B / 4, C - (C - B) / 4],
                pins={"simple": [0, C], "overhang": [0, B]}.get(form, []),
                fixed=[0] * (form == "cantilever"),
                forces=[(a, size) for a, b, size, way in acting if a == b and way == "downwards"],
                couples=[(a, size) for a, _, size, way in acting if way == "clockwise"],
                spread=[(a, b, size, size) for a, b, size, _ in acting if a != b],
            )  # fmt: skip

    def _anticlockwise(self, cut, in_arm):
        """The moment about a cut in a bent bar, of the loads beyond it."""
        total = 0
        for size, place, way in self.loads:
            if place == "BC":
                loaded = self.at["C"].real - np.real(cut)
                total -= size * loaded**2 / 2
            elif way == "clockwise":
                total -= size
            elif place == "C" or not in_arm:
                total += turning(self.at[place] - cut, size * (DOWN if way == "downwards" else RIGHT))
        return total

    def movement(self, place, way):
        if self.form != "bent bar":
            return (self.beam.slope if way == "clockwise" else self.beam.drop)(self.at[place])
        moved = turned = 0
        for start, end in ("AB", "BC") if place == "C" else ("AB",):
            cuts = middles(self.at[start], self.at[end])
            turns = self._anticlockwise(cuts, end == "C") * abs(cuts[1] - cuts[0]) / self.EI
            moved, turned = moved + swing(self.at[place], cuts, turns), turned + turns.sum()
        return 1e3 * {"downwards": -moved.imag, "rightwards": moved.real, "clockwise": -turned}[way]

    def moments(self):
        """For each length: x at one cut, and the moment there in the sense that is printed."""
        B, C = self.at["B"], self.at["C"]
        first, second = B / 4, C - (C - B) / 4
        if self.form == "bent bar":
            in_post, in_arm = -self._anticlockwise(first, False), -self._anticlockwise(second, True)
            return {"AB": (abs(B - first), in_post), "BC": (abs(C - second), in_arm)}
        sign, x = (-1, C - first) if self.form == "cantilever" else (1, first)
        return {
            "AB": (x, sign * self.beam.moment(first)),
            "BC": (C - second, sign * self.beam.moment(second)),
        }


def has_moments(p, bar, **loads):
    names = {part.name for part in p.variant.parts}
    for length, (x, moment) in bar.moments().items():
        name = "M" if "M" in names else f"M_{length}"
        assert shown(p, name, L=p.L, x=x, **loads) == pytest.approx(moment, abs=1e-6)


def has_movement(p, bar, place, way, **loads):
    name, moved = "theta" if way == "clockwise" else "delta", bar.movement(place, way)
    formula = p.part(f"{name}_formula")
    assert place in formula.prompt
    assert way in formula.note
    assert "." not in formula.answer
    assert 1e3 * shown(p, formula.name, L=p.L, E=stiffness(p), I=1, **loads) == pytest.approx(moved)
    p.has_keys(M_AB=..., M_BC=..., **{formula.name: ..., name: moved})


def test_bending():
    for p in one_of_each("energy.bending", "form", "stiffer", count=5):
        place = "B" if p.form == "simple" else "C"
        bar = Straight(p, p.form, [(p.P, place, "downwards")], p.givens.get("stiffer", 1))
        drop = bar.movement(place, "downwards")
        has_moments(p, bar, P=p.P)
        assert 1e3 * shown(p, "U_formula", P=p.P, L=p.L, E=stiffness(p), I=1) == pytest.approx(p.P * drop / 2)
        moments = {"M": ...} if p.form == "cantilever" else {"M_AB": ..., "M_BC": ...}
        p.has_keys(**moments, U_formula=..., U=p.P * drop / 2, delta=drop)


def form_of(p):
    return p.loading.split(",")[0].replace("bent", "bent bar")


def test_castigliano():
    places = {
        "cantilever, two forces": {"P": "C", "F": "B"},
        "cantilever, uniform on AB": {"P": "C", "w": "AB"},
        "cantilever, uniform throughout": {"P": "B", "w": "AC"},
        "bent, both at the tip": {"P": "C", "H": "C"},
        "bent, pushed at the corner": {"P": "C", "H": "B"},
        "bent, uniform on the arm": {"P": "C", "w": "BC"},
    }
    for p in one_of_each("energy.castigliano", "loading", "along", count=9):
        loads = {
            name: (p.givens[name], place, "rightwards" if name == "H" else "downwards")
            for name, place in places[p.loading].items()
        }
        bar, sizes = Straight(p, form_of(p), list(loads.values())), {name: p.givens[name] for name in loads}
        has_moments(p, bar, **sizes)
        has_movement(p, bar, *loads[p.along][1:], **sizes)


def test_dummy_load():
    places = {
        "cantilever, force at B": "B", "cantilever, force at the tip": "C", "cantilever, uniform on BC": "BC",
        "simple, force": "B", "simple, uniform": "AC", "overhang, uniform on the span": "AB",
        "overhang, force": "C", "bent, force": "C", "bent, uniform": "BC",
    }  # fmt: skip
    for p in one_of_each("energy.dummy-load", "loading", "dummy", count=15):
        name, (way, place) = "P" if "P" in p.givens else "w", p.dummy.split(" at ")
        real, size = (p.givens[name], places[p.loading], "downwards"), {name: p.givens[name]}
        dummy = {"M_0" if way == "clockwise" else "Q": 7}
        has_moments(p, Straight(p, form_of(p), [real, (7, place, way)]), **size, **dummy)
        has_movement(p, Straight(p, form_of(p), [real]), place, way, **size)


def test_curved_cantilever():
    variants = one_of_each("energy.curved-cantilever", "arc", "load", count=9)
    for p in variants + one_of_each("energy.curved-cantilever", "tip", "turn", count=8):
        turn, I = 1 if p.turn == "anticlockwise" else -1, math.pi * p.d**4 / 64
        sweep = {"quarter": 1, "half": 2, "three quarters": 3}[p.arc] * math.pi / 2
        load = {"downwards": DOWN, "rightwards": RIGHT, "leftwards": LEFT}[p.load]
        dummy, tip = RIGHT if load == DOWN else DOWN, p.R * 1j**p.tip
        cuts = tip * np.exp(1j * turn * middles(0, sweep, 8000))
        moved = swing(tip, cuts, turning(tip - cuts, p.P * load) * p.R * sweep / 8000 / (1e3 * p.E * I))
        # The end curls inwards, and the outer face stretches, when it turns against the way that θ runs.
        outer = -turn * turning(tip - tip * np.exp(1j * turn), p.P * load + 70 * dummy)
        assert shown(p, "M", P=p.P, Q=70, R=p.R, theta=1) == pytest.approx(outer)
        keys = {"vertical": -moved.imag, "horizontal": moved.real * (-1 if load == LEFT else 1)}
        for name, key in keys.items():
            assert shown(p, f"{name}_formula", P=p.P, R=p.R, E=1e3 * p.E, I=I) == pytest.approx(key)
        p.has_keys(M=..., vertical_formula=..., horizontal_formula=..., **keys)


def has_ring_keys(p, name, moved, peak, **formulas):
    """`moved` and `peak` are the movement times EI, and the largest moment, under a unit load."""
    I = p.b * p.t**3 / 12
    moved /= 1e3 * p.E * I
    load = p.givens.get(name) or p.delta / moved
    assert shown(p, "delta_formula", **{name: 1}, R=p.R, E=1e3 * p.E, I=I) == pytest.approx(moved)
    assert "." not in p.part("delta_formula").answer
    unknown = {"delta": load * moved} if p.known == "load" else {name: load}
    p.has_keys(M=..., **formulas, delta_formula=..., **unknown, sigma=6 * load * peak / (p.b * p.t**2))


def test_proving_ring():
    for p in one_of_each("energy.proving-ring", "action", "origin", "known", count=8):
        pull, cuts = 1 if p.action == "pull" else -1, p.R * np.exp(1j * middles(0, math.pi / 2, 8000))
        free = turning(1j * p.R - cuts, 0.5j * pull)
        at_A = -free.mean()  # so that the kinks between B and A add up to nothing
        moved = 2 * abs(swing(1j * p.R, cuts, (free + at_A) * p.R * math.pi / 2 / 8000).imag)
        M_0 = at_A if p.origin == "A" else at_A - pull * p.R / 2
        across = math.sin(1) if p.origin == "A" else math.cos(1)
        assert shown(p, "M_0", P=1, R=p.R) == pytest.approx(M_0)
        assert shown(p, "M", P=1, R=p.R, M_0=M_0, theta=1) == pytest.approx(at_A - pull * p.R * across / 2)
        has_ring_keys(p, "P", moved, max(abs(at_A), abs(at_A - pull * p.R / 2)), M_0=...)


def test_split_ring():
    for p in one_of_each("energy.split-ring", "opened", "known", count=6):
        angles, step = middles(0, math.pi, 8000), p.R * math.pi / 8000
        cuts, name = p.R * np.exp(1j * angles), "w" if p.opened == "by pressure" else "P"
        pressed = cuts / p.R * step
        moments = {
            "at the cut": turning(p.R - cuts, 1j),
            "across a diameter": turning(1j * p.R - cuts, 1j) * (angles > math.pi / 2),
            "by pressure": turning(-cuts, np.cumsum(pressed)),
        }[p.opened]
        dummy = 0 if p.opened == "at the cut" else turning(p.R - cuts[6000], 3j)
        key = shown(p, "M", **{name: 1}, Q=3, R=p.R, theta=angles[6000])
        assert key == pytest.approx(moments[6000] + dummy)
        has_ring_keys(p, name, 2 * swing(p.R, cuts, moments * step).imag, moments.max())


def verdicts(p, answers):
    return [part.verdict for part in mark(p.variant, answers).parts]


def test_a_wrong_moment_carries_through_the_integral_to_the_number():
    p = next(p for p in one_of_each("energy.bending", "form", "stiffer", count=5) if p.form == "bent bar")
    share = Fraction(p.share)
    coefficient = (1 + share**3) / 6  # as if the post bent like the arm
    U = 1e3 * coefficient * p.P**2 * p.L**3 / stiffness(p)
    answers = {
        "M_BC": "Px",
        "M_AB": "Px",
        "U_formula": f"{coefficient.numerator}P^2L^3/({coefficient.denominator}EI)",
        "U": f"{U:.4g}",
        "delta": f"{2 * U / p.P:.4g}",
    }
    assert verdicts(p, answers) == ["right", "wrong", "carried", "carried", "carried"]


def test_a_wrong_moment_carries_round_a_proving_ring():
    rings = one_of_each("energy.proving-ring", "action", "origin", "known", count=8)
    p = next(p for p in rings if (p.action, p.origin, p.known) == ("pull", "A", "load"))
    delta = (math.pi - 8 / math.pi) * p.P * p.R**3 / (1e3 * p.E * p.b * p.t**3 / 12)
    answers = {
        "M": "M_0 - P R sin(theta)",
        "M_0": "2PR/pi",
        "delta_formula": "(pi - 8/pi) P R^3/(E I)",
        "delta": f"{delta:.4g}",
        "sigma": f"{12 * p.P * p.R / (math.pi * p.b * p.t**2):.4g}",
    }
    assert verdicts(p, answers) == ["wrong", *["carried"] * 4]


@pytest.mark.parametrize(
    "template_id", ["energy.castigliano", "energy.curved-cantilever", "energy.proving-ring"]
)
def test_zeros_throughout_earn_nothing(template_id):
    (p,) = one_of_each(template_id, count=1)
    assert mark(p.variant, {part.name: "0" for part in p.variant.parts}).score == 0


def with_the_same_wrong_I(p, a):
    return a.sigma * a.delta / p.part("delta").value


@pytest.mark.parametrize(("name", "picks", "slipped", "later", "route"), [
    ("curved-cantilever", {"load": "downwards"}, "vertical", "horizontal", lambda p, a: (
        a.horizontal * a.vertical / p.part("vertical").value
    )),
    ("proving-ring", {"known": "load"}, "delta", "sigma", with_the_same_wrong_I),
    ("split-ring", {"known": "load"}, "delta", "sigma", with_the_same_wrong_I),
])  # fmt: skip
def test_a_slip_carries_along_another_route(name, picks, slipped, later, route):
    assert_carries(f"energy.{name}", picks, slipped, later, route)


def test_a_wrong_redundant_carries_to_the_end_where_the_moment_is_then_largest():
    rings = one_of_each("energy.proving-ring", "action", "origin", "known", count=8)
    p = next(p for p in rings if (p.action, p.origin, p.known) == ("pull", "A", "load"))
    at_B = p.P * p.R * (1 / 2 - 1 / (2 * math.pi))
    marks = verdicts(p, {"M_0": "PR/(2pi)", "sigma": f"{6 * at_B / (p.b * p.t**2):.4g}"})
    assert (marks[1], marks[-1]) == ("wrong", "carried")
