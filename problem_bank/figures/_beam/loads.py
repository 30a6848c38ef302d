"""Draw, label and describe the loads on a beam."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from problem_bank.figures._beam.view import BeamView
from problem_bank.figures._canvas.geometry import LEFT, RIGHT, UP, arc, polar
from problem_bank.figures._canvas.layout import text_width
from problem_bank.figures._canvas.sketch import FORCE_LENGTH, FORCE_WEIGHT, NEGLIGIBLE, THIN, sides_facing
from problem_bank.figures.primitives import LABEL_SIZE, Ink, Point
from problem_bank.figures.wording import measure, of
from problem_bank.solver.loads import Couple, LineLoad, Load, PointLoad
from problem_bank.units import deg, kN, m

COUPLE_RADIUS = 14.0
#: The heaviest line load is drawn this high, and the others in proportion, down to the minimum.
_BAND_HEIGHT, _MIN_BAND_HEIGHT = 22.0, 11.0
_ARROW_PITCH, _MIN_ARROW = 14.0, 6.5
_ARCH_CLEARANCE = COUPLE_RADIUS + 1
_LABEL_ROOM = 15.0


class _Band(NamedTuple):
    """A line load on paper. Its `heights` are signed as its intensities are."""

    load: LineLoad
    left: float
    right: float
    base: float
    heights: tuple[float, float]

    def height(self, x: float) -> float:
        first, last = self.heights
        return first + (last - first) * (x - self.left) / (self.right - self.left)

    def top(self, x: float) -> float:
        return self.base + abs(self.height(min(max(x, self.left), self.right)))


def draw_loads(view: BeamView, cut: float | None = None) -> None:
    """Draw and describe every load of `view` that is not zero, leaving room for a line at `cut`."""
    forces = [load for load in view.loads if isinstance(load, PointLoad) and (load.force or load.horizontal)]
    couples = [load for load in view.loads if isinstance(load, Couple) and load.moment]
    lines = [load for load in view.loads if isinstance(load, LineLoad) and any(load.intensities)]
    bands = _bands(view, lines)

    def roof(x: float, reach: float) -> float:
        """The top of the line loads within `reach` of x, or 0."""
        near = [band for band in bands if band.left - reach <= x <= band.right + reach]
        return max((band.top(x + side) for band in near for side in (-reach, reach)), default=0.0)

    turning = [view.x(load.at) for load in couples]
    upright = sorted((load for load in forces if _is_upright(load)), key=lambda load: load.at)
    tops = []
    for load in upright:
        x = view.x(load.at)
        around = COUPLE_RADIUS + 6 if any(abs(x - other) < 30 for other in turning) else 0.0
        tops.append(max(view.half_depth(load.at) + FORCE_LENGTH, max(roof(x, 18), around) + 20))
    tips = draw_upright_forces(view, upright, tops)
    for load in upright:
        way = "an upward" if load.force > 0 else "a downward"
        view.sentences.append(_acts(view, f"{way} force", force_text(view, load), load.at))
    for load in forces:
        if abs(float(load.force)) <= NEGLIGIBLE * abs(float(load.horizontal)):
            _draw_axial_load(view, load)
        elif not _is_upright(load):
            tips.append(_draw_inclined_force(view, load, roof, tips))
    for couple in couples:
        _draw_applied_couple(view, couple, roof(view.x(couple.at), 12))
    crossing = [view.x(load.at) for load in forces] + ([] if cut is None else [view.x(cut)])
    arches = [view.x(load.at) for load in couples if _arches(view, load.at)]
    for index, band in enumerate(bands):
        _draw_band(view, band, crossing, arches)
        _label_band(view, band, crossing + turning, bands[index + 1 :])


def force_text(view: BeamView, load: PointLoad) -> str:
    return _texts(view, load, measure(load.force, kN))[0]


def draw_upright_forces(
    view: BeamView, loads: Sequence[PointLoad], tops: Sequence[float], *, lift: float = 0.0
) -> list[Point]:
    """Arrows from `lift` above the beam to `tops`, for loads in order. Crowded ones are staggered.

    Returns their labelled ends.
    """
    tips = []
    last_x = last_top = last_half = -math.inf
    for load, top in zip(loads, tops, strict=True):
        text, x, foot = force_text(view, load), view.x(load.at), view.half_depth(load.at) + lift
        half = text_width(text) * LABEL_SIZE / 2
        if x - last_x < 0.5:  # a second load at one point stands over the first
            foot = last_top + _LABEL_ROOM + 1
            top = foot + 22
        elif x - last_x < half + last_half + 4 and abs(top - last_top) < _LABEL_ROOM - 2:
            top = last_top + _LABEL_ROOM - 2
        ends = [(x, foot), (x, top)]
        view.sketch.arrow(*(ends if load.force > 0 else ends[::-1]), weight=FORCE_WEIGHT, ink="load")
        _label(view, text, (x, top), sides="n nw ne w e")
        tips.append((x, top))
        last_x, last_top, last_half = x, top, half
    return tips


def draw_axial_force(
    view: BeamView, at: float, text: str, *, rightwards: bool, reaction: bool = False
) -> None:
    """An arrow on the beam's axis: beyond the end where that is free, else from a dot on the beam."""
    x, outwards = view.x(at), view.outwards(at)
    ink: Ink = "result" if reaction else "load"
    if outwards is None or (not reaction and view.supports.get(view.station(at)) in ("fixed", "slider")):
        outwards = RIGHT if rightwards else LEFT
        view.sketch.dot((x, 0), 1.8, ink=ink)
    ends = [(x, 0.0), polar((x, 0), FORCE_LENGTH - 4, outwards)]
    pulling = rightwards == (outwards == RIGHT)
    view.sketch.arrow(*(ends if pulling else ends[::-1]), weight=FORCE_WEIGHT, ink=ink)
    view.sketch.label(text, ends[1], sides="n s nw ne sw se", gap=5, ink=ink, crowded="leader")


def draw_couple(
    view: BeamView, at: float, text: str, *, anticlockwise: bool, roof: float = 0.0, reaction: bool = False
) -> None:
    """A curved arrow around a free end, or else over the beam. Line loads there reach up to `roof`."""
    centre, facing = (view.x(at), 0.0), view.outwards(at)
    if facing is None or (not reaction and _arches(view, at)):
        facing, sweep = UP, 1.25
    else:
        facing, sweep = facing + (0.25 if facing == RIGHT else -0.25), 1.3
    ink: Ink = "result" if reaction else "load"
    points = arc(centre, COUPLE_RADIUS + view.half_depth(at) - 2, facing - sweep, facing + sweep)
    view.sketch.arrow(*(points if anticlockwise else points[::-1]), weight=FORCE_WEIGHT, ink=ink)
    if view.outwards(at) is None:
        view.sketch.dot(centre, 1.6, ink=ink)
    crown = max(points, key=lambda point: point[1])
    sides = {LEFT: "n nw", RIGHT: "n ne", None: "n ne nw"}[view.outwards(at)]
    anchors = [crown, *([(crown[0], roof)] if roof > crown[1] else [])]
    view.sketch.label(text, *anchors, sides=sides, ink=ink, crowded="leader")


def _arches(view: BeamView, at: float) -> bool:
    """Is a couple applied here drawn over the beam, and not around its end?"""
    return view.outwards(at) is None or view.station(at) in view.supports


def _draw_axial_load(view: BeamView, load: PointLoad) -> None:
    text = _texts(view, load, measure(load.horizontal, kN))[0]
    draw_axial_force(view, load.at, text, rightwards=load.horizontal > 0)
    way = "a rightward" if load.horizontal > 0 else "a leftward"
    view.sentences.append(_acts(view, f"{way} force along the beam", text, load.at))


def _draw_applied_couple(view: BeamView, couple: Couple, roof: float) -> None:
    text = _texts(view, couple, measure(couple.moment, kN * m))[0]
    draw_couple(view, couple.at, text, anticlockwise=couple.moment > 0, roof=roof)
    way = "an anticlockwise" if couple.moment > 0 else "a clockwise"
    view.sentences.append(_acts(view, f"{way} couple", text, couple.at))


def _draw_inclined_force(
    view: BeamView, load: PointLoad, roof: Callable[[float, float], float], tips: Sequence[Point]
) -> Point:
    """The arrow leans over the beam, with its angle marked where it rises clear of any line load.

    Returns its labelled end, which keeps away from the `tips` of others so that labels are not mixed up.
    """
    up, right = float(load.force), float(load.horizontal)
    tilt = math.atan2(abs(up), abs(right))
    size, angle = _texts(view, load, measure(math.hypot(up, right), kN), measure(tilt, deg))
    level, lean = (RIGHT, tilt) if (up > 0) == (right > 0) else (LEFT, LEFT - tilt)
    foot = (view.x(load.at), view.half_depth(load.at))
    corner = foot
    while corner[1] < roof(polar(corner, 21, level)[0], 20):
        corner = polar(corner, 1.5, lean)
    reaches = [polar(corner, length, lean) for length in (42, 56, 70, 84)]
    far = next((end for end in reaches if all(math.dist(end, tip) > 24 for tip in tips)), reaches[0])
    view.sketch.arrow(*((foot, far) if up > 0 else (far, foot)), weight=FORCE_WEIGHT, ink="load")
    _label(view, size, far, sides=f"n {sides_facing(lean)}")
    if angle:
        view.sketch.line(corner, polar(corner, 24, level), weight=THIN)
        view.sketch.angle_mark(corner, level, lean, angle, radius=17)
    way = f"pointing {'up' if up > 0 else 'down'} and to the {'right' if right > 0 else 'left'}"
    slant = f" at {angle} to the horizontal" if angle else ""
    view.sentences.append(f"{_acts(view, 'a force', size, load.at)[:-1]}, {way}{slant}.")
    return far


def _bands(view: BeamView, loads: Sequence[LineLoad]) -> list[_Band]:
    """The line loads from the bottom up: where they overlap, the shorter stands on the longer."""
    heaviest = max((abs(w) for load in loads for w in load.intensities), default=1.0)
    bands: list[_Band] = []
    for load in sorted(loads, key=lambda load: (float(load.start) - float(load.end), float(load.start))):
        left, right = view.x(view.station(load.start)), view.x(view.station(load.end))
        first, last = load.intensities
        scale = max(_BAND_HEIGHT / heaviest, _MIN_BAND_HEIGHT / max(abs(first), abs(last)))
        base = view.deepest(load.start, load.end)
        for under in bands:
            if under.left < right and under.right > left:
                gap = _LABEL_ROOM + 5 if _covers_label(view, under, left, right) else 0
                base = max(base, under.top(left) + gap, under.top(right) + gap)
        bands.append(_Band(load, left, right, base, (first * scale, last * scale)))
    return bands


def _covers_label(view: BeamView, band: _Band, left: float, right: float) -> bool:
    """Would a load that stood on `band`, from `left` to `right`, leave no place for its labels?"""
    bare = left - band.left, band.right - right
    needed = [text_width(text) * LABEL_SIZE + 10 for text in _band_texts(view, band.load)]
    if band.heights[0] == band.heights[1]:
        return max(bare) < needed[0]
    return any(height and room < need for height, room, need in zip(band.heights, bare, needed, strict=True))


def _draw_band(view: BeamView, band: _Band, crossing: Sequence[float], arches: Sequence[float]) -> None:
    """Draw a line load. Its arrows avoid the lines `crossing` it, and stop short of a couple's arc."""
    sketch, (first, last) = view.sketch, band.heights
    outline = [(band.left, band.top(band.left)), (band.right, band.top(band.right))]
    if first * last < 0:
        outline.insert(1, (band.left + (band.right - band.left) * first / (first - last), band.base))
    sketch.line((band.left, band.base), *outline, (band.right, band.base), weight=0.7, ink="load")
    if band.base > view.deepest(band.load.start, band.load.end):
        sketch.line((band.left, band.base), (band.right, band.base), weight=THIN, ink="load")
    count = max(1, round((band.right - band.left) / _ARROW_PITCH))
    places = [band.left + (band.right - band.left) * step / count for step in range(count + 1)]
    places = [x for x in places if abs(band.height(x)) > _MIN_ARROW]
    for x in [x for x in places if all(abs(x - other) > 5 for other in crossing)] or places:
        foot = band.base
        if any(COUPLE_RADIUS / 2 < abs(x - centre) < COUPLE_RADIUS + 4 for centre in arches):
            if band.top(x) - _ARCH_CLEARANCE > _MIN_ARROW:
                foot = max(foot, _ARCH_CLEARANCE)
            elif x not in (places[0], places[-1]):
                continue
        ends = [(x, foot), (x, band.top(x))]
        sketch.arrow(*(ends if band.height(x) > 0 else ends[::-1]), weight=0.6, ink="load")


def _label_band(view: BeamView, band: _Band, crossing: Sequence[float], later: Sequence[_Band]) -> None:
    load, texts = band.load, _band_texts(view, band.load)
    first, last = load.intensities
    start, end = view.name(load.start), view.name(load.end)
    if first == last:
        edges = [*crossing, *(x for other in later for x in (other.left, other.right))]
        cuts = sorted({band.left, band.right, *(x for x in edges if band.left < x < band.right)})
        anchors = [
            ((a + b) / 2, band.top(a)) for a, b in sorted(pairwise(cuts), key=lambda gap: gap[0] - gap[1])
        ]
        _label(view, texts[0], *anchors, sides="n")
        way = "upward" if first > 0 else "downward"
        view.sentences.append(f"A uniform {way} load{of(texts[0])} acts from {start} to {end}.")
        return
    words = []
    for x, intensity, text, sides in zip(
        (band.left, band.right), (first, last), texts, ("n ne nw w", "n nw ne e"), strict=True
    ):
        if intensity:
            _label(view, text, (x, band.top(x)), sides=sides)
        way = "upwards" if intensity > 0 else "downwards"
        words.append(f"{text or 'an unmarked size'} {way}" if intensity else "zero")
    view.sentences.append(
        f"A distributed load varies linearly from {words[0]} at {start} to {words[1]} at {end}."
    )


def _band_texts(view: BeamView, load: LineLoad) -> tuple[str, ...]:
    unit, given = kN / m, view.labels.get(load)
    first, last = load.intensities
    if isinstance(given, str):
        if first and last and first != last:
            raise ValueError("a trapezoidal load needs a pair of labels, one for each end")
        return given, given
    end_intensity = load.intensity if load.end_intensity is None else load.end_intensity
    return given or (measure(load.intensity, unit), measure(end_intensity, unit))


def _texts(view: BeamView, load: Load, *measured: str) -> tuple[str, ...]:
    """The `measured` texts of a load, the first replaced by any that `load_text` gives."""
    given = view.labels.get(load, ())
    own = (given,) if isinstance(given, str) else given
    return (*own, *measured[len(own) :])


def _is_upright(load: PointLoad) -> bool:
    return abs(float(load.horizontal)) <= NEGLIGIBLE * abs(float(load.force))


def _label(view: BeamView, text: str, *anchors: Point, sides: str) -> None:
    view.sketch.label(text, *anchors, sides=sides, gap=2.5, ink="load", crowded="leader")


def _acts(view: BeamView, what: str, text: str, at: float) -> str:
    return f"{what.capitalize()}{of(text)} acts at {view.name(at)}."
