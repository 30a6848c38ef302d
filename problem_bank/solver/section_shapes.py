"""The usual cross-sections, standing on y = 0 and symmetric about x = 0.

Every `height` is overall. Pieces are listed from the bottom up, and then from left to right.

>>> tee(height=100, flange_width=100, flange_thickness=12, web_thickness=12).area
2256.0
"""

from dataclasses import replace

from problem_bank.solver.arguments import positive
from problem_bank.solver.errors import StructureError
from problem_bank.solver.sections import Circle, Rectangle, Section


def tee(
    *,
    height: float,
    flange_width: float,
    flange_thickness: float,
    web_thickness: float,
    inverted: bool = False,
) -> Section:
    """A flange on a web, or under it if `inverted`."""
    web = Rectangle(web_thickness, _clear("height", height, flange_thickness))
    pieces = [web, Rectangle(flange_width, flange_thickness, web.top)]
    return _upside_down(pieces) if inverted else Section(pieces)


def i_section(
    *,
    height: float,
    web_thickness: float,
    top_width: float,
    top_thickness: float,
    bottom_width: float,
    bottom_thickness: float,
) -> Section:
    """A web between two flanges, which may differ."""
    web_height = _clear("height", height, top_thickness, bottom_thickness)
    web = Rectangle(web_thickness, web_height, bottom_thickness)
    top = Rectangle(top_width, top_thickness, web.top)
    return Section([Rectangle(bottom_width, bottom_thickness), web, top])


def channel(
    *, height: float, width: float, flange_thickness: float, web_thickness: float, inverted: bool = False
) -> Section:
    """A U: two webs standing on the edges of a flange, or hanging from them if `inverted`."""
    webs = _webs(width, web_thickness, _clear("height", height, flange_thickness), flange_thickness)
    pieces = [Rectangle(width, flange_thickness), *webs]
    return _upside_down(pieces) if inverted else Section(pieces)


def pi_section(
    *, height: float, flange_width: float, flange_thickness: float, web_thickness: float, width: float
) -> Section:
    """A flange on two webs, whose outer faces are `width` apart."""
    webs = _webs(width, web_thickness, _clear("height", height, flange_thickness), 0)
    return Section([*webs, _flange(flange_width, flange_thickness, webs[0].top, width)])


def box(
    *,
    height: float,
    width: float,
    web_thickness: float,
    top_thickness: float,
    bottom_thickness: float,
    top_width: float | None = None,
) -> Section:
    """Four boards with horizontal joints: two webs between flanges. The top one may overhang."""
    web_height = _clear("height", height, top_thickness, bottom_thickness)
    webs = _webs(width, web_thickness, web_height, bottom_thickness)
    top = _flange(width if top_width is None else top_width, top_thickness, webs[0].top, width)
    return Section([Rectangle(width, bottom_thickness), *webs, top])


def side_jointed_box(
    *, height: float, width: float, web_thickness: float, flange_thickness: float
) -> Section:
    """Four boards with vertical joints: two flanges between webs of full height. The top flange is last."""
    inside = _clear("width", width, web_thickness, web_thickness)
    underside = flange_thickness + _clear("height", height, flange_thickness, flange_thickness)
    left, right = _webs(width, web_thickness, height, 0)
    bottom = Rectangle(inside, flange_thickness)
    return Section([left, bottom, right, replace(bottom, bottom=underside)])


def hollow_rectangle(*, height: float, width: float, thickness: float) -> Section:
    """A rectangle less a rectangular hole, with square corners."""
    inside = _clear("width", width, thickness, thickness), _clear("height", height, thickness, thickness)
    return Section([Rectangle(width, height), Rectangle(*inside, thickness, hole=True)])


def tube(*, diameter: float, thickness: float) -> Section:
    """A circle of outside `diameter` less its bore."""
    bore = _clear("diameter", diameter, thickness, thickness)
    return Section([Circle(diameter), Circle(bore, thickness, hole=True)])


def _clear(name: str, overall: float, *walls: float) -> float:
    """What is left of an `overall` size between its walls."""
    overall, taken = positive(name, overall), sum(positive("a thickness", wall) for wall in walls)
    if taken >= overall:
        raise StructureError(f"a {name} of {overall:g} leaves no room beside {taken:g} of thickness")
    return overall - taken


def _webs(width: float, thickness: float, height: float, bottom: float) -> list[Rectangle]:
    offset = (_clear("width", width, thickness, thickness) + thickness) / 2
    return [Rectangle(thickness, height, bottom, centre) for centre in (-offset, offset)]


def _flange(width: float, thickness: float, bottom: float, over_webs: float) -> Rectangle:
    flange = Rectangle(width, thickness, bottom)
    if flange.width < over_webs:
        raise StructureError(
            f"a flange {flange.width:g} wide does not cover webs {float(over_webs):g} across"
        )
    return flange


def _upside_down(pieces: list[Rectangle]) -> Section:
    top = max(piece.top for piece in pieces)
    turned = [replace(piece, bottom=top - piece.top) for piece in pieces]
    return Section(sorted(turned, key=lambda piece: (piece.bottom, piece.centre)))
