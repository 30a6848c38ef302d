"""A beam that is continuous over a middle support."""

from typing import NamedTuple

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import MAGNITUDE, MECH0013, Problem, positive, template
from problem_bank.solver import Beam, LineLoad, PointLoad
from problem_bank.solver import beam_relations as standard
from problem_bank.solver.loads import Load
from problem_bank.topics.shared.elastic_beams import LoadedBeam, Member, draw_member, show_standard_cases
from problem_bank.units import kN, m, mrad


class Span(NamedTuple):
    """One span under its load, and what it would do as a simple span."""

    L: Quantity
    size: Quantity
    load: Load
    slope: float  # at the middle support
    inner: float  # the reaction there
    outer: float  # the reaction at the end of the beam
    outer_slope: float  # at the end of the beam


@template("indeterminate.two-span", title="A beam continuous over two spans", courses=MECH0013)
def two_span(q: Problem) -> None:
    member = draw_member(q)
    left = _draw_span(q, member, 1, start=0)
    right = _draw_span(q, member, 2, start=float(left.L))
    E, I, middle, length = member.E, member.I, float(left.L), float(left.L + right.L)
    supports, loads = {0: "pin", middle: "roller", length: "roller"}, [left.load, right.load]
    beam = LoadedBeam(Beam(length, E * I, supports), loads)
    released = LoadedBeam(Beam(length, E * I, supports, hinges=[middle]), loads)
    solved, B, slopes = beam.solved, beam.letter(middle), released.solved.slope
    carried = " and ".join(
        f"{size:eq} over {beam.stretch(load.start, load.end)}" if isinstance(load, LineLoad)
        else f"{size:eq} at {beam.letter(load.at)}"
        for size, load in zip((left.size, right.size), loads, strict=True)
    )
    q.say(
        f"The floor beam {beam.name} is continuous over three rigid supports, all at one level. "
        f"It carries {carried}. {member.words}"
    )
    q.show(beam.figure())
    show_standard_cases(q, "uniform", "point", "couple", deflections=False)
    q.goals("M", "R_middle", "R_A")
    unhinged = q.aid(" in the continuous beam")

    q.explain(
        f"There is one reaction more than statics can find. A hinge at {B} leaves two simple spans, "
        f"{left.L:eq} and {right.L:eq}, whose ends turn apart."
    )
    q.explain(released.shape())
    kink: float = 0
    for n, side, span, slope in ((1, "left", left, slopes.left), (2, "right", right, slopes.right)):
        arms = f"The force is $a_{n}$ from {B}, and $b_{n}$ from the other end of its span."
        slips = {"That is the slope at the other end of the span.": span.outer_slope}
        if isinstance(span.load, LineLoad):
            slips = {"Use the length of one span, not of the beam.": span.slope * (length / span.L) ** 3}
        kink += q.ask(
            f"theta_{n}", span.slope, mrad, f"Slope just {side} of {B}, if the beam had a hinge at {B}",
            why=arms * isinstance(span.load, PointLoad), sign=MAGNITUDE, solver=slope(middle), slips=slips,
            routes=[span.slope * kink / left.slope] if kink else [],  # both share one value of EI
        )
    M = q.ask(
        "M", 3 * E * I * kink / (left.L + right.L), kN * m, f"Bending moment at {B}{unhinged}",
        why=f"The real beam has no kink. A hogging moment $M$ at {B} turns the end of each span back by "
        "$ML/(3EI)$, and the two turns must add up to the kink.",
        slips={"The moment turns the ends of both spans.": 3 * E * I * kink / left.L},
        symbol=f"M_{B}", sign=MAGNITUDE, solver=solved.moment(middle), weight=2,
    )
    simple = q.step("R_0", left.inner + right.inner, kN, f"As simple spans, the two would bring this to {B}:")
    R = q.ask(
        "R_middle", simple + M / left.L + M / right.L, kN, f"Reaction at {B}{unhinged}",
        why="In each span, the hogging moment moves a force $M/L$ from the outer support to the middle one.",
        slips={"That is for two simple spans. The moment draws more load to the middle.": simple},
        symbol=f"R_{B}", sign=positive("upwards"), solver=solved.reaction(middle).force,
    )
    about_the_far_end = left.outer - (R - simple) * right.L / length
    by_vertical_balance = left.outer + simple - R + M / right.L
    q.ask(
        "R_A", left.outer - M / left.L, kN, f"Reaction at A{unhinged}",
        why=f"Take moments about {B} for the left span alone.",
        slips={"Hogging over the middle support reduces this reaction.": left.outer + M / left.L},
        routes=[about_the_far_end, by_vertical_balance],
        sign=positive("upwards"), solver=solved.reaction(0).force,
    )
    q.remark(beam.diagrams(["shear", "moment", "curvature"]))
    q.remark(f"The two spans now share one tangent at {B}.")
    q.remark(beam.shape(tangent_at=middle))


def _draw_span(q: Problem, member: Member, n: int, start: float) -> Span:
    """Draw span `n`, which is 1 or 2, under a uniform load or a force."""
    E, I = member.E, member.I
    if q.pick(f"load_{n}", ["uniform", "force"], keep=True) == "uniform":
        L = member.length(q, f"L_{n}", 14, 21)
        w = member.load(q, f"w_{n}", kN / m, L**2 / 8)
        slope = standard.SIMPLE_UNIFORM_SLOPE(w=w, L=L, E=E, I=I)
        half = standard.SIMPLE_UNIFORM_REACTION(w=w, L=L)
        return Span(L, w, LineLoad(start, start + L, -w), slope, half, half, slope)
    a, b = member.length(q, f"a_{n}", 7, 12), member.length(q, f"b_{n}", 6, 10)
    L = named(f"L_{n}", a + b, m)
    P = member.load(q, f"P_{n}", kN, a * b / L)
    inner, outer = (standard.SIMPLE_POINT_REACTION(P=P, b=arm, L=L) for arm in (b, a))
    slope = standard.SIMPLE_POINT_SLOPE(P=P, a=a, b=b, L=L, E=E, I=I)
    at = b if n == 1 else start + a  # a is measured from the middle support
    return Span(L, P, PointLoad(at, -P), slope, inner, outer, slope * (L + a) / (L + b))
