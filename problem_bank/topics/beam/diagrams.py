"""Shear force and bending moment diagrams."""

from problem_bank.authoring import BOTH_COURSES, Problem, template
from problem_bank.topics.beam.layouts import Layout, draw_beam, pick_layout
from problem_bank.topics.beam.walk import ask_contraflexure, ask_diagrams, ask_peak

_SIMPLE = {
    "full load": Layout("A--B---C", {"A": "pin", "C": "roller"}, "AC", forces="B"),
    "part load": Layout("A--B---C", {"A": "pin", "C": "roller"}, "BC", forces="B"),
    "apart": Layout("A-B-C---D", {"A": "pin", "D": "roller"}, "CD", forces="B"),
    "two forces": Layout("A-B--C--D", {"A": "pin", "D": "roller"}, "AC", forces="BC"),
    "patch": Layout("A-B--C-D-E", {"A": "pin", "E": "roller"}, "BC", forces="D"),
    "triangle": Layout("A---B-C-D", {"A": "pin", "D": "roller"}, "AB", forces="C", triangular=True),
}
_OVERHANGING = {
    "full load": Layout("A---B-C", {"A": "pin", "B": "roller"}, "AC", forces="C"),
    "loaded span": Layout("A---B-C", {"A": "pin", "B": "roller"}, "AB", forces="C"),
    "loaded overhang": Layout("A--B--C-D", {"A": "pin", "C": "roller"}, "CD", forces="B"),
    "part load": Layout("A--B--C-D", {"A": "pin", "C": "roller"}, "AB", forces="BD"),
    "two overhangs": Layout("A-B--C--D-E", {"B": "pin", "D": "roller"}, "AD", forces="CE"),
    "cantilever": Layout("A-B-C", {"A": "fixed"}, "AC", forces="B", lift="C"),
    "part-loaded cantilever": Layout("A-B--C", {"A": "fixed"}, "BC", lift="C"),
}
_HINGE_OR_COUPLE = {
    "fixed end": Layout("A-B---C", {"A": "fixed", "C": "roller"}, "AC", hinge="B"),
    "fixed end and force": Layout("A-B--C-D", {"A": "fixed", "D": "roller"}, "AC", forces="C", hinge="B"),
    "two spans": Layout(
        "A--B--C-D---E", {"A": "pin", "C": "roller", "E": "roller"}, "DE", forces="B", hinge="D"
    ),
    "two spans and force": Layout(
        "A---B-C-D-E", {"A": "pin", "B": "roller", "E": "roller"}, "AC", forces="D", hinge="C"
    ),
    "couple": Layout("A--B---C", {"A": "pin", "C": "roller"}, "AC", couple="B"),
    "couple and force": Layout("A-B-C--D", {"A": "pin", "D": "roller"}, "CD", forces="C", couple="B"),
    "couple and overhang": Layout("A---B-C-D", {"A": "pin", "C": "roller"}, "AB", forces="D", couple="B"),
}
_WEIGHTLESS = "Ignore the weight of the beam."


@template("beam.diagrams-simple", title="Diagrams of a simple span", courses=BOTH_COURSES, difficulty=1)
def diagrams_simple(q: Problem) -> None:
    layout = pick_layout(q, _SIMPLE)
    q.say(f"The simply supported floor beam {layout.letters} carries the loads shown. {_WEIGHTLESS}")
    q.goals("V", "M", "x", "M_max")
    ask_peak(q, ask_diagrams(q, draw_beam(q, layout)), locate=True)


@template("beam.diagrams-overhang", title="Diagrams of an overhang or a cantilever", courses=BOTH_COURSES)
def diagrams_overhang(q: Problem) -> None:
    layout = pick_layout(q, _OVERHANGING)
    if layout.lift:
        q.say(
            f"The cantilever {layout.letters} carries a canopy. A hanger pulls up on its tip {layout.lift} "
            f"with the force shown. {_WEIGHTLESS}"
        )
    else:
        q.say(f"The beam {layout.letters} carries a floor and, where it overhangs, a balcony. {_WEIGHTLESS}")
    q.goals("V", "M", "M_max", "x_0")
    walk = ask_diagrams(q, draw_beam(q, layout))
    sagging, hogging = walk.solved.moment.maximum().value, -walk.solved.moment.minimum().value
    q.require(min(sagging, hogging) > 0.15 * max(sagging, hogging), "the beam must both sag and hog")
    ask_peak(q, walk)
    ask_contraflexure(q, walk)


@template("beam.diagrams-hinge", title="Diagrams with a hinge or couple", courses=BOTH_COURSES, difficulty=3)
def diagrams_hinge(q: Problem) -> None:
    layout = pick_layout(q, _HINGE_OR_COUPLE)
    if layout.hinge:
        q.say(f"The girder {layout.letters} has an internal hinge at {layout.hinge}. {_WEIGHTLESS}")
    else:
        q.say(f"A bracket applies a couple to the beam {layout.letters} at {layout.couple}. {_WEIGHTLESS}")
    q.goals("V", "M", "M_max")
    walk = ask_diagrams(q, draw_beam(q, layout))
    moment = walk.solved.moment
    q.require(moment.maximum().value > 0.2 * abs(moment.peak().value), "the beam must sag")
    ask_peak(q, walk)
