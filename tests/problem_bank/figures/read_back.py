"""Reading a finished figure back, as its viewer would."""

import random
import re

from problem_bank.figures.layout import label_faults
from problem_bank.figures.primitives import Disc, Label, Path
from problem_bank.markup import plain


def texts(figure):
    return [plain(shape.text) for shape in figure.shapes if isinstance(shape, Label)]


def numbers(figure):
    """The labels that are a bare number or a diameter."""
    return {float(text.lstrip("Ø")) for text in texts(figure) if re.fullmatch(r"Ø?[\d.]+", text)}


def centres(figure, radius):
    return [shape.centre for shape in figure.shapes if isinstance(shape, Disc) and shape.radius == radius]


def shafts(figure, ink):
    """(tail, towards the head) of each force."""
    paths = [shape for shape in figure.shapes if isinstance(shape, Path)]
    return [path.points[::-1] for path in paths if path.ink == ink and path.weight == 1.4]


def sweep_faults(make, seeds):
    """What is wrong with each of the figures that `make` draws from these many seeds."""
    faults = {}
    for seed in range(seeds):
        figure = make(random.Random(seed)).draw()
        faults[seed] = label_faults(figure) + [f"{figure.width} wide"] * (figure.width > 395)
    return {seed: found for seed, found in faults.items() if found}
