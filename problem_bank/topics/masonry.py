"""Masonry, which stands by compression: an arch, a pier under its thrust, and a tower in the wind."""

import math
from typing import NamedTuple

from problem_bank.algebra import Quantity, cos, named, sin
from problem_bank.authoring import AXIAL, CIV102, MAGNITUDE, Problem, multiples, steps, template
from problem_bank.figures.cables import arch_figure
from problem_bank.figures.masonry import Tower, half_arch_figure, joint_figure, pier_figure, tower_figure
from problem_bank.figures.primitives import Drawing
from problem_bank.solver import Rectangle, Section, cables, masonry, section_shapes, stresses
from problem_bank.solver.materials import FACTOR_OF_SAFETY, STRESS
from problem_bank.solver.statics import TRIBUTARY_LINE_LOAD
from problem_bank.topics.shared.round_values import round_values
from problem_bank.units import MPa, deg, kN, kPa, m, one

#: Where a thrust may cross a joint, and the eccentricities drawn for it as shares of the thickness.
ZONES = {
    "In the middle third, so the whole joint is compressed": (0.07, 0.12),
    "Outside the middle third but inside the pier, so the joint opens at one edge": (0.23, 0.44),
    "Outside the pier, so it overturns": (0.55, 0.7),
}
AS_IF_UNCRACKED = "Find the stresses from elastic theory, as if the joint could carry tension."


@template("masonry.arch-thrust", title="Thrust in a masonry arch", courses=CIV102, difficulty=1)
def arch_thrust(q: Problem) -> None:
    L = q.given("L", steps(12, 40, 1), m)
    h = q.given("h", multiples(0.1, L / m / 6, L / m / 3), m)
    t = q.given("t", multiples(0.05, L / m / 30, L / m / 20), m)
    b = q.given("b", steps(3, 8, 0.5), m)
    by_area = q.pick("load", ["by area", "by length"], keep=True) == "by area"
    lightest = 24 * t / m + 4 * h / m + 8  # kPa: the ring, the fill over it and the traffic
    if by_area:
        p = q.given("p", multiples(1, lightest, 1.25 * lightest), kPa)
        total, load = float(p * b), f"{p:eq} on plan"
    else:
        w = q.given("w", multiples(5, lightest * b / m, 1.25 * lightest * b / m), kN / m)
        total, load = w, f"{w:eq} along the horizontal, for the whole width"
    arch = cables.ParabolicCable(span=L, sag=h, weight=total)
    q.say(
        f"A stone bridge is a parabolic arch whose centre line spans {L:eq} and rises {h:eq}. The arch is "
        f"{b:eq} wide and {t:eq} thick, measured square to the centre line. Its whole load, its own weight "
        f"included, is uniform at {load}. So the thrust follows the centre line."
    )
    q.show(arch_figure(arch, load_text=f"{p}" if by_area else None))
    q.goals("H", "sigma_support", "sigma_crown", "sigma_quarter", "fos")

    if by_area:
        w = q.step("w", TRIBUTARY_LINE_LOAD(p=p, b=b), kN / m, "Find the load on each metre of the span.")
    V, H, N = _ask_arch_forces(q, arch, w, L, h)
    A = q.step("A", b * t, m**2, "The thrust is central, so the stress is even across the section.")
    sigma = q.ask(
        "sigma_support", -STRESS(P=N, A=A), MPa, "Stress in the arch at a support", sign=AXIAL,
        slips={"Use the whole thrust, not only its horizontal part.": -H / A},
    )
    match q.pick("last", ["crown", "quarter", "safety"]):
        case "crown":
            q.ask(
                "sigma_crown", -STRESS(P=H, A=A), MPa, "Stress in the arch at the crown", sign=AXIAL,
                why="There the thrust has no vertical part.", solver=-arch.tension(L / 2) / A,
                slips={"The thrust at the crown is less than at a support.": -N / A}, routes=[sigma * H / N],
            )
        case "quarter":
            why = "Half of the load on this half of the arch lies between here and the crown."
            N_q = q.step("N_q", masonry.ARCH_THRUST(H=H, V=V / 2), kN, why, solver=arch.tension(L / 4))
            q.ask(
                "sigma_quarter", -STRESS(P=N_q, A=A), MPa,
                "Stress in the arch a quarter of the way along the span",
                slips={"The thrust has a vertical part here too.": -H / A}, sign=AXIAL,
                routes=[sigma * N_q / N, -math.hypot(H, V - w * L / 4) / A],
            )
        case _:
            f = q.given("f_m", steps(8, 20, 1), MPa)
            q.say(f"The masonry crushes at a stress of {f:eq}.")
            q.ask(
                "fos", FACTOR_OF_SAFETY(capacity=f, demand=abs(sigma)), one,
                "Factor of safety against crushing", slips={"Use the largest stress.": f * A / H},
            )


def _ask_arch_forces(
    q: Problem, arch: cables.ParabolicCable, w: Quantity, L: Quantity, h: Quantity
) -> tuple[Quantity, Quantity, Quantity]:
    """Ask for the vertical reaction, the horizontal reaction and the largest thrust."""
    V = q.ask(
        "V", cables.VERTICAL_REACTION(w=w, L=L), kN, "Vertical reaction at each support", sign=MAGNITUDE,
        slips={"The two supports share the load.": w * L}, solver=arch.vertical_reaction,
    )
    q.explain(half_arch_figure(arch))
    H = q.ask(
        "H", cables.HORIZONTAL_FORCE(w=w, L=L, h=h), kN, "Horizontal reaction at each support",
        why="Take moments about the support for half of the arch. The thrust at the crown is horizontal.",
        slips={"The load on half of the arch acts a quarter of the span from the support.": V * L / (2 * h)},
        sign=MAGNITUDE, solver=arch.horizontal_force,
        routes=[V * L / (4 * h), (V * L / 2 - w * L**2 / 8) / h],
    )
    return V, H, q.ask(
        "N", masonry.ARCH_THRUST(H=H, V=V), kN, "Largest thrust in the arch", sign=MAGNITUDE,
        why="The horizontal part is the same everywhere, and the vertical part is greatest at a support.",
        slips={"The two parts are at right angles.": H + V}, solver=arch.largest_tension,
    )


def _ask_edges(q: Problem, even: Quantity, bending: Quantity, edges: tuple[str, str]) -> tuple[float, float]:
    """Ask for the stresses at the left edge of a joint, which bending lifts, and at the right."""
    left = q.ask(
        f"sigma_{edges[0]}", -even + bending, kPa, f"Stress at the {edges[0]} edge of the base",
        sign=AXIAL, why="Bending lifts this edge, and presses the other one down.",
        slips={"That is the other edge.": -even - bending, "Add the even compression.": bending},
    )
    right = q.ask(
        f"sigma_{edges[1]}", -even - bending, kPa, f"Stress at the {edges[1]} edge of the base",
        slips={"That is the other edge.": -even + bending, "Add the even compression.": -bending}, sign=AXIAL,
        routes=[-2 * even - left, left - 2 * bending],
    )
    return left, right


class Thrust(NamedTuple):
    H: Quantity
    V: Quantity
    words: str
    figure: Drawing


def _draw_thrust(
    q: Problem, t: Quantity, h: Quantity, a: Quantity, weight: float, zone: tuple[float, float]
) -> Thrust:
    """Draw a thrust that crosses a pier's base in one of the `ZONES`. An inclined one is resolved too."""
    (low, high), forces = zone, round_values(0.8 * weight / kN, 1.8 * weight / kN)
    if q.pick("thrust", ["inclined", "in parts"], keep=True) == "in parts":
        V = q.given("V", forces, kN)
        lower, upper = ((share * t * (V + weight) + V * (t / 2 - a)) / h / kN for share in zone)
        H = q.given("H", round_values(lower, upper), kN)
        q.require(H < 0.7 * V, "the top must not slide")
        return Thrust(H, V, f"{H:eq} horizontally and {V:eq} vertically", pier_figure(t, h, a, parts=(H, V)))
    T = q.given("T", forces, kN)

    def eccentricity(angle: float) -> float:
        across, down = float(T) * math.sin(angle * deg), float(T) * math.cos(angle * deg)
        return (across * float(h) - down * (float(t) / 2 - float(a))) / (down + weight) / float(t)

    theta = q.given("theta", [angle for angle in range(8, 36) if low <= eccentricity(angle) <= high], deg)
    across, down = T * sin(theta), T * cos(theta)
    swapped = "The angle is to the vertical, so check which part of the thrust takes the sine."
    H = q.step(
        "H", across, kN, "Resolve the thrust.", slips={swapped: down},
        called="the horizontal part of the thrust",
    )
    V = q.step("V", down, kN, slips={swapped: across}, called="the vertical part of the thrust")
    return Thrust(H, V, f"{T:eq} at {theta:eq} to the vertical", pier_figure(t, h, a, thrust=(T, theta)))


@template("masonry.thrust-line", title="The line of thrust in a pier", courses=CIV102)
def thrust_line(q: Problem) -> None:
    low, high = ZONES[list(ZONES)[q.pick("zone", range(len(ZONES)), keep=True)]]
    t, b = q.given("t", steps(1.2, 2.6, 0.1), m), q.given("b", steps(0.8, 1.6, 0.1), m)
    h = q.given("h", multiples(0.1, 1.5 * t / m, 2.4 * t / m), m)
    gamma = q.given("gamma", steps(20, 25, 1), kN / m**3)
    a = q.given("a", multiples(0.05, 0.2 * t / m, (0.33 if high < 0.2 else 0.5) * t / m), m)
    thrust = _draw_thrust(q, t, h, a, float(gamma * b * t * h), (low, high))
    q.say(
        f"A stone pier is {h:eq} high, {t:eq} thick and {b:eq} wide into the page. It weighs {gamma}. "
        f"A vault thrusts on its top with {thrust.words}, at {a:eq} from the left face."
    )
    q.show(thrust.figure)
    q.say(f"The joint at the base does not slide or crush, and has no tensile strength. {AS_IF_UNCRACKED}")
    q.goals("e", "sigma_left", "sigma_right", "where")

    H, V = thrust.H, thrust.V
    A = q.step("A", b * t, m**2, called="the area of the base")
    W = q.step("W", masonry.TOWER_WEIGHT(gamma=gamma, A=A, h=h), kN, "The pier's weight acts on its centre.")
    N = q.ask(
        "N", V + W, kN, "Vertical force on the base", sign=MAGNITUDE, slips={"Add the pier's weight.": V}
    )
    q.explain("Take moments about the centre of the base. $H$ tips the pier; any moment of $V$ opposes it.")
    M_H, M_V = q.step("M_H", H * h, kN * m), q.step("M_V", V * (t / 2 - a), kN * m)
    M = q.step("M", M_H - M_V, kN * m)
    from_the_left = (V * a + W * t / 2 + M_H) / N
    from_the_right = (V * (t - a) + W * t / 2 - M_H) / N
    e = q.ask(
        "e", masonry.ECCENTRICITY(M=M, N=N), m,
        "Distance from the centre of the base to where the line of thrust crosses that level",
        sign=MAGNITUDE, routes=[from_the_left - t / 2, t / 2 - from_the_right],
        slips={
            "The vertical part of the thrust has a moment too.": M_H / N,
            "The two parts of the thrust turn the pier in opposite ways.": (M_H + M_V) / N,
            "Divide by the whole vertical force, with the pier's weight.": M / V,
        },
    )
    even = q.step("sigma_N", STRESS(P=N, A=A), kPa, "Add an even compression to a bending stress.")
    S = q.step(
        "S", stresses.RECTANGLE_S(b=b, h=t), m**3, called="the section modulus of the base",
        slips={"It is the pier's thickness that is squared.": t * b**2 / 6} if b != t else {},
    )
    bending = q.step(
        "sigma_M", stresses.EXTREME_FIBRE_STRESS(M=N * e, S=S), kPa,
        solver=masonry.FAR_EDGE_STRESS.value(N=N, b=b, t=t, e=e) + even,
    )
    edges = _ask_edges(q, even, bending, ("left", "right"))
    q.remark(joint_figure(t, e, *edges, middle_third=True))
    e_max = q.step("e_max", masonry.MIDDLE_THIRD(t=t), m, "The middle third ends this far from the centre:")
    q.ask_choice(
        "where", list(ZONES)[q.exceeds(e, e_max) + q.exceeds(e, t / 2)], list(ZONES),
        "Where is the line of thrust at the level of the base?",
        why=f"Compare {e:eq} with that, and with the distance $t/2$ to the face.",
    )


def _draw_plan(q: Problem) -> tuple[str, Quantity, Quantity, Quantity | None, Section]:
    """Draw a plan: its kind, its sizes along and across the wind, any wall thickness, and its section."""
    kind = q.pick("kind", ["pier", "tower", "chimney"], keep=True)
    D = q.given("D", steps(1.2, 2.6, 0.05) if kind == "pier" else steps(2.8, 5, 0.1), m)
    B = D if kind == "chimney" else q.given("B", multiples(0.1, 0.8 * D / m, 1.4 * D / m), m)
    if kind == "pier":
        return kind, D, B, None, Section([Rectangle(B, D)])
    t = q.given("t", multiples(0.05, 0.11 * D / m, 0.18 * D / m), m)
    if kind == "chimney":
        return kind, D, B, t, section_shapes.tube(diameter=D, thickness=t)
    return kind, D, B, t, section_shapes.hollow_rectangle(height=D, width=B, thickness=t)


def _work_plan(
    q: Problem, kind: str, D: Quantity, B: Quantity, t: Quantity | None
) -> tuple[float, float, dict[str, float], dict[str, float]]:
    """The area and the second moment of a plan, and the slips of each."""
    area, second_moment = stresses.RECTANGLE_AREA(b=B, h=D), stresses.RECTANGLE_I(b=B, h=D)
    if not t:
        return area, second_moment, {}, {"That is about an edge, not the centre.": 4 * second_moment}
    solid, one_wall = f"The {kind} is hollow.", "The inside is smaller than the outside by two walls."
    D_i = q.step(
        "D_i", D - 2 * t, m, "Take the hollow away from the whole.", slips={one_wall: D - t},
        called="the inside diameter" if kind == "chimney" else "the inside size along the wind",
    )
    if kind == "chimney":
        radius = "Check whether your formula takes a radius or a diameter."
        A, I = stresses.TUBE_AREA(d_o=D, d_i=D_i), stresses.TUBE_I(d_o=D, d_i=D_i)
        return A, I, {solid: math.pi * D**2 / 4, radius: 4 * A}, {
            solid: math.pi * D**4 / 64, radius: 16 * I, "That is the polar second moment.": 2 * I
        }
    B_i = q.step("B_i", B - 2 * t, m, slips={one_wall: B - t}, called="the inside size across the wind")
    hollow = stresses.HOLLOW_RECTANGLE_I(b=B, h=D, b_i=B_i, h_i=D_i)
    return area - B_i * D_i, hollow, {solid: area}, {solid: second_moment}


@template("masonry.tower", title="A masonry tower in the wind", courses=CIV102)
def tower(q: Problem) -> None:
    low, high = q.pick("wind", {"light": (0.45, 0.75), "strong": (1.3, 1.6)}, keep=True)
    kind, D, B, t, plan = _draw_plan(q)
    gamma = q.given("gamma", steps(18, 24, 1), kN / m**3)
    lifting = float(2 * gamma * plan.elastic_modulus / B)  # the height times the pressure at first tension
    lower, upper = (1.1, 1.7) if low > 1 else (1.4, 2.8)
    h = q.given("h", multiples(0.5, lifting / (upper * kPa) / m, min(lifting / (lower * kPa), 10 * D) / m), m)
    p = q.given("p", multiples(0.05, low * lifting / h / kPa, high * lifting / h / kPa), kPa)
    sizes = f"{D:eq} along the wind and {B:eq} across it"
    shape = {
        "pier": f"a solid rectangle, {sizes}",
        "tower": f"a hollow rectangle, {sizes} outside",
        "chimney": f"a ring with an outside diameter of {D:eq}",
    }[kind]
    q.say(
        f"A free-standing masonry {kind} is {h:eq} high and weighs {gamma}. At every level its plan is "
        f"{shape}{f', with walls {t:eq} thick' if t else ''}. The wind gives a uniform pressure of {p:eq} on "
        f"the area that it sees, {B:sym} wide and $h$ high. That pressure includes all drag and suction."
    )
    q.show(tower_figure(Tower(h, D, B, t, round=kind == "chimney"), p))
    q.say(f"The {kind} stands on a joint at its base. {AS_IF_UNCRACKED}")

    area, second_moment, wrong_areas, wrong_inertias = _work_plan(q, kind, D, B, t)
    A = q.step("A", area, m**2, solver=plan.area, slips=wrong_areas, called="the area of the plan")
    N = q.ask(
        "N", masonry.TOWER_WEIGHT(gamma=gamma, A=A, h=h), kN, f"Weight of the {kind}", sign=MAGNITUDE,
        slips={hint: gamma * wrong * h for hint, wrong in wrong_areas.items()},
    )
    M = q.ask(
        "M", masonry.TOWER_WIND_MOMENT(p=p, b=B, h=h), kN * m, "Bending moment at the base", sign=MAGNITUDE,
        why=f"The {kind} is a cantilever, and the wind's resultant acts at half of its height.",
        slips={"The resultant acts at half of the height.": p * B * h**2},
    )
    I = q.ask(
        "I", second_moment, m**4, "Second moment of area of the plan, about the axis of bending",
        why="That axis runs through the centre, across the wind.", solver=plan.second_moment,
        slips={"It is the size along the wind that is cubed.": plan.lateral_second_moment} | wrong_inertias,
    )
    y = named("y", D / 2, m)
    even = q.step("sigma_N", STRESS(P=N, A=A), kPa, "The weight compresses the base evenly.")
    bending = q.step("sigma_M", stresses.BENDING_STRESS(M=M, y=y, I=I), kPa, "At each edge, $y = D/2$.")
    windward, leeward = _ask_edges(q, even, bending, ("windward", "leeward"))
    q.remark(joint_figure(D, M / N, windward, leeward))
    M_0 = q.step(
        "M_0", masonry.DECOMPRESSION_MOMENT(N=N, I=I, A=A, y=y), kN * m,
        "Tension starts when the bending stress at the windward edge cancels the even compression.",
    )
    from_the_edges = [p * (leeward + windward) / (leeward - windward)] if leeward != windward else []
    q.ask(
        "p_0", masonry.TOWER_WIND_PRESSURE(M=M_0, b=B, h=h), kPa,
        "Wind pressure at which tension first appears at the base", solver=lifting / h,
        slips={"That pressure would overturn it. Tension starts sooner.": N * D / (B * h**2)},
        routes=[p * even / bending, *from_the_edges],
    )
