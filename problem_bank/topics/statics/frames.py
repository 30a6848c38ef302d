"""The three-hinged frame."""

from itertools import accumulate, pairwise

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import CIV102, Problem, positive, steps, template
from problem_bank.figures.frames import frame_figure, frame_free_body_figure
from problem_bank.solver import Frame
from problem_bank.solver.frames import FrameResult
from problem_bank.solver.plane import Member, Vector
from problem_bank.solver.statics import RESULTANT, UNIFORM_RESULTANT
from problem_bank.topics.statics._equilibrium import Component, added, along, moments
from problem_bank.units import kN, m

#: The joints along the roof, from the left. The hinge is C, and point loads act at F and G.
ROOFS = {"flat, uniform load": "BCD", "flat, point loads": "BFCGD", "pitched": "BFCGD"}
UPWARDS, RIGHTWARDS = positive("upwards"), positive("rightwards")


def _draw_frame(q: Problem, kind: str) -> Frame:
    roof = ROOFS[kind]
    sizes = steps(3, 7, 0.5) if len(roof) == 3 else steps(2, 3.5, 0.25)
    gaps = [float(q.given(f"a_{name}", sizes, m)) for name in roof[1:]]
    x = dict(zip(roof, accumulate(gaps, initial=0.0), strict=True))
    h = float(q.given("h", steps(3, 5, 0.1), m))
    rise = float(q.given("f", steps(1.2, 2.4, 0.1), m)) if kind == "pitched" else 0.0
    ridge, span = x["C"], x["D"]
    top = {name: (at, h + rise * min(at / ridge, (span - at) / (span - ridge))) for name, at in x.items()}
    joints = {"A": (0.0, 0.0), **top, "E": (span, 0.0)}
    return Frame(joints, pairwise(joints), {"A": "pin", "E": "pin"}, hinges=["C"])


@template("statics.three-hinged-frame", title="Reactions of a three-hinged frame", courses=CIV102)
def three_hinged_frame(q: Problem) -> None:
    kind = q.pick("roof", list(ROOFS), keep=True)
    frame = _draw_frame(q, kind)
    at, blows = frame.joints, q.pick("wind", {"from the left": 1, "from the right": -1}, keep=True)
    names, Q = list(at)[::blows], q.given("Q", steps(3, 12, 0.5), kN)
    windward, eaves, *_, lee = names
    part, members = names[names.index("C") :], [("B", "C"), ("C", "D")]
    uniform = kind == "flat, uniform load"
    if uniform:
        sizes = {member: q.given(f"w_{''.join(member)}", steps(4, 18, 0.5), kN / m) for member in members}
    else:
        sizes = {(name, name): q.given(f"P_{name}", steps(15, 80), kN) for name in "FG"}
    spread: dict[Member, Vector] = {member: (0, -w) for member, w in sizes.items() if uniform}
    loads = {eaves: (blows * Q, 0.0)} | {name: (0.0, -P) for (name, _), P in sizes.items() if not uniform}
    solved = frame.solve(loads, spread)
    carried = "the roof loads shown"
    if uniform:
        carried = " and ".join(f"{w} over {a}{b}" for (a, b), w in sizes.items())
    q.say(
        f"The frame of a workshop has pins at A and E and a hinge at C. Its other joints are rigid. It "
        f"carries {carried}, and a wind force {Q:eq} at {eaves}. Ignore its own weight."
    )
    q.show(frame_figure(frame, loads, spread))

    q.explain("There are four reactions. The whole frame gives three equations, and the hinge a fourth.")
    q.explain(frame_free_body_figure(solved, values=False))
    roof = []
    for (a, b), size in sizes.items():
        if uniform:
            length = named(f"L_{a}{b}", frame.length(a, b), m)
            size = q.step(
                f"W_{a}{b}", UNIFORM_RESULTANT(w=size, L=length), kN,
                slips={"Multiply each uniform load by its length.": size * m.factor},
                called=f"the resultant of the load on {a}{b}",
            )
        roof.append(Component(size, 1, -1, ((at[a][0] + at[b][0]) / 2, at[a][1]), a + b * uniform))
    wind, L = Component(Q, 0, blows, at[eaves], eaves), named("L", at["E"][0], m)
    first = q.ask(
        f"{windward}_y", added(q, moments(at[lee], [*roof, wind], sense=blows)) / L, kN,
        f"Vertical reaction at {windward}", role="windward_vertical_reaction",
        sign=UPWARDS, solver=solved.reaction(windward).y,
        why=f"Take moments about {lee} for the whole frame, with each $x$ and $y$ measured from there. Both "
        "horizontal reactions pass through it.",
        slips={"The wind force has a moment too.": sum(moments(at[lee], roof, sense=blows)) / L},
    )
    V = q.ask(
        f"{lee}_y", added(q, [*along(1, roof, sense=-1), -first], least=0.15), kN,
        f"Vertical reaction at {lee}", role="leeward_vertical_reaction", sign=UPWARDS,
        why="The vertical forces on the whole frame add up to zero.", solver=solved.reaction(lee).y,
        slips={"The two feet do not share the roof load equally.": sum(load.size for load in roof) / 2},
    )
    # The leeward half comes first: its thrust is the larger, so the bands cover a route by the other half.
    on_part = [Component(V, 1, 1, at[lee], lee), roof[-1] if blows > 0 else roof[0]]
    on_other = [Component(first, 1, 1, at[windward], windward), roof[0] if blows > 0 else roof[-1], wind]
    by_other_half = -sum(moments(at["C"], on_other)) / at["C"][1]
    H = _ask_thrust(q, solved, part, on_part, route=-by_other_half - blows * Q)
    H_other = q.ask(
        f"{windward}_x", added(q, [-H, -blows * Q], least=0.2), kN, f"Horizontal reaction at {windward}",
        why="The horizontal forces on the whole frame add up to zero.", routes=[by_other_half],
        role="windward_thrust",
        slips={"The wind force is in this sum too.": -H}, sign=RIGHTWARDS, solver=solved.reaction(windward).x,
    )
    _ask_hinge(q, solved, part, on_part, H, passed_on=(H_other + blows * Q, sum(along(1, on_other))))
    q.goals("leeward_thrust", "windward_thrust", "F_C")


def _ask_thrust(
    q: Problem, solved: FrameResult, part: list[str], on_part: list[Component], *, route: float
) -> Quantity:
    """Ask for the thrust at the foot of `part`. `on_part` are its vertical reaction and its roof load."""
    at, foot = solved.frame.joints, part[-1]
    q.explain(
        f"A hinge carries no moment. Take the part from C to {foot} alone, and take moments about C, "
        "measuring each distance from there."
    )
    q.explain(frame_free_body_figure(solved, part=part, values=False))
    terms, height = moments(at["C"], on_part, sense=-1), named(f"y_{foot}", at["C"][1], m)
    moment = added(q, terms, least=0.2)
    return q.ask(
        f"{foot}_x", moment / height, kN, f"Horizontal reaction at {foot}", role="leeward_thrust",
        slips={
            "The roof load on this part has a moment too.": terms[0] / height,
            "The lever arm is the height of the hinge, not of the eaves.": moment / at["B"][1],
        },
        sign=RIGHTWARDS, routes=[route], solver=solved.reaction(foot).x,
    )


def _ask_hinge(
    q: Problem, solved: FrameResult, part: list[str], on_part: list[Component], H: float, *, passed_on: Vector
) -> None:
    """Ask for the hinge's force on `part`. `passed_on` is the net force on the other half, as a route."""
    hinge, foot = solved.end_force("C", part[1]), part[-1]
    C_y = q.ask(
        "C_y", added(q, along(1, on_part, sense=-1), least=0.08), kN,
        f"Vertical force that the hinge applies to the part from C to {foot}",
        why=f"Balance the vertical forces on the part from C to {foot}.", sign=UPWARDS, solver=hinge.y,
        slips={"Count the roof load on this part among its vertical forces.": -on_part[0].size},
        routes=[passed_on[1]],
    )
    C_x = q.step("C_x", -H, kN, "Balance the horizontal forces on the same part.", solver=hinge.x)
    q.ask(
        "F_C", RESULTANT(R_x=C_x, R_y=C_y), kN, "Magnitude of the whole force that the hinge carries",
        slips={"Add the components as vectors.": abs(C_x) + abs(C_y)},
        routes=[RESULTANT(R_x=passed_on[0], R_y=C_y)],
    )
    q.remark(frame_free_body_figure(solved, part=part))
