import math
import random

import pytest

from problem_bank.figures.checks import label_faults
from problem_bank.figures.primitives import Disc, Path
from problem_bank.figures.stress_circles import mohr_figure, three_circles_figure, yield_loci_figure
from problem_bank.figures.stress_elements import (
    block_figure,
    cut_element_figure,
    element_figure,
    turned_element_figure,
)
from problem_bank.solver.stress_state import PlaneStress

#: Its circle has the centre 50 and the radius 50.
STATE = PlaneStress(sigma_x=80, sigma_y=20, tau_xy=40)


def discs(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Disc)]


def test_random_states_are_legible():
    rng = random.Random(1)
    for _ in range(25):
        x, y, shear, angle = (rng.choice((-1, 1)) * rng.randint(20, most) for most in (170, 130, 85, 70))
        state, angle = PlaneStress(x, y, shear), math.radians(angle)
        for drawing in (
            element_figure(state),
            cut_element_figure(state, angle, r"$\beta$", to_plane=rng.random() < 0.5),
            turned_element_figure(state, angle),
            block_figure([x, y, shear]),
            mohr_figure(state),
            mohr_figure(state, normal=angle),
            three_circles_figure(state),
            yield_loci_figure(state, 355),
        ):
            assert label_faults(drawing.draw()) == [], (state, angle)


@pytest.mark.parametrize("sign", [1, -1])
def test_arrows_on_the_right_face_point_the_way_that_they_act(sign):
    figure = element_figure(PlaneStress(80 * sign, 0, 40 * sign)).draw()
    heads = [s.points for s in figure.shapes if isinstance(s, Path) and s.ink == "load" and s.fill == "ink"]
    (tip, back, _), (shear_tip, shear_back, _) = sorted(heads, key=lambda head: -head[1][0])[:2]
    assert sign * (tip[0] - back[0]) > 3
    assert sign * (shear_tip[1] - shear_back[1]) > 3
    assert (
        ("a tension of 80 MPa" in figure.description) == ("acts up the" in figure.description) == (sign > 0)
    )


def test_a_principal_element_has_no_shear():
    told = turned_element_figure(PlaneStress(30, -60, 50), math.atan2(100, 90) / 2).draw().description
    assert "24.0° anticlockwise" in told
    assert "a tension of 52.3 MPa" in told
    assert "a compression of 82.3 MPa" in told
    assert "shear" not in told


def test_mohrs_circle_is_to_scale_with_shear_downwards():
    circle, X, Y, *_ = discs(mohr_figure(STATE).draw())
    for point, expected in ((X, [0.6, -0.8]), (Y, [-0.6, 0.8])):
        offset = [(a - b) / circle.radius for a, b in zip(point.centre, circle.centre, strict=True)]
        assert offset == pytest.approx(expected, abs=1e-3)


def test_the_three_circles_are_to_scale():
    circles = discs(three_circles_figure(PlaneStress(120, 40)).draw())[:3]
    assert [3 * each.radius / circles[1].radius for each in circles] == pytest.approx([2, 3, 1], abs=0.01)


def test_in_pure_shear_the_ellipse_lies_15_percent_beyond_the_hexagon():
    tresca, mises, point = (d.centre for d in discs(yield_loci_figure(PlaneStress(0, 0, 50), 200).draw()))
    assert math.dist(point, mises) / math.dist(point, tresca) == pytest.approx(4 / 3**0.5 - 1, abs=0.01)


def test_a_circle_of_no_radius_is_refused():
    with pytest.raises(ValueError, match="no radius"):
        mohr_figure(PlaneStress(50, 50)).draw()


def test_texts_hide_the_sizes_of_all_three_stresses():
    told = element_figure(STATE, texts=["$p$", "", "$q$"]).draw().description
    assert "a tension of p. The top and bottom faces carry a tension. A shear stress of q acts" in told
    with pytest.raises(ValueError, match="list of 3 texts"):
        element_figure(STATE, texts=["$p$", "$q$"]).draw()
