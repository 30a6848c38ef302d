"""A rectangular portal for plastic collapse, and its mechanisms."""

from itertools import pairwise

from problem_bank.figures._canvas.geometry import DOWN, LEFT, RIGHT, moved
from problem_bank.figures._canvas.sketch import SMALL, THICK, THIN, Sketch
from problem_bank.figures.frames import frame_figure
from problem_bank.figures.primitives import Figure, Point, drawer
from problem_bank.figures.wording import listed, measure
from problem_bank.solver.frames import Frame
from problem_bank.solver.portal_collapse import Portal, PortalCollapse, PortalMechanism
from problem_bank.units import kN, one

_PITCH = 124.0
#: Each joint's rotation stands on the first of these sides that is free.
_SIDES = {"A": "ne e nw", "B": "se nw n", "C": "s se sw ne", "D": "ne n sw", "E": "nw w ne"}


@drawer
def portal_figure(
    portal: Portal, V: float, H: float, *, beam_text: str = "", column_text: str = ""
) -> Figure:
    """The portal with V downwards at C and H rightwards at B. The texts label members, as in "$2M_p$"."""
    marked = {("A", "B"): column_text, ("B", "C"): beam_text, ("C", "D"): beam_text, ("D", "E"): column_text}
    return frame_figure(
        Frame(portal.joints, portal.members, portal.supports),
        {"B": (H, 0), "C": (0, -V)},
        load_text={joint: measure(load, kN) for joint, load in (("B", H), ("C", V)) if load},
        member_text=marked,
    ).draw()


@drawer
def mechanisms_figure(collapse: PortalCollapse) -> Figure:
    """The beam, sway and combined mechanisms side by side, with the rotation of each plastic hinge."""
    portal, sketch = collapse.portal, Sketch()
    scale = min(76 / portal.span, 80 / portal.height)
    words = ["Three collapse mechanisms of a portal ABCDE, with V acting at C and H at B."]
    for number, mechanism in enumerate(collapse.mechanisms.values()):
        left = number * _PITCH
        still = {name: (left + x * scale, y * scale) for name, (x, y) in portal.joints.items()}
        _draw_mechanism(sketch, collapse, mechanism, still)
        title = mechanism.name.capitalize()
        sketch.label(title, (left + portal.span * scale / 2, -20), sides="s")
        hinges = f"Hinges at {', '.join(mechanism.hinges)}"
        sketch.label(hinges, (left + portal.span * scale / 2, -33), sides="s", size=SMALL)
        turns = [f"{joint} by {_turn(turn)}" for joint, turn in mechanism.hinges.items()]
        words.append(f"{title}: plastic hinges turn at {listed(turns)}.")

    return sketch.finish(" ".join(words))


def _draw_mechanism(
    sketch: Sketch, collapse: PortalCollapse, mechanism: PortalMechanism, still: dict[str, Point]
) -> None:
    largest = max(abs(part) for shift in mechanism.displacements.values() for part in shift)
    size = min(13.0, 0.35 * still["B"][1]) / largest
    at = {name: moved(still[name], x * size, y * size) for name, (x, y) in mechanism.displacements.items()}
    sketch.line(*still.values(), weight=THIN, dashed=True, ink="grey")
    for start, end in pairwise(at.values()):
        sketch.line(start, end, weight=THICK)
    for foot, kind in collapse.portal.supports.items():
        sketch.support(at[foot], kind)
    if collapse.V:
        sketch.force(moved(at["C"], 0, 3), DOWN, "$V$", length=still["C"][1] - at["C"][1] + 17)
    if collapse.H:  # a leftward H pulls, so that its arrow too lies outside the frame
        way = RIGHT if collapse.H > 0 else LEFT
        sketch.force(moved(at["B"], -3, 0), way, "", pulling=way == LEFT, length=16)
        sketch.label("$H$", moved(at["B"], -13, 2), sides="n s", ink="load")
    for joint, turn in mechanism.hinges.items():
        sketch.dot(at[joint], 2.8, ink="result")
        sides = f"{_SIDES[joint]} n e s w"
        sketch.label(_turn(turn), at[joint], sides=sides, gap=4.5, size=SMALL, ink="result")


def _turn(turn: float) -> str:
    number = measure(round(turn, 9), one, bare=True)
    return rf"${'' if number == '1' else number}\theta$"
