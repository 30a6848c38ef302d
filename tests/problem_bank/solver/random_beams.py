"""Seeded beams and loads of every kind, on a grid so that stations often coincide."""

import random
from itertools import pairwise

from problem_bank.solver.beams import Beam
from problem_bank.solver.errors import MechanismError
from problem_bank.solver.loads import Couple, LineLoad, PointLoad

DIVISIONS = 24


def grid(length):
    return [length * (step / DIVISIONS) for step in range(DIVISIONS + 1)]


def random_layout(rng, length=None):
    """The arguments of a Beam, which may be a mechanism."""
    length = length or rng.uniform(2000, 20_000)
    places = grid(length)
    chosen = {*rng.sample(places, rng.randint(1, 3)), *(x for x in (0.0, places[-1]) if rng.random() < 0.6)}
    kinds = ["pin", "pin", "roller", "roller", "roller", "fixed", "fixed", "slider"]
    supports = {x: rng.choice(kinds) for x in sorted(chosen)}
    free_to_turn = [x for x in places[1:-1] if supports.get(x) not in ("fixed", "slider")]
    steps = [0.0, *rng.sample(places[1:-1], rng.choice([0, 0, 1, 2]))]
    return {
        "length": places[-1],
        "EI": {x: rng.uniform(5e12, 5e13) for x in steps},
        "supports": supports,
        "hinges": rng.sample(free_to_turn, rng.choice([0, 0, 1, 1, 2])),
    }


def random_beam(rng, length=None):
    while True:
        try:
            return Beam(**random_layout(rng, length))
        except MechanismError:
            continue


def random_loads(rng, beam):
    places, length = grid(beam.length), beam.length
    loads = []
    for _ in range(rng.randint(1, 5)):
        size, kind = rng.uniform(-50e3, 20e3), rng.choice(["point", "couple", "uniform", "linear"])
        if kind == "point":
            loads.append(PointLoad(rng.choice(places), size))
        elif kind == "couple":
            at = rng.choice([x for x in places if x not in beam.hinges])
            loads.append(Couple(at, size * length / 8))
        else:
            start, end = sorted(rng.sample(places, 2))
            last = None if kind == "uniform" else rng.choice([0, rng.uniform(-100e3, 50e3) / length])
            loads.append(LineLoad(start, end, 3 * size / length, last))
    return loads


def loaded_beams(count, seed):
    rng = random.Random(seed)
    for _ in range(count):
        beam = random_beam(rng)
        yield beam, random_loads(rng, beam)


def product_integral(first, second):
    """∫f·g dx of two diagrams, by three-point Gauss rules that are exact up to the fifth degree."""
    breaks = sorted({*first.breaks, *second.breaks})
    total = 0.0
    for start, end in pairwise(breaks):
        for point, weight in ((-(0.6**0.5), 5 / 18), (0, 8 / 18), (0.6**0.5, 5 / 18)):
            x = (start + end + point * (end - start)) / 2
            total += weight * (end - start) * first(x) * second(x)
    return total
