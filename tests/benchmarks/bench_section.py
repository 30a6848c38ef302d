"""A T-section's area, centroid, second moment and plastic modulus, beside sectionproperties."""

import math

from sectionproperties.analysis import Section as PeerSection
from sectionproperties.pre import Geometry
from shapely import Polygon

from problem_bank.solver.sections import Rectangle, Section
from tests.benchmarks.timing import race

OUTLINE = [(-6, 0), (6, 0), (6, 88), (50, 88), (50, 100), (-50, 100), (-50, 88), (-6, 88)]


def ours():
    tee = Section([Rectangle(width=12, height=88, bottom=0), Rectangle(width=100, height=12, bottom=88)])
    return tee.area, tee.centroid, tee.second_moment, tee.plastic_modulus


def peer():
    tee = PeerSection(Geometry(Polygon(OUTLINE)).create_mesh(mesh_sizes=0, coarse=True))
    tee.calculate_geometric_properties()
    tee.calculate_plastic_properties()
    return tee.get_area(), tee.get_c()[1], tee.get_ic()[0], tee.get_s()[0]


def rows():
    assert all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(ours(), peer(), strict=True))
    return [race("T-section properties", ours, "sectionproperties", peer, times_as_fast=200)]
