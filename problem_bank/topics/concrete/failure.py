"""Bending against shear: the load at which a reinforced beam fails."""

from problem_bank.algebra import Quantity
from problem_bank.authoring import CIV102, MAGNITUDE, Problem, multiples, steps, template
from problem_bank.figures.concrete import concrete_figure
from problem_bank.solver import concrete
from problem_bank.solver import concrete_shear as shear
from problem_bank.solver.catalogues import BARS, look_up
from problem_bank.topics.concrete import _reinforced as reinforced
from problem_bank.topics.concrete._reinforced import PLAIN_WEB_RULE, WEB_SYMBOLS, WHOLE_DEPTH
from problem_bank.topics.shared.concrete_beams import PATTERNS, SHAPES, Span, draw_outline, span_lengths
from problem_bank.units import MPa, kN, m, mm

#: For each mode, the span as a share of the one at which both strengths are reached together.
MODES = {"Bending": (1.15, 2.2), "Shear": (0.5, 0.88)}
#: Roughly, the span over M/V.
SPANS = {"uniform": 4, "central": 2, "thirds": 3}


@template("concrete.failure-load", title="Failure load of a concrete beam", courses=CIV102, difficulty=3)
def failure_load(q: Problem) -> None:
    low, high = q.pick("mode", MODES, keep=True)
    has_stirrups = q.pick("web", ["plain", "stirrups"], keep=True) == "stirrups"
    outline = draw_outline(q, q.pick("shape", SHAPES), steps(300, 500, 25), (1.5, 2.1))
    b_w, f_c_prime = outline.b_w, q.given("f_c_prime", steps(30, 45, 5), MPa)
    f_y, E_s = q.given("f_y", concrete.BAR_YIELD, MPa), q.given("E_s", 200_000, MPa)
    ratios = (0.011, 0.02) if has_stirrups else (0.007, 0.014)
    [layer], d, solved = reinforced.draw_reinforced(q, outline, f_c_prime, ratios)
    q.require(solved.concrete_stress(solved.yield_moment) < 0.85 * f_c_prime, "the bars must yield first")
    A_b = q.given("A_b", layer.bar.area, mm**2)
    web = shear.ConcreteWeb(b_w=b_w, d=d, jd=solved.jd, f_c_prime=f_c_prime, f_y=f_y)
    strength, stirrups, label = web.without_stirrups(), {}, None
    rules = "There are no stirrups" + q.aid(
        f", so the web fails in shear at {PLAIN_WEB_RULE}. {WEB_SYMBOLS}", ".", sheet=[]
    )
    if has_stirrups:
        A_v = q.given("A_v", 2 * look_up(BARS, "10M").area, mm**2)
        widest = min(0.95 * web.widest_spacing(A_v), 0.7 * d)
        s = q.given("s", multiples(25, 0.7 * widest, widest), mm)
        strength, stirrups, label = web.with_stirrups(A_v, s), {"A_v": A_v, "f_y": f_y, "s": s}, f"10M at {s}"
        rules = f"The stirrups have {A_v:eq} and a spacing of {s:eq}, which is more steel than the minimum."
    pattern = q.pick("pattern", PATTERNS)
    balanced = SPANS[pattern] * solved.yield_moment / strength.failure
    shortest = max(low * balanced, 2.5 * SPANS[pattern] * d)  # a shorter beam would work as an arch
    span = Span(q, outline, pattern, span_lengths(shortest, min(high * balanced, 16 * outline.h)))
    q.say(f"A reinforced concrete {outline.noun} is tested to failure. It {span.words()}")
    q.show(span.figure(concrete_figure(outline.section, [layer], stirrups=label)))
    q.say(
        f"Each main bar has an area of {A_b} and is at a depth of {d:eq}. Take {f_c_prime:eq}, and {f_y:eq} "
        "for all steel. The beam fails in bending when the main bars yield."
    )
    reinforced.say_cracked_rules(q, outline, E_s)
    q.say(f"{rules} Check shear at a distance $d$ from a support. Use no factors of safety.")
    if has_stirrups:
        reinforced.show_shear_rules(q, *reinforced.STIRRUP_RULES, reinforced.FAILURE_RULE)
    q.goals("load_bending", "load_shear", "mode")

    A_s = q.step("A_s", layer.count * A_b, mm**2, called=reinforced.BARS_AREA)
    n, rho = reinforced.work_ratios(q, outline, A_s, d, f_c_prime, E_s)
    k = q.step("k", concrete.NEUTRAL_AXIS_FACTOR(n=n, rho=rho), called=reinforced.AXIS_DEPTH)
    jd = reinforced.ask_lever_arm(q, k, d, solved)
    M_y = q.ask(
        "M_y", concrete.BAR_YIELD_MOMENT(A_s=A_s, f_y=f_y, jd=jd), kN * m, "Moment that yields the main bars",
        slips={WHOLE_DEPTH: A_s * f_y * d}, sign=MAGNITUDE, solver=solved.yield_moment,
    )
    w_self, value = span.work_weight(q, outline.area), f"Value of ${span.letter}$ that would cause"
    loads = {"Bending": span.ask_load_at_moment(q, "bending", M_y, w_self, f"{value} a bending failure")}
    V_r = _ask_failure_shear(q, strength, stirrups, d, f_c_prime=f_c_prime, b_w=b_w, jd=jd)
    loads["Shear"] = span.ask_load_at_shear(q, "shear", V_r, w_self, d, f"{value} a shear failure")
    mode = q.least(loads)
    q.ask_choice(
        "mode", mode, list(loads), "How does the beam fail?", weight=0.5,
        why=f"The smaller load is reached first, so the failure load is {loads[mode]}.",
    )


def _ask_failure_shear(
    q: Problem, strength: shear.ShearStrength, stirrups: dict[str, Quantity], d: Quantity, **sizes: Quantity
) -> Quantity:
    """Ask for the shear at which the web fails. `stirrups` has their A_v, f_y and s, or is empty."""
    if stirrups:
        resistance = shear.SHEAR_STRENGTH(
            V_c=q.step("V_c", shear.CONCRETE_SHEAR_WITH_STIRRUPS(**sizes), kN),
            V_s=q.step("V_s", shear.STIRRUP_SHEAR(**stirrups, jd=sizes["jd"], theta=reinforced.THETA), kN),
            V_max=q.step("V_max", shear.CRUSHING_SHEAR(**sizes), kN),
        )
    else:
        resistance = shear.CONCRETE_SHEAR_WITHOUT_STIRRUPS(**sizes, d=d)
    return q.ask(
        "V_r", resistance, kN, "Shear force at which the web fails", solver=strength.failure,
        slips={
            "That is the safe shear. Use no factors.": strength.allowable(),
            WHOLE_DEPTH: resistance * d / sizes["jd"],
        },
        symbol="V_r" if stirrups else "V_c",
    )
