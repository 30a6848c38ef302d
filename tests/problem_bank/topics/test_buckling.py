import numpy as np

from tests.problem_bank.topics.printed import printed


def test_euler_strut():
    # The least eigenvalue of −y″ on a unit length, by finite differences.
    n = 400
    root = np.linalg.eigvalsh(2 * np.eye(n - 1) - np.eye(n - 1, k=1) - np.eye(n - 1, k=-1))[0] * n**2
    for p in printed("buckling.euler-strut"):
        I = p.b * p.h * min(p.b, p.h) ** 2 / 12
        load = root * (p.E * 1e9) * (I * 1e-12) / p.L**2 / 1e3
        p.has_keys(I=I, P_e=load, P_allow=load / 3, rel=1e-4)
