"""Cracked sections in bending."""

from problem_bank.authoring import CIV102, MAGNITUDE, Problem, multiples, steps, template
from problem_bank.figures.concrete import Bars, concrete_figure
from problem_bank.figures.stress_blocks import cracked_figure
from problem_bank.solver import Rectangle, Section, concrete
from problem_bank.solver.catalogues import BARS, look_up
from problem_bank.units import MPa, kN, m, mm, one


@template("concrete.cracked-stresses", title="Stresses in a cracked concrete beam", courses=CIV102)
def cracked_stresses(q: Problem) -> None:
    b = q.given("b", steps(250, 500, 25), mm)
    h = q.given("h", multiples(50, 1.5 * b, 2.2 * b), mm)
    d = q.given("d", [h - 60, h - 65, h - 70], mm)
    bar = look_up(BARS, q.pick("bar", ["20M", "25M", "30M", "35M"]))
    count = q.pick("bars", range(2, int((b - 60) // (bar.diameter + 40)) + 1))
    A_b = q.given("A_b", bar.area, mm**2)
    f_c_prime = q.given("f_c_prime", steps(25, 45, 5), MPa)
    E_s = q.given("E_s", 200_000, MPa)
    solved = concrete.CrackedSection(width=b, layers=[(count * A_b, d)], f_c_prime=f_c_prime)
    q.require(0.006 < solved.rho < 0.02, "a usual amount of steel")
    limit = solved.allowable_moment / (kN * m)
    M = q.given("M", multiples(5, 0.7 * limit, limit), kN * m)
    section, layers = Section([Rectangle(b, h)]), [Bars(count, bar, d)]
    q.say(
        f"The reinforced concrete beam shown has cracked under a sagging moment of {M:eq}. Each of its "
        f"{count} bars has an area of {A_b} and lies at a depth of {d:eq}. Take {f_c_prime:eq}, {E_s:eq} and "
        r"$E_c = 4730\sqrt{f'_c}$ in MPa. Both materials stay elastic, and the concrete carries no tension."
    )
    q.show(concrete_figure(section, layers))

    E_c = q.step("E_c", concrete.CONCRETE_MODULUS(f_c_prime=f_c_prime), MPa)
    n = q.ask("n", concrete.MODULAR_RATIO(E_s=E_s, E_c=E_c), one, "Modular ratio", solver=solved.n)
    A_s = q.step("A_s", count * A_b, mm**2)
    rho = q.ask(
        "rho", concrete.REINFORCEMENT_RATIO(A_s=A_s, b=b, d=d), one, "Reinforcement ratio",
        slips={"Use the depth to the bars.": A_s / (b * h), "Count every bar.": A_b / (b * d)},
    )
    k = q.ask(
        "k", concrete.NEUTRAL_AXIS_FACTOR(n=n, rho=rho), one,
        "Depth of the neutral axis, as a fraction of $d$",
        why="The compression in the concrete balances the tension in the bars when:", solver=solved.k,
    )
    jd = q.ask(
        "jd", concrete.LEVER_ARM(k=k, d=d), mm, "Flexural lever arm",
        why="The triangle of compression acts a third of the way down from the top.",
        slips={"The compression is a triangle, not a rectangle.": (1 - k / 2) * d}, solver=solved.jd,
    )
    f_s = q.ask(
        "f_s", concrete.STEEL_STRESS(M=M, A_s=A_s, jd=jd), MPa, "Tensile stress in the bars",
        why="The two forces form a couple that equals the moment.",
        slips={"The lever arm is $jd$, not $d$.": M / (A_s * d)}, solver=solved.steel_stress(M),
    )
    q.ask(
        "f_c", concrete.CONCRETE_STRESS(k=k, f_s=f_s, n=n), MPa, "Largest compressive stress in the concrete",
        why="Strain is in proportion to the distance from the neutral axis.",
        slips={"That is the average over the compression zone.": solved.concrete_stress(M) / 2},
        sign=MAGNITUDE, solver=solved.concrete_stress(M),
    )
    q.remark(cracked_figure(section, layers, solved, M))
