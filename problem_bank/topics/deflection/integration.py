"""Deflections by integrating the bending moment twice, with y downwards and EI y″ = −M."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import MECH0013, Problem, positive, template
from problem_bank.authoring.kinds.formula import Formula
from problem_bank.solver import Beam, Couple, LineLoad, PointLoad
from problem_bank.solver.beam_result import BeamResult
from problem_bank.solver.loads import Load
from problem_bank.topics.shared.elastic_beams import ELASTIC_CURVE, LoadedBeam, draw_member
from problem_bank.topics.shared.fractions import KINDS, exact, in_symbols, monomial, signed_sum
from problem_bank.units import kN, m, mm

DOWNWARDS, SAGGING = positive("downwards"), positive("sagging")


def convention(q: Problem) -> str:
    method = q.aid(
        r", so that $EI\,d^2y/dx^2 = -M(x)$. Integrating twice brings in two constants: $C_1$ is the "
        r"value of $EI\,dy/dx$ at $x = 0$, and $C_2$ is the value of $EI\,y$ there",
        sheet=[ELASTIC_CURVE],
    )
    return (
        "Measure $x$ to the right from A. Take the deflection $y$ as positive downwards and sagging moments "
        f"as positive{method}."
    )


class Case(NamedTuple):
    symbol: str
    words: str
    load: Callable[[float, float], Load]  # from its size and the length
    moment: str  # the coefficients of M in rising powers of x, where the load and the length are 1
    why: str


SIMPLE = {
    "simple, uniform": Case(
        "w", "a uniform load $w$", lambda w, L: LineLoad(0, L, -w), "0 1/2 -1/2",
        "The reaction at A is $wL/2$, and the load $wx$ acts $x/2$ from the cut.",
    ),
    "simple, rising": Case(
        "w", "a load that rises linearly from zero at A to $w$ at B", lambda w, L: LineLoad(0, L, 0, -w),
        "0 1/6 0 -1/6", "The reaction at A is $wL/6$, and the load $wx^2/(2L)$ acts $x/3$ from the cut.",
    ),
    "simple, couple at A": Case(
        "M_0", "a clockwise couple $M_0$ at A", lambda M, _: Couple(0, -M), "1 -1",
        "The couple sags the beam, and the reaction at A is $M_0/L$ downwards.",
    ),
    "simple, couple at B": Case(
        "M_0", "an anticlockwise couple $M_0$ at B", lambda M, L: Couple(L, M), "0 1",
        "The only force on it is the reaction at A, which is $M_0/L$ upwards.",
    ),
}
CANTILEVERS = {
    "cantilever, force": Case(
        "P", "a force $P$ at A", lambda P, _: PointLoad(0, -P), "0 -1",
        "The force acts $x$ from the cut, and hogs it.",
    ),
    "cantilever, uniform": Case(
        "w", "a uniform load $w$", lambda w, L: LineLoad(0, L, -w), "0 0 -1/2",
        "The load $wx$ acts $x/2$ from the cut, and hogs it.",
    ),
    "cantilever, rising": Case(
        "w", "a load that rises linearly from zero at A to $w$ at B", lambda w, L: LineLoad(0, L, 0, -w),
        "0 0 0 -1/6", "The load $wx^2/(2L)$ acts $x/3$ from the cut, and hogs it.",
    ),
    "cantilever, falling": Case(
        "w", "a load that falls linearly from $w$ at A to zero at B", lambda w, L: LineLoad(0, L, -w, 0),
        "0 0 -1/2 1/6", "Take a uniform load $wx$ at $x/2$ from the cut, less $wx^2/(2L)$ at $x/3$.",
    ),
}


class Symbols(NamedTuple):
    """The symbols of the answers. Its methods turn coefficients, in rising powers of x, into formulas."""

    load: Quantity
    L: Quantity
    x: Quantity
    order: int  # the power of length that makes the load a moment

    def series(self, coefficients: Sequence[Fraction], times: int) -> float:
        """The polynomial for M integrated so many `times`. An integral starts with its highest power."""
        terms = [
            (c, monomial(abs(c), (self.load, 1), (self.L, self.order + times - k), (self.x, k)))
            for k, c in enumerate(coefficients)
        ]
        return signed_sum(reversed(terms) if times else terms)

    def at_B(self, coefficients: Sequence[Fraction], times: int) -> str:
        """The LaTeX of the terms of a `series`, with L in place of x."""
        powers = (self.load, 1), (self.L, self.order + times)
        return in_symbols(signed_sum((c, monomial(abs(c), *powers)) for c in reversed(coefficients)))

    def at_unity(self, formula: Formula, **values: float) -> float:
        """The value of `formula` when the load and the length are 1."""
        return formula(**{self.load.term.name: 1, "L": 1}, **values)


@template("deflection.double-integration", title="Deflection by double integration", courses=MECH0013)
def double_integration(q: Problem) -> None:
    name, member = q.pick("case", [*SIMPLE, *CANTILEVERS], keep=True), draw_member(q)
    simple, case = name in SIMPLE, (SIMPLE | CANTILEVERS)[name]
    unit, order = KINDS[case.symbol]

    def solve(size: float, L: float, EI: float = 1) -> BeamResult:
        return Beam(L, EI, {0: "pin", L: "roller"} if simple else {L: "fixed"}).solve([case.load(size, L)])

    span = member.length(q, "L", 14, 22) if simple else member.length(q, "L", 6, 10, step=0.05)
    size = member.load(q, case.symbol, unit, abs(solve(1, span).moment.peak().value))
    solved = solve(size, span, member.E * member.I)
    beam = LoadedBeam(solved.beam, solved.loads, {
        "load_text": {solved.loads[0]: f"{size:sym}"}, "dimensions": ["$L$"]
    })
    support = "is simply supported" if simple else "is free at A and fixed at B"
    q.say(f"The beam AB, of length $L$, {support}. It carries {case.words}. {member.words}")
    q.show(beam.figure(x_axis=True))
    numbers = f"For the numerical answers, {size:eq} and {span:eq}."
    q.say(f"{convention(q)} Give each formula in symbols. {numbers}")
    q.goals("EIy", "x_peak", "y_max")

    symbols = Symbols(q.symbol(case.symbol), q.symbol("L", 2, 3), q.symbol("x", 0, 2), order)
    M = q.ask_formula(
        "M", symbols.series([*map(Fraction, case.moment.split())], 0), "Bending moment",
        why=f"Cut the beam at $x$ and take the part on the left. {case.why}", symbol="M(x)", sign=SAGGING,
        solver=lambda size, L, x: solve(size, L).moment(x),
    )
    q.remark(beam.diagrams())
    turn = [-c / (k + 1) for k, c in enumerate(_coefficients(M, symbols))]  # of EI·y′, from x upwards
    drop = [c / (k + 2) for k, c in enumerate(turn)]  # of EI·y, from x² upwards
    C_1, C_2 = _ask_constants(q, symbols, turn, drop, solve, simple=simple)
    curve = q.ask_formula(
        "EIy", symbols.series([C_2, C_1, *drop], 2), "The deflection times $EI$",
        why="Put the constants back in.", symbol=r"EI\,y(x)", sign=DOWNWARDS,
        solver=lambda size, L, x: -solve(size, L).deflection(x),
    )
    at, why = named("x", 0, m), "The free end deflects most, so put $x = 0$."
    if simple:
        q.explain("The beam is level where it deflects most.")
        q.explain(f"${in_symbols(symbols.series([C_1, *turn], 1))} = 0$")
        route = "By symmetry," if turn[2] else f"This is a quadratic in $x{'^2' * bool(turn[3])}$, and"
        at, why = q.ask(
            "x_peak", _root([C_1, *turn]) * span, m, "Distance from A to the point that deflects most",
            why=f"{route} its root within the span is:", solver=solved.deflection.peak().at,
            slips={"The loading is not symmetric, so the lowest point is not at midspan.": span / 2},
        ), "Put that distance into the formula."
    peak = q.step("EIy_max", curve(x=at, L=span, **{case.symbol: size}), kN * m**3, why, symbol="K")
    q.ask(
        "y_max", peak / (member.E * member.I), mm, "Largest deflection", sign=DOWNWARDS,
        why=r"That value, $K$, is $EI\,y$ there.", solver=-solved.deflection.peak().value,
    )
    q.remark(beam.shape(
        tangent_at=0, slope="$C_1/EI$", deflections={solved.deflection.peak().at: r"$y_{\mathrm{max}}$"}
    ))


def _ask_constants(
    q: Problem, symbols: Symbols, turn: Sequence[Fraction], drop: Sequence[Fraction],
    solve: Callable[[float, float], BeamResult], *, simple: bool,
) -> tuple[Fraction, Fraction]:
    """Ask for C₁ and, of a cantilever, C₂. Returns the answers' values for a unit load and length."""
    series, at_B, zero, free = symbols.series, symbols.at_B, Fraction(), (symbols.load, symbols.L)
    q.explain("Change the sign of the moment, and integrate it twice.")
    q.explain(rf"$EI\,y' = {in_symbols(series([zero, *turn], 1))} + C_1$")
    q.explain(rf"$EI\,y = {in_symbols(series([zero, zero, *drop], 2))} + C_1 x + C_2$")
    if simple:
        q.explain("At A, $y = 0$, so $C_2 = 0$. At B, put $x = L$ and $y = 0$.")
        q.explain(f"$0 = {at_B(drop, 2)} + C_1 L$")
    else:
        q.explain("The fixed end stays level, so put $x = L$ and $y' = 0$.")
        q.explain(f"$0 = {at_B(turn, 1)} + C_1$")
    no_slope, no_drop = series([-sum(turn, zero)], 1), series([-sum(drop, zero)], 1)
    C_1 = exact(symbols.at_unity(q.ask_formula(
        "C_1", no_drop if simple else no_slope, "The constant $C_1$, with its sign",
        slips={"The beam is free to turn at B.": no_slope} if simple else {"A is free to move.": no_drop},
        in_terms_of=free, solver=lambda size, L: -solve(size, L).slope(0),
    )))
    if simple:
        return C_1, zero
    return C_1, exact(symbols.at_unity(q.ask_formula(
        "C_2", series([-sum(drop) - C_1], 2), "The constant $C_2$, with its sign",
        why=f"The fixed end does not move either, so $0 = {at_B(drop, 2)} + C_1 L + C_2$.",
        slips={"The term $C_1 x$ counts at the fixed end too.": series([-sum(drop, zero)], 2)},
        in_terms_of=free, solver=lambda size, L: -solve(size, L).deflection(0),
    )))


def _coefficients(moment: Formula, symbols: Symbols) -> list[Fraction]:
    """The coefficients of the answered `moment`, in rising powers of x, so that an error is carried."""
    places = (0.25, 0.5, 0.75, 1)
    values = [symbols.at_unity(moment, x=at) for at in places]
    return [exact(c) for c in np.linalg.solve(np.vander(places, increasing=True), values)]


def _root(coefficients: Sequence[Fraction]) -> float:
    """Where between 0 and 1 a polynomial, in rising powers, is zero. Rounded, to repeat on any machine."""
    roots = np.roots([float(c) for c in reversed(coefficients)])
    inside = [round(float(root.real), 10) for root in roots if not root.imag and 0 < root.real < 1]
    if not inside:
        raise ValueError("the beam is level nowhere in its span")
    return inside[0]
