"""Thin plates, and the girder made of them."""

import math

import pytest
from pytest import approx

from problem_bank.solver import plates
from problem_bank.solver.box_girders import BoxGirder, Sheet
from problem_bank.solver.errors import StructureError

GIRDER = {"deck_width": 100, "width": 80, "height": 75, "tab_width": 5, "diaphragm_spacing": 400}
BOARD = {"E": 4000, "nu": 0.2, "t": 1.27}


def test_a_held_plate_buckles_at_the_least_of_its_sine_modes():
    rigidity = 4000 * 1.27**3 / (12 * (1 - 0.2**2))
    modes = [rigidity * math.pi**2 * (a / 80**2 + 1 / a) ** 2 / 1.27 for a in range(20, 200)]
    assert plates.PLATE_BUCKLING(**BOARD, k=plates.BOTH_EDGES_HELD, b=80) == approx(min(modes))


def test_a_strip_with_free_edges_is_an_euler_column():
    load = math.pi**2 * 4000 * (50 * 1.27**3 / 12) / 90**2
    assert plates.FREE_PLATE_BUCKLING(E=4000, t=1.27, L=90) == approx(load / (50 * 1.27))


def test_the_diaphragm_spacing_gives_the_stress_asked_for():
    spacing = plates.DIAPHRAGM_SPACING(**BOARD, h=120, tau=3)
    assert plates.SHEAR_BUCKLING(**BOARD, h=120, a=spacing) == approx(3)


@pytest.mark.parametrize(
    ("change", "moment", "shear", "mode"),
    [
        ({"deck_thickness": 2.54}, 7e4, 100, "compression"),
        ({}, 0, 100, "wall shear"),
        ({"deck_width": 200}, 7e4, 100, "tip buckling"),
        ({"height": 200}, 0, -100, "shear buckling"),
        ({"height": 220, "deck_thickness": 2.54}, 7e4, 0, "web buckling"),
        ({"sheet": Sheet(tension=3, compression=6, shear=4, glue=2, E=4000, nu=0.2)}, 7e4, 0, "tension"),
        ({"sheet": Sheet(tension=30, compression=6, shear=4, glue=0.2, E=4000, nu=0.2)}, 0, 9, "glue shear"),
    ],
)
def test_the_weakened_part_governs(change, moment, shear, mode):
    assert BoxGirder(**GIRDER | change).governing_mode(moment, shear) == mode


def test_a_thicker_deck_stiffens_the_deck_alone():
    single, double = (BoxGirder(**GIRDER, deck_thickness=t).strengths for t in (1.27, 2.54))
    gains = [double[mode] / single[mode] for mode in ("flange buckling", "tip buckling", "shear buckling")]
    assert gains == approx([4, 4, 1])


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: BoxGirder(**GIRDER | {"deck_width": 70}), "narrower than the box"),
        (lambda: BoxGirder(**GIRDER | {"tab_width": 39}), "do not fit"),
        (lambda: BoxGirder(**GIRDER | {"height": 3}), "too shallow"),
        (lambda: BoxGirder(**GIRDER).stresses(-1, 0), "sagging"),
        (lambda: BoxGirder(**GIRDER).governing_mode(0, 0), "no mode governs"),
        (lambda: Sheet(tension=30, compression=6, shear=4, glue=2, E=4000, nu=2), "at most 0.5"),
    ],
)
def test_senseless_input_is_refused(build, cause):
    with pytest.raises(StructureError, match=cause):
        build()
