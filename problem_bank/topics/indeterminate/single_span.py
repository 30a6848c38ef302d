"""Propped cantilevers, and beams that are fixed at both ends."""

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import MAGNITUDE, MECH0013, Problem, positive, template
from problem_bank.solver import Beam, LineLoad, PointLoad
from problem_bank.solver import beam_relations as standard
from problem_bank.solver.loads import Load
from problem_bank.topics.shared.elastic_beams import (
    ELASTIC_CURVE,
    LoadedBeam,
    Member,
    draw_member,
    show_standard_cases,
)
from problem_bank.units import kN, m, mm, mrad

UPWARDS, SAGGING = positive("upwards"), positive("sagging")


@template("indeterminate.propped-cantilever", title="A propped cantilever", courses=MECH0013)
def propped_cantilever(q: Problem) -> None:
    loading, member = q.pick("loading", ["uniform", "force", "both"], keep=True), draw_member(q)
    E, I, share = member.E, member.I, 0.5 if loading == "both" else 1
    inner = float(member.length(q, "a", *((15, 24) if loading == "uniform" else (6, 11))))
    length = inner + (0 if loading == "uniform" else float(member.length(q, "b", 8, 12)))
    root, prop = (0.0, length) if q.pick("fixed", ["left", "right"]) == "left" else (length, 0.0)
    at = abs(root - inner)
    w = member.load(q, "w", kN / m, length**2 / 8, share) if loading != "force" else None
    P = member.load(q, "P", kN, 0.19 * length, share) if loading != "uniform" else None
    loads: list[Load] = [*([LineLoad(0, length, -w)] if w else []), *([PointLoad(at, -P)] if P else [])]
    beam = LoadedBeam(Beam(length, E * I, {root: "fixed", prop: "roller"}), loads)
    released = LoadedBeam(Beam(length, E * I, {root: "fixed"}), loads)
    solved, (A, Z) = beam.solved, map(beam.letter, (root, prop))
    L, a, b = beam.distance(root, prop), beam.distance(root, at), beam.distance(at, prop)
    carried = [*([f"{w:eq} over its whole length"] if w else []), *([f"{P:eq} at B"] if P else [])]
    q.say(
        f"The floor beam {beam.name} is built into a wall at {A}, and rests on a rigid prop at {Z}, at "
        f"the same level. It carries {' and '.join(carried)}. {member.words}"
    )
    q.show(beam.figure())
    show_standard_cases(q, "tip", "cantilever uniform")
    q.goals("R_prop", "M_wall", "span_moment")

    Delta = _ask_free_deflection(q, member, released, (root, at, prop), w, P)
    R = q.ask(
        "R_prop", 3 * E * I * Delta / L**3, kN, f"Reaction at {Z}", symbol=f"R_{Z}", sign=UPWARDS,
        why=f"The prop is a force at the tip of the same cantilever, and lifts {Z} by just that much.",
        slips={"That is for a simple span, with no wall.": (w or 0) * L / 2 + (P or 0) * a / L},
        solver=solved.reaction(prop).force,
    )
    total = (w * L if w else 0) + (P or 0)
    R_wall = q.ask(
        "R_wall", total - R, kN, f"Vertical reaction at {A}", symbol=f"R_{A}",
        why="Statics gives the rest. The vertical forces balance.",
        slips={
            "The prop carries part of the load.": total,
            **({"Count the force too.": w * L - R, "Count the uniform load too.": P - R} if w and P else {}),
        },
        sign=UPWARDS, solver=solved.reaction(root).force,
    )
    cantilevered = (w * L**2 / 2 if w else 0) + (P * a if P else 0)
    about_the_prop = (w or 0) * L**2 / 2 + (P or 0) * b - R_wall * L
    M_wall = q.ask(
        "M_wall", R * L - cantilevered, kN * m, f"Bending moment at {A}", symbol=f"M_{A}", sign=SAGGING,
        why=f"Take moments about {A}.", slips={"The prop has a moment about the wall too.": -cantilevered},
        routes=[about_the_prop], solver=solved.moment(root),
    )
    if P:
        q.ask(
            "M_B", R * b - w * b**2 / 2 if w else R * b, kN * m, "Bending moment at B", sign=SAGGING,
            why=f"Cut at B, and take the part that rests on the prop at {Z}.", solver=solved.moment(at),
            slips={"The uniform load has a moment about B too.": R * b} if w
            else {"Taken from the wall's side, the moment at the wall counts too.": R_wall * a},
            routes=[M_wall + R_wall * a - (w or 0) * a**2 / 2], role="span_moment",
        )
    elif w:
        q.ask(
            "M_sag", R**2 / (2 * w), kN * m, "Largest sagging moment", sign=MAGNITUDE,
            why=f"The shear is zero at $R_{Z}/w$ from the prop. The moment is the area of that triangle.",
            slips={"The peak is where the shear is zero, not at midspan.": R * L / 2 - w * L**2 / 8},
            routes=[M_wall + R_wall**2 / (2 * w)], solver=solved.moment.maximum().value, role="span_moment",
        )
    q.remark(beam.diagrams(["shear", "moment", "curvature"]))
    q.remark(beam.shape())


def _ask_free_deflection(
    q: Problem, member: Member, released: LoadedBeam, places: tuple[float, float, float],
    w: Quantity | None, P: Quantity | None,
) -> Quantity:
    """Ask for the `released` cantilever's tip deflection. `places` are of the wall, force and prop."""
    (root, at, prop), E, I = places, member.E, member.I
    L, a, b = released.distance(root, prop), released.distance(root, at), released.distance(at, prop)
    Z = released.letter(prop)
    q.explain("There is one reaction more than statics can find. Take the prop away, to leave a cantilever.")
    q.explain(released.shape(tangent_at=root, deviations={prop: r"$\Delta_0$"}))
    free = standard.CANTILEVER_UNIFORM_DEFLECTION(w=w, L=L, E=E, I=I) if w else 0.0
    at_tip = standard.CANTILEVER_TIP_DEFLECTION.value(P=P or (w or 0) * L, L=L, E=E, I=I)
    slips = {"That case is for a force at the free end.": free + at_tip if P else at_tip}
    if P:
        drops = [q.step("Delta_w", free, mm)] if w else []
        q.explain(f"The force bends only {released.stretch(root, at)}. The rest follows at the slope of B.")
        drops.append(q.step("Delta_P", standard.CANTILEVER_TIP_DEFLECTION(P=P, L=a, E=E, I=I), mm))
        slope = q.step("theta_P", standard.CANTILEVER_TIP_SLOPE(P=P, L=a, E=E, I=I), mrad)
        free = sum(drops) + slope * b
        slips["The beam drops further beyond the force."] = sum(drops)
    return q.ask(
        "Delta_0", free, mm, f"Elastic deflection that {Z} would have if the prop were taken away",
        sign=MAGNITUDE, slips=slips, solver=released.solved.deflection(prop),
    )


@template("indeterminate.fixed-ends", title="A beam with both ends fixed", courses=MECH0013, difficulty=3)
def fixed_ends(q: Problem) -> None:
    loading, member = q.pick("loading", ["uniform", "force", "both", "pair"], keep=True), draw_member(q)
    E, I, share, even = member.E, member.I, 0.5 if loading == "both" else 1, loading in ("uniform", "pair")
    low, high = {"uniform": (9, 14), "pair": (5, 8)}.get(loading, (6, 9))
    a = member.length(q, "a", low, high, step=0.05 if even else 0.1)
    rest = 0 if loading == "uniform" else float(member.length(q, "b", *((3, 5) if even else (11, 15))))
    L = named("L", (a + rest) * (2 if even else 1), m)
    x, b = named("x", L / 2 if even else a, m), named("b", L - a, m)
    w = member.load(q, "w", kN / m, L**2 / 12, share) if loading in ("uniform", "both") else None
    P = member.load(q, "P", kN, a * b / L * (1 if even else b / L), share) if loading != "uniform" else None
    places = [a, b] if even else [a]
    loads: list[Load] = [*([LineLoad(0, L, -w)] if w else []), *(PointLoad(at, -P) for at in places if P)]
    beam = LoadedBeam(Beam(L, E * I, {0: "fixed", L: "fixed"}), loads, {"points": [x]})
    solved, Z, C = beam.solved, beam.letter(L), beam.letter(x)
    forces = [f"{P:eq} at {' and at '.join(map(beam.letter, places))}"] if P else []
    carried = " and ".join([*([f"{w:eq} over its whole length"] if w else []), *forces])
    q.say(
        f"The beam {beam.name} is built into rigid walls, so that neither end can turn or settle. "
        f"It carries {carried}. {member.words} Ignore axial force too."
    )
    q.show(beam.figure())
    q.on_sheet(ELASTIC_CURVE)
    q.goals("M_A", "M_span", "Delta")

    _explain_curve(q, uniform=bool(w), forces="ab"[: len(places)] if P else "")
    q.explain(
        f"At {Z}, where $x$ is {L:eq}, both $y = 0$ and $y' = 0$. Eliminate $R_A$ between the two"
        + (f", with {a:eq} and $b = L - a$." if P else ".")
    )
    M_A, R_A = _ask_fixed_end_actions(q, beam, w, P, a=a, b=b, x=x, L=L, even=even)
    q.remark(beam.diagrams(["shear", "moment", "curvature"]))
    curve = M_A * x**2 / 2 - R_A * x**3 / 6 + (w * x**4 / 24 if w else 0)
    curve += P * (x - a) ** 3 / 6 if P and even else 0
    K = q.step("EIy", curve, kN * m**3, rf"Let $K$ be $EI\,y$ at {C}, where {x:eq}.", symbol="K")
    simple_sag = 5 * w * L**4 / 384 if w else (P or 0) * a * (3 * L**2 - 4 * a**2) / 24
    if not even:
        simple_sag = (P or 0) * (a * b) ** 2 / (3 * L) + (w * a * b * (L**2 + a * b) / 24 if w else 0)
    q.ask(
        "Delta", K / (E * I), mm, f"Deflection at {C}", symbol=rf"\Delta_{C}", sign=MAGNITUDE,
        slips={"That is for a simple span, whose ends are free to turn.": simple_sag / (E * I)},
        routes=[(simple_sag - M_A * L**2 / 8) / (E * I)] if even else [], solver=solved.deflection(x),
    )
    q.remark(beam.shape(tangent_at=0, deviations={x: rf"$\Delta_{C}$"}))


def _ask_fixed_end_actions(
    q: Problem, beam: LoadedBeam, w: Quantity | None, P: Quantity | None,
    *, a: Quantity, b: Quantity, x: Quantity, L: Quantity, even: bool,
) -> tuple[Quantity, Quantity]:
    """Ask for the end moments, the reaction at A and the moment at `x`. Returns M_A and R_A."""
    solved, Z, C = beam.solved, beam.letter(L), beam.letter(x)
    spread = standard.FIXED_UNIFORM_END_MOMENT(w=w, L=L) if w else 0
    near, far = (standard.FIXED_POINT_END_MOMENT(P=P, a=i, b=j, L=L) if P else 0 for i, j in ((a, b), (b, a)))
    swapped = "That is the moment at the other end."
    M_A = q.ask(
        "M_A", spread + near + (far if even else 0), kN * m, "Bending moment at A", sign=MAGNITUDE, weight=2,
        slips={swapped: spread + far} if not even
        else {"That is the midspan moment of a simple span.": w * L**2 / 8 if w else (P or 0) * a},
        solver=solved.moment(0),
    )
    simple = (w * L / 2 if w else 0) + (0 if not P else P if even else P * b / L)
    reaction, why = simple, "By symmetry, each wall takes half of the load."
    reactions = []
    if not even:
        # Given M_A, either condition at the far wall gives R_A, and statics then gives the far moment.
        w_0, P_0 = float(w or 0), float(P or 0)
        reactions = [
            (2 * M_A * L + w_0 * L**3 / 3 + P_0 * b**2) / L**2,
            (3 * M_A * L**2 + w_0 * L**4 / 4 + P_0 * b**3) / L**3,
        ]
        unpropped = M_A + w_0 * L**2 / 2 + P_0 * b
        M_Z = q.ask(
            "M_far", spread + far, kN * m, f"Bending moment at {Z}", symbol=f"M_{Z}", sign=MAGNITUDE,
            why="Seen from the other end, $a$ and $b$ change places.", solver=solved.moment(L),
            slips={swapped: spread + near},
            routes=[unpropped - R * L for R in (*reactions, simple + (near - far) / L)],
        )
        reaction, why = simple + (M_A - M_Z) / L, f"Take moments about {Z}, with both hogging end moments."
    R_A = q.ask(
        "R_A", reaction, kN, "Vertical reaction at A", why=why, sign=UPWARDS, solver=solved.reaction(0).force,
        slips={"The two walls share the load.": 2 * simple} if even
        else {"The end moments are unequal, so they change the reactions.": simple},
        routes=reactions,
    )
    free = (w * L**2 / 8 if w else (P or 0) * a) if even else R_A * a - w * a**2 / 2 if w else R_A * a
    if even:
        moments = [R_A * x - M_A - (w * x**2 / 2 if w else (P or 0) * (x - a))]
    else:
        from_the_right = (w_0 * L + P_0 - R_A) * b - w_0 * b**2 / 2 - M_Z
        moments = [from_the_right, simple * a - w_0 * a**2 / 2 - (M_A * b + M_Z * a) / L]
    q.ask(
        "M_span", free - M_A, kN * m, f"Bending moment at {C}", symbol=f"M_{C}", sign=SAGGING,
        why="Subtract the end moment from a simple span's." if even else f"Take the part left of {C}.",
        slips={"The hogging end moment acts on this part too.": free}, routes=moments,
        solver=solved.moment(x),
    )
    return M_A, R_A


def _explain_curve(q: Problem, *, uniform: bool, forces: str) -> None:
    """Explain the curve of a beam fixed at A. Each letter of `forces` is the position of a force P."""
    q.explain(
        r"Measure $x$ from A and $y$ downwards, and integrate $EI\,y'' = -M$ twice. The hogging moment $M_A$ "
        "and the reaction $R_A$ are unknown. Both constants are zero, because A neither moves nor turns."
    )
    slope, drop = r"M_A x - \frac{R_A}{2} x^2", r"\frac{M_A}{2} x^2 - \frac{R_A}{6} x^3"
    if uniform:
        slope, drop = slope + r" + \frac{w}{6} x^3", drop + r" + \frac{w}{24} x^4"
    for at in forces:
        slope += rf" + \frac{{P}}{{2}}\langle x - {at}\rangle^2"
        drop += rf" + \frac{{P}}{{6}}\langle x - {at}\rangle^3"
    q.explain(rf"$EI\,y' = {slope}$")
    q.explain(rf"$EI\,y = {drop}$")
