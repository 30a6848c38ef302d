"""Counting reactions, and telling a mechanism from a determinate or an indeterminate structure."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple

from problem_bank.algebra import named
from problem_bank.authoring import BOTH_COURSES, Problem, table, template
from problem_bank.figures.beams import Outline, beam_figure, station_letter
from problem_bank.figures.frames import frame_figure
from problem_bank.figures.wording import listed
from problem_bank.solver import Frame
from problem_bank.solver.determinacy import Determinacy, classify, classify_beam
from problem_bank.solver.plane import HELD, Vector
from problem_bank.solver.statics import DEGREE_OF_INDETERMINACY
from problem_bank.units import m

REACTIONS = ("A horizontal force", "A vertical force", "A moment")
MECHANISM = "A mechanism"
#: By degree of indeterminacy.
STABLE = ("Determinate", *(f"Indeterminate to degree {degree}" for degree in (1, 2, 3, "4 or more")))
NAMES = {"pin": "a pin", "roller": "a roller", "slider": "a slider", "fixed": "a fixed end"}


class Shape(NamedTuple):
    joints: Mapping[str, Vector]  # in metres
    runs: Sequence[str]  # chains of joints that members join
    supports: Mapping[str, Sequence[str]]  # the supports that a joint may have; "" is none
    hinges: str  # joints that may be hinged. Just two members meet at each, so it is one release


FOOT, WALL, INNER = ("pin", "roller", "fixed"), ("pin", "roller", "fixed", "slider"), ("", "pin", "roller")
#: A beam in six equal lengths, with a digit for each joint.
BEAM = Shape(
    {str(x): (x, 0) for x in range(7)}, ["0123456"],
    {"0": ("", *WALL), "2": INNER, "4": INNER, "6": ("", *WALL)}, "135",
)
FEET = {"P": FOOT, "T": FOOT}
FRAMES = {
    "flat": Shape({"P": (0, 0), "Q": (0, 4), "R": (4, 4), "S": (8, 4), "T": (8, 0)}, ["PQRST"], FEET, "QRS"),
    "gable": Shape({"P": (0, 0), "Q": (0, 3), "R": (4, 5), "S": (8, 3), "T": (8, 0)}, ["PQRST"], FEET, "QRS"),
    "knee": Shape(
        {"P": (0, 0), "Q": (0, 4), "R": (3, 4), "S": (7, 4)}, ["PQRS"], {"P": FOOT, "S": WALL}, "QR"
    ),
    "lean-to": Shape(
        {"P": (0, 0), "Q": (0, 4), "R": (3, 4), "S": (6, 4), "T": (10, 4), "U": (6, 0)}, ["PQRST", "SU"],
        {"P": FOOT, "T": WALL, "U": FOOT}, "QR",
    ),
}


class Layout(NamedTuple):
    shape: Shape
    supports: Mapping[str, str]
    hinges: Sequence[str]


@cache
def _layouts(structure: str, spare: int) -> dict[str, Layout]:
    """Every "beam" or "frame" layout with `spare` more unknowns than equations, keyed by a unique name."""
    found = {}
    for name, shape in ({"beam": BEAM} if structure == "beam" else FRAMES).items():
        hinges = [chosen for count in range(3) for chosen in combinations(shape.hinges, count)]
        for kinds, hinged in product(product(*shape.supports.values()), hinges):
            supports = {joint: kind for joint, kind in zip(shape.supports, kinds, strict=True) if kind}
            reactions = sum(len(HELD[kind]) for kind in supports.values())
            # A hinge beyond the last support leaves a piece that merely dangles.
            dangles = shape is BEAM and any(not min(supports, default=x) < x < max(supports) for x in hinged)
            if len(supports) > 1 and reactions - 3 - len(hinged) == spare and not dangles:
                found[f"{name}/{','.join(kinds)}/{''.join(hinged)}"] = Layout(shape, supports, hinged)
    return found


@template("statics.determinacy", title="Reactions and determinacy", courses=BOTH_COURSES, difficulty=1)
def determinacy(q: Problem) -> None:
    q.say(
        "Classify the two plane structures below. Loads may act in any direction in the plane, so horizontal "
        "reactions count. Call a structure a mechanism if any part of it can move, even slightly, with no "
        "member deforming. A roller cannot lift off. A slider can move vertically, and in no other way."
    )
    spare = q.pick("spare in beam", [-1, 0, 0, 0, 0, 1, 1, 2, 2, 3])
    _, kinds, hinged = q.pick("beam", _layouts("beam", spare))
    outline = Outline(6 * m, None, {int(x) * m: kinds[x] for x in kinds}, [int(x) * m for x in hinged])
    supports = {station_letter(x, outline, ()): kind for x, kind in outline.supports.items()}
    hinges = [station_letter(x, outline, ()) for x in outline.hinges]
    q.say(_in_words("beam", supports, hinges))
    q.show(beam_figure(outline, dimensions=False))
    spare = q.pick("spare in frame", [-1, 0, 0, 0, 1, 1, 2, 2, 3, 4])
    shape, feet, pinned = q.pick("frame", _layouts("frame", spare))
    joints = {joint: (x * m, y * m) for joint, (x, y) in shape.joints.items()}
    frame = Frame(joints, [member for run in shape.runs for member in pairwise(run)], feet, pinned)
    q.say(f"{_in_words('frame', feet, pinned)} Its members are rigidly joined everywhere else.")
    q.show(frame_figure(frame))

    kind = q.pick("support", list(dict.fromkeys(supports.values())))
    joint = next(joint for joint in supports if supports[joint] == kind)
    q.ask_choice(
        "support", [REACTIONS[axis] for axis in HELD[kind]], REACTIONS,
        f"Which reactions can the support at {joint} apply to the beam?",
        why="A support gives one reaction for each movement that it prevents.",
    )
    _ask_class(q, "beam", supports, hinges, classify_beam(outline.length, outline.supports, outline.hinges))
    _ask_class(q, "frame", feet, pinned, classify(frame))
    q.goals("support", "r_beam", "class_beam", "r_frame", "class_frame")  # a class alone can be guessed


def _in_words(structure: str, supports: Mapping[str, str], hinges: Sequence[str]) -> str:
    features = [f"{NAMES[kind]} at {joint}" for joint, kind in supports.items()]
    noun = "internal hinges" if len(hinges) > 1 else "an internal hinge"
    inside = f", with {noun} at {listed(hinges)}" if hinges else ""
    return f"The **{structure}** has {listed(features)}{inside}."


def _ask_class(
    q: Problem, structure: str, supports: Mapping[str, str], hinges: Sequence[str], solved: Determinacy
) -> None:
    rows = [
        [f"{joint}, {NAMES[kind]}", *("yes" if axis in HELD[kind] else "no" for axis in range(3))]
        for joint, kind in supports.items()
    ]
    q.explain(table(["Support", "Horizontal force", "Vertical force", "Moment"], rows))
    r = q.ask_count(
        f"r_{structure}", sum(named(f"r_{joint}", len(HELD[kind])) for joint, kind in supports.items()),
        f"Number of reaction components (forces and moments) at all the supports of the {structure}",
        slips={f"Count the reactions of the {structure}, not its supports.": len(supports)},
        solver=solved.reactions,
    )
    c = len(hinges)
    n = round(DEGREE_OF_INDETERMINACY(r=r, c=c))
    q.explain("Equilibrium gives three equations, and each of the $c$ internal hinges gives one more.")
    q.explain(f"${DEGREE_OF_INDETERMINACY.latex} = {round(r)} - 3 - {c} = {n}$")
    by_counting = MECHANISM if n < 0 else STABLE[min(n, 4)]
    hidden = solved.mechanisms and solved.by_counting >= 0
    if not hidden:
        why = "There are too few reactions." if n < 0 else "No part can move, so $n$ is the degree."
    elif missing := {0, 1} - {axis for kind in supports.values() for axis in HELD[kind]}:
        way = ("horizontally", "vertically")[min(missing)]
        why = f"There are enough reactions by count, but none of them stops it from moving {way}."
    else:
        why = "There are enough reactions by count, but they are badly placed: it can still fold at a hinge."
    slips = {f"Counting is not enough: check whether any part of the {structure} can move.": by_counting}
    if not hidden:
        unhinged = STABLE[min(max(n + c, 0), 4)]
        slips = {f"Each internal hinge of the {structure} gives one more equation.": unhinged} if c else {}
    q.ask_choice(
        f"class_{structure}", MECHANISM if hidden else by_counting, [MECHANISM, *STABLE],
        f"Statically, what kind of structure is the {structure}?", why=why, slips=slips,
    )
