"""Seeded trusses and frames of irregular shape, determinate and not, with their loads."""

import random
from itertools import combinations

from problem_bank.solver.frames import Frame
from problem_bank.solver.truss_layouts import cantilever_truss, fink_roof, howe, pratt, warren
from problem_bank.solver.trusses import Truss


def random_truss(seed, stiffness_ratio=10):
    """A usual layout with its joints shaken; most seeds add members or a support that statics can spare."""
    rng = random.Random(seed)
    panels = rng.randint(2, 6)
    layout = rng.choice([warren, pratt, howe, cantilever_truss, lambda n, a, h: fink_roof(4 * a, h)])(
        panels, 3000, 2500
    )
    joints = {
        j: (x + rng.uniform(-300, 300), y + rng.uniform(-300, 300)) for j, (x, y) in layout.joints.items()
    }
    spare = [(a, b) for a, b in combinations(joints, 2) if b not in layout.neighbours(a)]
    pairs = [*layout.members, *rng.sample(spare, min(seed % 4, len(spare)))]
    members = {pair[:: rng.choice([1, -1])]: 1e8 * stiffness_ratio ** rng.random() for pair in pairs}
    supports = dict(layout.supports)
    if seed % 3 == 1:
        supports[layout.bottom[1]] = rng.choice(["pin", "roller", "wall-roller"])
    return Truss(joints, members, supports), random_loads(rng, joints)


def random_loads(rng, joints):
    return {j: (rng.uniform(-5e4, 5e4), rng.uniform(-5e4, 5e4)) for j in rng.sample(list(joints), 3)}


def random_frame(seed, *, axially_rigid=False):
    """Crooked bays on one fixed foot and others of any kind; odd seeds have a hinge in the first rafter."""
    rng = random.Random(seed)
    joints, pairs, supports = {}, [], {}
    for i in range(rng.randint(2, 4)):
        joints[f"foot{i}"] = (6000 * i + rng.uniform(-900, 900), rng.uniform(-500, 500))
        joints[f"eaves{i}"] = (6000 * i + rng.uniform(-900, 900), rng.uniform(3000, 4500))
        pairs.append((f"foot{i}", f"eaves{i}"))
        supports[f"foot{i}"] = (
            rng.choice(["fixed", "pin", "roller", "wall-roller", "slider"]) if i else "fixed"
        )
        if i:
            joints[f"ridge{i}"] = (6000 * i - 3000, rng.uniform(5000, 6000))
            pairs += [(f"eaves{i - 1}", f"ridge{i}"), (f"ridge{i}", f"eaves{i}")]
    members = {
        pair[:: rng.choice([1, -1])]: (
            rng.uniform(1e13, 9e13),
            None if axially_rigid else rng.uniform(1e8, 9e8),
        )
        for pair in pairs
    }
    hinges = ["ridge1"] if seed % 2 else []
    loads = {
        joint: (x, y, 0 if joint in hinges else rng.uniform(-5e7, 5e7))
        for joint, (x, y) in random_loads(rng, joints).items()
    }
    member_loads = {pair: (rng.uniform(-9, 9), rng.uniform(-9, 9)) for pair in rng.sample(list(members), 3)}
    return Frame(joints, members, supports, hinges), loads, member_loads
