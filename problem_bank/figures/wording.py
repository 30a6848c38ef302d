"""The words under a figure, and the phrases of its description."""

from collections.abc import Iterable, Sequence

from problem_bank.figures.layout import text_width
from problem_bank.figures.sketch import Sketch, moved
from problem_bank.figures.symbols import measure
from problem_bank.units import Unit, engineering, mm

#: The size of notes, and of labels where many crowd together.
SMALL = 9.0


def listed(items: Iterable[str]) -> str:
    """A, B and C."""
    *rest, last = items
    return f"{', '.join(rest)} and {last}" if rest else last


def of(text: str) -> str:
    """What follows "a force" in a description: " of 5 kN", or nothing if it has no label."""
    return f" of {text}" if text else ""


def checked_texts(option: str, texts: Sequence[str], count: int, each: str) -> Sequence[str]:
    """The value of an `option` that takes `count` texts, one for `each` of something."""
    if isinstance(texts, str) or len(texts) != count or not all(isinstance(text, str) for text in texts):
        raise ValueError(f"{option} needs a list of {count} texts, one for each {each}, not {texts!r}")
    return texts


def millimetres(length: float) -> str:
    """A bare number, for a figure that notes "Dimensions in mm"."""
    return measure(round(float(length), 6), mm, bare=True)


def result(value: float, unit: Unit, *, bare: bool = False) -> str:
    """A computed value with its sign, at course precision."""
    number = engineering(value / unit)
    return number if bare else unit.after(number)


def footnotes(sketch: Sketch, notes: Iterable[str]) -> None:
    """Set `notes` as sentences under all that is drawn, breaking lines between them where possible."""
    left, bottom, right, _ = sketch.extent()
    width, below = min(max(right - left, 190), 330), ((left + right) / 2, bottom - 3)
    lines: list[str] = []
    for note in notes:
        too_long = text_width(note) * SMALL > width
        for piece in f"{note}.".split(" ") if too_long else [f"{note}."]:
            if lines and text_width(f"{lines[-1]} {piece}") * SMALL <= width:
                lines[-1] += f" {piece}"
            else:
                lines.append(piece)
    for number, line in enumerate(lines):
        sketch.label(line, moved(below, 0, -11.5 * number), sides="s", size=SMALL)
