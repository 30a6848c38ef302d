"""An instructor's own templates, as written for the first release. Add to them, but change none."""

from problem_bank.algebra import macaulay
from problem_bank.authoring import MAGNITUDE, positive, steps, table, template
from problem_bank.figures.beams import beam_figure
from problem_bank.solver import Beam, PointLoad
from problem_bank.solver.catalogues import WIDE_FLANGES
from problem_bank.solver.diagrams import moment_by_hand, shear_by_hand
from problem_bank.units import MPa, kN, m, mm


@template("kept.tie", title="A tie")
def tie(q):
    b, h = q.given("b", steps(20, 60, 1), mm), q.given("h", steps(8, 19, 1), mm)
    f = q.given("f", steps(100, 200, 5), MPa)
    q.say(f"A tie, {b} by {h}, is stressed to {f}.")
    A = q.ask("A", b * h, mm**2, "Area", slips={"That is the perimeter.": 2 * (b + h)})
    q.ask("F", A * f, kN, "Force", weight=2)


@template("kept.beam", title="A beam, with a part of every kind")
def beam(q):
    a, b = q.given("a", steps(2, 3, 0.1), m), q.given("b", steps(4, 6, 0.1), m)
    P, f = q.given("P", steps(60, 140, 1), kN), q.given("f", 175, MPa)
    simple, load = Beam(a + b, supports={0: "pin", a + b: "roller"}), PointLoad(a, -P)
    figure, solved = beam_figure(simple, [load], points=[0, a, a + b]), simple.solve([load])
    q.say(f"The beam ABC carries {P} at B, which is {a} from A and {b} from C. It may be stressed to {f}.")
    q.show(figure)

    R = q.ask("R", P * b / (a + b), kN, "Reaction at A", sign=positive("upwards"))
    loads, sagging = [PointLoad(0, R), load], positive("sagging")
    V = q.ask_diagram(
        "V", shear_by_hand((0, a, a + b), loads), kN, "Shear force diagram",
        under=figure, sign=positive("upwards on the left of a cut"), solver=solved.shear,
    )  # fmt: skip
    M = q.ask_diagram(
        "M", moment_by_hand(V, loads), kN * m, "Bending moment diagram",
        under=figure, sign=sagging, solver=solved.moment,
    )  # fmt: skip
    x = q.symbol("x", 0, (a + b) / m, m)
    q.ask_formula("M_x", R * x - P * macaulay(x - a), "Moment at $x$ from A", unit=kN * m, sign=sagging)
    q.ask_choice("larger", q.greatest({"A": R, "C": P - R}), ["A", "C"], "Where is the reaction larger?")
    q.ask_choice("zero", ["A", "C"], ["A", "B", "C"], "Where is the moment zero?")
    S = q.ask("S", M.left(a) / f, mm**3, "Section modulus needed", sign=MAGNITUDE)
    checks = {"bending": lambda row: row.elastic_modulus / S}
    q.ask_section("section", WIDE_FLANGES, checks, "Lightest section", table=_moduli)


def _moduli(rows):
    return table(["Section", "$S$, 10³ mm³"], [(row.name, row.elastic_modulus / 1e3) for row in rows])
