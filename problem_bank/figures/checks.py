"""Find labels that collide or leave the frame, and figures too large for the page."""

from itertools import combinations

from problem_bank.figures._canvas.layout import bounds, collisions
from problem_bank.figures.primitives import MAX_HEIGHT, MAX_WIDTH, Figure, Label
from problem_bank.markup import plain


def label_faults(figure: Figure) -> list[str]:
    """A message for each fault that would make `figure` hard to read."""
    placed = [(shape, bounds(shape)) for shape in figure.shapes]
    labels = [(shape, box) for shape, box in placed if isinstance(shape, Label)]
    lines = [(shape, box) for shape, box in placed if not isinstance(shape, Label)]
    faults = [
        f"the labels {plain(first.text)!r} and {plain(second[0].text)!r} collide"
        for (first, box), second in combinations(labels, 2)
        if collisions(box, [second])
    ]
    for label, box in labels:
        if collisions(box, lines):
            faults.append(f"a line runs through the label {plain(label.text)!r}")
        if min(box[:2]) < 0 or box[2] > figure.width or box[3] > figure.height:
            faults.append(f"the label {plain(label.text)!r} leaves the frame")
    if figure.width > MAX_WIDTH or figure.height > MAX_HEIGHT:
        size = f"{figure.width:.0f} by {figure.height:.0f}"
        faults.append(f"a figure is {size} points; the page holds {MAX_WIDTH:.0f} by {MAX_HEIGHT:.0f}")
    return faults
