"""Reinforced beams: draw their bars and stirrups, print the code's rules, and work the lever arm."""

from collections.abc import Sequence

from problem_bank.algebra import Quantity
from problem_bank.algebra.traced import constant
from problem_bank.authoring import Problem, table
from problem_bank.figures.concrete import Bars
from problem_bank.solver import concrete, concrete_shear
from problem_bank.solver.catalogues import BARS, Bar, look_up
from problem_bank.solver.concrete import CrackedSection
from problem_bank.solver.concrete_shear import CRACK_ANGLE
from problem_bank.topics.shared.concrete_beams import MODULUS_RULE, Outline
from problem_bank.units import MPa, deg, mm

MAIN_BARS = {name: look_up(BARS, name) for name in ("20M", "25M", "30M", "35M")}
THETA = constant(CRACK_ANGLE / deg, deg)

PLAIN_WEB_RULE = r"$V_c = 230\sqrt{f'_c}\,b_w\,jd/(1000 + 0.9d)$"
MINIMUM_RULE = ("Minimum stirrups", r"$A_v f_y/(b_w s) \geq 0.06\sqrt{f'_c}$")
STIRRUP_RULES = (
    ("Concrete, with at least the minimum", r"$V_c = 0.18\sqrt{f'_c}\,b_w\,jd$"),
    ("Stirrups, with at least the minimum", r"$V_s = A_v f_y\,jd\,\cot\,35^\circ/s$"),
    ("Crushing of the web", r"$V_{\mathrm{max}} = 0.25 f'_c\,b_w\,jd$"),
)
FAILURE_RULE = ("Failure in shear", r"the lesser of $V_c + V_s$ and $V_{\mathrm{max}}$")
DESIGN_RULE = ("A safe shear $V$", r"$V \leq 0.5V_c + \varphi_s V_s$ and $V \leq 0.5V_{\mathrm{max}}$")
WEB_SYMBOLS = "The rules are in N, mm and MPa, and $b_w$ is the width of the web."
_FLANGE_SHEET = r"If a T-beam's compression zone stays in its flange, $b$ in $\rho$ is the flange's width."
#: The shear rules for the formula sheet, with the conditions that their relations do not state.
_SHEAR_SHEET = (
    concrete_shear.CONCRETE_SHEAR_WITHOUT_STIRRUPS,
    concrete_shear.CONCRETE_SHEAR_WITH_STIRRUPS,
    concrete_shear.STIRRUP_SHEAR,
    concrete_shear.CRUSHING_SHEAR,
    r"Shear cracks in concrete run at $\theta = 35^\circ$ to the axis of the beam.",
    f"Stirrups meet the minimum if {MINIMUM_RULE[1]}, where $A_v$ is the area of both legs of one stirrup. "
    "With less than that, or none, $V_s = 0$ and $V_c$ is the shear strength without stirrups.",
)

WHOLE_DEPTH = "The lever arm is $jd$, not $d$."
WEB_WIDTH = "Use the width of the flange, not of the web."
BARS_AREA = "the total area of the main bars"
AXIS_DEPTH = "the depth of the neutral axis as a fraction of $d$"


def max_bars(b_w: float, bar: Bar) -> int:
    """The number of bars that fit in one layer of a web `b_w` wide, inside the cover and the stirrups."""
    return int((b_w - 60) // (bar.diameter + 40))


def draw_depth(q: Problem, outline: Outline) -> Quantity:
    """Draw the depth to one layer of bars, allowing for the cover and a stirrup."""
    return q.given("d", [outline.h - 65, outline.h - 70, outline.h - 75], mm)


def draw_reinforced(
    q: Problem, outline: Outline, f_c_prime: float, ratios: tuple[float, float] = (0.008, 0.018)
) -> tuple[list[Bars], Quantity, CrackedSection]:
    """Draw a layer of bars with A_s/(b_w d) between the `ratios`. Returns it, d and the solver's section."""
    d = draw_depth(q, outline)
    low, high = (ratio * float(outline.b_w) * float(d) for ratio in ratios)
    fitting = [
        Bars(count, bar, d)
        for bar in MAIN_BARS.values()
        for count in range(2, max_bars(outline.b_w, bar) + 1)
        if low <= count * bar.area <= high
    ]
    layers = [q.pick("bars", {layer.label: layer for layer in fitting})]
    return layers, d, cracked(q, outline, layers, f_c_prime)


def cracked(
    q: Problem, outline: Outline, layers: Sequence[Bars], f_c_prime: float, f_y: float = concrete.BAR_YIELD
) -> CrackedSection:
    """The solver's section, drawn again unless a T-beam's compression zone is clearly in its flange."""
    areas = [(layer.count * layer.bar.area, layer.depth) for layer in layers]
    solved = CrackedSection(width=outline.b, layers=areas, f_c_prime=f_c_prime, f_y=f_y)
    q.require(not outline.h_f or solved.kd < 0.95 * outline.h_f, "the compression must stay in the flange")
    return solved


def say_cracked_rules(q: Problem, outline: Outline, E_s: Quantity) -> None:
    width = "the width of the flange, since the compression zone stays in it" if outline.h_f else "the width"
    rules = q.aid(
        rf" and {MODULUS_RULE} in MPa. The neutral axis is at a depth $kd$, with $k = \sqrt{{(n\rho)^2 + "
        r"2n\rho} - n\rho$, $n = E_s/E_c$ and $\rho = A_s/(bd)$. Here $A_s$ is the area of all the main "
        f"bars, and $b$ is {width}.",
        ". The compression zone stays in the flange." if outline.h_f else ".",
        sheet=[_FLANGE_SHEET] if outline.h_f else [],
    )
    q.say(f"The concrete is linear elastic in compression and carries no tension. Take {E_s:eq}{rules}")


def show_shear_rules(q: Problem, *rows: tuple[str, str]) -> None:
    """Print a table of rules. It is an aid, so the exam form has them on its sheet."""
    if q.is_guided:
        q.show(table(["Case", "Rule"], rows, f"{WEB_SYMBOLS} $A_v$ is the area of both legs of one stirrup."))
    limit = concrete_shear.ALLOWABLE_SHEAR if DESIGN_RULE in rows else concrete_shear.SHEAR_STRENGTH
    q.on_sheet(*_SHEAR_SHEET, limit)


def work_ratios(
    q: Problem, outline: Outline, A_s: Quantity, d: Quantity, f_c_prime: Quantity, E_s: Quantity
) -> tuple[Quantity, Quantity]:
    """Work the modular ratio and the reinforcement ratio, as steps."""
    E_c = q.step("E_c", concrete.CONCRETE_MODULUS(f_c_prime=f_c_prime), MPa)
    n = q.step("n", concrete.MODULAR_RATIO(E_s=E_s, E_c=E_c), called="the modular ratio")
    why = "The compression acts on the width of the flange." if outline.h_f else ""
    return n, q.step(
        "rho", concrete.REINFORCEMENT_RATIO(A_s=A_s, b=outline.b, d=d), why=why,
        slips={WEB_WIDTH: A_s / (outline.b_w * d)} if outline.h_f else {}, called="the reinforcement ratio",
    )


def neutral_axis_slips(n: float, rho: float) -> dict[str, float]:
    k = concrete.NEUTRAL_AXIS_FACTOR.value
    return {
        r"Put $\rho$ in as a fraction, not as a percentage.": k(n=n, rho=100 * rho),
        r"Subtract $n\rho$ after taking the square root.": k(n=n, rho=rho) + n * rho,
    }


def ask_lever_arm(q: Problem, k: Quantity, d: Quantity, solved: CrackedSection) -> Quantity:
    return q.ask(
        "jd", concrete.LEVER_ARM(k=k, d=d), mm, "Flexural lever arm",
        why="The triangle of compression acts $kd/3$ below the top.",
        slips={"The compression is a triangle, not a rectangle.": (1 - k / 2) * d}, solver=solved.jd,
    )
