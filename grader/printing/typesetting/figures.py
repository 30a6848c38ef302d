"""The PDF back end for figures. Paper is black and white, so coloured inks are black."""

from functools import lru_cache

from grader.printing.typesetting.boxes import BLACK, GREY, At, Box, Flaw, Image, Item
from grader.printing.typesetting.text import Style, markup
from problem_bank.authoring.variant import Picture
from problem_bank.figures.primitives import DASHES, Disc, Figure, Label, Path

_INKS = {"black": BLACK, "grey": GREY, "load": BLACK, "result": BLACK}
_FILLS = {"white": 1.0, "light": 0.92, "medium": 0.79}
#: The length of a Bézier handle that makes a quarter circle, as a share of the radius.
_HANDLE = 0.5523
#: A picture is as large as it is on a screen, up to this width and height.
_POINTS_PER_PIXEL, _PICTURE_WIDTH, _PICTURE_HEIGHT = 0.75, 360.0, 220.0


@lru_cache(maxsize=64)
def figure_box(figure: Figure | Picture, style: Style) -> Box:
    """The figure, standing on the baseline."""
    if isinstance(figure, Picture):
        return _picture_box(figure, style)
    items: list[Item] = []
    for shape in figure.shapes:
        if isinstance(shape, Label):
            label = markup(shape.text, Style(shape.size, grey=_INKS[shape.ink], fallback=style.fallback))
            items.append(At(shape.at[0] - label.width / 2, shape.at[1], label))
        else:
            items.append(_painted(shape))
    return Box(figure.width, figure.height, 0, items)


def _picture_box(picture: Picture, style: Style) -> Box:
    if not picture.data:
        words = picture.description.replace("$", r"\$")
        text = markup(f"[Picture: {words}]", style, _PICTURE_WIDTH)
        flaw = Flaw("A picture is missing, so its description was printed instead.")
        return Box(text.width, text.height, 0, [At(0, text.descent, text), flaw])
    scale = min(_POINTS_PER_PIXEL, _PICTURE_WIDTH / picture.width, _PICTURE_HEIGHT / picture.height)
    width, height = picture.width * scale, picture.height * scale
    return Box(width, height, 0, [Image(picture.digest, picture.data, width, height)])


def _painted(shape: Path | Disc) -> str:
    ink = _INKS[shape.ink]
    outline = _circle(shape) if isinstance(shape, Disc) else _polyline(shape)
    if shape.fill == "none":
        painted = f"{outline} {'S' if shape.weight else 'n'}"
    else:
        painted = f"{_FILLS.get(shape.fill, ink)} g {outline} {'B' if shape.weight else 'f'}"
    if shape.dashed:
        painted = f"[{DASHES[0]} {DASHES[1]}] 0 d {painted} [] 0 d"
    return f"{ink} G {shape.weight:.2f} w {painted}"


def _polyline(path: Path) -> str:
    first, *others = [f"{x:.2f} {y:.2f}" for x, y in path.points]
    return f"{first} m {' l '.join([*others, 'h' if path.closed else ''])}"


def _circle(disc: Disc) -> str:
    (x, y), r, k = disc.centre, disc.radius, disc.radius * _HANDLE
    quarters = (
        (x + r, y + k, x + k, y + r, x, y + r),
        (x - k, y + r, x - r, y + k, x - r, y),
        (x - r, y - k, x - k, y - r, x, y - r),
        (x + k, y - r, x + r, y - k, x + r, y),
    )
    curves = " ".join("{:.2f} {:.2f} {:.2f} {:.2f} {:.2f} {:.2f} c".format(*points) for points in quarters)
    return f"{x + r:.2f} {y:.2f} m {curves} h"
