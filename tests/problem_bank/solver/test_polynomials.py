import random

import pytest
from numpy.polynomial import Polynomial

from problem_bank.solver.polynomials import area_and_moment, shifted, through, zeros


def test_zeros_are_the_roots_that_a_polynomial_was_made_from():
    rng = random.Random(1)
    for _ in range(300):
        length = 10 ** rng.uniform(-2, 6)
        roots = sorted(length * (step + 0.5) / 10 for step in rng.sample(range(-5, 15), rng.randint(1, 5)))
        coefficients = (Polynomial.fromroots(roots) * rng.uniform(-9, 9)).coef.tolist()
        assert zeros(coefficients, length) == pytest.approx([x for x in roots if 0 < x < length], rel=1e-9)


@pytest.mark.parametrize("times", [1, 2, 3, 4])
def test_a_repeated_root_is_found_once_inside_and_never_at_an_end(times):
    coefficients = Polynomial.fromroots([0.7] * times).coef.tolist()
    assert zeros(coefficients, 2) == pytest.approx([0.7], rel=1e-14)
    assert zeros(coefficients, 0.7) == []


def test_a_leading_coefficient_that_is_noise_or_zero_does_no_harm():
    for leading in (0.0, 1e-20, -1e-20):
        assert zeros([-3, 2, leading], 5) == pytest.approx([1.5], rel=1e-14)
    assert zeros([0.0, 0.0, 0.0], 5) == []


def test_shifting_fitting_and_integrating_agree_with_numpy():
    cubic = Polynomial([2, -3, 0.5, 4])
    assert shifted(cubic.coef, 1.5) == pytest.approx(cubic(Polynomial([1.5, 1])).coef)
    assert through([0, 1, 3, 4], [cubic(t) for t in (0, 1, 3, 4)]) == pytest.approx(cubic.coef)
    assert area_and_moment(cubic.coef, 2) == pytest.approx((cubic.integ()(2), (cubic * [0, 1]).integ()(2)))
