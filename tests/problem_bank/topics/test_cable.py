import math

from tests.problem_bank.topics.printed import printed


def test_suspension_bridge():
    for p in printed("cable.suspension-bridge"):
        # The tension lies along the parabola, whose slope at a tower is 4h/L.
        slope = math.atan(4 * p.h / p.L)
        V = p.w * p.L / 2 / {"kN": 1, "MN": 1000}[p.part("V").unit]
        p.has_keys(V=V, H=V / math.tan(slope), T_max=V / math.sin(slope) / 2)
