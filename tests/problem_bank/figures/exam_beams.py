"""Seeded beams such as an exam would set."""

import math
import random

from problem_bank.solver.beams import Beam
from problem_bank.solver.loads import Couple, LineLoad, PointLoad


def exam_beam(rng):
    """A beam with one to four loads, and no two stations closer than a sixteenth of its length."""
    step, count = rng.choice([250, 500, 750, 1000, 1250]), rng.randint(8, 16)
    places = [step * index for index in range(count + 1)]
    length, left, right = places[-1], rng.choice(places[1:4]), rng.choice(places[-4:-1])
    supports, hinges = rng.choice(
        [
            ({0: "pin", length: "roller"}, []),
            ({0: "pin", right: "roller"}, []),
            ({left: "roller", right: "pin"}, []),
            ({0: "fixed"}, []),
            ({length: "fixed"}, []),
            ({0: "fixed", length: rng.choice(["roller", "fixed"])}, []),
            ({0: "slider", length: "roller"}, []),
            ({0: "pin", places[count // 2]: "roller", length: "roller"}, []),
            ({0: "fixed", rng.choice([right, length]): "roller"}, [left]),
        ]
    )
    stepped = rng.random() < 0.2 and list(supports.values()).count("fixed") < 2
    beam = Beam(length, {0: 4e13, places[count // 2]: 2e13} if stepped else 2e13, supports, hinges)
    spots = rng.sample([x for x in places if x not in hinges and x not in supports], 4)
    return beam, [_load(rng, places, at) for at in spots[: rng.randint(1, 4)]]


def exam_beams(count, seed):
    rng = random.Random(seed)
    return [exam_beam(rng) for _ in range(count)]


def _load(rng, places, at):
    size, w = rng.randrange(5, 150, 5) * 1e3, -rng.randrange(4, 60) / 2
    start, end = rng.choice([(0, places[-1]), sorted(rng.sample(places[::2], 2))])
    angle = math.radians(rng.choice([-30, -45, -60, -120, -150, 50, 140]))
    return rng.choice(
        [
            *[PointLoad(at, -size)] * 3,
            PointLoad(at, size),
            PointLoad(at, size * math.sin(angle), size * math.cos(angle)),
            Couple(at, rng.choice([-1e3, 1e3]) * size),
            *[LineLoad(start, end, w)] * 3,
            LineLoad(start, end, *rng.choice([(0, w), (w, 0), (w, w - 6)])),
        ]
    )
