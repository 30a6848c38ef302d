from tests.problem_bank.topics.joints import described, member_forces
from tests.problem_bank.topics.printed import printed


def test_method_of_sections():
    variants = printed("truss.method-of-sections", seeds=40)
    assert len({(p.layout, p.hangs) for p in variants}) == 6
    for p in variants:
        joints, members = described(p)
        loads = {name[2:]: (0, -load) for name, load in p.givens.items() if name.startswith("P_")}
        forces = member_forces(joints, members, loads, pin="A", roller=max(joints, key=joints.get))
        p.has_keys(**{part.name: forces[part.name[2:]] for part in p.variant.parts})
