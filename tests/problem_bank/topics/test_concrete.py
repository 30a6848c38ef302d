import numpy as np

from tests.problem_bank.topics.printed import printed


def test_cracked_stresses():
    for p in printed("concrete.cracked-stresses"):
        # By the transformed section, whose first moment about the neutral axis is zero.
        n, steel = 200_000 / (4730 * p.f_c_prime**0.5), p.bars * p.A_b
        c = max(np.roots([p.b / 2, n * steel, -n * steel * p.d]))
        I = p.b * c**3 / 3 + n * steel * (p.d - c) ** 2
        M = p.M * 1e6
        p.has_keys(
            n=n, rho=steel / p.b / p.d, k=c / p.d, jd=p.d - c / 3, f_s=n * M * (p.d - c) / I, f_c=M * c / I
        )
