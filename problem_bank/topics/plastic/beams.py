"""The collapse of beams."""

from functools import lru_cache
from typing import NamedTuple

from problem_bank.algebra import Quantity, largest, named
from problem_bank.authoring import MAGNITUDE, MECH0013, Problem, multiples, template
from problem_bank.figures.beam_diagrams import diagrams_figure
from problem_bank.figures.beam_shapes import mechanism_figure
from problem_bank.figures.beams import beam_figure
from problem_bank.markup import symbol_latex
from problem_bank.solver import Beam, LineLoad, PointLoad, stresses
from problem_bank.solver import beam_relations as standard
from problem_bank.solver.beam_collapse import BeamCollapse, beam_collapse
from problem_bank.solver.beam_result import BeamResult
from problem_bank.solver.loads import Load
from problem_bank.topics.plastic._steel import SIMPLE_THEORY, Rolled, draw_load, draw_rolled, steel_words
from problem_bank.topics.shared.fractions import in_symbols
from problem_bank.topics.shared.rivals import as_answered
from problem_bank.units import kN, m, mm, one

Supports = tuple[tuple[float, str], ...]

LOAD_FACTOR = "Load factor: the collapse load over the working load"


class Loaded(NamedTuple):
    """A beam under its working `load`, which is a force or a uniform load, and how it collapses."""

    load: Quantity
    elastic: BeamResult
    collapse: BeamCollapse

    @property
    def words(self) -> str:
        return f"{self.load:eq} {'at B' if self.load.unit == kN else 'over its whole length'}"


def _draw_loaded(q: Problem, member: Rolled, length: float, supports: Supports, at: float | None) -> Loaded:
    """Load a beam to well short of first yield: with a force `at` a place, or else uniformly."""
    length, at = float(length), at and float(at)
    supports = tuple((float(x), kind) for x, kind in supports)
    first_yield = member.yield_moment / _peak_of_unit_load(length, supports, at)
    load = draw_load(q, "P" if at else "w", kN if at else kN / m, 0.45 * first_yield, 0.72 * first_yield)
    working = _load(length, at, float(load))
    return Loaded(load, *_solved(length, supports, working, float(member.plastic_moment)))


def _load(length: float, at: float | None, size: float) -> Load:
    return PointLoad(at, -size) if at else LineLoad(0, length, -size)


# Both are cached, since every replay of a variant asks for the same beam.
@lru_cache(maxsize=32)
def _peak_of_unit_load(length: float, supports: Supports, at: float | None) -> float:
    return abs(Beam(length, supports=dict(supports)).solve([_load(length, at, 1)]).moment.peak().value)


@lru_cache(maxsize=32)
def _solved(length: float, supports: Supports, load: Load, M_p: float) -> tuple[BeamResult, BeamCollapse]:
    beam = Beam(length, supports=dict(supports))
    return beam.solve([load]), beam_collapse(beam, [load], M_p)


@template("plastic.determinate-beam", title="First yield and collapse of a beam", courses=MECH0013)
def determinate_beam(q: Problem) -> None:
    member = draw_rolled(q)
    S, sigma_y = q.given("S", member.row.elastic_modulus, mm**3), member.sigma_y
    (load, elastic, collapse), moments, slips = _draw_determinate(q, member)
    q.say(f"It is {member.words} and an elastic section modulus of {S:eq}.")
    q.say(f"{steel_words(sigma_y)} {SIMPLE_THEORY}")
    q.show(beam_figure(elastic.beam, elastic.loads))
    q.goals("yield_load", "collapse_load", "lambda")

    M = q.ask(
        "M", largest(*moments.values()) if len(moments) > 1 else next(iter(moments.values())), kN * m,
        "Largest bending moment under the working load", sign=MAGNITUDE, solver=elastic.moment.peak().value,
        why="" if len(moments) > 1 else f"The moment peaks {next(iter(moments))}.",
        slips=slips,
    )
    q.remark(diagrams_figure(elastic, ["moment"]))
    if len(moments) > 1:
        q.ask_choice(
            "hinge", as_answered(moments, M, q.greatest(moments)), [*moments, "At A"],
            "Where will a plastic hinge form?",
            why="The section is uniform, so it forms where the moment is largest.", weight=0.5,
        )
    name, unit = load.term.name, load.unit
    M_y = q.step("M_y", stresses.YIELD_MOMENT(sigma_y=sigma_y, S=S), kN * m, "The outer fibres yield at:")
    at_yield = q.ask(
        f"{name}_y", load * M_y / M, unit, f"Value of {load:sym} at first yield", sign=MAGNITUDE,
        why="The moments rise in proportion to the load.", role="yield_load",
        slips={"First yield depends on the elastic section modulus.": load * member.plastic_moment / M},
    )
    n = q.ask(
        "n", at_yield / load, one, "Factor of safety against first yield, at the working load", weight=0.5,
        slips={"Divide the load at first yield by the working load.": load / at_yield}, routes=[M_y / M],
    )
    M_p = q.step("M_p", member.plastic_moment, kN * m, "The whole section has yielded at:")
    q.explain("The beam is statically determinate, so one plastic hinge makes it a mechanism.")
    q.explain(mechanism_figure(elastic.beam, elastic.loads, collapse, hinges=["$M_p$"]))
    at_collapse = q.ask(
        f"{name}_c", load * M_p / M, unit, f"Value of {load:sym} at collapse", sign=MAGNITUDE,
        slips={"The beam carries more after its first fibres yield.": at_yield},
        routes=[at_yield * M_p / M_y], solver=load * collapse.load_factor, role="collapse_load",
    )
    why = "The reserve of strength beyond first yield is the shape factor:"
    f = q.step("f", stresses.SHAPE_FACTOR(M_p=M_p, M_y=M_y), one, why)
    q.ask(
        "lambda", at_collapse / load, one, LOAD_FACTOR, solver=collapse.load_factor,
        slips={"That is the shape factor alone.": f, "That is the factor against first yield.": n},
        routes=[f * n, M_p / M],
    )
    q.remark(r"So the load factor is the shape factor times the factor of safety: $\lambda = f n$.")


def _draw_determinate(q: Problem, member: Rolled) -> tuple[Loaded, dict[str, float], dict[str, float]]:
    """Draw and describe a beam. Returns it, its peak working moments by place, and the largest's slips."""
    layouts = ["point", "uniform", "cantilever", "short overhang", "long overhang"]
    layout = q.pick("layout", layouts, keep=True)
    moments: dict[str, float]
    slips: dict[str, float]
    if layout == "point":
        a, b = member.length(q, "a", 5, 11), member.length(q, "b", 5, 11)
        L = named("L", a + b, m)
        beam = _draw_loaded(q, member, L, ((0, "pin"), (L, "roller")), a)
        words = f"is simply supported at A and C, with B at {a:eq} from A and {b:eq} from C"
        moments = {"under the force": standard.SIMPLE_POINT_MOMENT(P=beam.load, a=a, b=b, L=L)}
        slips = {
            "The force is not at midspan.": beam.load * L / 4,
            "Use the reaction at A, not the whole force.": beam.load * a,
        }
    elif layout == "cantilever":
        L = member.length(q, "L", 5, 9)
        beam, words = _draw_loaded(q, member, L, ((0, "fixed"),), None), f"is a cantilever {L:eq} long"
        moments = {"at the wall": standard.CANTILEVER_UNIFORM_MOMENT(w=beam.load, L=L)}
        slips = {
            "That is for a simple span, not a cantilever.": beam.load * L**2 / 8,
            "A uniform load acts at the middle of its length.": beam.load * L**2,
        }
    elif layout == "uniform":
        L = member.length(q, "L", 13, 21)
        beam = _draw_loaded(q, member, L, ((0, "pin"), (L, "roller")), None)
        words = f"is simply supported over {L:eq}"
        moments = {"at midspan": standard.SIMPLE_UNIFORM_MOMENT(w=beam.load, L=L)}
        slips = {
            "That is for a cantilever, not a simple span.": beam.load * L**2 / 2,
            "The load on half of the span has a moment too, as well as the reaction.": beam.load * L**2 / 4,
        }
    else:
        L, (low, high) = member.length(q, "L", 13, 18), (0.24, 0.37) if "short" in layout else (0.44, 0.52)
        c = q.given("c", multiples(0.1, low * L / m, high * L / m), m)
        beam = _draw_loaded(q, member, L + c, ((0, "pin"), (L, "roller")), None)
        w, words = beam.load, f"spans {L:eq} from A to B, and overhangs B by {c:eq}"
        R = q.step(
            "R_A", w * (L**2 - c**2) / (2 * L), kN, "Take moments about B.", called="the reaction at A",
            slips={"The load on the overhang changes the reaction at A.": w * L / 2},
        )
        moments = {
            "Between A and B": q.step("M_sag", R**2 / (2 * w), kN * m, "The shear is zero $R_A/w$ from A."),
            "At B": q.step("M_hog", w * c**2 / 2, kN * m, "The overhang acts as a cantilever from B."),
        }
        slips = {"Check both the sagging and the hogging moment.": min(moments.values())}
    q.say(f"A steel beam {words}. Its working load is {beam.words}.")
    return beam, moments, slips


@template("plastic.indeterminate-beam", title="Collapse of a built-in beam", courses=MECH0013, difficulty=3)
def indeterminate_beam(q: Problem) -> None:
    member, propped = draw_rolled(q), q.pick("far end", ["propped", "fixed"], keep=True) == "propped"
    reach = {"uniform": None, "near A": ((5, 8), (10, 14)), "far from A": ((11, 15), (5, 7))}
    if ranges := q.pick("loading", reach, keep=True):
        a, b = member.length(q, "a", *ranges[0]), member.length(q, "b", *ranges[1])
        L, end, where = named("L", a + b, m), "C", f", which is {a:eq} from A and {b:eq} from C"
    else:
        a = b = L = member.length(q, "L", 16, 24)
        end, where = "B", ""
    supports = (0, "fixed"), (L, "roller" if propped else "fixed")
    load, elastic, collapse = beam = _draw_loaded(q, member, L, supports, a if ranges else None)
    moments = _elastic_moments(load, a, b, L, propped=propped)
    q.say(
        f"A steel beam of span {L:eq} is built in at A and {'rests on a rigid prop ' * propped}at {end}. Its "
        f"working load is {beam.words}{where}. The beam is {member.words}."
    )
    q.say(
        f"{steel_words(member.sigma_y)} Treat each section as elastic until its moment reaches the plastic "
        f"moment. {SIMPLE_THEORY}"
    )
    q.show(beam_figure(elastic.beam, elastic.loads))
    _say_elastic_moments(q, moments)
    q.goals("first", "first_hinge_load", "collapse_load", "lambda")

    M_p, name, unit = member.ask_plastic_moment(q), load.term.name, load.unit
    q.explain("Find the elastic moments under the working load.")
    worked = {
        f"At {place}": q.step(
            f"M_{place}", moment, kN * m,
            called=f"the elastic moment at {'the sagging peak' if place == 'sag' else place}",
        )
        for place, moment in moments.items()
    }
    q.explain(diagrams_figure(elastic, ["moment"]))
    first = q.greatest(worked)
    if ranges:
        chosen = q.ask_choice(
            "first", first, ["At A", "At B", "At C"], "Where does the first plastic hinge form?", weight=0.5,
            why="The section is uniform, so it forms where the elastic moment is largest.",
        )
        first = chosen if chosen in worked else first  # a prop has no moment to carry forward
    at_first = q.ask(
        f"{name}_1", load * M_p / worked[first], unit, f"Value of {load:sym} when the first hinge forms",
        why="Until then, the moments rise in proportion to the load.", sign=MAGNITUDE,
        slips={"The first hinge forms at the largest moment.": load * M_p / min(worked.values())},
        solver=load * collapse.first_hinge_factor, role="first_hinge_load",
    )
    hinges, drop = ["$M_p$"] * len(collapse.hinges), {collapse.hinges[1].at: r"$\delta$"}
    q.explain(f"The first hinge turns at a constant moment. Collapse needs {len(hinges)} hinges.")
    q.explain(mechanism_figure(elastic.beam, elastic.loads, collapse, hinges=hinges, deflections=drop))
    limit, simple, routes = _work_collapse(q, beam, M_p, a, b, L, propped=propped)
    routes.append(at_first * collapse.load_factor / collapse.first_hinge_factor)
    at_collapse = q.ask(
        f"{name}_c", limit, unit, f"Value of {load:sym} at collapse", sign=MAGNITUDE, weight=2,
        slips={"One hinge is not enough here.": at_first, "A built-in end does plastic work too.": simple},
        routes=routes, solver=load * collapse.load_factor, role="collapse_load",
    )
    q.ask(
        "lambda", at_collapse / load, one, LOAD_FACTOR, weight=0.5,
        slips={
            "Divide the collapse load by the working load.": load / at_collapse,
            "Compare with the working load, not with that at the first hinge.": at_collapse / at_first,
            "Use the load at collapse, not that at the first hinge.": at_first / load,
        },
    )


def _elastic_moments(load: Quantity, a: float, b: float, L: float, *, propped: bool) -> dict[str, float]:
    """The size of each peak of the elastic moment, by its place."""
    if load.unit != kN:
        end = standard.PROPPED_UNIFORM_END_MOMENT if propped else standard.FIXED_UNIFORM_END_MOMENT
        span = standard.PROPPED_UNIFORM_SPAN_MOMENT if propped else standard.FIXED_UNIFORM_SPAN_MOMENT
        return {"A": end(w=load, L=L), "sag": span(w=load, L=L)}
    if propped:
        return {
            "A": standard.PROPPED_POINT_END_MOMENT(P=load, a=a, b=b, L=L),
            "B": standard.PROPPED_POINT_PROP(P=load, a=a, L=L) * b,
        }
    return {
        "A": standard.FIXED_POINT_END_MOMENT(P=load, a=a, b=b, L=L),
        "B": standard.FIXED_POINT_SPAN_MOMENT(P=load, a=a, b=b, L=L),
        "C": standard.FIXED_POINT_END_MOMENT(P=load, a=b, b=a, L=L),
    }


def _say_elastic_moments(q: Problem, moments: dict[str, float]) -> None:
    """An aid. The steps use the same relations, which puts them on the formula sheet."""
    peaks = "at a built-in end, and at the sagging peak," if "sag" in moments else "at the points named"
    q.say(q.aid(f"While the beam is elastic, the bending moments {peaks} have these sizes:"))
    formulas = (f"{symbol_latex(f'M_{place}')} = {in_symbols(moment)}" for place, moment in moments.items())
    q.say(q.aid("$" + r", \quad ".join(formulas) + "$", sheet=[]))


def _work_collapse(
    q: Problem, beam: Loaded, M_p: float, a: float, b: float, L: float, *, propped: bool
) -> tuple[float, float, list[float]]:
    """Explain the work equation. Returns the collapse load, that of a simple span, and any other routes."""
    if beam.load.unit == kN:
        q.explain(
            r"Let B drop by $\delta$. Then AB turns by $\delta/a$, BC by $\delta/b$, and the hinge at B by "
            "their sum. Equate the work of the load to that in the hinges."
        )
        far = r"\frac{\delta}{b}" if propped else r"\frac{2\delta}{b}"
        q.explain(rf"$P_c\,\delta = M_p \left(\frac{{2\delta}}{{a}} + {far}\right)$")
        relation = standard.PROPPED_POINT_COLLAPSE if propped else standard.FIXED_POINT_COLLAPSE
        return relation(M_p=M_p, a=a, b=b, L=L), standard.SIMPLE_POINT_COLLAPSE(M_p=M_p, a=a, b=b, L=L), []
    simple = standard.SIMPLE_UNIFORM_COLLAPSE(M_p=M_p, L=L)
    q.explain(
        r"Let the sagging hinge drop by $\delta$, so that the load drops by $\delta/2$ on average. Equate "
        "the work of the load to that in the hinges. "
        + ("The hinge lies at $x$ from A." if propped else r"Each half turns by $2\delta/L$.")
    )
    if not propped:
        q.explain(r"$w_c L \frac{\delta}{2} = M_p (1 + 2 + 1) \frac{2\delta}{L}$")
        return standard.FIXED_UNIFORM_COLLAPSE(M_p=M_p, L=L), simple, []
    q.explain(r"$w L \frac{\delta}{2} = M_p \left(\frac{2\delta}{x} + \frac{\delta}{L - x}\right)$")
    x = q.ask(
        "x", standard.PROPPED_UNIFORM_HINGE(L=L), m, "Distance from A to the sagging hinge, at collapse",
        why="The true mechanism needs the least load. Setting $dw/dx = 0$ gives $x^2 - 4Lx + 2L^2 = 0$.",
        slips={
            "That is the elastic peak, which moves once the first hinge turns.": 5 * L / 8,
            "The beam is not symmetric, so the hinge is not at midspan.": L / 2,
            "Measure from A.": L - standard.PROPPED_UNIFORM_HINGE(L=L),
        },
        solver=beam.collapse.hinges[1].at,
    )
    q.explain("Put that value of $x$ back in the work equation.")
    # Either side of the hinge gives the load too, since the shear is zero there.
    by_statics: list[float] = [4 * M_p / x**2, 2 * M_p / (L - x) ** 2]
    return 2 * M_p * (2 * L - x) / (L * x * (L - x)), simple, by_statics
