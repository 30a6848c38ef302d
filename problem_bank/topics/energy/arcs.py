"""A cantilever bent to a circular arc."""

from collections.abc import Mapping
from fractions import Fraction

from problem_bank.algebra import Quantity
from problem_bank.authoring import MECH0013, Problem, multiples, positive, steps, template
from problem_bank.authoring.kinds.formula import Formula
from problem_bank.figures.curved_bars import QUARTER, Force, arc_figure, piece_figure, way
from problem_bank.solver.curved_bars import ARC_MOMENT, ARC_RADIAL, ARC_TANGENTIAL
from problem_bank.solver.stresses import CIRCLE_I
from problem_bank.topics.energy import _circular as circular
from problem_bank.topics.energy._circular import SINE, VERSINE, in_pi, integral, moment_of, wave_of
from problem_bank.topics.energy._working import ENERGY_SHEET, HALVED
from problem_bank.units import GPa, MPa, N, mm

#: The arc in words, its right angles, and the places of its free end, in right angles from the right.
_ARCS = {
    "quarter": ("a quarter of a circle", 1, [0, 1, 2]),
    "half": ("a semicircle", 2, [0, 1, 2]),
    "three quarters": ("three quarters of a circle", 3, [0, 2, 3]),
}
_STRESS = 110 * MPa
#: What each slip in the second moment of area multiplies it by.
_WRONG_I = {
    "Use the second moment of area for bending, not the polar one.": 2,
    "Your formula for $I$ takes the radius of the bar, not its diameter.": 16,
    "Your formula for $I$ takes the diameter of the bar, not its radius.": 1 / 16,
}


@template("energy.curved-cantilever", title="A curved cantilever", courses=MECH0013, difficulty=3)
def curved_cantilever(q: Problem) -> None:
    shape, quarters, places = q.pick("arc", _ARCS, keep=True)
    tip, turn = q.pick("tip", places), q.pick("turn", {"anticlockwise": 1, "clockwise": -1})
    real = q.pick("load", {"downwards": 3, "rightwards": 0, "leftwards": 2})
    ways = {"P": real, "Q": 0 if real == 3 else 3}
    # Each force as a share of the solver's: towards the centre, and along the tangent away from the bar.
    shares = {name: ((-1, 0), (0, -turn), (1, 0), (0, turn))[(each - tip) % 4] for name, each in ways.items()}
    waves = {name: SINE.times(s) if s else VERSINE.times(t) for name, (s, t) in shares.items()}
    d, E = q.given("d", steps(12, 40, 2), mm), q.given("E", 200, GPa)
    R = q.given("R", multiples(5, 9 * d, 14 * d), mm)
    lever = R * (2 if shares["P"][1] and quarters > 1 else 1)
    P = circular.draw_up_to(q, "P", _STRESS * CIRCLE_I.value(d=d) / (d / 2) / lever, N)
    forces = [Force(f"${name}$", tip * QUARTER, each * QUARTER) for name, each in ways.items()]
    q.say(
        f"A steel bracket is a round bar bent to {shape}, of radius $R$ to its centreline. It is fixed at B, "
        f"and a force $P$ acts {way(forces[0].direction)} at its free end A. {circular.THIN_BAR}"
    )
    q.show(arc_figure(tip * QUARTER, turn * quarters * QUARTER, forces[:1]))
    method = q.aid(
        rf"Use Castigliano's theorem, with a dummy force $Q$ acting {way(forces[1].direction)} at A. Measure "
        r"$\theta$ from A, as shown. The displacements are those under $P$ alone.",
        rf"In your working, measure $\theta$ from A, as shown, and take {circular.TIGHTENING} as positive. "
        f"Call any dummy force $Q$, and take it as acting {way(forces[1].direction)}.",
        sheet=ENERGY_SHEET,
    )
    q.say(
        f"{method} The bending stiffness is $EI$. For numerical answers only, {P:eq}, {R:eq} and {E:eq}, and "
        f"the bar's diameter is {d:eq}."
    )
    q.goals("vertical_formula", "horizontal_formula", "vertical")

    def in_solver(P: float, Q: float) -> dict[str, float]:
        radial, tangential = (P * a + Q * b for a, b in zip(shares["P"], shares["Q"], strict=True))
        return {"P": radial, "Q": tangential, "M_0": 0}

    s = {name: q.symbol(name) for name in "PQR"}
    theta = q.symbol("theta", 0.1, quarters * QUARTER)
    terms = [waves[name].written(theta, (s[name], 1), (s["R"], 1)) for name in "PQ"]
    q.explain(piece_figure(tip * QUARTER, turn, forces))
    M = q.ask_formula(
        "M", moment_of(*terms), r"Bending moment at $\theta$, with $Q$ included",
        why=r"About the cut, the radial force at A has a lever arm of $R\sin\theta$, and the tangential one "
        r"has $R(1 - \cos\theta)$.",
        sign=positive(circular.TIGHTENING), slips={circular.NO_DUMMY: moment_of(terms[0])},
        solver=lambda P, Q, R, theta: ARC_MOMENT.value(**in_solver(P, Q), R=R, theta=theta),
    )
    s |= {name: q.symbol(name) for name in "EI"}
    formulas = {name: _ask_formula(q, s, theta, M, name, each, quarters) for name, each in ways.items()}
    I = q.step("I", CIRCLE_I(d=d), mm**4)
    arc = {**in_solver(P, 0), "R": R, "E": E, "I": I, "alpha": quarters * QUARTER}
    scales: list[float] = []  # both displacements are multiples of one value of PR³/EI
    for name, (noun, symbol, formula) in formulas.items():
        value = formula(P=P, R=R, E=E, I=I)
        answer = q.ask(
            noun, value, mm, f"Value of the {noun} displacement of A", symbol=symbol,
            sign=positive(way(ways[name] * QUARTER)), routes=[value * scale for scale in scales],
            slips={hint: float(value) / factor for hint, factor in _WRONG_I.items()},
            solver=shares[name][0] * ARC_RADIAL.value(**arc) + shares[name][1] * ARC_TANGENTIAL.value(**arc),
        )
        scales += [answer / value] if value else []


def _ask_formula(
    q: Problem, s: Mapping[str, Quantity], theta: Quantity, M: Formula, force: str, heading: int,
    quarters: int,
) -> tuple[str, str, Formula]:
    """Ask for the displacement along `force`, which points `heading` right angles from the right.

    Returns the word for its direction, its symbol, and the formula.
    """
    real, unit = wave_of(M, "P"), wave_of(M, force)
    loaded, rate = real.latex(theta, (s["P"], 1), (s["R"], 1)), unit.latex(theta, (s["R"], 1))
    noun = "vertical" if heading == 3 else "horizontal"
    symbol, number = rf"\delta_{noun[0]}", integral(real, unit, 0, quarters)
    powers = (s["P"], 1), (s["R"], 3), (s["E"], -1), (s["I"], -1)
    q.explain(rf"Here $\partial M/\partial {force} = {rate}$. Put $Q = 0$, and use $ds = R\,d\theta$.")
    q.explain(
        rf"${symbol} = \int \frac{{M}}{{EI}} \frac{{\partial M}}{{\partial {force}}}\,ds = "
        rf"\frac{{1}}{{EI}} {circular.integral_latex(0, quarters, loaded, rate)}$"
    )
    return noun, symbol, q.ask_formula(
        f"{noun}_formula", in_pi(number, *powers), f"{noun.title()} displacement of A", symbol=symbol,
        why=circular.areas(real, unit, 0, quarters), sign=positive(way(heading * QUARTER)),
        in_terms_of=[s[each] for each in "PREI"], slips={
            HALVED: in_pi(number, *powers, times=Fraction(1, 2)),
            circular.NO_RADIUS: in_pi(number, powers[0], (s["R"], 2), *powers[2:]),
        },
    )
