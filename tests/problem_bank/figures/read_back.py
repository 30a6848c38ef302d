"""Reading a finished figure back, as its viewer would."""

import math
import random
import re

from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Disc, Label, Path
from problem_bank.markup import plain


def labels(figure):
    """Each label's plain text and its place, in drawing order."""
    return [(plain(shape.text), shape.at) for shape in figure.shapes if isinstance(shape, Label)]


def texts(figure):
    return [text for text, _ in labels(figure)]


def paths(figure, **style):
    return [
        shape
        for shape in figure.shapes
        if isinstance(shape, Path) and all(getattr(shape, name) == value for name, value in style.items())
    ]


def arrowheads(figure, ink):
    """The tip and the direction, in whole degrees, of each force or couple."""
    found = []
    for head in paths(figure, ink=ink, fill="ink"):
        (x, y), (x1, y1), (x2, y2) = head.points
        if math.dist((x, y), (x1, y1)) > 7:
            found.append(((x, y), round(math.degrees(math.atan2(2 * y - y1 - y2, 2 * x - x1 - x2))) % 360))
    return found


def share(figure, x):
    """How far along the beam a place on paper is, from 0 to 1."""
    return (x - figure.span[0]) / (figure.span[1] - figure.span[0])


def numbers(figure):
    """The labels that are a bare number or a diameter."""
    return {float(text.lstrip("Ø")) for text in texts(figure) if re.fullmatch(r"Ø?[\d.]+", text)}


def centres(figure, radius):
    return [shape.centre for shape in figure.shapes if isinstance(shape, Disc) and shape.radius == radius]


def shafts(figure, ink):
    """(tail, towards the head) of each force."""
    return [path.points[::-1] for path in paths(figure, ink=ink, weight=1.4)]


def sweep_faults(make, seeds):
    """What is wrong with each of the figures that `make` draws from these many seeds."""
    faults = {}
    for seed in range(seeds):
        figure = make(random.Random(seed)).draw()
        faults[seed] = label_faults(figure) + [f"{figure.width} wide"] * (figure.width > 395)
    return {seed: found for seed, found in faults.items() if found}
