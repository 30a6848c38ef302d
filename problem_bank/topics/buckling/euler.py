"""The Euler load of an ideal strut."""

from problem_bank.authoring import CIV102, Problem, multiples, steps, template
from problem_bank.figures.columns import column_figure
from problem_bank.figures.composition import beside
from problem_bank.figures.sections import section_figure
from problem_bank.solver import Rectangle, Section
from problem_bank.solver.columns import EULER_LOAD
from problem_bank.solver.materials import ALLOWABLE_LOAD
from problem_bank.solver.stresses import RECTANGLE_I
from problem_bank.units import GPa, MPa, kN, m, mm

#: Young's modulus in GPa, and the yield stress in MPa.
METALS = {"steel": (200, 350), "aluminium alloy": (70, 240)}


@template("buckling.euler-strut", title="Euler load of a strut", courses=CIV102, difficulty=1)
def euler_strut(q: Problem) -> None:
    metal = q.pick("metal", list(METALS), keep=True)
    thin = q.given("b", steps(24, 80, 2), mm)
    wide = q.given("h", multiples(5, 1.4 * thin, 2.6 * thin), mm)
    L = q.given("L", multiples(0.05, 30 * thin / m, 56 * thin / m), m)
    E = q.given("E", METALS[metal][0], GPa)
    fos = q.given("fos", 3, symbol=r"\mathrm{FOS}")
    bar = Section([Rectangle(*q.pick("lying", {"flat": (wide, thin), "on edge": (thin, wide)}))])
    q.say(
        f"A straight {metal} bar, {thin} by {wide} in section and {L} long, props up a canopy. Both ends are "
        f"pinned, so that the bar is free to bend in any direction. Take {E:eq}. The bar stays elastic."
    )
    q.show(beside(column_figure(L), section_figure(bar)))

    I = q.ask(
        "I", RECTANGLE_I(b=wide, h=thin), mm**4, "Second moment of area about the axis of buckling",
        why="The bar buckles about its weak axis, so it is the thinner side that is cubed.",
        slips={"That is about the strong axis.": RECTANGLE_I(b=thin, h=wide)},
        solver=min(bar.second_moment, bar.lateral_second_moment),
    )
    P_e = q.ask(
        "P_e", EULER_LOAD(E=E, I=I, L=L), kN, "Buckling load",
        why="With both ends pinned, the bar bows in one half-wave over its whole length.",
        slips={"The bar buckles about its weak axis.": EULER_LOAD(E=E, I=RECTANGLE_I(b=thin, h=wide), L=L)},
    )
    q.require(P_e < 0.8 * METALS[metal][1] * MPa * bar.area, "the bar must buckle before it yields")
    q.ask(
        "P_allow", ALLOWABLE_LOAD(capacity=P_e, fos=fos), kN,
        f"Allowable load, with a factor of safety of {fos} against buckling",
        slips={"A factor of safety reduces the load.": fos * P_e, "Apply the factor of safety.": P_e},
    )
