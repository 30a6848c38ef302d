import numpy as np

from problem_bank.units import rounded
from tests.problem_bank.topics.one_slip import assert_carries, each_route
from tests.problem_bank.topics.printed import printed
from tests.problem_bank.topics.strips import centroid_and_second_moment, strips


def test_built_up():
    variants = printed("section.built-up", seeds=30)
    assert len({p.shape for p in variants}) == 6
    for p in variants:
        centroid, I = centroid_and_second_moment(p)
        p.has_keys(y_bar=centroid, I=I)


def polygon(x, y):
    """A, I_x and I_y about the origin, by Green's theorem."""
    x_next, y_next = np.roll(x, -1), np.roll(y, -1)
    cross = x * y_next - x_next * y
    weights = 6, y**2 + y * y_next + y_next**2, x**2 + x * x_next + x_next**2
    return np.array([(cross * weight).sum() / 12 for weight in weights])


def rectangle(b, h):
    return polygon(np.array([1, 1, -1, -1]) * b / 2, np.array([-1, 1, 1, -1]) * h / 2)


def circle(d, x=0):
    angles = np.linspace(0, 2 * np.pi, 2000, endpoint=False)
    return polygon(x + d / 2 * np.cos(angles), d / 2 * np.sin(angles))


def test_hollow():
    variants = printed("section.hollow", seeds=16)
    assert {p.member for p in variants} == {"pipe", "box", "pier", "deck"}
    for p in variants:
        if p.member == "pipe":
            A, I_x, _ = circle(p.d) - circle(p.d - 2 * p.t)
            p.has_keys(A=A, I_x=I_x, kept=100 * I_x / circle(p.d)[1], rel=1e-4)
            continue
        if p.member == "box":
            holes = rectangle(p.b - 2 * p.t, p.h - 2 * p.t)
        else:
            holes = circle(p.d) if p.member == "pier" else circle(p.d, -p.s / 2) + circle(p.d, p.s / 2)
        A, I_x, I_y = rectangle(p.b, p.h) - holes
        p.has_keys(A=A, I_x=I_x, I_y=I_y, rel=1e-4)


def test_modulus_and_gyration():
    variants = printed("section.modulus-and-gyration", seeds=18)
    assert len({p.shape for p in variants}) == 6
    for p in variants:
        (y_bar, I), area = centroid_and_second_moment(p), strips(p)[1].sum()
        p.has_keys(y_bar=y_bar, I=I, S_top=I / (p.h - y_bar), S_bottom=I / y_bar, r=(I / area) ** 0.5)


def first_moments(p, level, axis):
    """About `axis`, of the material above `level` and of that below it."""
    y, width = strips(p)
    cut = np.clip(level, y - 0.5, y + 0.5)
    above, below = (y + 0.5 - axis) ** 2 - (cut - axis) ** 2, (y - 0.5 - axis) ** 2 - (cut - axis) ** 2
    return (width * above).sum() / 2, (width * below).sum() / 2


def test_first_moment():
    variants = printed("section.first-moment", seeds=24)
    assert len({p.shape for p in variants}) == 6
    assert {p.joint for p in variants if p.shape in ("I", "box")} == {"top", "bottom"}
    for p in variants:
        y_bar, _ = centroid_and_second_moment(p)
        joint = p.h - p.t_f if p.joint == "top" else p.t_f
        p.has_keys(y_bar=y_bar, Q_J=first_moments(p, joint, y_bar)[0], Q_c=first_moments(p, y_bar, y_bar)[0])
        for name, level in (("Q_J", joint), ("Q_c", rounded(y_bar))):
            low, high = p.part(name).band
            assert all(low <= rounded(either) <= high for either in first_moments(p, level, rounded(y_bar)))


def from_the_base(p, y_bar):
    y, width = strips(p)
    return (width * (y**2 + 1 / 12)).sum() - width.sum() * y_bar**2


def box(b, h, area):
    """The second moment of a box whose walls are as thick as gives this area."""
    t = min(np.roots([4, -2 * (b + h), area]))
    return (b * h**3 - (b - 2 * t) * (h - 2 * t) ** 3) / 12


ROUTES = {
    "built-up": [("y_bar", "I", lambda p, a: from_the_base(p, a.y_bar), lambda p: p.shape == "channel")],
    "first-moment": [
        ("Q_J", "Q_c", lambda p, a: a.Q_J + 2 * p.t_w * (p.h - p.t_f - a.y_bar) ** 2 / 2,
         lambda p: p.shape in ("π", "box") and p.joint == "top"),
    ],
    "hollow": [
        ("A", "I_x", lambda p, a: np.pi * (p.d**4 - (p.d**2 - 4 * a.A / np.pi) ** 2) / 64,
         lambda p: p.member == "pipe"),
        ("A", "I_x", lambda p, a: box(p.b, p.h, a.A), lambda p: p.member == "box"),
        ("A", "I_y", lambda p, a: box(p.h, p.b, a.A), lambda p: p.member == "box"),
    ],
}  # fmt: skip


@each_route("section", ROUTES)
def test_a_slip_carries_along_other_routes(case):
    assert_carries(*case, others_blank=True)
