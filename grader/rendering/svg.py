"""The SVG back end for figures. It uses no ids, so any number of figures can share a page."""

from html import escape

from problem_bank.figures.primitives import DASHES, SCRIPT_SCALE, SCRIPT_SHIFTS, Disc, Figure, Label, Path
from problem_bank.markup import runs

INKS = {"black": "#1a1a1a", "grey": "#6b6b6b", "load": "#a3271c", "result": "#17508f"}
FILLS = {"none": "none", "white": "#fff", "light": "#ebebe8", "medium": "#c9c9c4"}
#: CSS pixels for a point of the figure, chosen so that labels match the page's text.
ZOOM = 1.5


def figure_svg(figure: Figure) -> str:
    shapes = "".join(
        _label(shape, figure.height) if isinstance(shape, Label) else _outline(shape, figure.height)
        for shape in figure.shapes
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(figure.description)}" '
        f'viewBox="0 0 {figure.width:g} {figure.height:g}" '
        f'width="{figure.width * ZOOM:.0f}" height="{figure.height * ZOOM:.0f}" '
        f'font-family="STIX Two Text, serif" text-anchor="middle" stroke-linejoin="round">{shapes}</svg>'
    )


def _outline(shape: Path | Disc, height: float) -> str:
    ink = INKS[shape.ink]
    style = f'fill="{ink if shape.fill == "ink" else FILLS[shape.fill]}"'
    if shape.weight:
        style += f' stroke="{ink}" stroke-width="{shape.weight:g}"'
    if shape.dashed:
        style += f' stroke-dasharray="{DASHES[0]:g} {DASHES[1]:g}"'
    if isinstance(shape, Disc):
        x, y = shape.centre
        return f'<circle cx="{x:g}" cy="{height - y:.2f}" r="{shape.radius:g}" {style}/>'
    points = " ".join(f"{x:g},{height - y:.2f}" for x, y in shape.points)
    return f'<{"polygon" if shape.closed else "polyline"} points="{points}" {style}/>'


def _label(label: Label, height: float) -> str:
    pieces, baseline = [], 0.0
    for run in runs(label.text):
        shift = SCRIPT_SHIFTS[run.shift] * label.size
        style = f' dy="{baseline - shift:.2f}"' if shift != baseline else ""
        style += f' font-size="{label.size * SCRIPT_SCALE:.2f}"' if run.shift else ""
        style += ' font-style="italic"' if run.italic else ""
        style += ' font-weight="bold"' if run.bold else ""
        pieces.append(f"<tspan{style}>{escape(run.text)}</tspan>")
        baseline = shift
    x, y = label.at
    return (
        f'<text x="{x:g}" y="{height - y:.2f}" font-size="{label.size:g}" fill="{INKS[label.ink]}">'
        f"{''.join(pieces)}</text>"
    )
