import math
import random
from itertools import pairwise

import pytest
from pytest import approx
from scipy.integrate import quad

from problem_bank.algebra import named
from problem_bank.solver import section_shapes as shapes
from problem_bank.solver.errors import StructureError
from problem_bank.solver.section_pieces import shared_area
from problem_bank.solver.sections import Circle, Rectangle, Section
from problem_bank.units import mm

TEE = Section([Rectangle(12, 88, 0), Rectangle(100, 12, 88)])


def integral(function, edges):
    return sum(
        quad(function, low, high, epsabs=1e-7, epsrel=1e-9)[0] for low, high in pairwise(sorted(edges))
    )


def slice_at(piece, y):
    """The stretch of x that a piece covers at height y, from its equation alone."""
    if not piece.bottom < y < piece.bottom + piece.height:
        return piece.centre, piece.centre
    round_piece = isinstance(piece, Circle)
    half = (
        math.sqrt((y - piece.bottom) * (piece.bottom + piece.height - y)) if round_piece else piece.width / 2
    )
    return piece.centre - half, piece.centre + half


@pytest.mark.parametrize("seed", range(8))
def test_circles_and_holes_agree_with_quadrature(seed):
    draw = random.Random(seed).uniform
    plate = Rectangle(draw(80, 120), draw(50, 90), draw(-50, 50), draw(-20, 20))
    bulb = Circle(draw(40, 110), plate.top, plate.centre + draw(-20, 20))
    slot = Rectangle(draw(5, 20), draw(5, 20), bulb.centroid - 10, bulb.centre, hole=True)
    bore = Circle(draw(10, 40), plate.bottom + draw(1, 9), plate.centre + draw(-15, 15), hole=True)
    section = Section([plate, bulb, slot, bore])
    edges = {y for piece in section.pieces for y in (piece.bottom, piece.top)}

    def across(y, power):
        """The integral of x**power over the material at height y."""
        ends = [(piece.sign, *slice_at(piece, y)) for piece in section.pieces]
        return sum(sign * (b ** (power + 1) - a ** (power + 1)) / (power + 1) for sign, a, b in ends)

    def moment(weight, above=plate.bottom):
        return integral(lambda y: across(y, 0) * weight(y), {above, *(y for y in edges if y > above)})

    area = moment(lambda y: 1)
    y_bar, x_bar = moment(lambda y: y) / area, integral(lambda y: across(y, 1), edges) / area
    lateral = integral(lambda y: across(y, 2), edges) - area * x_bar**2
    assert (section.area, section.centroid, section.centroid_across) == approx((area, y_bar, x_bar))
    assert section.second_moment == approx(moment(lambda y: (y - y_bar) ** 2))
    assert section.second_moment_about(7) == approx(moment(lambda y: (y - 7) ** 2))
    assert section.lateral_second_moment == approx(lateral)

    axis = section.plastic_neutral_axis
    assert moment(lambda y: 1, axis) == approx(area / 2)
    assert section.plastic_modulus == approx(2 * moment(lambda y: y - axis, axis) - area * (y_bar - axis))
    for y in (bore.centroid + 2, slot.centroid, bulb.top - 3):
        assert section.first_moment(y) == approx(moment(lambda y: y - y_bar, y))
        assert section.width(y) == approx(across(y, 0))


@pytest.mark.parametrize("seed", range(30))
def test_shared_area_agrees_with_counting_slices(seed):
    draw = random.Random(seed).uniform
    first = Circle(draw(5, 20), draw(-8, 0), draw(-5, 5))
    place = draw(-8, 4), draw(-5, 5)
    second = Circle(draw(2, 20), *place) if seed % 2 else Rectangle(draw(2, 25), draw(2, 25), *place)
    low, high = max(first.bottom, second.bottom), min(first.top, second.top)
    step, total = max(high - low, 0) / 2000, 0.0
    for index in range(2000):
        (a, b), (c, d) = (slice_at(piece, low + (index + 0.5) * step) for piece in (first, second))
        total += max(min(b, d) - max(a, c), 0) * step
    assert shared_area(first, second) == approx(total, abs=0.005)
    assert shared_area(second, first) == approx(total, abs=0.005)


def test_a_circle_and_a_tube_match_their_closed_forms():
    rod, tube = Section([Circle(60)]), shapes.tube(diameter=60, thickness=5)
    assert rod.shape_factor == approx(16 / (3 * math.pi))
    assert (rod.radius_of_gyration, rod.first_moment(30)) == approx((15, 60**3 / 12))
    assert tube.plastic_modulus == approx((60**3 - 50**3) / 6)
    assert tube.lateral_radius_of_gyration == approx(math.hypot(60, 50) / 4)
    assert (tube.width(30), tube.width(60), tube.left, tube.right) == (10, 0, -30, 30)


def test_width_at_steps_and_faces():
    assert [TEE.width(88, side) for side in ("below", "above", None)] == [12, 100, 12]
    assert (TEE.width(0), TEE.width(100), TEE.width(100, "above")) == (12, 100, 0)
    assert (TEE.first_moment(0), TEE.first_moment(100)) == approx((0, 0), abs=1e-9)


def test_rounding_error_neither_overlaps_pieces_nor_moves_a_step():
    section = Section([Rectangle(1, 0.2, 0.1), Rectangle(5, 0.4, 0.3), Rectangle(2, 0.1, 0.7 + 1e-16)])
    assert (section.width(0.3, "below"), section.width(0.3, "above"), section.width(0.8)) == (1, 5, 2)
    Section([Circle(0.2, 0.1), Circle(0.7, 0.3), Rectangle(1, 0.1, 0)])
    Section([Circle(0.3, 0.1), Circle(0.1 + 0.1, 0.2, hole=True)])
    Section([Rectangle(0.3, 0.3), Circle(0.1 + 0.2, hole=True)])


def test_first_moment_of_a_part_with_vertical_joints():
    box = shapes.side_jointed_box(height=200, width=120, web_thickness=20, flange_thickness=30)
    assert box.first_moment_of(box.pieces[-1:]) == approx(80 * 30 * 85)
    assert TEE.first_moment_of([Rectangle(44, 12, 88, 28)]) == approx(TEE.first_moment(88) * 0.44)
    with pytest.raises(StructureError, match="does not lie within"):
        box.first_moment_of([Rectangle(80, 40, 160)])


def test_a_hole_may_span_pieces_or_cut_away_a_face():
    spanning = Section([Rectangle(50, 20), Rectangle(50, 20, 20), Circle(10, 15, hole=True)])
    assert spanning.area == approx(2000 - 25 * math.pi)
    trimmed = Section(
        [Rectangle(50, 40), Rectangle(50, 10, 30, hole=True), Rectangle(10, 30, 0, 20, hole=True)]
    )
    assert (trimmed.top, trimmed.right, trimmed.top_modulus) == approx((30, 15, 40 * 30**2 / 6))


def test_the_plastic_axis_of_separate_flanges_is_midway():
    flanges = Section([Rectangle(50, 10), Rectangle(25, 20, 80)])
    assert (flanges.plastic_neutral_axis, flanges.plastic_modulus) == approx((45, 500 * 85))
    assert flanges.width(50) == 0


def test_traced_sizes_give_plain_floats():
    section = Section([Rectangle(named("b", 10, mm), named("h", 30, mm))])
    assert {type(x) for x in (section.area, section.first_moment(named("y", 5, mm)), section.top)} == {float}


@pytest.mark.parametrize(
    ("section", "area", "centroid", "width_at_50"),
    [
        (shapes.tee(height=100, flange_width=60, flange_thickness=20, web_thickness=10), 2000, 70, 10),
        (
            shapes.tee(height=100, flange_width=60, flange_thickness=20, web_thickness=10, inverted=True),
            *(2000, 30, 10),
        ),
        (
            shapes.i_section(
                height=100,
                web_thickness=10,
                top_width=60,
                top_thickness=20,
                bottom_width=10,
                bottom_thickness=5,
            ),
            *(2000, 70, 10),
        ),
        (shapes.channel(height=100, width=60, flange_thickness=20, web_thickness=5), 2000, 30, 10),
        (
            shapes.channel(height=100, width=60, flange_thickness=20, web_thickness=5, inverted=True),
            2000,
            70,
            10,
        ),
        (
            shapes.pi_section(height=100, flange_width=60, flange_thickness=20, web_thickness=5, width=40),
            *(2000, 70, 10),
        ),
        (
            shapes.box(
                height=100, width=40, web_thickness=5, top_thickness=20, bottom_thickness=10, top_width=70
            ),
            *(2500, (400 * 5 + 700 * 45 + 1400 * 90) / 2500, 10),
        ),
        (shapes.side_jointed_box(height=100, width=40, web_thickness=5, flange_thickness=10), 1600, 50, 10),
        (shapes.hollow_rectangle(height=100, width=40, thickness=5), 1300, 50, 10),
    ],
)
def test_the_usual_shapes(section, area, centroid, width_at_50):
    assert (section.area, section.centroid, section.width(50)) == approx((area, centroid, width_at_50))
    assert (section.bottom, section.height, section.centroid_across) == approx((0, 100, 0))


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Rectangle(0, 10), "width must be positive"),
        (lambda: Rectangle(10, math.nan), "height must be a finite"),
        (lambda: Rectangle(10, 10, math.inf), "bottom must be a finite"),
        (lambda: Rectangle("wide", 10), "width must be a finite"),
        (lambda: Circle(-1), "diameter must be positive"),
        (lambda: Section(Circle(5)), "pieces must be a list"),
        (lambda: Section([]), "no material"),
        (lambda: Section([(10, 20)]), "rectangles and circles"),
        (lambda: Section([Circle(5), Circle(5, hole=True)]), "no material"),
        (lambda: Section([Rectangle(10, 10), Rectangle(10, 10, 9.999)]), "pieces overlap"),
        (lambda: Section([Rectangle(10, 10), Circle(10, 9.99)]), "pieces overlap"),
        (lambda: Section([Circle(10), Circle(10)]), "pieces overlap"),
        (lambda: Section([Circle(30), Circle(9, 2, hole=True), Circle(9, 10, hole=True)]), "holes overlap"),
        (lambda: Section([Circle(10), Rectangle(8, 8, 1, hole=True)]), "not wholly inside"),
        (lambda: Section([*TEE.pieces, Circle(14, 80, hole=True)]), "not wholly inside"),
        (lambda: TEE.first_moment(101), "outside the section"),
        (lambda: TEE.width(50, "left"), "side must be"),
        (lambda: shapes.tube(diameter=10, thickness=5), "no room"),
        (lambda: shapes.hollow_rectangle(height=50, width=30, thickness=-2), "must be positive"),
        (
            lambda: shapes.pi_section(
                height=90, flange_width=30, flange_thickness=9, web_thickness=5, width=40
            ),
            "does not cover",
        ),
    ],
)
def test_senseless_input_is_refused(build, cause):
    with pytest.raises(StructureError, match=cause):
        build()
