import numpy as np
import pytest

from tests.problem_bank.topics.printed import printed
from tests.problem_bank.topics.strips import centroid_and_second_moment


def test_flexural_stress():
    for p in printed("beam.flexural-stress"):
        assert (p.y_b, p.I) == pytest.approx(centroid_and_second_moment(p), rel=0.003)
        x = np.linspace(0, p.L + p.c, 200_001)  # from the tip of the overhang
        M = p.w * (p.L + p.c) ** 2 / (2 * p.L) * np.maximum(x - p.c, 0) - p.w * x**2 / 2
        stresses = np.outer(M * 1e6, [p.y_b, p.y_b - p.h]) / p.I
        p.has_keys(M_sag=M.max(), M_hog=-M.min(), sigma_t=stresses.max(), sigma_c=-stresses.min(), rel=1e-4)
