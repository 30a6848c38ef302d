"""A template with a part of every kind, for tests of marking, pages and papers."""

from problem_bank.algebra import macaulay
from problem_bank.authoring import MAGNITUDE, Problem, positive, steps, table, template
from problem_bank.figures._canvas.sketch import Sketch
from problem_bank.figures.primitives import drawer
from problem_bank.solver.beams import Beam
from problem_bank.solver.catalogues import WIDE_FLANGES
from problem_bank.solver.diagrams import moment_by_hand, shear_by_hand
from problem_bank.solver.loads import LineLoad, PointLoad
from problem_bank.units import MPa, kN, m, mm


@drawer
def _beam(share):
    sketch = Sketch()
    sketch.line((0, 0), (300, 0), weight=2)
    sketch.support((0, 0), "pin")
    sketch.support((300, 0), "roller")
    for letter, x in zip("ABC", (0, 300 * share, 300), strict=True):
        sketch.label(letter, (x, 0))
    return sketch.finish("A simple beam ABC.", span=(0, 300))


def _flanges(rows):
    return table(["Section", "$S$, 10³ mm³"], [(row.name, row.elastic_modulus / 1e3) for row in rows])


@template("sample.every-kind", title="A part of every kind")
def every_kind(q: Problem):
    a = q.given("a", steps(2, 4, 0.1), m)
    b = q.given("b", steps(2, 5, 0.1), m)
    P = q.given("P", steps(30, 90, 1), kN)
    w = q.given("w", steps(8, 20, 1), kN / m)
    allowed = q.given("sigma_allow", 175, MPa)
    q.say(f"A simple beam ABC carries {P:eq} at B, {a:eq} from A, and {w:eq} over BC, which is {b:eq} long.")
    q.say(f"The allowable stress is {allowed}.")
    figure = _beam(a / (a + b))
    q.show(figure)
    loads = [PointLoad(a, -P), LineLoad(a, a + b, -w)]
    solved = Beam(a + b, supports={0: "pin", a + b: "roller"}).solve(loads)

    R_A = q.ask(
        "R_A", (P * b + w * b**2 / 2) / (a + b), kN, "Reaction at A", sign=positive("upwards"),
        why="Take moments about C.", solver=solved.reaction(0).force,
        slips={"The line load counts too.": P * b / (a + b)},
    )  # fmt: skip
    loads = [PointLoad(0, R_A), *loads]
    V = q.ask_diagram(
        "V", shear_by_hand((0, a, a + b), loads), kN, "Shear force diagram",
        under=figure, sign=positive("upwards on the left of a cut"), solver=solved.shear,
    )  # fmt: skip
    M = q.ask_diagram(
        "M", moment_by_hand(V, loads), kN * m, "Bending moment diagram",
        under=figure, sign=positive("sagging"), solver=solved.moment, downwards=True,
    )  # fmt: skip
    x = q.symbol("x", 0, (a + b) / m, m)
    q.ask_formula(
        "M_x", R_A * x - P * macaulay(x - a) - w * macaulay(x - a, 2) / 2, "Bending moment at $x$ from A",
        unit=kN * m, sign=positive("sagging"), solver=solved.moment, symbol="M(x)",
    )  # fmt: skip
    larger = q.greatest({"At A": R_A, "At C": P + w * b - R_A})
    q.ask_choice("larger", larger, ["At A", "At C"], "Where is the reaction larger?")
    S = q.ask("S", M.left(a) / allowed, mm**3, "Section modulus needed at B", sign=MAGNITUDE)
    checks = {"bending": lambda row: row.elastic_modulus / S}
    q.ask_section("section", WIDE_FLANGES, checks, "Lightest section for the moment at B", table=_flanges)
    q.ask_choice("loaded", ["A", "C"], ["A", "B", "C", "Midspan"], "Where is the moment zero?")


def declared(body):
    """`body` as a template, for a test that needs one of its own."""
    return template(f"sample.{body.__name__.strip('<_>').replace('_', '-')}", title="A sample")(body)
