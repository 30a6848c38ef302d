"""A second beam solver, with no rounding at all: double integration in rational numbers."""

from fractions import Fraction
from itertools import pairwise
from math import factorial

from problem_bank.solver.loads import Couple, LineLoad, PointLoad

DIAGRAMS = SHEAR, MOMENT, SLOPE, DEFLECTION = "shear", "moment", "slope", "deflection"


def exact_solution(length, EI, supports, hinges, loads):
    """{x: {diagram: value}} just right of each station and halfway to the next; None for a mechanism."""
    lines = [load for load in loads if isinstance(load, LineLoad)]
    jumps = [(load.at, SHEAR, load.force) for load in loads if isinstance(load, PointLoad)]
    jumps += [(load.at, MOMENT, -load.moment) for load in loads if isinstance(load, Couple)]
    ends = [x for line in lines for x in (line.start, line.end)]
    stations = sorted({0, length, *EI, *supports, *hinges, *ends, *(x for x, _, _ in jumps)})
    stations = sorted({*stations, *((a + b) / 2 for a, b in pairwise(stations))})

    # Each unknown is a jump in one diagram, and each condition is a zero in another.
    unknowns, conditions = [(0, SLOPE), (0, DEFLECTION)], [(length, SHEAR), (length, MOMENT)]
    for x, kind in supports.items():
        if kind != "slider":
            unknowns.append((x, SHEAR))
            conditions.append((x, DEFLECTION))
        if kind in ("fixed", "slider"):
            unknowns.append((x, MOMENT))
            conditions.append((x, SLOPE))
    unknowns += [(x, SLOPE) for x in hinges]
    conditions += [(x, MOMENT) for x in hinges]

    runs = [_integrate(stations, EI, [(x, name, 1)], []) for x, name in unknowns]
    runs.append(_integrate(stations, EI, jumps, lines))
    sizes = _solve([[run[x][name] for run in runs] for x, name in conditions])
    if sizes is None:
        return None
    jumps += [(x, name, size) for (x, name), size in zip(unknowns, sizes, strict=True)]
    states = _integrate(stations, EI, jumps, lines)
    return {x: {name: float(states[x][name]) for name in DIAGRAMS} for x in stations[:-1]}


def _integrate(stations, EI, jumps, lines):
    state, states = dict.fromkeys(DIAGRAMS, Fraction(0)), {}
    for start, end in pairwise([*stations, stations[-1]]):
        for x, name, size in jumps:
            if x == start:
                state[name] += Fraction(size)
        states[start] = dict(state)
        intensity = gradient = Fraction(0)
        for line in lines:
            if line.start <= start < line.end:
                first = Fraction(line.intensity)
                last = first if line.end_intensity is None else Fraction(line.end_intensity)
                rate = (last - first) / (Fraction(line.end) - Fraction(line.start))
                intensity += first + rate * (Fraction(start) - Fraction(line.start))
                gradient += rate
        stiffness = Fraction(EI[max(x for x in EI if x <= start)])
        h = Fraction(end) - Fraction(start)
        forces = [state[MOMENT], state[SHEAR], intensity, gradient]
        series = [state[DEFLECTION], state[SLOPE], *(term / stiffness for term in forces)]
        for name, terms in zip(DIAGRAMS, (forces[1:], forces, series[1:], series), strict=True):
            state[name] = sum(
                (term * h**n / factorial(n) for n, term in enumerate(terms) if term), Fraction(0)
            )
    return states


def _solve(rows):
    """The x for which each row·(x, 1) is zero, or None if there is not exactly one."""
    for column in range(len(rows)):
        pivot = next((index for index in range(column, len(rows)) if rows[index][column]), None)
        if pivot is None:
            return None
        rows[column], rows[pivot] = rows[pivot], rows[column]
        lead = [entry / rows[column][column] for entry in rows[column]]
        rows = [
            [a - row[column] * b for a, b in zip(row, lead, strict=True)] if row[column] else row
            for row in rows
        ]
        rows[column] = lead
    return [-row[-1] for row in rows]
