"""Each beam is rebuilt from the words that describe its figure, and solved as one linear system."""

import math
import re
from itertools import accumulate, pairwise

import numpy as np
import pytest

from grader.marking import mark
from problem_bank.figures.primitives import Figure
from tests.problem_bank.topics.bending import one_of_each
from tests.problem_bank.topics.one_slip import assert_carries
from tests.problem_bank.topics.printed import printed

HAIR = 1e-9


class Described:
    """In kN and m. Forces are (x, upwards), and couples (x, anticlockwise)."""

    def __init__(self, p):
        words = next(block for block in p.variant.statement if isinstance(block, Figure)).description
        words = words.replace("\xa0", " ")
        gaps = [float(gap) for gap in re.findall(r"\w to \w is ([\d.]+) m", words)]
        at = self.at = dict(zip("ABCDEF", accumulate(gaps, initial=0), strict=False))
        self.supports = {letter: kind for kind, letter in re.findall(r"a (\w+) support at (\w)", words)}
        self.forces = [
            (at[letter], float(size) * (1 if way == "up" else -1))
            for way, size, letter in re.findall(r"(up|down)ward force of (\d+) kN acts at (\w)", words)
        ]
        self.couples = [
            (at[letter], float(size) * (1 if anti else -1))
            for anti, size, letter in re.findall(r"(anti)?clockwise couple of (\d+) kN·m acts at (\w)", words)
        ]
        if inclined := re.search(r"(\d+) kN acts at (\w), pointing down and to the (\w+) at (\d+)°", words):
            size, x, angle = float(inclined[1]), at[inclined[2]], math.radians(float(inclined[4]))
            self.forces.append((x, -size * math.sin(angle)))
            self.push = x, size * math.cos(angle) * (1 if inclined[3] == "right" else -1)
        if uniform := re.search(r"downward load of (\d+) kN/m acts from (\w) to (\w)", words):
            self.spread = at[uniform[2]], at[uniform[3]], float(uniform[1]), 0
        else:
            first, w, last = re.search(r"zero at (\w) to (\d+) kN/m downwards at (\w)", words).groups()
            self.spread = at[first], at[last], 0, float(w) / (at[last] - at[first])
        self.length = sum(gaps)
        self.reactions = self._balance([at[letter] for letter in re.findall(r"hinge at (\w)", words)])

    def _balance(self, hinges):
        """No shear beyond the right end, and no moment there or at a hinge."""
        places = np.array([self.length + 1, *hinges])
        columns = {f"R_{letter}": [1, *np.maximum(places - self.at[letter], 0)] for letter in self.supports}
        wall = next((self.at[letter] for letter, kind in self.supports.items() if kind == "fixed"), None)
        if wall is not None:
            columns["M_R"] = [0, *(-1.0 * (places > wall))]
        unbalanced = np.array([self.V(places[0]), *self.M(places)])
        found = dict(zip(columns, np.linalg.solve(np.array([*columns.values()]).T, -unbalanced), strict=True))
        self.forces += [(self.at[letter], found[f"R_{letter}"]) for letter in self.supports]
        self.couples += [] if wall is None else [(wall, found["M_R"])]
        return found

    def V(self, x):
        start, end, w, rise = self.spread
        s = np.clip(x, start, end) - start
        return sum(force * (x > at) for at, force in self.forces) - w * s - rise * s**2 / 2

    def M(self, x):
        start, end, w, rise = self.spread
        s = np.clip(x, start, end) - start
        spread = w * s * (x - start - s / 2) + rise * s**2 / 2 * (x - start - 2 * s / 3)
        turned = sum(couple * (x > at) for at, couple in self.couples)
        return sum(force * np.maximum(x - at, 0) for at, force in self.forces) - spread - turned

    def sampled(self):
        x = np.concatenate([np.linspace(a + HAIR, b - HAIR, 20_001) for a, b in pairwise(self.at.values())])
        return x, self.M(x)


def has_diagrams(p, beam, **others):
    p.has_keys(V=..., M=..., **beam.reactions, **others, rel=2e-4)
    for name, curve, up in (("V", beam.V, 1), ("M", beam.M, -1)):
        part = p.part(name)
        assert part.downwards == (up < 0) and len(part.segments) <= 5
        for segment, (a, b) in zip(part.segments, pairwise(beam.at.values()), strict=True):
            start, middle, end = curve(np.array([a + HAIR, (a + b) / 2, b - HAIR]))
            bulge = up * (middle - (start + end) / 2)
            assert (segment.start, segment.end) == pytest.approx((start, end), abs=1e-5)
            assert segment.curve == ("straight" if abs(bulge) < 1e-6 else "cap" if bulge > 0 else "cup")


def layouts(variants):
    return len({p.layout for p in variants})


def test_internal_forces():
    variants = printed("beam.internal-forces", 10)
    for p in variants:
        beam = Described(p)
        cut = beam.at[p.part("N").prompt[-1]]
        held = next(beam.at[letter] for letter, kind in beam.supports.items() if kind != "roller")
        (x, push), reactions = beam.push, {} if p.layout == "cantilever" else beam.reactions
        p.has_keys(N=push * (held < cut) - push * (x < cut), V=beam.V(cut), M=beam.M(cut), **reactions)
    assert layouts(variants) == 5


def test_simple_spans():
    variants, at_a_station = printed("beam.diagrams-simple", 12), set()
    for p in variants:
        beam = Described(p)
        x, M = beam.sampled()
        has_diagrams(p, beam, x=x[M.argmax()], M_max=M.max())
        at_a_station.add(p.part("x").value in beam.at.values())
    assert layouts(variants) == 6 and at_a_station == {True, False}


def test_overhangs_and_cantilevers():
    variants = printed("beam.diagrams-overhang", 22)
    for p in variants:
        beam = Described(p)
        x, M = beam.sampled()
        x, M = x[abs(M) > 1e-6], M[abs(M) > 1e-6]
        i = np.flatnonzero(M[:-1] * M[1:] < 0)[0]
        has_diagrams(p, beam, M_max=M.max(), x_0=x[i] + (x[i + 1] - x[i]) * M[i] / (M[i] - M[i + 1]))
    assert layouts(variants) == 7


def test_hinges_and_couples():
    variants = printed("beam.diagrams-hinge", 16)
    for p in variants:
        beam = Described(p)
        has_diagrams(p, beam, M_max=beam.sampled()[1].max())
    assert layouts(variants) == 7


@pytest.mark.parametrize("seed", [1, 2])  # under a uniform load, and under a triangular one
def test_a_wrong_reaction_carries_through_both_diagrams_to_the_peak(seed):
    p = printed("beam.diagrams-simple", 3)[seed]
    beam, error = Described(p), 4.0
    far, near = (part.name for part in p.variant.parts[:2])
    beam.forces += [(0, -error), (beam.length, error)]
    x, M = beam.sampled()

    def drawn(name, curve):
        pairs = zip(p.part(name).segments, pairwise(beam.at.values()), strict=True)
        return " | ".join(f"{curve(a + HAIR):.3f} {s.curve} {curve(b - HAIR):.3f}" for s, (a, b) in pairs)

    answers = {
        far: f"{beam.reactions[far] + error:.2f}",
        near: f"{beam.reactions[near] - error:.2f}",
        "V": drawn("V", beam.V),
        "M": drawn("M", beam.M),
        "x": f"{x[M.argmax()]:.2f}",
        "M_max": f"{M.max():.1f}",
    }
    assert [part.verdict for part in mark(p.variant, answers).parts] == ["wrong", *["carried"] * 5]


def test_a_shear_diagram_may_be_walked_from_the_right():
    for p in printed("beam.diagrams-simple", seeds=6):
        beam = Described(p)
        last = max(beam.at, key=beam.at.get)
        error = 0.1 * beam.reactions[f"R_{last}"]
        # Too large a force at the right end lowers the whole diagram by as much.
        shifted = (f"{s.start - error:.4g} {s.curve} {s.end - error:.4g}" for s in p.part("V").segments)
        typed = {part.name: part.answer for part in p.variant.parts[:2]}
        typed |= {f"R_{last}": f"{beam.reactions[f'R_{last}'] + error:.4g}", "V": " | ".join(shifted)}
        assert mark(p.variant, typed).parts[2].verdict == "carried"


def listed(layout):
    return {"layout": layout, "way": "as listed"}


def moment_from_C(p, R_C, x):
    run = p.L_AB + p.L_BC - x
    return R_C * run - p.w * run**2 / 2


def by_moments(p, a, support, pivot):
    """For the whole of the beam of two spans, with the typed reaction at E."""
    at = Described(p).at
    arm = {letter: x - at[pivot] for letter, x in at.items()}
    return (p.P_B * arm["B"] + p.w * p.L_DE * (arm["D"] + arm["E"]) / 2 - a.R_E * arm["E"]) / arm[support]


PIN_RIGHT, PART_LOAD = {"layout": "pin on the right"}, listed("part load")


@pytest.mark.parametrize(("name", "picks", "slipped", "later", "route"), [
    ("internal-forces", PIN_RIGHT, "R_E", "V", lambda p, a: p.w * p.L_DE - a.R_E),
    ("internal-forces", PIN_RIGHT, "R_E", "M", lambda p, a: a.R_E * p.L_DE - p.w * p.L_DE**2 / 2),
    ("internal-forces", {"layout": "pin on the left"}, "V", "M", lambda p, a: (
        (a.V + p.w * p.L_AB / 2) * p.L_AB
    )),
    ("diagrams-simple", PART_LOAD, "R_C", "M_max", lambda p, a: moment_from_C(p, a.R_C, a.x)),
    ("diagrams-simple", PART_LOAD, "x", "M_max", lambda p, a: moment_from_C(p, a.R_C, a.x)),
    ("diagrams-simple", PART_LOAD, "x", "M_max", lambda p, a: a.R_C * (p.L_AB + p.L_BC - a.x) / 2),
    ("diagrams-simple", listed("triangle"), "x", "M_max", lambda p, a: Described(p).M(a.x)),
    ("diagrams-simple", listed("two forces"), "x", "M_max", lambda p, a: Described(p).M(a.x)),
    ("diagrams-hinge", listed("fixed end"), "R_A", "M_R", lambda p, a: (a.R_A - p.w * p.L_AB / 2) * p.L_AB),
    ("diagrams-hinge", listed("fixed end"), "R_C", "M_R", lambda p, a: (
        (p.w * (p.L_AB + p.L_BC) / 2 - a.R_C) * (p.L_AB + p.L_BC)
    )),
    ("diagrams-hinge", listed("two spans"), "R_E", "R_C", lambda p, a: by_moments(p, a, "C", "A")),
    ("diagrams-hinge", listed("two spans"), "R_E", "R_A", lambda p, a: by_moments(p, a, "A", "C")),
    ("diagrams-hinge", listed("two spans"), "R_E", "R_A", lambda p, a: (
        (p.P_B * p.L_BC - (p.w * p.L_DE - a.R_E) * p.L_CD) / (p.L_AB + p.L_BC)
    )),
])  # fmt: skip
def test_a_slip_carries_along_another_route(name, picks, slipped, later, route):
    assert_carries(f"beam.{name}", picks, slipped, later, route)


def similar_triangles(p, start, end):
    return p.L_BC * end / (end - start)


@pytest.mark.parametrize(("name", "layout", "way", "diagram", "later", "back_from_C"), [
    ("simple", "part load", "as listed", "V", "x", similar_triangles),
    ("simple", "part load", "as listed", "V", "x", lambda p, _, V: -V / p.w),
    ("overhang", "full load", "mirrored", "V", "x_0", lambda p, _, V: -2 * V / p.w),
    ("overhang", "loaded overhang", "as listed", "M", "x_0", similar_triangles),
    ("overhang", "loaded overhang", "as listed", "M", "x_0", lambda p, _, M: M / p.part("V").segments[1].end),
])  # fmt: skip
def test_a_wrong_value_at_C_carries_to_a_zero_in_BC(name, layout, way, diagram, later, back_from_C):
    variants = one_of_each(f"beam.diagrams-{name}", "layout", "way", count=12 if name == "simple" else 14)
    p = next(p for p in variants if (p.layout, p.way) == (layout, way))
    drawn = [[segment.start, segment.curve, segment.end] for segment in p.part(diagram).segments]
    drawn[1][2] *= 0.7
    typed = {
        diagram: " | ".join("{:.4g} {} {:.4g}".format(*segment) for segment in drawn),
        later: f"{p.L_AB + p.L_BC - back_from_C(p, *drawn[1][::2]):.4g}",
    }
    assert next(part.verdict for part in mark(p.variant, typed).parts if part.name == later) == "carried"
