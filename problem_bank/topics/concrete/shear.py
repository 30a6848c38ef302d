"""Cracked beams in shear."""

import math

from problem_bank.algebra import Quantity, sqrt
from problem_bank.authoring import CIV102, MAGNITUDE, Problem, multiples, steps, template
from problem_bank.figures.concrete import concrete_figure
from problem_bank.figures.concrete_elevations import stirrups_figure
from problem_bank.solver import concrete_shear as shear
from problem_bank.solver.catalogues import BARS, look_up
from problem_bank.solver.concrete_shear import ConcreteWeb
from problem_bank.topics.concrete._reinforced import (
    DESIGN_RULE,
    FAILURE_RULE,
    MINIMUM_RULE,
    PLAIN_WEB_RULE,
    STIRRUP_RULES,
    THETA,
    WEB_SYMBOLS,
    WHOLE_DEPTH,
    draw_reinforced,
    show_shear_rules,
)
from problem_bank.topics.shared.concrete_beams import PATTERNS, SHAPES, Span, draw_outline, span_lengths
from problem_bank.topics.shared.round_values import round_values
from problem_bank.units import MPa, kN, mm

#: For each way that a web with stirrups can fail: its widths, its strengths f′c, and the stirrup bar.
WEBS = {
    "too few": (steps(450, 600, 25), steps(35, 50, 5), ["10M"]),
    "yielding": (steps(250, 500, 25), steps(25, 45, 5), ["10M", "10M", "15M"]),
    "crushing": (steps(250, 350, 25), [25, 28, 30], ["15M"]),
}
OUTCOMES = {
    "none needed": "No stirrups",
    "minimum": "The minimum stirrups",
    "computed": "More than the minimum stirrups",
    "section too small": "A larger section",
}
#: Spans, in overall depths, at which a beam needs stirrups before it is overstressed in bending. A shorter
#: one would work as an arch.
SHORT_SPANS = {"uniform": (6, 7.5), "central": (5, 6), "thirds": (7, 8.5)}
FLANGE_WIDTH = "Only the web carries shear."
AT_FAILURE = "That is the shear at failure."
SAFE_PLAIN_WEB = r"In a concrete beam with no stirrups, a shear force $V$ is safe if $V \leq 0.5V_c$."


@template("concrete.shear-without-stirrups", title="Shear in a beam with no stirrups", courses=CIV102)
def shear_without_stirrups(q: Problem) -> None:
    low, high = q.pick("level", {"safe": (0.36, 0.48), "unsafe": (0.53, 0.75)}, keep=True)
    outline = draw_outline(q, q.pick("shape", SHAPES, keep=True), steps(300, 550, 25))
    b_w, f_c_prime = outline.b_w, q.given("f_c_prime", steps(25, 45, 5), MPa)
    layers, d, solved = draw_reinforced(q, outline, f_c_prime)
    jd = q.given("jd", round(solved.jd), mm)
    strength = ConcreteWeb(b_w=b_w, d=d, jd=jd, f_c_prime=f_c_prime).without_stirrups().failure
    span = Span(q, outline, q.pick("pattern", PATTERNS), span_lengths(7.5 * outline.h, 11 * outline.h))
    load = span.draw_load(q, low * strength, high * strength, shear_at=d)
    q.require(span.effect(load) < solved.allowable_moment, "the beam must be safe in bending")
    scale = q.given("scale", [2, 2.5, 3, 4] if d < 750 else [3, 4, 5], symbol=r"\lambda")
    q.say(f"A reinforced concrete {outline.noun} with no stirrups {span.words(load)}")
    q.show(span.figure(concrete_figure(outline.section, layers), load))
    rules = q.aid(
        rf"A shear force $V$ causes a stress $v = V/(b_w\,jd)$. The web fails at {PLAIN_WEB_RULE}. "
        rf"{WEB_SYMBOLS} A safe design needs $V \leq 0.5V_c$",
        "Check shear", sheet=[SAFE_PLAIN_WEB],
    )
    q.say(
        f"The bars are at a depth of {d:eq}, with a flexural lever arm of {jd:eq}. Take {f_c_prime:eq}. "
        f"{rules} at a distance $d$ from a support."
    )
    q.say(f"A model of the beam is made of the same concrete, with every length divided by {scale:eq}.")
    q.goals("V", "V_c", "safe", "v_model")

    V = span.ask_shear(q, load, span.work_weight(q, outline.area), d)
    q.ask(
        "v", shear.NOMINAL_SHEAR_STRESS(V=V, b_w=b_w, jd=jd), MPa, "Shear stress there", sign=MAGNITUDE,
        slips={WHOLE_DEPTH: V / (b_w * d), FLANGE_WIDTH: V / (outline.b * jd)},
    )
    V_c = q.ask(
        "V_c", shear.CONCRETE_SHEAR_WITHOUT_STIRRUPS(f_c_prime=f_c_prime, d=d, b_w=b_w, jd=jd), kN,
        "Shear force at which the web fails", solver=strength,
        slips={
            WHOLE_DEPTH: strength * d / jd, FLANGE_WIDTH: strength * outline.b / b_w,
            "Apply no factor.": strength / 2,
        },
    )
    allowed = q.step("V_allow", 0.5 * V_c, kN)
    q.ask_choice(
        "safe", "No" if q.exceeds(V, allowed) else "Yes", ["Yes", "No"], "Is the design safe in shear?",
        why=f"Compare {V:eq} with {allowed}.", weight=0.5,
    )
    v_c = q.step("v_c", shear.NOMINAL_SHEAR_STRESS(V=V_c, b_w=b_w, jd=jd), MPa, "The real beam fails at:")
    d_model = q.step("d_model", d / scale, mm)
    q.ask(
        "v_model", 230 * sqrt(f_c_prime) / (1000 + 0.9 * d_model), MPa,
        "Shear stress $v$ at which the web of the model fails",
        why=r"Divide the rule for $V_c$ by $b_w\,jd$. Only the depth is left to change.",
        slips={"That is for the full-size beam. The stress at failure depends on the depth.": v_c},
        routes=[v_c * (1000 + 0.9 * d) / (1000 + 0.9 * d_model)],
        solver=shear.CONCRETE_SHEAR_WITHOUT_STIRRUPS.value(f_c_prime=f_c_prime, d=d / scale, b_w=1, jd=1),
    )
    q.remark(
        "This is the size effect. A deeper beam has wider cracks, whose faces grip less well, so a test on a "
        "small model overstates the strength of the real beam."
    )


@template("concrete.shear-with-stirrups", title="Shear strength of a beam with stirrups", courses=CIV102)
def shear_with_stirrups(q: Problem) -> None:
    mode = q.pick("mode", [*WEBS, "too few", "yielding"], keep=True)
    widths, strengths, bars = WEBS[mode]
    outline = draw_outline(q, q.pick("shape", SHAPES, keep=True), widths, (1.8, 2.4))
    b_w, f_c_prime, f_y = outline.b_w, q.given("f_c_prime", strengths, MPa), q.given("f_y", 400, MPa)
    layers, d, solved = draw_reinforced(q, outline, f_c_prime)
    jd, bar = q.given("jd", round(solved.jd), mm), look_up(BARS, q.pick("stirrup", bars))
    A_leg = q.given("A_leg", bar.area, mm**2)
    web = ConcreteWeb(b_w=b_w, d=d, jd=jd, f_c_prime=f_c_prime, f_y=f_y)
    widest = web.widest_spacing(2 * A_leg)
    spacings = {"too few": (1.08 * widest, 700), "yielding": (150, 0.9 * widest), "crushing": (80, 140)}
    low, high = spacings[mode]
    s = q.given("s", multiples(10 if mode == "crushing" else 25, low, min(high, 0.7 * d)), mm)
    strength = web.with_stirrups(2 * A_leg, s)
    q.require(q.exceeds(strength.V_c + strength.V_s, strength.V_max) == (mode == "crushing"), "the mode")
    phi_s = q.given("phi_s", shear.STIRRUP_FACTOR) if q.pick("asked", ["V_r", "V_allow"]) != "V_r" else None
    q.say(
        f"The reinforced concrete {outline.noun} shown has closed {bar.name} stirrups at a spacing of "
        f"{s:eq}. Each has two legs, of {A_leg} each, and {f_y:eq}. The main bars are at a depth of {d:eq}, "
        f"with a flexural lever arm of {jd:eq}. Take {f_c_prime:eq}{f' and {phi_s:eq}' if phi_s else ''}."
    )
    q.show(concrete_figure(outline.section, layers, stirrups=f"{bar.name} at {s}"))
    too_few = ("With less than the minimum", f"{PLAIN_WEB_RULE} and $V_s = 0$")
    show_shear_rules(q, MINIMUM_RULE, too_few, *STIRRUP_RULES, DESIGN_RULE if phi_s else FAILURE_RULE)
    q.goals("minimum", "shear_capacity")

    A_v = q.step("A_v", 2 * A_leg, mm**2, "Both legs cross a crack.")
    s_max = q.ask(
        "s_max", shear.WIDEST_STIRRUP_SPACING(A_v=A_v, f_y=f_y, f_c_prime=f_c_prime, b_w=b_w), mm,
        "Spacing at which stirrups of this size would just meet the minimum",
        slips={"Count both legs.": widest / 2, FLANGE_WIDTH: widest * b_w / outline.b}, solver=widest,
    )
    met = q.ask_choice(
        "minimum", "No" if q.exceeds(s, s_max) else "Yes", ["Yes", "No"], "Do the stirrups meet the minimum?",
        why=f"They do if their spacing, {s}, is no wider than that.", weight=0.5,
    ) == "Yes"
    sizes = {"f_c_prime": f_c_prime, "b_w": b_w, "jd": jd}
    confined = shear.CONCRETE_SHEAR_WITH_STIRRUPS(**sizes)
    bare = shear.CONCRETE_SHEAR_WITHOUT_STIRRUPS(**sizes, d=d)

    def wrong_sizes(force: float) -> dict[str, float]:
        return {WHOLE_DEPTH: force * d / jd, FLANGE_WIDTH: force * outline.b / b_w}

    rule, other = (confined, bare) if met else (bare, confined)
    V_c = q.ask(
        "V_c", rule, kN, "Shear carried by the concrete", solver=strength.V_c,
        slips={"The rule for $V_c$ depends on whether the minimum is met.": other, **wrong_sizes(rule)},
    )
    pull = shear.STIRRUP_SHEAR(A_v=A_v, f_y=f_y, jd=jd, s=s, theta=THETA)
    q.explain(stirrups_figure(outline.h, d, jd, s) if met else "Stirrups below the minimum are not counted.")
    V_s = q.ask(
        "V_s", pull if met else 0, kN, "Shear carried by the stirrups", solver=strength.V_s,
        slips={"Count both legs.": pull / 2, WHOLE_DEPTH: pull * d / jd} if met
        else {"Check the minimum first.": pull},
        routes=[pull * s_max / widest] if met else [],  # with the same A_v f_y that gave the spacing
    )
    crushing = shear.CRUSHING_SHEAR(**sizes)
    V_max = q.ask(
        "V_max", crushing, kN, "Shear that crushes the web",
        slips={"This rule has no square root.": crushing / sqrt(f_c_prime), **wrong_sizes(crushing)},
    )
    _ask_capacity(q, strength, V_c, V_s, V_max, phi_s)


def _ask_capacity(
    q: Problem, strength: shear.ShearStrength, V_c: float, V_s: float, V_max: float, phi_s: float | None
) -> None:
    """Ask for the largest safe shear if `phi_s` is given, or else for the shear at failure."""
    if phi_s:
        q.ask(
            "V_allow", shear.ALLOWABLE_SHEAR(V_c=V_c, V_s=V_s, V_max=V_max, phi_s=phi_s), kN,
            "Largest safe shear", solver=strength.allowable(phi_s), role="shear_capacity",
            slips={"Both limits must hold.": max(0.5 * V_c + phi_s * V_s, 0.5 * V_max)},
        )
    else:
        q.ask(
            "V_r", shear.SHEAR_STRENGTH(V_c=V_c, V_s=V_s, V_max=V_max), kN, "Shear at which the beam fails",
            slips={"The smaller of the two governs.": max(V_c + V_s, V_max)}, solver=strength.failure,
            role="shear_capacity",
        )


@template("concrete.stirrup-design", title="Designing a beam for shear", courses=CIV102, difficulty=3)
def stirrup_design(q: Problem) -> None:
    first = q.pick("first", ["minimum", "computed", "computed", "computed"], keep=True)
    # No span reaches the crushing shear before its bending limit, so the second beam is given no span.
    second = q.pick("second", list(OUTCOMES), keep=True)
    outline = draw_outline(q, q.pick("shape", SHAPES, keep=True), steps(400, 550, 25), (1.5, 1.9))
    b_w, f_c_prime = outline.b_w, q.given("f_c_prime", steps(30, 45, 5), MPa)
    layers, d, solved = draw_reinforced(q, outline, f_c_prime, (0.012, 0.02))
    jd, phi_s = q.given("jd", round(solved.jd), mm), q.given("phi_s", shear.STIRRUP_FACTOR)
    f_y, A_v = q.given("f_y", 400, MPa), q.given("A_v", 2 * look_up(BARS, "10M").area, mm**2)
    web = ConcreteWeb(b_w=b_w, d=d, jd=jd, f_c_prime=f_c_prime, f_y=f_y)
    q.require(web.widest_spacing(A_v) < d, "a stirrup must cross every crack")
    bare, minimum, maximum = _safe_shears(web, A_v, phi_s)
    shears = {
        "none needed": (0.75 * bare, 0.95 * bare), "minimum": (1.1 * bare, 0.93 * minimum),
        "computed": (1.15 * minimum, 1.7 * minimum), "section too small": (1.05 * maximum, 1.2 * maximum),
    }
    pattern = q.pick("pattern", PATTERNS)
    span = Span(q, outline, pattern, span_lengths(*(depths * outline.h for depths in SHORT_SPANS[pattern])))
    load = span.draw_load(q, *shears[first], shear_at=d)
    q.require(span.effect(load) < solved.allowable_moment, "the beam must be safe in bending")
    V_2 = q.given("V_2", round_values(*(limit / kN for limit in shears[second])), kN)
    q.say(f"A reinforced concrete {outline.noun} {span.words(load)}")
    q.show(span.figure(concrete_figure(outline.section, layers), load))
    q.say(
        f"The main bars are at a depth of {d:eq}, with a flexural lever arm of {jd:eq}. The beam is safe in "
        f"bending, but needs stirrups for the shear at $d$ from a support. Take {f_c_prime:eq} and "
        f"{phi_s:eq}. Stirrups are to be 10M, with {A_v:eq} and {f_y:eq}, at a spacing $s$. They must meet "
        "the minimum. No other limit on the spacing applies."
    )
    no_stirrups = ("With no stirrups", f"{PLAIN_WEB_RULE} and $V_s = 0$")
    show_shear_rules(q, no_stirrups, MINIMUM_RULE, *STIRRUP_RULES, DESIGN_RULE)
    q.say(f"A second beam has the same section and materials, and must carry a shear of {V_2:eq}.")
    q.goals("V_none", "s", "V_limit", "needs")

    V = span.ask_shear(q, load, span.work_weight(q, outline.area), d)
    _ask_design(q, web, (V, V_2), f_c_prime=f_c_prime, b_w=b_w, d=d, jd=jd, A_v=A_v, f_y=f_y, phi_s=phi_s)


def _safe_shears(web: ConcreteWeb, A_v: float, phi_s: float) -> tuple[float, float, float]:
    """The solver's safe shears: with no stirrups, with the minimum, and with any amount."""
    minimum = web.with_stirrups(A_v, web.widest_spacing(A_v))
    return web.without_stirrups().allowable(phi_s), minimum.allowable(phi_s), minimum.V_max / 2


def _ask_design(
    q: Problem, web: ConcreteWeb, shears: tuple[Quantity, Quantity], *,
    f_c_prime: float, b_w: float, d: float, jd: float, A_v: float, f_y: float, phi_s: float,
) -> None:
    """Ask for the three safe shears, the spacing for the first of `shears`, and what the second needs."""
    (V, V_2), (bare, minimum, maximum) = shears, _safe_shears(web, A_v, phi_s)
    sizes = {"f_c_prime": f_c_prime, "b_w": b_w, "jd": jd}

    def work(name: str, force: float, why: str = "", symbol: str | None = None) -> Quantity:
        return q.step(name, force, kN, why, symbol=symbol, slips={WHOLE_DEPTH: force * d / jd})

    V_c0 = work("V_c0", shear.CONCRETE_SHEAR_WITHOUT_STIRRUPS(**sizes, d=d), symbol="V_{c0}")
    V_none = q.ask(
        "V_none", 0.5 * V_c0, kN, "Largest safe shear with no stirrups",
        slips={AT_FAILURE: V_c0}, solver=bare,
    )
    s_max = q.step(
        "s_max", shear.WIDEST_STIRRUP_SPACING(A_v=A_v, f_y=f_y, f_c_prime=f_c_prime, b_w=b_w), mm,
        "Find the spacing that just meets the minimum, and the strength that it gives.",
        called="the spacing that just meets the minimum",
    )
    confined = shear.CONCRETE_SHEAR_WITH_STIRRUPS(**sizes)
    V_c = work("V_c", confined)
    stirrups = {"A_v": A_v, "f_y": f_y, "jd": jd, "theta": THETA}
    V_s = work("V_s", shear.STIRRUP_SHEAR(**stirrups, s=s_max))
    V_min = q.ask(
        "V_min", 0.5 * V_c + phi_s * V_s, kN, "Largest safe shear with exactly the minimum stirrups",
        slips={"Stirrups change the rule for $V_c$.": 0.5 * V_c0 + phi_s * V_s, AT_FAILURE: V_c + V_s},
        solver=minimum,
    )

    def by_strength(arm: float) -> float:
        """The spacing that strength alone needs with this lever arm: no limit, if the concrete is enough."""
        share = confined * arm / jd
        terms = {**stirrups, "jd": arm, "phi_s": phi_s, "V": V, "V_c": share}
        return shear.REQUIRED_STIRRUP_SPACING.value(**terms) if 0.5 * share < V else math.inf

    if q.exceeds(V, V_min):
        spacing = shear.REQUIRED_STIRRUP_SPACING(**stirrups, phi_s=phi_s, V=V, V_c=V_c)
        why = "The minimum is not enough, so the stirrups must carry what the concrete may not."
        # The stirrups' share varies as 1/s, and either term of V_min may be used again.
        routes = [s_max * share / (V - V_min + share) for share in (V_min - 0.5 * V_c, phi_s * V_s)]
        slips = {"The minimum stirrups are not enough here.": s_max, WHOLE_DEPTH: by_strength(d)}
    else:
        spacing, routes, why = s_max, [], "The minimum stirrups are enough, and there may be no fewer."
        slips = {"The stirrups must meet the minimum too.": by_strength(jd)}
    q.ask(
        "s", spacing, mm, "Widest safe spacing of the stirrups in the first beam, before any rounding down",
        why=why, slips=slips, routes=routes, solver=web.design_stirrups(V, A_v, phi_s).spacing,
    )
    V_max = work("V_max", shear.CRUSHING_SHEAR(**sizes), "With enough stirrups, crushing governs.")
    V_limit = q.ask(
        "V_limit", 0.5 * V_max, kN, "Largest safe shear with any amount of stirrups",
        slips={AT_FAILURE: V_max}, solver=maximum,
    )
    options = list(OUTCOMES.values())
    q.ask_choice(
        "needs", options[sum(q.exceeds(V_2, limit) for limit in (V_none, V_min, V_limit))], options,
        "What is the least that the second beam needs for its shear?",
        why=f"Set {V_2:eq} against the three limits: {V_none}, {V_min} and {V_limit}.",
    )
