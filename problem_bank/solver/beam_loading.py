"""A beam's loads, checked and gathered at its stations."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from problem_bank.solver.beam_spans import Spans
from problem_bank.solver.errors import MechanismError, StructureError
from problem_bank.solver.loads import Couple, LineLoad, Load, PointLoad
from problem_bank.solver.piecewise import Piece, add_station
from problem_bank.solver.polynomials import evaluate


class Loading:
    """`forces`, `couples` and `horizontals` by station, and the line load between stations.

    The three sizes add up the loads without their signs, for judging rounding error.
    """

    def __init__(self, spans: Spans, loads: Iterable[Load]) -> None:
        self.spans = spans
        self.stations = list(spans.stations)
        self.forces: dict[float, float] = defaultdict(float)
        self.couples: dict[float, float] = defaultdict(float)
        self.horizontals: dict[float, float] = defaultdict(float)
        self.force_size = self.couple_size = self.horizontal_size = 0.0
        self._lines: list[tuple[float, float, float, float]] = []
        for load in loads:
            if isinstance(load, PointLoad):
                self._add_point_load(load)
            elif isinstance(load, LineLoad):
                self._add_line_load(load)
            else:
                self._add_couple(load)

        # For each span, its stretches between stations: (start, end, intensity, gradient).
        self._stretches: list[list[tuple[float, float, float, float]]] = [[] for _ in spans.lengths]
        for start, end in pairwise(self.stations):
            intensity = gradient = 0.0
            for line_start, line_end, line_intensity, line_gradient in self._lines:
                if line_start <= start < line_end:
                    intensity += line_intensity + line_gradient * (start - line_start)
                    gradient += line_gradient
            self._stretches[spans.span_after(start)].append((start, end, intensity, gradient))

    def walk(self, span: int, shear: float, moment: float) -> tuple[list[Piece], float]:
        """The moment along a span and the shear at its end, from the values just inside its start."""
        pieces: list[Piece] = []
        for start, end, intensity, gradient in self._stretches[span]:
            if pieces:
                shear += self.forces.get(start, 0.0)
                moment -= self.couples.get(start, 0.0)
            length = end - start
            coefficients = (moment, shear, intensity / 2, gradient / 6)
            moment = evaluate(coefficients, length)
            shear += (intensity + gradient * length / 2) * length
            pieces.append(Piece(start, end, coefficients, moment))
        return pieces, shear

    def horizontal_reactions(self) -> dict[float, float]:
        """Each support's horizontal reaction. Two share a load between them by the lever rule."""
        anchors = [node.at for node in self.spans.nodes if node.fixes_horizontal]
        reactions: dict[float, float] = defaultdict(float)
        for at, force in self.horizontals.items():
            if not anchors:
                raise MechanismError("the beam is a mechanism: rollers alone cannot resist a horizontal load")
            left = max((x for x in anchors if x <= at), default=anchors[0])
            right = min((x for x in anchors if x >= at), default=anchors[-1])
            if len({self.spans.EI_after(x) for x in self.spans.stations if left <= x < right}) > 1:
                raise StructureError(
                    f"the supports at {left:g} and {right:g} share a horizontal load by the axial "
                    "stiffness between them, which is unknown where EI steps"
                )
            share = (at - left) / (right - left) if left < right else 0.0
            reactions[left] -= force * (1 - share)
            reactions[right] -= force * share
        return reactions

    def _add_point_load(self, load: PointLoad) -> None:
        at = add_station(self.stations, load.at, "a point load")
        self.forces[at] += float(load.force)
        self.force_size += abs(float(load.force))
        if load.horizontal:
            self.horizontals[at] += float(load.horizontal)
            self.horizontal_size += abs(float(load.horizontal))

    def _add_couple(self, load: Couple) -> None:
        at = add_station(self.stations, load.at, "a couple")
        if any(node.hinge and node.at == at for node in self.spans.nodes):
            raise StructureError(f"the couple at {at:g} is on a hinge: move it to the side that it turns")
        self.couples[at] += float(load.moment)
        self.couple_size += abs(float(load.moment))

    def _add_line_load(self, load: LineLoad) -> None:
        start = add_station(self.stations, load.start, "the start of a line load")
        end = add_station(self.stations, load.end, "the end of a line load")
        if start == end:
            raise StructureError(f"the line load at {start:g} has no length")
        first, last = load.intensities
        self._lines.append((start, end, first, (last - first) / (end - start)))
        self.force_size += (abs(first) + abs(last)) / 2 * (end - start)
