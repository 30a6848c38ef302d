"""Cables."""

from problem_bank.authoring import CIV102, Problem, multiples, steps, template
from problem_bank.figures.cables import half_cable_figure, suspension_figure
from problem_bank.solver.cables import CABLE_TENSION, HORIZONTAL_FORCE, VERTICAL_REACTION, ParabolicCable
from problem_bank.units import MN, kN, m

#: Spans in metres, loads in kN/m, the step of the sag in metres, and the unit of the answers.
BRIDGES = {
    "footbridge": (steps(60, 180, 2), steps(12, 32, 0.5), 0.5, kN),
    "road bridge": (steps(400, 1400, 10), steps(150, 400, 5), 1, MN),
}


@template("cable.suspension-bridge", title="Cables of a suspension bridge", courses=CIV102, difficulty=1)
def suspension_bridge(q: Problem) -> None:
    kind = q.pick("kind", list(BRIDGES))
    spans, loads, sag_step, unit = BRIDGES[kind]
    L = q.given("L", spans, m)
    h = q.given("h", multiples(sag_step, L / m / 12, L / m / 8), m)
    w = q.given("w", loads, kN / m)
    cable = ParabolicCable(span=L, sag=h, weight=w)
    q.say(
        f"A suspension {kind} has a main span of {L:eq}. Its two main cables hang side by side from towers "
        f"of equal height, with a sag of {h:eq}. They share equally a total load of {w:eq}, which includes "
        "all self-weight and is spread evenly along the span."
    )
    q.show(suspension_figure(cable))

    q.explain("Cut both cables at a tower and at midspan, where they are level and so pull horizontally.")
    q.explain(half_cable_figure(cable))
    V = q.ask(
        "V", VERTICAL_REACTION(w=w, L=L), unit,
        "Vertical component of the tension at a tower, in the main span, for both cables together",
        why="Each tower holds up half of the span.",
        slips={"The span hangs from two towers.": w * L, "That is for one cable.": w * L / 4},
        solver=cable.vertical_reaction,
    )
    H = q.ask(
        "H", HORIZONTAL_FORCE(w=w, L=L, h=h), unit, "Horizontal component, for both cables together",
        why="Take moments about the top of the tower: $Hh$ balances the load $wL/2$ at a distance $L/4$.",
        slips={
            "That is for one cable.": HORIZONTAL_FORCE(w=w / 2, L=L, h=h),
            "The load on half the span acts at a quarter of the span.": HORIZONTAL_FORCE(w=2 * w, L=L, h=h),
        },
        solver=cable.horizontal_force,
    )
    T = q.step(
        "T_total", CABLE_TENSION(H=H, V=V), unit,
        "$H$ is the same all along the span, so the tension is largest where the cables are steepest.",
        solver=cable.largest_tension,
    )
    q.ask(
        "T_max", T / 2, unit, "Largest tension in **one** cable",
        why="The two cables share it.",
        slips={"That is for both cables.": T, "Add the components as vectors.": (H + V) / 2},
    )
