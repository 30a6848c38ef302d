"""Usual mistakes with statics, bars, sections, trusses, struts and beams, worked from the printed givens."""

from math import cos, hypot, pi, radians, sin, sqrt

import pytest

from grader.marking import mark
from tests.problem_bank.topics.one_slip import first_with


def marked(p, /, **typed):
    marks = mark(p.variant, {name: f"{value:.4g}" for name, value in typed.items()})
    return [each for each in marks.parts if each.name in typed]


def assert_one_slip(p, words, /, **typed):
    first, *others = marked(p, **typed)
    assert first.verdict == "wrong" and words in first.hint
    assert [each.verdict for each in others] == ["carried"] * len(others)


def assert_separate(p, **typed):
    marks = marked(p, **typed)
    assert all(each.verdict == "wrong" and each.hint for each in marks)


def test_sine_for_cosine_at_a_cut():
    p = first_with("beam.internal-forces", {"layout": "cantilever", "towards": "right"})
    along, down = p.P * sin(radians(p.theta)), p.P * cos(radians(p.theta))
    M = -down * (p.L_AB + p.L_BC) - p.w * p.L_BC**2 / 2
    assert_one_slip(p, "from the horizontal", N=-along, V=-down - p.w * p.L_BC, M=M)


def test_sine_for_cosine_on_a_plate():
    picks = {"shape": "rectangle", "loaded": "C", "quadrant": 2, "near": "B"}
    p = first_with("statics.moment-and-couple", picks)
    left, up = p.F * sin(radians(p.alpha)), p.F * cos(radians(p.alpha))
    assert_one_slip(p, "takes the sine", M_A=(left * p.h + up * p.b) / 1000, M_B=left * p.h / 1000)


def test_sine_for_cosine_in_a_bracket():
    p = first_with("truss.virtual-work-bracket", {"level": "BC", "pulled": False})
    assert_one_slip(p, "takes the sine", F_AC=p.P * hypot(p.a, p.h_AC) / p.a, F_BC=-p.P * p.h_AC / p.a)


def test_a_distributed_load_left_out_of_both_reactions():
    p = first_with("beam.diagrams-simple", {"layout": "full load", "way": "as listed"})
    L = p.L_AB + p.L_BC
    assert_one_slip(p, "Include the distributed load", R_C=p.P_B * p.L_AB / L, R_A=p.P_B * p.L_BC / L)


def test_a_diameter_for_a_radius_in_a_pipe():
    p = first_with("section.hollow", {"member": "pipe"})
    bore = p.d - 2 * p.t
    assert_one_slip(p, "not radii", A=pi * (p.d**2 - bore**2), I_x=pi * (p.d**4 - bore**4) / 4)


def test_a_diameter_for_a_radius_in_a_column():
    p = first_with("buckling.slenderness", {"kind": "round bar"})
    A, I = pi * p.d**2, pi * p.d**4 / 4
    typed = {"lambda": 1000 * p.L / sqrt(I / A), "P_y": p.sigma_y * A / 1000}
    assert_one_slip(p, "radius", **typed)


def test_a_bore_left_in_a_tube():
    p = first_with("material.stress-and-strain", {"shape": "tube", "known": "force"})
    A = pi * p.d_o**2 / 4
    assert_one_slip(p, "bore", sigma=1000 * p.P / A, k=p.E * A / p.L / 1e6)


def test_a_half_lost_from_both_energies():
    p = first_with("material.strain-energy", {"shape": "strip"})
    U = (1000 * p.P) ** 2 * p.L / (p.E * p.b * p.t)
    assert_one_slip(p, "triangle", U=U, u_r=p.sigma_y**2 / p.E)


def test_a_speed_left_in_kilometres_an_hour():
    p = first_with("wind.drag", {"head": "flat sign", "section": "square", "speed": "km/h"})
    pressure = p.rho * p.v**2 * p.c_boxy / 2000
    assert_one_slip(p, "metres a second", F_sign=pressure * p.b * p.h, F_mast=pressure * p.d * p.H)


def test_a_solid_outline_earns_nothing_for_a_hollow_section():
    p = first_with("section.hollow", {"member": "pier"})
    assert_separate(p, A=p.b * p.h, I_x=p.b * p.h**3 / 12, I_y=p.h * p.b**3 / 12)


def test_peak_times_length_earns_nothing_for_either_load():
    p = first_with("statics.distributed-load", {"shape1": "triangular", "shape2": "trapezoidal"})
    assert_separate(p, W1=p.w1 * p.L1, W2=p.w2 * p.L2)


@pytest.mark.parametrize(
    ("template", "picks", "part", "wrong", "words"),
    [
        ("statics.sliding-and-tipping", {}, "W", lambda p: p.m / 1000, "weight"),
        ("material.falling-mass", {}, "p", lambda p: p.m * p.g * sqrt(2 * p.g * p.h), "not the weight"),
        ("material.falling-mass", {}, "p", lambda p: p.m * p.g * p.h, "kinetic energy"),
        ("material.thermal", {}, "Delta_th", lambda p: 1000 * p.alpha * p.change * p.L, "own change"),
        ("vibration.free-response", {}, "v_max", lambda p: p.speed, "when it starts"),
        ("beam.flexural-stress", {}, "M_hog", lambda p: p.w * p.c**2, "not at its tip"),
        ("beam.wide-flange-design", {"loading": "uniform"}, "M", lambda p: p.w * p.L**2 / 4, "moment too"),
    ],
)
def test_a_usual_slip_earns_its_hint(template, picks, part, wrong, words):
    p = first_with(template, picks)
    assert_one_slip(p, words, **{part: wrong(p)})
