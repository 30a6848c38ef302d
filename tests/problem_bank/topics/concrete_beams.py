"""Concrete beams from their printed sizes alone, in N and mm."""

import re

import numpy as np

BAR_AREAS = {"10M": 100, "15M": 200, "20M": 300, "25M": 500, "30M": 700, "35M": 1000}


def web(p):
    return p.givens.get("b_w", p.b)


def gross(p):
    """The area, the height of the centroid and I, from strips 1 mm thick."""
    y = np.arange(p.h) + 0.5
    width = np.where(y > p.h - p.givens.get("h_f", 0), p.b, web(p))
    centroid = (y * width).sum() / width.sum()
    return width.sum(), centroid, (width * ((y - centroid) ** 2 + 1 / 12)).sum()


def steel(p):
    """The area of a layer that is labelled like "4–25M"."""
    count, size = re.fullmatch(r"(\d+)–(\w+)", p.bars).groups()
    return int(count) * BAR_AREAS[size]


def transformed(p, area, d):
    """n, the depth of the neutral axis and I of the cracked section, in units of concrete."""
    n = 200_000 / (4730 * p.f_c_prime**0.5)
    c = max(np.roots([p.b / 2, n * area, -n * area * d]))
    assert c < p.givens.get("h_f", d)
    return n, c, p.b * c**3 / 3 + n * area * (d - c) ** 2


def _half(p, load):
    """The uniform load, and the point loads on the left half of a simple span, by position."""
    L, uniform = p.L * 1e3, 24e-6 * gross(p)[0] + load * (p.pattern == "uniform")
    return L, uniform, {"central": {L / 2: 500 * load}, "thirds": {L / 3: 1e3 * load}}.get(p.pattern, {})


def moment(p, load):
    """The largest, under the beam's weight and a `load` in kN or kN/m."""
    L, uniform, points = _half(p, load)
    if p.pattern == "tip":
        return uniform * L * L / 2 + 1e3 * load * L
    return uniform * L / 2 * L / 4 + sum(x * force for x, force in points.items())


def shear(p, load):
    """At d from a support."""
    L, uniform, points = _half(p, load)
    assert all(x > p.d for x in points)
    return uniform * L / 2 + sum(points.values()) - uniform * p.d


def applied(p):
    return p.w if p.pattern == "uniform" else p.F


def load_for(p, effect, limit):
    """The load at which `moment` or `shear`, which are linear in it, reaches `limit`."""
    return (limit - effect(p, 0)) / (effect(p, 1) - effect(p, 0))
