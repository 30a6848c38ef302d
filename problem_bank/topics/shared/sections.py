"""Built-up sections: draw one, and work its centroid and second moment by hand."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from problem_bank.algebra import Quantity, named
from problem_bank.authoring import Problem, multiples, steps
from problem_bank.figures.sections import section_figure
from problem_bank.solver import Section, section_shapes
from problem_bank.solver.stresses import PARALLEL_AXES, RECTANGLE_AREA, RECTANGLE_I
from problem_bank.units import mm

#: None is symmetric about its neutral axis.
SHAPES = ("T", "inverted T", "I", "channel", "box", "π")


class Board(NamedTuple):
    """One piece of a section, or equal ones side by side, as it enters the hand method."""

    width: Quantity
    height: Quantity
    area: Quantity
    y: Quantity  # of its centroid, above the bottom of the section


def draw_built_up(
    q: Problem,
    shapes: Sequence[str] = SHAPES,
    *,
    heights: Sequence[float] = steps(160, 400, 10),
    thicknesses: Sequence[float] = steps(12, 30, 2),
) -> tuple[str, Section]:
    """Draw one of `shapes` and its section. Its sizes are givens, which `section_figure` prints."""
    shape = q.pick("shape", shapes, keep=True)
    h = q.given("h", heights, mm)
    b = q.given("b", multiples(10, 0.65 * h, 1.1 * h), mm)
    t_f = q.given("t_f", thicknesses, mm)
    t_w = q.given("t_w", [t for t in thicknesses if t <= t_f], mm)
    q.require(5 * t_f <= h and 6 * t_w <= b, "the walls must be thin")
    narrower = partial(q.given, "b_2", multiples(10, 0.5 * b, 0.75 * b), mm)
    match shape:
        case "T" | "inverted T":
            section = section_shapes.tee(
                height=h, flange_width=b, flange_thickness=t_f, web_thickness=t_w, inverted=shape != "T"
            )
        case "I":
            top, bottom = (b, narrower()) if q.pick("wider", ["top", "bottom"]) == "top" else (narrower(), b)
            section = section_shapes.i_section(
                height=h, web_thickness=t_w,
                top_width=top, top_thickness=t_f, bottom_width=bottom, bottom_thickness=t_f,
            )
        case "channel":
            section = section_shapes.channel(height=h, width=b, flange_thickness=t_f, web_thickness=t_w)
        case "box":
            section = section_shapes.box(
                height=h, width=narrower(), web_thickness=t_w,
                top_width=b, top_thickness=t_f, bottom_thickness=t_f,
            )
        case _:
            section = section_shapes.pi_section(
                height=h, flange_width=b, flange_thickness=t_f, web_thickness=t_w, width=narrower()
            )
    return shape, section


def work_boards(q: Problem, section: Section) -> list[Board]:
    """Divide a section of solid rectangles into boards, from the bottom up, and work the area of each."""
    widths: dict[tuple[float, float], float] = {}
    for piece in sorted(section.pieces, key=lambda piece: piece.centroid):
        widths[piece.centroid, piece.height] = widths.get((piece.centroid, piece.height), 0) + piece.width
    paired = " Pieces side by side count as one, of their total width." * (len(widths) < len(section.pieces))
    q.explain(f"Divide the section into rectangles, numbered from the bottom up.{paired}")
    boards, tallest = [], max(height for _, height in widths)
    for number, ((y, height), width) in enumerate(widths.items(), 1):
        b, h = named(f"b{number}", width, mm), named(f"h{number}", height, mm)
        flange = "top flange" if y > section.bottom + section.height / 2 else "bottom flange"
        what = ("webs" if paired else "web") if height == tallest else flange
        area = q.step(f"A{number}", RECTANGLE_AREA(b=b, h=h), mm**2, called=f"the area of the {what}")
        boards.append(Board(b, h, area, named(f"y{number}", y - section.bottom, mm)))
    return boards


def ask_centroid(q: Problem, section: Section, boards: Sequence[Board]) -> Quantity:
    area = q.step("A", sum(board.area for board in boards), mm**2, solver=section.area)
    y_bar = q.ask(
        "y_bar", sum(board.area * board.y for board in boards) / area, mm,
        "Height of the centroid above the bottom of the section",
        why="Weight the height of each rectangle's own centroid by its area.",
        slips={
            "Measure up from the bottom, not down from the top.": section.y_top,
            "The section is not symmetric, so its centroid is not at mid-height.": section.height / 2,
        },
        solver=section.y_bottom,
    )
    q.remark(section_figure(section, centroid=True))
    return y_bar


def work_second_moments(q: Problem, boards: Sequence[Board], y_bar: float) -> tuple[list[float], list[float]]:
    """Each board's second moment about its own centroid, and, as a step, about the section's at `y_bar`."""
    own: list[float] = [RECTANGLE_I(b=board.width, h=board.height) for board in boards]
    return own, [
        q.step(f"I{number}", PARALLEL_AXES(I_0=I_0, A=board.area, d=board.y - y_bar), mm**4)
        for number, (board, I_0) in enumerate(zip(boards, own, strict=True), 1)
    ]


def ask_second_moment(q: Problem, section: Section, boards: Sequence[Board], y_bar: Quantity) -> Quantity:
    q.explain("Each rectangle gives its own second moment, plus its area times the square of its offset.")
    own, shares = work_second_moments(q, boards, y_bar)
    about_bottom = section.second_moment_about(section.bottom)
    return q.ask(
        "I", sum(shares), mm**4, "Second moment of area about the horizontal axis through the centroid",
        slips={
            "Add the parallel-axis term of each piece.": sum(own),
            "Add each piece's own second moment too.": sum(shares) - sum(own),
            "That is about the bottom edge, not the centroid.": about_bottom,
        },
        solver=section.second_moment, routes=[about_bottom - section.area * y_bar**2],
    )
