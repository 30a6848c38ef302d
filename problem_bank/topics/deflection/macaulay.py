"""Macaulay's method, with y downwards and EI y″ = −M."""

from collections.abc import Sequence
from itertools import accumulate
from math import factorial, isclose
from typing import NamedTuple

import numpy as np

from problem_bank.algebra import Quantity, macaulay, named
from problem_bank.algebra.terms import evaluate
from problem_bank.authoring import MECH0013, Problem, positive, template
from problem_bank.authoring.kinds.formula import Formula
from problem_bank.solver import Beam, LineLoad, PointLoad
from problem_bank.topics.deflection.integration import DOWNWARDS, SAGGING, convention
from problem_bank.topics.shared.elastic_beams import LoadedBeam, draw_member
from problem_bank.topics.shared.fractions import in_symbols, signed_sum
from problem_bank.units import kN, m, mm

BRACKETS = (
    r"The bracket $\langle x - a\rangle$, typed as <x - a>, is $x - a$ where that is positive, and zero "
    "elsewhere. Each formula must hold along the whole beam, with numbers for all but $x$."
)


class Layout(NamedTuple):
    """The positions of the loads and the roller, as station numbers. The pin is at station 0."""

    forces: tuple[int, ...]
    spread: tuple[int, int]
    roller: int


LAYOUTS = {
    "force, then a patch": Layout((1,), (2, 3), 4),
    "patch, then a force": Layout((3,), (1, 2), 4),
    "patch from A": Layout((2, 3), (0, 1), 4),
    "patch to the end": Layout((1, 2), (2, 3), 3),
    "patch between forces": Layout((1, 2), (1, 2), 3),
    "overhang": Layout((1, 4), (2, 3), 3),
}


class Term(NamedTuple):
    """What one load adds to the sagging moment: sign × size × ⟨x − start⟩^power / power!."""

    sign: int
    size: Quantity
    start: Quantity
    power: int

    def integrated(self, x: Quantity, times: int) -> float:
        """The term without its sign, integrated so many `times`."""
        power = self.power + times
        bracket = macaulay(x - self.start, power) if self.start else x if power == 1 else x**power
        return (self.size if power == 1 else self.size / factorial(power)) * bracket


@template("deflection.macaulay", title="Deflection by Macaulay's method", courses=MECH0013, difficulty=3)
def macaulays_method(q: Problem) -> None:
    layout, member = q.pick("layout", LAYOUTS, keep=True), draw_member(q)
    count, depths = max(layout.roller, *layout.forces), 18 / layout.roller
    limits = [(0.7 * depths, 1.3 * depths)] * layout.roller + [(3, 4.5)] * (count - layout.roller)
    gaps = [float(member.length(q, "abcd"[n], *pair, step=0.2)) for n, pair in enumerate(limits)]
    places = [named(f"x_{'ABCDE'[n]}", at, m) for n, at in enumerate([0, *accumulate(gaps)])]
    L, length = named("L", places[layout.roller], m), places[-1]
    start, end = (places[n] for n in layout.spread)
    levers = {n: places[n] * (L - places[n]) / L if places[n] < L else 2 * gaps[-1] for n in layout.forces}
    forces = {n: member.load(q, f"P_{'ABCDE'[n]}", kN, lever, 0.4) for n, lever in levers.items()}
    w = member.load(q, "w", kN / m, (end - start) * L / 6, 0.4)
    loads, EI = [PointLoad(places[n], -P) for n, P in forces.items()], float(member.E * member.I)
    beam = LoadedBeam(Beam(length, EI, {0: "pin", L: "roller"}), [*loads, LineLoad(start, end, -w)])
    point = min(places[1 : layout.roller], key=lambda at: abs(at - 0.45 * L))
    solved, Z, C = beam.solved, beam.letter(L), beam.letter(point)
    carried = ", ".join(f"{P:eq} at {beam.name[n]}" for n, P in forces.items())
    carried += f" and {w:eq} over {beam.stretch(start, end)}"
    q.say(f"The beam {beam.name} carries {carried}. {member.words}")
    q.show(beam.figure(x_axis=True))
    q.say(convention(q))
    q.say(q.aid("Use Macaulay's method. ") + BRACKETS)
    q.goals("EIy", "y")

    q.explain("Write $x_B$ for the position of B, and so on. The uniform load comes to:")
    W = q.step("W", w * (end - start if start else end), kN, called="the resultant of the uniform load")
    arm = named("d", L - (start + end) / 2, m)
    of_forces, total = sum(P * (L - places[n]) for n, P in forces.items()), sum(forces.values()) + W
    R_A = q.ask(
        "R_A", (of_forces + W * arm) / L, kN, "Reaction at A",
        why=f"Take moments about {Z}, which is {L:eq} from A and {arm:eq} from where $W$ acts.",
        slips={
            f"That is the reaction at {Z}.": total - (of_forces + W * arm) / L,
            "The uniform load has a moment too.": of_forces / L,
        },
        sign=positive("upwards"), solver=solved.reaction(0).force,
    )
    terms = [Term(1, R_A, places[0], 1), Term(-1, w, start, 2), Term(1, w, end, 2)]
    terms += [Term(-1, P, places[n], 1) for n, P in forces.items()]
    if layout.roller < count:
        R = q.step(f"R_{Z}", total - R_A, kN, "The vertical forces balance.")
        terms.append(Term(1, R, L, 1))
    terms = sorted((term for term in terms if term.start < length), key=lambda term: (term.start, term.power))
    x = q.symbol("x", 0, length / m, m)
    M = _ask_moment(q, beam, terms, x, end)
    terms = _as_answered(terms, M, min(gaps))
    C_1 = _ask_constant(q, beam, terms, x, L, solver=-EI * solved.slope(0))
    curve = q.ask_formula(
        "EIy", _total(terms, x, 2) + C_1 * x, "The deflection times $EI$", unit=kN * m**3, symbol=r"EI\,y(x)",
        why="Put the constants back in.", sign=DOWNWARDS, solver=lambda x: -EI * solved.deflection(x),
    )
    why = rf"Let $K$ be $EI\,y$ at {C}, where $x$ = {point}. A bracket with a negative inside is zero."
    K = q.step("EIy_point", curve(x=point), kN * m**3, why, symbol="K")
    unopened = sum(
        sign * float(size) * (float(point) - float(at)) ** (power + 2) / factorial(power + 2)
        for sign, size, at, power in terms if at > point
    )
    q.ask(
        "y", K / (member.E * member.I), mm, f"Deflection at {C}", symbol=f"y_{C}", sign=DOWNWARDS,
        slips={
            "A bracket with a negative inside is zero.": (K - unopened) / EI,
            "Include the term $C_1 x$.": (K - C_1 * point) / EI,
        },
        solver=-solved.deflection(point),
    )
    q.remark(beam.shape(tangent_at=0, slope="$C_1/EI$", deflections={point: f"$y_{C}$"}))


def _total(terms: Sequence[Term], x: Quantity, times: int) -> float:
    """M if `times` is 0; otherwise −M integrated so many `times`."""
    return signed_sum((-term.sign if times else term.sign, term.integrated(x, times)) for term in terms)


def _ask_moment(q: Problem, beam: LoadedBeam, terms: Sequence[Term], x: Quantity, end: float) -> Formula:
    """Ask for M(x). The uniform load stops at `end`."""
    q.explain("Cut the last stretch, and take the moments of all that lies to the left.")
    stop = f"A bracket never closes, so an equal upward load from {beam.letter(end)} onwards cancels $w$."
    uncancelled = [term for term in terms if (term.sign, term.power) != (1, 2)]
    unhalved = signed_sum((term.sign, term.power * term.integrated(x, 0)) for term in terms)
    M = q.ask_formula(
        "M", _total(terms, x, 0), "Bending moment", unit=kN * m, symbol="M(x)", sign=SAGGING,
        why=stop if len(uncancelled) < len(terms) else "", solver=beam.solved.moment, weight=2,
        slips={
            "Cancel the uniform load beyond the point where it stops.": _total(uncancelled, x, 0),
            "A uniform load acts at half of its length from the cut.": unhalved,
        },
    )
    q.remark(beam.diagrams())
    return M


def _ask_constant(
    q: Problem, beam: LoadedBeam, terms: Sequence[Term], x: Quantity, L: Quantity, *, solver: float
) -> Quantity:
    """Ask for C₁, from the roller at `L`. The first of the `terms` is the reaction at A."""
    Z = beam.letter(L)
    q.explain("Change the sign and integrate twice, keeping each bracket whole.")
    q.explain(rf"$EI\,y = {in_symbols(_total(terms, x, 2))} + C_1 x + C_2$")
    q.explain(f"At A, $y = 0$ and every bracket is zero, so $C_2 = 0$. At {Z}, put $x = L$ and $y = 0$.")
    q.explain("The reaction's term is then $-K_R$, and the rest are $K_P$.")
    k = q.step("k", terms[0].size / 6, kN)
    lifted = q.step("K_R", k * L**3, kN * m**3)
    loaded = q.step("K_P", signed_sum(
        (-sign, size / factorial(power + 2) * (L - at if at else L) ** (power + 2))
        for sign, size, at, power in terms[1:] if at < L
    ), kN * m**3)
    return q.ask(
        "C_1", (lifted - loaded) / L, kN * m**2, "The constant $C_1$", sign=positive("a downward slope"),
        slips={"The loads' terms count at the far support too.": lifted / L}, solver=solver,
    )


def _as_answered(terms: Sequence[Term], moment: Formula, gap: float) -> list[Term]:
    """`terms` with the sizes that they have in `moment`, so that a wrong or missing one carries forward.

    Each is read at a point of its own, within `gap` of where it starts.
    """

    def value(x: float) -> float:
        """Quicker than calling the formula, which also builds its working."""
        return evaluate(moment.term, lambda _: x / m) * moment.unit

    points = [float(term.start) + gap * term.power / 3 for term in terms]
    shapes = [
        [sign * max(x - float(start), 0) ** power / factorial(power) for sign, _, start, power in terms]
        for x in points
    ]
    sizes = np.linalg.solve(shapes, [value(x) for x in points])
    return [
        term if isclose(size, term.size) else term._replace(size=named("F", size, term.size.unit))
        for term, size in zip(terms, sizes, strict=True)
    ]
