"""A block on rough ground, which may slide or tip to the right."""

from typing import NamedTuple

from problem_bank.figures._canvas.geometry import DOWN, LEFT, UP, polar
from problem_bank.figures._canvas.layout import scale_to_fit
from problem_bank.figures._canvas.sketch import THIN, Sketch
from problem_bank.figures.primitives import Figure, Point, drawer
from problem_bank.figures.wording import measure
from problem_bank.units import deg, m

_SLOPE_DRAWN = 16 * deg


class Block(NamedTuple):
    """A force $P$ acts at the height `at`: a level push, or a pull at an `angle` above the level.

    With no such height there is no force, and the ground slopes instead.
    """

    width: float
    height: float
    at: float | None = None
    angle: float = 0.0


@drawer
def block_figure(block: Block) -> Figure:
    """The block to scale, with its sizes in metres."""
    view = _View(block)
    sketch, point, width, height = view.sketch, view.point, view.width, view.height
    wide, high = measure(block.width, m), measure(block.height, m)
    sketch.ground(point(-70, 0), point(width + 80, 0))
    sketch.dimension(point(0, height), point(width, height), wide, offset=12)
    words = f"A block {wide} wide and {high} high, with its centre of gravity G in the middle, "
    if block.at is None:
        foot = point(width + 80, 0)
        sketch.line(foot, polar(foot, 75, LEFT), weight=THIN)
        sketch.angle_mark(foot, LEFT - _SLOPE_DRAWN, LEFT, r"$\theta$", radius=56)
        sketch.dimension(point(0, 0), point(0, height), high, offset=14)
        return sketch.finish(rf"{words}stands on a surface that slopes down to the right at $\theta$.")
    # The two heights stand on the side that the force leaves free.
    x, outwards = (0.0, 1) if block.angle else (width, -1)
    level = measure(block.at, m)
    sketch.dimension((x, 0), (x, view.level), level, offset=12 * outwards)
    sketch.dimension((x, 0), (x, height), high, offset=54 * outwards)
    sketch.line((0, view.level), (width, view.level), weight=THIN, dashed=True, ink="grey")
    return sketch.finish(f"{words}stands on level ground. {view.draw_force()}, {level} above the ground.")


@drawer
def block_free_body_figure(block: Block, *, tipping: bool) -> Figure:
    """The forces on a block as it starts to slide, or to tip about its right-hand edge O."""
    view = _View(block)
    sketch, tilt = view.sketch, view.tilt
    contact = view.point(view.width * (1 if tipping else 0.8), 0)
    sketch.force(view.centre, DOWN, "", pulling=True, length=30)
    sketch.label("$W$", polar(view.centre, 30, DOWN), sides="s w e", ink="load")
    sketch.force(contact, UP + tilt, "$N$", ink="result")
    tail = polar(contact, 5, DOWN + tilt)
    sketch.force(tail, LEFT + tilt, "", pulling=True, ink="result")
    friction = "$F$" if tipping else r"$F = \mu N$"
    sketch.label(friction, polar(tail, 30, LEFT + tilt), sides="sw s", gap=5, ink="result")
    words = (
        f"The free body of the block. Its weight $W$ acts at G. The normal force $N$ and friction {friction}"
    )
    if tipping:
        sketch.label("O", contact, sides="e ne", gap=4)
    words += " act at its leading edge O." if tipping else " act on its base."
    return sketch.finish(words if block.at is None else f"{words} {view.draw_force()}.")


class _View:
    """The block on paper, with its rear bottom edge at the origin."""

    def __init__(self, block: Block) -> None:
        scale = scale_to_fit([(0, 0), (block.width, block.height)], 110, 120)
        self.width, self.height = float(block.width) * scale, float(block.height) * scale
        self.level, self.angle = float(block.at or 0) * scale, block.angle
        self.tilt = -_SLOPE_DRAWN if block.at is None else 0.0
        self.sketch, self.centre = Sketch(), self.point(self.width / 2, self.height / 2)
        outline = ((0, 0), (self.width, 0), (self.width, self.height), (0, self.height))
        self.sketch.polygon(*(self.point(*corner) for corner in outline), fill="light", weight=1.2)
        self.sketch.dot(self.centre, 2)
        self.sketch.label("G", self.centre, sides="e se w", gap=4)

    def point(self, along: float, up: float) -> Point:
        return polar(polar((0, 0), along, self.tilt), up, self.tilt + UP)

    def draw_force(self) -> str:
        """Draw $P$, and return it in words."""
        if not self.angle:
            self.sketch.force((0, self.level), 0, "$P$", length=44)
            return "A level force $P$ pushes on its left face"
        at, angle = (self.width, self.level), measure(self.angle, deg)
        self.sketch.force(at, float(self.angle), "$P$", pulling=True, length=66)
        self.sketch.line(at, polar(at, 44, 0), weight=THIN)
        self.sketch.angle_mark(at, 0, float(self.angle), angle, radius=34)
        return f"A force $P$ pulls on its right face at {angle} above the horizontal"
