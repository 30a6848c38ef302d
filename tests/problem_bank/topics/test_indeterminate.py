from grader.marking import mark
from tests.problem_bank.topics.bending import Elements, one_of_each, stiffness


def test_propped_cantilever():
    for p in one_of_each("indeterminate.propped-cantilever", "loading", "fixed", count=6):
        L, P, w = p.a + p.givens.get("b", 0), p.givens.get("P", 0), p.givens.get("w", 0)
        loads = {"fixed": [0], "forces": [(p.a, P)], "spread": [(0, L, w, w)], "nodes": [5 * L / 8] * (not P)}
        free, beam = Elements(L, stiffness(p), **loads), Elements(L, stiffness(p), pins=[L], **loads)
        span = {"M_B": beam.moment(p.a)} if P else {"M_sag": beam.moment(5 * L / 8)}
        p.has_keys(
            Delta_0=free.drop(L),
            R_prop=beam.reaction(L),
            R_wall=beam.reaction(0),
            M_wall=beam.moment(0),
            **span,
        )


def test_fixed_ends():
    for p in one_of_each("indeterminate.fixed-ends", "loading", count=4):
        even, P, w = p.loading in ("uniform", "pair"), p.givens.get("P", 0), p.givens.get("w", 0)
        L = (p.a + p.givens.get("b", 0)) * (2 if even else 1)
        at, forces = (L / 2, [(p.a, P), (L - p.a, P)]) if even else (p.a, [(p.a, P)])
        beam = Elements(L, stiffness(p), fixed=[0, L], forces=forces, spread=[(0, L, w, w)], nodes=[at])
        far = {} if even else {"M_far": -beam.moment(L)}
        p.has_keys(
            M_A=-beam.moment(0), R_A=beam.reaction(0), M_span=beam.moment(at), Delta=beam.drop(at), **far
        )


def spans(p):
    return [p.givens.get(f"L_{n}") or p.givens[f"a_{n}"] + p.givens[f"b_{n}"] for n in (1, 2)]


def test_two_span():
    for p in one_of_each("indeterminate.two-span", "load_1", "load_2", count=4):
        first, second = spans(p)
        loads = {"forces": [], "spread": []}
        for n, start, L, way in ((1, 0, first, -1), (2, first, second, 1)):
            if w := p.givens.get(f"w_{n}"):
                loads["spread"].append((start, start + L, w, w))
            else:
                loads["forces"].append((first + way * p.givens[f"a_{n}"], p.givens[f"P_{n}"]))
        end, EI = first + second, stiffness(p)
        beam = Elements(end, EI, pins=[0, first, end], **loads)
        left = {kind: [load for load in found if load[0] < first] for kind, found in loads.items()}
        right = {kind: [load for load in found if load[0] >= first] for kind, found in loads.items()}
        p.has_keys(
            theta_1=-Elements(end, EI, pins=[0, first], **left).slope(first),
            theta_2=Elements(end, EI, pins=[first, end], **right).slope(first),
            M=-beam.moment(first),
            R_middle=beam.reaction(first),
            R_A=beam.reaction(0),
        )


def test_a_wrong_free_deflection_carries_to_the_last_part():
    p = next(
        p
        for p in one_of_each("indeterminate.propped-cantilever", "loading", "fixed", count=6)
        if p.loading == "uniform"
    )
    R, W = 0.8 * 3 * p.w * p.a / 8, p.w * p.a
    answers = {
        "Delta_0": 0.8 * p.part("Delta_0").value,
        "R_prop": R,
        "R_wall": W - R,
        "M_wall": (R - W / 2) * p.a,
        "M_sag": R**2 / (2 * p.w),
    }
    marks = mark(p.variant, {name: f"{value:.4g}" for name, value in answers.items()})
    assert [part.verdict for part in marks.parts] == ["wrong", *["carried"] * 4]
