"""Closed and split rings of rectangular section."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from problem_bank.algebra import Quantity, Relation, named
from problem_bank.authoring import MAGNITUDE, MECH0013, Problem, multiples, positive, steps, template
from problem_bank.authoring.kinds.formula import Formula
from problem_bank.figures.curved_bars import QUARTER, Force, piece_figure, ring_figure
from problem_bank.solver import curved_bars as bars
from problem_bank.solver.stresses import BENDING_STRESS, RECTANGLE_I, RECTANGLE_S
from problem_bank.topics.energy import _circular as circular
from problem_bank.topics.energy._circular import LEVEL, VERSINE, Wave, in_pi, integral, moment_of, wave_of
from problem_bank.topics.energy._working import ENERGY_SHEET
from problem_bank.topics.shared.fractions import exact, in_symbols, monomial
from problem_bank.units import GPa, MPa, N, Unit, m, mm


class Ring(NamedTuple):
    t: Quantity
    b: Quantity
    R: Quantity
    E: Quantity

    @property
    def modulus(self) -> float:
        return RECTANGLE_S.value(b=self.b, h=self.t)

    @property
    def words(self) -> str:
        return (
            f"The bending stiffness is $EI$. For numerical answers only, {self.R:eq} and {self.E:eq}. The "
            f"section is a rectangle, {self.t:eq} thick radially and {self.b:eq} wide. Find stresses as "
            "for a straight beam, from the bending moment alone."
        )


class Opening(NamedTuple):
    """A way to open a split ring. Its load bends the ring from `start` right angles past the cut."""

    words: str
    load: str
    wave: Wave
    start: int
    gap: Relation
    why: str


_GOALS = "delta_formula", "delta", "load", "sigma"
_ON_EDGE = "It is the radial thickness that is cubed in $I$."
_DUMMY = (
    " Add a dummy force $Q$ to each face of the cut, pulling the faces apart along the tangent. Give the "
    "opening and the stress under the real load alone."
)
_OPENINGS = {
    "at the cut": Opening(
        "A force $P$ on each face of the cut, along the tangent to the centreline, pulls the faces apart.",
        "P", VERSINE, 0, bars.SPLIT_RING_GAP,
        r"About the section, $P$ has a lever arm of $R(1 - \cos\theta)$.",
    ),
    "across a diameter": Opening(
        "Two forces $P$ pull it outwards at B and D, each a quarter of the way round from the cut.",
        "P", circular.COSINE.times(-1), 1, bars.SPLIT_RING_PULLED_GAP,
        r"About a section past B, $P$ has a lever arm of $R\sin(\theta - \pi/2) = -R\cos\theta$, and $Q$ has "
        r"$R(1 - \cos\theta)$.",
    ),
    "by pressure": Opening(
        "A uniform load $w$, per unit length of the centreline, presses it radially outwards.",
        "w", VERSINE, 0, bars.SPLIT_RING_PRESSED_GAP,
        r"The load on the arc acts like $w$ on its chord, of length $c = 2R\sin(\theta/2)$. Its moment is "
        r"$wc^2/2 = wR^2(1 - \cos\theta)$. The lever arm of $Q$ is $R(1 - \cos\theta)$.",
    ),
}


@template("energy.proving-ring", title="A proving ring", courses=MECH0013, difficulty=3)
def proving_ring(q: Problem) -> None:
    pull, origin = q.pick("action", {"pull": 1, "push": -1}), q.pick("origin", ["A", "B"])
    start, turn = (QUARTER, -1) if origin == "A" else (0, 1)
    ring = _draw_ring(q, steps(5, 12, 0.5), (9, 14))
    limit = 380 * MPa * ring.modulus / bars.RING_LOAD_MOMENT.value(P=1, R=ring.R)
    known = _draw_known(q, ring, "P", limit, N, bars.RING_ALONG)
    q.say(
        f"A proving ring of high-strength steel has a radius $R$ to its centreline. Two forces $P$ "
        f"{'pull' if pull > 0 else 'push'} on it along the diameter AC. {circular.THIN_BAR}"
    )
    forces = [Force("$P$", side * QUARTER, pull * side * QUARTER) for side in (1, -1)]
    q.show(ring_figure({"A": QUARTER, "B": 0, "C": -QUARTER}, forces, theta_from=start, turn=turn))
    q.say(q.aid(
        rf"Use Castigliano's theorem on the quarter AB, with $\theta$ measured from {origin}. Take the "
        f"bending moment $M_0$ at {origin} as the redundant. Like $M$, it is positive when it puts the outer "
        "face in tension.",
        rf"In your working, measure $\theta$ from {origin}, as shown, and write $M_0$ for the bending moment "
        f"there. Take {circular.TIGHTENING} as positive.",
        sheet=ENERGY_SHEET,
    ))
    gauge = f"A gauge shows that AC {'lengthens' if pull > 0 else 'shortens'} by"
    q.say(f"{ring.words} {'The load is' if known.unit == N else gauge} {known:eq}.")
    q.goals(*_GOALS)

    s, theta = {name: q.symbol(name) for name in ("P", "R", "M_0")}, q.symbol("theta", 0.1, QUARTER)

    def moment(wave: Wave) -> float:
        return moment_of((1, s["M_0"]), wave.written(theta, (s["P"], 1), (s["R"], 1)))

    wave = (circular.SINE.times(-1) if origin == "A" else VERSINE).times(Fraction(pull, 2))
    q.explain(piece_figure(start, turn, [Force("$P/2$", start, -turn * pull * QUARTER)], end_moment="$M_0$"))
    M = q.ask_formula(
        "M", moment(wave), r"Bending moment at $\theta$, with $M_0$ left as an unknown",
        why="By symmetry, each side of the ring carries $P/2$, and no horizontal force acts at A or at B.",
        slips={"Each side carries half of the load.": moment(wave.times(2))},
        sign=positive(circular.TIGHTENING),
    )
    wave = wave_of(M, "P")
    written = in_symbols(moment(wave))
    M_0, share = _ask_redundant(q, s, wave, written, origin, pull)
    delta = _ask_change_in_diameter(q, s, theta, wave, written, share)
    noun = "change in the length of AC"
    P, I, implied_I = _ask_unknown(q, ring, "P", known, N, delta, bars.RING_ALONG, noun)
    peak: float = M_0(P=P, R=ring.R)
    larger_end = max(abs(peak + float(wave.level + part) * P * ring.R) for part in (wave.sine, wave.cosine))
    why = "The moment is largest in size at A, under the load."
    if origin == "B":
        rise, side = wave.level + wave.sine, q.step("M_B", peak, N * m, symbol="M_0")
        peak = moment_of((1, side), (rise, monomial(abs(rise), (P, 1), (ring.R, 1))))
        why += r" There $\theta = \pi/2$."
    peak = q.step("M_max", abs(peak), N * m, why, solver=bars.RING_LOAD_MOMENT.value(P=P, R=ring.R))
    wrong = {"The moment is not largest at B.": bars.RING_SIDE_MOMENT(P=P, R=ring.R)}
    _ask_stress(q, ring, peak, I, wrong, [larger_end / I, peak / implied_I])


@template("energy.split-ring", title="Opening a split ring", courses=MECH0013)
def split_ring(q: Problem) -> None:
    case, cut = q.pick("opened", _OPENINGS, keep=True), q.pick("cut", [0, 1, 2]) * QUARTER
    name, is_dummy = case.load, case.gap is not bars.SPLIT_RING_GAP
    power, unit = (2, N / mm) if name == "w" else (1, N)
    ring = _draw_ring(q, steps(3, 8, 0.5), (8, 12))
    lever = float(case.wave.level - case.wave.cosine) * float(ring.R) ** power
    known = _draw_known(q, ring, name, 160 * MPa * ring.modulus / lever, unit, case.gap)
    q.say(
        f"A steel ring, of radius $R$ to its centreline, has a narrow cut at A. {case.words} "
        f"{circular.THIN_BAR}"
    )
    pair = [Force("$P$", cut + side * case.start * QUARTER, cut + side * QUARTER) for side in (1, -1)]
    forces, pressure = ([], "$w$") if name == "w" else (pair, "")
    letters = {letter: cut + n * QUARTER for n, letter in enumerate("ABCD") if case.start or n % 2 == 0}
    q.show(ring_figure(letters, forces, theta_from=cut, split=True, pressure=pressure))
    q.say(q.aid(
        r"Use Castigliano's theorem, with $\theta$ measured from the cut, as shown." + _DUMMY * is_dummy,
        rf"In your working, measure $\theta$ from the cut, as shown, and take {circular.OPENING} as positive."
        + " Call any dummy force $Q$, and take it as opening the cut." * is_dummy,
        sheet=ENERGY_SHEET,
    ))
    q.say(f"{ring.words} {'The load is' if known.unit == unit else 'The cut opens by'} {known:eq}.")
    q.goals(*_GOALS)

    along = "Q" if is_dummy else "P"
    s = {each: q.symbol(each) for each in dict.fromkeys([name, along, "R"])}
    theta = q.symbol("theta", case.start * QUARTER + 0.1, math.pi)
    terms = [case.wave.written(theta, (s[name], 1), (s["R"], power))]
    terms += [VERSINE.written(theta, (s[along], 1), (s["R"], 1))] * is_dummy
    on_piece = [*forces[:1], *[Force("$Q$", cut, cut + QUARTER)] * is_dummy]
    q.explain(piece_figure(cut, 1, on_piece, tightening=False, pressure=pressure, obtuse=bool(case.start)))
    M = q.ask_formula(
        "M", moment_of(*terms),
        rf"Bending moment at $\theta$, between {'AB'[case.start]} and C{', with $Q$ included' * is_dummy}",
        why=case.why, sign=positive(circular.OPENING), slips={circular.NO_DUMMY: moment_of(terms[0])},
    )
    s |= {each: q.symbol(each) for each in "EI"}
    wave, slope = wave_of(M, name), wave_of(M, along)
    number, rate = integral(wave, slope, case.start, 2), slope.latex(theta, (s["R"], 1))
    powers = (s[name], 1), (s["R"], power + 2), (s["E"], -1), (s["I"], -1)
    q.explain(
        rf"The opening is $\partial U/\partial {along}$, and the two halves store equal energy. Here "
        rf"$\partial M/\partial {along} = {rate}$." + " Now put $Q = 0$." * is_dummy
        + " That leaves no moment between A and B." * case.start
    )
    loaded = wave.latex(theta, (s[name], 1), (s["R"], power))
    q.explain(rf"$\delta = \frac{{2}}{{EI}} {circular.integral_latex(case.start, 2, loaded, rate)}$")
    delta = q.ask_formula(
        "delta_formula", in_pi(number, *powers, times=2), "Opening of the cut: how far its faces move apart",
        why=circular.areas(wave, slope, case.start, 2), symbol=r"\delta", sign=MAGNITUDE, weight=1.5,
        slips={"Both halves of the ring bend.": in_pi(number, *powers)},
        in_terms_of=[free for free, _ in powers],
    )
    load, I, implied_I = _ask_unknown(q, ring, name, known, unit, delta, case.gap, "opening")
    peak = q.step(
        "M_max", monomial(abs(wave.level - wave.cosine), (load, 1), (ring.R, power)), N * m,
        r"The moment is largest opposite the cut, where $\theta = \pi$.",
    )
    wrong = {"Check the largest moment, opposite the cut.": peak / 2}
    _ask_stress(q, ring, peak, I, wrong, [peak / implied_I])


def _ask_redundant(
    q: Problem, s: Mapping[str, Quantity], wave: Wave, written: str, origin: str, pull: int
) -> tuple[Formula, circular.InPi]:
    """Ask for M_0 of a proving ring whose moment is M_0 + PR·`wave`. Returns it, and its multiple of PR."""
    area, PR = integral(wave, LEVEL, 0, 1), ((s["P"], 1), (s["R"], 1))
    share, angle = circular.combined((area, {-1: Fraction(-2)})), 0 if origin == "A" else QUARTER
    q.explain(
        r"By symmetry, neither A nor B turns. So $\partial U/\partial M_0 = 0$, with "
        r"$\partial M/\partial M_0 = 1$."
    )
    q.explain(rf"$\frac{{1}}{{EI}} {circular.integral_latex(0, 1, written)} = 0$")
    q.explain(rf"$\frac{{\pi}}{{2}} M_0 = {in_symbols(in_pi(area, *PR, times=-1))}$")
    M_0 = q.ask_formula(
        "M_0", in_pi(share, *PR), f"Bending moment at {origin}", in_terms_of=[s["P"], s["R"]],
        sign=positive(circular.TIGHTENING),
        solver=lambda P, R: bars.RING_MOMENT.value(P=pull * P, R=R, theta=angle),
    )
    returned = M_0(P=1.0, R=1.0)
    return M_0, share if math.isclose(returned, in_pi(share)) else {0: exact(returned)}


def _ask_change_in_diameter(
    q: Problem, s: Mapping[str, Quantity], theta: Quantity, wave: Wave, written: str, share: circular.InPi
) -> Formula:
    """Ask for the formula for AC of a proving ring. Its moment is M_0 + PR·`wave`, and M_0 is PR·`share`."""
    E, I = q.symbol("E"), q.symbol("I")
    squared, area = integral(wave, wave, 0, 1), integral(wave, LEVEL, 0, 1)
    number = circular.combined((squared, {0: Fraction(1)}), (area, share))
    rate, powers = wave.latex(theta, (s["R"], 1)), ((s["P"], 1), (s["R"], 3), (E, -1), (I, -1))
    q.explain(
        r"The change is $\partial U/\partial P$, and the four quarters store equal energy. As "
        rf"$\partial U/\partial M_0 = 0$, $M_0$ may be held constant, so $\partial M/\partial P = {rate}$."
    )
    q.explain(rf"$\delta = \frac{{4}}{{EI}} {circular.integral_latex(0, 1, written, rate)}$")
    return q.ask_formula(
        "delta_formula", in_pi(number, *powers, times=4), "Change in the length of AC",
        why=f"{circular.areas(wave._replace(level=Fraction(1)), wave, 0, 1)} Then put in $M_0$.",
        slips={"Count all four quarters.": in_pi(number, *powers)}, symbol=r"\delta", sign=MAGNITUDE,
        in_terms_of=[free for free, _ in powers],
    )


def _draw_ring(q: Problem, thicknesses: Sequence[float], radii: tuple[float, float]) -> Ring:
    """Draw a ring's sizes and modulus. `radii` is the range of R, in thicknesses."""
    t = q.given("t", thicknesses, mm)
    b = q.given("b", multiples(1, 2 * t, 4 * t), mm)
    R = q.given("R", multiples(1, radii[0] * t, radii[1] * t), mm)
    return Ring(t, b, R, q.given("E", [200, 205, 210], GPa))


def _solved(ring: Ring, movement: Relation, name: str, load: float) -> float:
    return movement.value(**{name: load}, R=ring.R, E=ring.E, I=RECTANGLE_I.value(b=ring.b, h=ring.t))


def _draw_known(q: Problem, ring: Ring, name: str, limit: float, unit: Unit, movement: Relation) -> Quantity:
    """Draw the load, up to `limit`, or else the movement that such a load causes."""
    if q.pick("known", ["load", "movement"]) == "load":
        return circular.draw_up_to(q, name, limit, unit)
    return circular.draw_up_to(q, "delta", _solved(ring, movement, name, limit), mm)


def _ask_unknown(
    q: Problem, ring: Ring, name: str, known: Quantity, unit: Unit, delta: Formula, movement: Relation,
    noun: str,
) -> tuple[Quantity, Quantity, float]:
    """Ask for whichever of the load and the movement is not `known`.

    Returns the load, I, and the I that the answer implies, since a slip in I shows only there.
    """
    I = q.step("I", RECTANGLE_I(b=ring.b, h=ring.t), mm**4, "The ring bends across its radial thickness.")
    sizes, stiffer = {"R": ring.R, "E": ring.E, "I": I}, (ring.b / ring.t) ** 2
    if known.unit == unit:
        value = delta(**{name: known}, **sizes)
        answer = q.ask(
            "delta", value, mm, f"Value of the {noun}", sign=MAGNITUDE, slips={_ON_EDGE: value / stiffer},
            solver=_solved(ring, movement, name, known), weight=1.5,
        )
        return known, I, I * abs(value / answer) if value else I
    trial = named(f"{name}_1", 1 * unit, unit)
    moved = q.step("delta_1", delta(**{name: trial}, **sizes), mm, f"First try a unit load, {trial:eq}.")
    load = q.ask(
        name, trial * known / moved, unit, f"Value of the load ${name}$", sign=MAGNITUDE,
        why="The movement is in proportion to the load.", slips={_ON_EDGE: trial * known / moved * stiffer},
        solver=known / _solved(ring, movement, name, 1), weight=1.5, role="load",
    )
    return load, I, I


def _ask_stress(
    q: Problem, ring: Ring, M: Quantity, I: Quantity, wrong_moments: Mapping[str, float],
    gradients: Sequence[float],
) -> None:
    """Ask for the largest bending stress. `gradients` are the values of M/I by other routes."""
    y = named("y", ring.t / 2, mm)
    q.ask(
        "sigma", BENDING_STRESS(M=M, y=y, I=I), MPa, "Largest bending stress in the ring", sign=MAGNITUDE,
        why=f"The faces are half the thickness from the neutral axis: {y:eq}.",
        slips={
            **{hint: BENDING_STRESS(M=wrong, y=y, I=I) for hint, wrong in wrong_moments.items()},
            _ON_EDGE: M / RECTANGLE_S.value(b=ring.t, h=ring.b),
        },
        routes=[gradient * y for gradient in gradients],
    )
