"""The eight ways in which a matboard box girder can fail."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from problem_bank.algebra import Quantity, named, smallest
from problem_bank.authoring import CIV102, MAGNITUDE, Problem, multiples, steps, template
from problem_bank.figures.plates import girder_figure
from problem_bank.figures.sections import section_figure
from problem_bank.solver import plates
from problem_bank.solver.box_girders import MATBOARD, MATBOARD_THICKNESS, BoxGirder
from problem_bank.solver.stresses import MOMENT_AT_STRESS, SHEAR_AT_STRESS
from problem_bank.topics.plate.buckling import COMPRESSION_RULE
from problem_bank.topics.shared.rivals import as_answered
from problem_bank.units import MPa, N, Unit, mm, one, rounded


class Design(NamedTuple):
    """Ranges of sizes, in mm, that lean towards one mode of failure."""

    heights: Sequence[float] = steps(70, 120, 5)
    widths: Sequence[float] = steps(66, 96, 2)
    overhangs: Sequence[float] = steps(10, 22, 1)
    layers: Sequence[int] = (2,)
    spacings: Sequence[float] = steps(150, 300, 10)
    glues: Sequence[float] = steps(1, 2, 0.1)
    near_support: bool = False


#: Matboard is five times as strong in tension as in compression, so tension never governs.
_DESIGNS = {
    "compression": Design(),
    "wall shear": Design(steps(56, 74, 2), layers=(2, 3), spacings=steps(110, 150, 5), near_support=True),
    "glue shear": Design(spacings=steps(130, 200, 10), glues=steps(0.4, 0.6, 0.05), near_support=True),
    "flange buckling": Design(overhangs=steps(8, 18, 1), layers=(1,)),
    "tip buckling": Design(widths=steps(50, 70, 2), overhangs=steps(22, 34, 1), layers=(1,)),
    "web buckling": Design(steps(200, 240, 5), steps(70, 90, 2), spacings=steps(130, 170, 10)),
    "shear buckling": Design(steps(120, 180, 5), spacings=steps(220, 330, 10), near_support=True),
}
_MODES = {
    "tension": "Tension in the bottom",
    "compression": "Crushing of the deck",
    "wall shear": "Shear of the webs",
    "glue shear": "Shear of the glue",
    "flange buckling": "Buckling of the deck between the webs",
    "tip buckling": "Buckling of the deck's overhangs",
    "web buckling": "Buckling of the webs in compression",
    "shear buckling": "Buckling of the webs in shear",
}
_PLATES = {"deck": "the deck between the webs", "tip": "the overhangs", "web": "the webs in compression"}
#: Each group's own words, since to overlook a mode in two groups is two mistakes.
_OVERLOOKED = {
    "bending": "Check both the top and the bottom: one reaches its strength sooner.",
    "shear": "Check both the matboard and the glue: one fails sooner.",
    "buckling": "Check all three plates: another buckles sooner.",
}
_ONE_WEB = "Two webs share the shear force."
#: Short, so that the least of the four loads fits on a line.
_SYMBOLS = {"bending": "P_1", "shear": "P_2", "buckling": "P_3", "shear_buckling": "P_4"}
_RULES = (
    "A plate of width $b$, with $t_d$ in place of $t$ for the deck, buckles in compression at",
    f"${plates.PLATE_BUCKLING.latex}$",
    f"**Deck between the webs:** $k = {plates.BOTH_EDGES_HELD:g}$, with $b$ between the centrelines of the "
    "webs. Compare with the stress at the top of the deck.",
    f"**Overhang of the deck:** $k = {plates.ONE_EDGE_FREE:g}$, with $b$ from the centreline of a web to the "
    "free edge. Compare with the stress at the top of the deck.",
    f"**Web:** $k = {plates.LINEAR_STRESS:g}$, with $b$ from the centroid up to mid-thickness of the tabs. "
    "Compare with the stress at the underside of the deck.",
    "A web buckles in shear when the shear stress at the centroid reaches",
    f"${plates.SHEAR_BUCKLING.latex}$",
    "Here $h$ runs from mid-thickness of the bottom to mid-thickness of the tabs. Take each way of failing "
    "on its own, as if no other came first.",
)
#: What the exam form keeps of those rules: where to measure each plate, and where to take its stress.
_MODEL = (
    "For buckling in compression, measure the deck between the centrelines of the webs, and an overhang from "
    "the centreline of a web to its free edge. Judge both by the stress at the top of the deck. Measure a "
    "web from the centroid up to mid-thickness of the tabs, and judge it by the stress at the underside of "
    "the deck.",
    "For buckling in shear, measure a web from mid-thickness of the bottom to mid-thickness of the tabs, and "
    "judge it by the shear stress at the centroid.",
)


class Group(NamedTuple):
    """Failure modes that are asked as one part: the `least` load, as answered, and the load of each."""

    least: Quantity
    loads: Mapping[str, Quantity]

    def scaled(self, load: float) -> float:
        """Another mode's `load`, found in proportion to the student's answer for this group."""
        return load * self.least / min(self.loads.values())


@template("plate.box-girder", title="Failure load of a matboard box girder", courses=CIV102, difficulty=3)
def box_girder(q: Problem) -> None:
    aim = q.pick("aim", list(_DESIGNS), keep=True)
    girder, t, t_d, a, tau_g = _draw_girder(q, _DESIGNS[aim])
    (share, c), section = _draw_loading(q, aim, girder, a), girder.section
    E, nu = q.given("E", MATBOARD.E, MPa), q.given("nu", MATBOARD.nu)
    sigma_t, tau_m = q.given("sigma_t", MATBOARD.tension, MPa), q.given("tau_m", MATBOARD.shear, MPa)
    sigma_c = q.given("sigma_c", MATBOARD.compression, MPa)
    y_bar, I, Q, Q_g = (q.given(*each) for each in _properties(girder))
    q.say(
        f"The centroid is {y_bar:eq} above the bottom face, and {I:eq}. The first moment of area is {Q:eq} "
        f"at the centroid and {Q_g:eq} at the glue. Matboard has {E:eq} and Poisson's ratio {nu:eq}. Its "
        f"strengths are {sigma_t:eq} in tension, {sigma_c:eq} in compression and {tau_m:eq} in shear. The "
        f"glue, as applied, fails in shear at {tau_g:eq}."
    )
    for rule in _RULES if q.is_guided else _MODEL:
        q.say(rule)
    q.on_sheet(*COMPRESSION_RULE, plates.SHEAR_BUCKLING)
    q.goals("mode", "P_f")

    alpha = q.step(
        "alpha", share, one, r"The largest shear force is the left reaction, $V = \alpha P$.",
        called="the largest shear force as a share of $P$",
    )
    why = rf"The largest moment is under a load, {c:eq} from the left support. Write it as $M = P\ell$."
    arm = q.step("arm", alpha * c, mm, why, symbol=r"\ell", called="the largest moment divided by $P$")
    y_top, y_web = named("y_top", section.height - y_bar, mm), named("y_web", girder.height - y_bar, mm)
    webs, glue = named("b_w", 2 * t, mm), named("b_g", girder.glue_width, mm)

    def bent(name: str, stress: float, y: float, why: str = "", called: str = "") -> Quantity:
        return q.step(name, MOMENT_AT_STRESS(sigma=stress, I=I, y=y) / arm, N, why, called=called)

    def sheared(stress: float, b: float, Q: float) -> float:
        return SHEAR_AT_STRESS(tau=stress, I=I, b=b, Q=Q) / alpha

    def buckled(name: str, words: str, k: float, thickness: float, width: float, y: Quantity) -> Quantity:
        b = named("b", width, mm)
        why = f"{words} has {b:eq}, and its stress is taken {y:eq} above the centroid."
        stress = q.step(f"sigma_{name}", plates.PLATE_BUCKLING(k=k, E=E, nu=nu, t=thickness, b=b), MPa, why)
        return bent(f"P_{name}", stress, y, called=f"the load that buckles {_PLATES[name]}")

    bending = _ask_least(q, "bending", "the matboard reaches its strength in tension or in compression", {
        "tension": bent("P_t", sigma_t, y_bar, "The bottom is in tension."),
        "compression": bent("P_c", sigma_c, y_top, f"The top of the deck is {y_top:eq} above the centroid."),
    })
    shear = _ask_least(q, "shear", "the matboard or the glue reaches its strength in shear", {
        "wall shear": q.step(
            "P_m", sheared(tau_m, webs, Q), N, f"At the centroid, two webs give {webs:eq}.",
            slips={_ONE_WEB: sheared(tau_m, t, Q)}, called="the load that shears the webs",
        ),
        "glue shear": q.step("P_g", sheared(tau_g, glue, Q_g), N, f"Two tabs and two webs give {glue:eq}."),
    })
    buckling = _ask_least(q, "buckling", "the deck, its overhangs or the webs buckle in compression", {
        "flange buckling": buckled(
            "deck", "Between the webs, the deck", plates.BOTH_EDGES_HELD, t_d, girder.flange_width, y_top
        ),
        "tip buckling": buckled("tip", "Each overhang", plates.ONE_EDGE_FREE, t_d, girder.tip_width, y_top),
        "web buckling": buckled("web", "Each web", plates.LINEAR_STRESS, t, y_web - t / 2, y_web),
    }, weight=2, like=bending)
    h = named("h", girder.web_height, mm)
    tau = q.step("tau_crit", plates.SHEAR_BUCKLING(E=E, nu=nu, t=t, h=h, a=a), MPa, f"Each web has {h:eq}.")
    P_4 = q.ask(
        "P_shear_buckling", sheared(tau, webs, Q), N, "Value of $P$ at which the webs buckle in shear",
        sign=MAGNITUDE, symbol=_SYMBOLS["shear_buckling"], slips={
            "Use the thickness of one web in the buckling stress.": sheared(4 * tau, webs, Q),
            _ONE_WEB: sheared(tau, t, Q),
        },
        routes=[shear.least * tau / tau_m] if shear.loads["wall shear"] < shear.loads["glue shear"] else [],
    )
    _ask_failure(q, [bending, shear, buckling, Group(P_4, {"shear buckling": P_4})])


def _draw_girder(q: Problem, design: Design) -> tuple[BoxGirder, Quantity, Quantity, Quantity, Quantity]:
    """Draw and describe a girder. Returns it, its two thicknesses, diaphragm spacing and glue strength."""
    t = q.given("t", MATBOARD_THICKNESS, mm)
    t_d = q.given("t_d", [layers * MATBOARD_THICKNESS for layers in design.layers], mm)
    height, width = q.given("height", design.heights, mm), q.given("width", design.widths, mm)
    deck = q.given("deck", [float(width) + 2 * overhang for overhang in design.overhangs], mm)
    tab, a = q.given("tab", steps(5, 8, 1), mm), q.given("a", design.spacings, mm)
    tau_g = q.given("tau_g", design.glues, MPa)
    q.say(
        f"A model bridge is a U folded from matboard {t:eq} thick, with a deck glued centrally on top. The "
        f"deck acts as one plate {t_d:eq} thick. The U is dimensioned to its outer faces. The glue covers "
        f"both tabs and the tops of both webs. Diaphragms are {a:eq} apart. Ignore the bridge's own weight."
    )
    return _girder(*map(float, (deck, width, height, tab, a, t_d, tau_g))), t, t_d, a, tau_g


@lru_cache(maxsize=64)  # replays ask for the same section again and again
def _girder(
    deck: float, width: float, height: float, tab: float, a: float, t_d: float, glue: float
) -> BoxGirder:
    return BoxGirder(
        deck_width=deck, width=width, height=height, tab_width=tab, diaphragm_spacing=a, deck_thickness=t_d,
        sheet=replace(MATBOARD, glue=glue),
    )


@lru_cache(maxsize=64)
def _properties(girder: BoxGirder) -> list[tuple[str, float, Unit]]:
    """The section's properties, rounded as they are printed: the arguments of `q.given` for each."""
    section = girder.section
    return [(name, rounded(value, 4), unit) for name, value, unit in (
        ("y_bar", section.centroid, mm), ("I", section.second_moment, mm**4),
        ("Q", section.first_moment(section.centroid), mm**3),
        ("Q_g", section.first_moment(girder.height), mm**3),
    )]


@lru_cache(maxsize=64)
def _governing_mode(girder: BoxGirder, shear_span: float) -> str:
    return girder.governing_mode(moment=shear_span, shear=1)


def _draw_loading(q: Problem, aim: str, girder: BoxGirder, a: Quantity) -> tuple[float, Quantity]:
    """Load the girder to fail by `aim`, and show it. Returns the left reaction over P, and the shear span."""
    panels = q.pick("panels", [round(n) for n in multiples(1, 900 / a, min(1400 / a, 9)) if n > 3])
    first = 1 if _DESIGNS[aim].near_support else q.pick("first", [(panels - 1) // 2, panels // 2])
    is_pair = 2 * first < panels and q.pick("loads", ["one", "two"]) == "two"
    L, c = named("L", panels * a, mm), named("c", first * a, mm)
    q.require(_governing_mode(girder, float(c)) == aim, "another mode governs")
    q.show(girder_figure(girder.section.height, a, panels, forces=[first, panels - first][: 1 + is_pair]))
    q.show(section_figure(girder))
    return 1.0 if is_pair else (L - c) / L, c


def _ask_least(
    q: Problem, name: str, event: str, loads: Mapping[str, Quantity], weight: float = 1,
    like: Group | None = None,
) -> Group:
    """Ask for the lowest of `loads`. `like` is an earlier group whose answer may be scaled to give it."""
    lowest = smallest(*loads.values())
    least = q.ask(
        f"P_{name}", lowest, N, f"Lowest value of $P$ at which {event}", sign=MAGNITUDE,
        slips={_OVERLOOKED[name]: sorted(loads.values())[1]}, weight=weight,
        symbol=_SYMBOLS[name], routes=[like.scaled(lowest)] if like else [],
    )
    return Group(least, loads)


def _ask_failure(q: Problem, groups: Sequence[Group]) -> None:
    by_name = {group.least.term.name: group for group in groups}
    answer, rivals = by_name[q.least({name: group.least for name, group in by_name.items()})]
    mode = as_answered(rivals, answer, q.least(rivals)) if len(rivals) > 1 else next(iter(rivals))
    q.ask_choice(
        "mode", _MODES[mode], list(_MODES.values()), "How does the bridge fail?", weight=0.75,
        why="Of the eight modes, the one with the lowest load comes first.",
    )
    lowest = smallest(*(group.least for group in groups))
    q.ask(
        "P_f", lowest, N, "Value of $P$ at failure", sign=MAGNITUDE, weight=0.5,
        slips={"The bridge fails as soon as any one mode is reached.": max(group.least for group in groups)},
    )
