"""The sections of `draw_built_up` as stacks of thin strips, from their printed sizes alone."""

import numpy as np


def strips(p):
    """The mid-height and the width of each 1 mm strip. All the printed sizes are whole millimetres."""
    y = np.arange(p.h) + 0.5
    narrow = p.givens.get("b_2")
    bottom, webs, top = {
        "T": (None, 1, p.b),
        "inverted T": (p.b, 1, None),
        "I": (narrow, 1, p.b) if p.givens.get("wider") == "top" else (p.b, 1, narrow),
        "channel": (p.b, 2, None),
        "box": (narrow, 2, p.b),
        "π": (None, 2, p.b),
    }[p.shape]
    width = np.full_like(y, webs * p.t_w)
    width[y < p.t_f] = bottom or webs * p.t_w
    width[y > p.h - p.t_f] = top or webs * p.t_w
    return y, width


def centroid_and_second_moment(p):
    y, width = strips(p)
    centroid = (y * width).sum() / width.sum()
    return centroid, (width * ((y - centroid) ** 2 + 1 / 12)).sum()
