"""Sections against the finite elements of sectionproperties, which are exact for polygons."""

import random

import pytest
import shapely
from pytest import approx
from sectionproperties.analysis import Section as PeerSection
from sectionproperties.pre import Geometry
from sectionproperties.pre.library import rectangular_hollow_section

from problem_bank.solver.catalogues import HSS_SIZES
from problem_bank.solver.sections import Rectangle, Section


def analysed(geometry):
    peer = PeerSection(geometry.create_mesh(mesh_sizes=0, coarse=True))
    peer.calculate_geometric_properties()
    return peer


def random_stack(seed):
    """Rectangles piled off centre, some with a hole. Sizes are in quarters, so that edges meet exactly."""
    rng, pieces, bottom = random.Random(seed), [], -40.0
    for _ in range(rng.randint(2, 5)):
        width, height, centre = rng.randint(80, 800) / 4, rng.randint(40, 400) / 4, rng.randint(-30, 30) / 4
        pieces.append(Rectangle(width, height, bottom, centre))
        if rng.random() < 0.4:
            pieces.append(
                Rectangle(width / 2, height / 2, bottom + height / 8, centre + width / 8, hole=True)
            )
        bottom += height
    return Section(pieces)


def outline(section):
    def union(hole):
        pieces = [piece for piece in section.pieces if piece.hole == hole]
        return shapely.union_all([shapely.box(p.left, p.bottom, p.right, p.top) for p in pieces])

    return union(hole=False) - union(hole=True)


@pytest.mark.parametrize("seed", range(15))
def test_random_sections(seed):
    ours = random_stack(seed)
    peer = analysed(Geometry(outline(ours)))
    peer.calculate_plastic_properties()
    assert ours.area == approx(peer.get_area(), rel=1e-6)
    assert (ours.centroid_across, ours.centroid) == approx(peer.get_c(), rel=1e-6, abs=1e-9)
    assert (ours.second_moment, ours.lateral_second_moment) == approx(peer.get_ic()[:2], rel=1e-6)
    assert ours.second_moment_about(0) == approx(peer.get_ig()[0], rel=1e-6)
    assert (ours.top_modulus, ours.bottom_modulus) == approx(peer.get_z()[:2], rel=1e-6)
    assert (ours.radius_of_gyration, ours.lateral_radius_of_gyration) == approx(peer.get_rc(), rel=1e-6)
    assert ours.plastic_neutral_axis == approx(peer.get_pc()[1], abs=1e-6 * ours.height)
    assert ours.plastic_modulus == approx(peer.get_s()[0], rel=1e-6)

    y = ours.bottom + 0.37 * ours.height
    above = outline(ours) & shapely.box(-1e3, y, 1e3, 1e3)
    assert ours.first_moment(y) == approx(above.area * (above.centroid.y - peer.get_c()[1]), rel=1e-6)
    assert ours.width(y) == approx((outline(ours) & shapely.LineString([(-1e3, y), (1e3, y)])).length)


@pytest.mark.parametrize("size", HSS_SIZES[::21], ids=lambda size: size.name)
def test_hss_with_rounded_corners(size):
    t = size.thickness
    peer = analysed(rectangular_hollow_section(size.height, size.width, t, r_out=2 * t, n_r=24, r_in=t))
    tabulated = size.area, size.second_moment, size.weak_second_moment
    for ours, theirs in zip(tabulated, (peer.get_area(), *peer.get_ic()[:2]), strict=True):
        # Half a unit in the third figure, and a little for the peer's faceted corners.
        assert ours == approx(theirs, abs=0.5 * 10 ** (len(str(int(ours))) - 3) + 2e-4 * ours)
