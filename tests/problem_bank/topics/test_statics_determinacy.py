"""Structures are classified here as rigid bodies: by the movements that their joints and supports allow."""

import re
from itertools import pairwise

import numpy as np

from grader.marking import mark
from tests.problem_bank.topics.printed import printed

STOPS = {"pin": "xy", "roller": "y", "slider": "xt", "fixed": "xyt"}
REACTIONS = {"x": "A horizontal force", "y": "A vertical force", "t": "A moment"}


def in_words(p, structure):
    text = next(
        block.text for block in p.variant.statement if f"**{structure}**" in getattr(block, "text", "")
    )
    supports = {at: kind for kind, at in re.findall(r"a (pin|roller|slider|fixed)(?: end)? at (\w)", text)}
    return supports, re.findall(r"[A-Z]", "".join(re.findall(r"hinges? at (.*?)\.", text)))


def chain(description, opening):
    first, *rest = re.search(rf"{opening} from (.*?)\.(?: |$)", description)[1].replace(":", ";").split(";")
    places, level = dict.fromkeys(re.findall("[A-Z]", first), 0), 0
    for step in rest:
        level += float(step.split()[0])
        places |= dict.fromkeys(re.findall("[A-Z]", step), level)
    return places


def geometry(p):
    beam, frame = (block.description for block in p.variant.statement if hasattr(block, "description"))
    letters = re.findall("[A-Z]", re.search("the points (.*?), from", beam)[1])
    x, y = chain(frame, "going right"), chain(frame, "going up")
    members = re.findall("[A-Z]{2}", re.search(r"members are (.*?)\.", frame)[1])
    return {
        "beam": ({name: (index, 0) for index, name in enumerate(letters)}, list(pairwise(letters))),
        "frame": ({name: (x[name], y[name]) for name in x}, members),
    }


def classified(joints, members, supports, hinges):
    def moves(member, joint, way):
        row, (x, y) = np.zeros((len(members), 3)), joints[joint]
        row[members.index(member)] = {"x": (1, 0, -y), "y": (0, 1, x), "t": (0, 0, 1)}[way]
        return row.ravel()

    rows = []
    for joint in joints:
        first, *others = (member for member in members if joint in member)
        rows += [moves(first, joint, way) for way in STOPS.get(supports.get(joint), "")]
        shared = "xy" if joint in hinges else "xyt"
        rows += [moves(first, joint, way) - moves(other, joint, way) for other in others for way in shared]
    spare = len(rows) - 3 * len(members)
    if np.linalg.matrix_rank(rows) < 3 * len(members):
        return "A mechanism", spare
    degree = spare if spare < 4 else "4 or more"
    return (f"Indeterminate to degree {degree}" if spare else "Determinate"), spare


def test_determinacy():
    seen = set()
    for p in printed("statics.determinacy", seeds=50):
        keys = {}
        for structure, (joints, members) in geometry(p).items():
            supports, hinges = in_words(p, structure)
            verdict, spare = classified(joints, members, supports, hinges)
            keys[f"r_{structure}"] = sum(len(STOPS[kind]) for kind in supports.values())
            keys[f"class_{structure}"] = verdict
            seen.add((verdict, spare >= 0))
        kind = in_words(p, "beam")[0][re.search(r"at (\w) apply", p.part("support").prompt)[1]]
        p.has_keys(support="; ".join(REACTIONS[way] for way in STOPS[kind]), **keys)
    assert len(seen) == 7  # six answers, and mechanisms that counting misses


def test_a_wrong_count_carries_to_the_degree():
    p = next(p for p in printed("statics.determinacy") if p.part("class_frame").answer == "Determinate")
    typed = {"r_frame": f"{p.part('r_frame').value + 1:.0f}", "class_frame": "Indeterminate to degree 1"}
    assert [part.verdict for part in mark(p.variant, typed).parts[-2:]] == ["wrong", "carried"]
