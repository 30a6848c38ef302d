"""A timber beam on a simple span or a cantilever, loaded to suit its section."""

from typing import NamedTuple

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import MAGNITUDE, Problem, multiples
from problem_bank.figures.beam_diagrams import diagrams_figure
from problem_bank.figures.beams import beam_figure
from problem_bank.figures.primitives import Drawing
from problem_bank.solver import Beam, LineLoad, PointLoad, Section
from problem_bank.solver.beam_relations import SIMPLE_POINT_REACTION, SIMPLE_UNIFORM_REACTION
from problem_bank.solver.beam_result import BeamResult
from problem_bank.solver.loads import Load
from problem_bank.units import MPa, kN, m

#: The spans below keep the largest moment under this many depths times the largest shear.
_DEPTHS = 5
_BENDING_STRESS = 10 * MPa


class Span(NamedTuple):
    solved: BeamResult
    shear: float  # the largest, by hand
    why: str
    slips: dict[str, float]

    @property
    def figure(self) -> Drawing:
        return beam_figure(self.solved.beam, self.solved.loads)


def safe_shear(section: Section) -> float:
    """The shear that `draw_span` can apply without overstressing the timber in bending."""
    return _BENDING_STRESS * section.elastic_modulus / (_DEPTHS * section.height)


def draw_span(q: Problem, section: Section, shear: float) -> Span:
    """Draw a beam whose largest shear is 70 to 100 % of `shear`. Its figure prints the givens."""
    loading, depth = q.pick("loading", ["uniform", "point", "cantilever"], keep=True), section.height / m

    def length(name: str, min_depths: float, max_depths: float) -> Quantity:
        return q.given(name, multiples(0.1, min_depths * depth, max_depths * depth), m)

    def load(name: str, limit: float) -> Quantity:
        unit = kN if name == "P" else kN / m
        step = 0.1 if limit > 3 * unit else 0.05
        return q.given(name, multiples(step, 0.7 * limit / unit, limit / unit), unit)

    loads: list[Load] = []
    if loading == "uniform":
        L = length("L", 12, 18)
        w = load("w", 2 * shear / L)
        loads.append(LineLoad(0, L, -w))
        V, why = SIMPLE_UNIFORM_REACTION(w=w, L=L), "It is at the supports. Each takes half the load."
        slips = {"Each support takes only half of the load.": w * L}
    elif loading == "point":
        a, c = length("a", 3, 5), length("c", 6.5, 9)
        L = named("L", a + c, m)
        P = load("P", shear * L / c)
        loads.append(PointLoad(a if q.pick("nearer", ["left", "right"]) == "left" else c, -P))
        V = SIMPLE_POINT_REACTION(P=P, b=c, L=L)
        why = "It equals the nearer reaction. Take moments about the other support, $c$ from the load."
        slips = {"The load is not at midspan.": P / 2, "The nearer support takes more.": P * a / L}
    else:
        L = length("L", 4, 6)
        w, P = load("w", 0.6 * shear / L), load("P", 0.4 * shear)
        loads += [LineLoad(0, L, -w), PointLoad(L, -P)]
        V, why = w * L + P, "It is at the fixed end, which carries all of the load."
        slips = {"A cantilever has only one support.": w * L / 2 + P}
    supports = {0.0: "fixed"} if loading == "cantilever" else {0.0: "pin", L: "roller"}
    return Span(Beam(L, supports=supports).solve(loads), V, why, dict(slips))


def ask_shear(q: Problem, span: Span) -> Quantity:
    V = q.ask(
        "V", span.shear, kN, "Largest shear force in the beam",
        why=span.why, slips=span.slips, sign=MAGNITUDE, solver=span.solved.shear.peak().value,
    )
    q.remark(diagrams_figure(span.solved, ["shear"]))
    return V
